//! t-digest, KLL and DDSketch, from Apache DataSketches.

use super::{Sketch, Widths};
use crate::{Error, Result};
use datasketches::common::SearchCriteria;
use datasketches::ddsketch::DdSketch;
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

pub(super) fn dd_sketch(inverse_accuracy: u32) -> Result<DdSketch> {
    DdSketch::new(1.0 / f64::from(inverse_accuracy)).map_err(refused)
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
}
