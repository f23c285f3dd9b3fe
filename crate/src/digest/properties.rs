//! The two digest properties of the paper's section 3.1.

use super::Digest;
use super::bucket::count_of;

/// The buckets that break each property at one threshold.
#[derive(Debug, Clone, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Violations {
    /// Property 1: buckets other than leaves that hold more than the threshold.
    pub heavy: Vec<u64>,
    /// Property 2: buckets other than the root that, with sibling and parent, hold no more than it.
    pub light: Vec<u64>,
}

impl Violations {
    /// Whether both properties hold.
    pub fn is_empty(&self) -> bool {
        self.heavy.is_empty() && self.light.is_empty()
    }
}

impl Digest {
    /// The count of a bucket, its sibling and its parent together.
    pub fn family_count(&self, id: u64) -> u32 {
        [id, id ^ 1, id / 2].iter().map(|&id| count_of(&self.buckets, id)).sum()
    }

    /// Checks both properties against `threshold`, which is [`Digest::threshold`] at a fixed k.
    pub fn violations(&self, threshold: u32) -> Violations {
        let mut found = Violations { heavy: Vec::new(), light: Vec::new() };
        for bucket in &self.buckets {
            if !self.tree.is_leaf(bucket.id) && bucket.count > threshold {
                found.heavy.push(bucket.id);
            }
            if bucket.id > 1 && self.family_count(bucket.id) <= threshold {
                found.light.push(bucket.id);
            }
        }
        found
    }
}
