//! The sensor network of the paper's section 5: placement, routing, aggregation and energy.
//!
//! A sensor is known in two ways. Its *number* is its place in the [`Layout`], and never changes. Its *index* is its
//! place in the [`RoutingTree`], where the base station is 0; a sensor that the query does not reach has none.
//!
//! The paper names no radio range. The default of 70 connects 8,000 sensors at its density; 50 does not.
//!
//! ```
//! use qdigest::network::{Deployment, Network};
//! use qdigest::{Size, WireFormat};
//!
//! let network = Network::deploy(&Deployment { sensors: 500, ..Deployment::default() })?;
//! let run = network.query(Size::Budget(160), WireFormat::Tuples)?;
//! assert_eq!(run.summary.n() as usize, network.tree.reached());
//! assert!(run.bytes.iter().all(|&bytes| bytes <= 160));
//! # Ok::<(), qdigest::Error>(())
//! ```

pub(crate) mod aggregate;
mod averages;
mod checkpoints;
mod edits;
mod energy;
mod follow;
mod neighbours;
mod routing;
mod rows;
mod schemes;

pub use crate::readings::{Layout, MAX_SENSORS};
pub use aggregate::{Aggregation, Scheme, aggregate};
pub use averages::{Averages, MedianOfMedians, Totals};
pub use checkpoints::{Checkpoints, Piece, rebuild};
pub use edits::Edit;
pub use energy::{BATTERY, Load, residual_power};
pub use neighbours::MAX_LINKS;
pub use routing::RoutingTree;
pub use rows::{Positions, SensorRows};
pub use schemes::{DigestScheme, ListScheme};

use crate::digest::wire::{Codec, WireFormat};
use crate::digest::{Compression, Digest, ValueTree};
use crate::error::{between, whole};
use crate::random::{Purpose, Random};
use crate::readings::{Scale, Source};
use crate::{Error, Result};

/// Everything that decides a network. Equal deployments give equal networks on every platform.
#[derive(Debug, Clone)]
pub struct Deployment {
    /// How many sensors to scatter, unless a `layout` or a column of readings says how many there are.
    pub sensors: u32,
    /// Given positions, in place of random ones.
    pub layout: Option<Layout>,
    /// How far a radio reaches.
    pub range: f64,
    /// Decides the placement, the base station, generated readings and faults.
    pub seed: u64,
    /// The largest value.
    pub sigma: u64,
    /// What the sensors read.
    pub readings: Source,
    /// Each sensor's chance of being faulty.
    pub faulty: f64,
    /// Changes by hand, in order.
    pub edits: Vec<Edit>,
}

impl Default for Deployment {
    fn default() -> Self {
        Self {
            sensors: 1000,
            layout: None,
            range: 70.0,
            seed: 1,
            sigma: 1 << 16,
            readings: Source::Random,
            faulty: 0.0,
            edits: Vec::new(),
        }
    }
}

/// A deployed network, ready for queries.
#[derive(Debug, Clone)]
pub struct Network {
    /// Where all sensors stand, reached or not.
    pub layout: Layout,
    /// For each sensor's number, whether it is switched off.
    pub off: Vec<bool>,
    /// Who sends to whom.
    pub tree: RoutingTree,
    /// The tree over the values `1..=σ`.
    pub values: ValueTree,
    /// How measurements map onto values.
    pub scale: Scale,
    /// By index in the routing tree, what each sensor would measure if it were sound.
    pub measured: Vec<f64>,
    /// By index, whether the sensor is faulty and reports [`Scale::wild`] instead.
    pub faulty: Vec<bool>,
    /// By index, the value that the sensor reports. A wild measurement counts as σ.
    pub readings: Vec<u64>,
}

impl Network {
    /// Places the sensors, grows the routing tree and takes the readings.
    pub fn deploy(plan: &Deployment) -> Result<Self> {
        let values = ValueTree::new(plan.sigma)?;
        between("The share of faulty sensors", plan.faulty, 0.0, 1.0)?;
        let sensors = match (&plan.layout, &plan.readings) {
            (Some(layout), _) => layout.points.len(),
            (None, Source::Column(column) | Source::Values(column)) => column.len(),
            (None, _) => plan.sensors as usize,
        };
        let sensors = whole("sensors", sensors as f64, 1, MAX_SENSORS.into())? as u32;
        let layout = plan.layout.clone().unwrap_or_else(|| Layout::random(sensors, plan.seed));
        let base = Random::new(plan.seed, Purpose::Base).below(sensors.into()) as u32;
        let edits::Edited { layout, base, off } = edits::apply(layout, base, &plan.edits)?;
        let tree = RoutingTree::grow(&layout, plan.range, base, |sensor| !off[sensor as usize])?;

        let (scale, measured) = plan.readings.measure(&layout, sensors, values, plan.seed)?;
        let measured = tree.by_index(&measured);
        let mut faulty = vec![false; tree.reached()];
        if plan.faulty > 0.0 {
            let mut random = Random::new(plan.seed, Purpose::Faults);
            let by_number: Vec<bool> = off.iter().map(|_| random.unit() < plan.faulty).collect();
            faulty = tree.by_index(&by_number);
        }
        let reading = |(&x, &faulty)| if faulty { plan.sigma } else { scale.value_of(x) };
        let readings = measured.iter().zip(&faulty).map(reading).collect();
        Ok(Self { layout, off, tree, values, scale, measured, faulty, readings })
    }

    /// How many sensors there are, reached or not.
    pub(crate) fn sensor_count(&self) -> usize {
        self.off.len()
    }

    /// The index in the routing tree of the sensor with the number `sensor`.
    pub(crate) fn index_of(&self, sensor: u32) -> Result<usize> {
        self.tree.sensors().iter().position(|&number| number == sensor).ok_or_else(|| {
            Error::Input(format!("The query does not reach a sensor {sensor}, so there is nothing to look into."))
        })
    }

    /// The codec that this network's messages use.
    pub fn codec(&self, wire: impl Into<WireFormat>) -> Result<Codec> {
        Codec::new(wire, self.values.sigma(), self.layout.points.len() as u32)
    }

    /// Aggregates all readings into a q-digest at the base station.
    pub fn query(&self, size: impl Into<Compression>, wire: impl Into<WireFormat>) -> Result<Aggregation<Digest>> {
        DigestScheme::new(self, size, wire)?.run(|_, _| {})
    }

    /// By index, the measurements that the digest summarizes: a wild one counts as the top of the scale.
    pub fn reported(&self) -> impl Iterator<Item = f64> {
        self.measured.iter().zip(&self.faulty).map(|(&x, &faulty)| if faulty { self.scale.max } else { x })
    }
}
