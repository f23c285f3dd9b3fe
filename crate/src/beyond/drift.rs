//! Readings that change from one epoch to the next.

use crate::network::Network;

/// The epochs that the weather takes to cross the map.
const CROSSING: f64 = 40.0;

// Lengths, as shares of the field.
const PLUME_RADIUS: f64 = 0.25;
/// The radius of the circle on which the plume's centre moves.
const PLUME_ORBIT: f64 = 0.3;
/// The front's edge swings so far to each side of its middle place, and starts at the field's west side.
const FRONT_SWING: f64 = 0.6;
/// So far behind its edge the front has its full strength.
const FRONT_DEPTH: f64 = 0.2;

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
        let (sin, cos) = (libm::sin(turn), libm::cos(turn));
        let depth = match self {
            Self::Plume => 1.0 - libm::hypot(x - 0.5 + PLUME_ORBIT * cos, y - 0.5 + PLUME_ORBIT * sin) / PLUME_RADIUS,
            Self::Front => (FRONT_SWING - FRONT_SWING * cos - x) / FRONT_DEPTH,
        };
        // This is the smoothstep function, which rounds off both ends of the slope.
        let depth = depth.clamp(0.0, 1.0);
        depth * depth * (3.0 - 2.0 * depth)
    }

    /// By sensor number, the values read in `epoch`; 0 for a sensor that `network` does not reach.
    pub fn readings(self, network: &Network, epoch: u32) -> Vec<u64> {
        let mut readings = vec![0; network.sensor_count()];
        for (&sensor, &value) in network.tree.sensors().iter().zip(&network.readings) {
            let lift = self.strength(network.layout.relative(network.layout.points[sensor as usize]), epoch) / 2.0;
            readings[sensor as usize] = value + ((network.values.sigma() - value) as f64 * lift) as u64;
        }
        readings
    }
}
