//! Where the sensors stand.

use crate::random::{Purpose, Random};

/// The most sensors that a network may have.
pub const MAX_SENSORS: u32 = 2_000_000;

/// The paper's density: 1,000 sensors on 1000 × 1000.
const AREA_PER_SENSOR: f64 = 1000.0;

/// Sensors on a rectangular field. x runs east and y south from its north-west corner.
#[derive(Debug, Clone, PartialEq)]
pub struct Layout {
    /// One position for each sensor. A sensor's number is its place here.
    pub points: Vec<[f32; 2]>,
    /// The field's width and height.
    pub size: [f32; 2],
}

impl Layout {
    /// Scatters `sensors` uniformly over a square that keeps the paper's density.
    pub fn random(sensors: u32, seed: u64) -> Self {
        let side = (f64::from(sensors) * AREA_PER_SENSOR).sqrt();
        let mut random = Random::new(seed, Purpose::Placement);
        let mut coordinate = || (random.unit() * side) as f32;
        Self { points: (0..sensors).map(|_| [coordinate(), coordinate()]).collect(), size: [side as f32; 2] }
    }

    /// A position as shares of the field's width and height.
    pub fn relative(&self, [x, y]: [f32; 2]) -> [f64; 2] {
        [f64::from(x) / f64::from(self.size[0]), f64::from(y) / f64::from(self.size[1])]
    }
}

pub(crate) fn squared_distance(a: [f32; 2], b: [f32; 2]) -> f32 {
    (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1])
}

/// Longitudes may run from −180° or from 0°.
pub(crate) fn is_on_earth(longitude: f64, latitude: f64) -> bool {
    (-180.0..=360.0).contains(&longitude) && (-90.0..=90.0).contains(&latitude)
}
