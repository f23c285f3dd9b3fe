//! A digest that takes its readings one at a time, in bounded memory.
//!
//! New readings wait in a batch. A full batch joins the digest as leaves, and COMPRESS runs at the new ⌊n/k⌋. That
//! threshold never falls, so no bucket ever holds too much, and COMPRESS itself sees to property 2.

use super::bucket::Bucket;
use super::order::{id_order, left_of, pre_order};
use super::{Digest, checked_n, merge};
use crate::Result;
use crate::error::whole;

/// A reading's value less one, and its weight.
pub(crate) type Waiting = [u32; 2];

/// Readings so far, as a digest and a batch that has yet to join it.
///
/// ```
/// let mut stream = qdigest::Stream::new(8, 5)?;
/// for (value, weight) in [(1, 1), (3, 4), (4, 6), (5, 1), (6, 1), (7, 1), (8, 1)] {
///     stream.add(value, weight)?;
/// }
/// assert_eq!(stream.digest().quantile(0.5)?.value, 4.0);
/// # Ok::<(), qdigest::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Stream {
    digest: Digest,
    batch: Vec<Waiting>,
    n: u32,
}

impl Stream {
    /// An empty stream of values in `1..=sigma`.
    pub fn new(sigma: u64, k: u32) -> Result<Self> {
        Ok(Self { digest: Digest::from_buckets(Vec::new(), sigma, k)?, batch: Vec::new(), n: 0 })
    }

    /// How many readings wait at most. A larger digest takes longer to compress, so it does that less often.
    pub fn batch_length(k: u32) -> usize {
        k.saturating_mul(16).clamp(1 << 13, 1 << 20) as usize
    }

    /// The number of readings so far, with their weights.
    pub fn n(&self) -> u32 {
        self.n
    }

    /// Counts `value` as many times as `weight` says. After an error the stream is as it was.
    pub fn add(&mut self, value: u64, weight: u32) -> Result<()> {
        whole("The value", value as f64, 1, self.digest.tree.sigma())?;
        whole("The weight", weight, 1, u32::MAX.into())?;
        self.n = checked_n(u64::from(self.n) + u64::from(weight))?;
        self.batch.push([(value - 1) as u32, weight]);
        if self.batch.len() == Self::batch_length(self.digest.k) {
            self.digest = self.digest.with_batch(&self.batch, self.n);
            self.batch.clear();
        }
        Ok(())
    }

    /// The digest of all readings so far. Asking changes nothing about later ones.
    pub fn digest(&self) -> Digest {
        self.digest.with_batch(&self.batch, self.n)
    }
}

impl Digest {
    /// COMPRESS on the union with the leaves of `batch`, which brings the readings to `n`.
    pub(crate) fn with_batch(&self, batch: &[Waiting], n: u32) -> Self {
        let (mut sorted, mut sum) = (sorted(self.thinned(batch, n / self.k), self.tree.height()), 0);
        for [_, weight] in &mut sorted {
            sum += *weight;
            *weight = sum;
        }
        let mut arrivals = Arrivals { threshold: n / self.k, buckets: Vec::new(), placed: 0 };
        arrivals.settle(1, self.tree.height(), &pre_order(&self.buckets), &sorted);
        Self { n, buckets: merge::union(&self.buckets, &id_order(&arrivals.buckets)), ..*self }.compress()
    }

    /// Fewer readings that arrive in the same buckets: those that will be lifted to `LEVEL` at least are added up there.
    fn thinned(&self, batch: &[Waiting], threshold: u32) -> Vec<Waiting> {
        const LEVEL: u32 = 10;
        let shift = self.tree.height().saturating_sub(LEVEL);
        let place = |index: u32| (index >> shift) as usize % (1 << LEVEL);
        let mut weights = [0; 1 << LEVEL];
        batch.iter().for_each(|&[index, weight]| weights[place(index)] += weight);
        let mut apart = weights.map(|weight| weight > threshold);
        for deep in self.buckets.iter().filter(|bucket| bucket.id >> LEVEL > 0) {
            apart[place((self.tree.span(deep.id).0 - 1) as u32)] = true;
        }
        let summed = (0..).zip(weights).filter(|&(at, weight)| weight > 0 && !apart[at as usize]);
        let mut thinned: Vec<Waiting> = summed.map(|(at, weight)| [at << shift, weight]).collect();
        thinned.extend(batch.iter().filter(|&&[index, _]| apart[place(index)]));
        thinned
    }
}

/// A radix sort, for values of so many `bits`.
fn sorted(mut from: Vec<Waiting>, bits: u32) -> Vec<Waiting> {
    let mut to = from.clone();
    let width = bits.div_ceil(bits.div_ceil(11));
    for shift in (0..bits).step_by(width as usize) {
        let (digit, mut next) = (|[index, _]: Waiting| (index >> shift & ((1 << width) - 1)) as usize, [0; 1 << 11]);
        from.iter().for_each(|&reading| next[digit(reading)] += 1);
        let mut start = 0;
        next[..1 << width].iter_mut().for_each(|count| start += std::mem::replace(count, start));
        for &reading in &from {
            to[next[digit(reading)]] = reading;
            next[digit(reading)] += 1;
        }
        std::mem::swap(&mut from, &mut to);
    }
    from
}

/// A batch as buckets. Where a subtree holds at most the threshold, and no old bucket below its top, COMPRESS would
/// lift all its leaves to that top. They start there, which gives the same result and spares their climb.
struct Arrivals {
    threshold: u32,
    /// In pre-order.
    buckets: Vec<Bucket>,
    /// The weight in those.
    placed: u32,
}

impl Arrivals {
    /// `old` and `batch` are what lies in the bucket `id`, which is `height` above the leaves. The batch is sorted,
    /// and has running totals for weights.
    fn settle(&mut self, id: u64, height: u32, old: &[Bucket], batch: &[Waiting]) {
        let Some(&[_, total]) = batch.last() else { return };
        let (own, below) = match old {
            [top, below @ ..] if top.id == id => (top.count, below),
            _ => (0, old),
        };
        let count = total - self.placed;
        if height == 0 || below.is_empty() && own + count <= self.threshold {
            self.placed = total;
            return self.buckets.push(Bucket { id, count });
        }
        let (old_left, old_right) = below.split_at(left_of(id, below));
        let (left, right) = batch.split_at(batch.partition_point(|[index, _]| index >> (height - 1) & 1 == 0));
        self.settle(2 * id, height - 1, old_left, left);
        self.settle(2 * id + 1, height - 1, old_right, right);
    }
}
