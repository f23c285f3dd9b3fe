//! Which columns place the sensors, and whether they can be trusted to.

use super::behaviour::are_paired_like_degrees;
use super::columns::Collector;
use super::names::{among, is_unnamed, words_of};
use super::{DataColumn, Suggestion};
use crate::readings::layout::is_on_earth;
use crate::readings::scale::extent;
use crate::readings::text::excerpt;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Axis {
    Longitude,
    Latitude,
    X,
    Y,
}

/// The words that may stand beside x or y in the name of a position, and not in that of a force or a speed.
const OF_A_PLACE: &str = "pos position coord coordinate coordinates loc location utm site point m km ft";
/// Many languages call a latitude a width, and a longitude a length. So these need numbers that are like degrees.
const WIDTHS: &str = "breite breedte bredd bredde szerokość šířka leveys enlem широта 纬度 緯度";
const LENGTHS: &str = "länge laenge lengte längd lengde długość délka pituus boylam долгота 经度 経度";
const OF_AN_ERROR: &str = "err error acc accuracy sd std sigma precision";

pub(super) fn axis_of(name: &str) -> Option<Axis> {
    let words = words_of(name);
    let has = |list| words.iter().any(|word| among(list, word));
    let only = |list| has(list) && words.iter().all(|word| among(list, word) || among(OF_A_PLACE, word));
    let holds = |part| words.iter().any(|word| word.contains(part));
    if has(OF_AN_ERROR) {
        None
    } else if has("lat gpslat breitengrad") || holds("latitud") {
        Some(Axis::Latitude)
    } else if has("lon lng gpslon gpslng längengrad") || holds("longitud") || (has("long") && !has("wave term")) {
        Some(Axis::Longitude)
    } else if only("x east") || has("easting") {
        Some(Axis::X)
    } else if only("y north") || has("northing") {
        Some(Axis::Y)
    } else {
        None
    }
}

/// Applies the hemispheres that GPS receivers write as letters, in the cell or in the next column. Columns
/// without a name get theirs from those letters.
pub(super) fn read_hemispheres(columns: &mut [Collector]) {
    let lettered =
        |column: &Collector, letters| column.is_category() && column.labels.iter().all(|one| among(letters, one));
    for at in 3..columns.len() {
        if let [latitude, north, longitude, east] = &mut columns[at - 3..=at]
            && (is_unnamed(&latitude.name) && lettered(north, "n s") && lettered(east, "e w"))
        {
            (latitude.name, longitude.name) = ("latitude".into(), "longitude".into());
        }
    }
    for at in 0..columns.len() {
        let [column, rest @ ..] = &mut columns[at..] else { continue };
        let letters = match axis_of(&column.name) {
            Some(Axis::Latitude) => "n s",
            Some(Axis::Longitude) => "e w",
            _ => continue,
        };
        column.apply_hemispheres();
        if let Some(next) = rest.first().filter(|next| lettered(next, letters)) {
            let signed = column.values.iter_mut().enumerate().filter(|(row, _)| among("s w", next.label(*row)));
            signed.for_each(|(_, value)| *value = -value.abs());
        }
    }
}

/// The degrees in a number such as 4807.038, which stands for 48° 7.038′.
fn from_minutes(value: f64) -> f64 {
    let (degrees, minutes) = ((value / 100.0).trunc(), value % 100.0);
    if minutes.abs() < 60.0 { degrees + minutes / 60.0 } else { f64::NAN }
}

/// Numbered rows of two more numbers, without a header, are the usual form of a list of positions.
fn is_list_of_positions(columns: &[DataColumn]) -> bool {
    let [numbers, _, _] = columns else { return false };
    let counts = numbers.values.windows(2).take(20).all(|pair| pair[1] == pair[0] + 1.0);
    numbers.name == "column 1" && numbers.values.len() > 2 && counts
}

/// A length and a width that are a longitude and a latitude, as their numbers show.
fn lengths_in_degrees(columns: &[DataColumn]) -> Option<(usize, usize)> {
    let named = |list| columns.iter().position(|column| words_of(&column.name).iter().any(|word| among(list, word)));
    let (x, y) = named(LENGTHS).zip(named(WIDTHS))?;
    let has_length_unit = columns[x].unit.as_deref().is_some_and(|unit| among("m cm mm", unit));
    (!has_length_unit && are_paired_like_degrees(&columns[x], &columns[y])).then_some((x, y))
}

/// The columns of positions, if there are any that will do. `place` says where a row is.
pub(super) fn find(columns: &mut [DataColumn], place: &dyn Fn(usize) -> String, notes: &mut Vec<String>) -> Suggestion {
    let named = |axis| columns.iter().position(|column| axis_of(&column.name) == Some(axis));
    let on_earth = named(Axis::Longitude).zip(named(Axis::Latitude)).or_else(|| lengths_in_degrees(columns));
    let listed = is_list_of_positions(columns).then_some((1, 2));
    let Some((x, y)) = on_earth.or(named(Axis::X).zip(named(Axis::Y))).or(listed) else { return Suggestion::default() };
    let names = format!("{} and {}", excerpt(&columns[y].name), excerpt(&columns[x].name));
    if listed == Some((x, y)) {
        notes.push("Numbered rows of two more numbers were taken for positions.".into());
    }
    if on_earth.is_some() && !settle_degrees(columns, [x, y], place, notes) {
        notes.push(format!(
            "Most of {names} are not degrees, so the sensors are scattered. If they are x and y, say so."
        ));
        return Suggestion::default();
    }
    let varies = |at: usize| {
        let (low, high) = extent(columns[at].measured());
        low < high
    };
    if !varies(x) && !varies(y) {
        notes.push(format!("All rows share one place in {names}, so the sensors are scattered."));
        return Suggestion::default();
    }
    Suggestion { reading: None, x: Some(x), y: Some(y), degrees: on_earth.is_some() }
}

/// Whether most rows are places on Earth, after a conversion from degrees and minutes where that is what they hold.
fn settle_degrees(
    columns: &mut [DataColumn],
    [x, y]: [usize; 2],
    place: &dyn Fn(usize) -> String,
    notes: &mut Vec<String>,
) -> bool {
    let Ok([east, north]) = columns.get_disjoint_mut([x, y]) else { return false };
    let position = |row: usize| (east.values[row], north.values[row]);
    // A receiver without a fix writes 0, 0.
    let (unfixed, fixed): (Vec<usize>, Vec<usize>) = (0..east.values.len())
        .filter(|&row| east.is_measured(east.values[row]) && north.is_measured(north.values[row]))
        .partition(|&row| position(row) == (0.0, 0.0));
    let positions = || fixed.iter().map(|&row| position(row));
    let all_far_from_zero = !fixed.is_empty() && positions().all(|(x, y)| x.abs().max(y.abs()) > 10.0);

    if 2 * positions().filter(|&(x, y)| is_on_earth(x, y)).count() < fixed.len() {
        let possible_as_minutes = positions().filter(|&(x, y)| is_on_earth(from_minutes(x), from_minutes(y))).count();
        let are_swapped = positions().all(|(x, y)| is_on_earth(y, x));
        if 10 * possible_as_minutes < 9 * fixed.len() || are_swapped {
            return false;
        }
        notes.push("The positions were converted from degrees and minutes, as in 4807.038 for 48° 7.038′.".into());
        convert_from_minutes(east);
        convert_from_minutes(north);
    }
    if all_far_from_zero && let Some(&first) = unfixed.first() {
        notes.push(format!("The position 0, 0 was taken for no fix ({}, the first {}).", unfixed.len(), place(first)));
        for row in unfixed {
            east.values[row] = f64::NAN;
            north.values[row] = f64::NAN;
        }
    }
    notes.extend(note_on_impossible(&east.values, &north.values, place));
    true
}

fn convert_from_minutes(DataColumn { values, likely_missing, .. }: &mut DataColumn) {
    for value in values.iter_mut().filter(|value| !likely_missing.contains(value)) {
        *value = from_minutes(*value);
    }
}

fn note_on_impossible(east: &[f64], north: &[f64], place: &dyn Fn(usize) -> String) -> Option<String> {
    let is_given = |row: usize| !east[row].is_nan() && !north[row].is_nan();
    let mut impossible = (0..east.len()).filter(|&row| is_given(row) && !is_on_earth(east[row], north[row]));
    let first = impossible.next()?;
    let count = 1 + impossible.count();
    Some(format!("Rows with an impossible position get no sensor ({count}, the first {}).", place(first)))
}
