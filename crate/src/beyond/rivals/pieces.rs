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

/// Ranges of values with their weights, in ascending order, as pieces. A weight of 0 marks an extreme.
pub(super) fn stacked(weighted: Vec<(u64, u64, f64)>) -> Vec<Piece> {
    let mut end = 0.0;
    let piece = |(from, to, weight)| {
        end += weight;
        Piece { from, to, start: end - weight, end }
    };
    weighted.into_iter().map(piece).collect()
}

/// The right end of the piece that holds the rank of the q-quantile, or else of the one that is nearest to it.
pub(super) fn stored(pieces: &[Piece], q: f64, n: u32) -> f64 {
    let rank = f64::from(target_rank(q, n)) - 0.5;
    let distance = |piece: &&Piece| {
        let outside = (piece.start - rank).max(rank - piece.end).max(0.0);
        (outside.to_bits(), (piece.start.midpoint(piece.end) - rank).abs().to_bits())
    };
    pieces.iter().filter(|piece| piece.start < piece.end).min_by_key(distance).map_or(f64::NAN, |piece| piece.to as f64)
}

/// Spreads each range's readings evenly, and draws straight lines between the middle ranks of single values.
pub(super) fn interpolated(pieces: &[Piece], q: f64, n: u32, binned: bool) -> f64 {
    let (rank, mut last) = (f64::from(target_rank(q, n)) - 0.5, None);
    for &Piece { from, to, start, end } in pieces {
        let point = (from as f64, start.midpoint(end));
        for (value, reached) in if binned { [(from as f64 - 0.5, start), (to as f64 + 0.5, end)] } else { [point; 2] } {
            if reached >= rank {
                return last.map_or(value, |(low, below)| low + (value - low) * (rank - below) / (reached - below));
            }
            last = Some((value, reached));
        }
    }
    last.map_or(f64::NAN, |(value, _)| value)
}

/// The most readings that a cut through one of these bins leaves in doubt.
pub(super) fn fullest(bins: &[Piece]) -> f64 {
    bins.iter().filter(|bin| bin.from < bin.to).fold(0.0, |most, bin| most.max(bin.end - bin.start))
}
