//! The q-digest, with step traces, and a sensor network to run it on.
//!
//! Start with [`digest`] for the summary itself and `network` for the simulator. Throughout, a *bucket* is
//! a node of the value tree and a *sensor* is a node of the routing tree.
//!
//! ```
//! use qdigest::Digest;
//!
//! let north = Digest::from_values(&[1, 3, 3, 3, 3, 4, 4], 8, 5)?;
//! let south = Digest::from_values(&[4, 4, 4, 4, 5, 6, 7, 8], 8, 5)?;
//! let median = north.merge(&south)?.quantile(0.5)?;
//! assert!(median.low <= 4.0 && 4.0 <= median.high);
//! # Ok::<(), qdigest::Error>(())
//! ```
//!
//! # Features
//!
//! | Feature | Adds |
//! | --- | --- |
//! | `lab`, the default | Readings, the network, worked examples, charts, exercises and other summaries to compare with |
//! | `serde` | `Serialize` and `Deserialize` for [`Digest`] |
//! | `bindings` | The JavaScript interface |
//!
//! Without `lab` the crate is [`digest`] and [`trino`] alone: the summary and its formats. It is then `no_std`, and
//! needs only `alloc`.

#![cfg_attr(not(feature = "lab"), no_std)]
// The digest has hooks for the simulator, which nothing calls when that is left out.
#![cfg_attr(not(feature = "lab"), allow(dead_code))]
// The same holds for each half of the bindings.
#![cfg_attr(any(wasm_module = "core", wasm_module = "readers"), allow(dead_code, unused_imports))]

extern crate alloc;
// Cargo also links this crate as a `cdylib` wherever it can, and that needs the panic handler and allocator of `std`.
#[cfg(all(not(feature = "lab"), not(target_os = "none")))]
extern crate std as _;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

#[cfg(feature = "lab")]
pub mod beyond;
#[cfg(feature = "bindings")]
#[cfg_attr(wasm_module = "readers", path = "bindings/readers_alone.rs")]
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
pub mod trino;

#[cfg(feature = "lab")]
#[allow(deprecated)]
pub use deprecated::study;
#[allow(deprecated)]
pub use digest::wire::Wire;
pub use digest::wire::{Codec, WireFormat};
pub use digest::{Answer, Bucket, Compression, Digest, Exact, Fold, Quantiles, Size, Stream};
pub use error::{Error, ErrorKind, Result};
