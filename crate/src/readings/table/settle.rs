//! From the cells of any format to numeric columns, with their units, codes and a suggestion.

use super::columns::{Collector, Convention};
use super::names::{is_unit, split_bracket};
use super::number::Decimal;
use super::records::Records;
use super::{DataColumn, DataTable, ReadOptions, Suggestion, codes, long, no_numbers, positions, suggest};
use crate::Result;
use crate::readings::text::{excerpt, quoted};

pub(super) fn finish(mut records: Records, options: &ReadOptions) -> Result<DataTable> {
    records.close();
    let Records { columns: mut all, lines, mut notes, sheets, semicolons, .. } = records;
    let place = |row: usize| lines.get(row).map_or(format!("in record {}", row + 1), |line| format!("on line {line}"));

    positions::read_hemispheres(&mut all);
    all.iter_mut().for_each(Collector::settle_unit);
    find_units_outside_cells(&mut all);
    let (mut numeric, texts): (Vec<_>, Vec<_>) = all.into_iter().partition(Collector::is_numeric);
    if numeric.is_empty() {
        return Err(no_numbers());
    }
    let left_out: Vec<String> =
        texts.iter().filter(|column| !column.labels.is_empty()).map(|column| column.name.clone()).collect();
    if !left_out.is_empty() {
        notes.push(format!("Left out as not numeric: {}.", quoted(&left_out)));
    }
    let proven = [Decimal::Point, Decimal::Comma].map(|mark| numeric.iter().any(|column| column.proven[mark as usize]));
    if proven[Decimal::Comma as usize] {
        notes.push("Decimal commas were found.".into());
    }
    let convention = Convention { given: options.decimal, proven, semicolons };
    for column in &mut numeric {
        column.settle_marks(&convention, &place, &mut notes)?;
    }

    let column = |Collector { name, values, unit, .. }| DataColumn { name, values, unit, likely_missing: Vec::new() };
    let mut columns: Vec<DataColumn> = numeric.into_iter().map(column).collect();
    codes::leave_out(&mut columns, &options.missing);
    let pooled = long::split(&mut columns, &texts, &mut notes);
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
    let suggested = Suggestion { reading: suggest::reading(&columns, placed, pooled), ..placed };
    Ok(DataTable { columns, suggested, notes, sheets, files: Vec::new() })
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
