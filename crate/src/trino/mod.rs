//! The `qdigest` values of Trino, Presto and Velox.
//!
//! Those engines build their tree over 64-bit keys, count in floats, and compress by a rule of their own. So such a
//! value is no [`Digest`](crate::Digest), and need not have the paper's second property.
//!
//! Their reader takes a wide bucket without children for half as wide as it was written. [`TrinoDigest`] reads in the
//! same way, to give the same answers. No interval that comes from its buckets is therefore certain.
//!
//! ```
//! use qdigest::trino::{SqlType, SqlValue, TrinoDigest};
//!
//! // A qdigest(bigint) of the one value 7: a header, and then one bucket.
//! let header = [&[0][..], &0.01f64.to_le_bytes(), &[0; 16], &7i64.to_le_bytes(), &7i64.to_le_bytes(), &[1, 0, 0, 0]];
//! let bucket = [&[0][..], &1f64.to_le_bytes(), &(7u64 + (1 << 63)).to_le_bytes()];
//! let digest = TrinoDigest::from_bytes(&[header.concat(), bucket.concat()].concat(), Some(SqlType::Bigint))?;
//! assert_eq!(digest.quantile(0.5)?, SqlValue::Bigint(7));
//! # Ok::<(), qdigest::Error>(())
//! ```

// Every public function that can fail or panic says when.
#![warn(clippy::missing_errors_doc, clippy::missing_panics_doc)]

#[cfg(feature = "lab")]
mod drawing;
mod format;
mod read;
mod values;
mod write;

#[cfg(feature = "lab")]
pub use drawing::TrinoDrawing;
pub use values::{SqlType, SqlValue};

use crate::error::between;
use crate::{Error, Result};
use alloc::vec::Vec;
use core::cmp::Reverse;
use format::Span;

/// A `qdigest` value, as Trino holds it after reading its bytes.
#[derive(Debug, Clone, PartialEq)]
pub struct TrinoDigest {
    sql_type: SqlType,
    error: f64,
    n: f64,
    /// The most that the buckets wider than one value hold on any path from the root.
    heaviest_path: f64,
    /// The keys of the least and the greatest reading.
    extremes: (u64, u64),
    /// The buckets that hold a count. Each comes after those inside it and those to its left.
    buckets: Vec<(Span, f64)>,
}

impl TrinoDigest {
    /// The type that the values are read as.
    pub fn sql_type(&self) -> SqlType {
        self.sql_type
    }

    /// The rank error that its maker allowed, which SQL calls the accuracy.
    pub fn error(&self) -> f64 {
        self.error
    }

    /// The sum of the counts. Scaling or decay can make it a fraction.
    pub fn n(&self) -> f64 {
        self.n
    }

    /// The greatest share of the readings that one line can cut through.
    pub fn theta(&self) -> f64 {
        if self.buckets.is_empty() { 0.0 } else { self.heaviest_path / self.n }
    }

    /// The least and the greatest reading, unless the digest is empty.
    pub fn extremes(&self) -> Option<(SqlValue, SqlValue)> {
        let (min, max) = self.extremes;
        (!self.buckets.is_empty()).then(|| (self.value(min), self.value(max)))
    }

    /// The lowest value, the highest value and the count of each bucket that holds a count.
    pub fn buckets(&self) -> impl ExactSizeIterator<Item = (SqlValue, SqlValue, f64)> {
        self.buckets.iter().map(|&(span, count)| (self.value(span.low), self.value(span.high()), count))
    }

    /// What Trino's `value_at_quantile` answers: the high end of the first bucket that takes the count above qn.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if `q` is outside `0..=1`, and [`Error::Empty`] if there are no readings.
    pub fn quantile(&self, q: f64) -> Result<SqlValue> {
        let found = first_above(&self.buckets, self.checked(q)? * self.n);
        Ok(self.value(found.map_or(u64::MAX, Span::high)))
    }

    /// The lowest that the quantile can be by these buckets, as Trino's library finds it. It is not certain.
    ///
    /// # Errors
    ///
    /// The same as for [`TrinoDigest::quantile`].
    pub fn lower_bound(&self, q: f64) -> Result<SqlValue> {
        let mut from_the_right = self.buckets.clone();
        from_the_right.sort_unstable_by_key(|(span, _)| (Reverse(span.low), span.level));
        let found = first_above(&from_the_right, (1.0 - self.checked(q)?) * self.n);
        Ok(self.value(found.map_or(0, |span| span.low)))
    }

    fn checked(&self, q: f64) -> Result<f64> {
        between("q", q, 0.0, 1.0)?;
        if self.buckets.is_empty() { Err(Error::Empty) } else { Ok(q) }
    }

    /// The value of a key, or the nearest extreme if the key lies outside them.
    fn value(&self, key: u64) -> SqlValue {
        self.sql_type.value_of(key.clamp(self.extremes.0, self.extremes.1))
    }
}

/// The first bucket at which the sum of the counts is above `rank`.
fn first_above(buckets: &[(Span, f64)], rank: f64) -> Option<Span> {
    let mut sum = 0.0;
    buckets.iter().find_map(|&(span, count)| {
        sum += count;
        (sum > rank).then_some(span)
    })
}
