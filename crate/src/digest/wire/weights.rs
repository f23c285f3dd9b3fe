//! The weights that the compact and the packed format start every message with. They are part of the formats:
//! changing one makes stored messages unreadable. `docs/wire.md` says how they were counted, and
//! `npm run weights` counts them again.

/// Rows: five degrees of nearness to the last branch's end, each under an empty, a light and a full parent; then
/// one for a digest of leaves alone. Columns: the eight shapes.
pub(super) const SHAPES: [[u16; 8]; 16] = [
    [1, 13, 1, 6, 1, 1, 5, 94],
    [1, 3, 1, 2, 1, 1, 1, 113],
    [1, 4, 1, 2, 1, 1, 42, 70],
    [1, 2, 1, 1, 1, 1, 2, 115],
    [1, 2, 1, 1, 1, 1, 1, 116],
    [1, 3, 1, 3, 1, 1, 44, 69],
    [1, 57, 1, 1, 1, 1, 8, 54],
    [1, 27, 1, 1, 1, 1, 4, 88],
    [1, 22, 1, 2, 1, 1, 67, 27],
    [1, 109, 1, 1, 1, 1, 1, 10],
    [1, 107, 1, 1, 1, 1, 1, 13],
    [1, 90, 1, 1, 1, 1, 19, 11],
    [1, 114, 1, 1, 1, 2, 2, 2],
    [1, 115, 1, 1, 1, 1, 1, 4],
    [1, 93, 1, 1, 1, 3, 17, 6],
    [40, 1, 12, 1, 12, 1, 30, 1],
];

/// Rows: buckets with others below them and then buckets without, each under an empty, a light and a full
/// parent. Columns: the ceiling itself, and the eight classes below it.
pub(super) const COUNTS: [[u16; 9]; 6] = [
    [5, 26, 21, 17, 26, 29, 24, 10, 2],
    [3, 14, 10, 11, 26, 43, 35, 15, 4],
    [5, 25, 25, 21, 19, 16, 17, 16, 17],
    [4, 23, 33, 42, 39, 16, 3, 1, 1],
    [3, 17, 22, 24, 32, 34, 22, 5, 1],
    [6, 33, 28, 18, 13, 12, 18, 21, 10],
];

/// Rows: the cases of `ShapeRow` in `packed.rs`. Columns: the eight shapes.
pub(super) const PACKED_SHAPES: [[u16; 8]; 8] = [
    [120, 2, 1, 1, 1, 1, 1, 1],
    [12, 4, 24, 1, 24, 1, 60, 1],
    [1, 37, 1, 1, 1, 1, 159, 44],
    [3, 236, 1, 1, 1, 1, 1, 1],
    [1, 122, 1, 1, 1, 1, 18, 99],
    [1, 1, 1, 1, 1, 1, 10, 229],
    [1, 1, 1, 1, 1, 1, 62, 178],
    [1, 1, 1, 1, 1, 1, 190, 50],
];

/// Rows: a subtree of under twice the lightest fork, and a larger one. Columns: the classes.
pub(super) const OWN_COUNTS: [[u16; 12]; 2] =
    [[6, 8, 10, 11, 20, 16, 24, 16, 9, 1, 1, 1], [44, 30, 20, 12, 10, 3, 1, 1, 1, 1, 1, 1]];

/// Rows: how unevenly the parent divides. Columns: the classes.
pub(super) const GAPS: [[u16; 12]; 4] = [
    [42, 35, 21, 11, 7, 1, 1, 1, 1, 1, 1, 1],
    [30, 30, 24, 14, 12, 3, 3, 1, 1, 1, 2, 1],
    [17, 17, 17, 12, 20, 14, 10, 7, 2, 4, 1, 1],
    [4, 4, 2, 4, 10, 15, 23, 9, 22, 1, 24, 1],
];
