//! A table as any format gives it, before its cells are settled.

use super::cell::Labelled;
use super::columns::Collector;
use super::{MAX_COLUMNS, Unread};
use crate::{Error, Result};
use rustc_hash::FxHashMap;

/// The most rows of data that a table may have.
pub const MAX_ROWS: usize = crate::readings::MAX_SENSORS as usize;
/// The most that rows × columns may be.
pub const MAX_CELLS: usize = 70_000_000;

#[derive(Default)]
pub(super) struct Records {
    pub columns: Vec<Collector>,
    /// Each row's line in the file. There are none where rows are only counted.
    pub lines: Vec<u32>,
    pub rows: usize,
    pub notes: Vec<String>,
    pub unread: Unread,
    pub sheets: Vec<String>,
    /// Whether the table may have another shape than it was given, so that no column is a sure choice.
    pub doubtful: bool,
    /// Whether semicolons separate the cells.
    pub semicolons: bool,
    by_name: FxHashMap<String, usize>,
    /// Records mostly repeat their order, so this column is tried first.
    expected: usize,
    treatments: Vec<Treatment>,
    /// How many numbers were passed over on lines, and the first such line.
    passed: Option<(usize, u32)>,
}

/// Something that was done to rows, such as skipping them for a reason.
struct Treatment {
    what: &'static str,
    rows: usize,
    first_line: u32,
}

impl Records {
    fn check_size(&self) -> Result<()> {
        let most = MAX_ROWS.min(MAX_CELLS / self.columns.len().max(1));
        let passed = if self.columns.len() > MAX_COLUMNS {
            format!("columns than the limit of {MAX_COLUMNS}")
        } else if self.rows > most {
            format!("rows than the limit of {most} for its width")
        } else {
            return Ok(());
        };
        Err(Error::Input(format!("The table has more {passed}. Open a part of it.")))
    }

    pub fn begin_row(&mut self, line: Option<u32>) -> Result<()> {
        self.lines.extend(line);
        self.rows += 1;
        self.expected = 0;
        self.check_size()
    }

    /// Takes back the rows from `start` on, which have lines and are complete.
    pub fn skip_from(&mut self, start: usize, why: &'static str) {
        while self.rows > start {
            self.rows -= 1;
            let numbers = self.columns.iter_mut().map(Collector::pop).sum();
            let line = self.lines.pop().unwrap_or_default();
            self.skip(why, line, numbers);
        }
    }

    /// How many cells are numbers.
    pub fn numbers(&self) -> usize {
        self.columns.iter().map(|column| column.numbers).sum()
    }

    fn find(&self, name: &str) -> Option<usize> {
        let expected = self.columns.get(self.expected).is_some_and(|column| column.name == name);
        if expected { Some(self.expected) } else { self.by_name.get(name).copied() }
    }

    /// Whether the present row has a cell of this name.
    pub fn has(&self, name: &str) -> bool {
        self.find(name).is_some_and(|at| self.columns[at].values.len() == self.rows)
    }

    /// Puts a cell into the present row, and says whether there was room for it.
    pub fn set(&mut self, name: &str, cell: Labelled) -> Result<bool> {
        Ok(self.set_at(self.rows - 1, name, cell)?.is_some())
    }

    /// Puts a cell into `row`, and gives its column. There is none if that column is already filled so far.
    pub fn set_at(&mut self, row: usize, name: &str, cell: Labelled) -> Result<Option<usize>> {
        let at = self.find(name).unwrap_or(self.columns.len());
        if at == self.columns.len() {
            self.by_name.insert(name.into(), at);
            self.columns.push(Collector::named(name.into(), None));
            self.check_size()?;
        }
        let column = &mut self.columns[at];
        let has_room = column.values.len() <= row;
        if has_room {
            column.pad(row);
            column.push(cell);
        }
        self.expected = at + 1;
        Ok(has_room.then_some(at))
    }

    /// Counts the numbers of a line that end up in no column.
    pub fn pass_over(&mut self, line: u32, numbers: usize) {
        if numbers > 0 {
            let (before, first_line) = self.passed.unwrap_or((0, line));
            self.passed = Some((before + numbers, first_line.min(line)));
        }
    }

    /// Counts a line that is left out, and its numbers.
    pub fn skip(&mut self, why: &'static str, line: u32, numbers: usize) {
        self.count(why, line);
        self.pass_over(line, numbers);
    }

    /// Counts a line that was skipped or mended, for a note.
    pub fn count(&mut self, what: &'static str, line: u32) {
        match self.treatments.iter_mut().find(|known| known.what == what) {
            Some(known) => {
                known.rows += 1;
                known.first_line = known.first_line.min(line);
            }
            None => self.treatments.push(Treatment { what, rows: 1, first_line: line }),
        }
    }

    /// Makes the columns equally long, and turns the counts into notes.
    pub fn close(&mut self) {
        self.columns.iter_mut().for_each(|column| column.pad(self.rows));
        if let Some((numbers, line)) = self.passed {
            let start = if numbers > 1 { "starting " } else { "" };
            self.unread.add(numbers, format!("in skipped text, {start}on line {line}"));
        }
        self.notes.extend(self.treatments.drain(..).map(|Treatment { what, rows, first_line }| match rows {
            1 => format!("{what}: 1 row, on line {first_line}."),
            _ => format!("{what}: {rows} rows, the first on line {first_line}."),
        }));
    }
}
