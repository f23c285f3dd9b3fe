//! The native tests, as one program so that they link once.

// wasm-pack builds every test program, and proptest is not built for the browser.
#![cfg(not(target_arch = "wasm32"))]

mod accounts;
mod answers;
mod check;
mod contest;
mod continuous;
mod edges;
mod errors;
mod examples;
mod exercises;
mod experiment;
mod formats;
mod guesses;
mod lossy;
mod misprints;
mod network;
mod paper;
mod path;
mod pictures;
mod plane;
mod plot;
mod printouts;
mod properties;
mod quantiles;
mod ranking;
mod readings;
mod released;
mod rivals;
#[cfg(feature = "serde")]
mod stored;
mod stream;
mod support;
mod tables;
mod trino;
mod wire;
