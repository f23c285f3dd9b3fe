//! Guessing a table's shape from its first rows: its separator, where its data start, and its header.

use super::header::{self, Header};
use super::rows::{Separator, filled};
use super::sample::{Kind, Row, is_data, kind_of, sample};
use super::{ReadOptions, no_numbers};
use crate::Result;
use std::cmp::Reverse;

pub(super) struct Shape {
    pub separator: Separator,
    pub kinds: Vec<Kind>,
    pub header: Option<Header>,
    /// The line of the first row of data.
    pub start: u32,
    /// How many of the sample's digits end up in numbers.
    digits: usize,
    /// The share of the sample's rows that have the usual width.
    evenness: f64,
    /// Whether the separator parts anything at all.
    parts: bool,
}

/// How well a separator explains the sample. The first field counts most.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Evidence {
    /// The separator is one that seldom occurs by chance, and it parts the rows well.
    decisive: bool,
    names_several_columns: bool,
    digits: usize,
}

impl Shape {
    /// The likeliest shape, and another separator that explains the text just as well, if there is one.
    pub fn guess(text: &str, given: Option<Separator>, options: &ReadOptions) -> Result<(Self, Option<Separator>)> {
        let (mut shapes, mut failure) = (Vec::new(), None);
        for separator in Separator::ALL.into_iter().filter(|&separator| given.is_none_or(|given| given == separator)) {
            let mut rows = Vec::new();
            // A fault must not count against the right separator. The full reading meets it again.
            failure = failure.or(sample(text, separator, options, &mut rows).err());
            shapes.extend(Self::of(&rows, separator, options.header));
        }
        let rank = |shape: &Self| {
            let preference = Reverse(shape.separator as u8);
            (shape.evidence(&shapes), shape.header.is_some(), shape.kinds.len(), preference)
        };
        let Some(best) = (0..shapes.len()).max_by_key(|&at| rank(&shapes[at])) else {
            return Err(failure.unwrap_or(no_numbers()));
        };
        let rival = shapes[best].rival(&shapes);
        let mut shape = shapes.swap_remove(best);
        if shape.header.is_none() && options.header != Some(0) {
            shape.header = header::find_mismatched(text, shape.start, &shape.kinds);
        }
        Ok((shape, rival))
    }

    /// `all` has the shape for each separator that was tried.
    fn evidence(&self, all: &[Self]) -> Evidence {
        let with = |separator| all.iter().find(|shape| shape.separator == separator);
        // Commas and spaces also occur inside numbers and names. The other separators seldom do.
        let is_rare = !matches!(self.separator, Separator::Comma | Separator::Space | Separator::None);
        // Tabs may be mere white space, as when they line up columns.
        let is_white_space = self.separator == Separator::Tab
            && self.header.is_none()
            && with(Separator::Space)
                .is_some_and(|spaced| (spaced.evenness, spaced.digits) > (self.evenness, self.digits));
        let matches_commas = with(Separator::Comma).is_none_or(|commas| self.digits >= commas.digits);
        Evidence {
            decisive: is_rare && !is_white_space && self.parts && matches_commas,
            names_several_columns: self.header.is_some() && self.kinds.len() > 1,
            digits: self.digits,
        }
    }

    /// Another separator with the same evidence, which gives another number of columns.
    fn rival(&self, all: &[Self]) -> Option<Separator> {
        let evidence = self.evidence(all);
        let rival =
            all.iter().find(|other| other.evidence(all) == evidence && other.kinds.len() != self.kinds.len())?;
        Some(if rival.parts { rival.separator } else { Separator::None })
    }

    fn of(rows: &[Row], separator: Separator, header_line: Option<u32>) -> Option<Self> {
        let numeric = |row: &&Row| row.has_number() && !row.is_comment();
        let body: Vec<&Row> = rows.iter().filter(numeric).collect();
        // Lines above the header may hold numbers too, so the later rows decide.
        let typical = &body[body.len() / 3..];
        let mut widths: Vec<usize> = typical.iter().map(|row| row.cells.len()).collect();
        widths.sort_unstable();
        let usual = widths.chunk_by(|a, b| a == b).max_by_key(|run| run.len())?;
        let width = usual[0];
        let typical: Vec<&Row> = typical.iter().copied().filter(|row| row.cells.len() == width).collect();
        let used = typical.iter().map(|row| filled(&row.texts).len()).max()?;
        let mut kinds: Vec<Kind> = (0..used).map(|column| kind_of(&typical, column)).collect();

        let spaced = separator == Separator::Space;
        let (start, header) = match header_line {
            Some(line) => {
                let header = rows.iter().find(|row| row.line == line).map(|row| Header::of(row, spaced));
                (rows.iter().position(|row| row.line > line && is_data(row, &kinds))?, header)
            }
            None => header::find(rows, &kinds, width, spaced)?,
        };
        let header = header.map(|header| header.with_units(&rows[..start], spaced));
        let named = header.as_ref().map_or(0, |header| header.names.len());
        kinds.resize(if header.is_some() { named.max(used) } else { width }, Kind::Numbers);
        let numbers = body.iter().flat_map(|row| row.texts.iter().zip(&row.cells)).filter(|(_, cell)| cell.is_number());
        Some(Self {
            separator,
            kinds,
            header,
            start: rows[start].line,
            digits: numbers.map(|(text, _)| text.bytes().filter(u8::is_ascii_digit).count()).sum(),
            evenness: usual.len() as f64 / widths.len() as f64,
            parts: width > 1,
        })
    }
}
