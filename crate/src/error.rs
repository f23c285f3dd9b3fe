//! The one error type. Every message names the cause and what is allowed.

use std::fmt::Display;

/// What went wrong.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum Error {
    /// An argument lies outside what is allowed.
    #[error("{name} is {value}, but must be {allowed}.")]
    Invalid {
        /// The argument.
        name: String,
        /// What was given.
        value: String,
        /// What would do.
        allowed: String,
    },
    /// Two digests stand on different value trees.
    #[error("Cannot merge a digest with sigma {0} and one with sigma {1}: sigma must be equal.")]
    SigmaMismatch(u64, u64),
    /// A quantile of no readings was asked for.
    #[error("The digest is empty, so it has no quantiles.")]
    Empty,
    /// Bytes that are not an encoded digest.
    #[error("The message is damaged: {0}.")]
    Message(String),
    /// A file or text that cannot be read as what it should be.
    #[error("{0}")]
    Input(String),
    /// A chart could not be drawn.
    #[error("The chart could not be drawn: {0}")]
    Drawing(String),
}

/// A result with this crate's [`Error`].
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn invalid(name: impl Display, value: impl Display, allowed: impl Display) -> Self {
        Self::Invalid { name: name.to_string(), value: value.to_string(), allowed: allowed.to_string() }
    }
}

/// Checks that `value` is a whole number in `low..=high`.
pub(crate) fn whole(name: &str, value: impl Into<f64>, low: u64, high: u64) -> Result<u64> {
    let value = value.into();
    if value.fract() == 0.0 && (low as f64..=high as f64).contains(&value) {
        Ok(value as u64)
    } else {
        let allowed = format!("a whole number from {low} to {high}");
        Err(Error::invalid(name, value, allowed))
    }
}

/// Checks that `value` lies in `low..=high`.
pub(crate) fn between(name: &str, value: f64, low: f64, high: f64) -> Result<f64> {
    if (low..=high).contains(&value) {
        Ok(value)
    } else {
        Err(Error::invalid(name, value, format!("a number from {low} to {high}")))
    }
}
