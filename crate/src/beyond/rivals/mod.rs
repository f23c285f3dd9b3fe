//! Other quantile summaries, on the same routing tree and readings. [`Contest`] holds them all to the same terms, and
//! [`Rival::compete`] runs each as it comes.

mod classic;
mod contest;
mod modern;
mod packing;
mod pieces;

pub use classic::{Bounded, GreenwaldKhanna};
pub use contest::{Coding, Contest, Errors, Standing, TAILS};

use crate::error::whole;
use crate::network::aggregate::sweep;
use crate::network::{Load, Network};
use crate::{Answer, Exact, Result, Size, WireFormat};
use contest::answering;
use pieces::Piece;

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

impl Widths {
    fn of(network: &Network) -> Self {
        Self { value: network.reading_bytes(), count: (network.off.len().ilog2() + 1).div_ceil(8) as usize }
    }
}

/// What all rivals that are not schemes of the paper have in common.
trait Sketch {
    /// Adds the children's sketches to this one, which is empty, and then the sensor's reading.
    fn gather(&mut self, inbox: &mut [Self], reading: u64, index: usize)
    where
        Self: Sized;
    /// The message's own length and its tight one.
    fn sizes(&mut self, widths: Widths) -> [usize; 2];
    /// All that the tight message says, as lists of small numbers.
    fn lists(&mut self) -> Vec<Vec<u64>>;
    /// Its own answer.
    fn quantile(&mut self, q: f64) -> f64;
    fn pieces(&mut self) -> Vec<Piece>;
    /// The most readings that a cut leaves in doubt, if that is known.
    fn doubt(&self, _pieces: &[Piece]) -> Option<f64> {
        None
    }
    fn probable_error(&self) -> Option<f64> {
        None
    }
}

/// Sees each message that is sent.
type Watcher<'a> = &'a mut dyn FnMut(&mut dyn Sketch);

fn gather<S: Sketch + Clone + 'static>(network: &Network, empty: S, watch: Watcher) -> Box<dyn Sketch> {
    Box::new(sweep(&network.tree, |index, inbox| {
        let mut sketch = empty.clone();
        sketch.gather(inbox, network.readings[index], index);
        if index > 0 {
            watch(&mut sketch);
        }
        sketch
    }))
}

fn check_size(network: &Network) -> Result<u64> {
    whole("The number of sensors for the rivals", network.off.len() as f64, 1, 100_000)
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

    /// The base station's sketch, for a rival that is one.
    fn gather(self, network: &Network, knob: u32, seed: u64, watch: Watcher) -> Result<Box<dyn Sketch>> {
        Ok(match self {
            Self::Tdigest => gather(network, modern::t_digest(knob)?, watch),
            Self::Kll => gather(network, modern::kll(knob)?, watch),
            Self::Ddsketch => gather(network, modern::dd_sketch(knob)?, watch),
            Self::Gk => gather(network, GreenwaldKhanna::new(knob as usize), watch),
            Self::Sample => gather(network, classic::Sample::new(knob as usize, seed), watch),
            _ => gather(network, classic::Histogram::new(knob as usize, network.values.sigma()), watch),
        })
    }

    /// Its own and its tight bytes at one setting, and the errors of its own answers.
    fn run(self, network: &Network, exact: &Exact, knob: u32, seed: u64) -> Result<([u32; 2], Errors)> {
        let digest = |wire, field: fn(Answer) -> f64| {
            let run = network.query(Size::Budget(knob), wire)?;
            Ok(([Load::of(&run.bytes).largest; 2], Errors::of(exact, &mut answering(&run.summary, field))))
        };
        match self {
            Self::Paper => digest(WireFormat::Tuples, |answer| answer.value),
            Self::Compact => digest(WireFormat::Compact, |answer| answer.estimate),
            Self::Medians | Self::List => {
                let standing = Contest { network, budget: 1, coding: Coding::Tight, seed }.rival(self)?;
                Ok(([standing.bytes; 2], standing.stored))
            }
            _ => {
                let (widths, mut largest) = (Widths::of(network), [0; 2]);
                let mut top = self.gather(network, knob, seed, &mut |sketch| {
                    let sizes = sketch.sizes(widths);
                    largest = [0, 1].map(|at| largest[at].max(sizes[at] as u32));
                })?;
                Ok((largest, Errors::of(exact, &mut |q| top.quantile(q))))
            }
        }
    }

    /// Runs at each setting of the knob, with its own way to answer. `seed` draws the sample.
    pub fn compete(self, network: &Network, seed: u64) -> Result<Vec<Score>> {
        check_size(network)?;
        let exact = Exact::of_values(&network.readings);
        let score = |&knob: &u32| {
            let ([own_bytes, tight_bytes], Errors { worst, typical, median, .. }) =
                self.run(network, &exact, knob, seed)?;
            Ok(Score { knob, own_bytes, tight_bytes, worst, typical, median })
        };
        self.knobs().iter().map(score).collect()
    }
}
