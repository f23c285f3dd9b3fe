//! The simulator. Bulk data travels as typed arrays.

pub use crate::deprecated::bindings::network::*;

use super::digest::pack;
use super::examples::DigestWithReadings;
use super::files::{Grid, Sites};
use super::messages::KeptMessages;
use super::{Thrown, give, positive};
use crate::examples::{Dot, Hop, Message, Origin, Worked};
use crate::network::{Averages, Deployment, Edit, ListScheme, Load, Network};
use crate::readings::Source;
use crate::{Compression, Exact, Fold, Size, WireFormat};
use js_sys::{Float64Array, Int32Array, Uint8Array, Uint32Array};
use serde::{Deserialize, Serialize};
use serde_wasm_bindgen::preserve;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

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
    pub(super) fn deployment(&self) -> Thrown<Deployment> {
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

pub(super) fn deploy(plan: Ts<Plan>) -> Thrown<Deployed> {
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

/// One query. The arrays go by index in the routing tree.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Run {
    #[serde(with = "preserve")]
    digest: Float64Array,
    #[serde(with = "preserve")]
    parents: Int32Array,
    #[serde(with = "preserve")]
    readings: Float64Array,
    #[serde(with = "preserve")]
    message_bytes: Uint32Array,
    #[serde(with = "preserve")]
    list_bytes: Uint32Array,
    scale: crate::readings::Scale,
}

/// Runs one query.
#[wasm_bindgen]
pub fn simulate(plan: Ts<Plan>) -> Thrown<Ts<Run>> {
    let Deployed { network, size, wire, .. } = deploy(plan)?;
    let run = network.query(size, wire)?;
    give(Run {
        digest: pack(&run.summary)[..].into(),
        parents: network.tree.parents().into(),
        readings: network.readings.iter().map(|&value| value as f64).collect::<Vec<_>>()[..].into(),
        message_bytes: run.bytes[..].into(),
        list_bytes: ListScheme::new(&network)?.bytes_alone()[..].into(),
        scale: network.scale,
    })
}

/// What a map needs. `sites` and `off` go by a sensor's number, the rest by index in the routing tree.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Topology {
    sites: Sites,
    #[serde(with = "preserve")]
    off: Uint8Array,
    #[serde(with = "preserve")]
    numbers: Uint32Array,
    #[serde(with = "preserve")]
    parents: Int32Array,
    #[serde(with = "preserve")]
    subtree_sizes: Uint32Array,
    #[serde(with = "preserve")]
    level_starts: Uint32Array,
    #[serde(with = "preserve")]
    faulty: Uint8Array,
    #[serde(with = "preserve")]
    measured: Float64Array,
}

impl Topology {
    pub(super) fn of(network: &Network) -> Self {
        let flags = |flags: &[bool]| flags.iter().map(|&flag| u8::from(flag)).collect::<Vec<_>>()[..].into();
        Self {
            sites: Sites::of(&network.layout),
            off: flags(&network.off),
            numbers: network.tree.sensors().into(),
            parents: network.tree.parents().into(),
            subtree_sizes: network.tree.subtree_sizes()[..].into(),
            level_starts: network.tree.level_starts()[..].into(),
            faulty: flags(&network.faulty),
            measured: network.measured[..].into(),
        }
    }
}

/// What one scheme sends: by sensor, by level and in all.
#[derive(Serialize, Tsify)]
pub struct Traffic {
    #[serde(with = "preserve")]
    bytes: Uint32Array,
    levels: Vec<Load>,
    load: Load,
}

impl Traffic {
    pub(super) fn of(network: &Network, bytes: &[u32]) -> Self {
        let starts = network.tree.level_starts();
        let levels = starts.windows(2).map(|ends| Load::of(&bytes[ends[0] as usize..ends[1] as usize]));
        Self { bytes: bytes.into(), levels: levels.collect(), load: Load::of(bytes) }
    }
}

/// One query, with everything that the network view shows.
#[derive(Serialize, Tsify)]
pub struct Report {
    topology: Topology,
    summary: DigestWithReadings,
    digest: Traffic,
    list: Traffic,
    averages: Averages,
    messages: KeptMessages,
}

/// Runs one query for the network view.
#[wasm_bindgen]
pub fn report(plan: Ts<Plan>) -> Thrown<Ts<Report>> {
    let Deployed { network, size, wire, .. } = deploy(plan)?;
    let (run, kept) = network.query_with_checkpoints(size, wire)?;
    give(Report {
        messages: KeptMessages::of(&network, (size, wire), &run.summary, kept),
        topology: Topology::of(&network),
        summary: DigestWithReadings::new(&run.summary, &Exact::new(network.reported()), network.scale),
        digest: Traffic::of(&network, &run.bytes),
        list: Traffic::of(&network, &ListScheme::new(&network)?.bytes_alone()),
        averages: network.averages(),
    })
}

/// What passes through one sensor. If its MERGE is too large to step through, `refusal` says so.
#[derive(Serialize, Tsify)]
pub struct SensorDetails {
    index: usize,
    inbox: Vec<Message>,
    sent: Message,
    refusal: Option<String>,
    journey: Vec<Hop>,
    summary: DigestWithReadings,
}

/// Looks inside the sensor with the number `sensor`.
#[wasm_bindgen]
pub fn inspect(plan: Ts<Plan>, sensor: u32) -> Thrown<Ts<SensorDetails>> {
    let Deployed { network, size, wire, .. } = deploy(plan)?;
    let found = network.inspect(sensor, size, wire)?;
    give(SensorDetails {
        index: found.index,
        inbox: found.inbox,
        sent: found.sent,
        refusal: found.merge.as_ref().err().map(ToString::to_string),
        journey: found.journey,
        summary: DigestWithReadings::new(&found.digest, &Exact::new(found.measured), network.scale),
    })
}

/// A sensor's MERGE. If that is too large to step through, `refusal` says so.
#[derive(Serialize, Tsify)]
pub struct SensorMerge {
    worked: Option<Worked>,
    refusal: Option<String>,
    origins: Vec<Origin>,
    dots: Vec<Dot>,
    /// In the path fold, what lies above the bucket of each test.
    above: Option<Vec<u32>>,
}

/// The MERGE of the sensor with the number `sensor`.
#[wasm_bindgen(js_name = mergeAt)]
pub fn merge_at(plan: Ts<Plan>, sensor: u32) -> Thrown<Ts<SensorMerge>> {
    let Deployed { network, size, wire, .. } = deploy(plan)?;
    let crate::examples::SensorMerge { worked, origins, dots } = network.merge_at(sensor, size, wire)?;
    let paths = worked.as_ref().ok().filter(|_| size.fold == Fold::Path);
    let above = paths.map(|Worked { trace, .. }| trace.steps.iter().map(|step| trace.above(step.parent.id)).collect());
    give(SensorMerge {
        above,
        refusal: worked.as_ref().err().map(ToString::to_string),
        worked: worked.ok(),
        origins,
        dots,
    })
}
