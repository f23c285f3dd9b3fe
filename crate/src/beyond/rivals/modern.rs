//! t-digest, KLL and DDSketch, from Apache DataSketches.

use super::coding::gaps;
use super::pieces::{Piece, Weighted, fullest, ranked};
use super::sketch::{Lengths, Sketch, Widths};
use crate::{Error, Result};
use datasketches::common::SearchCriteria;
use datasketches::ddsketch::{DdSketch, DdSketchBuilder, StoreKind};
use datasketches::kll::KllSketch;
use datasketches::tdigest::TDigestMut;

/// A serialized t-digest or KLL sketch starts with so many bytes that say what it is.
const PREAMBLE_BYTES: usize = 8;
/// The byte of a serialized KLL sketch that has its number of levels.
const KLL_LEVEL_COUNT_AT: usize = 18;
/// From this byte on, four bytes for each level say where its items start. The extremes and the items follow.
const KLL_LEVEL_STARTS_AT: usize = 20;
/// The bytes that name a bin in a tight DDSketch.
const BIN_INDEX_BYTES: usize = 2;
/// A DDSketch's bin is widened by this share, against rounding.
const EDGE_SLACK: f64 = 1e-12;

fn refused(error: datasketches::error::Error) -> Error {
    Error::Input(error.to_string())
}

pub(super) fn t_digest(k: u32) -> Result<TDigestMut> {
    TDigestMut::new(k as u16).map_err(refused)
}

pub(super) fn kll(k: u32) -> Result<KllSketch<i64>> {
    KllSketch::new(k as u16).map_err(refused)
}

/// The default store has 2,048 bins, and past an accuracy of 1 in 128 might merge the lowest.
pub(super) fn dd_sketch(inverse_accuracy: u32) -> Result<DdSketch> {
    let store = if inverse_accuracy > 128 { StoreKind::Sparse } else { StoreKind::default() };
    DdSketchBuilder::new(1.0 / f64::from(inverse_accuracy)).store(store).build().map_err(refused)
}

/// The library shows what a sketch holds only by serializing it. These are the 8-byte words from `start` on.
fn words(bytes: &[u8], start: usize) -> Vec<u64> {
    bytes[start..].as_chunks().0.iter().map(|&word| u64::from_le_bytes(word)).collect()
}

/// The least reading, each centroid's mean and weight, and the greatest reading. Means are rounded to values.
fn centroids(digest: &mut TDigestMut) -> Vec<(u64, u64)> {
    let value = |word| f64::from_bits(word).round() as u64;
    match words(&digest.serialize(), PREAMBLE_BYTES)[..] {
        [_sizes, least, greatest, ref pairs @ ..] => {
            let centroids = pairs.as_chunks().0.iter().map(|&[mean, weight]| (value(mean), weight));
            let mut all: Vec<_> =
                [(value(least), 0)].into_iter().chain(centroids).chain([(value(greatest), 0)]).collect();
            all.sort_by_key(|&(mean, _)| mean);
            all
        }
        ref single => single.iter().map(|&word| (value(word), 1)).collect(),
    }
}

/// What a KLL sketch holds.
struct KllItems {
    /// The least and the greatest reading. A sketch of one reading does not store them.
    extremes: Vec<u64>,
    /// The items of each level in ascending order. An item of level l stands for 2^l readings.
    levels: Vec<Vec<u64>>,
}

impl KllItems {
    fn of(sketch: &KllSketch<i64>) -> Self {
        let bytes = sketch.serialize();
        if sketch.total_weight() == 1 {
            return Self { extremes: Vec::new(), levels: vec![words(&bytes, PREAMBLE_BYTES)] };
        }
        let items_at = KLL_LEVEL_STARTS_AT + 4 * usize::from(bytes[KLL_LEVEL_COUNT_AT]);
        let starts = bytes[KLL_LEVEL_STARTS_AT..items_at].as_chunks().0;
        let starts: Vec<usize> = starts.iter().map(|&start| u32::from_le_bytes(start) as usize).collect();
        let mut extremes = words(&bytes, items_at);
        let mut items = extremes.split_off(2);
        let mut levels: Vec<_> = starts.iter().rev().map(|start| items.split_off(start - starts[0])).collect();
        levels.reverse();
        // The library sorts all levels but the lowest.
        levels[0].sort_unstable();
        Self { extremes, levels }
    }
}

impl Sketch for TDigestMut {
    fn gather(&mut self, inbox: &mut [Self], reading: u64, _: usize) {
        self.update(reading as f64);
        inbox.iter().for_each(|child| self.merge(child));
    }

    /// Tight: a mean and a weight for each centroid, and the two extremes. Serializing compresses first.
    fn lengths(&mut self, Widths { value, count }: Widths) -> Lengths {
        Lengths { own: self.serialize().len(), tight: self.num_retained() * (value + count) + 2 * value }
    }

    fn quantile(&mut self, q: f64) -> f64 {
        TDigestMut::quantile(self, q).ok().flatten().unwrap_or(f64::NAN)
    }

    fn lists(&mut self) -> Vec<Vec<u64>> {
        let (means, weights): (Vec<u64>, Vec<u64>) = centroids(self).into_iter().unzip();
        vec![gaps(means.into_iter()), weights]
    }

    fn pieces(&mut self) -> Vec<Piece> {
        ranked(centroids(self).into_iter().map(|(mean, weight)| Weighted::at(mean, weight as f64)))
    }
}

impl Sketch for KllSketch<i64> {
    fn gather(&mut self, inbox: &mut [Self], reading: u64, _: usize) {
        inbox.iter().for_each(|child| self.merge(child));
        self.update(reading as i64);
    }

    /// Tight: the items, the two extremes, and a count for each level that so many readings could fill.
    fn lengths(&mut self, Widths { value, count }: Widths) -> Lengths {
        let levels = self.total_weight().div_ceil(self.k().into()).next_power_of_two().ilog2() as usize + 1;
        Lengths { own: self.serialize().len(), tight: (self.num_retained() + 2) * value + levels * count }
    }

    fn quantile(&mut self, q: f64) -> f64 {
        KllSketch::quantile(self, q, SearchCriteria::Inclusive).ok().flatten().map_or(f64::NAN, |x| x as f64)
    }

    fn lists(&mut self) -> Vec<Vec<u64>> {
        let KllItems { extremes, levels } = KllItems::of(self);
        std::iter::once(extremes).chain(levels).map(|items| gaps(items.into_iter())).collect()
    }

    fn pieces(&mut self) -> Vec<Piece> {
        let KllItems { extremes, levels } = KllItems::of(self);
        let mut items = Vec::new();
        for (level, values) in levels.iter().enumerate() {
            items.extend(values.iter().map(|&value| Weighted::at(value, (1_u64 << level) as f64)));
        }
        items.sort_by_key(|item| item.from);
        let extreme = |value: Option<&u64>| value.map(|&value| Weighted::at(value, 0.0));
        ranked(extreme(extremes.first()).into_iter().chain(items).chain(extreme(extremes.last())))
    }

    fn probable_error(&self) -> Option<f64> {
        Some(self.normalized_pmf_error())
    }
}

fn extremes(sketch: &DdSketch) -> [u64; 2] {
    [sketch.min_value(), sketch.max_value()].map(|value| value.unwrap_or(0.0) as u64)
}

impl Sketch for DdSketch {
    fn gather(&mut self, inbox: &mut [Self], reading: u64, _: usize) {
        for child in inbox {
            self.merge(child).expect("all sketches of a run have the same accuracy");
        }
        self.update(reading as f64);
    }

    /// Tight: an index and a count for each occupied bin and the two extremes, unless its own form is shorter.
    fn lengths(&mut self, Widths { value, count }: Widths) -> Lengths {
        let own = self.serialize().len();
        Lengths { own, tight: own.min(self.num_retained() * (BIN_INDEX_BYTES + count) + 2 * value) }
    }

    fn quantile(&mut self, q: f64) -> f64 {
        DdSketch::quantile(self, q).ok().flatten().unwrap_or(f64::NAN)
    }

    fn lists(&mut self) -> Vec<Vec<u64>> {
        let accuracy = self.relative_accuracy();
        let step = libm::log((1.0 + accuracy) / (1.0 - accuracy));
        let indexes = self.iter().map(|(middle, _)| (libm::log(middle / (1.0 - accuracy)) / step).round() as u64);
        vec![gaps(indexes), self.iter().map(|(_, count)| count - 1).collect(), extremes(self).into()]
    }

    /// A bin's edges may fall on a value, to within rounding, so both its neighbours get that one.
    fn pieces(&mut self) -> Vec<Piece> {
        let (accuracy, [least, greatest]) = (self.relative_accuracy(), extremes(self));
        let bin = |(middle, count): (f64, u64)| {
            let from = middle / (1.0 + accuracy) * (1.0 - EDGE_SLACK);
            let to = middle / (1.0 - accuracy) * (1.0 + EDGE_SLACK);
            Weighted { from: (from.ceil() as u64).max(least), to: (to as u64).min(greatest), weight: count as f64 }
        };
        ranked(self.iter().map(bin))
    }

    fn has_bins(&self) -> bool {
        true
    }

    fn doubt(&self, pieces: &[Piece]) -> Option<f64> {
        Some(fullest(pieces))
    }
}
