//! What the sensors read: random distributions, terrain, or the user's own numbers.

mod archive;
mod ascii_grid;
mod basin;
pub(crate) mod buckets;
mod hgt;
pub(crate) mod layout;
pub(crate) mod scale;
mod shading;
pub mod table;
mod terrain;
mod text;
mod typed;

pub use crate::deprecated::readings::*;
pub use archive::{MAX_NESTING, Unpacked, unpack};
pub use buckets::parse_buckets;
pub use layout::{Layout, MAX_SENSORS};
pub use scale::Scale;
pub use terrain::{MAX_GRID_SIDE, Terrain};
pub use text::MAX_FILE_BYTES;
pub use typed::{MAX_TYPED_VALUES, parse_values};

use crate::digest::ValueTree;
use crate::digest::build::checked_values;
use crate::random::{Purpose, Random};
use crate::{Error, Result};
use layout::squared_distance;
use std::rc::Rc;

/// Where readings come from.
#[derive(Debug, Clone)]
pub enum Source {
    /// Uniform over `1..=σ`.
    Random,
    /// Normal around σ/2, with a standard deviation of σ/8.
    Normal,
    /// Two normal peaks: 60% at σ/4 and 40% at 3σ/4, each with a standard deviation of σ/16.
    Bimodal,
    /// Value x with a chance in proportion to 1/x.
    Zipf,
    /// The height under the sensor, with the terrain stretched over the field.
    Terrain(Rc<Terrain>),
    /// One given measurement for each sensor.
    Column(Vec<f64>),
    /// One given value in `1..=σ` for each sensor, which needs no scale.
    Values(Vec<f64>),
}

impl Source {
    /// The scale, and a measurement for each sensor of `layout`. Those after the first `placed` were added by hand.
    pub(crate) fn measure(
        &self,
        layout: &Layout,
        placed: u32,
        values: ValueTree,
        seed: u64,
    ) -> Result<(Scale, Vec<f64>)> {
        let sigma = values.sigma() as f64;
        let draw: fn(&mut Random, f64) -> f64 = match self {
            Self::Random => |random, sigma| (random.below(sigma as u64) + 1) as f64,
            Self::Normal => |random, sigma| sigma * (0.5 + random.normal() / 8.0),
            Self::Bimodal => |random, sigma| {
                let peak = if random.unit() < 0.6 { 0.25 } else { 0.75 };
                sigma * (peak + random.normal() / 16.0)
            },
            Self::Zipf => zipf,
            Self::Terrain(terrain) => {
                let heights = layout.points.iter().map(|&at| terrain.height_at(layout.relative(at)));
                return Ok((Scale::covering(terrain.extremes(), values)?, heights.collect()));
            }
            Self::Column(column) => {
                let measured = extend_column(column, layout, placed as usize)?;
                return Ok((Scale::covering(column.iter().copied(), values)?, measured));
            }
            Self::Values(column) => {
                checked_values(column, values)?;
                return Ok((Scale::identity(values), extend_column(column, layout, placed as usize)?));
            }
        };
        let mut random = Random::new(seed, Purpose::Readings);
        let drawn = layout.points.iter().map(|_| draw(&mut random, sigma).ceil().clamp(1.0, sigma));
        Ok((Scale::identity(values), drawn.collect()))
    }
}

/// Draws x with a chance in proportion to ln(1 + 1/x), then rejects just enough to leave 1/x.
fn zipf(random: &mut Random, sigma: f64) -> f64 {
    loop {
        let x = libm::exp(random.unit() * libm::log(sigma + 1.0)).floor();
        if random.unit() * x * libm::log1p(1.0 / x) <= std::f64::consts::LN_2 {
            return x;
        }
    }
}

/// A sensor added by hand has no row of its own, and measures what its nearest neighbour does.
fn extend_column(column: &[f64], layout: &Layout, placed: usize) -> Result<Vec<f64>> {
    if column.len() != placed {
        return Err(Error::invalid("The number of readings", column.len(), format!("{placed}, one for each position")));
    }
    if let Some(at) = column.iter().position(|x| !x.is_finite()) {
        return Err(Error::invalid(format!("The reading at index {at}"), column[at], "a finite number"));
    }
    let (given, added) = layout.points.split_at(placed);
    let nearest = |&at| {
        let distances = given.iter().map(|&other| squared_distance(at, other)).zip(column);
        distances.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, &x)| x)
    };
    Ok(column.iter().copied().chain(added.iter().filter_map(nearest)).collect())
}
