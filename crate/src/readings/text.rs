//! From the bytes of a file to text with plain line ends.

use crate::{Error, Result};
use std::borrow::Cow;

/// The largest file that is read.
pub const MAX_FILE_BYTES: usize = 128 << 20;

/// What Windows-1252 puts at 0x80 to 0x9F. Its other bytes are their own code points.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
/// What a line with zero bytes in it is replaced with. A logger that loses power leaves such lines.
pub(super) const DAMAGED: &str = "\x1A";
const OTHER_ARCHIVE: &str = "Of archives, only .gz and .zip are read. Unpack this one first.";
const MOST_QUOTED: usize = 12;

pub(super) fn check_size(bytes: &[u8]) -> Result<()> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(Error::invalid("The file's size in bytes", bytes.len(), format!("at most {MAX_FILE_BYTES}")));
    }
    Ok(())
}

/// Refuses the formats that are known and not read, with the way to convert each.
pub(super) fn refuse_foreign(bytes: &[u8]) -> Result<()> {
    let advice = match bytes {
        [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..] => {
            "This is a GeoTIFF or another TIFF. Convert it with GDAL: gdal_translate -of AAIGrid in.tif out.asc"
        }
        [b'C', b'D', b'F', 1 | 2 | 5, ..] | [0x89, b'H', b'D', b'F', ..] => {
            "This is NetCDF or HDF5. Export its numbers as CSV."
        }
        [0xD0, 0xCF, 0x11, 0xE0, ..] => {
            "This is an old .xls workbook, or one with a password. Save it as .xlsx or CSV."
        }
        [0xFD, b'7', b'z', ..]
        | [b'7', b'z', 0xBC, ..]
        | [b'R', b'a', b'r', b'!', ..]
        | [b'B', b'Z', b'h', _, b'1', b'A', ..] => OTHER_ARCHIVE,
        _ if bytes.get(257..262) == Some(b"ustar") => OTHER_ARCHIVE,
        _ => return Ok(()),
    };
    Err(Error::Input(advice.into()))
}

/// The text in `bytes`, and the name of its encoding.
pub(super) fn decode(bytes: &[u8]) -> Result<(String, &'static str)> {
    check_size(bytes)?;
    refuse_foreign(bytes)?;
    let zeros_from = |first| bytes.iter().take(200).skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let wide = |first| zeros_from(first) * 4 > bytes.len().min(200) && zeros_from(1 - first) == 0;
    let (text, encoding): (Cow<str>, _) = match bytes {
        [0xFF, 0xFE, ..] => (utf16(bytes, u16::from_le_bytes)?.into(), "UTF-16"),
        [0xFE, 0xFF, ..] => (utf16(bytes, u16::from_be_bytes)?.into(), "UTF-16"),
        _ if wide(1) => (utf16(bytes, u16::from_le_bytes)?.into(), "UTF-16"),
        _ if wide(0) => (utf16(bytes, u16::from_be_bytes)?.into(), "UTF-16"),
        _ => {
            let bytes = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes);
            str::from_utf8(bytes)
                .map_or_else(|_| (windows_1252(bytes).into(), "Windows-1252"), |text| (text.into(), "UTF-8"))
        }
    };
    // Loggers pad with zeros, and DOS ends a file with Ctrl-Z.
    let body = text.trim_start_matches('\u{FEFF}').trim_end_matches(['\0', '\x1A']);
    let opening = body.trim_start().chars().take(9).collect::<String>().to_ascii_lowercase();
    if ["<?xml", "<html", "<!doctype", "<table"].iter().any(|tag| opening.starts_with(tag)) {
        return Err(Error::Input("This is XML or a web page. Copy the cells and paste them, or save as CSV.".into()));
    }
    let plain = plain_line_ends(body);
    Ok((if plain.contains('\0') { without_damage(&plain)? } else { plain }, encoding))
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

fn without_damage(text: &str) -> Result<String> {
    let lines = || text.split('\n');
    let controls = text.bytes().filter(|byte| matches!(byte, 1..=8 | 14..=31)).count();
    if 100 * controls > text.len() || 2 * lines().filter(|line| line.contains('\0')).count() >= lines().count() {
        return Err(Error::Input("This file is not text in UTF-8, UTF-16 or Windows-1252. Save it as CSV.".into()));
    }
    Ok(lines().flat_map(|line| [if line.contains('\0') { DAMAGED } else { line }, "\n"]).collect())
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String> {
    let (pairs, rest) = bytes.as_chunks();
    if !rest.is_empty() {
        return Err(Error::Input("This UTF-16 file ends in the middle of a character. It may be truncated.".into()));
    }
    let characters = char::decode_utf16(pairs.iter().map(|&pair| unit(pair)));
    Ok(characters.map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER)).collect())
}

fn windows_1252(bytes: &[u8]) -> String {
    let special = |byte: u8| WINDOWS_1252.chars().nth(usize::from(byte.checked_sub(0x80).filter(|&at| at < 32)?));
    bytes.iter().map(|&byte| special(byte).unwrap_or(byte.into())).collect()
}

/// The start of `text`, short enough to quote in a message.
pub(super) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("“{}…”", &text[..end]),
        None => format!("“{text}”"),
    }
}

/// The first few of `names`, quoted for a message.
pub(super) fn quoted(names: &[String]) -> String {
    let first: Vec<String> = names.iter().take(MOST_QUOTED).map(|name| excerpt(name)).collect();
    first.join(", ") + if names.len() > MOST_QUOTED { " and more" } else { "" }
}
