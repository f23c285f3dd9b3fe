//! How COMPRESS finds its levels and families in an array of buckets.
//!
//! The array is sorted by id, so each level is one slice and siblings are neighbours. A pass therefore takes time in
//! proportion to the buckets that it meets, however large σ is.

use super::bucket::{Bucket, Family, ROOT};
use alloc::vec::Vec;

/// The working memory of a pass. It is empty between passes.
#[derive(Default)]
pub(super) struct Buffers {
    /// The level whose families are being tested.
    children: Vec<Bucket>,
    /// The level above it, with the folds made so far.
    parents: Vec<Bucket>,
    /// The buckets that did not fold. The finished levels are here by descending id.
    kept: Vec<Bucket>,
}

/// The levels of a digest, from the deepest one up to the root's children.
pub(super) struct Levels<'a> {
    buckets: &'a mut Vec<Bucket>,
    buffers: &'a mut Buffers,
    bits_per_level: u32,
    /// The least id on the highest level that has been reached.
    first_id: u64,
    /// How many of `buckets` lie above that level.
    unreached: usize,
    /// How many of the kept buckets belong to finished levels.
    finished: usize,
}

impl<'a> Levels<'a> {
    pub fn bottom_up(buckets: &'a mut Vec<Bucket>, bits_per_level: u32, buffers: &'a mut Buffers) -> Self {
        let first_id = buckets.last().map_or(ROOT, |deepest| 1 << deepest.id.ilog2());
        let unreached = start_of_level(buckets, first_id);
        buffers.parents.extend_from_slice(&buckets[unreached..]);
        Self { buckets, buffers, bits_per_level, first_id, unreached, finished: 0 }
    }

    /// Moves up by one level. Every family of the level before must have been folded or kept.
    pub fn next_level(&mut self) -> Option<Level<'_>> {
        let Buffers { children, parents, kept } = &mut *self.buffers;
        kept[self.finished..].reverse();
        self.finished = kept.len();
        if self.first_id <= ROOT {
            return None;
        }

        // The parents of the level before are the children of this one.
        core::mem::swap(children, parents);
        parents.clear();
        self.first_id >>= self.bits_per_level;
        let unreached = &self.buckets[..self.unreached];
        self.unreached = start_of_level(unreached, self.first_id);
        Some(Level {
            bits_per_level: self.bits_per_level,
            children,
            old_parents: &unreached[self.unreached..],
            new_parents: parents,
            kept,
        })
    }

    /// Replaces the digest's buckets with the outcome, after the last level.
    pub fn write_back(self) {
        let Buffers { children, parents: root, kept } = self.buffers;
        children.clear();
        self.buckets.clear();
        self.buckets.append(root);
        self.buckets.extend(kept.drain(..).rev());
    }
}

/// Where the ids from `first_id` on begin. The search starts at the end, so it only passes over that level.
fn start_of_level(buckets: &[Bucket], first_id: u64) -> usize {
    buckets.iter().rposition(|bucket| bucket.id < first_id).map_or(0, |last_above| last_above + 1)
}

/// The families of one level, from left to right.
pub(super) struct Level<'a> {
    bits_per_level: u32,
    /// The buckets of this level that have not been tested yet.
    children: &'a [Bucket],
    /// The buckets of the level above that have not been passed yet.
    old_parents: &'a [Bucket],
    new_parents: &'a mut Vec<Bucket>,
    kept: &'a mut Vec<Bucket>,
}

impl<'a> Level<'a> {
    /// The next family that has a child with a count. It must be folded or kept before the next one is taken.
    pub fn next_family(&mut self) -> Option<Family<'a>> {
        let Some(first) = self.children.first() else {
            for &childless in core::mem::take(&mut self.old_parents) {
                self.new_parents.push(childless);
            }
            return None;
        };
        let parent_id = first.id >> self.bits_per_level;
        let (siblings, their_sum) = self.take_children_of(parent_id);
        let parent = self.take_parent(parent_id);
        Some(Family { parent, siblings, sum: their_sum + parent.count })
    }

    /// Gives the parent the counts of the whole family, and drops the siblings.
    pub fn fold(&mut self, family: Family) {
        self.new_parents.push(Bucket { id: family.parent.id, count: family.sum });
    }

    /// Leaves the family as it is.
    pub fn keep(&mut self, family: Family) {
        for &sibling in family.siblings {
            self.kept.push(sibling);
        }
        if family.parent.count > 0 {
            self.new_parents.push(family.parent);
        }
    }

    /// The children of `parent_id` and the sum of their counts. The next bucket must be one of them.
    fn take_children_of(&mut self, parent_id: u64) -> (&'a [Bucket], u32) {
        let mut taken = 1;
        let mut sum = self.children[0].count;
        while let Some(next) = self.children.get(taken)
            && next.id >> self.bits_per_level == parent_id
        {
            taken += 1;
            sum += next.count;
        }
        let (siblings, rest) = self.children.split_at(taken);
        self.children = rest;
        (siblings, sum)
    }

    /// The parent `id`, which may be empty. The parents to its left have no children, and stay as they are.
    fn take_parent(&mut self, id: u64) -> Bucket {
        while let Some((&next, rest)) = self.old_parents.split_first()
            && next.id <= id
        {
            self.old_parents = rest;
            if next.id == id {
                return next;
            }
            self.new_parents.push(next);
        }
        Bucket { id, count: 0 }
    }
}
