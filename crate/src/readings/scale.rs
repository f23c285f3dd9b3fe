//! The mapping from measurements, in the user's units, onto the values `1..=σ`.

use crate::digest::ValueTree;
use crate::{Error, Result};

/// A straight line that takes `min` to 1 and `max` to σ, followed by rounding.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Scale {
    /// The measurement of value 1.
    pub min: f64,
    /// The measurement of value σ.
    pub max: f64,
    /// The distance between the measurements of neighbouring values.
    pub step: f64,
    /// Whether measurements are rounded on the way. If not, they are the values themselves.
    pub rounds: bool,
}

impl Scale {
    /// For measurements that are values already.
    pub fn identity(values: ValueTree) -> Self {
        Self { min: 1.0, max: values.sigma() as f64, step: 1.0, rounds: false }
    }

    /// Stretches the finite `measurements` over all of `values`.
    pub fn covering(measurements: impl IntoIterator<Item = f64>, values: ValueTree) -> Result<Self> {
        let (min, max) = extent(measurements);
        // Equal measurements all map to 1, and every value stands for that one. The step only has to be positive.
        let step = if max == min { min.abs().max(1.0) * 1e-9 } else { max - min } / (values.sigma() - 1) as f64;
        if !step.is_normal() || step < 0.0 {
            return Err(Error::invalid("The readings' span", max - min, "a finite number"));
        }
        Ok(Self { min, max, step, rounds: true })
    }

    /// The value that a measurement rounds to. It never falls as the measurement rises.
    pub fn value_of(&self, measurement: f64) -> u64 {
        ((measurement.clamp(self.min, self.max) - self.min) / self.step + 0.5) as u64 + 1
    }

    /// The measurement in the middle of those that round to `value`.
    pub fn measurement_of(&self, value: f64) -> f64 {
        (self.min + (value - 1.0) * self.step).clamp(self.min, self.max)
    }

    /// Bounds on the measurements that round into `low..=high`.
    pub fn cover(&self, low: f64, high: f64) -> (f64, f64) {
        // Half a step, and a little more for the arithmetic's own rounding.
        let slack = 4.0 * f64::EPSILON * self.min.abs().max(self.max.abs());
        let margin = if self.rounds { self.step / 2.0 + slack } else { 0.0 };
        ((self.measurement_of(low) - margin).max(self.min), (self.measurement_of(high) + margin).min(self.max))
    }

    /// The values whose measurements are sure to lie in `low..=high`, and those whose measurements may.
    /// Either range may be empty, with its start past its end.
    pub fn values_within(&self, low: f64, high: f64) -> [(u64, u64); 2] {
        if low > self.max || high < self.min {
            return [(1, 0); 2];
        }
        if !self.rounds {
            return [(self.value_of(low.ceil()), self.value_of(high.floor())); 2];
        }
        let (from, to) = (self.value_of(low), self.value_of(high));
        [(from + u64::from(low > self.min), to - u64::from(high < self.max)), (from, to)]
    }

    /// What a faulty sensor measures: ten times the scale's length above its bottom.
    pub fn wild(&self) -> f64 {
        self.min + 10.0 * (self.max - self.min)
    }
}

/// The least and the greatest of `numbers`, NaN aside.
pub(crate) fn extent(numbers: impl IntoIterator<Item = f64>) -> (f64, f64) {
    numbers.into_iter().fold((f64::INFINITY, f64::NEG_INFINITY), |(min, max), x| {
        (if x < min { x } else { min }, if x > max { x } else { max })
    })
}
