//! The paper's misleading passages: the rule as printed, run beside the corrected one.

use super::Part;
use crate::digest::bucket::count_of;
use crate::digest::compress::{Branching, Compressor};
use crate::digest::query::share_of;
use crate::error::whole;
use crate::{Bucket, Digest, Exact, Result};
use serde::{Deserialize, Deserializer};

/// A passage, with the argument of its query.
#[derive(Debug, Clone, Copy, PartialEq, serde::Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[allow(missing_docs)]
pub enum Misprint {
    Less,
    Levels,
    Passes,
    Lemma,
    Quantile {
        q: f64,
    },
    Rank {
        #[serde(deserialize_with = "whole_x")]
        x: u32,
    },
    Range {
        #[serde(deserialize_with = "whole_low")]
        low: u32,
        #[serde(deserialize_with = "whole_high")]
        high: u32,
    },
    Theta,
    Consensus {
        share: f64,
    },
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

/// What one reading of the passage leads to.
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

/// Both readings on one case.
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

/// A digest with both properties and more than 3k buckets, at σ = 64 and k = 4.
const CROWDED: [(u64, u32); 13] =
    [(1, 1), (2, 4), (3, 1), (4, 1), (5, 1), (6, 4), (7, 1), (12, 1), (13, 1), (14, 4), (15, 1), (28, 1), (29, 1)];

fn outcome(digest: &Digest, marked: Vec<u64>, text: String) -> Outcome {
    Outcome { digest: Part::of(digest.buckets()), marked, text }
}

fn checked(digest: &Digest) -> Outcome {
    let light = digest.violations(digest.threshold()).light;
    let verdict = light.first().map_or("both properties hold".into(), |&id| {
        let (name, family, t) = (digest.tree().name(id), digest.family_count(id), digest.threshold());
        format!("{name} breaks property 2: with sibling and parent it holds {family}, which is not more than {t}")
    });
    outcome(digest, light, format!("the digest’s size is {}, and {verdict}.", digest.buckets().len()))
}

impl Misprint {
    /// Runs both rules on the readings `a`. Only the case for repeated passes merges them with `b`.
    pub fn contrast(self, a: &[u64], b: &[u64], sigma: u64, k: u32) -> Result<Contrast> {
        let start = match self {
            Self::Less | Self::Levels => Digest::leaves(a, sigma, k)?,
            Self::Passes => Digest::from_values(a, sigma, k)?.union(&Digest::from_values(b, sigma, k)?)?,
            Self::Lemma => Digest::from_buckets(CROWDED.map(|(id, count)| Bucket { id, count }).into(), 64, 4)?,
            _ => Digest::from_values(a, sigma, k)?,
        };
        super::worked::refuse_too_many(start.buckets())?;
        let (printed, corrected, differs) = match self {
            Self::Less | Self::Levels | Self::Passes => {
                let (printed, corrected) = (self.compress_as_printed(&start)?, start.clone().compress());
                (checked(&printed), checked(&corrected), printed != corrected)
            }
            Self::Lemma => {
                let (size, k) = (start.buckets().len(), start.k() as usize);
                let bound = |name, most| {
                    let verdict = if size <= most { "within" } else { "past" };
                    outcome(
                        &start,
                        Vec::new(),
                        format!(
                            "at most {name} = {most} buckets. This digest has {size}, which is {verdict} the bound."
                        ),
                    )
                };
                (bound("3k", 3 * k), bound("4k + 1", 4 * k + 1), size > 3 * k)
            }
            _ => self.query(&start, &Exact::of_values(a))?,
        };
        Ok(Contrast { sigma: start.tree().sigma(), start: Part::of(start.buckets()), printed, corrected, differs })
    }

    fn compress_as_printed(self, start: &Digest) -> Result<Digest> {
        let (mut buckets, mut compressor) = (start.buckets().to_vec(), Compressor::new(Branching::Binary));
        match self {
            Self::Less => compressor.compress(&mut buckets, start.threshold().saturating_sub(1), &mut ()),
            Self::Levels => {
                let leaves = buckets.split_off(buckets.partition_point(|bucket| !start.tree().is_leaf(bucket.id)));
                compressor.compress(&mut buckets, start.threshold(), &mut ());
                buckets.extend(leaves);
            }
            _ => _ = compressor.pass(&mut buckets, start.threshold(), &mut ()),
        }
        Digest::from_buckets(buckets, start.tree().sigma(), start.k())
    }

    fn query(self, digest: &Digest, exact: &Exact) -> Result<(Outcome, Outcome, bool)> {
        let (tree, n, (path, weight)) = (digest.tree(), digest.n(), digest.heaviest_path());
        let ending = |from: f64, to: f64| -> Vec<u64> {
            let ids = digest.buckets().iter().map(|bucket| bucket.id);
            ids.filter(|&id| (from..=to).contains(&(tree.span(id).1 as f64))).collect()
        };
        let side = |marked, text| outcome(digest, marked, text);
        Ok(match self {
            Self::Quantile { q } => {
                let (right, qn, truth) = (digest.quantile(q)?.value, share_of(q, n), exact.quantile(q));
                let beyond = (qn < f64::from(n)).then(|| digest.at_rank(qn as u32 + 1).value);
                let text = beyond.map_or(format!("no sum is more than qn = {qn}, so the walk finds no answer."), |x| {
                    format!("the sum first passes qn = {qn} at the value {x}.")
                });
                let corrected = format!("the sum reaches the rank at the value {right}. The true quantile is {truth}.");
                (
                    side(ending(0.0, beyond.unwrap_or(f64::MAX)), text),
                    side(ending(0.0, right), corrected),
                    beyond != Some(right),
                )
            }
            Self::Rank { x } => {
                let (answer, truth, marked) =
                    (digest.rank(x.into()), exact.rank(x.into()), ending(0.0, f64::from(x) - 1.0));
                let (sum, most) = (answer.value, answer.high);
                let printed = format!("the buckets below {x} sum to {sum}, so the true rank should be at most {sum}.");
                let corrected = format!("the true rank is at least {sum} and at most {most}. It is {truth}.");
                (side(marked.clone(), printed), side(marked, corrected), f64::from(truth) > sum)
            }
            Self::Range { low, high } => {
                let right = digest.range(low.into(), high.into())?.value;
                let short = digest.rank(high.into()).value - digest.rank(low.into()).value;
                let (from, to, past) = (f64::from(low), f64::from(high), u64::from(high) + 1);
                let corrected =
                    format!("rank({past}) − rank({low}) = {right}. The true count is {}.", exact.range(from, to));
                (
                    side(ending(from, to - 1.0), format!("rank({high}) − rank({low}) = {short}.")),
                    side(ending(from, to), corrected),
                    short != right,
                )
            }
            Self::Consensus { share } => {
                let found = digest.consensus(share)?;
                let frequent: Vec<u64> = exact.frequent(share).into_iter().map(|x| x as u64).collect();
                let leaves: Vec<u64> = found.values.iter().map(|&value| tree.leaf(value)).collect();
                let printed = format!("the frequent values are all among {{{}}}.", super::listed(&found.values));
                let claim = if found.complete {
                    "above θ, so the list is complete"
                } else {
                    "not above θ, so the list may be incomplete"
                };
                let corrected = format!(
                    "with θ = {weight}/{n} the share is {claim}. Truly frequent: {{{}}}.",
                    super::listed(&frequent)
                );
                (
                    side(leaves.clone(), printed),
                    side(leaves, corrected),
                    frequent.iter().any(|x| !found.values.contains(x)),
                )
            }
            _ => {
                let with_leaves = digest.buckets().iter().map(|bucket| digest.path_to(bucket.id));
                let weigh = |path: &Vec<u64>| path.iter().map(|&id| count_of(digest.buckets(), id)).sum::<u32>();
                let heaviest = with_leaves.max_by_key(weigh).unwrap_or_default();
                let heavy = weigh(&heaviest);
                let printed = side(heaviest, format!("with its leaf, the heaviest path gives θ = {heavy}/{n}."));
                (
                    printed,
                    side(path, format!("a leaf is exact and adds no doubt, so θ = {weight}/{n}.")),
                    heavy != weight,
                )
            }
        })
    }
}
