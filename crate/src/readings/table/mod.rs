//! Tables of numbers, as loggers, spreadsheets and web services save them. Whatever is guessed or left out gets a note.
//!
//! ```
//! use qdigest::readings::table::{ReadOptions, read_data};
//!
//! let text = "Roof logger\nNr;Temp\n;°C\n1;-1,5\n2;NA\n3;4\n";
//! let table = read_data(text.as_bytes(), &ReadOptions::default())?;
//! let column = &table.columns[table.suggested.reading.unwrap()];
//! assert_eq!((column.name.as_str(), column.unit.as_deref(), column.values[0]), ("Temp", Some("°C"), -1.5));
//! # Ok::<(), qdigest::Error>(())
//! ```

mod behaviour;
mod body;
mod cell;
mod codes;
mod columns;
mod footer;
mod header;
mod json;
mod labelled;
mod long;
mod names;
mod number;
mod positions;
mod records;
mod rows;
mod sample;
mod settle;
mod shape;
mod suggest;
mod unread;
mod workbook;

pub use crate::deprecated::table::*;
pub use json::MAX_JSON_DEPTH;
pub use number::Decimal;
pub use records::{MAX_CELLS, MAX_ROWS};
pub use rows::{MAX_COLUMNS, Separator};
pub use suggest::Likeness;
pub use unread::Unread;

use super::Terrain;
use super::archive::unpack;
use super::text::{counted, decode, excerpt};
use crate::{Error, Result};

/// What to take as given instead of guessing.
#[derive(Debug, Clone, Default, serde::Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(default)]
pub struct ReadOptions {
    /// What separates the cells.
    pub separator: Option<Separator>,
    /// The decimal mark, for numbers like 1,234 that could go either way.
    pub decimal: Option<Decimal>,
    /// The line of the header, from 1; 0 if there is none.
    pub header: Option<u32>,
    /// What stands for a missing number.
    pub missing: Vec<MissingCode>,
    /// The name of a workbook's sheet, or the key of a JSON file's array.
    pub sheet: Option<String>,
    /// The name of a file in a zip.
    pub file: Option<String>,
}

/// A number or a word that stands for a missing number.
#[derive(Debug, Clone, serde::Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct MissingCode {
    /// Such as "-9999" or "ERR".
    pub code: String,
    /// The column that it holds for. Without one it holds for all.
    pub column: Option<String>,
}

/// A column of numbers.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct DataColumn {
    /// Its header, or "column 3".
    pub name: String,
    /// One number for each row, with NaN where one is missing.
    pub values: Vec<f64>,
    /// What its cells, its name or a row of units say that it is measured in.
    pub unit: Option<String>,
    /// The numbers that look like missing-value codes, the most frequent first. They are still among the values.
    pub likely_missing: Vec<f64>,
    /// What it seems to hold, if that is not readings.
    pub looks_like: Option<Likeness>,
}

impl DataColumn {
    fn new(name: String, values: Vec<f64>, unit: Option<String>) -> Self {
        Self { name, values, unit, likely_missing: Vec::new(), looks_like: None }
    }
}

/// The columns that most likely hold the readings and the positions, by their index.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Suggestion {
    /// There is none where a table holds only positions.
    pub reading: Option<usize>,
    /// x, or the longitude.
    pub x: Option<usize>,
    /// y, or the latitude.
    pub y: Option<usize>,
    /// Whether the positions are degrees.
    pub degrees: bool,
}

/// The numeric columns of a table.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct DataTable {
    /// The columns, all equally long.
    pub columns: Vec<DataColumn>,
    /// Which of them to use.
    pub suggested: Suggestion,
    /// Whether the suggestion is a clear winner. If it is not, ask the user.
    pub sure: bool,
    /// The index of every column, from the likeliest reading to the least likely.
    pub ranking: Vec<usize>,
    /// The numbers that are in no column. One of the notes says the same.
    pub unread: Unread,
    /// What was understood, skipped or ambiguous, as sentences.
    pub notes: Vec<String>,
    /// What [`ReadOptions::sheet`] may name.
    pub sheets: Vec<String>,
    /// What [`ReadOptions::file`] may name.
    pub files: Vec<String>,
}

/// Reads CSV, TSV, spaced text, a log of labelled numbers, JSON, JSON Lines, GeoJSON, .xlsx, .ods or .xls, also
/// in a .gz or .zip.
pub fn read_data(bytes: &[u8], options: &ReadOptions) -> Result<DataTable> {
    let file = unpack(bytes, options.file.as_deref())?;
    let mut table = if workbook::is_workbook(&file.bytes) {
        workbook::read(&file.bytes, options)?
    } else {
        read_text(&file.bytes, options)?
    };
    if let Some(name) = file.name {
        let others = match file.files.len() {
            0 | 1 => String::new(),
            files => format!(", and {} stayed unread", counted(files - 1, "other file")),
        };
        table.notes.insert(0, format!("{} was taken from the archive{others}.", excerpt(&name)));
    }
    table.notes.extend(table.unread.note());
    Ok(DataTable { files: file.files, ..table })
}

fn read_text(bytes: &[u8], options: &ReadOptions) -> Result<DataTable> {
    let (text, encoding) = decode(bytes)?;
    if text.trim().is_empty() {
        return Err(Error::Input("The file is empty.".into()));
    }
    if Terrain::is_ascii_grid(bytes) {
        return Err(Error::Input("This is an ESRI ASCII grid, not a table. Read it as terrain.".into()));
    }
    let must_be_columns = options.separator.is_some() || options.header.is_some();
    let records = if json::is_json(&text) {
        json::read(&text, options)?
    } else if !must_be_columns && labelled::is_labelled(&text) {
        labelled::read(&text)?
    } else {
        body::read(&text, body::Origin::Text { encoding }, options)?
    };
    settle::finish(records, options)
}

fn no_numbers() -> Error {
    Error::Input("No column of numbers was found. Open another file, or name this one's separator.".into())
}
