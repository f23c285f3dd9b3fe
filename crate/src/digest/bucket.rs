//! Buckets, and the value tree that gives each its range.

use crate::{Error, Result};

/// A node of the value tree and the number of readings filed under it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Bucket {
    /// The place in the tree: the root is 1, and the children of `i` are `2i` and `2i + 1`.
    pub id: u64,
    /// How many readings it holds.
    pub count: u32,
}

/// The complete binary tree over the values `1..=σ`. It is never stored, only computed with.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ValueTree {
    height: u32,
}

impl ValueTree {
    /// The tree for a `sigma` that is a power of two from 2 to 2^32.
    pub fn new(sigma: u64) -> Result<Self> {
        if sigma.is_power_of_two() && (2..=1 << 32).contains(&sigma) {
            Ok(Self { height: sigma.ilog2() })
        } else {
            Err(Self::bad_sigma(sigma))
        }
    }

    pub(crate) fn bad_sigma(sigma: impl std::fmt::Display) -> Error {
        Error::invalid("sigma", sigma, "a power of two from 2 to 4294967296")
    }

    /// The largest value.
    pub fn sigma(self) -> u64 {
        1 << self.height
    }

    /// log σ: the level of the leaves, with the root at level 0.
    pub fn height(self) -> u32 {
        self.height
    }

    /// The bucket that covers `value` alone.
    pub fn leaf(self, value: u64) -> u64 {
        self.sigma() + value - 1
    }

    /// Whether a bucket covers one value.
    pub fn is_leaf(self, id: u64) -> bool {
        id >= self.sigma()
    }

    /// The smallest and the largest value that a bucket covers.
    pub fn span(self, id: u64) -> (u64, u64) {
        let below = self.height - id.ilog2();
        let min = (id << below) - self.sigma() + 1;
        (min, min + (1 << below) - 1)
    }

    /// A bucket as the range that it covers: `[5,6]`, or `[5]` for a leaf.
    pub fn name(self, id: u64) -> String {
        let (min, max) = self.span(id);
        if min == max { format!("[{min}]") } else { format!("[{min},{max}]") }
    }
}

/// The count of bucket `id` among buckets sorted by id; 0 if it is absent.
pub(crate) fn count_of(buckets: &[Bucket], id: u64) -> u32 {
    let found = buckets.binary_search_by_key(&id, |bucket| bucket.id);
    found.map_or(0, |at| buckets[at].count)
}

/// Sorted ids, with repeats, as buckets.
pub(crate) fn tally(sorted: &[u64]) -> Vec<Bucket> {
    let runs = sorted.chunk_by(|a, b| a == b);
    runs.map(|run| Bucket { id: run[0], count: run.len() as u32 }).collect()
}

/// The counts of the bucket `id` and of all above it.
pub(crate) fn path_weight(buckets: &[Bucket], id: u64) -> u32 {
    (0..u64::BITS - id.leading_zeros()).map(|up| count_of(buckets, id >> up)).sum()
}
