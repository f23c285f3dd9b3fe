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
/// The format's own code for voids, where the header names none.
const DEFAULT_VOID: f64 = -9999.0;
const MOST_SAMPLES_A_SIDE: u64 = 1_000_000;

/// How far a height may lie from the `code` for voids, which the header may have rounded to six digits or more.
fn tolerance(code: &str, value: f64) -> f64 {
    let mantissa = code.split(['e', 'E']).next().unwrap_or(code).trim_start_matches(['-', '+', '0', '.']);
    let digits = mantissa.bytes().filter(u8::is_ascii_digit).count();
    let has_fraction = code.contains(['.', ',']) && value.fract() != 0.0;
    let may_be_rounded = (6..=20).contains(&digits) && (value.abs() >= 1e6 || has_fraction);
    if !may_be_rounded {
        return 0.0;
    }
    let last_digit = libm::pow(10.0, libm::log10(value.abs()).floor() + 1.0 - digits as f64);
    last_digit / 2.0
}

fn keyword(word: &str) -> Option<&'static str> {
    KEYWORDS.into_iter().find(|keyword| keyword.eq_ignore_ascii_case(word))
}

fn is_void_word(word: &str) -> bool {
    let unsigned = word.trim_start_matches(['-', '+']);
    VOIDS.iter().any(|void| unsigned.get(..void.len()).is_some_and(|start| start.eq_ignore_ascii_case(void)))
}

fn number(word: &str) -> Result<f64> {
    // Some locales write decimal commas. No grid groups its digits.
    match word.parse().or_else(|_| word.replace(',', ".").parse()) {
        Ok(number) => Ok(number),
        Err(_) if is_void_word(word) => Ok(f64::NAN),
        Err(_) => Err(Error::Input(format!("The grid holds {}, which is not a number.", excerpt(word)))),
    }
}

/// The number of columns or of rows, which the header gives under `keyword`.
fn side(keyword: &str, given: Option<f64>) -> Result<u64> {
    let given = given.ok_or_else(|| Error::Input(format!("The grid's header lacks {keyword}.")))?;
    whole(keyword, given, 1, MOST_SAMPLES_A_SIDE)
}

impl Terrain {
    /// Whether `bytes` start like an ESRI ASCII grid.
    pub fn is_ascii_grid(bytes: &[u8]) -> bool {
        let start = &bytes[..bytes.len().min(512)];
        decode(start).is_ok_and(|(text, _)| {
            let mut words = text.split_whitespace();
            words.next().and_then(keyword).is_some() && words.next().is_some_and(|word| number(word).is_ok())
        })
    }

    /// Reads an ESRI ASCII grid, also in a .gz or .zip.
    pub fn from_ascii_grid(bytes: &[u8]) -> Result<Self> {
        let (text, _) = decode(&unpack(bytes, None)?.bytes)?;
        let mut words = text.split_whitespace().peekable();
        let (mut columns, mut rows) = (None, None);
        let (mut void, mut slack) = (DEFAULT_VOID, 0.0);
        while let Some(keyword) = words.peek().copied().and_then(keyword) {
            let word = words.nth(1).unwrap_or_default();
            let value = number(word)?;
            match keyword {
                "ncols" => columns = Some(value),
                "nrows" => rows = Some(value),
                "nodata_value" => (void, slack) = (value, tolerance(word, value)),
                _ => {}
            }
        }
        let (columns, rows) = (side("ncols", columns)?, side("nrows", rows)?);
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
