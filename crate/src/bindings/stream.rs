//! Streams. JavaScript holds the digest and the batch, so that adding a reading is no call.

use super::arrays::{digest_numbers, doubles, read_digest, value_array};
use super::convert::thrown;
use super::{Thrown, positive, to_js};
use crate::Stream;
use crate::digest::build::checked_values;
use crate::digest::{ValueTree, checked_n};
use crate::examples::{Order, StreamStep};
use crate::readings::Scale;
use js_sys::Float64Array;
use serde::Serialize;
use serde_wasm_bindgen::preserve;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// How many readings a stream lets wait.
#[wasm_bindgen(js_name = batchLength)]
pub fn batch_length(k: u32) -> usize {
    Stream::batch_length(k)
}

/// A digest with a batch added: pairs of a value less one, which the caller has checked, and a weight.
#[wasm_bindgen(js_name = withBatch)]
pub fn with_batch(digest: &[f64], batch: &[u32]) -> Thrown<Vec<f64>> {
    thrown(|| {
        let (digest, batch) = (read_digest(digest)?, batch.as_chunks().0);
        let n = batch.iter().fold(u64::from(digest.n()), |n, &[_, weight]| n + u64::from(weight));
        Ok(digest_numbers(&digest.with_batch(batch, checked_n(n)?)))
    })
}

/// Generated readings.
#[wasm_bindgen(js_name = streamReadings)]
pub fn stream_readings(order: Ts<Order>, count: u32, sigma: f64, seed: f64) -> Thrown<Vec<f64>> {
    thrown(|| {
        let values = order.to_rust()?.readings(count, super::sigma(sigma)?, super::seed(seed)?)?;
        Ok(doubles(&values))
    })
}

/// A stream, step by step.
#[derive(Serialize, Tsify)]
pub struct StreamRun {
    /// The readings as values of the tree.
    #[serde(with = "preserve")]
    values: Float64Array,
    steps: Vec<StreamStep>,
    scale: Scale,
    /// The most buckets that the digest can have, which is 4k + 1.
    bound: f64,
}

/// Runs a stream of values, or of measurements that are to be `scaled` onto values.
#[wasm_bindgen(js_name = runStream)]
pub fn run_stream(readings: &[f64], scaled: bool, sigma: f64, k: f64) -> Thrown<Ts<StreamRun>> {
    thrown(|| {
        let tree = ValueTree::new(super::sigma(sigma)?)?;
        let k = positive("k", k)?;
        let (scale, values) = if scaled {
            let scale = Scale::covering(readings.iter().copied(), tree)?;
            (scale, readings.iter().map(|&x| scale.value_of(x)).collect())
        } else {
            (Scale::identity(tree), checked_values(readings, tree)?)
        };
        let steps = StreamStep::all(&values, tree.sigma(), k)?;
        to_js(StreamRun { values: value_array(&values), steps, scale, bound: 4.0 * f64::from(k) + 1.0 })
    })
}
