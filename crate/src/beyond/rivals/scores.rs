//! Each rival as it comes: at ten sizes, with its own coding and its own way to answer.

use super::harness::Harness;
use super::{Coding, Errors, Rival};
use crate::Result;
use crate::network::Network;

/// The settings of a knob, as multiples of the smallest.
const MULTIPLES: [f64; 10] = [1.0, 1.5, 2.0, 3.0, 4.0, 6.0, 8.0, 12.0, 16.0, 24.0];

/// One rival at one setting of its knob.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Score {
    /// The setting.
    pub knob: u32,
    /// The largest message, as its library writes it.
    pub own_bytes: u32,
    /// The largest message, with values and counts no wider than this network needs.
    pub tight_bytes: u32,
    /// The worst rank error at the 99 percentiles; none if it cannot answer them.
    pub worst: Option<f64>,
    /// The median of those 99 errors.
    pub typical: Option<f64>,
    /// The rank error of the 50th percentile.
    pub median: f64,
}

impl Rival {
    fn knobs(self) -> Vec<u32> {
        let smallest = match self {
            Self::Paper | Self::Compact => 50,
            Self::Tdigest => 10,
            Self::Kll | Self::Gk => 8,
            Self::Ddsketch => 4,
            Self::Sample => 24,
            Self::Histogram => 25,
            Self::Medians | Self::List => return vec![0],
        };
        MULTIPLES.iter().map(|multiple| (f64::from(smallest) * multiple) as u32).collect()
    }

    /// Runs at each setting of the knob, with its own way to answer. `seed` draws the sample.
    pub fn compete(self, network: &Network, seed: u64) -> Result<Vec<Score>> {
        let harness = Harness::new(network, Coding::Tight, seed)?;
        let score = |knob| {
            let mut run = harness.run(self, knob)?;
            let Errors { worst, typical, median, .. } = harness.own_errors(&mut run);
            Ok(Score { knob, own_bytes: run.own_bytes, tight_bytes: run.bytes, worst, typical, median })
        };
        self.knobs().into_iter().map(score).collect()
    }
}
