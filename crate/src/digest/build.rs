//! From readings to leaves.

use super::bucket::{Bucket, ValueTree, tally};
use super::{Digest, checked_n};
use crate::{Error, Result};
use alloc::vec::Vec;
use alloc::{format, vec};

/// Readings are counted in a table of σ entries if that has at most this many entries for each reading.
const TABLE_ENTRIES_PER_READING: u64 = 8;
/// A larger table is never made. This one takes 64 MB.
const MAX_TABLE_ENTRIES: u64 = 1 << 24;

/// A number that may be a reading.
///
/// ```
/// use qdigest::digest::Reading;
///
/// assert_eq!(5_u16.index(), 4);
/// assert!(2.5.index() >= 1 << 32);
/// ```
pub trait Reading: Copy + core::fmt::Display {
    /// The number less one, if it is whole and positive; otherwise 2^32 or more.
    fn index(self) -> u64;
}

macro_rules! integer_readings {
    ($($integer:ty),*) => {$(
        impl Reading for $integer {
            fn index(self) -> u64 {
                (self as u64).wrapping_sub(1)
            }
        }
    )*};
}
integer_readings!(u8, u16, u32, u64, i32, i64);

impl Reading for f64 {
    fn index(self) -> u64 {
        let whole = self as i64;
        if whole as f64 == self { whole.index() } else { u64::MAX }
    }
}

impl Digest {
    /// The compressed digest of `values`, which are whole numbers in `1..=sigma`.
    ///
    /// ```
    /// let digest = qdigest::Digest::from_values(&[20, 21, 21, 35, 60], 64, 10)?;
    /// assert_eq!(digest.quantile(0.5)?.value, 21.0);
    /// # Ok::<(), qdigest::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if `sigma` is not a power of two from 2 to 2^32, `k` is 0, a value is not a whole number in
    /// `1..=sigma`, or there are more than 2^32 − 1 values.
    pub fn from_values<T: Reading>(values: &[T], sigma: u64, k: u32) -> Result<Self> {
        Ok(Self::leaves(values, sigma, k)?.compress())
    }

    /// One leaf for each distinct value: the digest before COMPRESS.
    ///
    /// ```
    /// use qdigest::{Bucket, Digest};
    ///
    /// let digest = Digest::leaves(&[1, 8, 8], 8, 1)?;
    /// assert_eq!(digest.buckets(), [Bucket { id: 8, count: 1 }, Bucket { id: 15, count: 2 }]);
    /// # Ok::<(), qdigest::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`Digest::from_values`].
    pub fn leaves<T: Reading>(values: &[T], sigma: u64, k: u32) -> Result<Self> {
        let empty = Self::from_buckets(Vec::new(), sigma, k)?;
        let n = checked_n(values.len() as u64)?;
        let table_is_small = sigma <= MAX_TABLE_ENTRIES.min(TABLE_ENTRIES_PER_READING * u64::from(n));
        let leaves = if table_is_small { count_in_table(values, sigma) } else { count_by_sorting(values, empty.tree) };
        let buckets = leaves.ok_or_else(|| first_outside(values, sigma))?;
        Ok(Self { n, buckets, ..empty })
    }
}

/// `readings` as whole numbers, if all are such and in `1..=σ`.
pub(crate) fn checked_values(readings: &[f64], tree: ValueTree) -> Result<Vec<u64>> {
    let values: Option<Vec<u64>> = readings.iter().map(|&reading| value_in(tree, reading)).collect();
    values.ok_or_else(|| first_outside(readings, tree.sigma()))
}

fn value_in(tree: ValueTree, reading: impl Reading) -> Option<u64> {
    let index = reading.index();
    (index < tree.sigma()).then(|| index + 1)
}

/// The error that names the first of `values` that is not in `1..=sigma`. There must be one.
fn first_outside<T: Reading>(values: &[T], sigma: u64) -> Error {
    let at = values.iter().position(|value| value.index() >= sigma).unwrap_or_default();
    Error::invalid(format!("The reading at index {at}"), values[at], format!("a whole number from 1 to {sigma}"))
}

/// The leaves of `values`, or `None` if one is outside the tree.
fn count_by_sorting<T: Reading>(values: &[T], tree: ValueTree) -> Option<Vec<Bucket>> {
    let leaf_of = |&reading| value_in(tree, reading).map(|value| tree.leaf(value));
    let mut ids: Vec<u64> = values.iter().map(leaf_of).collect::<Option<_>>()?;
    ids.sort_unstable();
    Some(tally(&ids))
}

/// The same, in time and memory that grow with `sigma`.
fn count_in_table<T: Reading>(values: &[T], sigma: u64) -> Option<Vec<Bucket>> {
    let mut counts = vec![0; sigma as usize];
    for value in values {
        let index = usize::try_from(value.index()).ok()?;
        *counts.get_mut(index)? += 1;
    }
    let mut leaves = Vec::with_capacity(counts.len().min(values.len()));
    let all_leaves = (sigma..).zip(counts).map(|(id, count)| Bucket { id, count });
    leaves.extend(all_leaves.filter(|leaf| leaf.count > 0));
    Some(leaves)
}
