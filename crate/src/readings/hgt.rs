//! SRTM tiles: a square of big-endian 16-bit heights in metres, with no header.

use super::Terrain;
use crate::{Error, Result};

const VOID: i16 = i16::MIN;
/// From the deepest trench to above the highest peak.
const ON_EARTH: std::ops::RangeInclusive<i16> = -11_000..=9_000;

impl Terrain {
    /// Reads an `.hgt` tile of any square size.
    pub fn from_hgt(bytes: &[u8]) -> Result<Self> {
        if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\x1f\x8b\x08") {
            return Err(Error::Input("This tile is compressed. Unpack it, and open the .hgt file inside.".into()));
        }
        let side = (bytes.len() / 2).isqrt();
        if side < 2 || 2 * side * side != bytes.len() {
            return Err(Error::Input(format!(
                "This tile has {} bytes, which is not a square of at least 2 × 2 two-byte heights. \
                 It may be truncated: a full SRTM tile has 2884802 or 25934402 bytes.",
                bytes.len()
            )));
        }
        let sample = |at: usize| i16::from_be_bytes([bytes[2 * at], bytes[2 * at + 1]]);
        let unearthly = (0..side * side).map(sample).filter(|h| *h != VOID && !ON_EARTH.contains(h)).count();
        // Real tiles have a few spikes. Text, or swapped bytes, has little else.
        if unearthly > side * side / 2 {
            return Err(Error::Input(
                "Most of this tile's heights are not found on Earth. An .hgt file holds big-endian 16-bit metres."
                    .into(),
            ));
        }
        Self::from_fn(side, side, |column, row| match sample(row * side + column) {
            VOID => f32::NAN,
            height => height.into(),
        })
    }
}
