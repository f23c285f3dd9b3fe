//! A grid of heights.

use super::scale::extent;
use crate::{Error, Result};
use std::collections::VecDeque;

/// A larger grid is thinned to at most this many samples a side, which is still more than one for each
/// of a million sensors.
pub const MAX_GRID_SIDE: usize = 1201;

/// Heights on a grid, row by row from the north-west, with no voids.
#[derive(Debug, Clone, PartialEq)]
pub struct Terrain {
    columns: usize,
    heights: Vec<f32>,
    extremes: [f64; 2],
    voids: usize,
}

impl Terrain {
    /// A terrain from `height(column, row)`. A height that is not finite is a void, and takes the nearest height.
    pub fn from_fn(columns: usize, rows: usize, height: impl Fn(usize, usize) -> f32) -> Result<Self> {
        let stride = columns.max(rows).div_ceil(MAX_GRID_SIDE).max(1);
        let mut heights = Vec::with_capacity(columns.div_ceil(stride) * rows.div_ceil(stride));
        for row in (0..rows).step_by(stride) {
            heights.extend((0..columns).step_by(stride).map(|column| height(column, row)));
        }
        let columns = columns.div_ceil(stride);
        let voids = heights.iter().filter(|height| !height.is_finite()).count();
        if voids == heights.len() {
            return Err(Error::Input("The terrain has no heights: every sample is a void.".into()));
        }
        if voids > 0 {
            fill_voids(&mut heights, columns);
        }
        let extremes = extent(heights.iter().map(|&height| height.into())).into();
        Ok(Self { columns, heights, extremes, voids })
    }

    /// The number of samples from west to east.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The number of samples from north to south.
    pub fn rows(&self) -> usize {
        self.heights.len() / self.columns
    }

    /// All samples, row by row.
    pub fn heights(&self) -> &[f32] {
        &self.heights
    }

    /// How many samples were voids.
    pub fn voids(&self) -> usize {
        self.voids
    }

    /// The lowest and the highest sample.
    pub fn extremes(&self) -> [f64; 2] {
        self.extremes
    }

    /// The sample under a point given as shares of the width and height.
    pub fn height_at(&self, [x, y]: [f64; 2]) -> f64 {
        let cell = |share: f64, cells: usize| ((share * cells as f64) as usize).min(cells - 1);
        self.heights[cell(y, self.rows()) * self.columns + cell(x, self.columns)].into()
    }
}

/// Floods the voids from their rims.
fn fill_voids(heights: &mut [f32], columns: usize) {
    let mut known: VecDeque<usize> = (0..heights.len()).filter(|&at| heights[at].is_finite()).collect();
    while let Some(at) = known.pop_front() {
        let west = (at % columns > 0).then(|| at - 1);
        let east = (at % columns + 1 < columns).then_some(at + 1);
        let south = Some(at + columns).filter(|&south| south < heights.len());
        for next in [west, east, at.checked_sub(columns), south].into_iter().flatten() {
            if !heights[next].is_finite() {
                heights[next] = heights[at];
                known.push_back(next);
            }
        }
    }
}
