//! Tables of numbers, as loggers and spreadsheets save them. Whatever is guessed or left out gets a note.
//!
//! ```
//! use qdigest::readings::table::{Options, read_table};
//!
//! let table = read_table("Roof logger\nTime;Temp\n;°C\n12:00;-1,5\n12:10;NA\n".as_bytes(), Options::default())?;
//! assert_eq!((table.columns[0].name.as_str(), table.columns[0].values[0]), ("Temp", -1.5));
//! # Ok::<(), qdigest::Error>(())
//! ```

mod body;
mod cell;
mod columns;
mod rows;
mod shape;

pub use body::{MAX_CELLS, MAX_ROWS};
pub use cell::Decimal;
pub use rows::{MAX_COLUMNS, Separator};

use super::text::{decode, excerpt};
use crate::{Error, Result};
use columns::{Collector, Convention};
use shape::Shape;

/// What to take as given instead of guessing.
#[derive(Debug, Clone, Copy, Default, serde::Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(default)]
pub struct Options {
    /// What separates the cells.
    pub separator: Option<Separator>,
    /// The decimal mark, for numbers like 1,234 that could go either way.
    pub decimal: Option<Decimal>,
    /// The line of the header, from 1; 0 if there is none.
    pub header: Option<u32>,
    /// A number that stands for a missing one, such as −9999.
    pub missing: Option<f64>,
}

/// A column of numbers, with NaN where one is missing.
#[derive(Debug, Clone, PartialEq)]
pub struct Column {
    /// Its header, or "column 3".
    pub name: String,
    /// One number for each row.
    pub values: Vec<f64>,
}

/// The numeric columns of a table.
#[derive(Debug, Clone, PartialEq)]
pub struct Table {
    /// The columns, all equally long.
    pub columns: Vec<Column>,
    /// What was understood, skipped or ambiguous, as sentences.
    pub notes: Vec<String>,
}

/// Reads CSV, TSV or spaced text.
pub fn read_table(bytes: &[u8], options: Options) -> Result<Table> {
    let (text, encoding) = decode(bytes)?;
    if text.trim().is_empty() {
        return Err(Error::Input("The file is empty.".into()));
    }
    // Excel names its separator in a first line such as "sep=;".
    let named = text.strip_prefix("sep=").and_then(|rest| rest.bytes().next());
    let given = options.separator.or(Separator::ALL.into_iter().find(|separator| Some(separator.byte()) == named));
    let (shape, rival) = Shape::guess(&text, given, options.header)?;

    let separated = |separator: Separator| format!("{} cells", separator.name());
    let reading = if shape.kinds.len() == 1 { "one number a line".into() } else { separated(shape.separator) };
    let header = shape.header.as_ref().map_or("no header".into(), |(line, _)| format!("the header on line {line}"));
    let mut notes = vec![format!("Read as {encoding} text, with {reading} and {header}.")];
    notes.extend(rival.map(|rival| {
        let single = "one number a line, with decimal commas or grouped digits";
        let other = if rival == Separator::None { single.into() } else { separated(rival) };
        format!("The separator is ambiguous: this could also be {other}. If so, name the separator.")
    }));

    let collectors = body::collect(&text, &shape, &mut notes)?;
    let (numeric, other): (Vec<_>, Vec<_>) = collectors.into_iter().partition(Collector::is_numeric);
    if !other.is_empty() {
        let names: Vec<String> = other.iter().take(8).map(|column| excerpt(&column.name)).collect();
        let more = if other.len() > names.len() { " and more" } else { "" };
        notes.push(format!("Left out as not numeric: {}{more}.", names.join(", ")));
    }
    let proven = [0, 1].map(|mark| numeric.iter().any(|column| column.proven[mark]));
    if proven[Decimal::Comma as usize] {
        notes.push("Decimal commas were found.".into());
    }
    let convention = Convention { given: options.decimal, proven, semicolons: shape.separator == Separator::Semicolon };
    let finished = numeric.into_iter().map(|column| column.finish(&convention, options.missing, &mut notes));
    match finished.collect::<Result<Vec<_>>>()? {
        columns if columns.is_empty() => Err(Error::Input("Every column holds more text than numbers.".into())),
        columns => Ok(Table { columns, notes }),
    }
}
