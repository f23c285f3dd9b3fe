//! A q-digest of any finite numbers, with a rank error that the user states.
//!
//! A number's [`order_key`] has all 64 bits of the float, so nothing is rounded. An id has room for only 63 of them.
//! The first bit therefore chooses between two trees, one for the negative numbers and one for the others.
//!
//! `limits.rs` says how far buckets may fold, and why the error then holds.

mod batch;
mod bytes;
mod key;
mod limits;
mod query;

pub use key::{KeyRange, number_of_key, order_key};

use super::bucket::Bucket;
use super::checked_n;
use crate::error::whole;
use crate::{Error, Result};
use alloc::borrow::Cow;
use alloc::format;
use alloc::vec::Vec;
use limits::Limits;

/// At least this many numbers wait before they join the buckets.
const SHORTEST_BATCH: usize = 1 << 14;
/// A slice joins the buckets in parts of this length, which bounds the working memory.
const SLICE_BATCH: usize = 1 << 18;

/// A summary of up to 2^32 − 1 finite numbers, with no range to declare. It counts −0 as 0.
///
/// After any adds, merges and round trips through bytes, every answer's rank is within `error × n` of the true one,
/// every `low` and `high` encloses the truth, and no quantile lies outside the exact `min` and `max`.
///
/// ```
/// use qdigest::Quantiles;
///
/// let mut latencies = Quantiles::new(0.001)?;
/// latencies.add_all(&[12.5, 80.0, 9.25])?;
/// latencies.add(-3.0, 2)?;
/// assert_eq!(latencies.quantile(0.5)?.value, 9.25);
///
/// let restored = Quantiles::from_bytes(&latencies.to_bytes())?;
/// assert_eq!((restored.n(), restored.min(), restored.max()), (5, Some(-3.0), Some(80.0)));
/// # Ok::<(), qdigest::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Quantiles {
    error: f64,
    n: u32,
    /// While there are no numbers, this is +∞ and `max` is −∞.
    min: f64,
    max: f64,
    /// The buckets of the negative numbers and those of the others, each sorted by id.
    trees: [Vec<Bucket>; 2],
    /// For each tree, the leaves that have yet to join it, in any order and with repeats.
    waiting: [Vec<Bucket>; 2],
}

impl Quantiles {
    /// An empty summary whose ranks will be off by at most the share `error` of the numbers.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] unless `error` is above 0 and below 1.
    pub fn new(error: f64) -> Result<Self> {
        if !(error > 0.0 && error < 1.0) {
            return Err(Error::invalid("error", error, "a number above 0 and below 1, such as 0.001"));
        }
        let (min, max) = (f64::INFINITY, f64::NEG_INFINITY);
        Ok(Self { error, n: 0, min, max, trees: Default::default(), waiting: Default::default() })
    }

    /// The rank error that is never exceeded, as a share of n.
    pub fn error(&self) -> f64 {
        self.error
    }

    /// How many numbers were added, with their weights.
    pub fn n(&self) -> u32 {
        self.n
    }

    /// The least number, exactly, if there is any.
    pub fn min(&self) -> Option<f64> {
        (self.n > 0).then_some(self.min)
    }

    /// The greatest number, exactly, if there is any.
    pub fn max(&self) -> Option<f64> {
        (self.n > 0).then_some(self.max)
    }

    /// Counts `value` as many times as `weight` says. After an error the summary is as it was.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if `value` is NaN or infinite, `weight` is 0, or n would pass 2^32 − 1.
    pub fn add(&mut self, value: f64, weight: u32) -> Result<()> {
        if !value.is_finite() {
            return Err(Error::invalid("The value", value, "a finite number"));
        }
        whole("The weight", weight, 1, u32::MAX.into())?;
        checked_n(u64::from(self.n) + u64::from(weight))?;
        self.enqueue(value, weight);
        self.flush_if_due();
        Ok(())
    }

    /// Counts each of `values` once. After an error none of them has been added.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if a value is NaN or infinite, or n would pass 2^32 − 1.
    pub fn add_all(&mut self, values: &[f64]) -> Result<()> {
        if let Some(at) = values.iter().position(|value| !value.is_finite()) {
            return Err(Error::invalid(format!("The value at index {at}"), values[at], "a finite number"));
        }
        checked_n(u64::from(self.n) + values.len() as u64)?;
        for part in values.chunks(SLICE_BATCH) {
            // Most data has no negative numbers.
            self.waiting[1].reserve(part.len());
            for &value in part {
                self.enqueue(value, 1);
            }
            self.flush_if_due();
        }
        Ok(())
    }

    /// The summary of the numbers of both. If their errors differ, it has the larger one.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if together they have more than 2^32 − 1 numbers.
    pub fn merge(&self, other: &Self) -> Result<Self> {
        let n = checked_n(u64::from(self.n) + u64::from(other.n))?;
        let mut merged = Self::new(self.error.max(other.error))?;
        (merged.n, merged.min, merged.max) = (n, self.min.min(other.min), self.max.max(other.max));
        let limits = Limits::new(merged.error, n);
        let (ours, theirs) = (self.flushed(), other.flushed());
        for (side, tree) in merged.trees.iter_mut().enumerate() {
            *tree = limits.fold_union(&ours.trees[side], &theirs.trees[side]);
        }
        Ok(merged)
    }

    /// Lets the numbers that wait in a batch join the buckets now. No answer needs this, but each query would
    /// otherwise do the same work on a copy. A waiting number takes 16 bytes, so flush often where memory is short.
    pub fn flush(&mut self) {
        if self.waiting_count() == 0 {
            return;
        }
        let limits = Limits::new(self.error, self.n);
        for (tree, waiting) in self.trees.iter_mut().zip(&mut self.waiting) {
            let placed = batch::place(tree, waiting, limits.path);
            *tree = limits.fold_union(tree, &placed);
            waiting.clear();
        }
    }

    /// The occupied buckets, as ranges of order keys. Those of the negative numbers come first, and then wider ones
    /// come before narrower ones. A range may reach past `min` and `max`, but none has keys of both signs.
    ///
    /// ```
    /// use qdigest::digest::{KeyRange, order_key};
    ///
    /// let mut numbers = qdigest::Quantiles::new(0.01)?;
    /// numbers.add(2.5, 3)?;
    /// assert_eq!(numbers.buckets(), [KeyRange { first: order_key(2.5), level: 0, count: 3 }]);
    /// # Ok::<(), qdigest::Error>(())
    /// ```
    pub fn buckets(&self) -> Vec<KeyRange> {
        let mut ranges = Vec::new();
        for (side, tree) in self.flushed().trees.iter().enumerate() {
            ranges.extend(tree.iter().map(|&bucket| KeyRange::of(side, bucket)));
        }
        ranges
    }

    /// Puts a finite number into the batch. The caller has checked that n has room for it.
    #[inline]
    fn enqueue(&mut self, value: f64, count: u32) {
        // Adding 0 turns −0 into 0, and changes nothing else.
        let value = value + 0.0;
        if value < self.min {
            self.min = value;
        }
        if value > self.max {
            self.max = value;
        }
        self.n += count;
        let (side, id) = key::leaf_of(order_key(value));
        self.waiting[side].push(Bucket { id, count });
    }

    fn waiting_count(&self) -> usize {
        self.waiting[0].len() + self.waiting[1].len()
    }

    /// A flush visits every bucket, so a larger summary lets more numbers wait.
    fn flush_if_due(&mut self) {
        if self.waiting_count() >= SHORTEST_BATCH.max(self.trees[0].len() + self.trees[1].len()) {
            self.flush();
        }
    }

    fn flushed(&self) -> Cow<'_, Self> {
        let mut flushed = Cow::Borrowed(self);
        if self.waiting_count() > 0 {
            flushed.to_mut().flush();
        }
        flushed
    }
}
