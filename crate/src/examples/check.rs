//! Someone's own digest: whether it is valid, where it departs from ours, and the slip that would explain that.

use super::slips::{Slip, slips_that_give, with_ids_shifted};
use super::symptoms::slips_that_break;
use super::{Explanation, refuse_too_many};
use crate::digest::bucket::count_of;
use crate::digest::{ValueTree, Violations};
use crate::error::whole;
use crate::{Bucket, Digest, Exact, Result};
use std::collections::BTreeSet;

/// With more different readings, trying each slip on them would take seconds.
const MAX_RERUN_LEAVES: usize = 10_000;

/// The verdict on a digest.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Check {
    /// Whether it has both properties, and can stand for the readings if those are known. It need not be ours.
    pub valid: bool,
    /// The buckets that were checked: as given, but counted from 1 if their ids counted from 0.
    pub buckets: Vec<Bucket>,
    /// Their number of readings.
    pub n: u32,
    /// ⌊n/k⌋.
    pub threshold: u32,
    /// The buckets that break a property.
    pub violations: Violations,
    /// All that is wrong, bucket by bucket.
    pub faults: Vec<Explanation>,
    /// The slips that together would give exactly this digest, or else those that would give such faults.
    pub slips: Vec<Slip>,
    /// What COMPRESS makes of the readings, if those are known.
    pub ours: Option<Vec<Bucket>>,
    /// The buckets whose counts differ from ours.
    pub departures: Vec<u64>,
}

impl Check {
    /// Checks `given`, which may come in any order.
    pub fn of(given: &[Bucket], sigma: u64, k: u32, readings: Option<&[u64]>) -> Result<Self> {
        Self::judge(given, sigma, k, readings, true)
    }

    /// Ids that we worked out from ranges are no program's `own_ids`, and cannot count from 0.
    pub(super) fn judge(given: &[Bucket], sigma: u64, k: u32, readings: Option<&[u64]>, own_ids: bool) -> Result<Self> {
        refuse_too_many(given)?;
        let has_bucket_0 = given.iter().any(|bucket| bucket.id == 0 && bucket.count > 0);
        if has_bucket_0 {
            let last = 2 * ValueTree::new(sigma)?.sigma() - 2;
            given.iter().try_for_each(|bucket| whole("Counted from 0, an id", bucket.id as f64, 0, last).map(drop))?;
        }
        let mut digest = Digest::from_unordered(with_ids_shifted(given, has_bucket_0.into()), sigma, k)?;
        let leaves = readings.map(|values| Digest::leaves(values, sigma, k)).transpose()?;
        let exact = readings.map(Exact::of_values);
        let known = leaves.as_ref().zip(exact.as_ref());

        let (mut faults, mut slips) = diagnose(&digest, known, own_ids && !has_bucket_0);
        // The root is often empty, so ids can count from 0 though none of them is 0.
        let seems_from_zero = slips.contains(&Slip::IdsFromZero);
        if seems_from_zero {
            digest = Digest::from_unordered(with_ids_shifted(given, 1), sigma, k)?;
            (faults, slips) = diagnose(&digest, known, false);
        }
        if has_bucket_0 || seems_from_zero {
            let cause = if has_bucket_0 { "There is no bucket 0" } else { "These ids seem to count from 0" };
            let outcome = if faults.is_empty() { " With that correction, the digest is valid." } else { "" };
            let text = format!("{cause}, so each id was raised by one.{outcome}");
            faults.insert(0, Explanation { buckets: if has_bucket_0 { vec![1] } else { Vec::new() }, text });
            slips.insert(0, Slip::IdsFromZero);
        }
        let ours = leaves.map(|leaves| leaves.compress().buckets().to_vec());
        ours.as_deref().map(refuse_too_many).transpose()?;
        Ok(Self {
            valid: faults.is_empty(),
            buckets: digest.buckets().to_vec(),
            n: digest.n(),
            threshold: digest.threshold(),
            violations: digest.violations(digest.threshold()),
            faults,
            slips,
            departures: ours.as_ref().map_or(Vec::new(), |ours| differing_ids(ours, digest.buckets())),
            ours,
        })
    }
}

/// All that is wrong with `digest`, and the likely slips. The readings are `known` as leaves and as a sorted list.
fn diagnose(
    digest: &Digest,
    known: Option<(&Digest, &Exact)>,
    may_count_from_0: bool,
) -> (Vec<Explanation>, Vec<Slip>) {
    let violations = digest.violations(digest.threshold());
    let mut faults = known.map_or(Vec::new(), |(_, exact)| misplaced(digest, exact));
    let stands_for_readings = faults.is_empty();
    faults.extend(broken_properties(digest, &violations));
    if faults.is_empty() {
        return (faults, Vec::new());
    }
    let leaves = known.map(|(leaves, _)| leaves).filter(|leaves| leaves.buckets().len() <= MAX_RERUN_LEAVES);
    if let Some(slips) = leaves.and_then(|leaves| slips_that_give(digest, leaves, may_count_from_0)) {
        return (faults, slips);
    }
    // A merged digest is no run of COMPRESS on the readings, so only its symptoms are left to go by.
    let raised = Digest::from_buckets(with_ids_shifted(digest.buckets(), 1), digest.tree().sigma(), digest.k()).ok();
    let raised =
        raised.filter(|raised| may_count_from_0 && known.is_none_or(|(_, exact)| misplaced(raised, exact).is_empty()));
    let slips = if stands_for_readings {
        let raising_mends = raised.is_some_and(|raised| raised.violations(raised.threshold()).is_empty());
        slips_that_break(digest, &violations, raising_mends)
    } else if raised.is_some() {
        vec![Slip::IdsFromZero]
    } else {
        // Only the fault in the total is about no bucket.
        let only_lacks = |exact: &Exact| {
            (1..exact.n()).contains(&digest.n()) && misplaced(digest, exact).iter().all(|one| one.buckets.is_empty())
        };
        known.filter(|(_, exact)| only_lacks(exact)).map(|_| Slip::Overwrites).into_iter().collect()
    };
    (faults, slips)
}

/// One explanation for each heavy bucket, and one for each light family.
fn broken_properties(digest: &Digest, Violations { heavy, light }: &Violations) -> Vec<Explanation> {
    let (tree, t) = (digest.tree(), digest.threshold());
    let overfull = |&id: &u64| {
        let (name, count) = (tree.name(id), count_of(digest.buckets(), id));
        let text = format!("Bucket {id}, {name}, breaks property 1: it holds {count}, and ⌊n/k⌋ is only {t}.");
        Explanation { buckets: vec![id], text }
    };
    let unfolded = |ids: &[u64]| {
        let parent = ids[0] / 2;
        let (left, right) = (2 * parent, 2 * parent + 1);
        let sum = digest.family_count(ids[0]);
        let text = format!(
            "Buckets {left} and {right}, {} and {}, break property 2: with their parent they hold {sum}, \
             which is at most ⌊n/k⌋ = {t}. They should have folded into {}.",
            tree.name(left),
            tree.name(right),
            tree.name(parent)
        );
        Explanation { buckets: ids.to_vec(), text }
    };
    heavy.iter().map(overfull).chain(light.chunk_by(|a, b| a / 2 == b / 2).rev().map(unfolded)).collect()
}

/// The ids that have different counts in `a` and `b`, in ascending order.
fn differing_ids(a: &[Bucket], b: &[Bucket]) -> Vec<u64> {
    let ids: BTreeSet<u64> = a.iter().chain(b).map(|bucket| bucket.id).collect();
    ids.into_iter().filter(|&id| count_of(a, id) != count_of(b, id)).collect()
}

/// Ranges nest, so the readings can be shared out among the buckets exactly if the totals agree and no bucket, with
/// those below it, counts more than its range holds.
pub(super) fn misplaced(digest: &Digest, exact: &Exact) -> Vec<Explanation> {
    let tree = digest.tree();
    let mut faults = Vec::new();
    if digest.n() != exact.n() {
        let text = format!("The counts add up to {}, but there are {} readings.", digest.n(), exact.n());
        faults.push(Explanation { buckets: Vec::new(), text });
    }
    for &Bucket { id, .. } in digest.buckets().iter().rev().filter(|bucket| bucket.id > 1) {
        let (min, max) = tree.span(id);
        let counted = digest.count_in(min, max).low;
        let there = exact.range(min as f64, max as f64);
        if counted > there.into() {
            let name = tree.name(id);
            let who = if tree.is_leaf(id) { "counts" } else { "and those below it count" };
            let text =
                format!("Bucket {id}, {name}, {who} {counted}, but the readings have only {there} in that range.");
            faults.push(Explanation { buckets: vec![id], text });
        }
    }
    faults
}
