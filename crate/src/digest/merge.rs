//! The first half of MERGE, the paper's Algorithm 2: the union. [`Digest::merge`](super::Digest::merge)
//! follows it with COMPRESS.

use super::bucket::Bucket;
use alloc::vec::Vec;

/// Adds the counts of equal buckets. Both inputs and the result are sorted by id.
pub(crate) fn union(a: &[Bucket], b: &[Bucket]) -> Vec<Bucket> {
    // The spare place is for a sensor's own reading.
    let mut united = Vec::with_capacity(a.len() + b.len() + 1);
    let (mut i, mut j) = (0, 0);
    // Which side comes next is unpredictable, so the loop multiplies by 0 or 1 where it could branch.
    while i < a.len() && j < b.len() {
        let id = a[i].id.min(b[j].id);
        let (in_a, in_b) = (a[i].id == id, b[j].id == id);
        let count = u32::from(in_a) * a[i].count + u32::from(in_b) * b[j].count;
        united.push(Bucket { id, count });
        i += usize::from(in_a);
        j += usize::from(in_b);
    }
    united.extend_from_slice(&a[i..]);
    united.extend_from_slice(&b[j..]);
    united
}

/// The union of all `parts`, which are used up. Uniting them in rounds keeps a sensor with very many
/// children from taking quadratic time.
pub(crate) fn union_of(parts: &mut [Vec<Bucket>]) -> Vec<Bucket> {
    match parts {
        [] => Vec::new(),
        [only] => core::mem::take(only),
        _ => {
            let (left, right) = parts.split_at_mut(parts.len() / 2);
            union(&union_of(left), &union_of(right))
        }
    }
}

/// Counts one more reading in bucket `id`.
pub(crate) fn add_one(buckets: &mut Vec<Bucket>, id: u64) {
    match buckets.binary_search_by_key(&id, |bucket| bucket.id) {
        Ok(at) => buckets[at].count += 1,
        Err(at) => buckets.insert(at, Bucket { id, count: 1 }),
    }
}
