//! The user's files: terrain and tables.

pub use crate::deprecated::bindings::files::*;

use super::{Thrown, to_js};
use crate::network::{Layout, Positions, SensorRows};
use crate::readings::Terrain;
use crate::readings::scale::extent;
use crate::readings::table::{DataColumn, DataTable, ReadOptions, Suggestion, read_data};
use js_sys::{Float32Array, Float64Array, Uint8Array, Uint32Array};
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
    to_js(Grid { columns: terrain.columns(), heights: terrain.heights().into(), voids: terrain.voids() })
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

/// A file with its archives taken off.
#[derive(Serialize, Tsify)]
pub struct UnpackedFile {
    #[serde(with = "preserve")]
    bytes: Uint8Array,
    /// Its name in a zip.
    name: Option<String>,
    /// The files that could have been taken.
    files: Vec<String>,
}

/// Takes a .gz or .zip off a file.
#[wasm_bindgen]
pub fn unpack(bytes: &[u8], file: Option<String>) -> Thrown<Ts<UnpackedFile>> {
    let found = crate::readings::unpack(bytes, file.as_deref())?;
    to_js(UnpackedFile { bytes: found.bytes[..].into(), name: found.name, files: found.files })
}

/// A column of numbers, with NaN where one is missing.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Column {
    name: String,
    #[serde(with = "preserve")]
    values: Float64Array,
    unit: Option<String>,
    /// The most frequent of `likelyCodes`.
    likely_missing: Option<f64>,
    /// The numbers that look like missing-value codes. They are still among the values.
    likely_codes: Vec<f64>,
}

/// The numeric columns of a table, which of them to use, and notes on how it was read.
#[derive(Serialize, Tsify)]
pub struct Table {
    columns: Vec<Column>,
    suggested: Suggestion,
    notes: Vec<String>,
    /// What the options `sheet` and `file` may name.
    sheets: Vec<String>,
    files: Vec<String>,
}

fn far_off(strays: &[usize], Positions { east, north, .. }: Positions) -> Option<String> {
    let (count, &first) = (strays.len(), strays.first()?);
    let place = format!("{}, {}", east[first], north[first]);
    Some(format!("Rows whose position lies far from all the rest get no sensor ({count}, the first at {place})."))
}

fn unconnected(rows: &SensorRows) -> Option<String> {
    let (reached, all) = (rows.partly_connected()?, rows.rows.len());
    Some(format!(
        "No radio range within the limit on neighbours connects all sensors: the longest joins {reached} of {all} to \
         the first. Those that the base station cannot reach are left out. Scatter the sensors to count them all."
    ))
}

/// Reads a table in any format. With `reach`, it also tries whether the suggested positions can be connected.
#[wasm_bindgen(js_name = readTable)]
pub fn read_table(bytes: &[u8], options: Ts<ReadOptions>, reach: bool) -> Thrown<Ts<Table>> {
    let DataTable { columns, suggested, mut notes, sheets, files, .. } = read_data(bytes, &options.to_rust()?)?;
    let values = |at: Option<usize>| at.map(|at| &columns[at].values[..]);
    if let Some((east, north)) = values(suggested.x).zip(values(suggested.y)).filter(|_| reach) {
        let positions = Positions { east, north, degrees: suggested.degrees };
        match SensorRows::roughly(values(suggested.reading), Some(positions)) {
            Ok(rows) => {
                notes.extend(far_off(&rows.strays(values(suggested.reading), positions), positions));
                notes.extend(unconnected(&rows));
            }
            Err(error) => notes.push(format!("The positions cannot be used. {error}")),
        }
    }
    let column = |DataColumn { name, values, unit, likely_missing: codes, .. }| Column {
        name,
        values: values[..].into(),
        unit,
        likely_missing: codes.first().copied(),
        likely_codes: codes,
    };
    to_js(Table { columns: columns.into_iter().map(column).collect(), suggested, notes, sheets, files })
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
    values.retain(|value| !value.is_nan());
    let ((min, max), count) = (extent(values.iter().copied()), values.len());
    let mut counts = vec![0; bins];
    for value in &values {
        let share = if max > min { (value - min) / (max - min) } else { 0.5 };
        counts[((share * bins as f64) as usize).min(bins - 1)] += 1;
    }
    let median = if count > 0 { *values.select_nth_unstable_by((count - 1) / 2, f64::total_cmp).1 } else { f64::NAN };
    to_js(Glance { count, min, max, median, bins: counts })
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
    let positions = east.as_deref().zip(north.as_deref()).map(|(east, north)| Positions { east, north, degrees });
    let found = SensorRows::new(readings.as_deref(), positions)?;
    let warning = unconnected(&found);
    let SensorRows { rows, placed, unread, unplaced } = found;
    let (sites, range) = placed.map(|(layout, range)| (Sites::of(&layout), range)).unzip();
    to_js(ImportedRows { rows: rows[..].into(), sites, range, unread, unplaced, warning })
}
