//! JSON arrays of records or of numbers, JSON Lines and GeoJSON points.

mod walk;

pub use walk::MAX_JSON_DEPTH;

use super::ReadOptions;
use super::names::unnamed;
use super::records::Records;
use crate::readings::text::{excerpt, quoted};
use crate::{Error, Result};
use hifijson::SliceLexer;
use walk::{Stop, Walk};

/// How much of the text after a fault a message quotes.
const QUOTED_BYTES: usize = 20;

pub(super) fn is_json(text: &str) -> bool {
    let text = text.trim_start();
    let Some(inside) = text.strip_prefix('[').map(str::trim_start) else { return text.starts_with('{') };
    // A log may start with a time in brackets, which more text follows.
    let line = text.lines().next().unwrap_or_default();
    let is_log = line.split_once(']').is_some_and(|(_, rest)| !matches!(rest.trim(), "" | ","));
    // A word in brackets heads a section, unless it may be null.
    let is_section = inside.starts_with(|c: char| c.is_alphabetic() && c != 'n');
    inside.starts_with(['{', '[']) || !(is_log || is_section)
}

/// Whether the first line is a whole record, and no array of records.
fn is_lines(text: &str) -> bool {
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let first = lines.next().unwrap_or_default().trim_end_matches(',');
    let is_object = first.starts_with('{') && first.ends_with('}');
    let is_array = first.starts_with('[') && first.ends_with(']') && !first.starts_with("[[");
    match lines.next() {
        Some(second) => (is_object || is_array) && !second.starts_with([',', ']', '}']),
        None => is_object && !first[1..].contains(['[', '{']),
    }
}

fn read_lines(text: &str) -> Result<Records> {
    let mut walk = Walk::of_rows();
    for (number, line) in (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty()) {
        walk.rows().begin_row(Some(number))?;
        match walk.parse(&mut SliceLexer::new(line.trim_end().trim_end_matches(',').as_bytes())) {
            Ok(()) => {}
            Err(Stop::Limit(error)) => return Err(error),
            Err(Stop::Fault) => {
                walk.rows().drop_row();
                walk.rows().count("Skipped as damaged", number);
            }
        }
    }
    let mut records = std::mem::take(walk.rows());
    records.notes.push("Read as JSON Lines, with one record a line.".into());
    Ok(records)
}

/// Arrays of bare numbers that stand side by side and are equally long are the columns of one table.
fn join_columns(tables: Vec<(String, Records)>) -> Vec<(String, Records)> {
    let mut joined: Vec<(String, Records)> = Vec::new();
    // The parent and the length of the last array, if more may join it.
    let mut open = None;
    for (path, mut table) in tables.into_iter().filter(|(_, table)| !table.columns.is_empty()) {
        let bare = matches!(&table.columns[..], [only] if only.name.is_empty());
        let (parent, key) = path.rsplit_once('.').unwrap_or(("", &path));
        let group = bare.then(|| (parent.to_string(), table.rows));
        if bare {
            table.columns[0].name = key.into();
        }
        match joined.last_mut() {
            Some((_, last)) if bare && open == group => last.columns.append(&mut table.columns),
            _ => joined.push((if bare && !parent.is_empty() { parent.into() } else { path }, table)),
        }
        open = group;
    }
    joined
}

fn read_document(text: &str, sheet: Option<&str>) -> Result<Records> {
    let (mut walk, mut lexer) = (Walk::default(), SliceLexer::new(text.as_bytes()));
    if let Err(stop) = walk.parse(&mut lexer) {
        let (read, rest) = text.as_bytes().split_at(text.len() - lexer.as_slice().len());
        let line = 1 + read.iter().filter(|&&byte| byte == b'\n').count();
        let found = excerpt(String::from_utf8_lossy(&rest[..rest.len().min(QUOTED_BYTES)]).trim());
        return Err(match stop {
            Stop::Limit(error) => error,
            Stop::Fault if rest.is_empty() => {
                Error::Input(format!("This JSON is cut short on line {line}. Save it again."))
            }
            Stop::Fault => Error::Input(format!("This JSON is damaged on line {line}, before {found}. Mend it there.")),
        });
    }
    let mut tables = join_columns(walk.tables);
    let sheets: Vec<String> = tables.iter().map(|(path, _)| path.clone()).collect();
    let numbers = |at: &usize| tables[*at].1.columns.iter().map(|column| column.numbers).sum::<usize>();
    let at = match sheet {
        Some(sheet) => sheets
            .iter()
            .position(|path| path == sheet)
            .ok_or_else(|| Error::invalid("sheet", excerpt(sheet), format!("one of {}", quoted(&sheets))))?,
        None => (0..tables.len())
            .rev()
            .max_by_key(|at| (sheets[*at] == "features", numbers(at)))
            .ok_or(Error::Input("This JSON holds no array of records or numbers. Save the readings as one.".into()))?,
    };
    let (path, mut records) = tables.swap_remove(at);
    let under = if path.is_empty() { String::new() } else { format!(" under {}", excerpt(&path)) };
    records.notes.push(format!("Read as JSON, with the array{under} as the table."));
    records.sheets = sheets;
    Ok(records)
}

/// Gives GeoJSON's columns their plain names, and those of bare arrays a number.
fn rename(records: &mut Records) {
    let geographic = records.columns.iter().any(|column| column.name == "geometry.type");
    if geographic {
        records
            .columns
            .retain(|column| !["type", "geometry.type"].contains(&&*column.name) && !column.name.starts_with("bbox."));
        let points = records
            .columns
            .iter()
            .find(|column| column.name == "geometry.coordinates.0")
            .map_or(0, |column| column.numbers);
        if points < records.rows {
            records.notes.push(format!("Features that are not points have no position ({}).", records.rows - points));
        }
    }
    for column in &mut records.columns {
        column.name = match column.name.as_str() {
            "geometry.coordinates.0" => "longitude".into(),
            "geometry.coordinates.1" => "latitude".into(),
            "geometry.coordinates.2" => "altitude".into(),
            "" => unnamed(0),
            name if geographic => name.strip_prefix("properties.").unwrap_or(name).into(),
            name => name.parse::<u8>().map_or(name.into(), |index| unnamed(index.into())),
        };
    }
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Records> {
    let mut records = if is_lines(text) { read_lines(text)? } else { read_document(text, options.sheet.as_deref())? };
    rename(&mut records);
    Ok(records)
}
