//! From the cells of any format to numeric columns, with their units, codes and a suggestion.

use super::cell::Decimal;
use super::columns::{Collector, Convention};
use super::names::{is_unit, split_bracket};
use super::records::Records;
use super::{DataColumn, DataTable, ReadOptions, Suggestion, codes, long, no_numbers, positions, suggest};
use crate::Result;
use crate::readings::text::{excerpt, quoted};

pub(super) fn finish(mut records: Records, options: &ReadOptions) -> Result<DataTable> {
    records.close();
    let Records { columns: mut all, lines, mut notes, sheets, semicolons, .. } = records;
    let place = |row: usize| lines.get(row).map_or(format!("in record {}", row + 1), |line| format!("on line {line}"));

    positions::name_and_sign(&mut all);
    all.iter_mut().for_each(Collector::settle_unit);
    for at in 0..all.len() {
        // A space may have parted the numbers from their unit.
        let beside = all.get(at + 1).filter(|next| next.is_category() && next.labels.len() == 1);
        let beside = beside.map(|next| next.labels[0].as_str()).filter(|text| text.len() > 1 || *text == "%");
        let unit = split_bracket(&all[at].name).1.or(beside).filter(|text| is_unit(text)).map(String::from);
        all[at].unit = all[at].unit.take().or(unit);
    }
    let (mut numeric, texts): (Vec<_>, Vec<_>) = all.into_iter().partition(Collector::is_numeric);
    if numeric.is_empty() {
        return Err(no_numbers());
    }
    let left_out: Vec<String> =
        texts.iter().filter(|column| !column.labels.is_empty()).map(|column| column.name.clone()).collect();
    if !left_out.is_empty() {
        notes.push(format!("Left out as not numeric: {}.", quoted(&left_out)));
    }
    let proven = [0, 1].map(|mark| numeric.iter().any(|column| column.proven[mark]));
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
