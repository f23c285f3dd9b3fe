//! From the cells of any format to numeric columns, with their units, codes and a suggestion.

use super::columns::{Collector, Convention};
use super::names::{among, is_unit, split_bracket, words_of};
use super::number::Decimal;
use super::records::Records;
use super::{DataColumn, DataTable, ReadOptions, Suggestion, Unread, codes, long, no_numbers, positions, suggest};
use crate::Result;
use crate::readings::text::{excerpt, quoted};
use std::ops::Range;

/// A spreadsheet counts the days from 1900. These are the years 1954 to 2119.
const SPREADSHEET_DAYS: Range<f64> = 20_000.0..80_000.0;

pub(super) fn finish(mut records: Records, options: &ReadOptions) -> Result<DataTable> {
    records.close();
    let Records { columns: mut all, lines, mut notes, mut unread, sheets, semicolons, mut doubtful, .. } = records;
    let place = |row: usize| lines.get(row).map_or(format!("in record {}", row + 1), |line| format!("on line {line}"));

    positions::read_hemispheres(&mut all);
    all.iter_mut().for_each(|column| column.settle_unit(&mut notes));
    find_units_outside_cells(&mut all);
    let (numeric, texts): (Vec<_>, Vec<_>) =
        all.into_iter().enumerate().partition(|(_, column)| column.is_numeric() && !holds_dates(column));
    let (places, mut numeric): (Vec<usize>, Vec<Collector>) = numeric.into_iter().unzip();
    if numeric.is_empty() {
        return Err(no_numbers());
    }
    account_for_text(&numeric, &texts, &mut notes, &mut unread);
    let proven = [Decimal::Point, Decimal::Comma].map(|mark| numeric.iter().any(|column| column.proven[mark as usize]));
    if proven[Decimal::Comma as usize] {
        notes.push("Decimal commas were found.".into());
    }
    let convention = Convention { given: options.decimal, proven, semicolons };
    for column in &mut numeric {
        doubtful |= column.settle_marks(&convention, &place, &mut notes)?;
    }

    let column = |Collector { name, values, unit, .. }| DataColumn::new(name, values, unit);
    let mut columns: Vec<DataColumn> = numeric.into_iter().map(column).collect();
    codes::leave_out(&mut columns, &options.missing);
    let split = long::split(&mut columns, &places, &texts, &mut notes);
    // A code may name one of the columns that have just been split off.
    codes::leave_out(&mut columns, &options.missing);
    codes::check_columns(&columns, &options.missing)?;
    for column in &mut columns {
        column.likely_missing = codes::likely(&column.values);
        for code in &column.likely_missing {
            let (name, code) = (excerpt(&column.name), codes::written(*code));
            notes.push(format!("In column {name}, {code} is likely a missing-value code."));
        }
    }
    let placed = positions::find(&mut columns, &place, &mut notes);
    let ranking = suggest::rank(&mut columns, placed, split.as_ref(), !texts.is_empty());
    let stays_pooled = split.is_some_and(|split| split.parts.is_empty());
    Ok(DataTable {
        columns,
        suggested: Suggestion { reading: ranking.reading, ..placed },
        sure: ranking.sure && !doubtful && !stays_pooled,
        ranking: ranking.order,
        notes,
        unread,
        sheets,
        files: Vec::new(),
    })
}

/// Whether a column has dates that have lost their format, so that 2024-05-01 has become 45413.
fn holds_dates(column: &Collector) -> bool {
    let is_named_so =
        words_of(&column.name).last().is_some_and(|word| among("date datetime day datum fecha 日期", word));
    is_named_so && column.numbers > 0 && column.values.iter().all(|day| day.is_nan() || SPREADSHEET_DAYS.contains(day))
}

/// Names the columns that are left out, and counts the numbers that are lost with them or in any other text.
fn account_for_text(numeric: &[Collector], texts: &[(usize, Collector)], notes: &mut Vec<String>, unread: &mut Unread) {
    let mut left_out = Vec::new();
    for (_, column) in texts {
        let name = excerpt(&column.name);
        if holds_dates(column) {
            notes.push(format!("Column {name} was left out, since it holds dates as a spreadsheet counts them."));
        } else if !column.labels.is_empty() {
            left_out.push(column.name.clone());
        }
        unread.add(column.numbers + column.numbers_in_text, format!("in the left-out column {name}"));
    }
    for column in numeric {
        unread.add(column.numbers_in_text, format!("in the text of column {}", excerpt(&column.name)));
    }
    if !left_out.is_empty() {
        notes.push(format!("Left out as not numeric: {}.", quoted(&left_out)));
    }
}

/// A unit may stand in brackets behind a column's name, or in the next column if a space parts it from the numbers.
fn find_units_outside_cells(columns: &mut [Collector]) {
    for at in 0..columns.len() {
        let next = columns.get(at + 1).filter(|next| next.is_category() && next.labels.len() == 1);
        let in_next = next.map(|next| next.labels[0].as_str()).filter(|text| text.len() > 1 || *text == "%");
        let in_name = split_bracket(&columns[at].name).1;
        let unit = in_name.or(in_next).filter(|text| is_unit(text)).map(String::from);
        columns[at].unit = columns[at].unit.take().or(unit);
    }
}
