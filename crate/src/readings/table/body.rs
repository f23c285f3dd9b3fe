//! Text in rows and columns: going through all rows, and saying why any is left out.

use super::ReadOptions;
use super::cell::Cell;
use super::columns::Collector;
use super::footer::Footer;
use super::names::{among, unnamed};
use super::records::Records;
use super::rows::{Separator, filled, for_each_row};
use super::sample::{Kind, is_comment, is_format_row, is_stamp};
use super::shape::Shape;
use super::unread::count_numbers;
use crate::Result;
use crate::readings::text::{DAMAGED, excerpt};
use std::ops::ControlFlow;

/// A row that starts with one of these sums up the others.
const SUMMARIES: &str = "total sum mean average";
/// So does one with these, unless the first column holds names: "Max" may well be one.
const LIKELY_SUMMARIES: &str = "avg median min max count";
const EMPTY: &str = "Skipped as empty";
const SUMMARY: &str = "Skipped as a total or other summary";
const TOO_WIDE: &str = "Skipped for having more cells than the table has columns";
const TOO_NARROW: &str = "Skipped for having too few cells to tell which is missing";
/// The table's shape is in doubt if more than one row in so many does not fit it.
const ROWS_PER_MISFIT: usize = 10;

/// What the text came from.
pub(super) enum Origin<'a> {
    Text { encoding: &'a str },
    Sheet(&'a str),
}

pub(super) fn read(text: &str, origin: Origin, options: &ReadOptions) -> Result<Records> {
    // Excel names its separator in a first line such as "sep=;".
    let named = text.strip_prefix("sep=").and_then(|rest| rest.bytes().next());
    let given = options.separator.or(Separator::ALL.into_iter().find(|separator| Some(separator.byte()) == named));
    let (shape, rival) = Shape::guess(text, given, options)?;

    let mut records = Records::default();
    records.semicolons = shape.separator == Separator::Semicolon;
    records.notes.push(describe(origin, &shape));
    records.notes.extend(shape.header.as_ref().and_then(|header| header.note).map(String::from));
    records.notes.extend(rival.map(describe_rival));
    records.doubtful = shape.header.as_ref().is_some_and(|header| header.guessed);
    collect(text, &shape, options, &mut records)?;
    Ok(records)
}

fn describe(origin: Origin, shape: &Shape) -> String {
    let source = match origin {
        Origin::Text { encoding } => format!("{encoding} text"),
        Origin::Sheet(name) => format!("the sheet {}", excerpt(name)),
    };
    let cells = match origin {
        _ if shape.kinds.len() == 1 => "one number a line and ".into(),
        Origin::Text { .. } => format!("{} cells and ", shape.separator.name()),
        Origin::Sheet(_) => String::new(),
    };
    match &shape.header {
        Some(header) => format!("Read as {source}, with {cells}the header on line {}.", header.line),
        None => format!("Read as {source}, with {cells}no header."),
    }
}

fn describe_rival(rival: Separator) -> String {
    let reading = match rival {
        Separator::None => "one number a line, with decimal commas or grouped digits".into(),
        _ => format!("{} cells", rival.name()),
    };
    format!("The separator is ambiguous: this could also be {reading}. If so, name the separator.")
}

fn collect(text: &str, shape: &Shape, options: &ReadOptions, records: &mut Records) -> Result<()> {
    let header = shape.header.clone().unwrap_or_default();
    let word = |words: &[String], at: usize| words.get(at).filter(|word| !word.is_empty()).cloned();
    let column = |at| Collector::named(word(&header.names, at).unwrap_or(unnamed(at)), word(&header.units, at));
    records.columns = (0..shape.kinds.len()).map(column).collect();
    // The splitter passes over bare line ends in silence.
    for (line, _) in (1..).zip(text.trim_end().lines()).filter(|(_, line)| line.is_empty()) {
        records.count(EMPTY, line);
    }
    // Both are used again for every row, which saves a million allocations in a large table.
    let mut cells = Vec::new();
    let mut labels = csv::StringRecord::new();
    let (mut footer, mut misfits) = (Footer::default(), 0);
    for_each_row(text, shape.separator, |line, texts| {
        cells.clear();
        labels.clear();
        for text in texts {
            let (cell, label) = Cell::read(text, &options.missing);
            cells.push(cell);
            labels.push_field(label);
        }
        let reason = reason_to_skip(shape, line, texts, &cells);
        if reason != Some(EMPTY) {
            footer.pass(line, reason == Some(SUMMARY));
        }
        misfits += usize::from(matches!(reason, Some(TOO_WIDE | TOO_NARROW)));
        match reason {
            _ if line == header.line => {}
            Some(reason) => records.skip(reason, line, numbers_in_row(texts, &cells)),
            None => {
                records.begin_row(Some(line))?;
                footer.keep(texts, &cells);
                if texts.len() < header.names.len() {
                    records.count("Kept, with the missing last cells left empty", line);
                }
                for (at, column) in records.columns.iter_mut().enumerate() {
                    column.push(cells.get(at).copied().zip(labels.get(at)).unwrap_or((Cell::Empty, "")));
                }
            }
        }
        Ok(ControlFlow::Continue(()))
    })?;
    records.doubtful |= misfits > 1 && ROWS_PER_MISFIT * misfits > records.rows;
    if let Some(start) = footer.start(records) {
        records.skip_from(start, SUMMARY);
    }
    Ok(())
}

fn numbers_in_row(texts: &[&str], cells: &[Cell]) -> usize {
    texts.iter().zip(cells).map(|(text, cell)| if cell.is_number() { 1 } else { count_numbers(text) }).sum()
}

fn reason_to_skip(shape: &Shape, line: u32, texts: &[&str], cells: &[Cell]) -> Option<&'static str> {
    let (width, used) = (shape.kinds.len(), filled(texts).len());
    if used == 0 {
        return Some(EMPTY);
    }
    // The usual row, quickly.
    if used == width && line > shape.start && cells[0].is_number() && !is_format_row(texts) {
        return None;
    }
    let has_number = cells.iter().any(|cell| cell.is_number());
    let has_word_for_number =
        cells.iter().zip(&shape.kinds).any(|(&cell, &kind)| cell == Cell::Text && kind == Kind::Numbers);
    let is_stamped = shape.kinds[0] == Kind::Stamps && texts.len() >= width && is_stamp(texts[0]);
    let label = texts[0].trim_end_matches(':');
    let is_summary = among(SUMMARIES, label) || (shape.kinds[0] != Kind::Words && among(LIKELY_SUMMARIES, label));
    let is_underline = line == shape.start && texts.iter().all(|text| text.bytes().all(|byte| byte == b'-'));
    if texts[0] == DAMAGED {
        Some("Skipped as damaged by zero bytes")
    } else if line < shape.start || is_underline {
        Some("Skipped as title, status or units above the data")
    } else if is_comment(texts[0]) || is_format_row(texts) {
        Some("Skipped as a comment")
    } else if !has_number && !is_stamped && (has_word_for_number || texts.len() < width) {
        Some("Skipped as text without numbers")
    } else if is_summary {
        Some(SUMMARY)
    } else if used > width {
        Some(TOO_WIDE)
    } else if used < width && shape.separator == Separator::Space {
        Some(TOO_NARROW)
    } else {
        None
    }
}
