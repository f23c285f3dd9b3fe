//! Workbooks: .xlsx, .ods and .xls. calamine reads a sheet's cells, which become tab-separated text and are then read
//! like any other.
//!
//! calamine does not know our limits, and a small file can stand for gigabytes. So the file of each format guards it.

mod limited_zip;
mod limits;
mod ods;
mod sheet;
mod xls;
mod xlsx;

use super::cell::Cell;
use super::{DataTable, ReadOptions, Separator, body, no_numbers, settle};
use crate::readings::archive::{ZIP_SIGNATURE, Zip, damaged};
use crate::readings::text::{OFFICE_SIGNATURE, excerpt, quoted};
use crate::{Error, Result};
use calamine::{SheetType, SheetVisible};
use sheet::Workbook;

/// Only so many sheets are tried for numbers. Any other can be named.
const MOST_TRIED: usize = 50;
/// The numbers of the other sheets are counted until their text has so many bytes.
const MOST_COUNTED_BYTES: usize = 8 << 20;

/// Whether a file is a workbook, once its archives have been taken off.
pub(super) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP_SIGNATURE) || bytes.starts_with(OFFICE_SIGNATURE)
}

pub(super) fn read(bytes: &[u8], options: &ReadOptions) -> Result<DataTable> {
    // calamine panics on some damaged files. WebAssembly cannot unwind, so there the caller catches the trap.
    std::panic::catch_unwind(|| read_chosen_sheet(open(bytes)?.as_mut(), options)).unwrap_or_else(|_| Err(damaged()))
}

fn open(bytes: &[u8]) -> Result<Box<dyn Workbook + '_>> {
    Ok(if bytes.starts_with(OFFICE_SIGNATURE) {
        Box::new(xls::open(bytes)?)
    } else if Zip::open(bytes)?.is_xlsx() {
        Box::new(xlsx::open(bytes)?)
    } else {
        Box::new(ods::open(bytes)?)
    })
}

/// Reads the sheet that the options name, or else the first with numbers. Hidden sheets come last.
fn read_chosen_sheet(book: &mut dyn Workbook, options: &ReadOptions) -> Result<DataTable> {
    let mut sheets = book.sheets().to_vec();
    sheets.sort_by_key(|sheet| sheet.visible != SheetVisible::Visible);
    let names: Vec<String> = sheets.iter().map(|sheet| sheet.name.clone()).collect();
    let wanted = sheets.iter().filter(|sheet| {
        sheet.typ == SheetType::WorkSheet && options.sheet.as_ref().is_none_or(|name| *name == sheet.name)
    });
    for sheet in wanted.take(MOST_TRIED) {
        match read_sheet(book, &sheet.name, options) {
            Err(error) if error == no_numbers() => continue,
            result => {
                let mut table = result?;
                let others =
                    sheets.iter().filter(|other| other.typ == SheetType::WorkSheet && other.name != sheet.name);
                account_for(book, others.map(|other| other.name.clone()).collect(), &mut table);
                return Ok(DataTable { sheets: names, ..table });
            }
        }
    }
    Err(match &options.sheet {
        Some(name) if !names.contains(name) => {
            Error::invalid("sheet", excerpt(name), format!("one of {}", quoted(&names)))
        }
        Some(name) => Error::Input(format!("The sheet {} has no column of numbers. Choose another.", excerpt(name))),
        None => Error::Input("No sheet of this workbook has a column of numbers. Open another file.".into()),
    })
}

/// Counts the numbers of the `others`, which are sheets. Those that are too large for that are only named.
fn account_for(book: &mut dyn Workbook, others: Vec<String>, table: &mut DataTable) {
    let mut bytes = 0;
    for (at, name) in others.iter().enumerate() {
        let sheet = (at < MOST_TRIED && bytes < MOST_COUNTED_BYTES).then(|| book.sheet(name).ok()).flatten();
        let Some(sheet) = sheet else {
            table.notes.push(format!("The numbers of these sheets were not counted: {}.", quoted(&others[at..])));
            return;
        };
        bytes += sheet.bytes();
        let numbers = sheet.cells().filter(|text| Cell::of(text.trim()).is_number()).count();
        table.unread.add(numbers, format!("on the sheet {}", excerpt(name)));
    }
}

fn read_sheet(book: &mut dyn Workbook, name: &str, options: &ReadOptions) -> Result<DataTable> {
    let text = book.sheet(name)?.into_text()?;
    let options = ReadOptions { separator: Some(Separator::Tab), ..options.clone() };
    let records = body::read(&text, body::Origin::Sheet(name), &options)?;
    settle::finish(records, &options)
}
