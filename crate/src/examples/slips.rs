//! The common mistakes in a program that builds a q-digest, and which of them would explain a result.

use crate::digest::Trace;
use crate::digest::compress::Branching;
use crate::{Bucket, Digest};

/// A mistake.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Slip {
    /// The root is bucket 0.
    IdsFromZero,
    /// The leaf of x is σ + x.
    ValuesFromZero,
    /// A family folds on `<`.
    Less,
    /// The threshold is ⌈n/k⌉.
    RoundedUp,
    /// The leaves are never tested.
    SkipsLeaves,
    /// The root's children are never tested.
    SkipsRoot,
    /// The passes stop at a level between those.
    SkipsLevel,
    /// COMPRESS makes a single pass after a union.
    OnePass,
    /// MERGE ends with the union, or compresses it with the n of only one of its digests.
    SkipsCompress,
    /// The test of a family leaves out the parent's count.
    IgnoresParent,
    /// A count replaces another, where the two should be added.
    Overwrites,
}

impl Slip {
    /// What went wrong, and how to mend it.
    pub fn advice(self) -> &'static str {
        match self {
            Self::IdsFromZero => {
                "The ids seem to count from 0. The root is 1, and the children of i are 2i and 2i + 1."
            }
            Self::ValuesFromZero => "Every reading seems to be one too high. The leaf of x is σ + x − 1.",
            Self::Less => {
                "The program seems to test with “<”, but it needs “≤”. Dots that fill the slots exactly must fold too. \
                 The paper has the same mistake."
            }
            Self::RoundedUp => "The threshold seems to be rounded up. It is ⌊n/k⌋.",
            Self::SkipsLeaves => "The level of the leaves seems to be skipped. COMPRESS starts there.",
            Self::SkipsRoot => "The last level seems to be skipped. The root’s children are tested too.",
            Self::SkipsLevel => "A level seems to be skipped. COMPRESS goes from the leaves up to the root’s children.",
            Self::OnePass => {
                "COMPRESS seems to make a single pass. After a MERGE, a parent can fold upward, and then its children \
                 fit too. Repeat the passes until nothing folds."
            }
            Self::SkipsCompress => {
                "COMPRESS seems to be missing, or its threshold is too small. A MERGE adds the counts, and then runs \
                 COMPRESS with the n of all its digests together."
            }
            Self::IgnoresParent => {
                "The test seems to leave out the parent’s own count, which after a MERGE may not be 0. Add up both \
                 children and their parent."
            }
            Self::Overwrites => {
                "Some counts seem to be lost. A MERGE adds the counts of equal buckets, and a fold adds to the \
                 parent’s count. Neither replaces a count."
            }
        }
    }
}

pub(super) fn with_ids_shifted(buckets: &[Bucket], by: i64) -> Vec<Bucket> {
    buckets.iter().map(|&Bucket { id, count }| Bucket { id: id.saturating_add_signed(by), count }).collect()
}

/// The fewest slips with which COMPRESS makes `digest` of `leaves`. A skipped level stops all that is above it, so each
/// faulty run is the start of a true run at some threshold.
pub(super) fn slips_that_give(digest: &Digest, leaves: &Digest, may_count_from_0: bool) -> Option<Vec<Slip>> {
    // Each list has the right way first, and then each wrong way with its slip.
    let mut value_shifts = vec![(0, None)];
    let last_leaf = 2 * leaves.tree().sigma() - 1;
    if leaves.buckets().last()?.id < last_leaf {
        value_shifts.push((1, Some(Slip::ValuesFromZero)));
    }
    let thresholds = [
        (leaves.threshold(), None),
        (leaves.threshold().saturating_sub(1), Some(Slip::Less)),
        (leaves.n().div_ceil(leaves.k()), Some(Slip::RoundedUp)),
    ];
    let height = leaves.tree().height();
    let mut stops = vec![(0, None), (height, Some(Slip::SkipsLeaves))];
    stops.extend((1..height).map(|level| (level, Some(if level == 1 { Slip::SkipsRoot } else { Slip::SkipsLevel }))));
    let mut id_shifts = vec![(0, None)];
    if may_count_from_0 {
        id_shifts.push((-1, Some(Slip::IdsFromZero)));
    }

    let mut explanations: Vec<Vec<Slip>> = Vec::new();
    for (value_shift, value_slip) in value_shifts {
        for (threshold, threshold_slip) in thresholds {
            let trace = Trace::record(with_ids_shifted(leaves.buckets(), value_shift), threshold, Branching::Binary);
            for &(level, level_slip) in &stops {
                let result = stopped_at(&trace, level);
                for &(id_shift, id_slip) in &id_shifts {
                    if with_ids_shifted(&result, id_shift) == digest.buckets() {
                        explanations
                            .push([id_slip, value_slip, threshold_slip, level_slip].into_iter().flatten().collect());
                    }
                }
            }
        }
    }
    // Among equally short ones `<` wins, since a sum is seldom exactly the threshold by chance.
    explanations.into_iter().min_by_key(|slips| (slips.len(), !slips.contains(&Slip::Less)))
}

/// The buckets of a run from leaves whose first pass stops short of the siblings on `level`. At level 0, the run
/// is complete.
fn stopped_at(trace: &Trace, level: u32) -> Vec<Bucket> {
    let tests = || trace.steps.iter().filter(|step| step.pass == 1);
    let kept = tests().filter(|step| step.level > level && !step.folds || step.level == level);
    let root = trace.after.iter().filter(|bucket| bucket.id == 1 && level == 0);
    let mut buckets: Vec<Bucket> = kept.flat_map(|step| &step.siblings).chain(root).copied().collect();
    buckets.retain(|bucket| bucket.count > 0);
    buckets.sort_by_key(|bucket| bucket.id);
    buckets
}
