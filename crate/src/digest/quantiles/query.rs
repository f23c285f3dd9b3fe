//! Quantiles and ranks in the user's numbers.

use super::{Quantiles, number_of_key, order_key};
use crate::digest::{Answer, target_rank};
use crate::error::between;
use crate::{Error, Result};
use alloc::vec::Vec;

/// The keys of a bucket that lie from the least number's to the greatest one's.
#[derive(Clone, Copy)]
struct Span {
    first: u64,
    last: u64,
    count: u32,
    is_leaf: bool,
}

impl Quantiles {
    /// The number of rank max(1, ⌈qn⌉), for q from 0 to 1. Every number from `low` to `high` is within the stated rank
    /// error, and `value` is `high`. The first and the last rank are exact.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if `q` is not from 0 to 1, and [`Error::Empty`] if there are no numbers.
    pub fn quantile(&self, q: f64) -> Result<Answer> {
        let rank = target_rank(between("q", q, 0.0, 1.0)?, self.n);
        if self.n == 0 {
            return Err(Error::Empty);
        }
        if rank == 1 || rank == self.n {
            let exact = if rank == 1 { self.min } else { self.max };
            return Ok(Answer { value: exact, low: exact, high: exact, estimate: exact });
        }
        let spans = self.spans();
        let (least, greatest) = (order_key(self.min), order_key(self.max));
        let target = f64::from(rank);
        let low = first_reaching(&spans, least, greatest, target, |count| count.high);
        let mut high = first_reaching(&spans, low, greatest, target, |count| count.low);
        let estimate = first_reaching(&spans, low, high, target, |count| count.estimate);

        // A wide bucket ends at a number such as 431.99999999999994, and 432 is easier to read. Only the wide buckets
        // of one path can hold numbers below it that were not counted, so it is within the error too.
        let is_round_next = high > order_key(0.0) && high.trailing_ones() >= u8::BITS;
        if is_round_next && high < greatest && !spans.iter().any(|span| span.is_leaf && span.last == high) {
            high += 1;
        }
        let [low, high, estimate] = [low, high, estimate].map(|key| number_of_key(key) + 0.0);
        Ok(Answer { value: high, low, high, estimate })
    }

    /// How many numbers are less than `x`. `low` and `high` differ by at most `error × n`, and `value` is `low`.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if `x` is NaN.
    pub fn rank(&self, x: f64) -> Result<Answer> {
        if x.is_nan() {
            return Err(Error::invalid("x", x, "a number"));
        }
        Ok(count_up_to(&self.spans(), order_key(x + 0.0) - 1))
    }

    fn spans(&self) -> Vec<Span> {
        let (least, greatest) = (order_key(self.min), order_key(self.max));
        let spans = self.buckets().into_iter().map(|range| Span {
            first: range.first.max(least),
            last: range.last().min(greatest),
            count: range.count,
            is_leaf: range.level == 0,
        });
        spans.collect()
    }
}

/// How many numbers have a key of at most `key`.
#[inline(never)]
fn count_up_to(spans: &[Span], key: u64) -> Answer {
    let (mut certain, mut in_doubt, mut likely) = (0, 0, 0.0);
    for span in spans {
        if span.last <= key {
            certain += span.count;
        } else if span.first <= key {
            in_doubt += span.count;
            let share = (key - span.first + 1) as f64 / (span.last - span.first + 1) as f64;
            likely += share * f64::from(span.count);
        }
    }
    let low = f64::from(certain);
    Answer { value: low, low, high: low + f64::from(in_doubt), estimate: low + likely }
}

/// The least key in `from..=to` at which a field of the count reaches `target`. It must do so at `to`.
fn first_reaching(spans: &[Span], mut from: u64, mut to: u64, target: f64, field: fn(Answer) -> f64) -> u64 {
    while from < to {
        let middle = from.midpoint(to);
        if field(count_up_to(spans, middle)) >= target {
            to = middle;
        } else {
            from = middle + 1;
        }
    }
    to
}
