//! Tables in long format, where one column says what each row of another one measures.

use super::columns::Collector;
use super::names::{among, is_unnamed, words_of};
use super::{DataColumn, MAX_CELLS};
use crate::readings::text::{excerpt, quoted};

const QUANTITIES: &str = "quantity variable var parameter param metric measure measurement measurand type kind element \
    key topic field property pollutant characteristic datatype phenomenon";
const VALUES: &str = "value val reading result measurement data payload state mean";

/// Only so many columns of text are tried as the key, which names each row's quantity.
const MOST_KEYS: usize = 50;

/// The least and the greatest value for each of the labels of `key`.
fn ranges(key: &Collector, values: &[f64]) -> Vec<(f64, f64)> {
    let mut ranges = vec![(f64::INFINITY, f64::NEG_INFINITY); key.labels.len()];
    for (row, &value) in values.iter().enumerate() {
        if let Some(range) = key.tag(row).map(|tag| &mut ranges[tag]) {
            *range = (range.0.min(value), range.1.max(value));
        }
    }
    ranges
}

/// Without a telling name, a key shows in that its labels recur, and one's values lie far above another's.
fn divides(key: &Collector, values: &[f64]) -> bool {
    let are_words = key.labels.iter().all(|label| !label.starts_with(|c: char| c.is_ascii_digit()));
    let labels_recur = 2 * key.labels.len() <= values.len();
    let ranges = ranges(key, values);
    let is_far_above =
        |(low, _): (f64, f64), (from, to): (f64, f64)| from <= to && low.is_finite() && low - to > to - from;
    are_words && labels_recur && ranges.iter().any(|&one| ranges.iter().any(|&other| is_far_above(one, other)))
}

/// Adds a column for each quantity that a column of values pools, and gives that column's index.
pub(super) fn split(columns: &mut Vec<DataColumn>, texts: &[Collector], notes: &mut Vec<String>) -> Option<usize> {
    let says = |list, name: &str| words_of(name).iter().any(|word| among(list, word));
    let named = columns.iter().position(|column| words_of(&column.name).last().is_some_and(|word| among(VALUES, word)));
    let pooled = named.or(columns.iter().rposition(|column| is_unnamed(&column.name)))?;
    let values = &columns[pooled].values;
    let keys = texts.iter().filter(|key| key.is_category() && key.labels.len() > 1).take(MOST_KEYS);
    let (units, keys): (Vec<_>, Vec<_>) = keys.partition(|key| says("unit units uom", &key.name));
    let by_name = keys.iter().find(|key| named.is_some() && says(QUANTITIES, &key.name));
    let by_values = || keys.iter().rfind(|key| divides(key, values));
    let key = *by_name.or_else(by_values).or(units.first())?;

    let (name, by) = (excerpt(&columns[pooled].name), excerpt(&key.name));
    if values.len() * (columns.len() + key.labels.len()) > MAX_CELLS {
        notes.push(format!(
            "Column {name} pools the quantities of {by}, which are too many to part. Filter the file first."
        ));
        return None;
    }
    notes.push(format!(
        "Column {name} pools the quantities of {by}. Each is offered apart too: {}.",
        quoted(&key.labels)
    ));
    let parted = key.labels.iter().enumerate().map(|(tag, label)| {
        let own = |row: &usize| key.tag(*row) == Some(tag);
        let unit = units.first().zip((0..values.len()).find(own)).map(|(units, row)| units.label(row).to_string());
        let values = (0..values.len()).map(|row| if own(&row) { values[row] } else { f64::NAN }).collect();
        DataColumn {
            name: label.clone(),
            values,
            unit: unit.filter(|unit| !unit.is_empty()),
            likely_missing: Vec::new(),
        }
    });
    let parted: Vec<DataColumn> = parted.filter(|column| column.measured().next().is_some()).collect();
    columns.splice(pooled + 1..pooled + 1, parted);
    Some(pooled)
}
