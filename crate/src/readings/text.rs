//! From the bytes of a file to text with plain line ends.

use crate::{Error, Result};

/// The largest file that is read.
pub const MAX_FILE_BYTES: usize = 128 << 20;

/// What Windows-1252 puts at 0x80 to 0x9F. Its other bytes are their own code points.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
const WORKBOOK: &str = "This is a workbook or an archive, not text. Copy the cells and paste them, or save as CSV.";

/// The text in `bytes`, and the name of its encoding.
pub(super) fn decode(bytes: &[u8]) -> Result<(String, &'static str)> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(Error::invalid("The file's size in bytes", bytes.len(), format!("at most {MAX_FILE_BYTES}")));
    }
    let zeros_from = |first| bytes.iter().take(200).skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let wide = |first| zeros_from(first) * 4 > bytes.len().min(200) && zeros_from(1 - first) == 0;
    let (text, encoding) = match bytes {
        [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] => return Err(Error::Input(WORKBOOK.into())),
        [0x1F, 0x8B, ..] => return Err(Error::Input("This file is compressed. Unpack it first.".into())),
        [0xFF, 0xFE, ..] => (utf16(bytes, u16::from_le_bytes)?, "UTF-16"),
        [0xFE, 0xFF, ..] => (utf16(bytes, u16::from_be_bytes)?, "UTF-16"),
        _ if wide(1) => (utf16(bytes, u16::from_le_bytes)?, "UTF-16"),
        _ if wide(0) => (utf16(bytes, u16::from_be_bytes)?, "UTF-16"),
        _ => {
            let bytes = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes);
            str::from_utf8(bytes).map_or_else(|_| (windows_1252(bytes), "Windows-1252"), |text| (text.into(), "UTF-8"))
        }
    };
    // Loggers pad with zeros, and DOS ends a file with Ctrl-Z.
    let body = text.trim_start_matches('\u{FEFF}').trim_end_matches(['\0', '\x1A']);
    if body.contains('\0') {
        return Err(Error::Input("This file is not text in UTF-8, UTF-16 or Windows-1252. Save it as CSV.".into()));
    }
    let opening = body.trim_start().chars().take(9).collect::<String>().to_ascii_lowercase();
    if ["<?xml", "<html", "<!doctype", "<table"].iter().any(|tag| opening.starts_with(tag)) {
        return Err(Error::Input(WORKBOOK.replace("an archive, not text", "a web page")));
    }
    let mut plain = String::with_capacity(body.len());
    let mut characters = body.chars().peekable();
    while let Some(character) = characters.next() {
        match character {
            '\r' if characters.peek() == Some(&'\n') => {}
            '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => plain.push('\n'),
            other => plain.push(other),
        }
    }
    Ok((plain, encoding))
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
