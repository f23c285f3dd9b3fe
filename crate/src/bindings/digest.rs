//! Digests, each as the numbers `[σ, k, id, count, id, count, …]`.

pub use crate::deprecated::bindings::digest::*;

use super::arrays::{digest_numbers, read_digest};
use super::convert::{Fallible, thrown};
use super::{Thrown, positive, to_js};
use crate::digest::wire::Field;
use crate::digest::{Consensus, Reading};
use crate::error::between;
use crate::{Answer, Codec, Digest, Fold, Size, WireFormat};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

fn build(values: &[impl Reading], sigma: f64, k: f64) -> Fallible<Vec<f64>> {
    Ok(digest_numbers(&Digest::from_values(values, super::sigma(sigma)?, positive("k", k)?)?))
}

/// The digest of any numbers.
#[wasm_bindgen(js_name = fromF64)]
pub fn from_f64(values: &[f64], sigma: f64, k: f64) -> Thrown<Vec<f64>> {
    thrown(|| build(values, sigma, k))
}

/// The digest of a `Uint32Array`, which has less to copy and to check.
#[wasm_bindgen(js_name = fromU32)]
pub fn from_u32(values: &[u32], sigma: f64, k: f64) -> Thrown<Vec<f64>> {
    thrown(|| build(values, sigma, k))
}

/// The digest of a `Uint16Array`.
#[wasm_bindgen(js_name = fromU16)]
pub fn from_u16(values: &[u16], sigma: f64, k: f64) -> Thrown<Vec<f64>> {
    thrown(|| build(values, sigma, k))
}

/// The number of readings.
#[wasm_bindgen]
pub fn count(digest: &[f64]) -> Thrown<u32> {
    thrown(|| Ok(read_digest(digest)?.n()))
}

/// θ.
#[wasm_bindgen]
pub fn theta(digest: &[f64]) -> Thrown<f64> {
    thrown(|| Ok(read_digest(digest)?.theta()))
}

/// MERGE.
#[wasm_bindgen]
pub fn merge(a: &[f64], b: &[f64]) -> Thrown<Vec<f64>> {
    thrown(|| Ok(digest_numbers(&read_digest(a)?.merge(&read_digest(b)?)?)))
}

/// The union of the digests that stand one after another in `numbers`, and have these `lengths`.
fn union_all(mut numbers: &[f64], lengths: &[u32]) -> Fallible<Digest> {
    let mut digests = Vec::new();
    for &length in lengths {
        digests.push(read_digest(numbers.split_off(..length as usize).unwrap_or_default())?);
    }
    Ok(Digest::union_all(&digests)?)
}

/// The union of many digests, compressed once: at `k`, or else at the least of their own.
#[wasm_bindgen(js_name = mergeAtK)]
pub fn merge_at_k(digests: &[f64], lengths: &[u32], k: Option<f64>) -> Thrown<Vec<f64>> {
    thrown(|| {
        let union = union_all(digests, lengths)?;
        let k = positive("k", k.unwrap_or(union.k().into()))?;
        Ok(digest_numbers(&Digest::from_buckets(union.buckets().to_vec(), union.tree().sigma(), k)?.compress()))
    })
}

/// The union of many digests, folded until it fits a budget. Without `sensors`, there is one for each reading.
#[wasm_bindgen(js_name = mergeToBudget)]
pub fn merge_to_budget(
    digests: &[f64],
    lengths: &[u32],
    budget: f64,
    wire: Ts<WireFormat>,
    fold: Ts<Fold>,
    sensors: Option<f64>,
) -> Thrown<Vec<f64>> {
    thrown(|| {
        let union = union_all(digests, lengths)?;
        let codec = codec(wire, union.tree().sigma(), sensors.unwrap_or(union.n().max(1).into()))?;
        let compression = Size::Budget(positive("The budget", budget)?).by(fold.to_rust()?)?;
        Ok(digest_numbers(&union.shrink(compression, codec)?))
    })
}

/// The q-quantile.
#[wasm_bindgen]
pub fn quantile(digest: &[f64], q: f64) -> Thrown<Ts<Answer>> {
    thrown(|| to_js(read_digest(digest)?.quantile(q)?))
}

fn number(name: &str, x: f64) -> crate::Result<f64> {
    between(name, x, f64::NEG_INFINITY, f64::INFINITY).map_err(|_| crate::Error::invalid(name, x, "a number"))
}

/// How many readings are less than `x`, which need not be a value.
#[wasm_bindgen]
pub fn rank(digest: &[f64], x: f64) -> Thrown<Ts<Answer>> {
    thrown(|| to_js(read_digest(digest)?.rank(number("x", x)?.ceil() as u64)))
}

/// How many readings lie in `low..=high`.
#[wasm_bindgen]
pub fn range(digest: &[f64], low: f64, high: f64) -> Thrown<Ts<Answer>> {
    thrown(|| {
        if number("The range's low end", low)? > number("The range's high end", high)? {
            return Err(Digest::backwards(low, high).into());
        }
        to_js(read_digest(digest)?.count_in(low.ceil() as u64, high.floor() as u64))
    })
}

/// One answer for each bin.
#[wasm_bindgen]
pub fn histogram(digest: &[f64], bins: f64) -> Thrown<Vec<Ts<Answer>>> {
    thrown(|| read_digest(digest)?.histogram(positive("The number of bins", bins)?)?.into_iter().map(to_js).collect())
}

/// The frequent values.
#[wasm_bindgen]
pub fn consensus(digest: &[f64], share: f64) -> Thrown<Ts<Consensus>> {
    thrown(|| to_js(read_digest(digest)?.consensus(share)?))
}

fn codec(wire: Ts<WireFormat>, sigma: u64, sensors: f64) -> Fallible<Codec> {
    Ok(Codec::new(wire.to_rust()?, sigma, positive("sensors", sensors)?)?)
}

/// A digest's message.
#[wasm_bindgen]
pub fn encode(digest: &[f64], wire: Ts<WireFormat>, sensors: f64) -> Thrown<Vec<u8>> {
    thrown(|| {
        let digest = read_digest(digest)?;
        Ok(codec(wire, digest.tree().sigma(), sensors)?.encode(&digest)?)
    })
}

/// A message's digest.
#[wasm_bindgen]
pub fn decode(bytes: &[u8], wire: Ts<WireFormat>, sensors: f64, sigma: f64, k: f64) -> Thrown<Vec<f64>> {
    thrown(|| Ok(digest_numbers(&codec(wire, super::sigma(sigma)?, sensors)?.decode(bytes, positive("k", k)?)?)))
}

/// A message, and what each stretch of it says.
#[derive(Serialize, Tsify)]
pub struct EncodedMessage {
    bytes: Vec<u8>,
    fields: Vec<Field>,
}

/// Takes a digest's message apart.
#[wasm_bindgen(js_name = encodeWithFields)]
pub fn encode_with_fields(digest: &[f64], wire: Ts<WireFormat>, sensors: f64) -> Thrown<Ts<EncodedMessage>> {
    thrown(|| {
        let digest = read_digest(digest)?;
        let (bytes, fields) = codec(wire, digest.tree().sigma(), sensors)?.encode_with_fields(&digest)?;
        to_js(EncodedMessage { bytes, fields })
    })
}
