//! Collecting one column's numbers, and settling what its points and commas mean.

use super::Column;
use super::cell::{Cell, Decimal};
use crate::readings::text::excerpt;
use crate::{Error, Result};

const COMMON_CODES: [f64; 5] = [-9999.0, -999.0, -999.9, -99999.0, -32768.0];

#[derive(Default)]
pub(super) struct Collector {
    pub name: String,
    values: Vec<f64>,
    numbers: usize,
    texts: usize,
    first_text: Option<(u32, String)>,
    /// For the point and the comma, whether some cell proves it to be the decimal mark.
    pub proven: [bool; 2],
    /// For the point and the comma, the rows where it could be either, and the first such cell.
    unsure: [(Vec<u32>, String); 2],
}

/// What is known about decimal marks from outside one column.
pub(super) struct Convention {
    pub given: Option<Decimal>,
    pub proven: [bool; 2],
    /// Whether semicolons separate the cells, as they do where the comma is the decimal mark.
    pub semicolons: bool,
}

impl Collector {
    pub fn named(name: String) -> Self {
        Self { name, ..Self::default() }
    }

    pub fn push(&mut self, line: u32, text: &str, cell: Cell) {
        self.numbers += usize::from(cell.is_number());
        let value = match cell {
            Cell::Empty | Cell::Missing => f64::NAN,
            Cell::Text => {
                self.texts += 1;
                self.first_text.get_or_insert_with(|| (line, excerpt(text)));
                f64::NAN
            }
            Cell::Number(value, mark) => {
                mark.inspect(|&mark| self.proven[mark as usize] = true);
                value
            }
            Cell::Either(value, mark) => {
                let (rows, example) = &mut self.unsure[mark as usize];
                if rows.is_empty() {
                    *example = excerpt(text);
                }
                rows.push(self.values.len() as u32);
                value
            }
        };
        self.values.push(value);
    }

    pub fn is_numeric(&self) -> bool {
        self.numbers > 0 && self.numbers >= self.texts
    }

    pub fn finish(mut self, convention: &Convention, missing: Option<f64>, notes: &mut Vec<String>) -> Result<Column> {
        let name = excerpt(&self.name);
        let sole = |proven: [bool; 2]| match proven {
            [true, false] => Some(Decimal::Point),
            [false, true] => Some(Decimal::Comma),
            _ => None,
        };
        let settled = convention.given.or(sole(self.proven)).or(sole(convention.proven));
        for (mark, (rows, example)) in [Decimal::Point, Decimal::Comma].into_iter().zip(&self.unsure) {
            let doubt =
                format!("Column {name} is ambiguous: {example} could be a decimal fraction or a number of thousands.");
            match settled {
                _ if rows.is_empty() => {}
                Some(decimal) if decimal == mark => {}
                Some(_) => {
                    rows.iter()
                        .for_each(|&row| self.values[row as usize] = (self.values[row as usize] * 1000.0).round());
                    notes.push(format!("In column {name}, {example} was read as a number of thousands."));
                }
                None if convention.semicolons => notes.push(format!("{doubt} It was read as a fraction.")),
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
        if let Some((line, text)) = &self.first_text {
            let count = self.texts;
            notes.push(format!(
                "Column {name}: cells of text count as missing ({count}, such as {text} on line {line})."
            ));
        }
        self.values.iter_mut().filter(|value| Some(**value) == missing).for_each(|value| *value = f64::NAN);
        if let Some(code) = COMMON_CODES.iter().find(|code| self.values.contains(code)) {
            notes.push(format!("Column {name} holds {code}, which was kept but may be a missing-value code."));
        }
        Ok(Column { name: self.name, values: self.values })
    }
}
