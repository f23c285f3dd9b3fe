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
        match self {
            Self::Tab => b'\t',
            Self::Semicolon => b';',
            Self::Bar => b'|',
            Self::Comma => b',',
            Self::Space => b' ',
            // Decoded text never has this byte.
            Self::None => b'\0',
        }
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Tab => "tab-separated",
            Self::Semicolon => "semicolon-separated",
            Self::Bar => "bar-separated",
            Self::Comma => "comma-separated",
            Self::Space => "space-separated",
            Self::None => "whole-line",
        }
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
        let raw = &text[start..end];
        let from_first_cell = raw.trim_start_matches('\n');
        line += (raw.len() - from_first_cell.len()) as u32;
        let row = from_first_cell.trim_end_matches('\n');
        let count = |wanted| row.bytes().filter(|&byte| byte == wanted).count() as u32;
        let inner_line_ends = count(b'\n');
        if inner_line_ends > 0 && count(b'"') % 2 == 1 {
            return Err(Error::Input(format!("A quotation mark on line {line} is never closed.")));
        }
        let cells = record.iter().filter(|cell| !(spaced && cell.is_empty())).map(trimmed);
        let mut texts = Vec::with_capacity(record.len().min(MAX_COLUMNS));
        texts.extend(cells.take(MAX_COLUMNS + 1));
        if texts.len() > MAX_COLUMNS {
            return Err(Error::Input(format!("Line {line} has more cells than the limit of {MAX_COLUMNS}.")));
        }
        if visit(line, &texts)?.is_break() {
            break;
        }
        line += inner_line_ends + 1;
        start = end;
    }
    Ok(())
}

/// A cell without the spaces around it, and without quotation marks that those hid from the splitter.
fn trimmed(cell: &str) -> &str {
    // Most cells are bare numbers, and looking for Unicode's spaces is slow.
    if matches!(cell.as_bytes(), [b'0'..=b'9' | b'-', .., b'0'..=b'9']) {
        return cell;
    }
    let cell = cell.trim();
    cell.strip_prefix('"').and_then(|inner| inner.strip_suffix('"')).unwrap_or(cell)
}

/// The cells up to the last one that is not empty.
pub(super) fn filled<T: AsRef<str>>(cells: &[T]) -> &[T] {
    &cells[..cells.iter().rposition(|cell| !cell.as_ref().is_empty()).map_or(0, |last| last + 1)]
}
