//! What an answer earns, and what a picture can show about it.

use crate::Bucket;
use crate::digest::Step;

/// The verdict on an answer.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Marking {
    /// From 0 to 1. Only a wholly right answer earns 1.
    pub score: f64,
    /// Why, in this case's numbers.
    pub feedback: String,
}

/// What speaks for an answer or against it. It goes no further than the feedback, so that a wrong answer does not
/// reveal the right one.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[allow(missing_docs)]
pub enum Evidence {
    /// Which of the decisions were right.
    Fold { right: Vec<bool> },
    /// The bucket that was named, and the test of its family, if that is what decides.
    Property { id: u64, test: Option<Step> },
    /// The digest that was handed in, the buckets that are wrong in it, and a family that still fits.
    Merge { buckets: Vec<Bucket>, wrong: Vec<u64>, overdue: Option<Step> },
    /// The buckets that end by `edge` hold `count` readings, and the quantile has the rank `wanted`.
    Quantile { value: u64, edge: u64, counted: Vec<u64>, count: u32, wanted: u32 },
    /// The two numbers that were given, and the buckets that the feedback names.
    Range { least: u64, most: u64, inside: Vec<u64>, across: Vec<u64> },
    /// The answer as a number of readings, and the buckets that the feedback adds up.
    Theta { readings: f64, buckets: Vec<u64>, count: u32 },
    /// What a message of that size holds and promises. The errors are shares of n, and k = 0 promises nothing.
    Size { bytes: u64, tuples: u64, k: u64, error: Option<f64>, allowed: f64 },
    /// What the digest of the given readings answers, the true quantile, and the error in ranks.
    Adversary { answer: f64, exact: f64, ranks: f64 },
}

/// A marking with its evidence.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Review {
    /// The score and the feedback.
    pub marking: Marking,
    /// What to draw.
    pub evidence: Evidence,
}

impl Review {
    /// A `score` of `true` is full marks, and `false` is none.
    pub(super) fn new(score: impl Into<f64>, feedback: impl Into<String>, evidence: Evidence) -> Self {
        Self { marking: Marking { score: score.into(), feedback: feedback.into() }, evidence }
    }
}
