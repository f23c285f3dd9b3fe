//! Workbooks in the .xlsx format. Their cells come one at a time, so empty space costs nothing.

use super::limited_zip::{LimitedZip, Refusal};
use super::sheet::{SheetText, Workbook};
use crate::Result;
use calamine::{Reader, Xlsx};

pub(super) struct XlsxWorkbook<'a> {
    book: Xlsx<LimitedZip<'a>>,
    refusal: Refusal,
}

pub(super) fn open(bytes: &[u8]) -> Result<XlsxWorkbook<'_>> {
    let (zip, refusal) = LimitedZip::open(bytes)?;
    let book = Xlsx::new(zip).map_err(|_| refusal.or_damaged())?;
    Ok(XlsxWorkbook { book, refusal })
}

impl Workbook for XlsxWorkbook<'_> {
    fn sheets(&self) -> &[calamine::Sheet] {
        self.book.sheets_metadata()
    }

    fn sheet(&mut self, name: &str) -> Result<SheetText> {
        let mut cells = self.book.worksheet_cells_reader(name).map_err(|_| self.refusal.or_damaged())?;
        let mut sheet = SheetText::default();
        while let Some(cell) = cells.next_cell().map_err(|_| self.refusal.or_damaged())? {
            let (row, column) = cell.get_position();
            sheet.push(row as usize, column as usize, &cell.get_value().clone().into())?;
        }
        Ok(sheet)
    }
}
