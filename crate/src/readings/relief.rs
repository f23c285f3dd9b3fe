//! Terrain as a picture: tinted by height and lit from the north-west.

use super::Terrain;

/// Pale enough for the routing tree to stand out on it: from salt flats through sand to rock.
const TINTS: [[f32; 3]; 4] =
    [[222.0, 236.0, 230.0], [240.0, 232.0, 208.0], [222.0, 202.0, 172.0], [196.0, 180.0, 166.0]];

impl Terrain {
    /// One RGBA pixel for each sample.
    pub fn relief(&self) -> Vec<u8> {
        let (columns, rows) = (self.columns(), self.rows());
        let [low, high] = self.extremes().map(|height| height as f32);
        let span = (high - low).max(f32::MIN_POSITIVE);
        let at = |column: usize, row: usize| {
            (self.heights()[row.min(rows - 1) * columns + column.min(columns - 1)] - low) / span
        };
        let mut pixels = Vec::with_capacity(4 * columns * rows);
        for row in 0..rows {
            for column in 0..columns {
                let rise = at(column + 1, row + 1) - at(column.saturating_sub(1), row.saturating_sub(1));
                let slope = rise * columns as f32 / 14.0;
                let light = 0.98 + 0.2 * slope / (1.0 + slope.abs());
                let place = at(column, row) * (TINTS.len() - 1) as f32;
                let band = (place as usize).min(TINTS.len() - 2);
                let mix = |(from, to): (&f32, f32)| ((from + (to - from) * (place - band as f32)) * light) as u8;
                pixels.extend(TINTS[band].iter().zip(TINTS[band + 1]).map(mix));
                pixels.push(u8::MAX);
            }
        }
        pixels
    }
}
