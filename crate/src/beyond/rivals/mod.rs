//! Other quantile summaries, on the same routing tree and readings. [`Contest`] holds them all to the same terms, and
//! [`Rival::compete`] runs each as it comes. Both measure with the one harness in `harness.rs`.
//!
//! Each summary has one number that sets its size, which is called its *knob* here.

mod classic;
mod coding;
mod contest;
mod harness;
mod modern;
mod pieces;
mod scores;
mod sketch;
mod standing;

pub use classic::{Bounded, GreenwaldKhanna};
pub use coding::Coding;
pub use contest::Contest;
pub use scores::Score;
pub use standing::{Errors, Standing, TAILS};

/// A summary.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub enum Rival {
    /// The q-digest as in the paper: tuples, and the right end for an answer. Its knob is the budget.
    Paper,
    /// The q-digest in the compact format, with the spread estimate. Its knob is the budget.
    Compact,
    /// The t-digest. Its knob is k.
    Tdigest,
    /// KLL. Its knob is k. The library tosses its own coins, which no seed controls.
    Kll,
    /// DDSketch. Its knob is 1 over the relative accuracy.
    Ddsketch,
    /// A Greenwald–Khanna summary. Its knob is the number of entries.
    Gk,
    /// A uniform sample. Its knob is the sample's size.
    Sample,
    /// An equi-width histogram. Its knob is the number of bins.
    Histogram,
    /// The median of medians, which answers the median alone.
    Medians,
    /// Every distinct value.
    List,
}

/// What a summary can promise about the rank of its answers.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub enum Guarantee {
    /// A bound that always holds, which is [`Standing::certain`]. It need not be small.
    Certain,
    /// A bound that holds 99 times in 100, which is [`Standing::probable`].
    Probable,
    /// No bound.
    None,
}

impl Rival {
    /// Which kind of bound its [`Standing`] has.
    pub fn guarantee(self) -> Guarantee {
        match self {
            Self::Paper | Self::Compact | Self::Ddsketch | Self::Gk | Self::Histogram | Self::List => {
                Guarantee::Certain
            }
            Self::Kll | Self::Sample => Guarantee::Probable,
            Self::Tdigest | Self::Medians => Guarantee::None,
        }
    }
}
