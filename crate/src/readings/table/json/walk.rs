//! Going through JSON as a stream, which is never held as a tree.
//!
//! Every outermost array, or object of records, is a table. What lies within a record is named by its path. A record
//! takes as many rows as its longest batch has readings, so that each number lands in one cell.

use super::ahead::{Keyed, is_batch, keyed};
use super::tokens::{Outcome, Stop, end, for_each, peek, scalar, skip};
use crate::readings::table::cell::{Cell, Labelled};
use crate::readings::table::positions::axis_of;
use crate::readings::table::records::Records;
use crate::readings::table::{MAX_CELLS, MAX_COLUMNS};
use hifijson::SliceLexer;
use rustc_hash::FxHashMap;

/// An array that is no batch gives a column for each item. Items past these are left out.
const MOST_ITEMS: usize = 100;
const MOST_PATH_BYTES: usize = 1000;

/// Numbers that were passed over, and the path of the first.
#[derive(Default)]
pub(super) struct Passed {
    pub numbers: usize,
    pub path: String,
}

#[derive(Default)]
pub(super) struct Table {
    pub path: String,
    pub records: Records,
    /// For the path of each array within a record, whether it is a batch.
    pub batches: FxHashMap<String, bool>,
}

#[derive(Default)]
pub(super) struct Walk {
    /// While `in_record`, the last one is being filled.
    pub tables: Vec<Table>,
    pub passed: Passed,
    in_record: bool,
    /// The line of the present record, if records have lines.
    line: Option<u32>,
    /// The row that is being filled, and the first row after the present record's batches.
    row: usize,
    free_row: usize,
    /// The columns that the open records have filled.
    filled: Vec<usize>,
    /// The cells of the finished tables.
    cells: usize,
    path: String,
}

impl Walk {
    /// For texts that are each a record of one table.
    pub fn of_lines() -> Self {
        Self { tables: vec![Table::default()], in_record: true, ..Self::default() }
    }

    /// The table that is being filled.
    pub fn table(&mut self) -> &mut Table {
        self.tables.last_mut().expect("a record lies in a table")
    }

    /// Reads all of `lexer` as one value. After a fault, the lexer stands where that is.
    pub fn document(&mut self, lexer: &mut SliceLexer) -> Outcome {
        self.value(lexer, 0)?;
        end(lexer)
    }

    pub fn line(&mut self, number: u32, text: &str) -> Outcome {
        self.line = Some(number);
        let row = self.table().records.rows;
        self.record(row, "", &mut SliceLexer::new(text.as_bytes()), 0)
    }

    fn pass(&mut self, numbers: usize) {
        if self.passed.numbers == 0 {
            self.passed.path.clone_from(&self.path);
        }
        self.passed.numbers += numbers;
    }

    fn put(&mut self, cell: Labelled) -> Outcome {
        let column = match self.tables.last_mut().filter(|_| self.in_record) {
            Some(table) => table.records.set_at(self.row, &self.path, cell).map_err(Stop::Limit)?,
            None => None,
        };
        match column {
            Some(column) => self.filled.push(column),
            None => self.pass(cell.0.is_number().into()),
        }
        Ok(())
    }

    fn check_limits(&self) -> Outcome {
        if self.tables.len() > MAX_COLUMNS {
            Err(Stop::limit(format!("has more than {MAX_COLUMNS} separate arrays")))
        } else if self.cells > MAX_CELLS {
            Err(Stop::limit(format!("has more than {MAX_CELLS} cells")))
        } else if self.path.len() > MOST_PATH_BYTES {
            Err(Stop::limit(format!("has a key of more than {MOST_PATH_BYTES} bytes")))
        } else {
            Ok(())
        }
    }

    fn value(&mut self, lexer: &mut SliceLexer, depth: usize) -> Outcome {
        self.check_limits()?;
        match peek(lexer)? {
            b'[' if !self.in_record => self.new_table(lexer, depth, false),
            b'[' if self.holds_batch(lexer, depth) => self.batch(lexer, depth, false),
            b'[' => self.items(lexer, depth),
            b'{' => match keyed(lexer, depth, self.in_record) {
                Some(_) if self.in_record => self.batch(lexer, depth, true),
                Some(values) => self.new_table(lexer, depth, values == Keyed::Records),
                None => {
                    for_each(lexer, depth, &mut |key, lexer| self.under(key, &mut |walk| walk.value(lexer, depth + 1)))
                }
            },
            _ => scalar(lexer, &mut |cell| self.put(cell)),
        }
    }

    /// Does `task` with `key` added to the path.
    fn under(&mut self, key: &str, task: &mut dyn FnMut(&mut Self) -> Outcome) -> Outcome {
        let length = self.path.len();
        if length > 0 {
            self.path.push('.');
        }
        self.path.push_str(key);
        task(self)?;
        self.path.truncate(length);
        Ok(())
    }

    /// The first array of numbers under a path decides for all of them.
    fn holds_batch(&mut self, lexer: &SliceLexer, depth: usize) -> bool {
        let Some(Table { batches, .. }) = self.tables.last_mut() else { return false };
        batches.get(&self.path).copied().unwrap_or_else(|| {
            let found = is_batch(lexer, self.path.rsplit('.').next().unwrap_or_default(), depth);
            if batches.len() < MAX_COLUMNS {
                batches.extend(found.map(|found| (self.path.clone(), found)));
            }
            found == Some(true)
        })
    }

    /// Reads an array as columns.
    fn items(&mut self, lexer: &mut SliceLexer, depth: usize) -> Outcome {
        // The corners of lines and polygons are no columns.
        let is_shape = self.path.ends_with("coordinates");
        let mut items = 0;
        for_each(lexer, depth, &mut |_, lexer| {
            items += 1;
            if items > MOST_ITEMS || (is_shape && peek(lexer)? == b'[') {
                return skip(lexer, depth + 1, &mut |_| self.pass(1));
            }
            self.under(&(items - 1).to_string(), &mut |walk| walk.value(lexer, depth + 1))
        })
    }

    /// Reads the values of an array or an object as rows, from the present one on.
    fn batch(&mut self, lexer: &mut SliceLexer, depth: usize, with_keys: bool) -> Outcome {
        let (first, taken) = (self.row, self.free_row);
        self.free_row = first;
        for_each(lexer, depth, &mut |key, lexer| {
            self.record(self.free_row, if with_keys { key } else { "" }, lexer, depth + 1)
        })?;
        (self.row, self.free_row) = (first, self.free_row.max(taken));
        Ok(())
    }

    /// Reads one value into `row`, and into the rows after it if it has a batch.
    fn record(&mut self, row: usize, key: &str, lexer: &mut SliceLexer, depth: usize) -> Outcome {
        let (line, filled_before) = (self.line, self.filled.len());
        if self.table().records.rows == row {
            self.table().records.begin_row(line).map_err(Stop::Limit)?;
        }
        (self.row, self.free_row) = (row, row + 1);
        if !key.is_empty() {
            self.under("key", &mut |walk| walk.put(Cell::read(key, &[])))?;
        }
        // An array that is a whole record is a row of cells, unless it holds records itself.
        match peek(lexer)? {
            b'[' if is_batch(lexer, "", depth) == Some(true) => self.batch(lexer, depth, false)?,
            b'[' => self.items(lexer, depth)?,
            _ => self.value(lexer, depth)?,
        }
        // A record's words and its position hold for its whole batch. Its other numbers must not count again.
        let (free_row, mut filled) = (self.free_row, std::mem::take(&mut self.filled));
        for at in filled.drain(filled_before..).filter(|_| free_row > row + 1) {
            let column = &mut self.table().records.columns[at];
            if column.values[row].is_nan() || column.name.contains("coordinates.") || axis_of(&column.name).is_some() {
                column.repeat_last(free_row);
            }
        }
        self.filled = filled;
        Ok(())
    }

    fn new_table(&mut self, lexer: &mut SliceLexer, depth: usize, with_keys: bool) -> Outcome {
        self.tables.push(Table { path: std::mem::take(&mut self.path), ..Table::default() });
        (self.in_record, self.row, self.free_row) = (true, 0, 0);
        self.batch(lexer, depth, with_keys)?;
        let Table { path, records, .. } = self.table();
        let (path, cells) = (path.clone(), records.rows * records.columns.len());
        (self.in_record, self.path) = (false, path);
        self.cells += cells;
        Ok(())
    }
}
