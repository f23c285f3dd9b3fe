//! What each sensor sent, and where each reading ended.

use super::plan::{Deployed, Plan, deploy};
use super::{Thrown, to_js};
use crate::digest::ValueTree;
use crate::network::{Checkpoints, Network, Piece, rebuild};
use crate::{Bucket, Codec, Compression, Digest, Fold, Size, WireFormat};
use js_sys::{Float64Array, Uint32Array};
use serde::{Deserialize, Serialize};
use serde_wasm_bindgen::preserve;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// How the sensors of one run compress: to `budget` if there is one, else at `k`.
#[derive(Serialize, Deserialize, Tsify)]
pub struct MessageRule {
    sigma: f64,
    k: u32,
    budget: Option<u32>,
    wire: WireFormat,
    fold: Fold,
    sensors: u32,
}

/// A run's checkpoints, and what else it takes to rebuild a message. All but `buckets` goes by index.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct KeptMessages {
    rule: MessageRule,
    #[serde(with = "preserve")]
    first_children: Uint32Array,
    #[serde(with = "preserve")]
    readings: Float64Array,
    /// 0, or where in `buckets` the sensor's message starts.
    #[serde(with = "preserve")]
    places: Uint32Array,
    /// For each kept message the number of its buckets, and then their ids and counts.
    #[serde(with = "preserve")]
    buckets: Float64Array,
}

impl KeptMessages {
    pub(super) fn of(
        network: &Network,
        (Compression { size, fold }, wire): (Compression, WireFormat),
        top: &Digest,
        kept: Checkpoints,
    ) -> Self {
        let (mut places, mut buckets) = (vec![0; network.tree.reached()], vec![0.0]);
        for (index, message) in kept {
            places[index as usize] = buckets.len() as u32;
            buckets.push(message.len() as f64);
            buckets.extend(message.iter().flat_map(|bucket| [bucket.id as f64, bucket.count.into()]));
        }
        let budget = if let Size::Budget(bytes) = size { Some(bytes) } else { None };
        let (sigma, sensors) = (network.values.sigma() as f64, network.off.len() as u32);
        Self {
            rule: MessageRule { sigma, k: top.k(), budget, wire, fold, sensors },
            first_children: network.tree.first_children().into(),
            readings: network.readings.iter().map(|&value| value as f64).collect::<Vec<_>>()[..].into(),
            places: places[..].into(),
            buckets: buckets[..].into(),
        }
    }
}

/// Runs one query for its checkpoints.
#[wasm_bindgen(js_name = keptMessages)]
pub fn kept_messages(plan: Ts<Plan>) -> Thrown<Ts<KeptMessages>> {
    let Deployed { network, size, wire, .. } = deploy(plan)?;
    let (run, kept) = network.query_with_checkpoints(size, wire)?;
    to_js(KeptMessages::of(&network, (size, wire), &run.summary, kept))
}

/// Rebuilds a message. A sensor is its reading and its number of children; a kept message is 0 and its entry.
#[wasm_bindgen(js_name = rebuildMessage)]
pub fn rebuild_message(rule: Ts<MessageRule>, mut numbers: &[f64]) -> Thrown<Vec<f64>> {
    let MessageRule { sigma, k, budget, wire, fold, sensors } = rule.to_rust()?;
    let (sigma, mut pieces) = (super::sigma(sigma)?, Vec::new());
    while let &[reading, length, ref rest @ ..] = numbers {
        let own;
        (own, numbers) = rest.split_at(if reading == 0.0 { rest.len().min(2 * length as usize) } else { 0 });
        let buckets = own.as_chunks().0.iter().map(|&[id, count]| Bucket { id: id as u64, count: count as u32 });
        pieces.push(match reading as u64 {
            0 => Piece::Kept(buckets.collect()),
            reading => Piece::Sensor { reading, children: length as usize },
        });
    }
    let size = budget.map_or(Size::K(k), Size::Budget).by(fold)?;
    let buckets = rebuild(pieces, ValueTree::new(sigma)?, size, Codec::new(wire, sigma, sensors)?)?;
    Ok(super::digest::pack(&Digest::from_buckets(buckets, sigma, k)?))
}

/// By index, the bucket that holds each reading in the digest of the sensor at `root`; 0 outside its subtree.
#[wasm_bindgen(js_name = bucketIn)]
pub fn bucket_in(plan: Ts<Plan>, root: usize) -> Thrown<Vec<f64>> {
    let Deployed { network, size, wire, .. } = deploy(plan)?;
    Ok(network.bucket_in(root, size, wire)?.into_iter().map(|id| id as f64).collect())
}
