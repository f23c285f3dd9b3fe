//! Workbooks in the .xls format. A text is stored once, and calamine copies it into every cell that names it as it
//! opens the file. So the copies are counted first.

use super::limits::{has_password, most_spanned_cells, too_large, too_sparse};
use super::sheet::{SheetText, Workbook};
use crate::Result;
use crate::readings::archive::{copy_at_most, damaged, not_a_workbook};
use crate::readings::text::MAX_FILE_BYTES;
use calamine::{Reader, Xls, XlsError, XlsOptions};
use std::io::Cursor;

// The types of the records that matter here. Their names in [MS-XLS] are SST, Continue and LabelSst.
const SHARED_TEXTS: u16 = 0x00FC;
const CONTINUATION: u16 = 0x003C;
const SHARED_TEXT_CELL: u16 = 0x00FD;

/// No cell takes fewer bytes of the file than a number in a run of numbers.
const LEAST_CELL_BYTES: usize = 6;

pub(super) fn open(bytes: &[u8]) -> Result<Xls<Cursor<&[u8]>>> {
    let stream = workbook_stream(bytes)?;
    if copied_characters(&stream) > MAX_FILE_BYTES as u64 {
        return Err(too_large());
    }
    let mut options = XlsOptions::default();
    options.max_cells = most_spanned_cells((stream.len() / LEAST_CELL_BYTES) as u64) as usize;
    Xls::new_with_options(Cursor::new(bytes), options).map_err(|error| match error {
        XlsError::Password => has_password(),
        XlsError::CellLimitExceeded { requested, max } => too_sparse(requested as u64, max as u64),
        _ => damaged(),
    })
}

impl Workbook for Xls<Cursor<&[u8]>> {
    fn sheets(&self) -> &[calamine::Sheet] {
        self.sheets_metadata()
    }

    fn sheet(&mut self, name: &str) -> Result<SheetText> {
        SheetText::from_range(&self.worksheet_range(name).map_err(|_| damaged())?)
    }
}

/// The file is a small file system, and one file in it holds all sheets.
fn workbook_stream(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(|_| damaged())?;
    // An .xlsx workbook with a password is wrapped in this format too.
    if file.exists("EncryptedPackage") {
        return Err(has_password());
    }
    let name = ["Workbook", "Book"].into_iter().find(|name| file.exists(name)).ok_or_else(not_a_workbook)?;
    let mut stream = Vec::new();
    copy_at_most(file.open_stream(name).map_err(|_| damaged())?, &mut stream, MAX_FILE_BYTES)?;
    Ok(stream)
}

/// The type and the content of each record.
fn records(mut stream: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    std::iter::from_fn(move || {
        let kind = u16::from_le_bytes(take(&mut stream)?);
        let length = u16::from_le_bytes(take(&mut stream)?);
        Some((kind, stream.split_off(..usize::from(length))?))
    })
}

fn take<const N: usize>(bytes: &mut &[u8]) -> Option<[u8; N]> {
    bytes.split_off(..N)?.try_into().ok()
}

/// How many characters all cells with a shared text have together.
fn copied_characters(stream: &[u8]) -> u64 {
    let lengths = shared_text_lengths(stream);
    let length_in_cell = |cell: &[u8]| {
        // The text's index follows the row, the column and the style.
        let index = u32::from_le_bytes(take(&mut cell.get(6..)?)?);
        lengths.get(index as usize).copied().map(u64::from)
    };
    records(stream).filter(|(kind, _)| *kind == SHARED_TEXT_CELL).filter_map(|(_, cell)| length_in_cell(cell)).sum()
}

/// The number of characters in each shared text, as far as their table can be read.
fn shared_text_lengths(stream: &[u8]) -> Vec<u16> {
    let mut from_table = records(stream).skip_while(|(kind, _)| *kind != SHARED_TEXTS);
    // The table starts with two counts.
    let rest = from_table.next().and_then(|(_, table)| table.get(8..)).unwrap_or_default();
    let continuations = from_table.take_while(|(kind, _)| *kind == CONTINUATION).map(|(_, content)| content);
    let mut table = SharedTexts { rest, continuations };
    std::iter::from_fn(|| table.skip_text()).collect()
}

/// A place in the table of shared texts, which runs on through several records.
struct SharedTexts<'a, I> {
    rest: &'a [u8],
    continuations: I,
}

impl<'a, I: Iterator<Item = &'a [u8]>> SharedTexts<'a, I> {
    const TWO_BYTE_CHARACTERS: u8 = 1;
    const HAS_PHONETICS: u8 = 4;
    const HAS_FORMATS: u8 = 8;

    /// Passes over one text, and gives its number of characters.
    fn skip_text(&mut self) -> Option<u16> {
        while self.rest.is_empty() {
            self.rest = self.continuations.next()?;
        }
        let length = u16::from_le_bytes(take(&mut self.rest)?);
        let [flags] = take(&mut self.rest)?;
        let mut trailing_bytes = 0;
        if flags & Self::HAS_FORMATS != 0 {
            trailing_bytes += 4 * u64::from(u16::from_le_bytes(take(&mut self.rest)?));
        }
        if flags & Self::HAS_PHONETICS != 0 {
            trailing_bytes += u64::from(u32::from_le_bytes(take(&mut self.rest)?));
        }
        self.skip_characters(length.into(), flags)?;
        self.skip_bytes(trailing_bytes)?;
        Some(length)
    }

    /// Where the characters run on into another record, that starts with new flags.
    fn skip_characters(&mut self, mut count: usize, mut flags: u8) -> Option<()> {
        loop {
            let width = if flags & Self::TWO_BYTE_CHARACTERS != 0 { 2 } else { 1 };
            let here = count.min(self.rest.len() / width);
            self.rest = &self.rest[here * width..];
            count -= here;
            if count == 0 {
                return Some(());
            }
            self.rest = self.continuations.next()?;
            [flags] = take(&mut self.rest)?;
        }
    }

    fn skip_bytes(&mut self, mut count: u64) -> Option<()> {
        while count > self.rest.len() as u64 {
            count -= self.rest.len() as u64;
            self.rest = self.continuations.next()?;
        }
        self.rest = &self.rest[count as usize..];
        Some(())
    }
}
