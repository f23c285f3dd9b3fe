//! The queries of the paper's section 4, each with an interval that is certain to hold the truth.

use super::Digest;
use super::bucket::{Bucket, count_of, path_weight};
use crate::error::{between, whole};
use crate::{Error, Result};
use alloc::vec::Vec;
use alloc::{format, vec};
use core::cmp::Reverse;
use core::fmt::Display;

/// The most bins that a histogram may have.
pub const MAX_BINS: u64 = 1 << 20;

/// An answer: a value for a quantile, a number of readings for the other queries.
#[derive(Debug, Clone, Copy, Default, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Answer {
    /// What the paper's rule gives.
    pub value: f64,
    /// The truth is at least this.
    pub low: f64,
    /// The truth is at most this.
    pub high: f64,
    /// What comes of spreading each bucket's count evenly over its range.
    pub estimate: f64,
}

/// The values that more than a given share of the sensors may have read.
#[derive(Debug, Clone, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Consensus {
    /// The candidates, in ascending order. Some may fall short of the share by up to θ.
    pub values: Vec<u64>,
    /// Whether no frequent value can be missing, which takes a share above θ.
    pub complete: bool,
}

/// `share × n`, with the rounding error taken out where the product is meant to be whole: 0.07 × 100 is 7.
pub(crate) fn share_of(share: f64, n: u32) -> f64 {
    let product = share * f64::from(n);
    let nearest = libm::round(product);
    let rounding_error = product * 2.0 * f64::EPSILON;
    if (product - nearest).abs() <= rounding_error { nearest } else { product }
}

/// The place of the q-quantile among n sorted readings, from 1.
///
/// ```
/// use qdigest::digest::target_rank;
///
/// assert_eq!(target_rank(0.5, 15), 8);
/// assert_eq!(target_rank(0.0, 15), 1);
/// ```
pub fn target_rank(q: f64, n: u32) -> u32 {
    (libm::ceil(share_of(q, n)) as u32).max(1)
}

/// The bins of an equi-width histogram over `1..=sigma`, as inclusive ranges. With more bins than values, some
/// are empty, and start past their end.
///
/// ```
/// assert_eq!(qdigest::digest::bin_ranges(8, 2)?, [(1, 4), (5, 8)]);
/// # Ok::<(), qdigest::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::Invalid`] if `bins` is 0 or more than [`MAX_BINS`].
///
/// # Panics
///
/// In a debug build, if `sigma` times `bins` overflows. The σ of a digest is never that large.
pub fn bin_ranges(sigma: u64, bins: u32) -> Result<Vec<(u64, u64)>> {
    let bins = whole("The number of bins", bins, 1, MAX_BINS)?;
    Ok((0..bins).map(|i| (i * sigma / bins + 1, (i + 1) * sigma / bins)).collect())
}

impl Answer {
    /// Adds what a bucket over `min..=max` says about the number of readings in `from..=to`.
    fn include(&mut self, count: u32, (min, max): (u64, u64), (from, to): (u64, u64)) {
        let shared = (max.min(to) + 1).saturating_sub(min.max(from));
        if shared == 0 {
            return;
        }
        let (count, width) = (f64::from(count), max - min + 1);
        self.high += count;
        self.estimate += count * shared as f64 / width as f64;
        if shared == width {
            self.low += count;
        }
        if max <= to {
            self.value += count;
        }
    }
}

impl Digest {
    /// The paper's list L: the buckets by ascending right end, the narrower first.
    ///
    /// ```
    /// # let digest = qdigest::Digest::from_values(&[1, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 5, 6, 7, 8], 8, 5)?;
    /// let ids: Vec<u64> = digest.post_order().iter().map(|bucket| bucket.id).collect();
    /// assert_eq!(ids, [10, 11, 6, 7, 1]);
    /// # Ok::<(), qdigest::Error>(())
    /// ```
    pub fn post_order(&self) -> Vec<Bucket> {
        let mut list = self.buckets.clone();
        list.sort_by_key(|bucket| {
            let (min, max) = self.tree.span(bucket.id);
            (max, max - min)
        });
        list
    }

    /// The value of rank max(1, ⌈qn⌉), for q from 0 to 1.
    ///
    /// ```
    /// # let digest = qdigest::Digest::from_values(&[1, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 5, 6, 7, 8], 8, 5)?;
    /// assert_eq!(digest.quantile(0.5)?.value, 4.0);
    ///
    /// let upper_quartile = digest.quantile(0.75)?;
    /// assert_eq!((upper_quartile.low, upper_quartile.high), (5.0, 6.0));
    /// # Ok::<(), qdigest::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if `q` is not from 0 to 1, and [`Error::Empty`] if there are no readings.
    pub fn quantile(&self, q: f64) -> Result<Answer> {
        let rank = target_rank(between("q", q, 0.0, 1.0)?, self.n);
        if self.n == 0 { Err(Error::Empty) } else { Ok(self.at_rank(rank)) }
    }

    /// The value of the reading at `rank`, which counts from 1. A rank past n gives σ.
    pub(crate) fn at_rank(&self, rank: u32) -> Answer {
        let target = f64::from(rank);
        // The paper's scan of L stops at the least x where the buckets that end by x reach the target.
        // Bisecting for that x needs no sorting, and serves the other two fields as well.
        let first_reaching = |field: fn(Answer) -> f64| {
            let (mut short, mut reached) = (0, self.tree.sigma());
            while reached - short > 1 {
                let x = u64::midpoint(short, reached);
                if field(self.count_in(1, x)) >= target {
                    reached = x;
                } else {
                    short = x;
                }
            }
            reached as f64
        };
        let value = first_reaching(|count| count.low);
        Answer {
            value,
            low: first_reaching(|count| count.high),
            high: value,
            estimate: first_reaching(|count| count.estimate),
        }
    }

    /// The inverse quantile: how many readings are less than `x`.
    ///
    /// ```
    /// # let digest = qdigest::Digest::from_values(&[1, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 5, 6, 7, 8], 8, 5)?;
    /// let below_5 = digest.rank(5);
    /// assert_eq!((below_5.low, below_5.high), (10.0, 11.0));
    /// # Ok::<(), qdigest::Error>(())
    /// ```
    pub fn rank(&self, x: u64) -> Answer {
        self.count_in(1, x.saturating_sub(1))
    }

    /// How many readings lie in `low..=high`.
    ///
    /// ```
    /// # let digest = qdigest::Digest::from_values(&[1, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 5, 6, 7, 8], 8, 5)?;
    /// assert_eq!(digest.range(3, 4)?.value, 10.0);
    /// # Ok::<(), qdigest::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if `low` is greater than `high`.
    pub fn range(&self, low: u64, high: u64) -> Result<Answer> {
        if low > high {
            return Err(Self::backwards(low, high));
        }
        Ok(self.count_in(low, high))
    }

    /// The error for a range whose ends are the wrong way round.
    pub(crate) fn backwards(low: impl Display, high: impl Display) -> Error {
        Error::invalid("The range's low end", low, format!("at most its high end, {high}"))
    }

    /// Like [`Digest::range`], but an empty range holds nothing.
    pub(crate) fn count_in(&self, from: u64, to: u64) -> Answer {
        let mut answer = Answer::default();
        for bucket in &self.buckets {
            answer.include(bucket.count, self.tree.span(bucket.id), (from, to));
        }
        answer
    }

    /// One range query for each of [`bin_ranges`].
    ///
    /// ```
    /// # let digest = qdigest::Digest::from_values(&[1, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 5, 6, 7, 8], 8, 5)?;
    /// let counts: Vec<f64> = digest.histogram(2)?.iter().map(|bin| bin.estimate).collect();
    /// assert_eq!(counts, [10.5, 4.5]);
    /// # Ok::<(), qdigest::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`bin_ranges`].
    pub fn histogram(&self, bins: u32) -> Result<Vec<Answer>> {
        let ranges = bin_ranges(self.tree.sigma(), bins)?;
        let mut answers = vec![Answer::default(); ranges.len()];
        for bucket in &self.buckets {
            let (min, max) = self.tree.span(bucket.id);
            let first = ranges.partition_point(|&(_, to)| to < min);
            let touched = ranges[first..].iter().take_while(|&&(from, _)| from <= max);
            for (answer, &bin) in answers[first..].iter_mut().zip(touched) {
                answer.include(bucket.count, (min, max), bin);
            }
        }
        Ok(answers)
    }

    /// The leaves that hold more than (`share` − θ) n readings.
    ///
    /// ```
    /// # let digest = qdigest::Digest::from_values(&[1, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 5, 6, 7, 8], 8, 5)?;
    /// let frequent = digest.consensus(0.35)?;
    /// assert_eq!(frequent.values, [3, 4]);
    /// assert!(frequent.complete);
    /// # Ok::<(), qdigest::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if `share` is not from 0 to 1.
    pub fn consensus(&self, share: f64) -> Result<Consensus> {
        let needed = share_of(between("The share", share, 0.0, 1.0)?, self.n);
        let (_, in_doubt) = self.heaviest_path();
        let leaves = self.buckets.iter().filter(|bucket| self.tree.is_leaf(bucket.id));
        let frequent = leaves.filter(|leaf| f64::from(leaf.count) + f64::from(in_doubt) > needed);
        Ok(Consensus {
            values: frequent.map(|leaf| self.tree.span(leaf.id).0).collect(),
            complete: share > self.theta(),
        })
    }

    /// The occupied buckets on the heaviest path from the root, leaves left out, and their total count.
    ///
    /// ```
    /// # let digest = qdigest::Digest::from_values(&[1, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 5, 6, 7, 8], 8, 5)?;
    /// assert_eq!(digest.heaviest_path(), (vec![1, 6], 3));
    /// # Ok::<(), qdigest::Error>(())
    /// ```
    pub fn heaviest_path(&self) -> (Vec<u64>, u32) {
        let inner = self.buckets.iter().filter(|bucket| !self.tree.is_leaf(bucket.id));
        let paths = inner.map(|bucket| (path_weight(&self.buckets, bucket.id), bucket.id));
        // Of equally heavy paths, the one that ends at the least id is taken.
        match paths.max_by_key(|&(weight, end)| (weight, Reverse(end))) {
            Some((weight, end)) => (self.path_to(end), weight),
            None => (Vec::new(), 0),
        }
    }

    /// The occupied buckets from the root down to `id`.
    pub(crate) fn path_to(&self, id: u64) -> Vec<u64> {
        (0..=id.ilog2()).rev().map(|up| id >> up).filter(|&id| count_of(&self.buckets, id) > 0).collect()
    }

    /// The confidence factor θ: no quantile's rank is off by more than θn.
    ///
    /// ```
    /// # let digest = qdigest::Digest::from_values(&[1, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 5, 6, 7, 8], 8, 5)?;
    /// assert_eq!(digest.theta(), 3.0 / 15.0);
    /// # Ok::<(), qdigest::Error>(())
    /// ```
    pub fn theta(&self) -> f64 {
        let (_, in_doubt) = self.heaviest_path();
        f64::from(in_doubt) / f64::from(self.n.max(1))
    }
}
