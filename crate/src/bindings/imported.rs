//! What the readers make of a file. Both WebAssembly modules know these types.

use crate::network::SensorRows;
use crate::readings::Terrain;
use crate::readings::table::Likeness;
use js_sys::{Float32Array, Float64Array, Uint8Array};
use serde::{Deserialize, Serialize};
use serde_wasm_bindgen::preserve;
use tsify::Tsify;

/// Heights, row by row from the north-west.
#[derive(Serialize, Deserialize, Tsify)]
pub struct Grid {
    pub(super) columns: usize,
    #[serde(with = "preserve")]
    pub(super) heights: Float32Array,
    /// How many heights were missing from the file.
    voids: usize,
}

impl Grid {
    pub(super) fn of(terrain: &Terrain) -> Self {
        Self { columns: terrain.columns(), heights: terrain.heights().into(), voids: terrain.voids() }
    }
}

/// A file with its archives taken off.
#[derive(Serialize, Tsify)]
pub struct UnpackedFile {
    #[serde(with = "preserve")]
    pub(super) bytes: Uint8Array,
    /// Its name in a zip.
    pub(super) name: Option<String>,
    /// The files that could have been taken.
    pub(super) files: Vec<String>,
}

/// A column of numbers, with NaN where one is missing.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Column {
    pub(super) name: String,
    #[serde(with = "preserve")]
    pub(super) values: Float64Array,
    pub(super) unit: Option<String>,
    /// The most frequent of `likelyCodes`.
    pub(super) likely_missing: Option<f64>,
    /// The numbers that look like missing-value codes. They are still among the values.
    pub(super) likely_codes: Vec<f64>,
    /// What it seems to hold, if that is not readings.
    pub(super) looks_like: Option<Likeness>,
}

/// The columns that most likely hold the readings and the positions, by their index.
#[derive(Serialize, Tsify)]
pub struct SuggestedColumns {
    /// There is none where a table holds only positions.
    pub(super) reading: Option<usize>,
    /// x, or the longitude.
    pub(super) x: Option<usize>,
    /// y, or the latitude.
    pub(super) y: Option<usize>,
    /// Whether the positions are degrees.
    pub(super) degrees: bool,
    /// Whether the reading is a clear winner. If it is not, ask the user.
    pub(super) sure: bool,
}

/// The numeric columns of a table, which of them to use, and notes on how it was read.
#[derive(Serialize, Tsify)]
pub struct Table {
    pub(super) columns: Vec<Column>,
    pub(super) suggested: SuggestedColumns,
    /// The index of every column, from the likeliest reading to the least likely.
    pub(super) ranking: Vec<usize>,
    pub(super) notes: Vec<String>,
    /// The note on the numbers that are in no column, if there are any.
    pub(super) unread: Option<String>,
    /// What the options `sheet` and `file` may name.
    pub(super) sheets: Vec<String>,
    pub(super) files: Vec<String>,
}

/// Says so if no radio range connects all sensors.
pub(super) fn connection_warning(rows: &SensorRows) -> Option<String> {
    let (reached, all) = (grouped(rows.partly_connected()?), grouped(rows.rows.len()));
    Some(format!(
        "No radio range within the limit on neighbours connects all sensors: the longest joins {reached} of {all} in \
         its largest group. Those that the base station cannot reach are left out. Scatter the sensors to count them \
         all."
    ))
}

/// A count with commas between its thousands.
fn grouped(count: usize) -> String {
    if count < 1000 { count.to_string() } else { format!("{},{:03}", grouped(count / 1000), count % 1000) }
}
