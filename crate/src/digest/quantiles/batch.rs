//! Adding a batch of leaves to a tree without sorting them.
//!
//! The leaves are divided bit by bit, as in a quicksort. That stops wherever the path fold is sure to collapse the
//! subtree, and those leaves become one bucket. The fold's result is the same as with all the leaves.

use crate::digest::bucket::{Bucket, ROOT, bit_length, total_count};
use crate::digest::order::{id_order, left_of, pre_order, split_top};
use alloc::vec::Vec;

/// Buckets that stand for `leaves` in a union with `tree` that is then folded at the path `limit`. They are sorted by
/// id, as the tree is.
pub(super) fn place(tree: &[Bucket], leaves: &mut [Bucket], limit: u32) -> Vec<Bucket> {
    let mut placed = Vec::new();
    let batch = Batch { count: total_count(leaves), varying: varying_bits(leaves), leaves };
    batch.place(ROOT, &pre_order(tree), limit, &mut placed);
    id_order(&placed)
}

/// The new leaves below one bucket.
struct Batch<'a> {
    leaves: &'a mut [Bucket],
    /// The sum of their counts.
    count: u32,
    /// Their ids differ in no bits but these.
    varying: u64,
}

impl Batch<'_> {
    /// Adds to `placed` in pre-order. `old` is the tree's subtree at `id`, in pre-order, and `room` is what the buckets
    /// above it have left of the limit.
    fn place(self, id: u64, old: &[Bucket], room: u32, placed: &mut Vec<Bucket>) {
        let Some(first) = self.leaves.first() else { return };
        let height = id.leading_zeros();
        let collapses = self.count <= room && self.count + total_count(old) <= room;
        if collapses || height == 0 || self.leaves.len() == 1 {
            let covering = first.id >> bit_length(varying_bits(self.leaves));
            placed.push(Bucket { id: covering, count: self.count });
            return;
        }
        let (old_count, old_below) = split_top(id, old);
        let (old_left, old_right) = old_below.split_at(left_of(id, old_below));
        let room = room.saturating_sub(old_count);
        let (left, right) = self.split(1 << (height - 1));
        left.place(2 * id, old_left, room, placed);
        right.place(2 * id + 1, old_right, room, placed);
    }

    /// The leaves whose ids lack `bit`, and those that have it.
    fn split(self, bit: u64) -> (Self, Self) {
        let Self { leaves, count, mut varying } = self;
        let (middle, left_count) = if varying & bit != 0 {
            let (middle, left_count) = partition(leaves, bit);
            if middle == 0 || middle == leaves.len() {
                // That was wasted work, and the next bits may well be equal too.
                varying = varying_bits(leaves);
            }
            (middle, left_count)
        } else if leaves[0].id & bit == 0 {
            (leaves.len(), count)
        } else {
            (0, 0)
        };
        let (left, right) = leaves.split_at_mut(middle);
        (Self { leaves: left, count: left_count, varying }, Self { leaves: right, count: count - left_count, varying })
    }
}

/// Moves the leaves whose ids lack `bit` to the front. Gives how many they are, and the sum of their counts.
fn partition(leaves: &mut [Bucket], bit: u64) -> (usize, u32) {
    let (mut middle, mut count) = (0, 0);
    // The side is unpredictable, so the loop always swaps, and multiplies by 0 or 1 where it could branch.
    for at in 0..leaves.len() {
        let leaf = leaves[at];
        let is_left = leaf.id & bit == 0;
        leaves[at] = leaves[middle];
        leaves[middle] = leaf;
        middle += usize::from(is_left);
        count += u32::from(is_left) * leaf.count;
    }
    (middle, count)
}

/// The bits in which some of the ids differ.
fn varying_bits(leaves: &[Bucket]) -> u64 {
    leaves.iter().fold(0, |varying, leaf| varying | (leaf.id ^ leaves[0].id))
}
