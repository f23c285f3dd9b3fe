//! Buckets in pre-order: each comes before those below it, and the left ones before the right. A subtree is then one slice.

use super::bucket::Bucket;

/// Compares as the buckets' left ends do, whatever their levels.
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
fn merge_levels(buckets: &mut [Bucket], lower: &mut Vec<Bucket>) {
    let Some(level) = buckets.get(buckets.len() / 2).map(|middle| middle.id.ilog2()) else { return };
    let deeper = level.max(buckets[0].id.ilog2() + 1);
    let mut higher = buckets.partition_point(|bucket| bucket.id >> deeper == 0);
    if higher == buckets.len() {
        return;
    }
    merge_levels(&mut buckets[..higher], lower);
    merge_levels(&mut buckets[higher..], lower);
    lower.clear();
    lower.extend_from_slice(&buckets[higher..]);
    // From the back, so that nothing is overwritten before it has moved.
    let mut own = lower.len();
    while own > 0 && higher > 0 {
        let later = left_end(buckets[higher - 1].id) > left_end(lower[own - 1].id);
        buckets[higher + own - 1] = *if later { &buckets[higher - 1] } else { &lower[own - 1] };
        (higher, own) = (higher - usize::from(later), own - usize::from(!later));
    }
    buckets[..own].copy_from_slice(&lower[..own]);
}

/// Buckets that are in pre-order, sorted by id.
pub(crate) fn id_order(buckets: &[Bucket]) -> Vec<Bucket> {
    let mut starts = [0; 65];
    buckets.iter().for_each(|bucket| starts[bucket.id.ilog2() as usize + 1] += 1);
    (1..starts.len()).for_each(|level| starts[level] += starts[level - 1]);
    let mut ordered = buckets.to_vec();
    for &bucket in buckets {
        let next = &mut starts[bucket.id.ilog2() as usize];
        ordered[*next] = bucket;
        *next += 1;
    }
    ordered
}

/// How many of the buckets `below` the bucket `id` lie on its left side.
#[inline(always)]
pub(crate) fn left_of(id: u64, below: &[Bucket]) -> usize {
    let middle = left_end(2 * id + 1);
    below.partition_point(|bucket| left_end(bucket.id) < middle)
}

/// The narrowest bucket that covers both.
pub(crate) fn covering(a: u64, b: u64) -> u64 {
    let level = a.ilog2().min(b.ilog2());
    let (a, b) = (a >> (a.ilog2() - level), b >> (b.ilog2() - level));
    a >> (u64::BITS - (a ^ b).leading_zeros())
}
