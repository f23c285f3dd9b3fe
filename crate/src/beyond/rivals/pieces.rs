//! What any summary knows of the ranks, and the two ways to answer from that.

use crate::digest::target_rank;

/// Some readings in `from..=to`, which take up the ranks after `start` and up to `end`, or may do so.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    pub from: u64,
    pub to: u64,
    pub start: f64,
    pub end: f64,
}

/// So many readings in `from..=to`. A weight of 0 marks the least or the greatest reading.
pub(super) struct Weighted {
    pub from: u64,
    pub to: u64,
    pub weight: f64,
}

impl Weighted {
    pub fn at(value: u64, weight: f64) -> Self {
        Self { from: value, to: value, weight }
    }
}

/// Gives ranks to weights that come in ascending order of value.
pub(super) fn ranked(weights: impl IntoIterator<Item = Weighted>) -> Vec<Piece> {
    let mut end = 0.0;
    let piece = |Weighted { from, to, weight }| {
        end += weight;
        Piece { from, to, start: end - weight, end }
    };
    weights.into_iter().map(piece).collect()
}

/// The middle of the rank that the q-quantile takes up.
fn middle_rank(q: f64, n: u32) -> f64 {
    f64::from(target_rank(q, n)) - 0.5
}

/// The right end of the piece that holds the rank of the q-quantile, or else of the one that is nearest to it.
pub(super) fn stored(pieces: &[Piece], q: f64, n: u32) -> f64 {
    let rank = middle_rank(q, n);
    let outside = |piece: &Piece| (piece.start - rank).max(rank - piece.end).max(0.0);
    let off_centre = |piece: &Piece| (piece.start.midpoint(piece.end) - rank).abs();
    let occupied = pieces.iter().filter(|piece| piece.start < piece.end);
    let nearest =
        occupied.min_by(|a, b| outside(a).total_cmp(&outside(b)).then(off_centre(a).total_cmp(&off_centre(b))));
    nearest.map_or(f64::NAN, |piece| piece.to as f64)
}

/// A point of the line that leads from ranks to values.
#[derive(Clone, Copy)]
struct Corner {
    value: f64,
    rank: f64,
}

/// Spreads each bin's readings evenly, or draws straight lines between the middle ranks of single values.
pub(super) fn interpolated(pieces: &[Piece], q: f64, n: u32, are_bins: bool) -> f64 {
    let corners_of = |&Piece { from, to, start, end }: &Piece| {
        if are_bins {
            [Corner { value: from as f64 - 0.5, rank: start }, Corner { value: to as f64 + 0.5, rank: end }]
        } else {
            [Corner { value: from as f64, rank: start.midpoint(end) }; 2]
        }
    };
    let rank = middle_rank(q, n);
    let mut below: Option<Corner> = None;
    for corner in pieces.iter().flat_map(corners_of) {
        if corner.rank >= rank {
            let Some(below) = below else { return corner.value };
            return below.value + (corner.value - below.value) * (rank - below.rank) / (corner.rank - below.rank);
        }
        below = Some(corner);
    }
    below.map_or(f64::NAN, |last| last.value)
}

/// The most readings that a cut through one of these bins leaves in doubt.
pub(super) fn fullest(bins: &[Piece]) -> f64 {
    bins.iter().filter(|bin| bin.from < bin.to).fold(0.0, |most, bin| most.max(bin.end - bin.start))
}
