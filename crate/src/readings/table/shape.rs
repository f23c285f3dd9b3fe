//! Guessing a table's shape from its first rows: its separator, where its data start, and its header.

use super::cell::Cell;
use super::rows::{Separator, filled, for_each_row};
use crate::digest::sort::sort_by_key;
use crate::{Error, Result};
use std::ops::ControlFlow;

const SAMPLE_ROWS: usize = 1000;
const SAMPLE_CELLS: usize = 200_000;
const UNITS: &str = "s ms sec seconds min h m cm mm km ft c f k v mv a ma w pa hpa kpa mbar bar ppm lux db deg degc \
    degf degrees celsius kelvin metres meters percent volts ts rn avg smp tot ok good status unit units";
const NAMES: &str = "id name time timestamp date temp temperature value reading sensor station x y lat lon";

struct Row {
    line: u32,
    texts: Vec<String>,
    cells: Vec<Cell>,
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
    /// The header's line and cells.
    pub header: Option<(u32, Vec<String>)>,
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

impl Shape {
    /// The likeliest shape, and another separator that explains the text just as well, if there is one.
    pub fn guess(text: &str, given: Option<Separator>, header: Option<u32>) -> Result<(Self, Option<Separator>)> {
        let (mut shapes, mut failure) = (Vec::new(), None);
        for separator in Separator::ALL.into_iter().filter(|&separator| given.is_none_or(|given| given == separator)) {
            let mut rows = Vec::new();
            // A fault must not count against the right separator. The full reading meets it again.
            failure = failure.or(sample(text, separator, &mut rows).err());
            shapes.extend(Self::of(&rows, separator, header));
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
            return Err(failure.unwrap_or(Error::Input("No column of numbers was found in this text.".into())));
        };
        let rival =
            |shape: &&Self| evidence(shape) == evidence(&shapes[best]) && shape.kinds.len() != shapes[best].kinds.len();
        let rival = shapes.iter().find(rival).map(|shape| if shape.parts { shape.separator } else { Separator::None });
        Ok((shapes.swap_remove(best), rival))
    }

    fn of(rows: &[Row], separator: Separator, header_line: Option<u32>) -> Option<Self> {
        let numeric = |row: &&Row| row.cells.iter().any(|cell| cell.is_number()) && !is_comment(&row.texts[0]);
        let body: Vec<&Row> = rows.iter().filter(numeric).collect();
        // Lines above the header may hold numbers too, so the later rows decide.
        let typical = &body[body.len() / 3..];
        let mut widths: Vec<usize> = typical.iter().map(|row| row.cells.len()).collect();
        sort_by_key(&mut widths, |&width| (width as u64, 0));
        let usual = widths.chunk_by(|a, b| a == b).max_by_key(|run| run.len())?;
        let typical: Vec<&Row> = typical.iter().copied().filter(|row| row.cells.len() == usual[0]).collect();
        let used = typical.iter().map(|row| filled(&row.texts).len()).max()?;
        let kinds: Vec<Kind> = (0..used).map(|column| kind_of(&typical, column)).collect();

        let spaced = separator == Separator::Space;
        let (start, header) = match header_line {
            Some(line) => {
                let header = rows.iter().find(|row| row.line == line).map(|row| (line, names(row, spaced)));
                (rows.iter().position(|row| row.line > line && is_data(row, &kinds))?, header)
            }
            None => find_header(rows, &kinds, usual[0], spaced)?,
        };
        let mut kinds = kinds;
        let named = header.as_ref().map_or(0, |(_, names)| names.len());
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

fn sample(text: &str, separator: Separator, rows: &mut Vec<Row>) -> Result<()> {
    let mut seen = 0;
    for_each_row(text, separator, |line, texts| {
        if !filled(texts).is_empty() {
            let cells = texts.iter().map(|text| Cell::of(text)).collect();
            rows.push(Row { line, texts: texts.iter().map(|&text| text.into()).collect(), cells });
            seen += texts.len();
        }
        Ok(if rows.len() < SAMPLE_ROWS && seen < SAMPLE_CELLS {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        })
    })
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

fn suits(row: &Row, column: usize, kind: Kind) -> bool {
    row.cells[column] != Cell::Text || kind == Kind::Words || kind == Kind::Stamps && is_stamp(&row.texts[column])
}

/// Whether every cell is of its column's kind, and the row says something in a column of numbers.
fn is_data(row: &Row, kinds: &[Kind]) -> bool {
    let columns = || kinds.iter().copied().enumerate().take(row.cells.len());
    let speaks = |(at, kind): (usize, Kind)| match kind {
        Kind::Numbers => row.cells[at] != Cell::Empty,
        _ => kind == Kind::Stamps && row.cells[at] == Cell::Text && row.cells.len() >= kinds.len(),
    };
    !is_comment(&row.texts[0]) && columns().all(|(at, kind)| suits(row, at, kind)) && columns().any(speaks)
}

fn names(row: &Row, spaced: bool) -> Vec<String> {
    let mut names = filled(&row.texts).to_vec();
    if spaced && names[0] == "#" {
        names.remove(0);
    } else if let Some(name) = names[0].strip_prefix("# ") {
        names[0] = name.trim().into();
    }
    names
}

/// How much a row looks like names, as against units, states or settings.
fn name_score(names: &[String]) -> usize {
    let score = |(at, name): (usize, &String)| {
        let among = |list: &str| list.split(' ').any(|word| word.eq_ignore_ascii_case(name));
        let unit = among(UNITS) || name.starts_with(['(', '[', '°', '%', 'µ']) || name.len() < 6 && name.contains('/');
        let weak =
            unit || name.ends_with([':', '=']) || Cell::of(name) != Cell::Text || at > 0 && *name == names[at - 1];
        if among(NAMES) { 3 } else { 2 * usize::from(!weak) }
    };
    names.iter().enumerate().map(score).sum()
}

type Header = Option<(u32, Vec<String>)>;

/// The index of the first row of data, and the best header above it.
fn find_header(rows: &[Row], kinds: &[Kind], width: usize, spaced: bool) -> Option<(usize, Header)> {
    let best_above = |end: usize| {
        let candidates = rows[..end].iter().map(|row| (row.line, names(row, spaced), row.cells.len()));
        let fitting = candidates.filter(|(_, names, cells)| {
            let wide_enough = names.len() >= kinds.len() || *cells >= kinds.len() && 2 * names.len() > kinds.len();
            wide_enough && (names.len() <= width || !spaced && width > 1)
        });
        let best = fitting.max_by_key(|(_, names, _)| (names.len() <= width, name_score(names)));
        best.map(|(line, names, _)| (line, names))
    };
    let data_from = |from: usize| (from..rows.len()).find(|&at| is_data(&rows[at], kinds));
    let mut start = data_from(0)?;

    // Settings such as "Interval,10" pass for data where the first column holds words, or the table is wider.
    let all_text = |row: &Row| {
        filled(&row.texts).len() >= kinds.len() && row.cells[..kinds.len()].iter().all(|&cell| cell == Cell::Text)
    };
    if let Some(later) = (start..rows.len().min(50)).find(|&at| all_text(&rows[at]) && !is_data(&rows[at], kinds)) {
        let narrow = rows[start..later].iter().all(|row| filled(&row.texts).len() < kinds.len());
        if narrow || kinds[0] == Kind::Words && best_above(start).is_none() {
            start = data_from(later).unwrap_or(start);
        }
    }
    // The first rows of data may have a stray word in them.
    let flawed = |row: &Row| {
        row.cells.len() == width && suits(row, 0, kinds[0]) && row.cells.iter().any(|cell| cell.is_number())
    };
    while start > 1 && flawed(&rows[start - 1]) && best_above(start - 1).is_some() {
        start -= 1;
    }
    Some((start, best_above(start)))
}
