//! Buckets in pre-order: each comes before those below it, and the left ones before the right. A subtree is then one slice.

use super::bucket::Bucket;

/// Compares as the buckets' left ends do, whatever their levels.
fn left_end(id: u64) -> u64 {
    id << id.leading_zeros()
}

/// Buckets that are sorted by id, in pre-order. Each level is in that order already, so the levels are merged.
pub(crate) fn pre_order(buckets: &[Bucket]) -> Vec<Bucket> {
    let (mut ordered, mut length) = (buckets.to_vec(), 0);
    for level in buckets.chunk_by(|a, b| a.id ^ b.id < a.id) {
        let (mut higher, mut own) = (length, level.len());
        length += own;
        // From the back, so that nothing is overwritten before it has moved.
        while own > 0 && higher > 0 {
            let later = left_end(ordered[higher - 1].id) > left_end(level[own - 1].id);
            ordered[higher + own - 1] = *if later { &ordered[higher - 1] } else { &level[own - 1] };
            (higher, own) = (higher - usize::from(later), own - usize::from(!later));
        }
        ordered[..own].copy_from_slice(&level[..own]);
    }
    ordered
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
