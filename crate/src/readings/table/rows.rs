//! Text split into rows of cells.

use crate::{Error, Result};
use std::ops::ControlFlow;

/// The most cells that one row may have.
pub const MAX_COLUMNS: usize = 10_000;

/// What separates the cells of a row.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[allow(missing_docs)]
pub enum Separator {
    Tab,
    Semicolon,
    Bar,
    Comma,
    /// Any run of spaces and tabs.
    Space,
    /// Each line is one cell.
    None,
}

impl Separator {
    pub(super) const ALL: [Self; 6] = [Self::Tab, Self::Semicolon, Self::Bar, Self::Comma, Self::Space, Self::None];

    pub(super) fn byte(self) -> u8 {
        b"\t;|, \0"[self as usize]
    }

    pub(super) fn name(self) -> &'static str {
        ["tab-separated", "semicolon-separated", "bar-separated", "comma-separated", "space-separated", "whole-line"]
            [self as usize]
    }
}

/// Calls `visit` with the line number and the trimmed cells of every row that is not a bare line end.
pub(super) fn for_each_row(
    text: &str,
    separator: Separator,
    mut visit: impl FnMut(u32, &[&str]) -> Result<ControlFlow<()>>,
) -> Result<()> {
    let spaced = separator == Separator::Space;
    let text = if spaced && text.contains('\t') { &text.replace('\t', " ") } else { text };
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator.byte())
        .from_reader(text.as_bytes());
    let mut record = csv::StringRecord::new();
    let (mut line, mut start) = (1, 0);
    while reader.read_record(&mut record).map_err(|error| Error::Input(error.to_string()))? {
        let end = reader.position().byte() as usize;
        let raw = &text.as_bytes()[start..end];
        let blank = raw.iter().take_while(|&&byte| byte == b'\n').count();
        line += blank as u32;
        let count = |wanted| raw[blank..].iter().filter(|&&byte| byte == wanted).count() as u32;
        let breaks = count(b'\n') - raw[blank..].iter().rev().take_while(|&&byte| byte == b'\n').count() as u32;
        if breaks > 0 && count(b'"') % 2 == 1 {
            return Err(Error::Input(format!("A quotation mark on line {line} is never closed.")));
        }
        let cells = record.iter().filter(|cell| !(spaced && cell.is_empty())).map(|cell| {
            let cell = if matches!(cell.as_bytes(), [b'-'..=b'9', .., b'0'..=b'9']) { cell } else { cell.trim() };
            cell.strip_prefix('"').and_then(|inner| inner.strip_suffix('"')).unwrap_or(cell)
        });
        let mut texts = Vec::with_capacity(record.len().min(MAX_COLUMNS));
        texts.extend(cells.take(MAX_COLUMNS + 1));
        if texts.len() > MAX_COLUMNS {
            return Err(Error::Input(format!("Line {line} has more cells than the limit of {MAX_COLUMNS}.")));
        }
        if visit(line, &texts)?.is_break() {
            break;
        }
        (line, start) = (line + breaks + 1, end);
    }
    Ok(())
}

/// The cells up to the last one that is not empty.
pub(super) fn filled<T: AsRef<str>>(cells: &[T]) -> &[T] {
    &cells[..cells.iter().rposition(|cell| !cell.as_ref().is_empty()).map_or(0, |last| last + 1)]
}
