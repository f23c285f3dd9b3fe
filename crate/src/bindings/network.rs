//! The simulator. Bulk data travels as typed arrays.

pub use super::plan::{Plan, Readings};
pub use crate::deprecated::bindings::network::*;

use super::arrays::{digest_array, flag_array, value_array};
use super::convert::thrown;
use super::examples::DigestWithReadings;
use super::files::Sites;
use super::messages::KeptMessages;
use super::plan::{Deployed, deploy};
use super::{Thrown, to_js};
use crate::examples::{Dot, Hop, Message, Origin, Worked};
use crate::network::{Averages, ListScheme, Load, Network};
use crate::{Exact, Fold};
use js_sys::{Float64Array, Int32Array, Uint8Array, Uint32Array};
use serde::Serialize;
use serde_wasm_bindgen::preserve;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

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
    thrown(|| {
        let Deployed { network, size, wire, .. } = deploy(plan)?;
        let run = network.query(size, wire)?;
        to_js(Run {
            digest: digest_array(&run.summary),
            parents: network.tree.parents().into(),
            readings: value_array(&network.readings),
            message_bytes: run.bytes[..].into(),
            list_bytes: ListScheme::new(&network)?.bytes_alone()[..].into(),
            scale: network.scale,
        })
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
        Self {
            sites: Sites::of(&network.layout),
            off: flag_array(&network.off),
            numbers: network.tree.sensors().into(),
            parents: network.tree.parents().into(),
            subtree_sizes: network.tree.subtree_sizes()[..].into(),
            level_starts: network.tree.level_starts()[..].into(),
            faulty: flag_array(&network.faulty),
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
    thrown(|| {
        let Deployed { network, size, wire, .. } = deploy(plan)?;
        let (run, kept) = network.query_with_checkpoints(size, wire)?;
        to_js(Report {
            messages: KeptMessages::of(&network, size, wire, run.summary.k(), kept),
            topology: Topology::of(&network),
            summary: DigestWithReadings::new(&run.summary, &Exact::new(network.reported()), network.scale),
            digest: Traffic::of(&network, &run.bytes),
            list: Traffic::of(&network, &ListScheme::new(&network)?.bytes_alone()),
            averages: network.averages(),
        })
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
    thrown(|| {
        let Deployed { network, size, wire, .. } = deploy(plan)?;
        let found = network.inspect(sensor, size, wire)?;
        to_js(SensorDetails {
            index: found.index,
            inbox: found.inbox,
            sent: found.sent,
            refusal: found.merge.as_ref().err().map(ToString::to_string),
            journey: found.journey,
            summary: DigestWithReadings::new(&found.digest, &Exact::new(found.measured), network.scale),
        })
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
    thrown(|| {
        let Deployed { network, size, wire, .. } = deploy(plan)?;
        let crate::examples::SensorMerge { worked, origins, dots } = network.merge_at(sensor, size, wire)?;
        let paths = worked.as_ref().ok().filter(|_| size.fold == Fold::Path);
        let above =
            paths.map(|Worked { trace, .. }| trace.steps.iter().map(|step| trace.above(step.parent.id)).collect());
        to_js(SensorMerge {
            above,
            refusal: worked.as_ref().err().map(ToString::to_string),
            worked: worked.ok(),
            origins,
            dots,
        })
    })
}
