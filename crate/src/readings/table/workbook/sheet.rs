//! A sheet's cells as tab-separated text.

use super::limits::too_large;
use crate::Result;
use crate::readings::table::{MAX_COLUMNS, MAX_ROWS};
use crate::readings::text::MAX_FILE_BYTES;
use calamine::{Data, ExcelDateTime, Range};
use std::borrow::Cow;
use std::iter::repeat_n;

/// An open workbook of any format.
pub(super) trait Workbook {
    fn sheets(&self) -> &[calamine::Sheet];
    fn sheet(&mut self, name: &str) -> Result<SheetText>;
}

/// The rows that hold something. Empty rows take no memory.
#[derive(Default)]
pub(super) struct SheetText {
    rows: Vec<Row>,
    bytes: usize,
}

struct Row {
    index: usize,
    text: String,
    /// The column of its last cell.
    last_column: usize,
}

impl SheetText {
    pub fn from_range(range: &Range<Data>) -> Result<Self> {
        let (top, left) = range.start().unwrap_or_default();
        let mut sheet = Self::default();
        for (row, column, value) in range.used_cells() {
            sheet.push(top as usize + row, left as usize + column, value)?;
        }
        Ok(sheet)
    }

    /// Adds a cell. Cells must come row by row, and from left to right.
    pub fn push(&mut self, row: usize, column: usize, value: &Data) -> Result<()> {
        let text = text_of(value);
        if text.is_empty() {
            return Ok(());
        }
        if row.max(self.rows.len()) > MAX_ROWS || column >= MAX_COLUMNS {
            return Err(too_large());
        }
        if self.rows.last().is_none_or(|last| last.index != row) {
            self.rows.push(Row { index: row, text: String::new(), last_column: 0 });
        }
        let current = self.rows.last_mut().expect("a row has just been added");
        if !current.text.is_empty() && column <= current.last_column {
            return Ok(());
        }
        let tabs = column - current.last_column;
        self.bytes += tabs + text.len();
        if self.bytes > MAX_FILE_BYTES {
            return Err(too_large());
        }
        current.text.extend(repeat_n('\t', tabs));
        if text.contains(|character| harmless(character) != character) {
            current.text.extend(text.chars().map(harmless));
        } else {
            current.text.push_str(&text);
        }
        current.last_column = column;
        Ok(())
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> {
        self.rows.iter().flat_map(|row| row.text.split('\t'))
    }

    /// One line for each row, so that a note's line is the sheet's row. Rows that hold something get equally many cells.
    pub fn into_text(self) -> Result<String> {
        let last_column = self.rows.iter().map(|row| row.last_column).max().unwrap_or(0);
        let padding: u64 = self.rows.iter().map(|row| (last_column - row.last_column) as u64).sum();
        if self.bytes as u64 + padding > MAX_FILE_BYTES as u64 {
            return Err(too_large());
        }
        let mut text = String::new();
        let mut lines = 0;
        for row in self.rows {
            let empty_lines = row.index.saturating_sub(lines);
            text.extend(repeat_n('\n', empty_lines));
            text.push_str(&row.text);
            text.extend(repeat_n('\t', last_column - row.last_column));
            text.push('\n');
            lines += empty_lines + 1;
        }
        Ok(text)
    }
}

/// Replaces the characters that would end a cell or a row, or start a quotation.
fn harmless(character: char) -> char {
    match character {
        '"' => '”',
        _ if character.is_control() => ' ',
        _ => character,
    }
}

fn text_of(value: &Data) -> Cow<'_, str> {
    match value {
        Data::String(text) | Data::DateTimeIso(text) => text.into(),
        Data::Float(number) => number_text(*number).into(),
        Data::DateTime(moment) => date_text(moment).into(),
        // An .ods file writes the time 10:30:00 as PT10H30M00S.
        Data::DurationIso(time) => time.trim_start_matches("PT").trim_end_matches('S').replace(['H', 'M'], ":").into(),
        Data::Int(_) | Data::Bool(_) | Data::Error(_) | Data::Empty => value.to_string().into(),
    }
}

fn number_text(number: f64) -> String {
    let text = number.to_string();
    let has_three_decimals = text.split_once('.').is_some_and(|(_, decimals)| decimals.len() == 3);
    // The exponent keeps 1.234 from being taken for a number of thousands.
    if has_three_decimals { text + "e0" } else { text }
}

/// A date is stored as a number of days, and must not pass for a reading.
fn date_text(moment: &ExcelDateTime) -> String {
    const SECONDS_A_DAY: f64 = 86_400.0;
    /// The day after 9999-12-31, where a spreadsheet's calendar ends.
    const END_OF_CALENDAR: f64 = 2_958_466.0;

    let days = moment.as_f64();
    if moment.is_duration() || !(1.0..END_OF_CALENDAR).contains(&days) {
        let seconds = (days * SECONDS_A_DAY).round() as i64;
        return format!("{:02}:{:02}:{:02}", seconds / 3600, (seconds / 60 % 60).abs(), (seconds % 60).abs());
    }
    match moment.to_ymd_hms_milli() {
        (year, month, day, 0, 0, 0, _) => format!("{year}-{month:02}-{day:02}"),
        (year, month, day, hour, minute, second, _) => {
            format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
        }
    }
}
