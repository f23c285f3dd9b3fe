//! ESRI ASCII grids: lines of a keyword and a number, then the heights row by row from the north.

use super::Terrain;
use super::text::{decode, excerpt};
use crate::error::whole;
use crate::{Error, Result};

const KEYWORDS: [&str; 10] =
    ["ncols", "nrows", "nodata_value", "xllcorner", "yllcorner", "xllcenter", "yllcenter", "cellsize", "dx", "dy"];

fn keyword(word: &str) -> Option<usize> {
    KEYWORDS.iter().position(|keyword| keyword.eq_ignore_ascii_case(word))
}

fn number(word: &str) -> Result<f64> {
    // Some locales write decimal commas. No grid groups its digits.
    let parsed = word.parse().or_else(|_| word.replace(',', ".").parse());
    parsed.map_err(|_| Error::Input(format!("The grid holds {}, which is not a number.", excerpt(word))))
}

impl Terrain {
    /// Whether `bytes` start like an ESRI ASCII grid.
    pub fn is_ascii_grid(bytes: &[u8]) -> bool {
        let start = if bytes.len() > 512 { &bytes[..512] } else { bytes };
        decode(start).is_ok_and(|(text, _)| {
            let mut words = text.split_whitespace();
            words.next().and_then(keyword).is_some() && words.next().is_some_and(|word| number(word).is_ok())
        })
    }

    /// Reads an ESRI ASCII grid.
    pub fn from_ascii_grid(bytes: &[u8]) -> Result<Self> {
        let (text, _) = decode(bytes)?;
        let mut words = text.split_whitespace().peekable();
        let mut header = [None; KEYWORDS.len()];
        while let Some(at) = words.peek().copied().and_then(keyword) {
            header[at] = Some(number(words.nth(1).unwrap_or_default())?);
        }
        let side = |at: usize| {
            let given = header[at].ok_or_else(|| Error::Input(format!("The grid's header lacks {}.", KEYWORDS[at])))?;
            whole(KEYWORDS[at], given, 1, 1_000_000)
        };
        // The format's own default marks voids where the header names no code.
        let (columns, rows, void) = (side(0)?, side(1)?, header[2].unwrap_or(-9999.0) as f32);
        let height = |word| number(word).map(|height| if height as f32 == void { f32::NAN } else { height as f32 });
        let heights = words.map(height).collect::<Result<Vec<f32>>>()?;
        if heights.len() as u64 != columns * rows {
            return Err(Error::Input(format!(
                "The grid's header promises {columns} × {rows} heights, but {} follow. The file may be truncated.",
                heights.len()
            )));
        }
        Self::from_fn(columns as usize, rows as usize, |column, row| heights[row * columns as usize + column])
    }
}
