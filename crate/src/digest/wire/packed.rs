//! The packed format, which is made for the path fold: n, and then how each bucket's readings divide.
//!
//! The walk always knows the weight of a bucket, which is what lies above, in and below it. The path fold ends a branch
//! wherever that is within its limit, so the shape costs next to nothing. And the two halves of a bucket tend to
//! hold about as much as each other, so their difference is cheaper than a count.

use super::range::{Coder, Model};
use super::walk::{Format, LEFT, LONE, OCCUPIED, RIGHT, Subtree};
use super::weights::{GAPS, OWN_COUNTS, PACKED_SHAPES};
use super::{Codec, FieldKind};
use crate::digest::{Bucket, ValueTree};

/// Where each class of numbers starts, in units that suit the number. The last class has no end.
const CLASS_STARTS: [u64; 12] = [0, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 64];
/// How uneven a fork is, for each class of its gap.
const UNEVENNESS: [usize; 12] = [0, 0, 0, 0, 1, 1, 2, 2, 3, 3, 3, 3];
const ONE_SIDED: usize = 3;
/// With no more choices than this, all count as equally likely.
const FEW: u64 = 4;

pub(super) struct Packed;

impl Format for Packed {
    fn walk<C: Coder>(codec: &Codec, mut coder: C, buckets: &[Bucket]) -> C {
        let n = 1 + coder.uniform(total(buckets).saturating_sub(1), codec.sensors.into());
        coder.note(FieldKind::Count, None);
        let (shapes, own_counts, gaps) = MODELS;
        let mut walk =
            Walk { tree: codec.tree, coder, shapes, own_counts, gaps, heaviest_end: 0, lightest_fork: u64::MAX };
        walk.subtree(1, buckets, Place { above: 0, sum: n, uneven: 0 });
        walk.coder
    }
}

type Models = ([Model<8>; PACKED_SHAPES.len()], [Model<12>; OWN_COUNTS.len()], [Model<12>; GAPS.len()]);
const MODELS: Models = (Model::rows(PACKED_SHAPES), Model::rows(OWN_COUNTS), Model::rows(GAPS));

struct Walk<C> {
    tree: ValueTree,
    coder: C,
    shapes: [Model<8>; PACKED_SHAPES.len()],
    own_counts: [Model<12>; OWN_COUNTS.len()],
    gaps: [Model<12>; GAPS.len()],
    /// The fold's limit is not sent. These two weights close in on it.
    heaviest_end: u64,
    lightest_fork: u64,
}

/// What is known of a bucket when the walk comes to it.
#[derive(Clone, Copy)]
struct Place {
    above: u64,
    /// The readings in and below it.
    sum: u64,
    /// How unevenly its parent divides.
    uneven: usize,
}

impl<C: Coder> Walk<C> {
    fn subtree(&mut self, id: u64, buckets: &[Bucket], Place { above, sum, uneven }: Place) {
        if self.coder.overrun() {
            return;
        }
        if self.tree.is_leaf(id) {
            return self.keep(id, sum);
        }
        let Subtree { first, left, right, shape } = Subtree::of(self.tree, id, buckets);
        let weight = above + sum;
        let context = self.shape_context(weight, sum);
        let shape = self.coder.symbol(shape, &mut self.shapes[context]);
        if shape == LONE {
            let leaf = self.coder.leaf_below(self.tree, id, first.id);
            return self.keep(leaf, sum);
        }
        self.coder.note(FieldKind::Shape, Some(id));
        if shape == OCCUPIED {
            self.heaviest_end = self.heaviest_end.max(weight);
            return self.keep(id, sum);
        }
        if shape != LEFT && shape != RIGHT {
            self.lightest_fork = self.lightest_fork.min(weight);
        }

        let sides = u64::from(shape & LEFT != 0) + u64::from(shape & RIGHT != 0);
        let own = if shape & OCCUPIED == 0 { 0 } else { self.own_count(id, first.count, sum, sides) };
        // Only a damaged message leaves too few readings for the sides.
        let below = sum.saturating_sub(own).max(sides);
        let (on_left, uneven) = match shape & !OCCUPIED {
            LEFT => (below, ONE_SIDED),
            RIGHT => (0, ONE_SIDED),
            _ => self.divide(id, total(left), below, uneven),
        };
        let above = above + own;
        if on_left > 0 {
            self.subtree(2 * id, left, Place { above, sum: on_left, uneven });
        }
        if on_left < below {
            self.subtree(2 * id + 1, right, Place { above, sum: below - on_left, uneven });
        }
    }

    /// The row of `PACKED_SHAPES`.
    #[inline(always)]
    fn shape_context(&self, weight: u64, sum: u64) -> usize {
        let fork = self.lightest_fork;
        match () {
            () if sum == 1 => 0,
            () if self.heaviest_end == 0 && sum < 8 => 1,
            () if self.heaviest_end == 0 => 2,
            () if weight < fork && weight <= self.heaviest_end => 3,
            () if weight < fork => 4,
            () if weight / 2 < fork => 5,
            () if weight / 4 < fork => 6,
            () => 7,
        }
    }

    /// The count of a bucket that has others below it.
    fn own_count(&mut self, id: u64, count: u32, sum: u64, sides: u64) -> u64 {
        let unit = sum.min(self.lightest_fork).div_ceil(32);
        let choices = sum.saturating_sub(sides).max(1);
        let context = usize::from(sum / 2 >= self.lightest_fork);
        let (less, _) =
            classed(&mut self.coder, u64::from(count).saturating_sub(1), choices, unit, &mut self.own_counts[context]);
        self.keep(id, less + 1);
        less + 1
    }

    /// How many of the readings `below` a bucket lie on its left, and how uneven that is.
    #[inline(always)]
    fn divide(&mut self, id: u64, on_left: u64, below: u64, uneven: usize) -> (u64, usize) {
        let half = below / 2;
        let gap = half.saturating_sub(on_left.min(below - on_left));
        // By chance alone, the gap would be about √below / 2.
        let unit = ((below as f64).sqrt() as u64 / 3).max(1);
        let (gap, class) = classed(&mut self.coder, gap, half, unit, &mut self.gaps[uneven]);
        let lesser = half - gap;
        let leans_left = 2 * lesser < below && self.coder.uniform((2 * on_left > below).into(), 2) == 1;
        self.coder.note(FieldKind::Count, Some(id));
        (if leans_left { below - lesser } else { lesser }, UNEVENNESS[class])
    }

    #[inline(always)]
    fn keep(&mut self, id: u64, count: u64) {
        self.coder.note(FieldKind::Count, Some(id));
        self.coder.found(Bucket { id, count: count as u32 });
    }
}

/// A number below `choices`, as its class and then its place within that. Gives the number and the class.
fn classed(coder: &mut impl Coder, value: u64, choices: u64, unit: u64, model: &mut Model<12>) -> (u64, usize) {
    if choices <= FEW {
        return (coder.uniform(value, choices), 0);
    }
    let class = CLASS_STARTS[1..].iter().filter(|&&start| start * unit <= value).count();
    let class = coder.symbol(class, model);
    let start = (CLASS_STARTS[class] * unit).min(choices - 1);
    let end = CLASS_STARTS.get(class + 1).map_or(choices, |next| (next * unit).min(choices));
    (start + coder.uniform(value.saturating_sub(start), end - start), class)
}

#[inline(always)]
fn total(buckets: &[Bucket]) -> u64 {
    buckets.iter().map(|bucket| u64::from(bucket.count)).sum()
}
