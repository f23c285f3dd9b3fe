//! Numbers that stand for a missing one: those that the user names, and those that look like it.

use super::cell::Cell;
use super::{DataColumn, MissingCode};
use crate::readings::scale::extent;
use crate::readings::text::{excerpt, quoted};
use crate::{Error, Result};
use std::cmp::Reverse;

/// No instrument measures these.
const CERTAIN: [f64; 6] = [-999.0, -999.9, -9999.0, -9999.9, -99999.0, -32768.0];
/// Besides rows of nines: the ends of integer types, and the codes of some common sensors and archives.
const USUAL: [f64; 14] = [
    -1.0,
    -127.0,
    -200.0,
    255.0,
    -888.0,
    -8888.0,
    -7777.0,
    -6999.0,
    -7999.0,
    -32767.0,
    32767.0,
    65535.0,
    -2147483648.0,
    4294967295.0,
];
/// Fill values such as 1e20 and 9.97e36 start here.
const HUGE: f64 = 1e20;
const MOST_CODES: usize = 4;

/// Turns the numbers that the user names into NaN.
pub(super) fn leave_out(columns: &mut [DataColumn], codes: &[MissingCode]) {
    for MissingCode { code, column: named } in codes {
        let Some(code) = Cell::of(code).value() else { continue };
        for column in columns.iter_mut().filter(|column| named.as_ref().is_none_or(|name| *name == column.name)) {
            column.values.iter_mut().filter(|value| **value == code).for_each(|value| *value = f64::NAN);
        }
    }
}

/// Refuses a code for a column that is not there.
pub(super) fn check_columns(columns: &[DataColumn], codes: &[MissingCode]) -> Result<()> {
    let names: Vec<String> = columns.iter().map(|column| column.name.clone()).collect();
    match codes.iter().filter_map(|code| code.column.as_ref()).find(|name| !names.contains(name)) {
        Some(name) => {
            Err(Error::invalid("A missing-value code's column", excerpt(name), format!("one of {}", quoted(&names))))
        }
        None => Ok(()),
    }
}

/// A code as a note gives it.
pub(super) fn written(code: f64) -> String {
    if code.abs() >= HUGE { format!("{code:e}") } else { code.to_string() }
}

fn looks_like_a_code(value: f64) -> bool {
    let nines = || (value <= -9.0 || value >= 99.0) && value.to_string().bytes().all(|byte| b"-.9".contains(&byte));
    value.is_finite() && (value.abs() >= HUGE || CERTAIN.contains(&value) || USUAL.contains(&value) || nines())
}

/// The least or greatest values that look like codes and stand well apart from the rest, the most frequent first.
pub(super) fn likely(values: &[f64]) -> Vec<f64> {
    let extent_without = |codes: &[f64]| extent(values.iter().copied().filter(|value| !codes.contains(value)));
    let mut suspects = Vec::new();
    let (mut low, mut high) = extent_without(&suspects);
    while suspects.len() < MOST_CODES
        && let Some(end) = [low, high].into_iter().find(|&end| looks_like_a_code(end))
    {
        suspects.push(end);
        (low, high) = extent_without(&suspects);
    }
    let count_of = |code: f64| values.iter().filter(|&&value| value == code).count();
    suspects.retain(|&code| stands_apart(code, count_of(code) > 1, low, high));
    suspects.sort_by_cached_key(|&code| Reverse(count_of(code)));
    suspects
}

/// Whether `code` lies far enough from the other values, which run from `low` to `high`. The more it looks like an
/// ordinary reading, the further it must lie.
fn stands_apart(code: f64, recurs: bool, low: f64, high: f64) -> bool {
    let nothing_else = low > high;
    let (size, span) = (code.abs(), high - low);
    let nearest = if code < low { low } else { high };
    let gap = (code - nearest).abs();
    if size >= HUGE {
        nothing_else || low.abs().max(high.abs()) < size / 1e6
    } else if CERTAIN.contains(&code) {
        nothing_else || gap > span / 20.0
    } else if nothing_else {
        recurs && size >= 99.0 && code != 255.0
    } else if code <= -99.0 && low >= 0.0 {
        true
    } else if size < 99.0 {
        recurs && span > 0.0 && gap > 2.0 * span
    } else {
        let least_gap = if recurs { span / 2.0 } else { span };
        gap > least_gap && gap > nearest.abs() / 2.0 && (span > 0.0 || size >= 999.0)
    }
}

impl DataColumn {
    /// Whether `value` is a number, and no likely code.
    pub(super) fn is_measured(&self, value: f64) -> bool {
        !value.is_nan() && !self.likely_missing.contains(&value)
    }

    pub(super) fn measured(&self) -> impl Iterator<Item = f64> + Clone {
        self.values.iter().copied().filter(|&value| self.is_measured(value))
    }
}
