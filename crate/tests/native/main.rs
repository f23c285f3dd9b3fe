//! The native tests, as one program so that they link once.

mod edges;
mod network;
mod paper;
mod plot;
mod properties;
mod readings;
mod study;
mod support;
mod tables;
mod wire;
