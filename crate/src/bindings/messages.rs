//! What each sensor sent, and where each reading ended.

use super::arrays::{bucket_numbers, digest_numbers, doubles, read_buckets, value_array};
use super::convert::thrown;
use super::plan::{Deployed, Plan, deploy};
use super::{Thrown, to_js};
use crate::digest::ValueTree;
use crate::network::{Checkpoints, Network, Piece, rebuild};
use crate::{Codec, Compression, Digest, Fold, Size, WireFormat};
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
    pub(super) fn of(network: &Network, compression: Compression, wire: WireFormat, k: u32, kept: Checkpoints) -> Self {
        let mut places = vec![0; network.tree.reached()];
        // The place 0 means that nothing is kept, so no message may start there.
        let mut buckets = vec![0.0];
        for (index, message) in kept {
            places[index as usize] = buckets.len() as u32;
            buckets.push(message.len() as f64);
            buckets.extend(bucket_numbers(&message));
        }
        let rule = MessageRule {
            sigma: network.values.sigma() as f64,
            k,
            budget: if let Size::Budget(bytes) = compression.size { Some(bytes) } else { None },
            wire,
            fold: compression.fold,
            sensors: network.sensor_count() as u32,
        };
        Self {
            rule,
            first_children: network.tree.first_children().into(),
            readings: value_array(&network.readings),
            places: places[..].into(),
            buckets: buckets[..].into(),
        }
    }
}

/// Runs one query for its checkpoints.
#[wasm_bindgen(js_name = keptMessages)]
pub fn kept_messages(plan: Ts<Plan>) -> Thrown<Ts<KeptMessages>> {
    thrown(|| {
        let Deployed { network, size, wire, .. } = deploy(plan)?;
        let (run, kept) = network.query_with_checkpoints(size, wire)?;
        to_js(KeptMessages::of(&network, size, wire, run.summary.k(), kept))
    })
}

/// A sensor is written as its reading and its number of children. A kept message is written as 0, the number of its
/// buckets, and their ids and counts.
fn read_pieces(numbers: &[f64]) -> Vec<Piece> {
    let mut pieces = Vec::new();
    let mut pairs = numbers.as_chunks().0;
    while let Some((&[reading, count], rest)) = pairs.split_first() {
        pairs = rest;
        if reading == 0.0 {
            let (buckets, after) = rest.split_at(rest.len().min(count as usize));
            pieces.push(Piece::Kept(read_buckets(buckets)));
            pairs = after;
        } else {
            pieces.push(Piece::Sensor { reading: reading as u64, children: count as usize });
        }
    }
    pieces
}

/// Rebuilds a message from the sensors and the kept messages below it, children first.
#[wasm_bindgen(js_name = rebuildMessage)]
pub fn rebuild_message(rule: Ts<MessageRule>, numbers: &[f64]) -> Thrown<Vec<f64>> {
    thrown(|| {
        let MessageRule { sigma, k, budget, wire, fold, sensors } = rule.to_rust()?;
        let sigma = super::sigma(sigma)?;
        let size = budget.map_or(Size::K(k), Size::Budget).by(fold)?;
        let buckets = rebuild(read_pieces(numbers), ValueTree::new(sigma)?, size, Codec::new(wire, sigma, sensors)?)?;
        Ok(digest_numbers(&Digest::from_buckets(buckets, sigma, k)?))
    })
}

/// By index, the bucket that holds each reading in the digest of the sensor at `root`; 0 outside its subtree.
#[wasm_bindgen(js_name = bucketIn)]
pub fn bucket_in(plan: Ts<Plan>, root: usize) -> Thrown<Vec<f64>> {
    thrown(|| {
        let Deployed { network, size, wire, .. } = deploy(plan)?;
        Ok(doubles(&network.bucket_in(root, size, wire)?))
    })
}
