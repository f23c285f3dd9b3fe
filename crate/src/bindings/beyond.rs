//! Continuous queries, lost messages and the rivals.

pub use crate::deprecated::bindings::beyond::*;

use super::arrays::{digest_array, flag_array};
use super::convert::{Failure, thrown};
use super::network::Topology;
use super::plan::{Deployed, Plan, deploy};
use super::{Thrown, to_js};
use crate::beyond::continuous::{ContinuousQuery, EpochStats};
use crate::beyond::lossy::{Delivery, LossModel, LossStats};
use crate::beyond::rivals::{Coding, Contest, Guarantee, Rival, Score, Standing};
use crate::beyond::{self, Drift};
use crate::readings::Scale;
use crate::{Fold, Size};
use js_sys::{Float64Array, Uint8Array, Uint32Array};
use serde::Serialize;
use serde_wasm_bindgen::preserve;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// A message for the map, by its sender's index.
#[derive(Serialize, Tsify)]
pub struct Card {
    index: usize,
    #[serde(with = "preserve")]
    digest: Float64Array,
    n: u32,
    lost: bool,
}

fn cards_of(cards: Vec<beyond::Card>) -> Vec<Card> {
    let card =
        |beyond::Card { index, digest, lost }| Card { index, digest: digest_array(&digest), n: digest.n(), lost };
    cards.into_iter().map(card).collect()
}

/// One epoch of a continuous query. It has a topology if its tree is new; the arrays go by index in that tree.
#[derive(Serialize, Tsify)]
pub struct ContinuousEpoch {
    topology: Option<Topology>,
    #[serde(with = "preserve")]
    bytes: Uint32Array,
    #[serde(with = "preserve")]
    measured: Float64Array,
    #[serde(with = "preserve")]
    digest: Float64Array,
    stats: EpochStats,
    cards: Vec<Card>,
}

/// All epochs of a continuous query.
#[derive(Serialize, Tsify)]
pub struct ContinuousRun {
    epochs: Vec<ContinuousEpoch>,
    scale: Scale,
}

/// Runs a continuous query.
#[wasm_bindgen]
pub fn continuous(plan: Ts<Plan>, query: Ts<ContinuousQuery>) -> Thrown<Ts<ContinuousRun>> {
    thrown(|| {
        let Deployed { network, size, wire, range, .. } = deploy(plan)?;
        let mut epochs = Vec::new();
        query.to_rust()?.run_with_cards(&network, range, size, wire, |epoch, cards| {
            epochs.push(ContinuousEpoch {
                topology: epoch.regrown.then(|| Topology::of(epoch.network)),
                bytes: epoch.bytes.into(),
                measured: epoch.network.measured[..].into(),
                digest: digest_array(&epoch.digest),
                stats: epoch.vitals,
                cards: cards_of(cards),
            });
        })?;
        to_js(ContinuousRun { epochs, scale: network.scale })
    })
}

/// One epoch with losses. The arrays go by index in the routing tree.
#[derive(Serialize, Tsify)]
pub struct LossyEpoch {
    #[serde(with = "preserve")]
    bytes: Uint32Array,
    #[serde(with = "preserve")]
    failed: Uint8Array,
    /// 0 is fresh, 1 missing, 2 stale and 3 counted more than once.
    #[serde(with = "preserve")]
    fates: Uint8Array,
    #[serde(with = "preserve")]
    digest: Float64Array,
    stats: LossStats,
    cards: Vec<Card>,
}

/// All epochs of a query with losses.
#[derive(Serialize, Tsify)]
pub struct LossyRun {
    topology: Topology,
    epochs: Vec<LossyEpoch>,
    scale: Scale,
}

/// Runs queries with losses.
#[wasm_bindgen]
pub fn lossy(plan: Ts<Plan>, losses: Ts<LossModel>) -> Thrown<Ts<LossyRun>> {
    thrown(|| {
        let Deployed { network, size, wire, seed, .. } = deploy(plan)?;
        let epoch = |(delivery, cards): (Delivery, _)| {
            let fates: Vec<u8> = delivery.fates.iter().map(|&fate| fate as u8).collect();
            LossyEpoch {
                bytes: delivery.bytes[..].into(),
                failed: flag_array(&delivery.failed),
                fates: fates[..].into(),
                digest: digest_array(&delivery.digest),
                stats: delivery.damage,
                cards: cards_of(cards),
            }
        };
        let epochs = losses.to_rust()?.run_with_cards(&network, seed, size, wire)?.into_iter().map(epoch).collect();
        to_js(LossyRun { topology: Topology::of(&network), epochs, scale: network.scale })
    })
}

/// One rival at each setting of its knob.
#[wasm_bindgen]
pub fn compete(plan: Ts<Plan>, rival: Ts<Rival>) -> Thrown<Vec<Ts<Score>>> {
    thrown(|| {
        let deployed = deploy(plan)?;
        rival.to_rust()?.compete(&deployed.network, deployed.seed)?.into_iter().map(to_js).collect()
    })
}

/// What a rival can promise about a rank.
#[wasm_bindgen]
pub fn guarantee(rival: Ts<Rival>) -> Thrown<Ts<Guarantee>> {
    thrown(|| to_js(rival.to_rust()?.guarantee()))
}

/// One rival within the plan's budget. The q-digest takes the plan's fold.
#[wasm_bindgen]
pub fn contest(plan: Ts<Plan>, rival: Ts<Rival>, coding: Ts<Coding>) -> Thrown<Ts<Standing>> {
    thrown(|| {
        let deployed = deploy(plan)?;
        let rival = rival.to_rust()?;
        let Size::Budget(budget) = deployed.size.size else {
            return Err(Failure::input("A contest needs a budget, not k."));
        };
        let contest = Contest { network: &deployed.network, budget, coding: coding.to_rust()?, seed: deployed.seed };
        to_js(if deployed.size.fold == Fold::Path { contest.digest(Fold::Path)? } else { contest.rival(rival)? })
    })
}

/// The weather's strength from 0 to 255, on a grid of `side` × `side` from the north-west.
#[wasm_bindgen]
pub fn weather(drift: Ts<Drift>, epoch: u32, side: u8) -> Thrown<Vec<u8>> {
    thrown(|| {
        let drift = drift.to_rust()?;
        let middles = || (0..side).map(|cell| (f64::from(cell) + 0.5) / f64::from(side));
        let row = |y| middles().map(move |x| (255.0 * drift.strength([x, y], epoch)) as u8);
        Ok(middles().flat_map(row).collect())
    })
}
