//! What stands in for `mod.rs` when the page's second WebAssembly module is built: the readers, and nothing else.

mod convert;
mod imported;
mod readers;
