//! The two digest properties of the paper's section 3.1.

use super::Digest;
use super::bucket::{ROOT, count_of};
use alloc::vec::Vec;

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
    ///
    /// ```
    /// # let digest = qdigest::Digest::from_values(&[1, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 5, 6, 7, 8], 8, 5)?;
    /// assert_eq!(digest.family_count(10), 4 + 6);
    /// # Ok::<(), qdigest::Error>(())
    /// ```
    pub fn family_count(&self, id: u64) -> u32 {
        let (sibling, parent) = (id ^ 1, id / 2);
        [id, sibling, parent].into_iter().map(|member| count_of(&self.buckets, member)).sum()
    }

    /// Checks both properties against `threshold`, which is [`Digest::threshold`] at a fixed k.
    ///
    /// ```
    /// let leaves = qdigest::Digest::leaves(&[3, 3, 3, 3, 7, 8], 8, 3)?;
    /// assert_eq!(leaves.violations(leaves.threshold()).light, [14, 15]);
    ///
    /// let digest = leaves.compress();
    /// assert!(digest.violations(digest.threshold()).is_empty());
    /// # Ok::<(), qdigest::Error>(())
    /// ```
    pub fn violations(&self, threshold: u32) -> Violations {
        let mut found = Violations { heavy: Vec::new(), light: Vec::new() };
        for bucket in &self.buckets {
            if !self.tree.is_leaf(bucket.id) && bucket.count > threshold {
                found.heavy.push(bucket.id);
            }
            if bucket.id != ROOT && self.family_count(bucket.id) <= threshold {
                found.light.push(bucket.id);
            }
        }
        found
    }
}
