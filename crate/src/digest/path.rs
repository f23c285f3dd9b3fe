//! The path fold, which is not in the paper. It limits what a path from the root holds, where COMPRESS limits each family.
//!
//! From the root down, with `above` the counts kept so far on the way: if `above` and all of a bucket's subtree are
//! within the limit, the subtree collapses into that bucket. Otherwise the bucket keeps its count, and both sides
//! are visited. No path ends heavier than the limit, or than it was before; `docs/algorithm.md` has the proof.

use super::bucket::Bucket;
use super::compress::{Observer, Test};
use super::order::{covering, left_of, pre_order};
use std::ops::Range;

/// Buckets that are ready to be folded at one limit after another.
pub(crate) struct PathFold {
    /// In pre-order.
    buckets: Vec<Bucket>,
    /// The sum of the counts before each place, and then of all.
    sums: Vec<u32>,
}

impl PathFold {
    pub fn of(buckets: &[Bucket]) -> Self {
        let (buckets, mut sum) = (pre_order(buckets), 0);
        let running = buckets.iter().map(|bucket| {
            sum += bucket.count;
            sum
        });
        Self { sums: std::iter::once(0).chain(running).collect(), buckets }
    }

    /// Puts the result into `kept`, in pre-order. A limit above n lifts all into the root, whose message is the shortest.
    pub fn fold(&self, limit: u32, kept: &mut Vec<Bucket>, observer: &mut impl Observer) {
        kept.clear();
        observer.pass_begins();
        let n = self.sums[self.buckets.len()];
        if limit <= n || n == 0 {
            return self.visit(0..self.buckets.len(), 0, limit, kept, observer);
        }
        let (root, below) = self.buckets.split_at(usize::from(self.buckets[0].id == 1));
        let parent = root.first().copied().unwrap_or(Bucket { id: 1, count: 0 });
        observer.tested(Test { parent, siblings: below, sum: n, folds: true });
        kept.push(Bucket { id: 1, count: n });
    }

    fn visit(
        &self,
        subtree: Range<usize>,
        above: u32,
        limit: u32,
        kept: &mut Vec<Bucket>,
        observer: &mut impl Observer,
    ) {
        let buckets = &self.buckets[subtree.clone()];
        let &[first, .., last] = buckets else { return kept.extend(buckets.first()) };
        // This passes through the empty buckets that have readings on one side only.
        let id = covering(first.id, last.id);
        let (own, below) = if first.id == id { (first.count, &buckets[1..]) } else { (0, buckets) };

        let sum = self.sums[subtree.end] - self.sums[subtree.start];
        let folds = above + sum <= limit;
        observer.tested(Test { parent: Bucket { id, count: own }, siblings: below, sum, folds });
        if folds {
            return kept.push(Bucket { id, count: sum });
        }
        kept.extend((own > 0).then_some(first));
        let start = subtree.end - below.len();
        let middle = start + left_of(id, below);
        self.visit(start..middle, above + own, limit, kept, observer);
        self.visit(middle..subtree.end, above + own, limit, kept, observer);
    }
}
