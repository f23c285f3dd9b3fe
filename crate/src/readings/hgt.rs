//! SRTM tiles: big-endian 16-bit heights in metres, with no header.

use super::text::refuse_foreign;
use super::{Terrain, unpack};
use crate::{Error, Result};

/// The columns and rows of a tile far from the equator.
const NARROW: (usize, usize) = (1801, 3601);
const VOID: i16 = i16::MIN;
/// From the deepest trench to above the highest peak.
const ON_EARTH: std::ops::RangeInclusive<i16> = -11_000..=9_000;

impl Terrain {
    /// Reads an `.hgt` tile of any square size or of 1801 × 3601 heights, also in a .gz or .zip.
    pub fn from_hgt(bytes: &[u8]) -> Result<Self> {
        let bytes = unpack(bytes, None)?.bytes;
        refuse_foreign(&bytes)?;
        read_tile(&bytes)
    }

    /// The hills around the Jacksboro Fault in Tennessee, in metres. `crate/data/README.md` gives the source.
    pub fn jacksboro() -> Result<Self> {
        read_tile(include_bytes!("../../data/jacksboro.hgt"))
    }
}

fn read_tile(bytes: &[u8]) -> Result<Terrain> {
    let side = (bytes.len() / 2).isqrt();
    let (columns, rows) = if bytes.len() == 2 * NARROW.0 * NARROW.1 { NARROW } else { (side, side) };
    if side < 2 || 2 * columns * rows != bytes.len() {
        return Err(Error::Input(format!(
            "This tile has {} bytes, which is not a square of at least 2 × 2 two-byte heights. \
             It may be truncated: a full SRTM tile has 2884802, 12970802 or 25934402 bytes.",
            bytes.len()
        )));
    }
    let sample = |at: usize| i16::from_be_bytes([bytes[2 * at], bytes[2 * at + 1]]);
    let is_impossible = |height: &i16| *height != VOID && !ON_EARTH.contains(height);
    // Real tiles have a few spikes. Text, or swapped bytes, has little else.
    if (0..columns * rows).map(sample).filter(is_impossible).count() > columns * rows / 2 {
        return Err(Error::Input(
            "Most of this tile's heights are not found on Earth. An .hgt file holds big-endian 16-bit metres.".into(),
        ));
    }
    Terrain::from_fn(columns, rows, |column, row| match sample(row * columns + column) {
        VOID => f32::NAN,
        height => height.into(),
    })
}
