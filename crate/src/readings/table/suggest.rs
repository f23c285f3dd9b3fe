//! Which column most likely holds the readings: the first with the least against it.

use super::names::{among, is_unnamed, words_of};
use super::positions::axis_of;
use super::{DataColumn, Suggestion};
use crate::readings::scale::extent;

/// A name that ends in one of these is not that of a reading, whatever comes before.
const ENDINGS: &str = "id uid no nr num number index idx flag flags code cd qc qa quality status time timestamp date \
    datetime epoch year counter seq sequence zip";
/// Nor is a name that has only these words.
const LABELS: &str = "i n row line record rec entry sample scan step tick frame packet station stn site node mote device \
    sensor channel serial wban usaf moteid nodeid stationid deviceid sensorid objectid fid yyyy yy yr month mon mo mm dd dy \
    day doy week hh hr hour hours hhmm mn min minute minutes ss sec second seconds ms millis micros us ts dt unix unixtime \
    uptime elapsed utc gmt local created updated at of unnamed jahr monat tag datum zeit mess";
/// These are measured, but are seldom what a file is about.
const ASIDE: &str = "alt altitude elev elevation hdop pdop sats satellites battery batt rssi accuracy";
/// A column with this much against it is a reading only if there are no positions either.
const UNLIKELY: u32 = 5;
const SAMPLE: usize = 2000;

fn is_label(name: &str) -> bool {
    let words = words_of(name);
    let (Some(first), Some(last)) = (words.first(), words.last()) else { return name == "#" };
    // NO is a gas, unless it is written as in "No.".
    let ending = among(ENDINGS, last) && !name.starts_with("NO");
    ending || among("time timestamp date", first) || words.iter().all(|word| among(LABELS, word))
}

/// Whether the values go like a counter, a clock or a calendar.
fn is_counter(values: &[f64]) -> bool {
    let steps = || values.windows(2).map(|pair| pair[1] - pair[0]).filter(|&step| step != 0.0);
    let (moves, first) = (steps().count(), steps().find(|&step| step > 0.0).unwrap_or(f64::NAN));
    let regular = moves >= 2 && 4 * steps().filter(|step| (step - first).abs() < 1e-6 * first).count() >= 3 * moves;
    let whole = values.iter().all(|value| value.fract() == 0.0);
    let rising = steps().all(|step| step > 0.0);
    // A year, a day such as 20240131, or the seconds since 1970.
    let is_date = |value: &f64| (1900.0..=2100.0).contains(value) || (19e6..=21e6).contains(value) || *value >= 9e8;
    let keeps_rising = rising && moves >= if whole { 3 } else { 20 };
    let are_dates = (whole || rising) && values.iter().all(is_date);
    regular || keeps_rising || are_dates
}

/// How much speaks against a column as the reading.
fn doubt(column: &DataColumn) -> u32 {
    let sample: Vec<f64> = column.measured().take(SAMPLE).collect();
    let (low, high) = extent(column.measured());
    let counter = is_counter(&sample);
    [
        (sample.is_empty(), 20),
        (axis_of(&column.name).is_some() && column.name.len() > 1, 6),
        (is_label(&column.name), UNLIKELY),
        (low == high && column.values.len() > 1, 3),
        (counter, 2),
        (counter && is_unnamed(&column.name), 2),
        (words_of(&column.name).iter().any(|word| among(ASIDE, word)), 1),
        (sample.iter().all(|&value| value == 0.0 || value == 1.0), 1),
    ]
    .into_iter()
    .filter_map(|(applies, weight)| applies.then_some(weight))
    .sum()
}

/// `pooled` is a column that holds several quantities, which follow it one by one.
pub(super) fn reading(columns: &[DataColumn], placed: Suggestion, pooled: Option<usize>) -> Option<usize> {
    let free = (0..columns.len()).filter(|&at| ![placed.x, placed.y, pooled].contains(&Some(at)));
    let (doubt, at) = free.map(|at| (doubt(&columns[at]) + u32::from(Some(at) < pooled), at)).min()?;
    let numbers_the_positions = at == 0 && is_unnamed(&columns[0].name) && doubt >= 4;
    (placed.x.is_none() || (doubt < UNLIKELY && !numbers_the_positions)).then_some(at)
}
