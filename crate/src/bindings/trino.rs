//! The `qdigest` values of Trino. JavaScript holds the bytes, and each call reads them again.

use super::convert::{Fallible, from_js, thrown};
use super::{MAX_SAFE_INTEGER, Thrown, to_js};
use crate::Quantiles;
use crate::trino::{SqlType, SqlValue, TrinoDigest, TrinoDrawing};
use serde::Serialize;
use serde_wasm_bindgen::preserve;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// A number, or a `bigint` where a number would be rounded.
#[derive(Serialize, Tsify)]
pub struct TrinoValue(
    #[serde(with = "preserve")]
    #[tsify(type = "number | bigint")]
    JsValue,
);

impl From<SqlValue> for TrinoValue {
    fn from(value: SqlValue) -> Self {
        Self(match value {
            SqlValue::Bigint(whole) if whole.unsigned_abs() > MAX_SAFE_INTEGER => whole.into(),
            _ => value.to_f64().into(),
        })
    }
}

/// What a `qdigest` holds.
#[derive(Serialize, Tsify)]
pub struct TrinoContents {
    r#type: SqlType,
    error: f64,
    n: f64,
    theta: f64,
    extremes: Option<(TrinoValue, TrinoValue)>,
    buckets: Vec<TrinoBucket>,
}

/// A bucket that holds a count. Both ends belong to it.
#[derive(Serialize, Tsify)]
pub struct TrinoBucket {
    low: TrinoValue,
    high: TrinoValue,
    count: f64,
}

fn read(bytes: &[u8], sql_type: Option<Ts<SqlType>>) -> Fallible<TrinoDigest> {
    Ok(TrinoDigest::from_bytes(bytes, sql_type.as_ref().map(from_js).transpose()?)?)
}

/// Reads the bytes as this type, or as the likeliest.
#[wasm_bindgen(js_name = trinoContents)]
pub fn trino_contents(bytes: &[u8], sql_type: Option<Ts<SqlType>>) -> Thrown<Ts<TrinoContents>> {
    thrown(|| {
        let digest = read(bytes, sql_type)?;
        let bucket =
            |(low, high, count)| TrinoBucket { low: TrinoValue::from(low), high: TrinoValue::from(high), count };
        to_js(TrinoContents {
            r#type: digest.sql_type(),
            error: digest.error(),
            n: digest.n(),
            theta: digest.theta(),
            extremes: digest.extremes().map(|(min, max)| (min.into(), max.into())),
            buckets: digest.buckets().map(bucket).collect(),
        })
    })
}

/// Trino's answer.
#[wasm_bindgen(js_name = trinoQuantile)]
pub fn trino_quantile(bytes: &[u8], sql_type: Ts<SqlType>, q: f64) -> Thrown<Ts<TrinoValue>> {
    thrown(|| to_js(read(bytes, Some(sql_type))?.quantile(q)?.into()))
}

/// The lowest that the quantile can be by the buckets.
#[wasm_bindgen(js_name = trinoLowerBound)]
pub fn trino_lower_bound(bytes: &[u8], sql_type: Ts<SqlType>, q: f64) -> Thrown<Ts<TrinoValue>> {
    thrown(|| to_js(read(bytes, Some(sql_type))?.lower_bound(q)?.into()))
}

/// The buckets on a value tree, if they can be drawn.
#[wasm_bindgen(js_name = trinoDrawing)]
pub fn trino_drawing(bytes: &[u8], sql_type: Ts<SqlType>) -> Thrown<Option<Ts<TrinoDrawing>>> {
    thrown(|| read(bytes, Some(sql_type))?.drawing().map(to_js).transpose())
}

/// The stored bytes of a `Quantiles` as those of a `qdigest(double)`.
#[wasm_bindgen(js_name = quantilesToTrino)]
pub fn quantiles_to_trino(bytes: &[u8]) -> Thrown<Vec<u8>> {
    thrown(|| Ok(Quantiles::from_bytes(bytes)?.to_trino()))
}
