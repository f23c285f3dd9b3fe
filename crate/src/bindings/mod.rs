//! The JavaScript interface, and the only code that knows JavaScript.
//!
//! Every function is stateless: nothing stays in the module's memory between calls, so nothing needs freeing.
//! Numbers arrive as `f64` and are checked here, since wasm-bindgen would wrap or truncate them in silence.

mod arrays;
pub mod beyond;
pub mod bins;
pub mod chart;
pub mod check;
mod convert;
pub mod course;
pub mod digest;
pub mod examples;
pub mod files;
mod imported;
pub mod messages;
pub mod network;
mod plan;
pub mod plane;
pub mod quantiles;
#[cfg(not(wasm_module = "core"))]
mod readers;
pub mod stream;
pub mod trino;

pub use crate::deprecated::bindings::study;
pub use convert::Thrown;

use crate::error::whole;
use convert::{Failure, from_js, thrown, to_js};
use wasm_bindgen::prelude::*;

/// The largest whole number that JavaScript tells from its neighbours.
const MAX_SAFE_INTEGER: u64 = (1 << 53) - 1;
/// A fresh seed has at most five digits.
const FRESH_SEEDS: u32 = 100_000;

/// A whole number from 1 that fits 32 bits.
fn positive(name: &str, value: f64) -> crate::Result<u32> {
    Ok(whole(name, value, 1, u32::MAX.into())? as u32)
}

fn seed(value: f64) -> crate::Result<u64> {
    whole("seed", value, 0, MAX_SAFE_INTEGER)
}

fn sigma(value: f64) -> crate::Result<u64> {
    let tree = whole("sigma", value, 2, 1 << 32).and_then(crate::digest::ValueTree::new);
    tree.map(|tree| tree.sigma()).map_err(|_| crate::digest::ValueTree::bad_sigma(value))
}

/// A seed from the system's randomness, short enough to read out in class.
#[wasm_bindgen(js_name = freshSeed)]
pub fn fresh_seed() -> Thrown<u32> {
    thrown(|| Ok(getrandom::u32().map_err(|error| Failure::input(error.to_string()))? % FRESH_SEEDS))
}
