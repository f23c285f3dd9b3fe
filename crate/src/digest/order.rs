//! Buckets in pre-order: each comes before those below it, and the left ones come before the right ones.
//! A subtree is then one slice.

use super::bucket::{Bucket, bit_length};
use alloc::vec::Vec;

/// An id has at most this many bits, so a tree has at most this many levels.
const MAX_LEVELS: usize = u64::BITS as usize;

/// A key that orders buckets by the left ends of their ranges, whatever their levels.
fn left_end(id: u64) -> u64 {
    id << id.leading_zeros()
}

/// Buckets that are sorted by id, in pre-order.
pub(crate) fn pre_order(buckets: &[Bucket]) -> Vec<Bucket> {
    let mut ordered = buckets.to_vec();
    merge_levels(&mut ordered, &mut Vec::with_capacity(buckets.len()));
    ordered
}

/// Each level is in pre-order already, so this is a merge sort that splits between levels.
fn merge_levels(buckets: &mut [Bucket], spare: &mut Vec<Bucket>) {
    let Some(middle) = buckets.get(buckets.len() / 2) else { return };
    // The lower part starts at the middle bucket's level, unless that would leave the upper part empty.
    let split_level = middle.id.ilog2().max(buckets[0].id.ilog2() + 1);
    let split = buckets.partition_point(|bucket| bucket.id.ilog2() < split_level);
    if split == buckets.len() {
        return;
    }
    merge_levels(&mut buckets[..split], spare);
    merge_levels(&mut buckets[split..], spare);
    merge_parts(buckets, split, spare);
}

/// Merges the upper levels, which come before `split`, with the lower ones. Each part is in pre-order.
fn merge_parts(buckets: &mut [Bucket], split: usize, lower: &mut Vec<Bucket>) {
    lower.clear();
    lower.extend_from_slice(&buckets[split..]);
    let mut upper_end = split;
    let mut lower_end = lower.len();
    // This fills `buckets` from the back, so that nothing is overwritten before it has moved.
    while upper_end > 0 && lower_end > 0 {
        let (last_upper, last_lower) = (&buckets[upper_end - 1], &lower[lower_end - 1]);
        let upper_is_later = left_end(last_upper.id) > left_end(last_lower.id);
        let later = if upper_is_later { last_upper } else { last_lower };
        buckets[upper_end + lower_end - 1] = *later;
        upper_end -= usize::from(upper_is_later);
        lower_end -= usize::from(!upper_is_later);
    }
    buckets[..lower_end].copy_from_slice(&lower[..lower_end]);
}

/// Buckets that are in pre-order, sorted by id. Each level is sorted already, so this is a counting sort by level.
pub(crate) fn id_order(buckets: &[Bucket]) -> Vec<Bucket> {
    let level_of = |bucket: &Bucket| bucket.id.ilog2() as usize;
    let mut starts = [0; MAX_LEVELS + 1];
    for bucket in buckets {
        starts[level_of(bucket) + 1] += 1;
    }
    for level in 1..starts.len() {
        starts[level] += starts[level - 1];
    }
    let mut ordered = buckets.to_vec();
    for bucket in buckets {
        let place = &mut starts[level_of(bucket)];
        ordered[*place] = *bucket;
        *place += 1;
    }
    ordered
}

/// Splits the `subtree` of the bucket `id` into that bucket's own count, which may be 0, and the buckets below it.
pub(crate) fn split_top(id: u64, subtree: &[Bucket]) -> (u32, &[Bucket]) {
    match subtree {
        [top, below @ ..] if top.id == id => (top.count, below),
        _ => (0, subtree),
    }
}

/// How many of the buckets `below` the bucket `id` lie on its left side.
pub(crate) fn left_of(id: u64, below: &[Bucket]) -> usize {
    let middle = left_end(2 * id + 1);
    below.partition_point(|bucket| left_end(bucket.id) < middle)
}

/// The narrowest bucket that covers both `a` and `b`. Its id is the start that their ids have in common.
pub(crate) fn covering(a: u64, b: u64) -> u64 {
    let level = a.ilog2().min(b.ilog2());
    let on_that_level = |id: u64| id >> (id.ilog2() - level);
    let (a, b) = (on_that_level(a), on_that_level(b));
    a >> bit_length(a ^ b)
}
