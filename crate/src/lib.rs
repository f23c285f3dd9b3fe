//! The q-digest, with step traces, and a sensor network to run it on.
//!
//! Start with [`digest`] for the summary itself and [`network`] for the simulator. Throughout, a *bucket* is
//! a node of the value tree and a *sensor* is a node of the routing tree.

pub mod beyond;
#[cfg(feature = "bindings")]
pub mod bindings;
pub mod digest;
mod error;
pub mod exercise;
pub mod experiment;
pub mod network;
pub mod plot;
mod random;
pub mod readings;
pub mod study;

pub use digest::wire::{Codec, Wire};
pub use digest::{Answer, Bucket, Digest, Exact, Size};
pub use error::{Error, Result};
