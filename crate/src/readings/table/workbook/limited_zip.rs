//! The zip of an .xlsx or .ods workbook, with a limit on how much of it is unpacked.

use crate::readings::archive::{Zip, damaged};
use crate::readings::text::MAX_FILE_BYTES;
use crate::{Error, Result};
use rustc_hash::FxHashMap;
use std::cell::OnceCell;
use std::io::{self, Cursor, Read, Seek, SeekFrom};
use std::rc::Rc;

/// The bytes of a zip, for calamine to read.
///
/// When calamine starts on one of the zip's files, that file is first unpacked on trial. This tests its checksum, and
/// counts its true length against the limit. Sheets and pictures that are never read do not count.
pub(super) struct LimitedZip<'a> {
    bytes: Cursor<&'a [u8]>,
    zip: Zip<'a>,
    file_starting_at: FxHashMap<u64, usize>,
    /// How many more bytes may be unpacked.
    room: usize,
    refusal: Refusal,
}

/// Why a [`LimitedZip`] refused a read. calamine's own error would not say.
#[derive(Clone, Default)]
pub(super) struct Refusal(Rc<OnceCell<Error>>);

impl Refusal {
    /// The error to report once calamine has failed.
    pub fn or_damaged(&self) -> Error {
        self.0.get().cloned().unwrap_or_else(damaged)
    }
}

impl<'a> LimitedZip<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<(Self, Refusal)> {
        let mut zip = Zip::open(bytes)?;
        let file_starting_at = zip.data_starts().collect();
        let refusal = Refusal::default();
        let limited =
            Self { bytes: Cursor::new(bytes), zip, file_starting_at, room: MAX_FILE_BYTES, refusal: refusal.clone() };
        Ok((limited, refusal))
    }
}

impl Read for LimitedZip<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if let Some(&index) = self.file_starting_at.get(&self.bytes.position()) {
            match self.zip.copy_file(index, &mut io::sink(), self.room) {
                Ok(length) => self.room -= length,
                Err(error) => return Err(io::Error::other(self.refusal.0.get_or_init(|| error).clone())),
            }
        }
        self.bytes.read(buffer)
    }
}

impl Seek for LimitedZip<'_> {
    fn seek(&mut self, place: SeekFrom) -> io::Result<u64> {
        self.bytes.seek(place)
    }
}
