//! ESRI ASCII grids: lines of a keyword and a number, then the heights row by row from the north.

use super::text::{decode, excerpt};
use super::{Terrain, unpack};
use crate::error::whole;
use crate::{Error, Result};

const KEYWORDS: [&str; 10] =
    ["ncols", "nrows", "nodata_value", "xllcorner", "yllcorner", "xllcenter", "yllcenter", "cellsize", "dx", "dy"];

/// How GRASS, R and C libraries write a height that is no number: "null", "NA", "-nan(ind)", "-1.#IND00".
const VOIDS: [&str; 4] = ["null", "na", "1.#", "*"];
/// No height comes near this, but the fill values of floats do.
const FILL: f64 = 1e30;

/// How far a height may lie from the code for voids, which the header may have rounded to six digits or more.
fn tolerance(code: &str, value: f64) -> f64 {
    let digits = code.split(['e', 'E']).next().unwrap_or(code).trim_start_matches(['-', '+', '0', '.']);
    match digits.bytes().filter(u8::is_ascii_digit).count() {
        digits @ 6..=20 if value.abs() >= 1e6 || code.contains(['.', ',']) && value.fract() != 0.0 => {
            libm::pow(10.0, libm::log10(value.abs()).floor() + 1.0 - digits as f64) / 2.0
        }
        _ => 0.0,
    }
}

fn keyword(word: &str) -> Option<usize> {
    KEYWORDS.iter().position(|keyword| keyword.eq_ignore_ascii_case(word))
}

fn number(word: &str) -> Result<f64> {
    // Some locales write decimal commas. No grid groups its digits.
    let parsed = word.parse().or_else(|_| word.replace(',', ".").parse());
    let bare = word.trim_start_matches(['-', '+']).as_bytes();
    let starts = |void: &&str| bare.get(..void.len()).is_some_and(|start| start.eq_ignore_ascii_case(void.as_bytes()));
    let parsed = parsed.or_else(|fault| if VOIDS.iter().any(starts) { Ok(f64::NAN) } else { Err(fault) });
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

    /// Reads an ESRI ASCII grid, also in a .gz or .zip.
    pub fn from_ascii_grid(bytes: &[u8]) -> Result<Self> {
        let (text, _) = decode(&unpack(bytes, None)?.bytes)?;
        let mut words = text.split_whitespace().peekable();
        let (mut header, mut slack) = ([None; KEYWORDS.len()], 0.0);
        while let Some(at) = words.peek().copied().and_then(keyword) {
            let word = words.nth(1).unwrap_or_default();
            header[at] = Some(number(word)?);
            slack = if KEYWORDS[at] == "nodata_value" { tolerance(word, number(word)?) } else { slack };
        }
        let side = |at: usize| {
            let given = header[at].ok_or_else(|| Error::Input(format!("The grid's header lacks {}.", KEYWORDS[at])))?;
            whole(KEYWORDS[at], given, 1, 1_000_000)
        };
        // The format's own default marks voids where the header names no code.
        let (columns, rows, void) = (side(0)?, side(1)?, header[2].unwrap_or(-9999.0));
        let is_void =
            |height: f64| height as f32 == void as f32 || (height - void).abs() <= slack || height.abs() >= FILL;
        let height = |word| number(word).map(|height| if is_void(height) { f32::NAN } else { height as f32 });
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
