//! The paper's misleading passages: the rule as printed, run beside the corrected one.

use super::{Part, listed, refuse_too_many};
use crate::digest::bucket::count_of;
use crate::digest::compress::{Branching, Compressor};
use crate::digest::query::share_of;
use crate::error::whole;
use crate::{Answer, Bucket, Digest, Exact, Result};
use serde::{Deserialize, Deserializer};

/// A passage, with the argument of its query.
#[derive(Debug, Clone, Copy, PartialEq, serde::Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[allow(missing_docs)]
pub enum Misprint {
    /// A family folds only if its sum is less than the threshold.
    Less,
    /// COMPRESS starts a level above the leaves.
    Levels,
    /// COMPRESS makes one pass.
    Passes,
    /// A digest has at most 3k buckets.
    Lemma,
    /// The walk stops where the sum is more than qn.
    Quantile { q: f64 },
    /// The sum of the buckets below `x` is an upper bound on its rank.
    Rank {
        #[serde(deserialize_with = "whole_x")]
        x: u32,
    },
    /// A range's count is rank(high) − rank(low).
    Range {
        #[serde(deserialize_with = "whole_low")]
        low: u32,
        #[serde(deserialize_with = "whole_high")]
        high: u32,
    },
    /// θ counts the leaves too.
    Theta,
    /// No frequent value is ever missed.
    Consensus { share: f64 },
}

/// Reads an argument that a user has typed. serde's own error for a fraction would not name the argument.
fn whole_argument<'de, D: Deserializer<'de>>(name: &str, input: D) -> std::result::Result<u32, D::Error> {
    let number = whole(name, f64::deserialize(input)?, 0, u32::MAX.into()).map_err(serde::de::Error::custom)?;
    Ok(number as u32)
}

fn whole_x<'de, D: Deserializer<'de>>(input: D) -> std::result::Result<u32, D::Error> {
    whole_argument("x", input)
}

fn whole_low<'de, D: Deserializer<'de>>(input: D) -> std::result::Result<u32, D::Error> {
    whole_argument("low", input)
}

fn whole_high<'de, D: Deserializer<'de>>(input: D) -> std::result::Result<u32, D::Error> {
    whole_argument("high", input)
}

/// What one version of the rule leads to.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Outcome {
    /// The digest.
    pub digest: Part,
    /// The buckets to look at.
    pub marked: Vec<u64>,
    /// The result, as a sentence.
    pub text: String,
}

/// Both versions on one case.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Contrast {
    /// σ.
    pub sigma: u64,
    /// What both start from.
    pub start: Part,
    /// As printed.
    pub printed: Outcome,
    /// As corrected.
    pub corrected: Outcome,
    /// Whether this case tells the two apart.
    pub differs: bool,
}

/// A digest with both properties and more than 3k buckets, as ids and counts.
const CROWDED: [(u64, u32); 13] =
    [(1, 1), (2, 4), (3, 1), (4, 1), (5, 1), (6, 4), (7, 1), (12, 1), (13, 1), (14, 4), (15, 1), (28, 1), (29, 1)];
const CROWDED_SIGMA: u64 = 64;
const CROWDED_K: u32 = 4;

impl Misprint {
    /// Runs both rules on the readings `a`. Only the case for repeated passes merges them with `b`.
    pub fn contrast(self, a: &[u64], b: &[u64], sigma: u64, k: u32) -> Result<Contrast> {
        let start = match self {
            Self::Less | Self::Levels => Digest::leaves(a, sigma, k)?,
            Self::Passes => Digest::from_values(a, sigma, k)?.union(&Digest::from_values(b, sigma, k)?)?,
            Self::Lemma => {
                Digest::from_buckets(CROWDED.map(|(id, count)| Bucket { id, count }).into(), CROWDED_SIGMA, CROWDED_K)?
            }
            _ => Digest::from_values(a, sigma, k)?,
        };
        refuse_too_many(start.buckets())?;
        let case = Case { digest: &start, exact: Exact::of_values(a) };
        match self {
            Self::Less => case.compress(fold_below_the_threshold(&start)),
            Self::Levels => case.compress(skip_the_leaves(&start)),
            Self::Passes => case.compress(make_one_pass(&start)),
            Self::Lemma => Ok(case.size_bound()),
            Self::Quantile { q } => case.quantile(q),
            Self::Rank { x } => Ok(case.rank(x)),
            Self::Range { low, high } => case.range(low, high),
            Self::Theta => Ok(case.theta()),
            Self::Consensus { share } => case.consensus(share),
        }
    }
}

/// COMPRESS with `<` in its test.
pub(crate) fn fold_below_the_threshold(start: &Digest) -> Vec<Bucket> {
    let mut buckets = start.buckets().to_vec();
    Compressor::new(Branching::Binary).compress(&mut buckets, start.threshold().saturating_sub(1), &mut ());
    buckets
}

/// COMPRESS that starts one level too high.
fn skip_the_leaves(start: &Digest) -> Vec<Bucket> {
    let mut buckets = start.buckets().to_vec();
    let leaves = buckets.split_off(buckets.partition_point(|bucket| !start.tree().is_leaf(bucket.id)));
    Compressor::new(Branching::Binary).compress(&mut buckets, start.threshold(), &mut ());
    buckets.extend(leaves);
    buckets
}

/// COMPRESS that stops after its first pass.
pub(crate) fn make_one_pass(start: &Digest) -> Vec<Bucket> {
    let mut buckets = start.buckets().to_vec();
    Compressor::new(Branching::Binary).pass(&mut buckets, start.threshold(), &mut ());
    buckets
}

/// A digest's size, and whether it has property 2.
fn checked(digest: &Digest) -> Outcome {
    let t = digest.threshold();
    let light = digest.violations(t).light;
    let verdict = light.first().map_or("both properties hold".into(), |&id| {
        let (name, family) = (digest.tree().name(id), digest.family_count(id));
        format!("{name} breaks property 2: with sibling and parent it holds {family}, which is not more than {t}")
    });
    let text = format!("the digest’s size is {}, and {verdict}.", digest.buckets().len());
    Outcome { digest: Part::of(digest.buckets()), marked: light, text }
}

/// What both rules start from.
struct Case<'a> {
    digest: &'a Digest,
    exact: Exact,
}

impl Case<'_> {
    fn contrast(&self, printed: Outcome, corrected: Outcome, differs: bool) -> Contrast {
        let start = Part::of(self.digest.buckets());
        Contrast { sigma: self.digest.tree().sigma(), start, printed, corrected, differs }
    }

    /// The outcome of a rule that leaves the digest as it is.
    fn outcome(&self, marked: Vec<u64>, text: String) -> Outcome {
        Outcome { digest: Part::of(self.digest.buckets()), marked, text }
    }

    /// The buckets whose right ends lie in `from..=to`.
    fn ending_in(&self, from: f64, to: f64) -> Vec<u64> {
        let ends_there = |&id: &u64| {
            let (_, right_end) = self.digest.tree().span(id);
            (from..=to).contains(&(right_end as f64))
        };
        self.digest.buckets().iter().map(|bucket| bucket.id).filter(ends_there).collect()
    }

    fn compress(&self, as_printed: Vec<Bucket>) -> Result<Contrast> {
        let printed = Digest::from_buckets(as_printed, self.digest.tree().sigma(), self.digest.k())?;
        let corrected = self.digest.clone().compress();
        Ok(self.contrast(checked(&printed), checked(&corrected), printed != corrected))
    }

    fn size_bound(&self) -> Contrast {
        let (size, k) = (self.digest.buckets().len(), self.digest.k() as usize);
        let bound = |name, most| {
            let verdict = if size <= most { "within" } else { "past" };
            let text =
                format!("at most {name} = {most} buckets. This digest has {size}, which is {verdict} the bound.");
            self.outcome(Vec::new(), text)
        };
        self.contrast(bound("3k", 3 * k), bound("4k + 1", 4 * k + 1), size > 3 * k)
    }

    fn quantile(&self, q: f64) -> Result<Contrast> {
        let answer = self.digest.quantile(q)?.value;
        let qn = share_of(q, self.digest.n());
        let as_printed = (qn < f64::from(self.digest.n())).then(|| self.digest.at_rank(qn as u32 + 1).value);
        let printed = match as_printed {
            Some(value) => format!("the sum first passes qn = {qn} at the value {value}."),
            None => format!("no sum is more than qn = {qn}, so the walk finds no answer."),
        };
        let truth = self.exact.quantile(q);
        let corrected = format!("the sum reaches the rank at the value {answer}. The true quantile is {truth}.");
        Ok(self.contrast(
            self.outcome(self.ending_in(0.0, as_printed.unwrap_or(f64::MAX)), printed),
            self.outcome(self.ending_in(0.0, answer), corrected),
            as_printed != Some(answer),
        ))
    }

    fn rank(&self, x: u32) -> Contrast {
        let Answer { value: sum, high: most, .. } = self.digest.rank(x.into());
        let truth = self.exact.rank(x.into());
        let marked = self.ending_in(0.0, f64::from(x) - 1.0);
        let printed = format!("the buckets below {x} sum to {sum}, so the true rank should be at most {sum}.");
        let corrected = format!("the true rank is at least {sum} and at most {most}. It is {truth}.");
        self.contrast(self.outcome(marked.clone(), printed), self.outcome(marked, corrected), f64::from(truth) > sum)
    }

    fn range(&self, low: u32, high: u32) -> Result<Contrast> {
        let answer = self.digest.range(low.into(), high.into())?.value;
        let as_printed = self.digest.rank(high.into()).value - self.digest.rank(low.into()).value;
        let (from, to) = (f64::from(low), f64::from(high));
        let truth = self.exact.range(from, to);
        let printed = format!("rank({high}) − rank({low}) = {as_printed}.");
        let corrected = format!("rank({}) − rank({low}) = {answer}. The true count is {truth}.", u64::from(high) + 1);
        Ok(self.contrast(
            self.outcome(self.ending_in(from, to - 1.0), printed),
            self.outcome(self.ending_in(from, to), corrected),
            as_printed != answer,
        ))
    }

    fn theta(&self) -> Contrast {
        let (buckets, n) = (self.digest.buckets(), self.digest.n());
        let (path, weight) = self.digest.heaviest_path();
        let weigh = |path: &Vec<u64>| path.iter().map(|&id| count_of(buckets, id)).sum::<u32>();
        let paths_with_leaves = buckets.iter().map(|bucket| self.digest.path_to(bucket.id));
        let printed_path = paths_with_leaves.max_by_key(weigh).unwrap_or_default();
        let printed_weight = weigh(&printed_path);
        self.contrast(
            self.outcome(printed_path, format!("with its leaf, the heaviest path gives θ = {printed_weight}/{n}.")),
            self.outcome(path, format!("a leaf is exact and adds no doubt, so θ = {weight}/{n}.")),
            printed_weight != weight,
        )
    }

    fn consensus(&self, share: f64) -> Result<Contrast> {
        let found = self.digest.consensus(share)?;
        let frequent: Vec<u64> = self.exact.frequent(share).into_iter().map(|x| x as u64).collect();
        let leaves: Vec<u64> = found.values.iter().map(|&value| self.digest.tree().leaf(value)).collect();
        let printed = format!("the frequent values are all among {{{}}}.", listed(&found.values));
        let claim = if found.complete {
            "above θ, so the list is complete"
        } else {
            "not above θ, so the list may be incomplete"
        };
        let (_, weight) = self.digest.heaviest_path();
        let n = self.digest.n();
        let corrected =
            format!("with θ = {weight}/{n} the share is {claim}. Truly frequent: {{{}}}.", listed(&frequent));
        let one_is_missed = frequent.iter().any(|x| !found.values.contains(x));
        Ok(self.contrast(self.outcome(leaves.clone(), printed), self.outcome(leaves, corrected), one_is_missed))
    }
}
