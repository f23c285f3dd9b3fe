//! From the bytes of a file to text with plain line ends.

use crate::{Error, Result};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;

/// The largest file that is read.
pub const MAX_FILE_BYTES: usize = 128 << 20;

/// The first bytes of an .xls workbook, and of other old Office documents.
pub(super) const OFFICE_SIGNATURE: &[u8] = b"\xD0\xCF\x11\xE0";
/// What a line with zero bytes in it is replaced with. A logger that loses power leaves such lines.
pub(super) const DAMAGED: &str = "\x1A";
/// A message quotes this many names of a list, and this many characters of each.
const MOST_QUOTED: usize = 12;
const EXCERPT_CHARACTERS: usize = 40;

pub(super) fn check_size(bytes: &[u8]) -> Result<()> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(Error::invalid("The file's size in bytes", bytes.len(), format!("at most {MAX_FILE_BYTES}")));
    }
    Ok(())
}

/// Refuses the formats that are known and not read, with the way to convert each.
pub(super) fn refuse_foreign(bytes: &[u8]) -> Result<()> {
    let starts_with = |signatures: &[&[u8]]| signatures.iter().any(|signature| bytes.starts_with(signature));
    let is_bzip2 = matches!(bytes, [b'B', b'Z', b'h', _, b'1', b'A', ..]);
    let is_tar = bytes.get(257..262) == Some(b"ustar");
    let advice = if starts_with(&[b"II*\0", b"II+\0", b"MM\0*", b"MM\0+"]) {
        "This is a GeoTIFF or another TIFF. Convert it with GDAL: gdal_translate -of AAIGrid in.tif out.asc"
    } else if starts_with(&[b"CDF\x01", b"CDF\x02", b"CDF\x05", b"\x89HDF"]) {
        "This is NetCDF or HDF5. Export its numbers as CSV."
    } else if starts_with(&[OFFICE_SIGNATURE]) {
        "This is a workbook or another Office document, and no terrain. Open it as a table."
    } else if starts_with(&[b"\xFD7z", b"7z\xBC", b"Rar!"]) || is_bzip2 || is_tar {
        "Of archives, only .gz and .zip are read. Unpack this one first."
    } else {
        return Ok(());
    };
    Err(Error::Input(advice.into()))
}

/// The text in `bytes`, and the name of its encoding.
pub(super) fn decode(bytes: &[u8]) -> Result<(String, &'static str)> {
    check_size(bytes)?;
    refuse_foreign(bytes)?;
    let (text, encoding) = characters_of(bytes)?;
    // Loggers pad with zeros, and DOS ends a file with Ctrl-Z.
    let body = text.trim_start_matches('\u{FEFF}').trim_end_matches(['\0', '\x1A']);
    if is_markup(body) {
        return Err(Error::Input("This is XML or a web page. Copy the cells and paste them, or save as CSV.".into()));
    }
    let plain = plain_line_ends(body);
    Ok((if plain.contains('\0') { without_damage(&plain)? } else { plain }, encoding))
}

fn characters_of(bytes: &[u8]) -> Result<(Cow<'_, str>, &'static str)> {
    let declared = Encoding::for_bom(bytes);
    let encoding = declared.map(|(encoding, _)| encoding).or_else(|| unmarked_utf16(bytes)).unwrap_or(UTF_8);
    let body = &bytes[declared.map_or(0, |(_, mark_length)| mark_length)..];
    if encoding != UTF_8 {
        if !body.len().is_multiple_of(2) {
            return Err(Error::Input(
                "This UTF-16 file ends in the middle of a character. It may be truncated.".into(),
            ));
        }
        return Ok((encoding.decode_without_bom_handling(body).0, "UTF-16"));
    }
    Ok(match UTF_8.decode_without_bom_handling_and_without_replacement(body) {
        Some(text) => (text, "UTF-8"),
        None => (WINDOWS_1252.decode_without_bom_handling(body).0, "Windows-1252"),
    })
}

/// UTF-16 without a byte order mark shows by its zeros: digits and Latin letters have one in the same half.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = &bytes[..bytes.len().min(200)];
    let zeros_from = |first| start.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros_from(0), zeros_from(1)) {
        (0, zeros) if 4 * zeros > start.len() => Some(UTF_16LE),
        (zeros, 0) if 4 * zeros > start.len() => Some(UTF_16BE),
        _ => None,
    }
}

fn is_markup(text: &str) -> bool {
    let opens_with =
        |tag: &str| text.trim_start().get(..tag.len()).is_some_and(|start| start.eq_ignore_ascii_case(tag));
    ["<?xml", "<html", "<!doctype", "<table"].into_iter().any(opens_with)
}

fn plain_line_ends(text: &str) -> String {
    if text.is_ascii() && !text.contains('\r') {
        return text.into();
    }
    let mut plain = String::with_capacity(text.len());
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        match character {
            '\r' if characters.peek() == Some(&'\n') => {}
            '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => plain.push('\n'),
            other => plain.push(other),
        }
    }
    plain
}

/// Replaces each line that has zero bytes. A file with many of those, or with many control characters, is no text.
fn without_damage(text: &str) -> Result<String> {
    let lines = || text.split('\n');
    let controls = text.bytes().filter(|byte| matches!(byte, 1..=8 | 14..=31)).count();
    let damaged_lines = lines().filter(|line| line.contains('\0')).count();
    if 100 * controls > text.len() || 2 * damaged_lines >= lines().count() {
        return Err(Error::Input("This file is not text in UTF-8, UTF-16 or Windows-1252. Save it as CSV.".into()));
    }
    Ok(lines().flat_map(|line| [if line.contains('\0') { DAMAGED } else { line }, "\n"]).collect())
}

/// Where `part` starts within `text`, of which it must be a slice.
pub(super) fn offset_in(text: &str, part: &str) -> usize {
    part.as_ptr().addr() - text.as_ptr().addr()
}

/// The start of `text`, short enough to quote in a message.
pub(super) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(EXCERPT_CHARACTERS) {
        Some((end, _)) => format!("“{}…”", &text[..end]),
        None => format!("“{text}”"),
    }
}

/// A count with its noun, as in "1 number" and "12 numbers".
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The first few of `names`, quoted for a message.
pub(super) fn quoted(names: &[String]) -> String {
    let first: Vec<String> = names.iter().take(MOST_QUOTED).map(|name| excerpt(name)).collect();
    first.join(", ") + if names.len() > MOST_QUOTED { " and more" } else { "" }
}
