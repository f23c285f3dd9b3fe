//! Readings that change from one epoch to the next.

use crate::error::whole;
use crate::network::Network;
use crate::{Error, Result};

/// The most that sensors × epochs may be.
pub const MAX_SENSOR_EPOCHS: u64 = 2_000_000;
/// The epochs that the weather takes to cross the map.
const CROSSING: f64 = 40.0;

/// What passes over the field. It lifts a reading up to halfway to σ, and leaves the rest as they are.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub enum Drift {
    /// A round patch that circles the field.
    Plume,
    /// An edge that crosses from the west and retreats again.
    Front,
}

impl Drift {
    /// How strong it is in `epoch`, from 0 to 1, at a place given as shares of the field.
    pub fn strength(self, [x, y]: [f64; 2], epoch: u32) -> f64 {
        let turn = std::f64::consts::PI * f64::from(epoch) / CROSSING;
        let depth = match self {
            Self::Plume => 1.0 - libm::hypot(x - 0.5 + 0.3 * libm::cos(turn), y - 0.5 + 0.3 * libm::sin(turn)) / 0.25,
            Self::Front => (0.6 - 0.6 * libm::cos(turn) - x) / 0.2,
        };
        let depth = depth.clamp(0.0, 1.0);
        depth * depth * (3.0 - 2.0 * depth)
    }

    /// By sensor number, the values read in `epoch`; 0 for a sensor that `network` does not reach.
    pub fn readings(self, network: &Network, epoch: u32) -> Vec<u64> {
        let mut readings = vec![0; network.off.len()];
        for (&sensor, &value) in network.tree.sensors().iter().zip(&network.readings) {
            let lift = self.strength(network.layout.relative(network.layout.points[sensor as usize]), epoch) / 2.0;
            readings[sensor as usize] = value + ((network.values.sigma() - value) as f64 * lift) as u64;
        }
        readings
    }
}

impl Network {
    /// Takes readings that go by sensor number.
    pub(super) fn read(&mut self, readings: &[u64]) {
        self.readings = self.tree.sensors().iter().map(|&sensor| readings[sensor as usize]).collect();
        self.measured = self.readings.iter().map(|&value| self.scale.measurement_of(value as f64)).collect();
        self.faulty = vec![false; self.readings.len()];
    }

    pub(super) fn afford(&self, epochs: u32) -> Result<()> {
        let (sensors, epochs) = (self.off.len() as u64, whole("epochs", epochs, 1, 1000)?);
        if sensors * epochs > MAX_SENSOR_EPOCHS {
            let allowed = format!("at most {MAX_SENSOR_EPOCHS}. Use fewer of either");
            return Err(Error::invalid("Sensors × epochs", sensors * epochs, allowed));
        }
        Ok(())
    }
}
