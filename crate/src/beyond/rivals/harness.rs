//! Runs one summary up the routing tree at one setting of its knob, and measures it against the sorted readings.

use super::coding::compact_bytes;
use super::sketch::{Sketch, Widths};
use super::{Coding, Errors, Rival, Standing, classic, modern, pieces};
use crate::error::whole;
use crate::network::aggregate::sweep;
use crate::network::{Load, MedianOfMedians, Network, aggregate};
use crate::{Answer, Digest, Exact, Fold, Result, Size, WireFormat};

const MAX_SENSORS: u64 = 100_000;

/// One network, and the truth about its readings.
pub(super) struct Harness<'a> {
    network: &'a Network,
    exact: Exact,
    coding: Coding,
    seed: u64,
}

/// The outcome of one query.
pub(super) struct Run {
    pub knob: u32,
    /// The largest message in the harness's coding.
    pub bytes: u32,
    /// The largest message as the summary's library writes it.
    pub own_bytes: u32,
    summary: Summary,
}

/// What the base station holds.
enum Summary {
    Digest(Digest, WireFormat),
    Median(u64),
    Sketch(Box<dyn Sketch>),
}

impl<'a> Harness<'a> {
    /// `seed` draws the sample.
    pub fn new(network: &'a Network, coding: Coding, seed: u64) -> Result<Self> {
        whole("The number of sensors for the rivals", network.sensor_count() as f64, 1, MAX_SENSORS)?;
        Ok(Self { network, exact: Exact::of_values(&network.readings), coding, seed })
    }

    pub fn run(&self, rival: Rival, knob: u32) -> Result<Run> {
        let size = knob as usize;
        Ok(match rival {
            Rival::Paper => self.run_digest(knob, WireFormat::Tuples, Fold::Family)?,
            Rival::Compact => self.run_digest(knob, WireFormat::Compact, Fold::Family)?,
            // A digest with no limit folds nothing, and so is the list.
            Rival::List => self.run_digest(u32::MAX, self.coding.wire(), Fold::Family)?,
            Rival::Medians => self.run_medians(),
            Rival::Tdigest => self.run_sketch(knob, modern::t_digest(knob)?),
            Rival::Kll => self.run_sketch(knob, modern::kll(knob)?),
            Rival::Ddsketch => self.run_sketch(knob, modern::dd_sketch(knob)?),
            Rival::Gk => self.run_sketch(knob, classic::GreenwaldKhanna::new(size)),
            Rival::Sample => self.run_sketch(knob, classic::Sample::new(size, self.seed)),
            Rival::Histogram => self.run_sketch(knob, classic::Histogram::new(size, self.network.values.sigma())),
        })
    }

    /// A budget that is too small for any digest is raised to the least that is not.
    pub fn run_digest(&self, budget: u32, wire: WireFormat, fold: Fold) -> Result<Run> {
        let budget = budget.max(self.network.codec(wire)?.least_budget() as u32);
        let query = self.network.query(Size::Budget(budget).by(fold)?, wire)?;
        let bytes = Load::of(&query.bytes).largest;
        Ok(Run { knob: budget, bytes, own_bytes: bytes, summary: Summary::Digest(query.summary, wire) })
    }

    fn run_medians(&self) -> Run {
        let query = aggregate(&self.network.tree, &mut MedianOfMedians(self.network));
        let bytes = Load::of(&query.bytes).largest;
        Run { knob: 0, bytes, own_bytes: bytes, summary: Summary::Median(query.summary) }
    }

    fn run_sketch(&self, knob: u32, empty: impl Sketch + Clone + 'static) -> Run {
        let widths = Widths::of(self.network);
        let (mut largest, mut largest_own) = (0, 0);
        let at_base = sweep(&self.network.tree, |index, inbox| {
            let mut sketch = empty.clone();
            sketch.gather(inbox, self.network.readings[index], index);
            // The base station sends nothing.
            if index > 0 {
                let lengths = sketch.lengths(widths);
                largest_own = largest_own.max(lengths.own);
                largest = largest.max(match self.coding {
                    Coding::Own => lengths.own,
                    // Coding takes time, so it is tried only on a message that could be the largest.
                    Coding::Compact if lengths.tight > largest => lengths.tight.min(compact_bytes(&sketch.lists())),
                    Coding::Compact | Coding::Tight => lengths.tight,
                });
            }
            sketch
        });
        Run { knob, bytes: largest as u32, own_bytes: largest_own as u32, summary: Summary::Sketch(Box::new(at_base)) }
    }

    /// The errors of the summary's own way to answer.
    pub fn own_errors(&self, run: &mut Run) -> Errors {
        match &mut run.summary {
            Summary::Digest(digest, WireFormat::Tuples) => self.digest_errors(digest, |answer| answer.value),
            Summary::Digest(digest, _) => self.digest_errors(digest, |answer| answer.estimate),
            Summary::Median(median) => self.median_error(*median),
            Summary::Sketch(sketch) => Errors::of(&self.exact, |q| sketch.quantile(q)),
        }
    }

    /// The errors of the two ways to answer that all summaries share, and the summary's bounds on them.
    pub fn standing(&self, Run { knob, bytes, summary, .. }: Run) -> Standing {
        let sizes = Standing { knob, bytes, ..Standing::default() };
        match summary {
            Summary::Digest(digest, _) => Standing {
                stored: self.digest_errors(&digest, |answer| answer.value),
                interpolated: self.digest_errors(&digest, |answer| answer.estimate),
                certain: Some(digest.theta()),
                ..sizes
            },
            Summary::Median(median) => {
                let errors = self.median_error(median);
                Standing { stored: errors, interpolated: errors, ..sizes }
            }
            Summary::Sketch(mut sketch) => {
                let known = sketch.pieces();
                let n = self.exact.n();
                Standing {
                    stored: Errors::of(&self.exact, |q| pieces::stored(&known, q, n)),
                    interpolated: Errors::of(&self.exact, |q| pieces::interpolated(&known, q, n, sketch.has_bins())),
                    certain: sketch.doubt(&known).map(|doubt| doubt / f64::from(n)),
                    probable: sketch.probable_error(),
                    ..sizes
                }
            }
        }
    }

    fn digest_errors(&self, digest: &Digest, field: fn(Answer) -> f64) -> Errors {
        Errors::of(&self.exact, |q| digest.quantile(q).map_or(f64::NAN, field))
    }

    fn median_error(&self, median: u64) -> Errors {
        Errors { median: self.exact.rank_error(0.5, median as f64), ..Errors::default() }
    }
}
