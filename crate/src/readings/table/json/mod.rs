//! JSON with records or numbers, JSON Lines and GeoJSON points.

mod ahead;
mod tokens;
mod walk;

pub use tokens::MAX_JSON_DEPTH;

use super::ReadOptions;
use super::names::unnamed;
use super::records::Records;
use super::unread::count_numbers;
use crate::readings::text::{excerpt, quoted};
use crate::{Error, Result};
use hifijson::SliceLexer;
use rustc_hash::FxHashMap;
use tokens::Stop;
use walk::{Passed, Table, Walk};

/// How much of the text after a fault a message quotes.
const QUOTED_BYTES: usize = 20;

/// So many lines tell whether a log's lines are records.
const SAMPLE_LINES: usize = 20;

/// The comments and the Markdown fence that a copied text may start with, and the JSON after them.
fn split_preface(text: &str) -> (&str, &str) {
    let is_preface =
        |line: &&str| line.trim().is_empty() || ["//", "#", "```"].iter().any(|mark| line.starts_with(mark));
    let (preface, rest) = text.split_at(text.split_inclusive('\n').take_while(is_preface).map(str::len).sum());
    (preface, rest.trim_end().strip_suffix("```").unwrap_or(rest))
}

/// Whether most lines are whole objects, as in a log that starts with a greeting or in the middle of a line.
fn has_mostly_records(text: &str) -> bool {
    let lines = || text.lines().map(str::trim).filter(|line| !line.is_empty()).take(SAMPLE_LINES);
    let is_record = |line: &&str| line.starts_with('{') && tokens::check(line).is_ok();
    lines().count() > 2 && 2 * lines().filter(is_record).count() > lines().count()
}

pub(super) fn is_json(text: &str) -> bool {
    let text = split_preface(text).1.trim_start();
    if !text.starts_with('{') && has_mostly_records(text) {
        return true;
    }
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
    let may_be_record = lines.next().is_some() || (first.starts_with('{') && !first[1..].contains(['[', '{']));
    (may_be_record && tokens::check(first).is_ok()) || has_mostly_records(text)
}

/// `first_line` is the line of the file that `text` starts on.
fn read_lines(text: &str, first_line: u32) -> Result<Records> {
    let mut walk = Walk::of_lines();
    for (number, line) in (first_line..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty()) {
        let line = line.trim_end().trim_end_matches(',');
        match tokens::check(line).and_then(|()| walk.line(number, line)) {
            Ok(()) => {}
            Err(Stop::Limit(error)) => return Err(error),
            Err(Stop::Fault) => walk.table().records.skip("Skipped as damaged", number, count_numbers(line)),
        }
    }
    let mut records = records_of(std::mem::take(walk.table()));
    records.notes.insert(0, "Read as JSON Lines, with one record a line.".into());
    account_for(walk.passed, &mut records);
    Ok(records)
}

fn account_for(Passed { numbers, path }: Passed, records: &mut Records) {
    let place = if path.is_empty() { "at the end of long arrays".into() } else { format!("under {}", excerpt(&path)) };
    records.unread.add(numbers, if numbers > 1 { format!("outside the table, starting {place}") } else { place });
}

/// A table's records. A batch's columns go by their own names, where no other column has the same.
fn records_of(Table { mut records, batches, .. }: Table) -> Records {
    let is_batch = |path: &str| batches.get(path) == Some(&true);
    let own_name = |name: &str| {
        let start = name.rmatch_indices('.').find(|&(at, _)| is_batch(&name[..at])).map(|(at, _)| at + 1);
        (name[start.unwrap_or(0)..].to_string(), start.is_some() || is_batch(name))
    };
    let mut uses = FxHashMap::<String, usize>::default();
    let mut batched = Vec::new();
    for column in &records.columns {
        *uses.entry(own_name(&column.name).0).or_default() += 1;
    }
    for column in &mut records.columns {
        let (name, in_batch) = own_name(&column.name);
        if in_batch && column.numbers > 0 {
            batched.push(column.name.clone());
        }
        if uses[&name] == 1 {
            column.name = name;
        }
    }
    if !batched.is_empty() {
        records.notes.push(format!("Records hold batches of {}. Each item got a row of its own.", quoted(&batched)));
    }
    records
}

/// Arrays of bare numbers that stand side by side and are equally long are the columns of one table.
fn join_columns(tables: Vec<Table>) -> Vec<(String, Records)> {
    let mut joined: Vec<(String, Records)> = Vec::new();
    // The parent and the length of the last array, if more may join it.
    let mut open = None;
    for table in tables.into_iter().filter(|table| !table.records.columns.is_empty()) {
        let (path, mut table) = (table.path.clone(), records_of(table));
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

fn read_document(text: &str, first_line: u32, sheet: Option<&str>) -> Result<Records> {
    let (mut walk, mut lexer) = (Walk::default(), SliceLexer::new(text.as_bytes()));
    if let Err(stop) = walk.document(&mut lexer) {
        let (read, rest) = text.as_bytes().split_at(text.len() - lexer.as_slice().len());
        let line = first_line + read.iter().filter(|&&byte| byte == b'\n').count() as u32;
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
    let numbers = |at: &usize| tables[*at].1.numbers();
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
    let (path, mut records) = tables.remove(at);
    let under = if path.is_empty() { String::new() } else { format!(" under {}", excerpt(&path)) };
    records.notes.insert(0, format!("Read as JSON, with the values{under} as the table."));
    for (path, other) in tables {
        records.unread.add(other.numbers(), format!("in the other table {}", excerpt(&path)));
    }
    account_for(walk.passed, &mut records);
    records.sheets = sheets;
    Ok(records)
}

/// Gives GeoJSON's columns their plain names, and those of bare arrays a number.
fn rename(records: &mut Records) {
    let geographic = records.columns.iter().any(|column| column.name == "geometry.type");
    if geographic {
        let boxes = records.columns.extract_if(.., |column| column.name.starts_with("bbox."));
        records.unread.add(boxes.map(|column| column.numbers).sum(), "under “bbox”".into());
        records.columns.retain(|column| !["type", "geometry.type"].contains(&&*column.name));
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
    let (preface, text) = split_preface(text);
    let first_line = 1 + preface.lines().count() as u32;
    let mut records = if is_lines(text) {
        read_lines(text, first_line)?
    } else {
        read_document(text, first_line, options.sheet.as_deref())?
    };
    records.pass_over(1, count_numbers(preface));
    rename(&mut records);
    Ok(records)
}
