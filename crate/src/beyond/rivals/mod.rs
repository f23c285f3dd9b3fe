//! Other quantile summaries, on the same routing tree and readings.

mod classic;
mod modern;

pub use classic::{Bounded, GreenwaldKhanna};

use crate::error::whole;
use crate::network::aggregate::sweep;
use crate::network::{ListScheme, Load, MedianOfMedians, Network, aggregate};
use crate::{Exact, Result, Size, Wire};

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

/// The bytes that a reading and a count need.
#[derive(Clone, Copy)]
struct Widths {
    value: usize,
    count: usize,
}

/// What all rivals that are not schemes of the paper have in common.
trait Sketch: Sized {
    /// Adds the children's sketches to this one, which is empty, and then the sensor's reading.
    fn gather(&mut self, inbox: &mut [Self], reading: u64, index: usize);
    /// The message's own length and its tight one.
    fn sizes(&mut self, widths: Widths) -> [usize; 2];
    fn quantile(&mut self, q: f64) -> f64;
}

struct Trial<'a> {
    network: &'a Network,
    exact: Exact,
    knob: u32,
}

impl Trial<'_> {
    /// Answers are rounded to values, so that one which interpolates is not punished for missing a common value.
    fn score(&self, [own_bytes, tight_bytes]: [u32; 2], mut quantile: impl FnMut(f64) -> f64) -> Score {
        let percentiles = (1..100).map(|percent| f64::from(percent) / 100.0);
        let errors: Vec<f64> = percentiles.map(|q| self.exact.rank_error(q, quantile(q).round())).collect();
        let (median, errors) = (errors[49], Exact::new(errors));
        Score {
            knob: self.knob,
            own_bytes,
            tight_bytes,
            worst: Some(errors.quantile(1.0)),
            typical: Some(errors.quantile(0.5)),
            median,
        }
    }

    fn run<S: Sketch + Clone>(&self, empty: S) -> Score {
        let Network { tree, readings, off, .. } = self.network;
        let widths =
            Widths { value: self.network.reading_bytes(), count: (off.len().ilog2() + 1).div_ceil(8) as usize };
        let mut largest = [0; 2];
        let mut top = sweep(tree, |index, inbox| {
            let mut sketch = empty.clone();
            sketch.gather(inbox, readings[index], index);
            let sizes = sketch.sizes(widths);
            if index > 0 {
                largest = [0, 1].map(|at| largest[at].max(sizes[at] as u32));
            }
            sketch
        });
        self.score(largest, |q| top.quantile(q))
    }

    fn digest(&self, wire: Wire) -> Result<Score> {
        let run = self.network.query(Size::Budget(self.knob), wire)?;
        let answer = |q| {
            run.summary
                .quantile(q)
                .map_or(f64::NAN, |answer| if wire == Wire::Tuples { answer.value } else { answer.estimate })
        };
        Ok(self.score([Load::of(&run.bytes).largest; 2], answer))
    }
}

impl Rival {
    fn knobs(self) -> Vec<u32> {
        let least = match self {
            Self::Paper | Self::Compact => 50,
            Self::Tdigest => 10,
            Self::Kll | Self::Gk => 8,
            Self::Ddsketch => 4,
            Self::Sample => 24,
            Self::Histogram => 25,
            Self::Medians | Self::List => return vec![0],
        };
        [2, 3, 4, 6, 8, 12, 16, 24, 32, 48].iter().map(|halves| least * halves / 2).collect()
    }

    /// Runs at each setting of the knob. `seed` draws the sample.
    pub fn compete(self, network: &Network, seed: u64) -> Result<Vec<Score>> {
        whole("The number of sensors for the rivals", network.off.len() as f64, 1, 100_000)?;
        let mut trial = Trial { network, exact: Exact::of_values(&network.readings), knob: 0 };
        let score = |&knob: &u32| {
            trial.knob = knob;
            let size = knob as usize;
            Ok(match self {
                Self::Paper => trial.digest(Wire::Tuples)?,
                Self::Compact => trial.digest(Wire::Compact)?,
                Self::Tdigest => trial.run(modern::t_digest(knob)?),
                Self::Kll => trial.run(modern::kll(knob)?),
                Self::Ddsketch => trial.run(modern::dd_sketch(knob)?),
                Self::Gk => trial.run(GreenwaldKhanna::new(size)),
                Self::Sample => trial.run(classic::Sample::new(size, seed)),
                Self::Histogram => trial.run(classic::Histogram::new(size, network.values.sigma())),
                Self::Medians => {
                    let run = aggregate(&network.tree, &mut MedianOfMedians(network));
                    Score {
                        worst: None,
                        typical: None,
                        ..trial.score([Load::of(&run.bytes).largest; 2], |_| run.summary as f64)
                    }
                }
                Self::List => {
                    let run = aggregate(&network.tree, &mut ListScheme::new(network)?);
                    let list = crate::Digest::from_buckets(run.summary, network.values.sigma(), 1)?;
                    trial.score([Load::of(&run.bytes).largest; 2], |q| {
                        list.quantile(q).map_or(f64::NAN, |answer| answer.value)
                    })
                }
            })
        };
        self.knobs().iter().map(score).collect()
    }
}
