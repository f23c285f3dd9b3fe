//! The file inside a .gz or a .zip.

use super::text::{MAX_FILE_BYTES, check_size, excerpt, quoted};
use crate::{Error, Result};
use flate2::bufread::MultiGzDecoder;
use std::borrow::Cow;
use std::cmp::Reverse;
use std::io::{self, Cursor, Read, Write};
use zip::ZipArchive;
use zip::result::ZipError;

/// How many archives may lie inside each other.
pub const MAX_NESTING: usize = 3;

const GZIP_SIGNATURE: &[u8] = b"\x1f\x8b";
pub(super) const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";

const DATA_ENDINGS: [&str; 14] =
    ["hgt", "asc", "csv", "tsv", "xlsx", "xls", "ods", "geojson", "jsonl", "ndjson", "json", "dat", "gz", "zip"];
const POSSIBLE_ENDINGS: [&str; 4] = ["txt", "log", "tif", "tiff"];
const PROSE_NAMES: [&str; 6] = ["readme", "license", "licence", "metadata", "citation", "description"];
/// A message or a menu names no more of an archive's files.
const MOST_LISTED: usize = 200;

/// A file with its archives taken off. A workbook stays as it is.
#[derive(Debug, Clone, PartialEq)]
pub struct Unpacked<'a> {
    /// The file's content.
    pub bytes: Cow<'a, [u8]>,
    /// Its name in the innermost zip, if there was one.
    pub name: Option<String>,
    /// The files of the first zip that has several, with the likeliest data first.
    pub files: Vec<String>,
}

/// Unpacks `bytes`, if they are packed. Of several files in a zip it takes `file`, or else the likeliest data.
pub fn unpack<'a>(bytes: &'a [u8], file: Option<&str>) -> Result<Unpacked<'a>> {
    check_size(bytes)?;
    let mut found = Unpacked { bytes: bytes.into(), name: None, files: Vec::new() };
    for depth in 0.. {
        let zip = if found.bytes.starts_with(ZIP_SIGNATURE) { Some(Zip::open(&found.bytes)?) } else { None };
        let is_archive = match &zip {
            Some(zip) => !zip.is_xlsx() && !zip.is_open_document(),
            None => found.bytes.starts_with(GZIP_SIGNATURE),
        };
        if !is_archive {
            break;
        }
        if depth == MAX_NESTING {
            return Err(Error::Input(format!("Archives are nested more than {MAX_NESTING} deep. Unpack them first.")));
        }
        // The limit holds for each layer, since the one around it is given up.
        let mut inner = Vec::new();
        if let Some(mut zip) = zip {
            let files = zip.files()?;
            let is_choice = files.len() > 1 && found.files.is_empty();
            let name = file.filter(|_| is_choice).unwrap_or(&files[0]).to_string();
            let absent = || Error::invalid("file", excerpt(&name), format!("one of {}", quoted(&files)));
            let index = zip.index_of(&name).ok_or_else(absent)?;
            zip.copy_file(index, &mut inner, MAX_FILE_BYTES)?;
            found.name = Some(name);
            if is_choice {
                found.files = files;
            }
        } else {
            copy_at_most(MultiGzDecoder::new(&found.bytes[..]), &mut inner, MAX_FILE_BYTES)?;
        }
        found.bytes = inner.into();
    }
    Ok(found)
}

pub(super) fn damaged() -> Error {
    Error::Input("This archive or workbook is damaged or cut short. Download it again, or save it as CSV.".into())
}

pub(super) fn not_a_workbook() -> Error {
    Error::Input("This document is not an .xlsx, .ods or .xls workbook. Save it as one of those, or as CSV.".into())
}

/// Copies all of `source` and gives its length. It fails as soon as that passes `room`.
pub(super) fn copy_at_most(source: impl Read, target: &mut impl Write, room: usize) -> Result<usize> {
    let length = io::copy(&mut source.take(room as u64 + 1), target).map_err(|_| damaged())? as usize;
    if length > room {
        return Err(Error::Input(format!(
            "Unpacked, this file passes the limit of {MAX_FILE_BYTES} bytes. Open a part of it."
        )));
    }
    Ok(length)
}

/// How likely a file is to hold the data, going by its name. The likeliest comes first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Likelihood {
    Data,
    Possible,
    Unknown,
    Prose,
}

impl Likelihood {
    /// Gives nothing for a folder, and for the hidden files that systems add.
    fn of(path: &str) -> Option<Self> {
        let name = path.rsplit('/').next()?.to_ascii_lowercase();
        if name.is_empty() || name.starts_with('.') || path.starts_with("__MACOSX") {
            return None;
        }
        let ending = name.rsplit('.').next()?;
        Some(if PROSE_NAMES.iter().any(|word| name.contains(word)) {
            Self::Prose
        } else if DATA_ENDINGS.contains(&ending) {
            Self::Data
        } else if POSSIBLE_ENDINGS.contains(&ending) {
            Self::Possible
        } else {
            Self::Unknown
        })
    }
}

/// A zip in memory. Its files go by their index.
pub(super) struct Zip<'a>(ZipArchive<Cursor<&'a [u8]>>);

impl<'a> Zip<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        ZipArchive::new(Cursor::new(bytes)).map(Self).map_err(|_| damaged())
    }

    pub fn is_xlsx(&self) -> bool {
        self.index_of("xl/workbook.xml").is_some()
    }

    /// Whether this is an .ods workbook, or another document of that family.
    pub fn is_open_document(&self) -> bool {
        self.index_of("content.xml").is_some()
    }

    /// Some Windows programs part folders with a backslash.
    fn path_of(&self, index: usize) -> Option<String> {
        Some(self.0.name_for_index(index)?.ok()?.replace('\\', "/"))
    }

    pub fn index_of(&self, path: &str) -> Option<usize> {
        (0..self.0.len()).find(|&index| self.path_of(index).as_deref() == Some(path))
    }

    /// The paths of the files, with the likeliest data first, and of equals the largest. There is at least one.
    fn files(&self) -> Result<Vec<String>> {
        if self.index_of("[Content_Types].xml").is_some() {
            return Err(not_a_workbook());
        }
        let rank = |index: usize| {
            let path = self.path_of(index)?;
            let size = self.0.by_index_data(index).ok()?.size();
            Some((Likelihood::of(&path)?, Reverse(size), index))
        };
        let mut ranked: Vec<_> = (0..self.0.len()).filter_map(rank).collect();
        if ranked.is_empty() {
            return Err(Error::Input("This archive holds no file. Pack the data again.".into()));
        }
        ranked.sort_unstable();
        Ok(ranked.into_iter().take(MOST_LISTED).filter_map(|(.., index)| self.path_of(index)).collect())
    }

    /// For each file, the place in the zip where its packed bytes start, and its index.
    pub fn data_starts(&mut self) -> impl Iterator<Item = (u64, usize)> {
        (0..self.0.len()).filter_map(|index| Some((self.0.by_index_raw(index).ok()?.data_start()?, index)))
    }

    /// Unpacks a file of at most `room` bytes into `target`, tests its checksum, and gives its length.
    pub fn copy_file(&mut self, index: usize, target: &mut impl Write, room: usize) -> Result<usize> {
        let file = self.0.by_index(index).map_err(|error| match error {
            ZipError::UnsupportedArchive(_) | ZipError::CompressionMethodNotSupported(_) => {
                Error::Input("This zip has a password, or an unusual compression. Unpack it first.".into())
            }
            _ => damaged(),
        })?;
        copy_at_most(file, target, room)
    }
}
