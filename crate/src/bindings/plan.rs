//! The description of a network that every simulation takes, and the network that is built from it.

use super::convert::Fallible;
use super::files::{Grid, Sites};
use super::positive;
use crate::network::{Deployment, Edit, Network};
use crate::readings::Source;
use crate::{Compression, Fold, Size, WireFormat};
use js_sys::Float64Array;
use serde::Deserialize;
use serde_wasm_bindgen::preserve;
use tsify::{Ts, Tsify};

/// What the sensors read.
#[derive(Deserialize, Tsify)]
#[serde(rename_all = "lowercase")]
#[allow(missing_docs)]
pub enum Readings {
    Random,
    Normal,
    Bimodal,
    Zipf,
    Grid(Grid),
    Column(#[serde(with = "preserve")] Float64Array),
    Values(#[serde(with = "preserve")] Float64Array),
}

impl Readings {
    pub(super) fn source(&self) -> crate::Result<Source> {
        Ok(match self {
            Self::Random => Source::Random,
            Self::Normal => Source::Normal,
            Self::Bimodal => Source::Bimodal,
            Self::Zipf => Source::Zipf,
            Self::Grid(grid) => Source::Terrain(grid.terrain()?.into()),
            Self::Column(column) => Source::Column(column.to_vec()),
            Self::Values(values) => Source::Values(values.to_vec()),
        })
    }
}

/// A network and the size of its messages: `k` if there is one, else `budget`.
#[derive(Deserialize, Tsify)]
pub struct Plan {
    sensors: f64,
    sites: Option<Sites>,
    range: f64,
    seed: f64,
    sigma: f64,
    readings: Readings,
    faulty: f64,
    edits: Vec<Edit>,
    k: Option<f64>,
    budget: f64,
    wire: WireFormat,
    fold: Fold,
}

impl Plan {
    pub(super) fn deployment(&self) -> Fallible<Deployment> {
        Ok(Deployment {
            sensors: crate::error::whole("sensors", self.sensors, 1, crate::network::MAX_SENSORS.into())? as u32,
            layout: self.sites.as_ref().map(Sites::layout).transpose()?,
            range: self.range,
            seed: super::seed(self.seed)?,
            sigma: super::sigma(self.sigma)?,
            readings: self.readings.source()?,
            faulty: self.faulty,
            edits: self.edits.clone(),
        })
    }
}

pub(super) struct Deployed {
    pub network: Network,
    pub size: Compression,
    pub wire: WireFormat,
    pub range: f64,
    pub seed: u64,
}

pub(super) fn deploy(plan: Ts<Plan>) -> Fallible<Deployed> {
    let plan = plan.to_rust()?;
    let size = match plan.k {
        Some(k) => Size::K(positive("k", k)?),
        None => Size::Budget(positive("The budget", plan.budget)?),
    };
    let deployment = plan.deployment()?;
    Ok(Deployed {
        network: Network::deploy(&deployment)?,
        size: size.by(plan.fold)?,
        wire: plan.wire,
        range: plan.range,
        seed: deployment.seed,
    })
}
