//! Workbooks in the .ods format. A row or a cell may say that it repeats, and calamine makes every copy as it opens
//! the file. So the copies are counted first.

use super::limited_zip::LimitedZip;
use super::limits::{has_password, most_spanned_cells, too_large, too_sparse};
use super::sheet::{SheetText, Workbook};
use crate::Result;
use crate::readings::archive::{Zip, damaged, not_a_workbook};
use crate::readings::text::MAX_FILE_BYTES;
use calamine::{Ods, Reader};
use quick_xml::events::{BytesStart, Event};

/// The attributes of a cell that calamine keeps as text.
const TEXT_ATTRIBUTES: [&str; 4] = ["office:string-value", "office:date-value", "office:time-value", "table:formula"];
/// The other attributes that give a cell content.
const VALUE_ATTRIBUTES: [&str; 3] = ["office:value-type", "office:value", "office:boolean-value"];

pub(super) fn open(bytes: &[u8]) -> Result<Ods<LimitedZip<'_>>> {
    check(bytes)?;
    let (zip, refusal) = LimitedZip::open(bytes)?;
    Ods::new(zip).map_err(|_| refusal.or_damaged())
}

impl Workbook for Ods<LimitedZip<'_>> {
    fn sheets(&self) -> &[calamine::Sheet] {
        self.sheets_metadata()
    }

    fn sheet(&mut self, name: &str) -> Result<SheetText> {
        SheetText::from_range(&self.worksheet_range(name).map_err(|_| damaged())?)
    }
}

/// Refuses what is no spreadsheet, has a password, or would grow too large.
fn check(bytes: &[u8]) -> Result<()> {
    let mut zip = Zip::open(bytes)?;
    let mut part = |path: &str| -> Result<Vec<u8>> {
        let mut content = Vec::new();
        zip.copy_file(zip.index_of(path).ok_or_else(not_a_workbook)?, &mut content, MAX_FILE_BYTES)?;
        Ok(content)
    };
    if !part("mimetype")?.starts_with(b"application/vnd.oasis.opendocument.spreadsheet") {
        return Err(not_a_workbook());
    }
    if String::from_utf8_lossy(&part("META-INF/manifest.xml")?).contains("manifest:encryption-data") {
        return Err(has_password());
    }
    let size = Size::of(&part("content.xml")?)?;
    let most = most_spanned_cells(size.stored_cells);
    if size.spanned_cells > most {
        return Err(too_sparse(size.spanned_cells, most));
    }
    if size.text_bytes > MAX_FILE_BYTES as u64 {
        return Err(too_large());
    }
    Ok(())
}

/// The size of all sheets together.
#[derive(Default)]
struct Size {
    /// The cells with content, as the file writes them.
    stored_cells: u64,
    /// The cells from each sheet's first row with content to its last row and column with content.
    spanned_cells: u64,
    /// The bytes of the cells' texts and formulas, with every copy.
    text_bytes: u64,
}

/// How far the present sheet has been read.
#[derive(Default)]
struct Place {
    /// The rows so far, from the first with content.
    rows: u64,
    row_repeats: u64,
    columns: u64,
    /// The rectangle that holds all content so far.
    height: u64,
    width: u64,
}

impl Size {
    fn of(content: &[u8]) -> Result<Self> {
        let mut xml = quick_xml::Reader::from_reader(content);
        xml.config_mut().expand_empty_elements = true;
        let mut size = Self::default();
        let mut place = Place::default();
        loop {
            match xml.read_event().map_err(|_| damaged())? {
                Event::Start(element) => match element.name().0 {
                    "table:table-row" => {
                        place.row_repeats = count_in(&element, "table:number-rows-repeated")?;
                        place.columns = 0;
                    }
                    "table:table-cell" | "table:covered-table-cell" => {
                        let text_bytes = text_bytes_of(&element, &mut xml)?;
                        size.add_cell(&element, text_bytes, &mut place)?;
                    }
                    _ => {}
                },
                Event::End(element) => match element.name().0 {
                    "table:table-row" if place.width > 0 => place.rows += place.row_repeats,
                    "table:table" => {
                        let cells = place.height.saturating_mul(place.width);
                        size.spanned_cells = size.spanned_cells.saturating_add(cells);
                        place = Place::default();
                    }
                    _ => {}
                },
                // A sheet that never ends has not been counted.
                Event::Eof if place.width > 0 => return Err(damaged()),
                Event::Eof => return Ok(size),
                _ => {}
            }
        }
    }

    fn add_cell(&mut self, cell: &BytesStart, text_bytes: u64, place: &mut Place) -> Result<()> {
        let repeats = count_in(cell, "table:number-columns-repeated")?;
        place.columns += repeats;
        if has_content(cell) {
            self.stored_cells += 1;
            self.text_bytes = self.text_bytes.saturating_add(text_bytes.saturating_mul(repeats * place.row_repeats));
            place.height = place.rows + place.row_repeats;
            place.width = place.width.max(place.columns);
        }
        Ok(())
    }
}

fn has_content(cell: &BytesStart) -> bool {
    let mut names = cell.attributes().flatten().map(|attribute| attribute.key.0);
    names.any(|name| VALUE_ATTRIBUTES.contains(&name) || TEXT_ATTRIBUTES.contains(&name))
}

/// Reads to the end of a `cell`, and gives the length of the texts in it and in its attributes.
fn text_bytes_of(cell: &BytesStart, xml: &mut quick_xml::Reader<&[u8]>) -> Result<u64> {
    let texts = cell.attributes().flatten().filter(|attribute| TEXT_ATTRIBUTES.contains(&attribute.key.0));
    let mut bytes: u64 = texts.map(|attribute| attribute.value.len() as u64).sum();
    let mut depth = 1;
    while depth > 0 {
        match xml.read_event().map_err(|_| damaged())? {
            Event::Start(element) => {
                depth += 1;
                // The element text:s stands for a run of spaces, and others for a tab or a line end at most.
                bytes += count_in(&element, "text:c")?;
            }
            Event::End(_) => depth -= 1,
            Event::Text(text) => bytes += text.len() as u64,
            Event::GeneralRef(entity) => bytes += entity.len() as u64,
            Event::Eof => return Err(damaged()),
            _ => {}
        }
    }
    Ok(bytes)
}

/// The number in an attribute that says how often something repeats. It is at least 1.
fn count_in(element: &BytesStart, name: &str) -> Result<u64> {
    match element.try_get_attribute(name).map_err(|_| damaged())? {
        Some(attribute) => Ok(attribute.value.parse::<u32>().map_err(|_| damaged())?.max(1).into()),
        None => Ok(1),
    }
}
