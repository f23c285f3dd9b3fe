//! Figures under a table, such as a total or "Wettest day, 7". They show by their place and their numbers.

use super::cell::Cell;
use super::records::Records;
use super::sample::is_stamp;
use crate::readings::scale::extent;

/// No more rows than this sum up a table.
const MOST_ROWS: usize = 12;
/// A figure may be rounded by this share of the readings' range.
const ROUNDING: f64 = 0.005;
/// A row may well be the sum of fewer rows than this by chance.
const LEAST_SUMMED: usize = 4;

/// What a row's first cell is.
#[derive(Clone, Copy, PartialEq)]
enum Lead {
    Number,
    Stamp,
    Word,
}

#[derive(Clone, Copy)]
struct Row {
    lead: Lead,
    /// How many empty cells stand before the first.
    indent: u16,
    /// Whether an empty line stands between it and the row before.
    apart: bool,
    /// Whether a summary that is known by its name stands between it and that empty line.
    under_summary: bool,
}

/// Watches the rows go by.
#[derive(Default)]
pub(super) struct Footer {
    rows: Vec<Row>,
    last_line: u32,
    apart: bool,
    under_summary: bool,
}

impl Footer {
    /// Takes note of a line that is not empty.
    pub fn pass(&mut self, line: u32, is_summary: bool) {
        if line > self.last_line + 1 {
            (self.apart, self.under_summary) = (true, false);
        }
        self.under_summary |= self.apart && is_summary;
        self.last_line = line;
    }

    /// Takes note that the last line has become a row of the table.
    pub fn keep(&mut self, texts: &[&str], cells: &[Cell]) {
        let indent = cells.iter().take_while(|&&cell| cell == Cell::Empty).count();
        let lead = match cells.get(indent) {
            Some(Cell::Text) if is_stamp(texts[indent]) => Lead::Stamp,
            Some(Cell::Text) => Lead::Word,
            _ => Lead::Number,
        };
        self.rows.push(Row {
            lead,
            indent: indent as u16,
            apart: self.apart && !self.rows.is_empty(),
            under_summary: self.under_summary,
        });
        (self.apart, self.under_summary) = (false, false);
    }

    /// The first of the rows that sum up those above them, if there are any.
    pub fn start(&self, records: &Records) -> Option<usize> {
        let all = self.rows.len();
        let earliest = all.saturating_sub(MOST_ROWS).max(all.div_ceil(2)).max(2);
        let first_word = self.rows.iter().position(|row| row.lead == Lead::Word);
        let first_gap = self.rows.iter().position(|row| row.apart);
        (earliest..all).find(|&start| {
            let (row, rest) = (self.rows[start], &self.rows[start..]);
            let only_these_have_words = first_word == Some(start) && rest.iter().all(|row| row.lead == Lead::Word);
            let is_apart = first_gap == Some(start);
            let mostly_sum_up = || {
                let summing = (start..all).filter(|&at| sums_up(records, start, at, self.rows[at].lead == Lead::Word));
                2 * summing.count() >= rest.len()
            };
            let stands_out = row.lead == Lead::Word || row.indent > self.rows[0].indent;
            if stands_out && start >= LEAST_SUMMED && is_total(records, start) && mostly_sum_up() {
                true
            } else if only_these_have_words {
                is_apart || self.rows[0].lead == Lead::Stamp || mostly_sum_up()
            } else {
                is_apart && (row.under_summary || mostly_sum_up())
            }
        })
    }
}

/// Whether each number of `row` is the sum of those above it, and greater than any of them.
fn is_total(records: &Records, row: usize) -> bool {
    records.columns.iter().filter(|column| !column.values[row].is_nan()).all(|column| {
        let (value, above) = (column.values[row], || column.values[..row].iter().filter(|x| !x.is_nan()));
        (above().sum::<f64>() / value - 1.0).abs() < 1e-9 && above().all(|&other| other < value)
    })
}

/// Whether each number of `row` is a figure of the first `rows` of its column.
fn sums_up(records: &Records, rows: usize, row: usize, named: bool) -> bool {
    let mut columns = records.columns.iter().filter(|column| !column.values[row].is_nan()).peekable();
    columns.peek().is_some() && columns.all(|column| is_figure(column.values[row], &column.values[..rows], named))
}

/// Whether `value` is the sum or the mean of `values`. In a row that is `named`, it may also be their count, or the
/// one least, greatest or middle value.
fn is_figure(value: f64, values: &[f64], named: bool) -> bool {
    let readings = || values.iter().copied().filter(|reading| !reading.is_nan());
    let (count, sum, (low, high)) = (readings().count(), readings().sum::<f64>(), extent(readings()));
    let is_near = |figure: f64| (figure - value).abs() <= ROUNDING * (high - low);
    let is_computed = is_near(sum) || is_near(sum / count as f64);
    let below = readings().filter(|&reading| reading < value).count();
    match readings().filter(|&reading| reading == value).count() {
        0 => is_computed || (named && value == count as f64),
        1 => named && (is_computed || [0, count / 2, count - 1].contains(&below)),
        _ => false,
    }
}
