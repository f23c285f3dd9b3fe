//! Reading the user's files. Few visitors do that, so the page has these functions in a module of their own.

use super::convert::{Thrown, from_js, thrown, to_js};
use super::imported::{Column, Grid, SuggestedColumns, Table, UnpackedFile, connection_warning};
use crate::network::{Positions, SensorRows};
use crate::readings::Terrain;
use crate::readings::table::{DataColumn, DataTable, ReadOptions, Suggestion, read_data};
use tsify::Ts;
use wasm_bindgen::prelude::*;

/// Reads an SRTM tile.
#[wasm_bindgen(js_name = readHgt)]
pub fn read_hgt(bytes: &[u8]) -> Thrown<Ts<Grid>> {
    thrown(|| to_js(Grid::of(&Terrain::from_hgt(bytes)?)))
}

/// Whether a file that starts with these bytes is an ESRI ASCII grid.
#[wasm_bindgen(js_name = isAsciiGrid)]
pub fn is_ascii_grid(start: &[u8]) -> bool {
    Terrain::is_ascii_grid(start)
}

/// Reads an ESRI ASCII grid.
#[wasm_bindgen(js_name = readAsciiGrid)]
pub fn read_ascii_grid(bytes: &[u8]) -> Thrown<Ts<Grid>> {
    thrown(|| to_js(Grid::of(&Terrain::from_ascii_grid(bytes)?)))
}

/// Takes a .gz or .zip off a file.
#[wasm_bindgen]
pub fn unpack(bytes: &[u8], file: Option<String>) -> Thrown<Ts<UnpackedFile>> {
    thrown(|| {
        let found = crate::readings::unpack(bytes, file.as_deref())?;
        to_js(UnpackedFile { bytes: found.bytes[..].into(), name: found.name, files: found.files })
    })
}

/// Reads a table in any format. With `reach`, it also tries whether the suggested positions can be connected.
#[wasm_bindgen(js_name = readTable)]
pub fn read_table(bytes: &[u8], options: Ts<ReadOptions>, reach: bool) -> Thrown<Ts<Table>> {
    thrown(|| {
        let DataTable { columns, suggested, sure, ranking, mut notes, unread, sheets, files, .. } =
            read_data(bytes, &from_js(&options)?)?;
        if reach {
            notes.extend(notes_on_positions(&columns, suggested));
        }
        let Suggestion { reading, x, y, degrees } = suggested;
        let suggested = SuggestedColumns { reading, x, y, degrees, sure };
        let columns = columns.into_iter().map(js_column).collect();
        to_js(Table { columns, suggested, ranking, notes, unread: unread.note(), sheets, files })
    })
}

fn js_column(DataColumn { name, values, unit, likely_missing: codes, looks_like, .. }: DataColumn) -> Column {
    Column {
        name,
        values: values[..].into(),
        unit,
        likely_missing: codes.first().copied(),
        likely_codes: codes,
        looks_like,
    }
}

fn notes_on_positions(columns: &[DataColumn], suggested: Suggestion) -> Vec<String> {
    let values = |at: Option<usize>| at.map(|at| &columns[at].values[..]);
    let (Some(east), Some(north)) = (values(suggested.x), values(suggested.y)) else { return Vec::new() };
    let readings = values(suggested.reading);
    let positions = Positions { east, north, degrees: suggested.degrees };
    match SensorRows::roughly(readings, Some(positions)) {
        Ok(rows) => {
            let strays = stray_warning(&rows.strays(readings, positions), positions);
            strays.into_iter().chain(connection_warning(&rows)).collect()
        }
        Err(error) => vec![format!("The positions cannot be used. {error}")],
    }
}

fn stray_warning(strays: &[usize], Positions { east, north, .. }: Positions) -> Option<String> {
    let (count, &first) = (strays.len(), strays.first()?);
    let place = format!("{}, {}", east[first], north[first]);
    Some(format!("Rows whose position lies far from all the rest get no sensor ({count}, the first at {place})."))
}
