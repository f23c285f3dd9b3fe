//! The one error type. Every message names the cause and what is allowed.

use alloc::string::{String, ToString};
use core::fmt::Display;

/// What went wrong. To tell failures apart, match on [`Error::kind`], and never on the words of the message.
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
    /// Two digests differ in σ.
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

/// The kind of an [`Error`], without its details. Later releases may add kinds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument lies outside what is allowed, such as a reading above σ or a k of 0.
    InvalidArgument,
    /// Two digests cannot be merged, because they differ in σ.
    SigmaMismatch,
    /// The digest has no readings, so it has no quantiles.
    EmptyDigest,
    /// The bytes are not a message in the expected format.
    DamagedMessage,
    /// The input cannot be used as a whole: a file or a text is unreadable, a bucket is listed twice, or two settings
    /// contradict each other.
    InvalidInput,
    /// A chart could not be drawn.
    DrawingFailed,
}

impl ErrorKind {
    /// A name that never changes. In JavaScript, it is the error's `code`.
    ///
    /// ```
    /// assert_eq!(qdigest::ErrorKind::EmptyDigest.code(), "EMPTY_DIGEST");
    /// ```
    pub fn code(self) -> &'static str {
        match self {
            Self::InvalidArgument => "INVALID_ARGUMENT",
            Self::SigmaMismatch => "SIGMA_MISMATCH",
            Self::EmptyDigest => "EMPTY_DIGEST",
            Self::DamagedMessage => "DAMAGED_MESSAGE",
            Self::InvalidInput => "INVALID_INPUT",
            Self::DrawingFailed => "DRAWING_FAILED",
        }
    }
}

/// A result with this crate's [`Error`].
pub type Result<T> = core::result::Result<T, Error>;

impl Error {
    /// What kind of failure this is.
    ///
    /// ```
    /// use qdigest::{Digest, ErrorKind};
    ///
    /// let digest = Digest::from_values::<u32>(&[], 8, 5)?;
    /// let median = match digest.quantile(0.5) {
    ///     Ok(answer) => Some(answer.value),
    ///     Err(error) if error.kind() == ErrorKind::EmptyDigest => None,
    ///     Err(error) => return Err(error),
    /// };
    /// assert_eq!(median, None);
    /// # Ok::<(), qdigest::Error>(())
    /// ```
    pub fn kind(&self) -> ErrorKind {
        match self {
            Self::Invalid { .. } => ErrorKind::InvalidArgument,
            Self::SigmaMismatch(..) => ErrorKind::SigmaMismatch,
            Self::Empty => ErrorKind::EmptyDigest,
            Self::Message(_) => ErrorKind::DamagedMessage,
            Self::Input(_) => ErrorKind::InvalidInput,
            Self::Drawing(_) => ErrorKind::DrawingFailed,
        }
    }

    pub(crate) fn invalid(name: impl Display, value: impl Display, allowed: impl Display) -> Self {
        Self::worded(&name, &value, &allowed)
    }

    /// This is neither generic nor inlined, so that a program has one copy of it and not one in each check.
    #[cold]
    #[inline(never)]
    fn worded(name: &dyn Display, value: &dyn Display, allowed: &dyn Display) -> Self {
        Self::Invalid { name: name.to_string(), value: value.to_string(), allowed: allowed.to_string() }
    }
}

/// Checks that `value` is a whole number in `low..=high`.
pub(crate) fn whole(name: &str, value: impl Into<f64>, low: u64, high: u64) -> Result<u64> {
    let value = value.into();
    let truncated = value as u64;
    if truncated as f64 == value && (low..=high).contains(&truncated) {
        Ok(truncated)
    } else {
        Err(Error::invalid(name, value, format_args!("a whole number from {low} to {high}")))
    }
}

/// Checks that `value` lies in `low..=high`.
pub(crate) fn between(name: &str, value: f64, low: f64, high: f64) -> Result<f64> {
    if (low..=high).contains(&value) {
        Ok(value)
    } else {
        Err(Error::invalid(name, value, format_args!("a number from {low} to {high}")))
    }
}
