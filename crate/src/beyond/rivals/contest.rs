//! A fair contest: every summary gets the same budget, the same care in coding, and the same two ways to answer.

use super::packing::packed_bytes;
use super::pieces::{interpolated, stored};
use super::{Rival, Sketch, Widths, check_size};
use crate::error::whole;
use crate::network::{Load, MedianOfMedians, Network, aggregate};
use crate::{Answer, Digest, Exact, Fold, Result, Size, WireFormat};

/// The quantiles that [`Errors::tails`] is about.
pub const TAILS: [f64; 6] = [0.001, 0.005, 0.01, 0.99, 0.995, 0.999];
/// No knob is turned further.
const MOST: u32 = 8192;

/// How messages are written.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub enum Coding {
    /// Each value and each count in the whole bytes that it needs. The q-digest sends tuples.
    Tight,
    /// As each library serializes. Those without a library go as in `Tight`.
    Own,
    /// Differences in Rice or exp-Golomb codes. The q-digest sends the compact format.
    Packed,
}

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
    pub(super) fn of(exact: &Exact, quantile: &mut dyn FnMut(f64) -> f64) -> Self {
        let mut error = |q| exact.rank_error(q, quantile(q).round());
        let errors: Vec<f64> = (1..100).map(|percent| error(f64::from(percent) / 100.0)).collect();
        let (median, errors) = (errors[49], Exact::new(errors));
        let tails = TAILS.into_iter().map(error).reduce(f64::max);
        Self { worst: Some(errors.quantile(1.0)), typical: Some(errors.quantile(0.5)), median, tails }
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

/// The terms of a contest on one network.
#[derive(Debug, Clone, Copy)]
pub struct Contest<'a> {
    /// The tree and the readings.
    pub network: &'a Network,
    /// The bytes that a message may have.
    pub budget: u32,
    /// How those are counted.
    pub coding: Coding,
    /// Draws the sample.
    pub seed: u64,
}

impl Contest<'_> {
    fn exact(&self) -> Result<Exact> {
        check_size(self.network)?;
        whole("The budget", self.budget, 1, u32::MAX.into())?;
        Ok(Exact::of_values(&self.network.readings))
    }

    /// Enters the q-digest.
    pub fn digest(&self, fold: Fold) -> Result<Standing> {
        let wire = if self.coding == Coding::Packed { WireFormat::Compact } else { WireFormat::Tuples };
        let (exact, budget) = (self.exact()?, self.budget.max(self.network.codec(wire)?.least_budget() as u32));
        let run = self.network.query(Size::Budget(budget).by(fold)?, wire)?;
        let errors = |field| Errors::of(&exact, &mut answering(&run.summary, field));
        Ok(Standing {
            knob: budget,
            bytes: Load::of(&run.bytes).largest,
            stored: errors(|answer| answer.value),
            interpolated: errors(|answer| answer.estimate),
            certain: Some(run.summary.theta()),
            probable: None,
        })
    }

    /// Enters a rival, with its knob turned as far as the budget allows. Both q-digests among them are the same here.
    pub fn rival(&self, rival: Rival) -> Result<Standing> {
        let exact = self.exact()?;
        match rival {
            Rival::Paper | Rival::Compact => return self.digest(Fold::Family),
            Rival::List => return Self { budget: u32::MAX, ..*self }.digest(Fold::Family),
            Rival::Medians => {
                let run = aggregate(&self.network.tree, &mut MedianOfMedians(self.network));
                let errors = Errors { median: exact.rank_error(0.5, run.summary as f64), ..Errors::default() };
                let bytes = Load::of(&run.bytes).largest;
                return Ok(Standing { bytes, stored: errors, interpolated: errors, ..Standing::default() });
            }
            _ => {}
        }
        let (knob, bytes, mut top) = self.largest_that_fits(rival)?;
        let (pieces, n) = (top.pieces(), exact.n());
        let binned = matches!(rival, Rival::Ddsketch | Rival::Histogram);
        Ok(Standing {
            knob,
            bytes,
            stored: Errors::of(&exact, &mut |q| stored(&pieces, q, n)),
            interpolated: Errors::of(&exact, &mut |q| interpolated(&pieces, q, n, binned)),
            certain: top.doubt(&pieces).map(|doubt| doubt / f64::from(n)),
            probable: top.probable_error(),
        })
    }

    fn run(&self, rival: Rival, knob: u32) -> Result<(u32, u32, Box<dyn Sketch>)> {
        let (widths, mut largest) = (Widths::of(self.network), 0);
        let top = rival.gather(self.network, knob, self.seed, &mut |sketch| {
            let [own, tight] = sketch.sizes(widths);
            largest = largest.max(match self.coding {
                Coding::Own => own,
                Coding::Packed if tight > largest => tight.min(packed_bytes(&sketch.lists())),
                _ => tight,
            });
        })?;
        Ok((knob, largest as u32, top))
    }

    /// Doubles the knob until a message is too long, then bisects to within a hundredth.
    fn largest_that_fits(&self, rival: Rival) -> Result<(u32, u32, Box<dyn Sketch>)> {
        let least = match rival {
            Rival::Tdigest => 10,
            Rival::Kll => 8,
            _ => 2,
        };
        let (mut best, mut too_large) = (self.run(rival, least)?, MOST + 1);
        while best.1 <= self.budget && too_large - best.0 > (best.0 / 100).max(1) {
            let knob = if too_large > MOST { (2 * best.0).min(MOST) } else { best.0.midpoint(too_large) };
            match self.run(rival, knob)? {
                run if run.1 <= self.budget => best = run,
                _ => too_large = knob,
            }
        }
        Ok(best)
    }
}

pub(super) fn answering(digest: &Digest, field: fn(Answer) -> f64) -> impl FnMut(f64) -> f64 {
    move |q| digest.quantile(q).map_or(f64::NAN, field)
}
