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

use super::{DataTable, ReadOptions, Separator, body, no_numbers, settle};
use crate::readings::archive::{ZIP_SIGNATURE, Zip, damaged};
use crate::readings::text::{OFFICE_SIGNATURE, excerpt, quoted};
use crate::{Error, Result};
use calamine::{SheetType, SheetVisible};
use sheet::Workbook;

/// Only so many sheets are tried for numbers. Any other can be named.
const MOST_TRIED: usize = 50;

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
            result => return Ok(DataTable { sheets: names, ..result? }),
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

fn read_sheet(book: &mut dyn Workbook, name: &str, options: &ReadOptions) -> Result<DataTable> {
    let text = book.sheet(name)?.into_text()?;
    let options = ReadOptions { separator: Some(Separator::Tab), ..options.clone() };
    let records = body::read(&text, body::Origin::Sheet(name), &options)?;
    settle::finish(records, &options)
}
