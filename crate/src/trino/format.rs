//! What the reader and the writer both know of the bytes. docs/trino.md has the layout.
//!
//! A *key* is an unsigned number that sorts as the values do. The header holds keys with their top bit flipped.

pub(super) const VERSION: u8 = 0;
pub(super) const HEADER_BYTES: usize = 45;
pub(super) const BUCKET_BYTES: usize = 17;

/// A bucket's first byte says which children it has, and has its level above those two bits.
pub(super) const HAS_LEFT: u8 = 1;
pub(super) const HAS_RIGHT: u8 = 2;
pub(super) const LEVEL_SHIFT: u8 = 2;

pub(super) const TOP_BIT: u64 = 1 << 63;

/// The 2^level keys from `low`, which is a multiple of that. Levels count up from the leaves, from 0 to 64.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Span {
    pub low: u64,
    pub level: u8,
}

impl Span {
    /// The span on this level that holds `key`.
    pub fn around(key: u64, level: u8) -> Self {
        Self { low: key & !low_bits(level), level }
    }

    /// The narrowest span that holds both keys.
    pub fn over(one: u64, other: u64) -> Self {
        Self::around(one, (u64::BITS - (one ^ other).leading_zeros()) as u8)
    }

    pub fn high(self) -> u64 {
        self.low | low_bits(self.level)
    }

    /// The left and the right half of a span above the leaves.
    pub fn halves(self) -> [Self; 2] {
        [self.low, self.high()].map(|key| Self::around(key, self.level - 1))
    }

    pub fn contains(self, other: Self) -> bool {
        self.low <= other.low && other.high() <= self.high()
    }
}

fn low_bits(count: u8) -> u64 {
    !u64::MAX.unbounded_shl(count.into())
}
