//! A digest beside the readings that it summarizes.

use crate::digest::bin_ranges;
use crate::error::between;
use crate::readings::Scale;
use crate::{Answer, Digest, Exact, Result};

const MAX_DISTRIBUTION_POINTS: u64 = 512;

/// An answer and the truth.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Compared {
    /// What the digest says.
    pub answer: Answer,
    /// What the readings say.
    pub exact: f64,
    /// The error of the paper's answer, in ranks or readings, as a share of n.
    pub error: f64,
    /// The same for the spread estimate.
    #[serde(rename = "estimateError")]
    pub estimate_error: f64,
}

/// One bin of a histogram.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Bin {
    /// The least and the greatest value in it.
    pub values: (u64, u64),
    /// The same in the user's units.
    pub ends: (f64, f64),
    /// How many readings it holds.
    pub count: Compared,
}

/// An equi-width histogram.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Histogram {
    /// The bins, from the lowest.
    pub bins: Vec<Bin>,
    /// The share of readings that the paper's rule puts into a wrong bin.
    pub misplaced: f64,
    /// The same for the spread estimate.
    pub estimate_misplaced: f64,
}

/// The cumulative distribution: for each x, the share of readings up to it.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Distribution {
    /// x, and from there on the least share, the exact share and the greatest share.
    pub points: Vec<[f64; 4]>,
}

/// How wrong a digest can be.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Confidence {
    /// θ.
    pub theta: f64,
    /// The buckets on the path that sets θ.
    pub path: Vec<u64>,
    /// Their total count.
    pub weight: u32,
    /// What θ could be at worst, with the fullest inner bucket on each of log σ levels.
    pub bound: f64,
    /// The count of that bucket.
    pub fullest: u32,
    /// log σ / k: the paper's bound, for a digest made at a fixed k.
    #[serde(rename = "boundAtK")]
    pub bound_at_k: f64,
}

impl Confidence {
    pub(crate) fn of(digest: &Digest) -> Self {
        let (path, weight) = digest.heaviest_path();
        let inner = digest.buckets().iter().filter(|bucket| !digest.tree().is_leaf(bucket.id));
        let fullest = inner.map(|bucket| bucket.count).max().unwrap_or(0);
        let levels = digest.tree().height();
        let bound = (f64::from(levels) * f64::from(fullest) / f64::from(digest.n().max(1))).min(1.0);
        let bound_at_k = (f64::from(levels) / f64::from(digest.k())).min(1.0);
        Self { theta: digest.theta(), path, weight, bound, fullest, bound_at_k }
    }
}

/// A digest, the measurements behind it, and the scale between the two.
#[derive(Debug, Clone)]
pub struct Comparison {
    pub(super) digest: Digest,
    pub(super) scale: Scale,
    /// The truth in the user's units.
    pub(super) measured: Exact,
    /// The truth as values of the tree.
    pub(super) values: Exact,
}

impl Comparison {
    /// `measured` are in the user's units.
    pub fn new(digest: Digest, scale: Scale, measured: Exact) -> Self {
        let values = Exact::new(measured.sorted().iter().map(|&x| scale.value_of(x) as f64));
        Self { digest, scale, measured, values }
    }

    /// θ and its bounds.
    pub fn confidence(&self) -> Confidence {
        Confidence::of(&self.digest)
    }

    /// The q-quantile in the user's units. Its interval covers the rounding too.
    pub fn quantile(&self, q: f64) -> Result<Compared> {
        let Answer { value, low, high, estimate } = self.digest.quantile(q)?;
        let (low, high) = self.scale.cover(low, high);
        let unit = |value| self.scale.measurement_of(value);
        Ok(Compared {
            answer: Answer { value: unit(value), low, high, estimate: unit(estimate) },
            exact: self.measured.quantile(q),
            error: self.values.rank_error(q, value),
            estimate_error: self.values.rank_error(q, estimate),
        })
    }

    /// How many measurements are less than `x`.
    pub fn rank(&self, x: f64) -> Result<Compared> {
        let x = between("x", x, f64::MIN, f64::MAX)?;
        Ok(self.count(f64::MIN, x.next_down(), self.measured.rank(x)))
    }

    /// How many measurements lie in `low..=high`.
    pub fn range(&self, low: f64, high: f64) -> Result<Compared> {
        between("The range's low end", low, f64::MIN, f64::MAX)?;
        between("Its high end", high, f64::MIN, f64::MAX)?;
        if low > high {
            return Err(Digest::backwards(low, high));
        }
        Ok(self.count(low, high, self.measured.range(low, high)))
    }

    fn count(&self, low: f64, high: f64, exact: u32) -> Compared {
        let [sure, possible] = self.scale.values_within(low, high).map(|(from, to)| self.digest.count_in(from, to));
        self.compare(Answer { high: possible.high, ..sure }, exact)
    }

    pub(super) fn compare(&self, answer: Answer, exact: u32) -> Compared {
        let exact = f64::from(exact);
        let error = |count: f64| (count - exact).abs() / f64::from(self.digest.n().max(1));
        Compared { answer, exact, error: error(answer.value), estimate_error: error(answer.estimate) }
    }

    /// The histogram of `bins` bins, or of one for each value if σ is smaller.
    pub fn histogram(&self, bins: u32) -> Result<Histogram> {
        let sigma = self.digest.tree().sigma();
        let bins = u64::from(bins).min(sigma) as u32;
        let bin = |(values, answer): ((u64, u64), Answer)| {
            let (from, to) = (values.0 as f64, values.1 as f64);
            Bin { values, ends: self.scale.cover(from, to), count: self.compare(answer, self.values.range(from, to)) }
        };
        let bins: Vec<Bin> = bin_ranges(sigma, bins)?.into_iter().zip(self.digest.histogram(bins)?).map(bin).collect();
        // A misplaced reading is missing from one bin and too many in another.
        let half = |error: fn(&Bin) -> f64| bins.iter().map(error).sum::<f64>() / 2.0;
        let (misplaced, estimate_misplaced) = (half(|bin| bin.count.error), half(|bin| bin.count.estimate_error));
        Ok(Histogram { bins, misplaced, estimate_misplaced })
    }

    /// The distribution at every value, or at 512 evenly spaced ones if σ is larger.
    pub fn distribution(&self) -> Result<Distribution> {
        let (sigma, n) = (self.digest.tree().sigma(), f64::from(self.digest.n().max(1)));
        let point = |(_, x): (u64, u64)| {
            let count = self.digest.count_in(1, x);
            let x = x as f64;
            [self.scale.measurement_of(x), count.low / n, f64::from(self.values.range(1.0, x)) / n, count.high / n]
        };
        Ok(Distribution {
            points: bin_ranges(sigma, sigma.min(MAX_DISTRIBUTION_POINTS) as u32)?.into_iter().map(point).collect(),
        })
    }
}
