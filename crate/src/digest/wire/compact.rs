//! The compact format: a walk down the value tree that says where it branches and what each bucket counts.
//!
//! Ids cost nothing, since the walk implies them. Shapes and counts go through a range coder, with weights
//! that start from what compressed digests tend to look like and adapt within the message.

use super::range::{Coder, Model};
use super::walk::{Format, LEFT, LONE, OCCUPIED, RIGHT, Subtree};
use super::weights::{COUNTS, SHAPES};
use super::{Codec, FieldKind};
use crate::digest::{Bucket, ValueTree};

/// Counts are sorted into this many equal classes below the ceiling.
const CLASSES: u64 = 8;

const SHAPE_MODELS: [Model<8>; 16] = Model::rows(SHAPES);

struct Walk<C> {
    tree: ValueTree,
    coder: C,
    ceiling: u64,
    shapes: [Model<8>; 16],
    classes: [Model<{ CLASSES as usize + 1 }>; 6],
    /// The shortfall at which each class starts, and then one that ends the last.
    class_starts: [u64; CLASSES as usize + 2],
    lengths: Model<33>,
    /// The level at which the last branch ended.
    last_end: Option<u32>,
}

pub(super) struct Compact;

impl Format for Compact {
    fn walk<C: Coder>(codec: &Codec, coder: C, buckets: &[Bucket]) -> C {
        let mut lengths = [1; 33];
        lengths[0] = 64;
        let mut walk = Walk {
            tree: codec.tree,
            coder,
            ceiling: 0,
            shapes: SHAPE_MODELS,
            classes: [Model::of(COUNTS[0], 1); 6],
            class_starts: [0; CLASSES as usize + 2],
            lengths: Model::of(lengths, codec.count_bits().max(1) as usize + 1),
            last_end: None,
        };
        let inner = |bucket: &Bucket| u64::from(!codec.tree.is_leaf(bucket.id)) * u64::from(bucket.count);
        let ceiling = buckets.iter().map(inner).max().unwrap_or(0);
        let length = walk.coder.uniform(bit_length(ceiling), bit_length(codec.sensors.into()) + 1);
        walk.ceiling = walk.number(ceiling, length);
        walk.coder.note(FieldKind::Ceiling, None);
        if let Some(most) = walk.ceiling.checked_sub(1) {
            let classes = CLASSES.min(most);
            walk.classes = COUNTS.map(|weights| Model::of(weights, classes as usize + 1));
            (0..=classes)
                .for_each(|before| walk.class_starts[before as usize + 1] = 1 + before * most / classes.max(1));
        }
        walk.subtree(1, buckets, 0);
        walk.coder
    }
}

impl<C: Coder> Walk<C> {
    /// A number of a known bit length, whose leading 1 goes without saying.
    #[inline(always)]
    fn number(&mut self, value: u64, length: u64) -> u64 {
        let Some(lead) = length.checked_sub(1).map(|zeros| 1 << zeros) else { return 0 };
        lead + self.coder.uniform(value.saturating_sub(lead), lead)
    }

    /// Codes the buckets at and below `id`. `above` is the count of its parent.
    fn subtree(&mut self, id: u64, buckets: &[Bucket], above: u64) {
        if self.coder.overrun() {
            return;
        }
        if self.tree.is_leaf(id) {
            return self.leaf(id, buckets.first().map_or(0, |leaf| leaf.count));
        }
        let Subtree { first, left, right, shape } = Subtree::of(self.tree, id, buckets);

        // Branches tend to end near the level where the last one did, and sooner under a full parent.
        let level = id.ilog2();
        let nearness = self.last_end.map_or(0, |end| (level + 3).saturating_sub(end).min(4) as usize);
        let fullness = usize::from(above > 0) + usize::from(above > 0 && 2 * above >= self.ceiling);
        let context = if self.ceiling == 0 { 15 } else { 3 * nearness + fullness };
        let shape = self.coder.symbol(shape, &mut self.shapes[context]);
        if shape == LONE {
            let leaf = self.coder.leaf_below(self.tree, id, first.id);
            return self.leaf(leaf, first.count);
        }
        self.coder.note(FieldKind::Shape, Some(id));

        let ends = shape == OCCUPIED;
        let count =
            if shape & OCCUPIED == 0 { 0 } else { self.inner(id, first.count, 3 * usize::from(ends) + fullness) };
        if ends {
            self.last_end = Some(level);
        }
        if shape & LEFT != 0 {
            self.subtree(2 * id, left, count);
        }
        if shape & RIGHT != 0 {
            self.subtree(2 * id + 1, right, count);
        }
    }

    /// A leaf's count has no ceiling, and is mostly 1.
    #[inline(always)]
    fn leaf(&mut self, id: u64, count: u32) {
        let extra = u64::from(count).saturating_sub(1);
        let length = self.coder.symbol(bit_length(extra) as usize, &mut self.lengths);
        let count = 1 + self.number(extra, length as u64);
        self.keep(id, count);
    }

    /// Any other count is sent as its shortfall from the ceiling: first the class, then the place within it.
    /// Class 0 is the ceiling itself.
    fn inner(&mut self, id: u64, count: u32, context: usize) -> u64 {
        let (shortfall, most) = (self.ceiling - u64::from(count), self.ceiling.saturating_sub(1));
        let classes = CLASSES.min(most);
        let class = (shortfall * classes).div_ceil(most.max(1)).min(classes);
        let class = self.coder.symbol(class as usize, &mut self.classes[context]);
        let (start, end) = (self.class_starts[class], self.class_starts[class + 1].max(1));
        let within = self.coder.uniform(shortfall.saturating_sub(start), end - start);
        self.keep(id, self.ceiling - start - within)
    }

    fn keep(&mut self, id: u64, count: u64) -> u64 {
        self.coder.note(FieldKind::Count, Some(id));
        self.coder.found(Bucket { id, count: count as u32 });
        count
    }
}

fn bit_length(number: u64) -> u64 {
    (u64::BITS - number.leading_zeros()).into()
}
