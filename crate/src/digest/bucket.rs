//! Buckets, and the value tree that gives each its range.

use crate::{Error, Result};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// The id of the bucket that covers all values.
pub(crate) const ROOT: u64 = 1;

/// A node of the value tree, and the number of readings that it holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Bucket {
    /// The place in the tree: the root is 1, and the children of `i` are `2i` and `2i + 1`.
    pub id: u64,
    /// How many readings it holds.
    pub count: u32,
}

/// Siblings and their parent, which fold together or not at all.
#[derive(Clone, Copy)]
pub(crate) struct Family<'a> {
    /// Its count may be 0.
    pub parent: Bucket,
    /// Those of the siblings that hold a count. In the path fold, these are all the buckets below the parent.
    pub siblings: &'a [Bucket],
    /// The counts of the siblings and the parent together.
    pub sum: u32,
}

/// The complete binary tree over the values `1..=σ`. It is never stored, only computed with.
///
/// ```
/// let tree = qdigest::digest::ValueTree::new(8)?;
/// assert_eq!((tree.sigma(), tree.height()), (8, 3));
/// assert_eq!(tree.leaf(5), 12);
/// assert!(tree.is_leaf(12) && !tree.is_leaf(6));
/// assert_eq!(tree.span(6), (5, 6));
/// assert_eq!(tree.name(6), "[5,6]");
/// # Ok::<(), qdigest::Error>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ValueTree {
    height: u32,
}

impl ValueTree {
    /// The tree over the values `1..=sigma`.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if `sigma` is not a power of two from 2 to 2^32.
    pub fn new(sigma: u64) -> Result<Self> {
        if sigma.is_power_of_two() && (2..=1 << 32).contains(&sigma) {
            Ok(Self { height: sigma.ilog2() })
        } else {
            Err(Self::bad_sigma(sigma))
        }
    }

    pub(crate) fn bad_sigma(sigma: impl core::fmt::Display) -> Error {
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

    /// The id of the rightmost leaf.
    pub(crate) fn last_id(self) -> u64 {
        2 * self.sigma() - 1
    }

    /// The bucket that covers `value` alone. The value must lie in `1..=σ`.
    pub fn leaf(self, value: u64) -> u64 {
        self.sigma() + value - 1
    }

    /// Whether a bucket covers one value.
    pub fn is_leaf(self, id: u64) -> bool {
        id >= self.sigma()
    }

    /// The smallest and the largest value that a bucket covers.
    ///
    /// # Panics
    ///
    /// If `id` is 0. An id of 2σ or more is not in the tree either: it panics in a debug build, and gives a meaningless
    /// range otherwise.
    pub fn span(self, id: u64) -> (u64, u64) {
        let levels_below = self.height - id.ilog2();
        let leftmost_leaf = id << levels_below;
        let min = leftmost_leaf - self.sigma() + 1;
        (min, min + (1 << levels_below) - 1)
    }

    /// A bucket as the range that it covers: `[5,6]`, or `[5]` for a leaf.
    ///
    /// # Panics
    ///
    /// Where [`ValueTree::span`] does.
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

/// The sum of the buckets' counts.
pub(crate) fn total_count(buckets: &[Bucket]) -> u32 {
    buckets.iter().map(|bucket| bucket.count).sum()
}

/// The counts of the bucket `id` and of all above it.
pub(crate) fn path_weight(buckets: &[Bucket], id: u64) -> u32 {
    (0..bit_length(id)).map(|up| count_of(buckets, id >> up)).sum()
}

/// How many bits `number` has without leading zeros. For 0, that is none.
pub(crate) fn bit_length(number: u64) -> u32 {
    u64::BITS - number.leading_zeros()
}
