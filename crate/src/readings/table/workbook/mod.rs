//! Workbooks in the .xlsx format. A sheet becomes tab-separated text, and is then read like any other.

mod parts;

use super::{DataTable, MAX_COLUMNS, ReadOptions, Separator, body, no_numbers, settle};
use crate::readings::archive::Zip;
use crate::readings::text::{MAX_FILE_BYTES, excerpt, quoted};
use crate::{Error, Result};
use parts::{Event, Workbook, walk};

const MOST_ROWS: usize = 1 << 20;
/// Only so many sheets are tried for numbers. Any other can be named.
const MOST_TRIED: usize = 50;

fn too_large() -> Error {
    Error::Input(format!(
        "This sheet passes the limit of {MAX_COLUMNS} columns or {MAX_FILE_BYTES} bytes. Open a part of it."
    ))
}

/// The column of a reference such as "AB12", from 0.
fn column_of(reference: &str) -> usize {
    let letters = reference.bytes().take_while(u8::is_ascii_uppercase).take(4);
    letters.fold(0_usize, |sum, letter| 26 * sum + usize::from(letter - b'A') + 1).saturating_sub(1)
}

/// The rows of a sheet, each with how many cells it has.
fn rows_of(xml: &str, book: &Workbook) -> Result<Vec<(String, usize)>> {
    let (mut rows, mut bytes) = (Vec::<(String, usize)>::new(), 0);
    let (mut column, mut next, mut kind, mut dated, mut value) = (0, 0, "", false, String::new());
    walk(xml, &mut |event| {
        match event {
            Event::Start("row") => {
                next = 0;
                rows.push(Default::default());
            }
            Event::Attribute("row", "r", number) => {
                rows.resize(number.parse().unwrap_or(0).min(MOST_ROWS).max(rows.len()), Default::default())
            }
            Event::Start("c") => (column, kind, dated, value) = (next, "", false, String::new()),
            Event::Attribute("c", "r", reference) => column = column_of(reference),
            Event::Attribute("c", "t", given) => kind = given,
            Event::Attribute("c", "s", style) => dated = style.parse().is_ok_and(|style| book.is_date(style)),
            Event::Text("v" | "t", text) => value += &text,
            Event::End("c") => {
                next = column + 1;
                let text = match kind {
                    _ if value.is_empty() => return Ok(()),
                    "s" => value
                        .trim()
                        .parse()
                        .ok()
                        .and_then(|at: usize| book.strings.get(at))
                        .cloned()
                        .unwrap_or_default(),
                    "b" => (if value == "0" { "false" } else { "true" }).into(),
                    // A date is stored as a number of days, and must not pass for a reading.
                    "" | "n" if dated => format!("1900-01-00+{value}"),
                    // The exponent keeps 1.234 from being taken for a number of thousands.
                    "" | "n"
                        if value.len() > 4
                            && value.as_bytes()[value.len() - 4] == b'.'
                            && !value.contains(['e', 'E']) =>
                    {
                        format!("{value}e0")
                    }
                    _ => std::mem::take(&mut value),
                };
                bytes += text.len() + column + 3;
                let Some((row, cells)) = rows.last_mut().filter(|(_, cells)| column >= *cells) else { return Ok(()) };
                bytes -= *cells;
                if column >= MAX_COLUMNS || bytes > MAX_FILE_BYTES {
                    return Err(too_large());
                }
                row.extend(std::iter::repeat_n('\t', column + usize::from(*cells > 0) - *cells));
                row.extend(text.chars().map(|c| {
                    if c.is_control() {
                        ' '
                    } else if c == '"' {
                        '”'
                    } else {
                        c
                    }
                }));
                *cells = column + 1;
            }
            _ => {}
        }
        if rows.len() > MOST_ROWS { Err(too_large()) } else { Ok(()) }
    })?;
    Ok(rows)
}

fn read_sheet(xml: &str, name: &str, book: &Workbook, options: &ReadOptions) -> Result<DataTable> {
    let rows = rows_of(xml, book)?;
    let width = rows.iter().map(|row| row.1).max().unwrap_or(0);
    let mut text = String::new();
    for (row, cells) in rows {
        text += &row;
        text.extend(std::iter::repeat_n('\t', if cells > 0 { width - cells } else { 0 }).chain(['\n']));
        if text.len() > MAX_FILE_BYTES {
            return Err(too_large());
        }
    }
    let options = ReadOptions { separator: Some(Separator::Tab), ..options.clone() };
    let mut records = body::read(&text, &format!("the sheet {}", excerpt(name)), &options)?;
    records.notes[0] = records.notes[0].replace("tab-separated cells and ", "");
    settle::finish(records, &options)
}

pub(super) fn read(bytes: &[u8], options: &ReadOptions) -> Result<DataTable> {
    let mut book = Workbook::open(Zip::open(bytes)?)?;
    let sheets: Vec<String> = book.sheets.iter().map(|sheet| sheet.name.clone()).collect();
    let wanted = |at: &usize| options.sheet.as_ref().is_none_or(|name| *name == sheets[*at]);
    for at in (0..sheets.len()).filter(wanted).take(MOST_TRIED) {
        let xml = book.part(&book.sheets[at].path.clone())?;
        match read_sheet(&xml, &sheets[at], &book, options) {
            Ok(table) => return Ok(DataTable { sheets, ..table }),
            Err(error) if error == no_numbers() => {}
            Err(error) => return Err(error),
        }
    }
    Err(match &options.sheet {
        Some(name) if !sheets.contains(name) => {
            Error::invalid("sheet", excerpt(name), format!("one of {}", quoted(&sheets)))
        }
        Some(name) => Error::Input(format!("The sheet {} has no column of numbers. Choose another.", excerpt(name))),
        None => Error::Input("No sheet of this workbook has a column of numbers. Open another file.".into()),
    })
}
