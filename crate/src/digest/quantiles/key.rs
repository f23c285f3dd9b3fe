//! From numbers to the leaves of the two trees, and from buckets back to numbers.

use crate::digest::Bucket;

/// The levels above the leaves in each tree.
pub(super) const HEIGHT: u32 = 63;
const FIRST_BIT: u64 = 1 << HEIGHT;

/// A float's bits, changed so that they sort as the numbers do. The exponent comes first, so a wide range of keys is
/// logarithmic in the numbers.
///
/// ```
/// use qdigest::digest::{number_of_key, order_key};
///
/// assert!(order_key(-2.0) < order_key(-1.0) && order_key(-1.0) < order_key(0.5));
/// assert_eq!(order_key(0.0), 1 << 63);
/// assert_eq!(number_of_key(order_key(-12.5)), -12.5);
/// ```
pub fn order_key(number: f64) -> u64 {
    let bits = number.to_bits();
    if bits < FIRST_BIT { bits | FIRST_BIT } else { !bits }
}

/// The number that has this [`order_key`].
pub fn number_of_key(key: u64) -> f64 {
    f64::from_bits(if key < FIRST_BIT { !key } else { key ^ FIRST_BIT })
}

/// The tree that a key belongs to, and the id of its leaf there.
pub(super) fn leaf_of(key: u64) -> (usize, u64) {
    ((key >> HEIGHT) as usize, key | FIRST_BIT)
}

/// A bucket of a [`Quantiles`](super::Quantiles): 2^`level` order keys in a row, and how many numbers it holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct KeyRange {
    /// The least key, which is a multiple of 2^`level`.
    pub first: u64,
    /// This is 0 for a leaf, and at most 63.
    pub level: u32,
    /// How many numbers it holds.
    pub count: u32,
}

impl KeyRange {
    pub(super) fn of(side: usize, Bucket { id, count }: Bucket) -> Self {
        let level = id.leading_zeros();
        let within_tree = (id << level) ^ FIRST_BIT;
        Self { first: ((side as u64) << HEIGHT) | within_tree, level, count }
    }

    /// The greatest key.
    pub fn last(self) -> u64 {
        self.first | ((1 << self.level) - 1)
    }
}
