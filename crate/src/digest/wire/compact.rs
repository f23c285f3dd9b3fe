//! The compact format: a walk down the value tree that says where it branches and what each bucket counts.
//!
//! Ids cost nothing, since the walk implies them. Shapes and counts go through a range coder, with weights
//! that start from what compressed digests tend to look like and adapt within the message.

use super::coder::{Coder, Damage};
use super::model::Model;
use super::walk::{Format, LEFT, LONE, OCCUPIED, RIGHT, SHAPE_SYMBOLS, Subtree, is_passed_through};
use super::weights::{COUNTS, SHAPES};
use super::{Codec, FieldKind};
use crate::digest::bucket::{ROOT, bit_length};
use crate::digest::{Bucket, ValueTree};

/// The counts below the ceiling are divided into at most this many equal classes.
const MAX_CLASSES: u64 = 8;
/// The ceiling itself is one more class, the class 0.
const CLASS_SYMBOLS: usize = MAX_CLASSES as usize + 1;

/// A leaf's count less one has from 0 to 32 bits.
const LENGTH_SYMBOLS: usize = 33;
/// Most leaves hold one reading, so the length 0 starts out far more likely than the others.
const LENGTH_WEIGHTS: [u16; LENGTH_SYMBOLS] = {
    let mut weights = [1; LENGTH_SYMBOLS];
    weights[0] = 64;
    weights
};

const SHAPE_MODELS: [Model<SHAPE_SYMBOLS>; SHAPES.len()] = Model::rows(SHAPES);
/// The row of `SHAPES` for a digest of leaves alone.
const ONLY_LEAVES: usize = SHAPES.len() - 1;
/// A bucket's nearness is this on the level where the last branch ended. It is less above, and one more below.
const AT_LAST_END: u32 = 3;

/// How full a bucket's parent is. Both tables of weights have a row for each of these.
#[derive(Clone, Copy)]
enum Fullness {
    Empty,
    /// Under half the ceiling.
    Light,
    Full,
}

impl Fullness {
    const KINDS: usize = 3;

    fn of(count: u64, ceiling: u64) -> Self {
        if count == 0 {
            Self::Empty
        } else if 2 * count < ceiling {
            Self::Light
        } else {
            Self::Full
        }
    }

    /// Its row among the rows of `group`.
    fn row_in(self, group: usize) -> usize {
        group * Self::KINDS + self as usize
    }
}

pub(super) struct Compact;

impl Format for Compact {
    fn walk<C: Coder>(codec: &Codec, mut coder: C, buckets: &[Bucket]) -> C {
        let inner_count = |bucket: &Bucket| if codec.tree.is_leaf(bucket.id) { 0 } else { bucket.count };
        let ceiling = buckets.iter().map(inner_count).max().unwrap_or(0).into();
        let longest = bit_length(codec.sensors.into());
        let length = coder.uniform(bit_length(ceiling).into(), u64::from(longest) + 1);
        let ceiling = number_of_length(&mut coder, ceiling, length);
        coder.end_field(FieldKind::Ceiling, None);

        let classes = Classes::below(ceiling);
        let mut walk = Walk {
            tree: codec.tree,
            coder,
            ceiling,
            shape_models: SHAPE_MODELS,
            class_models: COUNTS.map(|weights| Model::of(weights, classes.count as usize + 1)),
            length_model: Model::of(LENGTH_WEIGHTS, codec.count_bits().max(1) as usize + 1),
            classes,
            last_end: None,
            largest_count: 0,
        };
        walk.subtree(ROOT, buckets, 0, true);
        walk.coder.require(walk.largest_count == ceiling, Damage::Miswritten);
        walk.coder
    }
}

/// The classes of a count's shortfall, which is how far the count lies below the ceiling.
struct Classes {
    /// How many there are besides the class 0.
    count: u64,
    /// The shortfall of a count of 1.
    largest_shortfall: u64,
    /// The shortfall at which each class starts, and then the one at which the last class ends.
    starts: [u64; CLASS_SYMBOLS + 1],
}

impl Classes {
    fn below(ceiling: u64) -> Self {
        let largest_shortfall = ceiling.saturating_sub(1);
        let count = MAX_CLASSES.min(largest_shortfall);
        let mut starts = [0; CLASS_SYMBOLS + 1];
        starts[1] = 1;
        for class in 1..=count {
            starts[class as usize + 1] = 1 + class * largest_shortfall / count;
        }
        Self { count, largest_shortfall, starts }
    }

    fn of(&self, shortfall: u64) -> usize {
        (shortfall * self.count).div_ceil(self.largest_shortfall.max(1)).min(self.count) as usize
    }
}

struct Walk<C> {
    tree: ValueTree,
    coder: C,
    /// The largest count above the leaves, or 0 if there is none.
    ceiling: u64,
    classes: Classes,
    shape_models: [Model<SHAPE_SYMBOLS>; SHAPES.len()],
    class_models: [Model<CLASS_SYMBOLS>; COUNTS.len()],
    length_model: Model<LENGTH_SYMBOLS>,
    /// The level at which the last branch ended.
    last_end: Option<u32>,
    /// The largest count above the leaves so far.
    largest_count: u64,
}

impl<C: Coder> Walk<C> {
    /// Codes the buckets at and below `id`.
    fn subtree(&mut self, id: u64, buckets: &[Bucket], parent_count: u64, may_be_lone: bool) {
        if self.coder.has_stopped() {
            return;
        }
        if self.tree.is_leaf(id) {
            self.coder.require(may_be_lone, Damage::Miswritten);
            self.leaf_count(id, buckets.first().map_or(0, |leaf| leaf.count));
            return;
        }
        let Subtree { first, left, right, shape } = Subtree::of(self.tree, id, buckets);
        let level = id.ilog2();
        let parent = Fullness::of(parent_count, self.ceiling);
        let row = self.shape_row(level, parent);
        let shape = self.coder.symbol(shape, &mut self.shape_models[row]);
        if shape == LONE {
            self.coder.require(may_be_lone, Damage::Miswritten);
            let leaf = self.coder.leaf_below(self.tree, id, first.id);
            self.leaf_count(leaf, first.count);
            return;
        }
        self.coder.end_field(FieldKind::Shape, Some(id));

        let ends_branch = shape == OCCUPIED;
        if ends_branch {
            self.last_end = Some(level);
        }
        let mut count = 0;
        if shape & OCCUPIED != 0 {
            count = self.inner_count(id, first.count, parent.row_in(ends_branch.into()));
        }
        if shape & LEFT != 0 {
            self.subtree(2 * id, left, count, !is_passed_through(shape));
        }
        if shape & RIGHT != 0 {
            self.subtree(2 * id + 1, right, count, !is_passed_through(shape));
        }
    }

    /// The row of `SHAPES`. Branches tend to end near the level where the last one did, and sooner under a full parent.
    fn shape_row(&self, level: u32, parent: Fullness) -> usize {
        if self.ceiling == 0 {
            return ONLY_LEAVES;
        }
        let nearness = self.last_end.map_or(0, |end| (level + AT_LAST_END).saturating_sub(end).min(AT_LAST_END + 1));
        parent.row_in(nearness as usize)
    }

    /// A leaf's count has no ceiling. The count less one is sent, first its bit length and then its bits.
    fn leaf_count(&mut self, id: u64, count: u32) {
        let extra = u64::from(count).saturating_sub(1);
        let length = self.coder.symbol(bit_length(extra) as usize, &mut self.length_model);
        let count = 1 + number_of_length(&mut self.coder, extra, length as u64);
        self.coder.end_bucket(id, count);
    }

    /// Any other count is sent as its shortfall: first the class, by this `row` of `COUNTS`, then the place within it.
    fn inner_count(&mut self, id: u64, count: u32, row: usize) -> u64 {
        let shortfall = self.ceiling - u64::from(count);
        let class = self.coder.symbol(self.classes.of(shortfall), &mut self.class_models[row]);
        let (start, end) = (self.classes.starts[class], self.classes.starts[class + 1]);
        let shortfall = start + self.coder.uniform(shortfall.saturating_sub(start), end - start);
        let count = self.ceiling - shortfall;
        self.largest_count = self.largest_count.max(count);
        self.coder.end_bucket(id, count);
        count
    }
}

/// Codes a number whose bit length is known. Its leading 1 need not be sent.
fn number_of_length(coder: &mut impl Coder, value: u64, length: u64) -> u64 {
    if length == 0 {
        return 0;
    }
    let leading_one = 1 << (length - 1);
    leading_one + coder.uniform(value.saturating_sub(leading_one), leading_one)
}
