//! The file inside a .gz or a .zip.

use super::text::{MAX_FILE_BYTES, check_size, excerpt, quoted};
use crate::{Error, Result};
use flate2::bufread::{DeflateDecoder, MultiGzDecoder};
use rawzip::{CompressionMethod, ZipArchive, ZipFileHeaderRecord, ZipSliceArchive};
use std::borrow::Cow;
use std::io::Read;

/// How many archives may lie inside each other.
pub const MAX_NESTING: usize = 3;

const DATA: [&str; 12] = ["hgt", "asc", "csv", "tsv", "xlsx", "geojson", "jsonl", "ndjson", "json", "dat", "gz", "zip"];
const TEXT: [&str; 4] = ["txt", "log", "tif", "tiff"];
const PROSE: [&str; 6] = ["readme", "license", "licence", "metadata", "citation", "description"];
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
        let zip = found.bytes.starts_with(b"PK\x03\x04").then(|| Zip::open(&found.bytes)).transpose()?;
        if zip.as_ref().map_or(!found.bytes.starts_with(b"\x1f\x8b"), Zip::is_workbook) {
            break;
        }
        if depth == MAX_NESTING {
            return Err(Error::Input(format!("Archives are nested more than {MAX_NESTING} deep. Unpack them first.")));
        }
        // The limit holds for each layer, since the one around it is given up.
        let mut room = MAX_FILE_BYTES;
        let inner = match zip {
            None => drain(&mut MultiGzDecoder::new(&found.bytes[..]), &mut room)?,
            Some(zip) => {
                let files = zip.files()?;
                let choosing = files.len() > 1 && found.files.is_empty();
                let name = file.filter(|_| choosing).map_or(files[0].clone(), String::from);
                let absent = || Error::invalid("file", excerpt(&name), format!("one of {}", quoted(&files)));
                let inner = zip.read(&name, &mut room)?.ok_or_else(absent)?;
                found.name = Some(name);
                if choosing {
                    found.files = files;
                }
                inner
            }
        };
        found.bytes = inner.into();
    }
    Ok(found)
}

fn damaged() -> Error {
    Error::Input("This archive or workbook is damaged or cut short. Download it again, or save it as CSV.".into())
}

/// Reads to the end, and stops as soon as there is no more `room`.
fn drain(reader: &mut dyn Read, room: &mut usize) -> Result<Vec<u8>> {
    let (mut bytes, mut piece) = (Vec::new(), vec![0; 1 << 16]);
    loop {
        let length = reader.read(&mut piece).map_err(|_| damaged())?;
        *room = room.checked_sub(length).ok_or_else(|| {
            Error::Input(format!("Unpacked, this file passes the limit of {MAX_FILE_BYTES} bytes. Open a part of it."))
        })?;
        if length == 0 {
            return Ok(bytes);
        }
        bytes.extend_from_slice(&piece[..length]);
    }
}

pub(super) struct Zip<'a>(ZipSliceArchive<&'a [u8]>);

fn name_of(entry: &ZipFileHeaderRecord) -> String {
    String::from_utf8_lossy(entry.file_path().as_ref()).replace('\\', "/")
}

impl<'a> Zip<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        ZipArchive::from_slice(bytes).map(Self).map_err(|_| damaged())
    }

    fn entries(&self) -> impl Iterator<Item = ZipFileHeaderRecord<'_>> {
        let mut entries = self.0.entries();
        std::iter::from_fn(move || entries.next_entry().ok().flatten())
    }

    fn has(&self, name: &str) -> bool {
        self.entries().any(|entry| name_of(&entry) == name)
    }

    pub fn is_workbook(&self) -> bool {
        self.has("xl/workbook.xml")
    }

    /// The names of the files, with the likeliest data first. There is at least one.
    fn files(&self) -> Result<Vec<String>> {
        if self.has("content.xml") || self.has("[Content_Types].xml") {
            return Err(Error::Input("This document is not an .xlsx workbook. Save it as .xlsx or CSV.".into()));
        }
        let mut ranked: Vec<((u8, u64), String)> = Vec::new();
        for entry in self.entries().filter(|entry| !entry.is_dir()) {
            let name = name_of(&entry);
            let short = name.rsplit('/').next().unwrap_or_default().to_ascii_lowercase();
            let ending = short.rsplit('.').next().unwrap_or_default();
            let prose = PROSE.iter().any(|word| short.contains(word));
            let kind =
                if prose { 0 } else { 1 + u8::from(TEXT.contains(&ending)) + 2 * u8::from(DATA.contains(&ending)) };
            if !short.starts_with('.') && !name.starts_with("__MACOSX") {
                let rank = (kind, entry.uncompressed_size_hint());
                ranked.insert(ranked.partition_point(|(other, _)| *other >= rank), (rank, name));
                ranked.truncate(MOST_LISTED);
            }
        }
        if ranked.is_empty() {
            return Err(Error::Input("This archive holds no file. Pack the data again.".into()));
        }
        Ok(ranked.into_iter().map(|(_, name)| name).collect())
    }

    /// Gives nothing if there is no file of this name.
    pub fn read(&self, name: &str, room: &mut usize) -> Result<Option<Vec<u8>>> {
        let Some(entry) = self.entries().find(|entry| name_of(entry) == name) else { return Ok(None) };
        let (method, data) = (entry.compression_method(), self.0.get_entry(entry.wayfinder()).map_err(|_| damaged())?);
        if entry.flags().is_encrypted() || ![CompressionMethod::STORE, CompressionMethod::DEFLATE].contains(&method) {
            return Err(Error::Input("This zip has a password, or an unusual compression. Unpack it first.".into()));
        }
        let bytes = match method {
            CompressionMethod::STORE => drain(&mut data.data(), room)?,
            _ => drain(&mut DeflateDecoder::new(data.data()), room)?,
        };
        let mut check = flate2::Crc::new();
        check.update(&bytes);
        if check.sum() == entry.crc32() { Ok(Some(bytes)) } else { Err(damaged()) }
    }
}
