//! Summaries of any finite numbers. JavaScript holds each as its stored bytes, beside a batch of its own.

use super::convert::thrown;
use super::{Thrown, to_js};
use crate::{Answer, Quantiles};
use tsify::Ts;
use wasm_bindgen::prelude::*;

/// An empty summary.
#[wasm_bindgen(js_name = quantilesNew)]
pub fn new(error: f64) -> Thrown<Vec<u8>> {
    thrown(|| Ok(Quantiles::new(error)?.to_bytes()))
}

/// The error and n, and then min and max if there are any numbers.
#[wasm_bindgen(js_name = quantilesFacts)]
pub fn facts(bytes: &[u8]) -> Thrown<Vec<f64>> {
    thrown(|| {
        let summary = Quantiles::from_bytes(bytes)?;
        let mut facts = vec![summary.error(), summary.n().into()];
        if let (Some(min), Some(max)) = (summary.min(), summary.max()) {
            facts.extend_from_slice(&[min, max]);
        }
        Ok(facts)
    })
}

/// A summary with more values. Either each has a weight, which the caller has checked, or none has.
#[wasm_bindgen(js_name = quantilesWith)]
pub fn with(bytes: &[u8], values: &[f64], weights: &[u32]) -> Thrown<Vec<u8>> {
    thrown(|| {
        let mut summary = Quantiles::from_bytes(bytes)?;
        if weights.is_empty() {
            summary.add_all(values)?;
        }
        for (&value, &weight) in values.iter().zip(weights) {
            summary.add(value, weight)?;
        }
        summary.flush();
        Ok(summary.to_bytes())
    })
}

/// The summary of the numbers of both.
#[wasm_bindgen(js_name = quantilesMerge)]
pub fn merge(a: &[u8], b: &[u8]) -> Thrown<Vec<u8>> {
    thrown(|| Ok(Quantiles::from_bytes(a)?.merge(&Quantiles::from_bytes(b)?)?.to_bytes()))
}

/// The q-quantile.
#[wasm_bindgen(js_name = quantilesAt)]
pub fn at(bytes: &[u8], q: f64) -> Thrown<Ts<Answer>> {
    thrown(|| to_js(Quantiles::from_bytes(bytes)?.quantile(q)?))
}

/// How many numbers are less than `x`.
#[wasm_bindgen(js_name = quantilesRank)]
pub fn rank(bytes: &[u8], x: f64) -> Thrown<Ts<Answer>> {
    thrown(|| to_js(Quantiles::from_bytes(bytes)?.rank(x)?))
}
