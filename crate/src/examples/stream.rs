//! A stream to watch: its readings in some order, and the digest after each of them.

use super::refuse_too_many;
use crate::digest::{Step, ValueTree};
use crate::error::whole;
use crate::random::{Purpose, Random};
use crate::{Bucket, Digest, Result};

/// A longer stream than this moves by several readings at a time.
pub const MAX_STREAM_STEPS: usize = 300;
const MAX_GENERATED: u64 = 100_000;

/// The order in which generated readings arrive. All three have the same readings.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Order {
    /// Shuffled.
    Random,
    /// From the least to the greatest.
    Sorted,
    /// Scattered around a centre that moves from σ/4 to 3σ/4.
    Drifting,
}

impl Order {
    /// So many values in `1..=sigma`, at most 100,000.
    pub fn readings(self, count: u32, sigma: u64, seed: u64) -> Result<Vec<u64>> {
        whole("The number of generated readings", count, 0, MAX_GENERATED)?;
        let sigma = ValueTree::new(sigma)?.sigma() as f64;
        let mut random = Random::new(seed, Purpose::Streams);
        // The standard deviation is σ/10.
        let draw = |at| {
            let centre = 0.25 + 0.5 * f64::from(at) / f64::from(count);
            (sigma * (centre + random.normal() / 10.0)).ceil().clamp(1.0, sigma) as u64
        };
        let mut values: Vec<u64> = (0..count).map(draw).collect();
        match self {
            Self::Random => (1..values.len()).for_each(|at| values.swap(at, random.below(at as u64 + 1) as usize)),
            Self::Sorted => values.sort_unstable(),
            Self::Drifting => {}
        }
        Ok(values)
    }
}

/// The digest once more readings have joined it.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct StreamStep {
    /// The readings so far.
    pub n: u32,
    /// ⌊n/k⌋.
    pub threshold: u32,
    /// The tests of COMPRESS that folded. They are kept only where readings come singly.
    pub folds: Vec<Step>,
    /// The buckets afterwards.
    pub buckets: Vec<Bucket>,
    /// Their θ.
    pub theta: f64,
}

impl StreamStep {
    /// The empty digest, and then one step for each reading, with COMPRESS after each.
    pub fn all(values: &[u64], sigma: u64, k: u32) -> Result<Vec<Self>> {
        let mut digest = Digest::from_buckets(Vec::new(), sigma, k)?;
        let stride = values.len().div_ceil(MAX_STREAM_STEPS).max(1);
        let mut steps = Vec::new();
        let nothing: &[u64] = &[];
        for arriving in std::iter::once(nothing).chain(values.chunks(stride)) {
            let union = digest.union(&Digest::leaves(arriving, sigma, k)?)?;
            let mut folds = if stride == 1 { union.trace().steps } else { Vec::new() };
            folds.retain(|step| step.folds);
            digest = union.compress();
            refuse_too_many(digest.buckets())?;
            let buckets = digest.buckets().to_vec();
            steps.push(Self { n: digest.n(), threshold: digest.threshold(), folds, buckets, theta: digest.theta() });
        }
        Ok(steps)
    }
}
