//! Exercises that are made from a seed and mark themselves. Answers are text, so that a page, a worksheet and a
//! grader all use the same form. Worksheets and stored progress go by seed, so the draws here must not change.
//!
//! ```
//! use qdigest::exercise::{Exercise, Kind};
//!
//! let exercise = Exercise::generate(Kind::Theta, 1, 7)?;
//! assert_eq!(exercise.mark(&exercise.solution)?.score, 1.0);
//! # Ok::<(), qdigest::Error>(())
//! ```

mod adversary;
mod answers;
mod draw;
mod fold;
mod merge;
mod property;
mod queries;
mod review;
mod size;

pub use adversary::Aim;
pub use answers::{Meaning, Understood, understand};
pub use review::{Evidence, Marking, Review};

use crate::digest::Step;
use crate::digest::bucket::count_of;
use crate::error::whole;
use crate::examples::{Explanation, Part, Query, test_family};
use crate::random::{Purpose, Random};
use crate::{Bucket, Digest, Error, Result};

/// What is practised.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub enum Kind {
    /// Fold or keep, at each test of COMPRESS.
    Fold,
    /// Find the bucket that breaks a property.
    Property,
    /// Merge two digests.
    Merge,
    /// Answer a quantile from tuples.
    Quantile,
    /// Answer a range from tuples.
    Range,
    /// Find θ.
    Theta,
    /// Choose a message size for a required error.
    Size,
    /// Make the median's error as large as possible.
    Adversary,
}

/// How a player shows the model solution.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[allow(missing_docs)]
pub enum Replay {
    Compress { values: Vec<u64> },
    Merge { a: Vec<u64>, b: Vec<u64> },
    Query { values: Vec<u64>, question: Query },
    Network { sensors: u32, remarks: Vec<Explanation> },
    Walk { remarks: Vec<Explanation> },
}

/// Marks an answer to one case.
type Marker = Box<dyn Fn(&str) -> Result<Review>>;

/// One case.
#[derive(serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Exercise {
    /// The task, with all that is needed to solve it. Its last sentence is the question.
    pub prompt: String,
    /// How to write the answer.
    pub form: String,
    /// A nudge.
    pub hint: String,
    /// σ.
    pub sigma: u64,
    /// k.
    pub k: u32,
    /// The digests that the task gives.
    pub digests: Vec<Part>,
    /// The model answer.
    pub solution: String,
    /// Its working.
    pub replay: Replay,
    #[serde(skip)]
    marker: Marker,
}

impl Exercise {
    /// The case of `seed` at a `level` from 1 to 3. Cases are drawn until one is neither trivial nor ambiguous.
    pub fn generate(kind: Kind, level: u32, seed: u64) -> Result<Self> {
        Self::aimed(kind, level, seed, Aim::Median)
    }

    /// The same, where [`Kind::Adversary`] fools another quantile. The other kinds take no notice of `aim`.
    pub fn aimed(kind: Kind, level: u32, seed: u64, aim: Aim) -> Result<Self> {
        let level = whole("level", level, 1, 3)? as usize;
        // The kind and the level go into the top bits, so that one seed gives unrelated cases.
        let mut random = Random::new(seed ^ ((kind as u64) << 56) ^ ((level as u64) << 60), Purpose::Exercises);
        loop {
            // Each of these gives nothing if the case that it drew is of no use.
            let attempt = match kind {
                Kind::Fold => fold::fold(&mut random, level),
                Kind::Property => property::property(&mut random, level),
                Kind::Merge => merge::merge(&mut random, level),
                Kind::Quantile => queries::quantile(&mut random, level),
                Kind::Range => queries::range(&mut random, level),
                Kind::Theta => queries::theta(&mut random, level),
                Kind::Size => size::size(&mut random, level),
                Kind::Adversary => adversary::adversary(&mut random, level, aim),
            };
            if let Some(exercise) = attempt? {
                return Ok(exercise);
            }
        }
    }

    /// Marks `answer`. One that is not [understood](understand) is an error, and counts as no attempt.
    pub fn mark(&self, answer: &str) -> Result<Marking> {
        self.review(answer).map(|review| review.marking)
    }

    /// The same, with what a picture can show about the answer.
    pub fn review(&self, answer: &str) -> Result<Review> {
        (self.marker)(answer.trim()).map_err(|error| Error::Input(format!("{error} {}", self.form)))
    }
}

/// The test of the bucket `id` with its sibling and their parent. The root has none.
fn family_test(digest: &Digest, id: u64) -> Option<Step> {
    let count = |id| count_of(digest.buckets(), id);
    let parent = Some(id / 2).filter(|&parent| parent > 0)?;
    let children = [count(2 * parent), count(2 * parent + 1)];
    test_family(Bucket { id: parent, count: count(parent) }, children, digest.threshold())
}

/// A digest as the paper writes it.
fn tuples(digest: &Digest) -> String {
    written(digest.buckets())
}

fn written(buckets: &[Bucket]) -> String {
    buckets.iter().map(|bucket| format!("⟨{},{}⟩", bucket.id, bucket.count)).collect::<Vec<_>>().join(" ")
}
