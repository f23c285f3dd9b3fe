//! The q-digest, with step traces, and a sensor network to run it on.
//!
//! Start with [`digest`] for the summary itself and `network` for the simulator. Throughout, a *bucket* is
//! a node of the value tree and a *sensor* is a node of the routing tree.
//!
//! With `default-features = false` the crate is [`digest`] alone: the summary and its wire formats.

// The digest has hooks for the simulator, which nothing calls when that is left out.
#![cfg_attr(not(feature = "lab"), allow(dead_code))]

#[cfg(feature = "lab")]
pub mod beyond;
#[cfg(feature = "bindings")]
pub mod bindings;
mod deprecated;
pub mod digest;
mod error;
#[cfg(feature = "lab")]
pub mod examples;
#[cfg(feature = "lab")]
pub mod exercise;
#[cfg(feature = "lab")]
pub mod experiment;
#[cfg(feature = "lab")]
pub mod network;
#[cfg(feature = "lab")]
pub mod plot;
#[cfg(feature = "lab")]
mod random;
#[cfg(feature = "lab")]
pub mod readings;

#[cfg(feature = "lab")]
#[allow(deprecated)]
pub use deprecated::study;
#[allow(deprecated)]
pub use digest::wire::Wire;
pub use digest::wire::{Codec, WireFormat};
pub use digest::{Answer, Bucket, Compression, Digest, Exact, Fold, Size, Stream};
pub use error::{Error, Result};
