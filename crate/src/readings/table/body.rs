//! Going through all rows, and saying why any is left out.

use super::cell::Cell;
use super::columns::Collector;
use super::rows::{Separator, filled, for_each_row};
use super::shape::{Kind, Shape, is_comment, is_stamp};
use crate::{Error, Result};
use std::ops::ControlFlow;

/// The most rows of data that a table may have.
pub const MAX_ROWS: usize = crate::readings::MAX_SENSORS as usize;
/// The most that rows × columns may be.
pub const MAX_CELLS: usize = 70_000_000;

const SUMMARIES: [&str; 9] = ["total", "sum", "mean", "average", "avg", "median", "min", "max", "count"];
const EMPTY: &str = "Skipped as empty";

pub(super) fn collect(text: &str, shape: &Shape, notes: &mut Vec<String>) -> Result<Vec<Collector>> {
    let (header_line, names) = shape.header.as_ref().map_or((0, &[][..]), |(line, names)| (*line, names));
    let name =
        |at: usize| names.get(at).filter(|name| !name.is_empty()).cloned().unwrap_or(format!("column {}", at + 1));
    let mut columns: Vec<Collector> = (0..shape.kinds.len()).map(|at| Collector::named(name(at))).collect();
    // What was done to rows, how often, and on which line first.
    let mut oddities: Vec<(&str, usize, u32)> = Vec::new();
    let mut note = |what, line: u32| match oddities.iter_mut().find(|oddity| oddity.0 == what) {
        Some((_, count, first)) => (*count, *first) = (*count + 1, line.min(*first)),
        None => oddities.push((what, 1, line)),
    };
    // The splitter passes over bare line ends in silence.
    (1..).zip(text.trim_end().lines()).filter(|(_, line)| line.is_empty()).for_each(|(line, _)| note(EMPTY, line));

    let (mut rows, mut cells) = (0, Vec::new());
    let most = MAX_ROWS.min(MAX_CELLS / columns.len());
    for_each_row(text, shape.separator, |line, texts| {
        cells.clear();
        cells.extend(texts.iter().map(|text| Cell::of(text)));
        match reason_to_skip(shape, line, texts, &cells) {
            _ if line == header_line => {}
            Some(reason) => note(reason, line),
            None if rows == most => {
                return Err(Error::Input(format!("The table has more rows than the limit of {most} for its width.")));
            }
            None => {
                rows += 1;
                if texts.len() < names.len() {
                    note("Kept, with the missing last cells left empty", line);
                }
                for (at, column) in columns.iter_mut().enumerate() {
                    column.push(line, texts.get(at).unwrap_or(&""), cells.get(at).copied().unwrap_or(Cell::Empty));
                }
            }
        }
        Ok(ControlFlow::Continue(()))
    })?;
    notes.extend(oddities.into_iter().map(|(what, count, first)| match count {
        1 => format!("{what}: 1 row, on line {first}."),
        _ => format!("{what}: {count} rows, the first on line {first}."),
    }));
    Ok(columns)
}

fn reason_to_skip(shape: &Shape, line: u32, texts: &[&str], cells: &[Cell]) -> Option<&'static str> {
    let (width, used) = (shape.kinds.len(), filled(texts).len());
    if used == 0 {
        return Some(EMPTY);
    }
    let numberless = !cells.iter().any(|cell| cell.is_number());
    let worded = cells.iter().zip(&shape.kinds).any(|(&cell, &kind)| cell == Cell::Text && kind == Kind::Numbers);
    let stamped = shape.kinds[0] == Kind::Stamps && texts.len() >= width && is_stamp(texts[0]);
    // Where the first column holds names, "Max" may well be one.
    let summaries = &SUMMARIES[..if shape.kinds[0] == Kind::Words { 4 } else { SUMMARIES.len() }];
    let summary = summaries.iter().any(|word| word.eq_ignore_ascii_case(texts[0].trim_end_matches(':')));
    let reasons = [
        (line < shape.start, "Skipped as title, status or units above the data"),
        (is_comment(texts[0]), "Skipped as a comment"),
        (numberless && !stamped && (worded || texts.len() < width), "Skipped as text without numbers"),
        (summary, "Skipped as a total or other summary"),
        (used > width, "Skipped for having more cells than the table has columns"),
        (
            used < width && shape.separator == Separator::Space,
            "Skipped for having too few cells to tell which is missing",
        ),
    ];
    reasons.into_iter().find_map(|(applies, reason)| applies.then_some(reason))
}
