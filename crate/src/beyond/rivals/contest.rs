//! A fair contest: every summary gets the same budget, the same care in coding, and the same two ways to answer.

use super::harness::{Harness, Run};
use super::{Coding, Rival, Standing};
use crate::error::whole;
use crate::network::Network;
use crate::{Fold, Result};

/// No knob is turned further.
const MAX_KNOB: u32 = 8192;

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
    fn harness(&self) -> Result<Harness<'_>> {
        let harness = Harness::new(self.network, self.coding, self.seed)?;
        whole("The budget", self.budget, 1, u32::MAX.into())?;
        Ok(harness)
    }

    /// Enters the q-digest.
    pub fn digest(&self, fold: Fold) -> Result<Standing> {
        let harness = self.harness()?;
        Ok(harness.standing(harness.run_digest(self.budget, self.coding.wire(), fold)?))
    }

    /// Enters a rival, with its knob turned as far as the budget allows. Both q-digests among them are the same here.
    pub fn rival(&self, rival: Rival) -> Result<Standing> {
        let harness = self.harness()?;
        let run = match rival {
            Rival::Paper | Rival::Compact => harness.run_digest(self.budget, self.coding.wire(), Fold::Family)?,
            // These two have no knob.
            Rival::List | Rival::Medians => harness.run(rival, 0)?,
            _ => self.largest_that_fits(&harness, rival)?,
        };
        Ok(harness.standing(run))
    }

    /// Doubles the knob until a message is too long, then bisects to within a hundredth.
    fn largest_that_fits(&self, harness: &Harness, rival: Rival) -> Result<Run> {
        // The library refuses a smaller k for its two sketches.
        let least = match rival {
            Rival::Tdigest => 10,
            Rival::Kll => 8,
            _ => 2,
        };
        let mut best = harness.run(rival, least)?;
        let mut too_large = MAX_KNOB + 1;
        while best.bytes <= self.budget && too_large - best.knob > (best.knob / 100).max(1) {
            let doubling = too_large > MAX_KNOB;
            let knob = if doubling { (2 * best.knob).min(MAX_KNOB) } else { best.knob.midpoint(too_large) };
            let run = harness.run(rival, knob)?;
            if run.bytes <= self.budget {
                best = run;
            } else {
                too_large = knob;
            }
        }
        Ok(best)
    }
}
