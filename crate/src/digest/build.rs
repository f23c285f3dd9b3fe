//! From readings to leaves.

use super::bucket::{Bucket, ValueTree, tally};
use super::{Digest, checked_n};
use crate::{Error, Result};

/// A number that may be a reading.
pub trait Reading: Copy + std::fmt::Display {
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
    pub fn from_values<T: Reading>(values: &[T], sigma: u64, k: u32) -> Result<Self> {
        Ok(Self::leaves(values, sigma, k)?.compress())
    }

    /// One leaf for each distinct value: the digest before COMPRESS.
    pub fn leaves<T: Reading>(values: &[T], sigma: u64, k: u32) -> Result<Self> {
        let empty = Self::from_buckets(Vec::new(), sigma, k)?;
        let n = checked_n(values.len() as u64)?;
        let buckets = count_leaves(values, empty.tree).ok_or_else(|| first_outside(values, sigma))?;
        Ok(Self { n, buckets, ..empty })
    }
}

/// `readings` as whole numbers, if all are such and in `1..=σ`.
pub(crate) fn checked_values(readings: &[f64], tree: ValueTree) -> Result<Vec<u64>> {
    let value = |reading: &f64| Some(reading.index()).filter(|&index| index < tree.sigma()).map(|index| index + 1);
    readings.iter().map(value).collect::<Option<_>>().ok_or_else(|| first_outside(readings, tree.sigma()))
}

fn first_outside<T: Reading>(values: &[T], sigma: u64) -> Error {
    let at = values.iter().position(|value| value.index() >= sigma).unwrap_or_default();
    Error::invalid(format!("The reading at index {at}"), values[at], format!("a whole number from 1 to {sigma}"))
}

/// Counts in a table where σ is small beside the input, and by sorting where it is not.
fn count_leaves<T: Reading>(values: &[T], tree: ValueTree) -> Option<Vec<Bucket>> {
    let sigma = tree.sigma();
    if sigma > 8 * values.len() as u64 || sigma > 1 << 24 {
        let ids = values.iter().map(|value| Some(value.index()).filter(|&i| i < sigma).map(|i| sigma + i));
        let mut ids = ids.collect::<Option<Vec<_>>>()?;
        ids.sort_unstable();
        return Some(tally(&ids));
    }
    let mut counts = vec![0; sigma as usize];
    for value in values {
        *counts.get_mut(usize::try_from(value.index()).ok()?)? += 1;
    }
    let mut leaves = Vec::with_capacity(counts.len().min(values.len()));
    leaves.extend((sigma..).zip(counts).filter(|leaf| leaf.1 > 0).map(|(id, count)| Bucket { id, count }));
    Some(leaves)
}
