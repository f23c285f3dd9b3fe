//! t-digest, KLL and DDSketch, from Apache DataSketches.

use super::packing::gaps;
use super::pieces::{Piece, fullest, stacked};
use super::{Sketch, Widths};
use crate::{Error, Result};
use datasketches::common::SearchCriteria;
use datasketches::ddsketch::{DdSketch, DdSketchBuilder, StoreKind};
use datasketches::kll::KllSketch;
use datasketches::tdigest::TDigestMut;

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
    match words(&digest.serialize(), 8)[..] {
        [_, least, greatest, ref pairs @ ..] => {
            let centroids = pairs.as_chunks().0.iter().map(|&[mean, weight]| (value(mean), weight));
            let mut all: Vec<_> =
                [(value(least), 0)].into_iter().chain(centroids).chain([(value(greatest), 0)]).collect();
            all.sort_by_key(|&(mean, _)| mean);
            all
        }
        ref single => single.iter().map(|&word| (value(word), 1)).collect(),
    }
}

/// The two extremes, and then the items of each level in ascending order. An item of level l stands for 2^l readings.
fn levels(sketch: &KllSketch<i64>) -> Vec<Vec<u64>> {
    let bytes = sketch.serialize();
    if sketch.total_weight() == 1 {
        return vec![Vec::new(), words(&bytes, 8)];
    }
    let count = usize::from(bytes[18]);
    let start =
        |level: usize| bytes[20..].as_chunks().0.get(level).map_or(0, |&word| u32::from_le_bytes(word) as usize);
    let mut items = words(&bytes, 20 + 4 * count);
    let mut levels: Vec<_> = (0..count).rev().map(|level| items.split_off(2 + start(level) - start(0))).collect();
    levels.push(items);
    levels.reverse();
    levels[1].sort_unstable();
    levels
}

impl Sketch for TDigestMut {
    fn gather(&mut self, inbox: &mut [Self], reading: u64, _: usize) {
        self.update(reading as f64);
        inbox.iter().for_each(|child| self.merge(child));
    }

    /// Tight: a mean and a weight for each centroid, and the two extremes. Serializing compresses first.
    fn sizes(&mut self, Widths { value, count }: Widths) -> [usize; 2] {
        [self.serialize().len(), self.num_retained() * (value + count) + 2 * value]
    }

    fn quantile(&mut self, q: f64) -> f64 {
        TDigestMut::quantile(self, q).ok().flatten().unwrap_or(f64::NAN)
    }

    fn lists(&mut self) -> Vec<Vec<u64>> {
        let (means, weights): (Vec<u64>, Vec<u64>) = centroids(self).into_iter().unzip();
        vec![gaps(means.into_iter()), weights]
    }

    fn pieces(&mut self) -> Vec<Piece> {
        stacked(centroids(self).into_iter().map(|(mean, weight)| (mean, mean, weight as f64)).collect())
    }
}

impl Sketch for KllSketch<i64> {
    fn gather(&mut self, inbox: &mut [Self], reading: u64, _: usize) {
        inbox.iter().for_each(|child| self.merge(child));
        self.update(reading as i64);
    }

    /// Tight: the items, the two extremes, and a count for each level that so many readings could fill.
    fn sizes(&mut self, Widths { value, count }: Widths) -> [usize; 2] {
        let levels = self.total_weight().div_ceil(self.k().into()).next_power_of_two().ilog2() as usize + 1;
        [self.serialize().len(), (self.num_retained() + 2) * value + levels * count]
    }

    fn quantile(&mut self, q: f64) -> f64 {
        KllSketch::quantile(self, q, SearchCriteria::Inclusive).ok().flatten().map_or(f64::NAN, |x| x as f64)
    }

    fn lists(&mut self) -> Vec<Vec<u64>> {
        levels(self).into_iter().map(|level| gaps(level.into_iter())).collect()
    }

    fn pieces(&mut self) -> Vec<Piece> {
        let (levels, mut items) = (levels(self), Vec::new());
        for (at, level) in levels.iter().enumerate().skip(1) {
            items.extend(level.iter().map(|&item| (item, item, (1_u64 << (at - 1)) as f64)));
        }
        items.sort_by_key(|&(value, ..)| value);
        let extreme = |value: Option<&u64>| value.map(|&value| (value, value, 0.0));
        stacked(extreme(levels[0].first()).into_iter().chain(items).chain(extreme(levels[0].last())).collect())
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
    fn sizes(&mut self, Widths { value, count }: Widths) -> [usize; 2] {
        let own = self.serialize().len();
        [own, own.min(self.num_retained() * (2 + count) + 2 * value)]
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
            let (from, to) = (middle / (1.0 + accuracy) * (1.0 - 1e-12), middle / (1.0 - accuracy) * (1.0 + 1e-12));
            ((from.ceil() as u64).max(least), (to as u64).min(greatest), count as f64)
        };
        stacked(self.iter().map(bin).collect())
    }

    fn doubt(&self, pieces: &[Piece]) -> Option<f64> {
        Some(fullest(pieces))
    }
}
