//! Adding a batch of readings to a digest.
//!
//! The result is that of the plain way: make a leaf of each reading, take the union, and run COMPRESS. Most of that
//! time would go into lifting light leaves level by level. So each reading starts in the bucket that it is sure to
//! reach: if a subtree holds at most the threshold, and the digest has no bucket below its top, COMPRESS would lift
//! all its leaves to that top.

use super::bucket::{Bucket, ROOT};
use super::order::{id_order, left_of, pre_order, split_top};
use super::{Digest, merge};
use alloc::vec::Vec;

/// A reading in a batch: its index, which is its value less one, and its weight. It is an array so that JavaScript can
/// hand over a batch as one typed array.
pub(crate) type Waiting = [u32; 2];

/// The level on which readings are added up before they are sorted.
const COARSE_LEVEL: u32 = 10;
const COARSE_BUCKETS: usize = 1 << COARSE_LEVEL;

/// The most bits that one round of the radix sort looks at.
const MAX_DIGIT_BITS: u32 = 11;

impl Digest {
    /// COMPRESS on the union with the leaves of `batch`, which brings the readings to `n`.
    pub(crate) fn with_batch(&self, batch: &[Waiting], n: u32) -> Self {
        let threshold = n / self.k;
        let height = self.tree.height();
        let mut readings = radix_sorted(self.coarsened(batch, threshold), height);
        accumulate_weights(&mut readings);

        let mut placement = Placement { threshold, buckets: Vec::new(), placed: 0 };
        placement.place(ROOT, height, &pre_order(&self.buckets), &readings);
        let buckets = merge::union(&self.buckets, &id_order(&placement.buckets));
        Self { n, buckets, ..*self }.compress()
    }

    /// A shorter batch that ends in the same buckets. Readings that are sure to reach a bucket on the coarse level
    /// become one reading at that bucket's left end.
    fn coarsened(&self, batch: &[Waiting], threshold: u32) -> Vec<Waiting> {
        let levels_below = self.tree.height().saturating_sub(COARSE_LEVEL);
        // The remainder changes nothing, but spares the loops a bounds check.
        let coarse_bucket = |index: u32| (index >> levels_below) as usize % COARSE_BUCKETS;

        let mut weights = [0; COARSE_BUCKETS];
        for &[index, weight] in batch {
            weights[coarse_bucket(index)] += weight;
        }
        let mut needs_detail = weights.map(|weight| weight > threshold);
        for deep in self.buckets.iter().filter(|bucket| bucket.id.ilog2() >= COARSE_LEVEL) {
            let (least_value, _) = self.tree.span(deep.id);
            needs_detail[coarse_bucket((least_value - 1) as u32)] = true;
        }

        let mut coarsened = Vec::new();
        for (at, &weight) in weights.iter().enumerate() {
            if weight > 0 && !needs_detail[at] {
                coarsened.push([(at as u32) << levels_below, weight]);
            }
        }
        coarsened.extend(batch.iter().filter(|&&[index, _]| needs_detail[coarse_bucket(index)]));
        coarsened
    }
}

/// Sorts readings by their indexes, which have so many `bits`, in linear time.
fn radix_sorted(mut readings: Vec<Waiting>, bits: u32) -> Vec<Waiting> {
    let rounds = bits.div_ceil(MAX_DIGIT_BITS);
    let digit_bits = bits.div_ceil(rounds);
    let digits = 1 << digit_bits;
    let mut sorted = readings.clone();
    for round in 0..rounds {
        let digit_of = |[index, _]: Waiting| (index >> (round * digit_bits)) as usize & (digits - 1);

        // This first counts each digit, and then says where the next reading with that digit goes.
        let mut places = [0; 1 << MAX_DIGIT_BITS];
        for &reading in &readings {
            places[digit_of(reading)] += 1;
        }
        let mut start = 0;
        for place in &mut places[..digits] {
            let count = *place;
            *place = start;
            start += count;
        }
        for &reading in &readings {
            let place = &mut places[digit_of(reading)];
            sorted[*place] = reading;
            *place += 1;
        }
        core::mem::swap(&mut readings, &mut sorted);
    }
    readings
}

/// Replaces each weight with the total so far. The weight of any stretch is then one subtraction.
fn accumulate_weights(readings: &mut [Waiting]) {
    let mut total = 0;
    for [_, weight] in readings {
        total += *weight;
        *weight = total;
    }
}

/// Puts the readings of a batch into the buckets that they are sure to reach, from left to right.
struct Placement {
    threshold: u32,
    /// The buckets made so far, in pre-order.
    buckets: Vec<Bucket>,
    /// The total count of those buckets.
    placed: u32,
}

impl Placement {
    /// Places the `readings` in the range of the bucket `id`, which is `height` levels above the leaves. They are
    /// sorted, and have accumulated weights. `old` is the digest's subtree at `id`, in pre-order.
    fn place(&mut self, id: u64, height: u32, old: &[Bucket], readings: &[Waiting]) {
        let Some(&[_, total]) = readings.last() else { return };
        let count = total - self.placed;
        let (old_count, old_below) = split_top(id, old);
        let all_reach_this_bucket = old_below.is_empty() && old_count + count <= self.threshold;
        if height == 0 || all_reach_this_bucket {
            self.buckets.push(Bucket { id, count });
            self.placed = total;
            return;
        }
        let side_bit = 1 << (height - 1);
        let (left, right) = readings.split_at(readings.partition_point(|[index, _]| index & side_bit == 0));
        let (old_left, old_right) = old_below.split_at(left_of(id, old_below));
        self.place(2 * id, height - 1, old_left, left);
        self.place(2 * id + 1, height - 1, old_right, right);
    }
}
