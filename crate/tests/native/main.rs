//! The native tests, as one program so that they link once.

mod edges;
mod network;
mod paper;
mod properties;
mod readings;
mod support;
