//! The built-in tile. The compiler stores each height as its difference from what its neighbours predict, which
//! gzips to two thirds of the size.

const TILE: &[u8] = include_bytes!("../../data/jacksboro.hgt");
const HEIGHTS: usize = TILE.len() / 2;
const SIDE: usize = HEIGHTS.isqrt();

const fn height(tile: &[u8], at: usize) -> i16 {
    i16::from_be_bytes([tile[2 * at], tile[2 * at + 1]])
}

/// The height at `at`, if the ground were a plane through its neighbours to the west and the north.
const fn predicted(tile: &[u8], at: usize) -> i16 {
    if at <= SIDE { 0 } else { height(tile, at - 1) + height(tile, at - SIDE) - height(tile, at - SIDE - 1) }
}

/// The differences' low bytes, and then their high ones. The offset keeps nearly all of those at 0.
static DIFFERENCES: [[u8; HEIGHTS]; 2] = {
    let (mut bytes, mut at) = ([[0; HEIGHTS]; 2], 0);
    while at < HEIGHTS {
        [bytes[0][at], bytes[1][at]] = (height(TILE, at) - predicted(TILE, at) + OFFSET).to_le_bytes();
        at += 1;
    }
    bytes
};
const OFFSET: i16 = 128;

/// The bytes of `data/jacksboro.hgt`.
pub(super) fn tile() -> Vec<u8> {
    let mut tile = Vec::with_capacity(2 * HEIGHTS);
    for (at, (&low, &high)) in DIFFERENCES[0].iter().zip(&DIFFERENCES[1]).enumerate() {
        tile.extend((predicted(&tile, at) + i16::from_le_bytes([low, high]) - OFFSET).to_be_bytes());
    }
    tile
}
