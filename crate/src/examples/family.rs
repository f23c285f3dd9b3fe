//! One test of COMPRESS on its own, for a reader who picks the family.

use crate::Bucket;
use crate::digest::compress::Branching;
use crate::digest::{Step, Trace};

/// What COMPRESS decides about `parent` and the counts of its left and its right child. It runs on these three
/// buckets alone. There is no test if both children are empty.
pub(crate) fn test_family(parent: Bucket, [left, right]: [u32; 2], threshold: u32) -> Option<Step> {
    let mut family =
        vec![parent, Bucket { id: 2 * parent.id, count: left }, Bucket { id: 2 * parent.id + 1, count: right }];
    family.retain(|bucket| bucket.count > 0);
    let trace = Trace::record(family, threshold, Branching::Binary);
    trace.steps.into_iter().find(|step| step.parent.id == parent.id)
}
