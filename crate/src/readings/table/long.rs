//! Tables in long format, where one column says what each row of another one measures.

use super::columns::Collector;
use super::names::{Meaning, among, is_unit, is_unnamed, meaning_of, words_of};
use super::{DataColumn, MAX_CELLS};
use crate::readings::text::{excerpt, quoted};
use std::ops::Range;

const QUANTITIES: &str = "quantity variable var parameter param metric measure measurement measurand pollutant \
    characteristic datatype phenomenon";
/// These name a quantity only beside a column such as "value".
const KINDS: &str = "type kind element key topic field property";
const VALUES: &str = "value values val reading readings result measurement data payload state mean";

/// Only so many columns of text are tried as the key, which names each row's quantity.
const MOST_KEYS: usize = 50;
/// A longer text with a slash, such as "text/html", is no unit.
const LONGEST_RATIO: usize = 5;
/// A key without a telling name must sort the values this many times better than one with such a name.
const WEIGHT_OF_A_NAME: f64 = 4.0;

pub(super) struct Split {
    /// The column that pools the quantities.
    pub pooled: usize,
    /// The columns that were made of it. There are none if there would be too many.
    pub parts: Range<usize>,
    /// Whether the pooled column is of no use. It may be, if only the sizes of its numbers speak for the split.
    pub certain: bool,
}

/// The values that have one label of a key.
#[derive(Clone)]
struct Group {
    count: usize,
    low: f64,
    high: f64,
    /// Its first row.
    row: usize,
}

/// A column of text that may name the quantities.
struct Key<'a> {
    column: &'a Collector,
    /// Only the labels that have values.
    groups: Vec<Group>,
}

impl<'a> Key<'a> {
    /// There is none unless the values have several labels, and those recur.
    fn of(column: &'a Collector, values: &[f64]) -> Option<Self> {
        let mut groups: Vec<Option<Group>> = vec![None; column.labels.len()];
        for (row, &value) in values.iter().enumerate().filter(|(_, value)| !value.is_nan()) {
            if let Some(tag) = column.tag(row) {
                let group = groups[tag].get_or_insert(Group { count: 0, low: value, high: value, row });
                (group.count, group.low, group.high) = (group.count + 1, group.low.min(value), group.high.max(value));
            }
        }
        let groups: Vec<Group> = groups.into_iter().flatten().collect();
        let recur = groups.iter().any(|group| group.count > 1);
        (groups.len() > 1 && recur).then_some(Self { column, groups })
    }

    /// Whether its labels are words, and one's values lie far above another's.
    fn divides(&self) -> bool {
        let are_words = self.column.labels.iter().all(|label| !label.starts_with(|c: char| c.is_ascii_digit()));
        let recurring = || self.groups.iter().filter(|group| group.count > 1);
        let is_far_above = |one: &Group, other: &Group| one.low - other.high > other.high - other.low;
        are_words && recurring().any(|one| recurring().any(|other| is_far_above(one, other)))
    }

    /// Whether one label's values are all many times as large as another's.
    fn divides_by_magnitude(&self) -> bool {
        let large = || self.groups.iter().filter(|group| group.count > 2);
        self.divides() && large().any(|one| large().any(|other| one.low > 2.0 * other.high.abs()))
    }

    /// How widely the values of each label are spread, in orders of magnitude. The right key leaves the least.
    fn spread(&self) -> f64 {
        let magnitude = |value: f64| libm::log1p(value.abs()).copysign(value);
        self.groups.iter().map(|group| group.count as f64 * (magnitude(group.high) - magnitude(group.low))).sum()
    }

    /// Whether all the values of each label have one unit.
    fn agrees_with(&self, units: &Collector, values: &[f64]) -> bool {
        let rows = || (0..values.len()).filter(|&row| !values[row].is_nan() && units.tag(row).is_some());
        let mut seen = vec![None; self.column.labels.len()];
        rows().all(|row| {
            self.column.tag(row).is_none_or(|tag| *seen[tag].get_or_insert(units.tag(row)) == units.tag(row))
        })
    }
}

fn says(list: &str, name: &str) -> bool {
    words_of(name).iter().any(|word| among(list, word))
}

fn holds_units(column: &Collector) -> bool {
    let is_short_unit =
        |label: &String| is_unit(label) && (!label.contains('/') || label.chars().count() <= LONGEST_RATIO);
    let are_units = column.labels.iter().all(is_short_unit) && column.labels.iter().any(|unit| unit.len() > 1);
    column.is_category() && (are_units || says("unit units uom", &column.name))
}

/// Adds a column for each quantity that a column pools. `places` has each numeric column's place among all columns,
/// and `texts` have theirs with them.
pub(super) fn split(
    columns: &mut Vec<DataColumn>,
    places: &[usize],
    texts: &[(usize, Collector)],
    notes: &mut Vec<String>,
) -> Option<Split> {
    let units = texts.iter().find(|(_, column)| holds_units(column));
    let named = columns.iter().position(|column| words_of(&column.name).last().is_some_and(|word| among(VALUES, word)));
    let generic = named.or(columns.iter().rposition(|column| is_unnamed(&column.name)));
    let may_pool = |at: &usize| matches!(meaning_of(&columns[*at].name), Meaning::Unknown | Meaning::Measure);
    let nearest_to = |place: usize| (0..columns.len()).filter(may_pool).min_by_key(|&at| places[at].abs_diff(place));
    let beside_units = units.filter(|(_, units)| units.labels.len() > 1).and_then(|&(place, _)| nearest_to(place));
    let is_unknown = |column: &DataColumn| column.unit.is_none() && meaning_of(&column.name) == Meaning::Unknown;
    let pooled = named.or(beside_units).or(generic).or(columns.iter().rposition(is_unknown))?;
    let units = units.map(|(_, column)| column).filter(|_| named.is_some() || beside_units.is_some());
    let (name, values) = (&columns[pooled].name, &columns[pooled].values);

    let by_units = units.and_then(|units| Key::of(units, values));
    let certain = generic == Some(pooled) || by_units.is_some();
    let is_named = |key: &Collector| says(QUANTITIES, &key.name) || (certain && says(KINDS, &key.name));
    let others = texts.iter().map(|(_, column)| column).filter(|column| !holds_units(column));
    let keys = others.clone().filter(|key| key.is_category()).take(MOST_KEYS).filter_map(|key| Key::of(key, values));
    let cost = |key: &Key| key.spread() * if is_named(key.column) { 1.0 } else { WEIGHT_OF_A_NAME };
    let best = keys
        .filter(|key| is_named(key.column) || if certain { key.divides() } else { key.divides_by_magnitude() })
        .filter(|key| units.is_none_or(|units| key.agrees_with(units, values)))
        .min_by(|a, b| cost(a).total_cmp(&cost(b)));
    let certain = certain || best.as_ref().is_some_and(|key| is_named(key.column));

    let pools = |key: &Collector| format!("Column {} pools the quantities of {}", excerpt(name), excerpt(&key.name));
    let mut refuse = |key: &Collector| {
        notes.push(format!("{}, which are too many to part. Filter the file first.", pools(key)));
        Split { pooled, parts: 0..0, certain: false }
    };
    let Some(Key { column: key, groups }) = best.or(by_units) else {
        return others.clone().find(|key| named.is_some() && is_named(key) && key.has_many_labels()).map(refuse);
    };
    if values.len() * (columns.len() + groups.len()) > MAX_CELLS {
        return Some(refuse(key));
    }
    let part = |group: &Group| {
        let (tag, label) = (key.tag(group.row), key.label(group.row));
        let unit = units.map(|units| units.label(group.row).to_string()).filter(|unit| !unit.is_empty());
        let own = (0..values.len()).map(|row| if key.tag(row) == tag { values[row] } else { f64::NAN });
        let name = if holds_units(key) { format!("{name} ({label})") } else { label.into() };
        DataColumn::new(name, own.collect(), unit)
    };
    let parts: Vec<DataColumn> = groups.iter().map(part).collect();
    let names = quoted(&parts.iter().map(|part| part.name.clone()).collect::<Vec<_>>());
    notes.push(if certain {
        format!("{}. Each is offered apart too: {names}.", pools(key))
    } else {
        format!(
            "The numbers of column {} differ widely with {}. Each group is offered apart too: {names}.",
            excerpt(name),
            excerpt(&key.name)
        )
    });
    let split = Split { pooled, parts: pooled + 1..pooled + 1 + parts.len(), certain };
    columns.splice(pooled + 1..pooled + 1, parts);
    Some(split)
}
