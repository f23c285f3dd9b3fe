//! Someone's own digest: whether it is valid, where it departs from ours, and the slip that would explain that.

use super::slips::{Slip, shifted, slips_that_break, slips_that_give};
use super::{Explanation, refuse_too_many};
use crate::digest::bucket::count_of;
use crate::digest::merge::union;
use crate::digest::{ValueTree, Violations};
use crate::error::whole;
use crate::{Bucket, Digest, Exact, Result};

/// With more different readings, trying each slip on them would take seconds.
const MOST_RERUN: usize = 10_000;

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
        let digest = Digest::from_unordered(shifted(given, from_zero.into()), sigma, k)?;
        let leaves = readings.map(|values| Digest::leaves(values, sigma, k)).transpose()?;
        let violations = digest.violations(digest.threshold());

        let mut faults = Vec::new();
        if from_zero {
            faults.push(Explanation {
                buckets: vec![1],
                text: "There is no bucket 0, so each id was raised by one.".into(),
            });
        }
        faults.extend(readings.map(|values| misplaced(&digest, &Exact::of_values(values))).unwrap_or_default());
        faults.extend(breaches(&digest, &violations));

        let mut slips = match &leaves {
            _ if faults.is_empty() => Vec::new(),
            Some(leaves) if leaves.buckets().len() <= MOST_RERUN => {
                slips_that_give(&digest, leaves).unwrap_or_default()
            }
            _ => slips_that_break(&digest, &violations),
        };
        if from_zero && !slips.contains(&Slip::IdsFromZero) {
            slips.insert(0, Slip::IdsFromZero);
        }
        let ours = leaves.map(|leaves| leaves.compress().buckets().to_vec());
        ours.as_deref().map(refuse_too_many).transpose()?;
        let departures = ours.as_ref().map_or(Vec::new(), |ours| {
            let ids = union_ids(ours, digest.buckets());
            ids.filter(|&id| count_of(ours, id) != count_of(digest.buckets(), id)).collect()
        });
        let (buckets, n, threshold) = (digest.buckets().to_vec(), digest.n(), digest.threshold());
        Ok(Self { valid: faults.is_empty(), buckets, n, threshold, violations, faults, slips, ours, departures })
    }
}

/// One explanation for each heavy bucket, and one for each light family.
fn breaches(digest: &Digest, Violations { heavy, light }: &Violations) -> Vec<Explanation> {
    let (tree, t) = (digest.tree(), digest.threshold());
    let overfull = |&id: &u64| {
        let (name, count) = (tree.name(id), count_of(digest.buckets(), id));
        let text = format!("Bucket {id}, {name}, breaks property 1: it holds {count}, and ⌊n/k⌋ is only {t}.");
        Explanation { buckets: vec![id], text }
    };
    let unfolded = |ids: &[u64]| {
        let (left, sum, parent) = (ids[0] & !1, digest.family_count(ids[0]), tree.name(ids[0] / 2));
        let text = format!(
            "Buckets {left} and {}, {} and {}, break property 2: with their parent they hold {sum}, which is at most ⌊n/k⌋ = {t}. \
             They should have folded into {parent}.",
            left + 1,
            tree.name(left),
            tree.name(left + 1)
        );
        Explanation { buckets: ids.to_vec(), text }
    };
    heavy.iter().map(overfull).chain(light.chunk_by(|a, b| a / 2 == b / 2).rev().map(unfolded)).collect()
}

fn union_ids(a: &[Bucket], b: &[Bucket]) -> impl Iterator<Item = u64> {
    let marks =
        |buckets: &[Bucket]| buckets.iter().map(|bucket| Bucket { id: bucket.id, count: 1 }).collect::<Vec<_>>();
    union(&marks(a), &marks(b)).into_iter().map(|bucket| bucket.id)
}

/// Ranges nest, so the readings can be shared out among the buckets exactly if the totals agree and no bucket, with
/// those below it, counts more than its range holds.
fn misplaced(digest: &Digest, exact: &Exact) -> Vec<Explanation> {
    let (tree, mut faults) = (digest.tree(), Vec::<Explanation>::new());
    if digest.n() != exact.n() {
        let text = format!("The counts add up to {}, but there are {} readings.", digest.n(), exact.n());
        faults.push(Explanation { buckets: Vec::new(), text });
    }
    for &Bucket { id, .. } in digest.buckets().iter().rev().filter(|bucket| bucket.id > 1) {
        let (min, max) = tree.span(id);
        let (counted, there) = (digest.count_in(min, max).low, exact.range(min as f64, max as f64));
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
