//! What a workbook may cost to read, and the reasons for refusing one.

use crate::Error;
use crate::readings::table::MAX_COLUMNS;
use crate::readings::text::MAX_FILE_BYTES;

/// Any workbook may span this many cells, however few it stores.
const FREE_CELLS: u64 = 2_000_000;
/// Beyond that, it may span this many for each cell that it stores.
const CELLS_PER_STORED: u64 = 4;

/// calamine holds an .ods or .xls sheet as a full rectangle, empty cells included. This is the most cells that all
/// those rectangles may have, in a file that stores `stored` cells.
pub(super) fn most_spanned_cells(stored: u64) -> u64 {
    FREE_CELLS + CELLS_PER_STORED * stored
}

pub(super) fn too_sparse(spanned: u64, most: u64) -> Error {
    Error::Input(format!(
        "The sheets of this workbook span {spanned} cells, most of them empty or repeated, and the limit for this \
         file is {most}. Delete any cell that lies far from the data, or save the sheet as .xlsx or CSV."
    ))
}

pub(super) fn too_large() -> Error {
    Error::Input(format!(
        "This sheet passes the limit of {MAX_COLUMNS} columns or {MAX_FILE_BYTES} bytes. Open a part of it."
    ))
}

pub(super) fn has_password() -> Error {
    Error::Input("This workbook has a password. Save it without one, or as CSV.".into())
}
