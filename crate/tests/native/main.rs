//! The native tests, as one program so that they link once.

mod continuous;
mod edges;
mod exercises;
mod experiment;
mod lossy;
mod misprints;
mod network;
mod paper;
mod plane;
mod plot;
mod properties;
mod readings;
mod rivals;
mod study;
mod support;
mod tables;
mod wire;
