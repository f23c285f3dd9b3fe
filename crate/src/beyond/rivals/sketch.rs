//! What the harness asks of a rival that is not a scheme of the paper.

use super::pieces::Piece;
use crate::network::Network;

/// The whole bytes that a reading and a count need in one network.
#[derive(Clone, Copy)]
pub(super) struct Widths {
    pub value: usize,
    pub count: usize,
}

impl Widths {
    pub fn of(network: &Network) -> Self {
        let count_bits = network.sensor_count().ilog2() + 1;
        Self { value: network.reading_bytes(), count: count_bits.div_ceil(8) as usize }
    }
}

/// The length of one message, in bytes.
pub(super) struct Lengths {
    /// As the sketch's library writes it.
    pub own: usize,
    /// With values and counts no wider than the network needs.
    pub tight: usize,
}

impl Lengths {
    /// For a sketch that has no library, and so no form but the tight one.
    pub fn both(tight: usize) -> Self {
        Self { own: tight, tight }
    }
}

/// A summary that can be merged. Methods that only read take `&mut self` too, since a t-digest compresses first.
pub(super) trait Sketch {
    /// Adds the children's sketches to this one, which is empty, and the reading of the sensor at `index`.
    fn gather(&mut self, inbox: &mut [Self], reading: u64, index: usize)
    where
        Self: Sized;

    /// How long its message is.
    fn lengths(&mut self, widths: Widths) -> Lengths;

    /// All that the tight message says, as lists of small numbers for the compact coding.
    fn lists(&mut self) -> Vec<Vec<u64>>;

    /// The answer that it gives by its own method.
    fn quantile(&mut self, q: f64) -> f64;

    /// What it knows of the ranks, in ascending order of value.
    fn pieces(&mut self) -> Vec<Piece>;

    /// Whether its pieces are bins, and not single values.
    fn has_bins(&self) -> bool {
        false
    }

    /// The most readings that a cut through its `pieces` leaves in doubt, if it can tell.
    fn doubt(&self, _pieces: &[Piece]) -> Option<f64> {
        None
    }

    /// The rank error that it keeps to 99 times in 100, if it is random.
    fn probable_error(&self) -> Option<f64> {
        None
    }
}
