//! What one cell holds.

use super::MissingCode;
use super::names::among;
use super::number::{Number, scan};

const MISSING: &str = "na n/a #n/a n.a. nan -nan +nan null none nil missing inf -inf +inf infinity -infinity ? . nd \
    n.d. -1.#ind 1.#qnan #div/0! #value! #num! #ref!";
/// The length of the longest of those words. Longer texts need not be compared.
const LONGEST_MISSING: usize = 9;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Cell {
    Empty,
    /// NA, NaN and their like.
    Missing,
    Text,
    Number(Number),
}

/// A cell, and its label: the unit of a number, or all of any other text.
pub(super) type Labelled<'a> = (Cell, &'a str);

impl Cell {
    pub fn of(text: &str) -> Self {
        Self::read(text, &[]).0
    }

    /// `codes` may name further words for a missing number.
    pub fn read<'a>(text: &'a str, codes: &[MissingCode]) -> Labelled<'a> {
        if let Some((number, unit)) = scan(text) {
            (Self::Number(number), unit)
        } else if text.is_empty() {
            (Self::Empty, "")
        } else if means_missing(text) || codes.iter().any(|given| given.code.eq_ignore_ascii_case(text)) {
            (Self::Missing, "")
        } else {
            (Self::Text, text)
        }
    }

    pub fn value(self) -> Option<f64> {
        match self {
            Self::Number(number) => Some(number.value()),
            _ => None,
        }
    }

    pub fn is_number(self) -> bool {
        self.value().is_some()
    }
}

fn means_missing(text: &str) -> bool {
    // Buoys write MM, and other loggers a row of dashes, stars or slashes.
    let is_filler = text == "MM" || text.chars().all(|c| "-–—*/#".contains(c));
    is_filler || (text.len() <= LONGEST_MISSING && among(MISSING, text))
}
