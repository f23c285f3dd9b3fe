//! Terrain as a picture: tinted by height and lit from the north-west.

use super::Terrain;

/// Pale enough for the routing tree to stand out on it: from salt flats through sand to rock.
const TINTS: [[f32; 3]; 4] =
    [[222.0, 236.0, 230.0], [240.0, 232.0, 208.0], [222.0, 202.0, 172.0], [196.0, 180.0, 166.0]];
/// The brightness of level ground.
const LEVEL_LIGHT: f32 = 0.98;
/// How much brighter or darker the steepest slope is.
const CONTRAST: f32 = 0.2;
/// The larger this is, the gentler all slopes look.
const FLATTENING: f32 = 14.0;

impl Terrain {
    /// A picture of the terrain, with one RGBA pixel for each sample.
    pub fn shaded_pixels(&self) -> Vec<u8> {
        let (columns, rows) = (self.columns(), self.rows());
        let [low, high] = self.extremes().map(|height| height as f32);
        let span = (high - low).max(f32::MIN_POSITIVE);
        let relative_height = |column: usize, row: usize| {
            (self.heights()[row.min(rows - 1) * columns + column.min(columns - 1)] - low) / span
        };
        let mut pixels = Vec::with_capacity(4 * columns * rows);
        for row in 0..rows {
            for column in 0..columns {
                let south_east = relative_height(column + 1, row + 1);
                let north_west = relative_height(column.saturating_sub(1), row.saturating_sub(1));
                let slope = (south_east - north_west) * columns as f32 / FLATTENING;
                let light = LEVEL_LIGHT + CONTRAST * slope / (1.0 + slope.abs());
                let [red, green, blue] = tint(relative_height(column, row)).map(|channel| (channel * light) as u8);
                pixels.extend([red, green, blue, u8::MAX]);
            }
        }
        pixels
    }
}

/// The colour of a height from 0 to 1.
fn tint(height: f32) -> [f32; 3] {
    let place = height * (TINTS.len() - 1) as f32;
    let band = (place as usize).min(TINTS.len() - 2);
    let (from, to) = (TINTS[band], TINTS[band + 1]);
    std::array::from_fn(|channel| from[channel] + (to[channel] - from[channel]) * (place - band as f32))
}
