//! The packed format, which is made for the path fold: n, and then how each bucket's readings divide.
//!
//! The walk always knows the *weight* of a bucket, which is what lies above, in and below it. The path fold ends a
//! branch wherever that is within its limit, so the shape costs very little. And the two sides of a bucket tend to
//! hold about as much as each other, so their difference is cheaper to send than a count.

use super::coder::{Coder, Damage};
use super::model::Model;
use super::walk::{Format, LEFT, LONE, OCCUPIED, RIGHT, SHAPE_SYMBOLS, Subtree, is_passed_through};
use super::weights::{GAPS, OWN_COUNTS, PACKED_SHAPES};
use super::{Codec, FieldKind};
use crate::digest::bucket::{ROOT, total_count};
use crate::digest::{Bucket, ValueTree};

const CLASSES: usize = 12;
/// Where each class of numbers starts, in units that suit the number. The last class has no end.
const CLASS_STARTS: [u64; CLASSES] = [0, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 64];
/// A number with no more choices than this gets no class, and all choices count as equally likely.
const FEW_CHOICES: u64 = 4;

/// How unevenly a bucket divides, for each class of its gap. This is its children's row of `GAPS`.
const UNEVENNESS: [usize; CLASSES] = [0, 0, 0, 0, 1, 1, 2, 2, 3, 3, 3, 3];
/// The unevenness of a bucket with readings on one side only.
const ONE_SIDED: usize = 3;

/// A bucket's own count is measured in this many parts of its subtree or of the lightest fork, whichever is less.
const OWN_COUNT_PARTS: u64 = 32;
/// The gap of m readings is measured in this many parts of √m. By chance alone, it would be about √m / 2.
const GAP_PARTS: u64 = 3;
/// Until a branch has ended, a subtree with fewer readings than this has a row of shapes of its own.
const FEW_READINGS: u64 = 8;

const SHAPE_MODELS: [Model<SHAPE_SYMBOLS>; PACKED_SHAPES.len()] = Model::rows(PACKED_SHAPES);
const OWN_COUNT_MODELS: [Model<CLASSES>; OWN_COUNTS.len()] = Model::rows(OWN_COUNTS);
const GAP_MODELS: [Model<CLASSES>; GAPS.len()] = Model::rows(GAPS);

/// What is known before a bucket's shape is coded, in the order of the rows of `PACKED_SHAPES`.
enum ShapeRow {
    OneReading,
    FewReadingsBeforeAnyEnd,
    BeforeAnyEnd,
    /// A branch at least this heavy has ended, so this one is likely to end too.
    WithinHeaviestEnd,
    UnderLightestFork,
    UnderTwiceLightestFork,
    UnderFourTimesLightestFork,
    Heavier,
}

pub(super) struct Packed;

impl Format for Packed {
    fn walk<C: Coder>(codec: &Codec, mut coder: C, buckets: &[Bucket]) -> C {
        let n = 1 + coder.uniform(total_count(buckets).saturating_sub(1).into(), codec.sensors.into());
        coder.end_field(FieldKind::Count, None);
        let mut walk = Walk {
            tree: codec.tree,
            coder,
            shape_models: SHAPE_MODELS,
            own_count_models: OWN_COUNT_MODELS,
            gap_models: GAP_MODELS,
            heaviest_end: 0,
            lightest_fork: u64::MAX,
        };
        walk.subtree(ROOT, buckets, Known { above: 0, sum: n, parent_unevenness: 0, may_be_lone: true });
        walk.coder
    }
}

/// The fold's limit is not sent. It tends to lie between `heaviest_end` and `lightest_fork`, which close in on it.
struct Walk<C> {
    tree: ValueTree,
    coder: C,
    shape_models: [Model<SHAPE_SYMBOLS>; PACKED_SHAPES.len()],
    own_count_models: [Model<CLASSES>; OWN_COUNTS.len()],
    gap_models: [Model<CLASSES>; GAPS.len()],
    /// The largest weight so far of a bucket that ends a branch.
    heaviest_end: u64,
    /// The least weight so far of a *fork*: a bucket that has others below it, and is not just passed through.
    lightest_fork: u64,
}

/// What is known of a bucket when the walk comes to it.
#[derive(Clone, Copy)]
struct Known {
    /// The readings in the buckets above it.
    above: u64,
    /// The readings in and below it.
    sum: u64,
    parent_unevenness: usize,
    may_be_lone: bool,
}

impl<C: Coder> Walk<C> {
    /// Codes the buckets at and below `id`.
    fn subtree(&mut self, id: u64, buckets: &[Bucket], Known { above, sum, parent_unevenness, may_be_lone }: Known) {
        if self.coder.has_stopped() {
            return;
        }
        if self.tree.is_leaf(id) {
            self.coder.require(may_be_lone, Damage::Miswritten);
            self.coder.end_bucket(id, sum);
            return;
        }
        let Subtree { first, left, right, shape } = Subtree::of(self.tree, id, buckets);
        let weight = above + sum;
        let row = self.shape_row(weight, sum) as usize;
        let shape = self.coder.symbol(shape, &mut self.shape_models[row]);
        if shape == LONE {
            self.coder.require(may_be_lone, Damage::Miswritten);
            let leaf = self.coder.leaf_below(self.tree, id, first.id);
            self.coder.end_bucket(leaf, sum);
            return;
        }
        self.coder.end_field(FieldKind::Shape, Some(id));
        if shape == OCCUPIED {
            self.heaviest_end = self.heaviest_end.max(weight);
            self.coder.end_bucket(id, sum);
            return;
        }
        let passed_through = is_passed_through(shape);
        if !passed_through {
            self.lightest_fork = self.lightest_fork.min(weight);
        }

        let sides = u64::from(shape & LEFT != 0) + u64::from(shape & RIGHT != 0);
        let own = if shape & OCCUPIED == 0 { 0 } else { self.own_count(id, first.count, sum, sides) };
        // Each side has a reading at least.
        self.coder.require(own + sides <= sum, Damage::Overdrawn);
        let below = sum.saturating_sub(own).max(sides);
        let (on_left, unevenness) = match shape & (LEFT | RIGHT) {
            LEFT => (below, ONE_SIDED),
            RIGHT => (0, ONE_SIDED),
            _ => self.divide(id, total_count(left).into(), below, parent_unevenness),
        };
        let side = |sum| Known { above: above + own, sum, parent_unevenness: unevenness, may_be_lone: !passed_through };
        if on_left > 0 {
            self.subtree(2 * id, left, side(on_left));
        }
        if on_left < below {
            self.subtree(2 * id + 1, right, side(below - on_left));
        }
    }

    fn shape_row(&self, weight: u64, sum: u64) -> ShapeRow {
        if sum == 1 {
            ShapeRow::OneReading
        } else if self.heaviest_end == 0 {
            if sum < FEW_READINGS { ShapeRow::FewReadingsBeforeAnyEnd } else { ShapeRow::BeforeAnyEnd }
        } else if weight < self.lightest_fork {
            if weight <= self.heaviest_end { ShapeRow::WithinHeaviestEnd } else { ShapeRow::UnderLightestFork }
        } else if weight / 2 < self.lightest_fork {
            ShapeRow::UnderTwiceLightestFork
        } else if weight / 4 < self.lightest_fork {
            ShapeRow::UnderFourTimesLightestFork
        } else {
            ShapeRow::Heavier
        }
    }

    /// Codes the count of a bucket that has others below it, on so many `sides`.
    fn own_count(&mut self, id: u64, count: u32, sum: u64, sides: u64) -> u64 {
        let unit = sum.min(self.lightest_fork).div_ceil(OWN_COUNT_PARTS);
        let choices = sum.saturating_sub(sides).max(1);
        let is_large = sum / 2 >= self.lightest_fork;
        let model = &mut self.own_count_models[usize::from(is_large)];
        let (extra, _) = by_class(&mut self.coder, count.saturating_sub(1).into(), choices, unit, model);
        let count = 1 + extra;
        self.coder.end_bucket(id, count);
        count
    }

    /// Codes how many of the readings `below` a bucket lie on its left. Gives that number and the unevenness.
    ///
    /// It sends the *gap*, which is how far the smaller side falls short of half, and then which side is the larger.
    fn divide(&mut self, id: u64, on_left: u64, below: u64, parent_unevenness: usize) -> (u64, usize) {
        let half = below / 2;
        let gap = half.saturating_sub(on_left.min(below - on_left));
        let unit = (below.isqrt() / GAP_PARTS).max(1);
        let (gap, class) = by_class(&mut self.coder, gap, half, unit, &mut self.gap_models[parent_unevenness]);
        let smaller = half - gap;
        let larger = below - smaller;
        let left_is_larger = smaller < larger && self.coder.uniform((2 * on_left > below).into(), 2) == 1;
        self.coder.end_field(FieldKind::Count, Some(id));
        (if left_is_larger { larger } else { smaller }, UNEVENNESS[class])
    }
}

/// Codes a number below `choices`, as its class and then its place within that. Gives the number and the class.
fn by_class(coder: &mut impl Coder, value: u64, choices: u64, unit: u64, model: &mut Model<CLASSES>) -> (u64, usize) {
    if choices <= FEW_CHOICES {
        return (coder.uniform(value, choices), 0);
    }
    let class = CLASS_STARTS[1..].iter().filter(|&&start| start * unit <= value).count();
    let class = coder.symbol(class, model);
    coder.require(CLASS_STARTS[class] * unit < choices, Damage::Miswritten);
    let start = (CLASS_STARTS[class] * unit).min(choices - 1);
    let end = CLASS_STARTS.get(class + 1).map_or(choices, |next| (next * unit).min(choices));
    (start + coder.uniform(value.saturating_sub(start), end - start), class)
}
