//! Someone's own digest: whether it is valid, where it departs from ours, and the slip that would explain that.

use super::slips::{Slip, slip_that_breaks, slips_that_give, with_ids_shifted};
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
    /// The buckets that were checked: as given, but counted from 1 if there was a bucket 0.
    pub buckets: Vec<Bucket>,
    /// Their number of readings.
    pub n: u32,
    /// ⌊n/k⌋.
    pub threshold: u32,
    /// The buckets that break a property.
    pub violations: Violations,
    /// All that is wrong, bucket by bucket.
    pub faults: Vec<Explanation>,
    /// The slips that together would give exactly this digest, or without readings these violations.
    pub slips: Vec<Slip>,
    /// What COMPRESS makes of the readings, if those are known.
    pub ours: Option<Vec<Bucket>>,
    /// The buckets whose counts differ from ours.
    pub departures: Vec<u64>,
}

impl Check {
    /// Checks `given`, which may come in any order.
    pub fn of(given: &[Bucket], sigma: u64, k: u32, readings: Option<&[u64]>) -> Result<Self> {
        refuse_too_many(given)?;
        let from_zero = given.iter().any(|bucket| bucket.id == 0 && bucket.count > 0);
        if from_zero {
            let last = 2 * ValueTree::new(sigma)?.sigma() - 2;
            given.iter().try_for_each(|bucket| whole("Counted from 0, an id", bucket.id as f64, 0, last).map(drop))?;
        }
        let digest = Digest::from_unordered(with_ids_shifted(given, from_zero.into()), sigma, k)?;
        let leaves = readings.map(|values| Digest::leaves(values, sigma, k)).transpose()?;
        let violations = digest.violations(digest.threshold());

        let mut faults = Vec::new();
        if from_zero {
            let text = "There is no bucket 0, so each id was raised by one.".into();
            faults.push(Explanation { buckets: vec![1], text });
        }
        if let Some(values) = readings {
            faults.extend(misplaced(&digest, &Exact::of_values(values)));
        }
        faults.extend(broken_properties(&digest, &violations));

        let mut slips =
            if faults.is_empty() { Vec::new() } else { likely_slips(&digest, leaves.as_ref(), &violations) };
        if from_zero && !slips.contains(&Slip::IdsFromZero) {
            slips.insert(0, Slip::IdsFromZero);
        }
        let ours = leaves.map(|leaves| leaves.compress().buckets().to_vec());
        ours.as_deref().map(refuse_too_many).transpose()?;
        Ok(Self {
            valid: faults.is_empty(),
            buckets: digest.buckets().to_vec(),
            n: digest.n(),
            threshold: digest.threshold(),
            violations,
            faults,
            slips,
            departures: ours.as_ref().map_or(Vec::new(), |ours| differing_ids(ours, digest.buckets())),
            ours,
        })
    }
}

fn likely_slips(digest: &Digest, leaves: Option<&Digest>, violations: &Violations) -> Vec<Slip> {
    match leaves {
        Some(leaves) if leaves.buckets().len() <= MAX_RERUN_LEAVES => {
            slips_that_give(digest, leaves).unwrap_or_default()
        }
        _ => slip_that_breaks(digest, violations).into_iter().collect(),
    }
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
fn misplaced(digest: &Digest, exact: &Exact) -> Vec<Explanation> {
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
