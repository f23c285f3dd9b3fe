//! Reading the enums that carry their variant as `kind`. What serde derives for that is 20 KB for each.

use super::Thrown;
use crate::examples::{Misprint, Query};
use serde::Deserialize;
use tsify::Ts;
use wasm_bindgen::prelude::*;

/// The fields of all variants.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Fields {
    kind: String,
    q: f64,
    x: f64,
    low: f64,
    high: f64,
    share: f64,
    bins: u32,
}

fn unknown(kind: &str) -> JsError {
    JsError::new(&format!("There is no kind “{kind}”."))
}

pub(super) fn query(query: &Ts<Query>) -> Thrown<Query> {
    let Fields { kind, q, x, low, high, share, bins } = serde_wasm_bindgen::from_value(query.js_value())?;
    Ok(match kind.as_str() {
        "quantile" => Query::Quantile { q },
        "rank" => Query::Rank { x },
        "range" => Query::Range { low, high },
        "consensus" => Query::Consensus { share },
        "histogram" => Query::Histogram { bins },
        other => return Err(unknown(other)),
    })
}

pub(super) fn misprint(misprint: &Ts<Misprint>) -> Thrown<Misprint> {
    let Fields { kind, q, x, low, high, share, .. } = serde_wasm_bindgen::from_value(misprint.js_value())?;
    let whole = |name, value: f64| crate::error::whole(name, value, 0, u32::MAX.into()).map(|value| value as u32);
    Ok(match kind.as_str() {
        "less" => Misprint::Less,
        "levels" => Misprint::Levels,
        "passes" => Misprint::Passes,
        "lemma" => Misprint::Lemma,
        "quantile" => Misprint::Quantile { q },
        "rank" => Misprint::Rank { x: whole("x", x)? },
        "range" => Misprint::Range { low: whole("low", low)?, high: whole("high", high)? },
        "theta" => Misprint::Theta,
        "consensus" => Misprint::Consensus { share },
        other => return Err(unknown(other)),
    })
}
