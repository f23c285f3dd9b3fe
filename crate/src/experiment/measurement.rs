//! The numbers that the experiments give, and their mean over several networks.

/// What is measured, and against what.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub enum Quantity {
    /// The readings in a bin at 400 B, by the bin's first value.
    Histogram,
    /// The share of readings in a wrong bin of that histogram; at 0 by the paper's rule, at 1 when spread.
    Misplaced,
    /// The median's rank error, by budget.
    Error,
    /// θ, by budget.
    Theta,
    /// The spread estimate's worst rank error at the 99 percentiles, by budget.
    Spread,
    /// The largest message at 400 B, by the number of sensors.
    Largest,
    /// The share of sensors that send more than so many bytes, at 400 B.
    Above,
    /// All bytes at 160 B, by the number of sensors.
    Total,
    /// The share of sensors left with less than this share of their battery after one query at 400 B.
    Residual,
    /// The whole queries that the busiest battery pays for, at 400 B.
    Lifetime,
}

/// Whose number it is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[allow(missing_docs)]
pub enum Contender {
    Tuples,
    Compact,
    List,
}

/// One number from one network.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[allow(missing_docs)]
pub struct Measurement {
    pub quantity: Quantity,
    pub contender: Contender,
    pub x: f64,
    pub y: f64,
}

/// One number over several networks.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[allow(missing_docs)]
pub struct Summary {
    pub quantity: Quantity,
    pub contender: Contender,
    pub x: f64,
    pub mean: f64,
    pub min: f64,
    pub max: f64,
}

/// The mean, the least and the greatest of the measurements that agree in all but y, in order of first appearance.
pub fn summarize(measurements: &[Measurement]) -> Vec<Summary> {
    let mut summaries: Vec<(Summary, f64)> = Vec::new();
    for &Measurement { quantity, contender, x, y } in measurements {
        let agrees =
            |summary: &Summary| summary.quantity == quantity && summary.contender == contender && summary.x == x;
        match summaries.iter_mut().find(|(summary, _)| agrees(summary)) {
            Some((summary, count)) => {
                *count += 1.0;
                summary.mean += (y - summary.mean) / *count;
                summary.min = summary.min.min(y);
                summary.max = summary.max.max(y);
            }
            None => summaries.push((Summary { quantity, contender, x, mean: y, min: y, max: y }, 1.0)),
        }
    }
    summaries.into_iter().map(|(summary, _)| summary).collect()
}
