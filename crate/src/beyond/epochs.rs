//! What continuous queries and lossy ones share, since both run over many epochs.

use crate::digest::target_rank;
use crate::error::whole;
use crate::network::Network;
use crate::network::aggregate::sweep;
use crate::{Bucket, Digest, Error, Exact, Result};

/// The most that sensors × epochs may be.
pub const MAX_SENSOR_EPOCHS: u64 = 2_000_000;
const MAX_EPOCHS: u64 = 1000;

/// The spread estimate's mean rank error at the nine deciles. The median's error alone jumps too much to be compared
/// over time, and the paper's answer errs upward, which a loss of high readings would seem to mend.
pub(super) fn decile_error(digest: &Digest, truth: &Exact) -> f64 {
    let error = |q: f64| truth.rank_error(q, digest.at_rank(target_rank(q, digest.n())).estimate);
    (1..10).map(|tenths| error(f64::from(tenths) / 10.0)).sum::<f64>() / 9.0
}

impl Network {
    /// Replaces all readings with these, which go by sensor number.
    pub(super) fn set_readings(&mut self, readings: &[u64]) {
        self.readings = self.tree.by_index(readings);
        self.measured = self.readings.iter().map(|&value| self.scale.measurement_of(value as f64)).collect();
        self.faulty = vec![false; self.readings.len()];
    }

    /// Refuses a run that would take too long.
    pub(super) fn check_epochs(&self, epochs: u32) -> Result<()> {
        let work = self.sensor_count() as u64 * whole("epochs", epochs, 1, MAX_EPOCHS)?;
        if work > MAX_SENSOR_EPOCHS {
            let allowed = format!("at most {MAX_SENSOR_EPOCHS}. Use fewer of either");
            return Err(Error::invalid("Sensors × epochs", work, allowed));
        }
        Ok(())
    }

    /// A sweep of digests up the routing tree whose visits may fail.
    pub(super) fn try_sweep(
        &self,
        mut visit: impl FnMut(usize, &mut [Vec<Bucket>]) -> Result<Vec<Bucket>>,
    ) -> Result<Vec<Bucket>> {
        sweep(&self.tree, |index, inbox: &mut [Result<Vec<Bucket>>]| {
            let inbox = inbox.iter_mut().map(|message| std::mem::replace(message, Ok(Vec::new())));
            visit(index, &mut inbox.collect::<Result<Vec<_>>>()?)
        })
    }
}
