//! What is measured of a summary: its rank errors and its bounds.

use crate::Exact;

/// The quantiles that [`Errors::tails`] is about.
pub const TAILS: [f64; 6] = [0.001, 0.005, 0.01, 0.99, 0.995, 0.999];

/// Rank errors, as shares of n. Only `median` is known of a summary that answers nothing else.
#[derive(Debug, Clone, Copy, Default, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Errors {
    /// The worst at the 99 percentiles.
    pub worst: Option<f64>,
    /// The median of those 99.
    pub typical: Option<f64>,
    /// That of the 50th percentile.
    pub median: f64,
    /// The worst at the [`TAILS`].
    pub tails: Option<f64>,
}

impl Errors {
    /// Answers are rounded to values, so that one which interpolates is not punished for missing a common value.
    pub(super) fn of(exact: &Exact, mut quantile: impl FnMut(f64) -> f64) -> Self {
        let mut error = |q| exact.rank_error(q, quantile(q).round());
        let at_percentiles = Exact::new((1..100).map(|percent| error(f64::from(percent) / 100.0)));
        Self {
            worst: Some(at_percentiles.quantile(1.0)),
            typical: Some(at_percentiles.quantile(0.5)),
            median: error(0.5),
            tails: TAILS.into_iter().map(error).reduce(f64::max),
        }
    }
}

/// How one summary did.
#[derive(Debug, Clone, Copy, Default, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Standing {
    /// The setting of its knob.
    pub knob: u32,
    /// Its largest message. That is over the budget only if no setting fits.
    pub bytes: u32,
    /// When it answers with a value that it has stored.
    pub stored: Errors,
    /// When it interpolates between those.
    pub interpolated: Errors,
    /// The largest share of readings that any cut leaves in doubt, if the summary can tell. No error is larger.
    pub certain: Option<f64>,
    /// The error that a random summary keeps to, 99 times in 100.
    pub probable: Option<f64>,
}
