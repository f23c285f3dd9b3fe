//! The user's files: terrain and tables.

pub use crate::deprecated::bindings::files::*;

use super::{Thrown, give};
use crate::network::{Layout, Positions, SensorRows};
use crate::readings::Terrain;
use crate::readings::table::{self, Options};
use js_sys::{Float32Array, Float64Array, Uint32Array};
use serde::{Deserialize, Serialize};
use serde_wasm_bindgen::preserve;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// Heights, row by row from the north-west.
#[derive(Serialize, Deserialize, Tsify)]
pub struct Grid {
    columns: usize,
    #[serde(with = "preserve")]
    heights: Float32Array,
    /// How many heights were missing from the file.
    voids: usize,
}

impl Grid {
    pub(super) fn terrain(&self) -> crate::Result<Terrain> {
        let (heights, columns) = (self.heights.to_vec(), self.columns.max(1));
        Terrain::from_fn(columns, heights.len() / columns, |column, row| heights[row * columns + column])
    }
}

fn grid(terrain: Terrain) -> Thrown<Ts<Grid>> {
    give(Grid { columns: terrain.columns(), heights: terrain.heights().into(), voids: terrain.voids() })
}

/// The generated basin.
#[wasm_bindgen]
pub fn basin() -> Thrown<Ts<Grid>> {
    grid(Terrain::basin()?)
}

/// The built-in real terrain.
#[wasm_bindgen]
pub fn jacksboro() -> Thrown<Ts<Grid>> {
    grid(Terrain::jacksboro()?)
}

/// Reads an SRTM tile.
#[wasm_bindgen(js_name = readHgt)]
pub fn read_hgt(bytes: &[u8]) -> Thrown<Ts<Grid>> {
    grid(Terrain::from_hgt(bytes)?)
}

/// Whether a file that starts with these bytes is an ESRI ASCII grid.
#[wasm_bindgen(js_name = isAsciiGrid)]
pub fn is_ascii_grid(start: &[u8]) -> bool {
    Terrain::is_ascii_grid(start)
}

/// Reads an ESRI ASCII grid.
#[wasm_bindgen(js_name = readAsciiGrid)]
pub fn read_ascii_grid(bytes: &[u8]) -> Thrown<Ts<Grid>> {
    grid(Terrain::from_ascii_grid(bytes)?)
}

/// Shaded terrain, as RGBA pixels.
#[wasm_bindgen]
pub fn relief(grid: Ts<Grid>) -> Thrown<Vec<u8>> {
    Ok(grid.to_rust()?.terrain()?.relief())
}

/// The size in bytes of the largest file that is read.
#[wasm_bindgen(js_name = maxFileBytes)]
pub fn max_file_bytes() -> usize {
    crate::readings::MAX_FILE_BYTES
}

/// A column of numbers, with NaN where one is missing.
#[derive(Serialize, Tsify)]
pub struct Column {
    name: String,
    #[serde(with = "preserve")]
    values: Float64Array,
}

/// The numeric columns of a table, and notes on how it was read.
#[derive(Serialize, Tsify)]
pub struct Table {
    columns: Vec<Column>,
    notes: Vec<String>,
}

/// Reads CSV, TSV or spaced text.
#[wasm_bindgen(js_name = readTable)]
pub fn read_table(bytes: &[u8], options: Ts<Options>) -> Thrown<Ts<Table>> {
    let table::Table { columns, notes } = table::read_table(bytes, options.to_rust()?)?;
    let column = |table::Column { name, values }| Column { name, values: values[..].into() };
    give(Table { columns: columns.into_iter().map(column).collect(), notes })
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

    pub(super) fn layout(&self) -> Thrown<Layout> {
        let (points, size) = (self.points.to_vec().as_chunks().0.to_vec(), <[f32; 2]>::from(self.size));
        let inside = |point: &[f32; 2]| point.iter().zip(size).all(|(x, side)| (0.0..=side).contains(x));
        if !size.iter().all(|side| (1e-12..=1e13).contains(side)) || !points.iter().all(inside) {
            return Err(JsError::new("Every position must lie on the field, and the field must have a size."));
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
}

/// Makes sensors of columns.
#[wasm_bindgen(js_name = sensorRows)]
pub fn sensor_rows(
    readings: Option<Vec<f64>>,
    east: Option<Vec<f64>>,
    north: Option<Vec<f64>>,
    degrees: bool,
) -> Thrown<Ts<ImportedRows>> {
    let positions = east.as_deref().zip(north.as_deref()).map(|(east, north)| Positions { east, north, degrees });
    let SensorRows { rows, placed, unread, unplaced } = SensorRows::new(readings.as_deref(), positions)?;
    let (sites, range) = placed.map(|(layout, range)| (Sites::of(&layout), range)).unzip();
    give(ImportedRows { rows: rows[..].into(), sites, range, unread, unplaced })
}
