//! The XML parts of a workbook that its sheets rely on: their names, the shared strings, and which styles are dates.

use crate::readings::archive::Zip;
use crate::readings::text::MAX_FILE_BYTES;
use crate::{Error, Result};
use std::borrow::Cow;
use xmlparser::{ElementEnd, Token, Tokenizer};

/// Excel allows about 250 number formats, and a few thousand sheets would exhaust it.
const MOST_LISTED: usize = 2000;

/// Elements and attributes go by their names without a prefix.
pub(super) enum Event<'a> {
    Start(&'a str),
    /// The element, the attribute and its value as it is written.
    Attribute(&'a str, &'a str, &'a str),
    Text(&'a str, Cow<'a, str>),
    End(&'a str),
}

fn unescaped(text: &str) -> Cow<'_, str> {
    let Some((start, rest)) = text.split_once('&') else { return text.into() };
    let mut plain = start.to_string();
    for piece in rest.split('&') {
        let (name, after) = piece.split_once(';').unwrap_or(("", piece));
        let named = [("lt", '<'), ("gt", '>'), ("quot", '"'), ("apos", '\'')]
            .iter()
            .find(|entity| entity.0 == name)
            .map(|entity| entity.1);
        let code =
            name.strip_prefix("#x").map_or(name.trim_start_matches('#').parse(), |hex| u32::from_str_radix(hex, 16));
        plain.push(named.or(code.ok().and_then(char::from_u32)).unwrap_or('&'));
        plain += after;
    }
    plain.into()
}

pub(super) fn walk<'a>(xml: &'a str, visit: &mut dyn FnMut(Event<'a>) -> Result<()>) -> Result<()> {
    let damaged = |_| Error::Input("This workbook is damaged. Save it again, or as CSV.".into());
    // A reading aid in Japanese text is no part of the cell.
    let (mut element, mut phonetic) = ("", false);
    for token in Tokenizer::from(xml) {
        match token.map_err(damaged)? {
            Token::ElementStart { local, .. } => {
                element = local.as_str();
                phonetic |= element == "rPh";
                visit(Event::Start(element))?;
            }
            Token::Attribute { local, value, .. } => visit(Event::Attribute(element, local.as_str(), value.as_str()))?,
            Token::Text { text } if !phonetic => visit(Event::Text(element, unescaped(text.as_str())))?,
            Token::ElementEnd { end: end @ (ElementEnd::Empty | ElementEnd::Close(..)), .. } => {
                let closed = if let ElementEnd::Close(_, local) = end { local.as_str() } else { element };
                (element, phonetic) = ("", phonetic && closed != "rPh");
                visit(Event::End(closed))?;
            }
            _ => {}
        }
    }
    Ok(())
}

/// For each `element`, the values of up to three `wanted` attributes.
fn listed(xml: &str, element: &str, wanted: &[&str]) -> Result<Vec<[String; 3]>> {
    let mut found: Vec<[String; 3]> = Vec::new();
    walk(xml, &mut |event| {
        match (event, found.len() < MOST_LISTED) {
            (Event::Start(name), true) if name == element => found.push(Default::default()),
            (Event::Attribute(name, key, value), true) if name == element => {
                if let Some((last, at)) = found.last_mut().zip(wanted.iter().position(|&one| one == key)) {
                    last[at] = unescaped(value).into();
                }
            }
            _ => {}
        }
        Ok(())
    })?;
    Ok(found)
}

/// Whether a number format such as `d/m/yy\ "at"\ h:mm` shows a date or a time.
fn shows_a_date(format: &str) -> bool {
    let (mut until, mut characters) = (None, format.chars());
    while let Some(c) = characters.next() {
        match (until, c) {
            (Some(end), _) => until = until.filter(|_| c != end),
            (None, '"') => until = Some('"'),
            (None, '[') => until = Some(']'),
            (None, '\\' | '_' | '*') => _ = characters.next(),
            (None, _) if "ymdhsYMDHS".contains(c) => return true,
            _ => {}
        }
    }
    false
}

pub(super) struct Sheet {
    pub name: String,
    pub path: String,
}

pub(super) struct Workbook<'a> {
    zip: Zip<'a>,
    /// How many more bytes may be unpacked.
    room: usize,
    /// In their order, with the hidden ones last.
    pub sheets: Vec<Sheet>,
    pub strings: Vec<String>,
    dates: Vec<bool>,
}

impl<'a> Workbook<'a> {
    pub fn open(zip: Zip<'a>) -> Result<Self> {
        let mut book = Self { zip, room: MAX_FILE_BYTES, sheets: Vec::new(), strings: Vec::new(), dates: Vec::new() };
        let links = listed(&book.part("xl/_rels/workbook.xml.rels")?, "Relationship", &["Id", "Target", "Type"])?;
        let path = |[_, target, _]: &[String; 3]| target.strip_prefix('/').map_or(format!("xl/{target}"), String::from);
        let sheets = listed(&book.part("xl/workbook.xml")?, "sheet", &["name", "id", "state"])?;
        for hidden in [false, true] {
            for [name, id, _] in sheets.iter().filter(|[.., state]| hidden == state.ends_with("idden")) {
                let link = links.iter().find(|link| link[0] == *id);
                book.sheets.extend(link.map(|link| Sheet { name: name.clone(), path: path(link) }));
            }
        }
        let part = |kind: &str| links.iter().find(|link| link[2].ends_with(kind)).map_or(format!("xl{kind}.xml"), path);
        book.read_strings(&part("/sharedStrings"))?;
        book.read_styles(&part("/styles"))?;
        Ok(book)
    }

    /// A part that is not there is empty.
    pub fn part(&mut self, path: &str) -> Result<String> {
        let bytes = self.zip.read(path, &mut self.room)?.unwrap_or_default();
        Ok(String::from_utf8(bytes).unwrap_or_else(|fault| String::from_utf8_lossy(fault.as_bytes()).into()))
    }

    fn read_strings(&mut self, path: &str) -> Result<()> {
        walk(&self.part(path)?, &mut |event| {
            match (event, self.strings.last_mut()) {
                (Event::Start("si"), _) => self.strings.push(String::new()),
                (Event::Text("t", text), Some(last)) => *last += &text,
                _ => {}
            }
            Ok(())
        })
    }

    fn read_styles(&mut self, path: &str) -> Result<()> {
        let xml = self.part(path)?;
        let formats = listed(&xml, "numFmt", &["numFmtId", "formatCode"])?;
        let own: Vec<(&str, bool)> =
            formats.iter().map(|[id, format, _]| (id.as_str(), shows_a_date(format))).collect();
        let mut for_cells = false;
        walk(&xml, &mut |event| {
            match (event, self.dates.last_mut().filter(|_| for_cells)) {
                (Event::Start("cellXfs") | Event::End("cellXfs"), _) => for_cells ^= true,
                (Event::Start("xf"), _) if for_cells => self.dates.push(false),
                (Event::Attribute("xf", "numFmtId", id), Some(dated)) => {
                    let built_in = matches!(id.parse(), Ok(14..=22 | 27..=36 | 45..=47 | 50..=58));
                    *dated = own.iter().find(|format| format.0 == id).map_or(built_in, |format| format.1);
                }
                _ => {}
            }
            Ok(())
        })
    }

    pub fn is_date(&self, style: usize) -> bool {
        self.dates.get(style).is_some_and(|&dated| dated)
    }
}
