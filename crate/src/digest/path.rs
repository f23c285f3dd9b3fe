//! The path fold, which is not in the paper. It limits what a path from the root holds, where COMPRESS limits each family.
//!
//! From the root down, with `above` the counts kept so far on the way: if `above` and all of a bucket's subtree are
//! within the limit, the subtree collapses into that bucket. Otherwise the bucket keeps its count, and both sides
//! are visited. A path ends within the limit, or no heavier than it was. `docs/algorithm.md` has the proof.

use super::bucket::{Bucket, Family, ROOT};
use super::observer::Observer;
use super::order::{covering, left_of, pre_order, split_top};
use alloc::vec::Vec;
use core::ops::Range;

/// Buckets that are ready to be folded at one limit after another.
pub(crate) struct PathFold {
    /// In pre-order.
    buckets: Vec<Bucket>,
    /// `sums[i]` is the total count of the first i buckets.
    sums: Vec<u32>,
}

impl PathFold {
    pub fn of(buckets: &[Bucket]) -> Self {
        let buckets = pre_order(buckets);
        let mut sum = 0;
        let running_sums = buckets.iter().map(|bucket| {
            sum += bucket.count;
            sum
        });
        Self { sums: core::iter::once(0).chain(running_sums).collect(), buckets }
    }

    /// Puts the result into `kept`, in pre-order. A limit above n lifts all into the root, whose message is the shortest.
    pub fn fold(&self, limit: u32, kept: &mut Vec<Bucket>, observer: &mut impl Observer) {
        kept.clear();
        observer.pass_begins();
        let n = self.sums[self.buckets.len()];
        if n > 0 && limit > n {
            let (count, below) = split_top(ROOT, &self.buckets);
            observer.tested(Family { parent: Bucket { id: ROOT, count }, siblings: below, sum: n }, true);
            kept.push(Bucket { id: ROOT, count: n });
        } else {
            self.visit(0..self.buckets.len(), 0, limit, kept, observer);
        }
    }

    /// Folds the buckets at the places `subtree`. The buckets on the way down to them hold `above` readings.
    fn visit(
        &self,
        subtree: Range<usize>,
        above: u32,
        limit: u32,
        kept: &mut Vec<Bucket>,
        observer: &mut impl Observer,
    ) {
        let buckets = &self.buckets[subtree.clone()];
        let &[first, .., last] = buckets else {
            // A single bucket has nothing to fold with.
            kept.extend(buckets.first());
            return;
        };
        // This passes through the empty buckets that have readings on one side only.
        let id = covering(first.id, last.id);
        let (own, below) = split_top(id, buckets);
        let top = Bucket { id, count: own };

        let sum = self.sums[subtree.end] - self.sums[subtree.start];
        let fits = above + sum <= limit;
        observer.tested(Family { parent: top, siblings: below, sum }, fits);
        if fits {
            kept.push(Bucket { id, count: sum });
            return;
        }
        if own > 0 {
            kept.push(top);
        }
        let start = subtree.end - below.len();
        let middle = start + left_of(id, below);
        self.visit(start..middle, above + own, limit, kept, observer);
        self.visit(middle..subtree.end, above + own, limit, kept, observer);
    }
}
