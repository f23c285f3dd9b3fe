//! Collecting one column's cells, and settling what its units, points and commas mean.

use super::cell::{Cell, Labelled};
use super::names::{is_unit, seconds_in};
use super::number::{Decimal, Number};
use super::unread::count_numbers;
use crate::readings::text::excerpt;
use crate::{Error, Result};

/// A column's different texts and units are told apart up to this many.
const MOST_LABELS: usize = 64;
const NO_LABEL: u8 = u8::MAX;
const OTHER_LABEL: u8 = MOST_LABELS as u8;

/// One column while its cells come in.
#[derive(Default)]
pub(super) struct Collector {
    pub name: String,
    pub unit: Option<String>,
    pub values: Vec<f64>,
    /// The different texts and units.
    pub labels: Vec<String>,
    /// For each row, its label's place.
    tags: Vec<u8>,
    /// How many cells are numbers, and how many are text.
    pub numbers: usize,
    texts: usize,
    /// How many numbers stand within those texts.
    pub numbers_in_text: usize,
    /// The first cell of text: its row, and what it says.
    first_text: Option<(usize, String)>,
    /// For the point and the comma, whether some cell proves it to be the decimal mark.
    pub proven: [bool; 2],
    /// For the point and the comma, the rows where it could be either.
    ambiguous: [Vec<u32>; 2],
}

/// What is known about decimal marks from outside one column.
pub(super) struct Convention {
    pub given: Option<Decimal>,
    pub proven: [bool; 2],
    /// Whether semicolons separate the cells, as they do where the comma is the decimal mark.
    pub semicolons: bool,
}

impl Collector {
    pub fn named(name: String, unit: Option<String>) -> Self {
        Self { name, unit, ..Self::default() }
    }

    /// Leaves the rows before `rows` empty that have no cell yet.
    pub fn pad(&mut self, rows: usize) {
        self.values.resize(rows, f64::NAN);
        self.tags.resize(rows, NO_LABEL);
    }

    pub fn push(&mut self, (cell, label): Labelled) {
        match cell {
            Cell::Text => self.count_text(self.values.len(), label),
            Cell::Number(Number::Sure(_, Some(mark))) => self.proven[mark as usize] = true,
            Cell::Number(Number::Ambiguous(_, mark)) => self.ambiguous[mark as usize].push(self.values.len() as u32),
            _ => {}
        }
        self.numbers += usize::from(cell.is_number());
        self.values.push(cell.value().unwrap_or(f64::NAN));
        let tag = self.tag_of(label);
        self.tags.push(tag);
    }

    /// Takes back the last cell, and says how many numbers it had.
    pub fn pop(&mut self) -> usize {
        let row = self.values.len() - 1;
        let (is_number, in_text) = (!self.values[row].is_nan(), count_numbers(self.label(row)));
        if is_number {
            self.numbers -= 1;
        } else if self.tags[row] != NO_LABEL {
            self.texts -= 1;
            self.numbers_in_text -= in_text;
        }
        self.first_text.take_if(|(first, _)| *first == row);
        for rows in &mut self.ambiguous {
            rows.pop_if(|last| *last as usize == row);
        }
        self.pad(row);
        if is_number { 1 } else { in_text }
    }

    /// Fills the rows before `rows` with the last cell.
    pub fn repeat_last(&mut self, rows: usize) {
        let last = self.values.len() - 1;
        if !self.values[last].is_nan() {
            self.numbers += rows - self.values.len();
        }
        self.values.resize(rows, self.values[last]);
        self.tags.resize(rows, self.tags[last]);
    }

    fn count_text(&mut self, row: usize, text: &str) {
        self.texts += 1;
        self.numbers_in_text += count_numbers(text);
        self.first_text.get_or_insert_with(|| (row, excerpt(text)));
    }

    fn tag_of(&mut self, label: &str) -> u8 {
        if label.is_empty() {
            return NO_LABEL;
        }
        // A column of time stamps or names is soon full, and is then not searched again.
        if self.labels.len() == MOST_LABELS && self.numbers == 0 {
            return OTHER_LABEL;
        }
        let known = self.labels.iter().position(|known| known == label);
        if known.is_none() && self.labels.len() < MOST_LABELS {
            self.labels.push(label.into());
            return self.labels.len() as u8 - 1;
        }
        known.map_or(OTHER_LABEL, |at| at as u8)
    }

    /// The place among the labels of a row's text or unit.
    pub fn tag(&self, row: usize) -> Option<usize> {
        Some(usize::from(self.tags[row])).filter(|&tag| tag < self.labels.len())
    }

    pub fn label(&self, row: usize) -> &str {
        self.tag(row).map_or("", |tag| &self.labels[tag])
    }

    /// Whether it holds nothing but a few different texts.
    pub fn is_category(&self) -> bool {
        self.numbers == 0 && (1..MOST_LABELS).contains(&self.labels.len())
    }

    /// Whether it has too many different texts to tell them apart.
    pub fn has_many_labels(&self) -> bool {
        self.labels.len() == MOST_LABELS
    }

    /// A column that has few numbers is numeric all the same if one word fills its other cells.
    pub fn is_numeric(&self) -> bool {
        let words = self.labels.iter().filter(|&label| Some(label) != self.unit.as_ref()).count();
        self.numbers > 0 && (self.numbers >= self.texts || words == 1)
    }

    /// Turns a number negative where its unit is S or W, for a latitude or a longitude.
    pub fn apply_hemispheres(&mut self) {
        for row in 0..self.values.len() {
            if let letter @ ("N" | "E" | "S" | "W") = self.label(row) {
                self.values[row] *= if matches!(letter, "S" | "W") { -1.0 } else { 1.0 };
                self.tags[row] = NO_LABEL;
            }
        }
    }

    /// Takes the commonest unit of the cells for the column's. Times are converted to it, and a number in any
    /// other unit counts as text.
    pub fn settle_unit(&mut self, notes: &mut Vec<String>) {
        let mut counts = [0; 256];
        let rows = (0..self.values.len()).filter(|&row| !self.values[row].is_nan());
        rows.clone().for_each(|row| counts[usize::from(self.tags[row])] += 1);
        if counts[usize::from(NO_LABEL)] == self.numbers {
            return;
        }
        let commonest = (0..self.labels.len()).rev().max_by_key(|&tag| counts[tag]);
        let has_majority = |tag: usize| 2 * counts[tag] > self.numbers;
        let unit = commonest.filter(|&tag| has_majority(tag) || (counts[tag] > 0 && is_unit(&self.labels[tag])));
        let others: Vec<usize> =
            rows.filter(|&row| self.tags[row] != NO_LABEL && (unit.is_none() || self.tag(row) != unit)).collect();
        let own_seconds = unit.and_then(|tag| seconds_in(&self.labels[tag]));
        let mut converted = 0;
        for row in others {
            if let Some((own, other)) = own_seconds.zip(seconds_in(self.label(row))) {
                let value = self.values[row];
                self.values[row] =
                    if other > own { value * (other / own).round() } else { value / (own / other).round() };
                converted += 1;
                continue;
            }
            self.count_text(row, &format!("{} {}", self.values[row], self.label(row)));
            self.values[row] = f64::NAN;
            self.numbers -= 1;
        }
        self.unit = unit.map(|tag| self.labels[tag].clone()).or(self.unit.take());
        if let Some(unit) = self.unit.as_ref().filter(|_| converted > 0) {
            notes.push(format!(
                "Column {}: other units of time were converted to {unit} ({converted}).",
                excerpt(&self.name)
            ));
        }
    }

    /// Decides the numbers that could go either way. `place` says where a row is. Says whether a doubt remains.
    pub fn settle_marks(
        &mut self,
        convention: &Convention,
        place: &dyn Fn(usize) -> String,
        notes: &mut Vec<String>,
    ) -> Result<bool> {
        let mut doubtful = false;
        let name = excerpt(&self.name);
        let settled = convention.given.or(only_mark(self.proven)).or(only_mark(convention.proven));
        for (mark, rows) in [Decimal::Point, Decimal::Comma].into_iter().zip(&self.ambiguous) {
            let Some(first) = rows.iter().map(|&row| self.values[row as usize]).find(|x| !x.is_nan()) else { continue };
            let example = match mark {
                Decimal::Point => format!("“{first:.3}”"),
                Decimal::Comma => format!("“{first:.3}”").replace('.', ","),
            };
            let doubt =
                format!("Column {name} is ambiguous: {example} could be a decimal fraction or a number of thousands.");
            match settled {
                Some(decimal) if decimal == mark => {}
                Some(_) => {
                    for &row in rows {
                        self.values[row as usize] = (self.values[row as usize] * 1000.0).round();
                    }
                    notes.push(format!("In column {name}, {example} was read as a number of thousands."));
                }
                None if convention.semicolons => {
                    // Among whole numbers, thousands are at least as likely.
                    doubtful |= rows.len() < self.numbers / 2;
                    notes.push(format!("{doubt} It was read as a fraction."));
                }
                None if mark == Decimal::Point => {}
                None => {
                    return Err(Error::Input(format!(
                        "{doubt} Say whether the decimal mark is the point or the comma."
                    )));
                }
            }
        }
        if self.proven == [true; 2] {
            notes.push(format!("Column {name} mixes decimal points and decimal commas."));
        }
        if let Some((row, text)) = &self.first_text {
            let (count, place) = (self.texts, place(*row));
            notes.push(format!(
                "Column {name}: text and other units count as missing ({count}, such as {text} {place})."
            ));
        }
        Ok(doubtful)
    }
}

/// The decimal mark, if just one of the two is proven.
fn only_mark(proven: [bool; 2]) -> Option<Decimal> {
    match proven {
        [true, false] => Some(Decimal::Point),
        [false, true] => Some(Decimal::Comma),
        _ => None,
    }
}
