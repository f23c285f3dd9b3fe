//! What can be had for a few bytes: COUNT, SUM, AVG, MIN and MAX, and a median that cannot be trusted.

use super::aggregate::sweep;
use super::{Load, Network, Scheme, aggregate};
use crate::Exact;

/// The aggregates that merge without loss.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Totals {
    /// COUNT.
    pub count: u32,
    /// SUM.
    pub sum: f64,
    /// AVG, which follows from those two and is not sent.
    pub average: f64,
    /// MIN.
    pub min: f64,
    /// MAX.
    pub max: f64,
}

/// COUNT, SUM, MIN and MAX take four bytes each.
const TOTALS_BYTES: usize = 16;

/// Adds up the measurements that a function gives by index.
struct TotalsScheme<F>(F);

impl<F: Fn(usize) -> f64> Scheme for TotalsScheme<F> {
    type Summary = Totals;

    fn summarize(&mut self, index: usize, inbox: &mut [Totals]) -> Totals {
        let own = self.0(index);
        inbox.iter().fold(Totals { count: 1, sum: own, average: own, min: own, max: own }, |a, b| {
            let (count, sum) = (a.count + b.count, a.sum + b.sum);
            Totals { count, sum, average: sum / f64::from(count), min: a.min.min(b.min), max: a.max.max(b.max) }
        })
    }

    fn bytes(&self, _: &Totals) -> usize {
        TOTALS_BYTES
    }
}

/// Each sensor sends the median of its own reading and what its children sent.
pub struct MedianOfMedians<'a>(pub &'a Network);

impl Scheme for MedianOfMedians<'_> {
    type Summary = u64;

    fn summarize(&mut self, index: usize, inbox: &mut [u64]) -> u64 {
        let mut values = [inbox, &[self.0.readings[index]][..]].concat();
        values.sort_unstable();
        values[inbox.len() / 2]
    }

    fn bytes(&self, _: &u64) -> usize {
        self.0.reading_bytes()
    }
}

/// The simple aggregates of one network, in the user's units.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Averages {
    /// What reaches the base station.
    pub reported: Totals,
    /// What would reach it if no sensor were faulty.
    pub sound: Totals,
    /// The true median if no sensor were faulty.
    pub sound_median: f64,
    /// How many of the reached sensors are faulty.
    pub faulty: u32,
    /// What a faulty sensor reports.
    pub wild: f64,
    /// The cost of aggregating the totals.
    pub load: Load,
    /// The cost of forwarding every reading as it is.
    pub forwarding: Load,
}

impl Network {
    /// The bytes of one bare reading.
    pub fn reading_bytes(&self) -> usize {
        self.values.height().div_ceil(8) as usize
    }

    /// By index, the outcome of [`MedianOfMedians`] at each sensor, in the user's units.
    pub fn medians(&self) -> Vec<f64> {
        let mut medians = vec![0.0; self.tree.reached()];
        sweep(&self.tree, |index, inbox| {
            let median = MedianOfMedians(self).summarize(index, inbox);
            medians[index] = self.scale.measurement_of(median as f64);
            median
        });
        medians
    }

    /// By index, the totals that each sensor sends, if none is faulty.
    pub fn totals(&self) -> Vec<Totals> {
        let mut scheme = TotalsScheme(|index: usize| self.measured[index]);
        let mut sent = Vec::new();
        sweep(&self.tree, |index, inbox| {
            let totals = scheme.summarize(index, inbox);
            sent.push((index, totals));
            totals
        });
        sent.sort_by_key(|&(index, _)| index);
        sent.into_iter().map(|(_, totals)| totals).collect()
    }

    /// Aggregates the totals on the routing tree.
    pub fn averages(&self) -> Averages {
        let wild = self.scale.wild();
        let report = |index: usize| if self.faulty[index] { wild } else { self.measured[index] };
        let reported = aggregate(&self.tree, &mut TotalsScheme(report));
        let forwarded = self.tree.subtree_sizes().into_iter().skip(1).map(|size| size * self.reading_bytes() as u32);
        Averages {
            reported: reported.summary,
            sound: aggregate(&self.tree, &mut TotalsScheme(|index| self.measured[index])).summary,
            sound_median: Exact::new(self.measured.iter().copied()).quantile(0.5),
            faulty: self.faulty.iter().filter(|&&faulty| faulty).count() as u32,
            wild,
            load: Load::of(&reported.bytes),
            forwarding: Load::of(&forwarded.collect::<Vec<_>>()),
        }
    }
}
