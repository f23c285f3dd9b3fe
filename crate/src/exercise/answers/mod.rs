//! Reading an answer as a person would write it.
//!
//! Each kind of answer has a small grammar, which must use up the whole text. So a word or a sign is either understood
//! or the reason for a refusal, and is never passed over. Nothing here is given the right answer.

mod amounts;
mod buckets;
mod interval;
mod lists;
mod numbers;
mod reader;

pub(super) use amounts::{Share, bytes, share, value};
pub(super) use buckets::{Suspect, suspect, tuples};
pub(super) use interval::interval;
pub(super) use lists::{decisions, readings};

use super::Kind;
use crate::digest::ValueTree;
use crate::examples::listed;
use crate::{Bucket, Result};

/// What an answer says, whether or not that is right.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[allow(missing_docs)]
#[non_exhaustive]
pub enum Meaning {
    /// For each pair, whether it folds.
    Fold { folds: Vec<bool> },
    /// The bucket that is named, and the rule that it is said to break.
    Property { id: u64, rule: Option<u64> },
    /// A digest, sorted by id.
    Merge { buckets: Vec<Bucket> },
    /// One value.
    Quantile { value: u64 },
    /// The least and the most readings.
    Range { least: u64, most: u64 },
    /// θ as a number of readings.
    Theta { readings: f64 },
    /// The size of a message.
    Size { bytes: u64 },
    /// The readings, one by one.
    Adversary { values: Vec<u64> },
}

/// How an answer was understood.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Understood {
    /// One sentence that says so.
    pub text: String,
    /// The same as data.
    pub meaning: Meaning,
}

/// Reads `answer` as [`Exercise::mark`](super::Exercise::mark) does, but does not mark it. `given` are the buckets of
/// the exercise's first digest, if it has one.
///
/// ```
/// use qdigest::exercise::{Kind, Meaning, understand};
///
/// let understood = understand(Kind::Range, 8, &[], "<=3, >=2")?;
/// assert_eq!(understood.meaning, Meaning::Range { least: 2, most: 3 });
/// assert_eq!(understood.text, "You mean at least 2 and at most 3.");
/// # Ok::<(), qdigest::Error>(())
/// ```
///
/// # Errors
///
/// If a part of the answer is not understood, or two parts contradict each other. The message names them.
pub fn understand(kind: Kind, sigma: u64, given: &[Bucket], answer: &str) -> Result<Understood> {
    let tree = ValueTree::new(sigma)?;
    let (words, meaning) = match kind {
        Kind::Fold => {
            let folds = decisions(answer)?;
            let words: Vec<_> = folds.iter().map(|&folds| if folds { "fold" } else { "keep" }).collect();
            (words.join(", "), Meaning::Fold { folds })
        }
        Kind::Property => {
            let Suspect { id, rule } = suspect(answer, tree, given)?;
            let reason = rule.map_or(String::new(), |rule| format!(" and rule {rule}"));
            (format!("bucket #{id}{reason}"), Meaning::Property { id, rule })
        }
        Kind::Merge => {
            let buckets = tuples(answer, tree)?;
            (super::written(&buckets), Meaning::Merge { buckets })
        }
        Kind::Quantile => {
            let value = value(answer)?;
            (format!("the value {value}"), Meaning::Quantile { value })
        }
        Kind::Range => {
            let [least, most] = interval(answer)?;
            (format!("at least {least} and at most {most}"), Meaning::Range { least, most })
        }
        Kind::Theta => {
            let n = given.iter().map(|bucket| f64::from(bucket.count)).sum();
            let readings = share(answer, n)?.readings();
            (format!("{readings} of the {n} readings"), Meaning::Theta { readings })
        }
        Kind::Size => {
            let bytes = bytes(answer)?;
            (format!("{bytes} {}", if bytes == 1 { "byte" } else { "bytes" }), Meaning::Size { bytes })
        }
        Kind::Adversary => {
            let values = readings(answer, sigma)?;
            (listed(&values), Meaning::Adversary { values })
        }
    };
    Ok(Understood { text: format!("You mean {words}."), meaning })
}
