//! A table as any format gives it, before its cells are settled.

use super::MAX_COLUMNS;
use super::cell::Labelled;
use super::columns::Collector;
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
    pub sheets: Vec<String>,
    /// Whether semicolons separate the cells.
    pub semicolons: bool,
    by_name: FxHashMap<String, usize>,
    /// The columns that the present row has filled.
    filled: Vec<usize>,
    /// Records mostly repeat their order, so this column is tried first.
    expected: usize,
    treatments: Vec<Treatment>,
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
        self.filled.clear();
        self.rows += 1;
        self.expected = 0;
        self.check_size()
    }

    /// Takes back the present row, which had a line.
    pub fn drop_row(&mut self) {
        self.rows -= 1;
        self.lines.pop();
        for at in std::mem::take(&mut self.filled) {
            self.columns[at].drop_row(self.rows);
        }
    }

    fn find(&self, name: &str) -> Option<usize> {
        let expected = self.columns.get(self.expected).is_some_and(|column| column.name == name);
        if expected { Some(self.expected) } else { self.by_name.get(name).copied() }
    }

    /// Whether the present row has a cell of this name.
    pub fn has(&self, name: &str) -> bool {
        self.find(name).is_some_and(|at| self.columns[at].values.len() == self.rows)
    }

    /// Puts a cell into the present row. Of two with one name, the first holds.
    pub fn set(&mut self, name: &str, cell: Labelled) -> Result<()> {
        let at = self.find(name).unwrap_or(self.columns.len());
        if at == self.columns.len() {
            self.by_name.insert(name.into(), at);
            self.columns.push(Collector::named(name.into(), None));
            self.check_size()?;
        }
        let column = &mut self.columns[at];
        if column.values.len() < self.rows {
            column.pad(self.rows - 1);
            column.push(cell);
            self.filled.push(at);
        }
        self.expected = at + 1;
        Ok(())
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
        self.notes.extend(self.treatments.drain(..).map(|Treatment { what, rows, first_line }| match rows {
            1 => format!("{what}: 1 row, on line {first_line}."),
            _ => format!("{what}: {rows} rows, the first on line {first_line}."),
        }));
    }
}
