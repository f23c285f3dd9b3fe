//! The first rows of a text, from which its shape is guessed, and what kinds of rows and columns there are.

use super::ReadOptions;
use super::cell::Cell;
use super::rows::{Separator, filled, for_each_row};
use crate::Result;
use crate::readings::text::DAMAGED;
use std::ops::ControlFlow;

const SAMPLE_ROWS: usize = 1000;
const SAMPLE_CELLS: usize = 200_000;

pub(super) struct Row {
    pub line: u32,
    pub texts: Vec<String>,
    pub cells: Vec<Cell>,
}

impl Row {
    pub fn has_number(&self) -> bool {
        self.cells.iter().any(|cell| cell.is_number())
    }

    pub fn is_comment(&self) -> bool {
        is_comment(&self.texts[0])
    }
}

/// What most of a column's cells are.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Numbers,
    /// Text that starts with a digit, such as dates and times.
    Stamps,
    Words,
}

pub(super) fn is_comment(first: &str) -> bool {
    first == "#" || first.starts_with("# ") || first.starts_with("##") || first.starts_with("//")
}

/// Whether a row gives its columns' widths and types, as "5s 10d 14n" does in USGS files, or numbers them as "(1) (2)".
pub(super) fn is_format_row(texts: &[&str]) -> bool {
    let digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let format = |text: &&str| text.strip_suffix(['s', 'd', 'n']).is_some_and(digits);
    let numbered = |(text, number): (&&str, u32)| text.starts_with('(') && **text == format!("({number})");
    let formats = texts.iter().all(format) && !texts.iter().all(|text| text.ends_with('s'));
    texts.len() > 1 && (formats || texts.iter().zip(1..).all(numbered))
}

/// Adds the first rows of `text` to `rows`. After a fault, those before it are there.
pub(super) fn sample(text: &str, separator: Separator, options: &ReadOptions, rows: &mut Vec<Row>) -> Result<()> {
    let mut seen = 0;
    let result = for_each_row(text, separator, |line, texts| {
        if !filled(texts).is_empty() && !is_format_row(texts) && texts[0] != DAMAGED {
            let cells = texts.iter().map(|text| Cell::read(text, &options.missing).0).collect();
            rows.push(Row { line, texts: texts.iter().map(|&text| text.into()).collect(), cells });
            seen += texts.len();
        }
        let enough = rows.len() >= SAMPLE_ROWS || seen >= SAMPLE_CELLS;
        Ok(if enough { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
    });
    names_with_units(rows);
    words_for_missing(rows);
    result
}

/// A header such as "10cm,20cm" reads as numbers with units. It is text if the numbers under it have none.
fn names_with_units(rows: &mut [Row]) {
    let has_number = |row: &Row, with_unit: bool| {
        let mut cells = row.texts.iter().map(|text| Cell::read(text, &[]));
        cells.any(|(cell, unit)| cell.is_number() && unit.is_empty() != with_unit)
    };
    let Some(first) = rows.iter().position(|row| has_number(row, false)) else { return };
    if !rows[first..].iter().any(|row| has_number(row, true)) {
        let cells = rows[..first].iter_mut().flat_map(|row| &mut row.cells);
        cells.filter(|cell| cell.is_number()).for_each(|cell| *cell = Cell::Text);
    }
}

/// Where one word fills all the gaps in a column of numbers, it stands for a missing one.
fn words_for_missing(rows: &mut [Row]) {
    let width = rows.get(rows.len() * 2 / 3).map_or(0, |row| row.cells.len());
    let full = rows.iter_mut().filter(|row| row.cells.len() == width && row.has_number());
    let mut full: Vec<&mut Row> = full.collect();
    for column in 0..width {
        let mut words = full.iter().filter(|row| row.cells[column] == Cell::Text).map(|row| &row.texts[column]);
        let (Some(first), Some(second)) = (words.next(), words.next()) else { continue };
        let is_one_word = first == second && words.all(|word| word == first);
        if is_one_word && full.iter().any(|row| row.cells[column].is_number()) {
            full.iter_mut()
                .filter(|row| row.cells[column] == Cell::Text)
                .for_each(|row| row.cells[column] = Cell::Missing);
        }
    }
}

pub(super) fn is_stamp(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}

pub(super) fn kind_of(rows: &[&Row], column: usize) -> Kind {
    let texts = || rows.iter().filter(|row| row.cells[column] == Cell::Text);
    if rows.iter().filter(|row| row.cells[column].is_number()).count() >= texts().count() {
        Kind::Numbers
    } else if texts().all(|row| is_stamp(&row.texts[column])) {
        Kind::Stamps
    } else {
        Kind::Words
    }
}

/// Whether a row's cell may stand in a column of this kind.
pub(super) fn suits(row: &Row, column: usize, kind: Kind) -> bool {
    row.cells[column] != Cell::Text || kind == Kind::Words || (kind == Kind::Stamps && is_stamp(&row.texts[column]))
}

/// Whether every cell is of its column's kind, and the row says something in a column of numbers.
pub(super) fn is_data(row: &Row, kinds: &[Kind]) -> bool {
    let columns = || kinds.iter().copied().enumerate().take(row.cells.len());
    let holds_data = |(at, kind): (usize, Kind)| match kind {
        Kind::Numbers => row.cells[at] != Cell::Empty,
        _ => kind == Kind::Stamps && row.cells[at] == Cell::Text && row.cells.len() >= kinds.len(),
    };
    !row.is_comment() && columns().all(|(at, kind)| suits(row, at, kind)) && columns().any(holds_data)
}
