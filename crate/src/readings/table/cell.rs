//! What one cell holds.

use super::MissingCode;
use super::number::scan;

const MISSING: &str = "na n/a #n/a n.a. nan -nan +nan null none nil missing inf -inf +inf infinity -infinity ? . nd n.d. \
    -1.#ind 1.#qnan #div/0! #value! #num! #ref!";

/// The character that parts a number's fraction from its whole.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Decimal {
    /// As in 1,234.5.
    Point,
    /// As in 1.234,5.
    Comma,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Cell {
    Empty,
    /// NA, NaN and their like.
    Missing,
    Text,
    /// A number, and the decimal mark that it proves, if any.
    Number(f64, Option<Decimal>),
    /// A number like 1,234 or 1.234, read with its mark as the decimal one. The mark may group thousands instead.
    Either(f64, Decimal),
}

/// A cell, and its label: the unit of a number, or all of any other text.
pub(super) type Labelled<'a> = (Cell, &'a str);

impl Cell {
    pub fn of(text: &str) -> Self {
        Self::read(text, &[]).0
    }

    /// `codes` may name further words for a missing number.
    pub fn read<'a>(text: &'a str, codes: &[MissingCode]) -> Labelled<'a> {
        scan(text).unwrap_or_else(|| {
            let named = |word: &str| word.eq_ignore_ascii_case(text);
            // Buoys write MM, and other loggers a row of dashes, stars or slashes.
            let blank = text == "MM" || text.chars().all(|c| "-–—*/#".contains(c));
            let usual = || text.len() < 10 && MISSING.split_ascii_whitespace().any(named);
            match text {
                "" => (Self::Empty, text),
                _ if blank || usual() || codes.iter().any(|given| named(&given.code)) => (Self::Missing, ""),
                _ => (Self::Text, text),
            }
        })
    }

    pub fn value(self) -> Option<f64> {
        match self {
            Self::Number(value, _) | Self::Either(value, _) => Some(value),
            _ => None,
        }
    }

    pub fn is_number(self) -> bool {
        self.value().is_some()
    }
}
