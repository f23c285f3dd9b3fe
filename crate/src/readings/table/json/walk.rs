//! Going through JSON as a stream, which is never held as a tree.
//!
//! Every outermost array is a table, and its elements are the rows. What lies within a row is named by its path.
//! hifijson reads the tokens. serde_json would refuse the NaN that Python writes.

use crate::Error;
use crate::readings::table::cell::{Cell, Labelled};
use crate::readings::table::number::Number;
use crate::readings::table::records::Records;
use crate::readings::table::{MAX_CELLS, MAX_COLUMNS};
use hifijson::num::LexWrite;
use hifijson::str::LexAlloc;
use hifijson::token::Lex;
use hifijson::{Expect, Read, SliceLexer};

/// How many arrays and objects may lie inside each other.
pub const MAX_JSON_DEPTH: usize = 32;
/// An array within a row is a few of its columns. Items past these are left out.
const MOST_ITEMS: usize = 100;
const MOST_PATH_BYTES: usize = 1000;
/// Python writes these, which JSON does not have.
const NO_NUMBERS: [&str; 3] = ["NaN", "Infinity", "-Infinity"];

pub(super) enum Stop {
    /// The text is no JSON.
    Fault,
    Limit(Error),
}

impl From<Expect> for Stop {
    fn from(_: Expect) -> Self {
        Self::Fault
    }
}

type Outcome = Result<(), Stop>;

#[derive(Default)]
pub(super) struct Walk {
    /// The tables, by the path of their array. While `in_row`, the last one is being filled.
    pub tables: Vec<(String, Records)>,
    in_row: bool,
    /// The cells of the finished tables.
    cells: usize,
    path: String,
    /// Whether the present value is only passed over.
    ignoring: bool,
}

impl Walk {
    /// For texts that are each a row of one table.
    pub fn of_rows() -> Self {
        Self { tables: vec![Default::default()], in_row: true, ..Self::default() }
    }

    /// The one table of a walk that [`Self::of_rows`] made.
    pub fn rows(&mut self) -> &mut Records {
        &mut self.tables[0].1
    }

    /// Reads all of `lexer` as one value. After a fault, the lexer stands where that is.
    pub fn parse(&mut self, lexer: &mut SliceLexer) -> Outcome {
        self.path.clear();
        self.ignoring = false;
        lexer.exactly_one(SliceLexer::ws_peek, |next, lexer| self.value(next, lexer, 0))
    }

    fn put(&mut self, cell: Labelled) -> Outcome {
        match self.tables.last_mut() {
            Some((_, table)) if self.in_row && !self.ignoring => table.set(&self.path, cell).map_err(Stop::Limit),
            _ => Ok(()),
        }
    }

    fn check_limits(&self, depth: usize) -> Outcome {
        let passed = if depth > MAX_JSON_DEPTH {
            format!("is nested more than {MAX_JSON_DEPTH} deep")
        } else if self.tables.len() > MAX_COLUMNS {
            format!("has more than {MAX_COLUMNS} separate arrays")
        } else if self.cells > MAX_CELLS {
            format!("has more than {MAX_CELLS} cells")
        } else if self.path.len() > MOST_PATH_BYTES {
            format!("has a key of more than {MOST_PATH_BYTES} bytes")
        } else {
            return Ok(());
        };
        Err(Stop::Limit(Error::Input(format!("This JSON {passed}. Save its readings as one array of records."))))
    }

    fn value(&mut self, next: u8, lexer: &mut SliceLexer, depth: usize) -> Outcome {
        self.check_limits(depth)?;
        match next {
            b'N' | b'I' | b'-' if NO_NUMBERS.iter().any(|word| lexer.strip_prefix(word.as_bytes())) => Ok(()),
            b'0'..=b'9' | b'-' => {
                let (digits, _) = lexer.num_string().validated().map_err(|_| Stop::Fault)?;
                let value = digits.parse().ok().filter(|value: &f64| value.is_finite());
                self.put((value.map_or(Cell::Missing, |value| Cell::Number(Number::Sure(value, None))), ""))
            }
            b'"' => self.put(Cell::read(lexer.discarded().str_string().map_err(|_| Stop::Fault)?.trim(), &[])),
            b'{' => lexer.discarded().seq(b'}', SliceLexer::ws_peek, |next, lexer| {
                lexer.expect(|_| Some(next), b'"').ok_or(Stop::Fault)?;
                let key = lexer.str_string().map_err(|_| Stop::Fault)?;
                lexer.expect(SliceLexer::ws_peek, b':').ok_or(Stop::Fault)?;
                self.member(&key, lexer, depth)
            }),
            b'[' if self.in_row => self.items(lexer.discarded(), depth),
            b'[' => self.table(lexer.discarded(), depth),
            _ => match lexer.null_or_bool().ok_or(Stop::Fault)? {
                Some(truth) => self.put((Cell::Text, if truth { "true" } else { "false" })),
                None => Ok(()),
            },
        }
    }

    fn member(&mut self, key: &str, lexer: &mut SliceLexer, depth: usize) -> Outcome {
        let length = self.path.len();
        if length > 0 {
            self.path.push('.');
        }
        self.path.push_str(key);
        self.value(lexer.ws_peek().ok_or(Stop::Fault)?, lexer, depth + 1)?;
        self.path.truncate(length);
        Ok(())
    }

    fn items(&mut self, lexer: &mut SliceLexer, depth: usize) -> Outcome {
        // The corners of lines and polygons are no columns.
        let most = if self.path.contains("coordinates.") { 0 } else { MOST_ITEMS };
        let (ignoring, mut index) = (self.ignoring, 0);
        lexer.seq(b']', SliceLexer::ws_peek, |_, lexer| {
            self.ignoring = ignoring || index >= most;
            let key = index.to_string();
            index += 1;
            self.member(&key, lexer, depth)
        })?;
        self.ignoring = ignoring;
        Ok(())
    }

    fn table(&mut self, lexer: &mut SliceLexer, depth: usize) -> Outcome {
        let at = self.tables.len();
        self.tables.push((std::mem::take(&mut self.path), Records::default()));
        self.in_row = true;
        lexer.seq(b']', SliceLexer::ws_peek, |next, lexer| {
            self.tables[at].1.begin_row(None).map_err(Stop::Limit)?;
            self.value(next, lexer, depth + 1)
        })?;
        let (path, table) = &self.tables[at];
        self.path = path.clone();
        self.in_row = false;
        self.cells += table.rows * table.columns.len();
        Ok(())
    }
}
