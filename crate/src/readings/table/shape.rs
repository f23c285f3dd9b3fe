//! Guessing a table's shape from its first rows: its separator, where its data start, and its header.

use super::cell::Cell;
use super::header::{self, Header};
use super::rows::{Separator, filled, for_each_row};
use super::{ReadOptions, no_numbers};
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

/// What most of a column's cells are.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Numbers,
    /// Text that starts with a digit, such as dates and times.
    Stamps,
    Words,
}

pub(super) struct Shape {
    pub separator: Separator,
    pub kinds: Vec<Kind>,
    pub header: Option<Header>,
    /// The line of the first row of data.
    pub start: u32,
    /// How well this separator explains the sample: the digits that end up in numbers, and the share of rows
    /// that have the usual width.
    digits: usize,
    evenness: f64,
    /// Whether the separator parts anything at all.
    parts: bool,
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

impl Shape {
    /// The likeliest shape, and another separator that explains the text just as well, if there is one.
    pub fn guess(text: &str, given: Option<Separator>, options: &ReadOptions) -> Result<(Self, Option<Separator>)> {
        let (mut shapes, mut failure) = (Vec::new(), None);
        for separator in Separator::ALL.into_iter().filter(|&separator| given.is_none_or(|given| given == separator)) {
            let mut rows = Vec::new();
            // A fault must not count against the right separator. The full reading meets it again.
            failure = failure.or(sample(text, separator, options, &mut rows).err());
            shapes.extend(Self::of(&rows, separator, options.header));
        }
        let of = |separator| shapes.iter().find(|shape| shape.separator == separator);
        let comma_digits = of(Separator::Comma).map_or(0, |shape| shape.digits);
        let spaced = of(Separator::Space).map(|shape| (shape.evenness, shape.digits));
        // Commas and spaces also occur inside numbers and names. The other separators seldom do.
        let evidence = |shape: &Self| {
            let rare = !matches!(shape.separator, Separator::Comma | Separator::Space | Separator::None);
            // Tabs may be mere white space, as when they line up columns.
            let even = shape.separator != Separator::Tab
                || shape.header.is_some()
                || Some((shape.evenness, shape.digits)) >= spaced;
            let decisive = rare && even && shape.parts && shape.digits >= comma_digits;
            (decisive, shape.header.is_some() && shape.kinds.len() > 1, shape.digits)
        };
        let rank =
            |shape: &Self| (evidence(shape), shape.header.is_some(), shape.kinds.len(), !(shape.separator as u8));
        let Some(best) = (0..shapes.len()).max_by_key(|&at| rank(&shapes[at])) else {
            return Err(failure.unwrap_or(no_numbers()));
        };
        let rival =
            |shape: &&Self| evidence(shape) == evidence(&shapes[best]) && shape.kinds.len() != shapes[best].kinds.len();
        let rival = shapes.iter().find(rival).map(|shape| if shape.parts { shape.separator } else { Separator::None });
        let mut shape = shapes.swap_remove(best);
        if shape.header.is_none() && options.header != Some(0) {
            shape.header = header::misfit(text, &shape);
        }
        Ok((shape, rival))
    }

    fn of(rows: &[Row], separator: Separator, header_line: Option<u32>) -> Option<Self> {
        let numeric = |row: &&Row| row.cells.iter().any(|cell| cell.is_number()) && !is_comment(&row.texts[0]);
        let body: Vec<&Row> = rows.iter().filter(numeric).collect();
        // Lines above the header may hold numbers too, so the later rows decide.
        let typical = &body[body.len() / 3..];
        let mut widths: Vec<usize> = typical.iter().map(|row| row.cells.len()).collect();
        widths.sort_unstable();
        let usual = widths.chunk_by(|a, b| a == b).max_by_key(|run| run.len())?;
        let typical: Vec<&Row> = typical.iter().copied().filter(|row| row.cells.len() == usual[0]).collect();
        let used = typical.iter().map(|row| filled(&row.texts).len()).max()?;
        let kinds: Vec<Kind> = (0..used).map(|column| kind_of(&typical, column)).collect();

        let spaced = separator == Separator::Space;
        let (start, header) = match header_line {
            Some(line) => {
                let header = rows.iter().find(|row| row.line == line).map(|row| Header::of(row, spaced));
                (rows.iter().position(|row| row.line > line && is_data(row, &kinds))?, header)
            }
            None => header::find(rows, &kinds, usual[0], spaced)?,
        };
        let mut kinds = kinds;
        let header = header.map(|header| header.with_units(&rows[..start], spaced));
        let named = header.as_ref().map_or(0, |header| header.names.len());
        kinds.resize(if header.is_some() { named.max(used) } else { usual[0] }, Kind::Numbers);
        let numbers = body.iter().flat_map(|row| row.texts.iter().zip(&row.cells)).filter(|(_, cell)| cell.is_number());
        Some(Self {
            separator,
            kinds,
            header,
            start: rows[start].line,
            digits: numbers.map(|(text, _)| text.bytes().filter(u8::is_ascii_digit).count()).sum(),
            evenness: usual.len() as f64 / widths.len() as f64,
            parts: usual[0] > 1,
        })
    }
}

fn sample(text: &str, separator: Separator, options: &ReadOptions, rows: &mut Vec<Row>) -> Result<()> {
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
    let bare = |row: &Row| row.texts.iter().any(|text| matches!(Cell::read(text, &[]), (cell, "") if cell.is_number()));
    let Some(first) = rows.iter().position(bare) else { return };
    let with_units = |row: &Row| {
        row.texts
            .iter()
            .any(|text| matches!(Cell::read(text, &[]), (cell, unit) if cell.is_number() && !unit.is_empty()))
    };
    if !rows[first..].iter().any(with_units) {
        let cells = rows[..first].iter_mut().flat_map(|row| &mut row.cells);
        cells.filter(|cell| cell.is_number()).for_each(|cell| *cell = Cell::Text);
    }
}

/// Where one word fills all the gaps in a column of numbers, it stands for a missing one.
fn words_for_missing(rows: &mut [Row]) {
    let width = rows.get(rows.len() * 2 / 3).map_or(0, |row| row.cells.len());
    let full = rows.iter_mut().filter(|row| row.cells.len() == width && row.cells.iter().any(|cell| cell.is_number()));
    let mut full: Vec<&mut Row> = full.collect();
    for column in 0..width {
        let mut words = full.iter().filter(|row| row.cells[column] == Cell::Text).map(|row| &row.texts[column]);
        let repeated =
            words.next().is_some_and(|first| words.clone().next().is_some() && words.all(|word| word == first));
        if repeated && full.iter().any(|row| row.cells[column].is_number()) {
            full.iter_mut()
                .filter(|row| row.cells[column] == Cell::Text)
                .for_each(|row| row.cells[column] = Cell::Missing);
        }
    }
}

pub(super) fn is_stamp(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}

fn kind_of(rows: &[&Row], column: usize) -> Kind {
    let texts = || rows.iter().filter(|row| row.cells[column] == Cell::Text);
    if rows.iter().filter(|row| row.cells[column].is_number()).count() >= texts().count() {
        Kind::Numbers
    } else if texts().all(|row| is_stamp(&row.texts[column])) {
        Kind::Stamps
    } else {
        Kind::Words
    }
}

pub(super) fn suits(row: &Row, column: usize, kind: Kind) -> bool {
    row.cells[column] != Cell::Text || kind == Kind::Words || kind == Kind::Stamps && is_stamp(&row.texts[column])
}

/// Whether every cell is of its column's kind, and the row says something in a column of numbers.
pub(super) fn is_data(row: &Row, kinds: &[Kind]) -> bool {
    let columns = || kinds.iter().copied().enumerate().take(row.cells.len());
    let speaks = |(at, kind): (usize, Kind)| match kind {
        Kind::Numbers => row.cells[at] != Cell::Empty,
        _ => kind == Kind::Stamps && row.cells[at] == Cell::Text && row.cells.len() >= kinds.len(),
    };
    !is_comment(&row.texts[0]) && columns().all(|(at, kind)| suits(row, at, kind)) && columns().any(speaks)
}
