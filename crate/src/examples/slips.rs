//! The common mistakes in a program that builds a q-digest, and which of them would explain a result.

use crate::digest::compress::Branching;
use crate::digest::{Trace, Violations};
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
                "Your fold test seems to be “<”, as the paper prints it. A family that sums to exactly ⌊n/k⌋ folds too."
            }
            Self::RoundedUp => "The threshold seems to be rounded up. It is ⌊n/k⌋.",
            Self::SkipsLeaves => "The level of the leaves seems to be skipped. COMPRESS starts there.",
            Self::SkipsRoot => "The last level seems to be skipped. The root’s children are tested too.",
            Self::SkipsLevel => "A level seems to be skipped. COMPRESS goes from the leaves up to the root’s children.",
        }
    }
}

pub(super) fn shifted(buckets: &[Bucket], by: i64) -> Vec<Bucket> {
    buckets.iter().map(|&Bucket { id, count }| Bucket { id: id.saturating_add_signed(by), count }).collect()
}

/// The fewest slips with which COMPRESS makes `digest` of `leaves`. A skipped level stops all that is above it, so each
/// faulty run is the start of a true run at some threshold.
pub(super) fn slips_that_give(digest: &Digest, leaves: &Digest) -> Option<Vec<Slip>> {
    let (t, height) = (leaves.threshold(), leaves.tree().height());
    let thresholds =
        [(t, None), (t.saturating_sub(1), Some(Slip::Less)), (leaves.n().div_ceil(leaves.k()), Some(Slip::RoundedUp))];
    let raised = leaves.buckets().last()?.id + 1 < 2 * leaves.tree().sigma();
    let mut found: Option<Vec<Slip>> = None;
    for values in 0..=i64::from(raised) {
        for (threshold, test) in thresholds {
            let trace = Trace::record(shifted(leaves.buckets(), values), threshold, Branching::Binary);
            for skipped in [0, height].into_iter().chain(1..height) {
                let result = stopped_at(&trace, skipped);
                let level = match skipped {
                    0 => None,
                    _ if skipped == height => Some(Slip::SkipsLeaves),
                    1 => Some(Slip::SkipsRoot),
                    _ => Some(Slip::SkipsLevel),
                };
                for ids in [0, -1].into_iter().filter(|&by| shifted(&result, by) == digest.buckets()) {
                    let shifts = [(ids < 0).then_some(Slip::IdsFromZero), (values > 0).then_some(Slip::ValuesFromZero)];
                    let slips: Vec<Slip> = shifts.into_iter().chain([test, level]).flatten().collect();
                    // Of equally short ones, a sum that is exactly the threshold is the less likely chance.
                    let doubt = |slips: &[Slip]| 2 * slips.len() - usize::from(slips.contains(&Slip::Less));
                    if found.as_ref().is_none_or(|found| doubt(&slips) < doubt(found)) {
                        found = Some(slips);
                    }
                }
            }
        }
    }
    found
}

/// The buckets of a run from leaves whose first pass stops short of the siblings on `level`.
fn stopped_at(trace: &Trace, level: u32) -> Vec<Bucket> {
    let tests = || trace.steps.iter().filter(|step| step.pass == 1);
    let kept = tests().filter(|step| step.level > level && !step.folds || step.level == level);
    let root = trace.after.iter().filter(|bucket| bucket.id == 1 && level == 0);
    let mut buckets: Vec<Bucket> = kept.flat_map(|step| &step.siblings).chain(root).copied().collect();
    buckets.retain(|bucket| bucket.count > 0);
    buckets.sort_by_key(|bucket| bucket.id);
    buckets
}

/// Without readings, a slip shows only in which buckets break a property.
pub(super) fn slips_that_break(digest: &Digest, Violations { heavy, light }: &Violations) -> Vec<Slip> {
    let (t, tree) = (digest.threshold(), digest.tree());
    let all_light =
        |test: &dyn Fn(u64) -> bool| heavy.is_empty() && !light.is_empty() && light.iter().all(|&id| test(id));
    let rounded = digest.n().div_ceil(digest.k());
    let raised = Digest::from_buckets(shifted(digest.buckets(), 1), tree.sigma(), digest.k());
    let broken = !heavy.is_empty() || !light.is_empty();
    let signs = [
        (all_light(&|id| digest.family_count(id) == t), Slip::Less),
        (all_light(&|_| tree.is_leaf(digest.buckets()[0].id)), Slip::SkipsLeaves),
        (all_light(&|id| id < 4), Slip::SkipsRoot),
        (broken && raised.is_ok_and(|raised| raised.violations(t).is_empty()), Slip::IdsFromZero),
        (broken && digest.violations(rounded).is_empty(), Slip::RoundedUp),
    ];
    signs.into_iter().filter(|sign| sign.0).map(|sign| sign.1).take(1).collect()
}
