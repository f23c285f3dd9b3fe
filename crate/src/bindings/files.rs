//! Terrain and tables: the built-in ones, and the way from the user's own to sensors.

pub use super::imported::{Column, Grid, Table, UnpackedFile};
#[cfg(not(wasm_module = "core"))]
pub use super::readers::{is_ascii_grid, read_ascii_grid, read_hgt, read_table, unpack};
pub use crate::deprecated::bindings::files::*;

use super::convert::{Failure, Fallible, thrown};
use super::imported::connection_warning;
use super::{Thrown, to_js};
use crate::network::{Layout, Positions, SensorRows};
use crate::readings::Terrain;
use crate::readings::scale::extent;
use js_sys::{Float32Array, Uint32Array};
use serde::{Deserialize, Serialize};
use serde_wasm_bindgen::preserve;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

impl Grid {
    pub(super) fn terrain(&self) -> crate::Result<Terrain> {
        let (heights, columns) = (self.heights.to_vec(), self.columns.max(1));
        Terrain::from_fn(columns, heights.len() / columns, |column, row| heights[row * columns + column])
    }
}

/// The generated basin.
#[wasm_bindgen]
pub fn basin() -> Thrown<Ts<Grid>> {
    thrown(|| to_js(Grid::of(&Terrain::basin()?)))
}

/// The built-in real terrain.
#[wasm_bindgen]
pub fn jacksboro() -> Thrown<Ts<Grid>> {
    thrown(|| to_js(Grid::of(&Terrain::jacksboro()?)))
}

/// Shaded terrain, as RGBA pixels.
#[wasm_bindgen(js_name = shadedPixels)]
pub fn shaded_pixels(grid: Ts<Grid>) -> Thrown<Vec<u8>> {
    thrown(|| Ok(grid.to_rust()?.terrain()?.shaded_pixels()))
}

/// The size in bytes of the largest file that is read.
#[wasm_bindgen(js_name = maxFileBytes)]
pub fn max_file_bytes() -> usize {
    crate::readings::MAX_FILE_BYTES
}

/// A column at a glance.
#[derive(Serialize, Tsify)]
pub struct Glance {
    count: usize,
    min: f64,
    max: f64,
    median: f64,
    /// How many values fall into each of equal bins from `min` to `max`.
    bins: Vec<u32>,
}

/// Sums up the numbers among `values`.
#[wasm_bindgen]
pub fn glance(mut values: Vec<f64>, bins: usize) -> Thrown<Ts<Glance>> {
    thrown(|| {
        values.retain(|value| !value.is_nan());
        let ((min, max), count) = (extent(values.iter().copied()), values.len());
        let mut counts = vec![0; bins];
        for value in &values {
            let share = if max > min { (value - min) / (max - min) } else { 0.5 };
            counts[((share * bins as f64) as usize).min(bins - 1)] += 1;
        }
        let median =
            if count > 0 { *values.select_nth_unstable_by((count - 1) / 2, f64::total_cmp).1 } else { f64::NAN };
        to_js(Glance { count, min, max, median, bins: counts })
    })
}

/// Positions as `x, y, x, y, …` on a field of a width and a height, with y running south.
#[derive(Serialize, Deserialize, Tsify)]
pub struct Sites {
    #[serde(with = "preserve")]
    points: Float32Array,
    size: (f32, f32),
}

impl Sites {
    pub(super) fn of(layout: &Layout) -> Self {
        Self { points: layout.points.as_flattened().into(), size: layout.size.into() }
    }

    pub(super) fn layout(&self) -> Fallible<Layout> {
        let (points, size) = (self.points.to_vec().as_chunks().0.to_vec(), <[f32; 2]>::from(self.size));
        let inside = |point: &[f32; 2]| point.iter().zip(size).all(|(x, side)| (0.0..=side).contains(x));
        if !size.iter().all(|side| (1e-12..=1e13).contains(side)) || !points.iter().all(inside) {
            return Err(Failure::input("Every position must lie on the field, and the field must have a size."));
        }
        Ok(Layout { points, size })
    }
}

/// The rows that have a number in every chosen column.
#[derive(Serialize, Tsify)]
pub struct ImportedRows {
    #[serde(with = "preserve")]
    rows: Uint32Array,
    sites: Option<Sites>,
    /// A radio range that connects the sites.
    range: Option<f64>,
    unread: u32,
    unplaced: u32,
    /// Says so if that range does not connect them all.
    warning: Option<String>,
}

/// Makes sensors of columns.
#[wasm_bindgen(js_name = sensorRows)]
pub fn sensor_rows(
    readings: Option<Vec<f64>>,
    east: Option<Vec<f64>>,
    north: Option<Vec<f64>>,
    degrees: bool,
) -> Thrown<Ts<ImportedRows>> {
    thrown(|| {
        let positions = east.as_deref().zip(north.as_deref()).map(|(east, north)| Positions { east, north, degrees });
        let found = SensorRows::new(readings.as_deref(), positions)?;
        let warning = connection_warning(&found);
        let SensorRows { rows, placed, unread, unplaced } = found;
        let (sites, range) = placed.map(|(layout, range)| (Sites::of(&layout), range)).unzip();
        to_js(ImportedRows { rows: rows[..].into(), sites, range, unread, unplaced, warning })
    })
}
