//! The rivals that are as old as the paper: Greenwald and Khanna's summary, a sample, and a histogram.

use super::coding::{compact_bytes, gaps};
use super::pieces::{Piece, Weighted, fullest, ranked};
use super::sketch::{Lengths, Sketch, Widths};
use crate::Exact;
use crate::digest::target_rank;
use crate::random::{Purpose, Random};

/// How often a sample may miss its probable bound.
const FAILURE_CHANCE: f64 = 0.01;

/// A reading, and the least and the greatest rank that it may have.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct Bounded {
    pub value: u64,
    pub least: u32,
    pub most: u32,
}

impl Bounded {
    /// This reading once it has joined `others`, of which the first `below` rank lower.
    fn among(self, others: &[Bounded], below: usize) -> Self {
        let surely_below = others[..below].last().map_or(0, |previous| previous.least);
        let maybe_below = match others.get(below) {
            Some(next) => next.most - 1,
            None => others.last().map_or(0, |last| last.most),
        };
        Self { value: self.value, least: self.least + surely_below, most: self.most + maybe_below }
    }
}

/// The mergeable summary of Greenwald and Khanna, "Power-Conserving Computation of Order-Statistics over Sensor
/// Networks" (2004), pruned to a fixed number of entries at every sensor. Rank bounds stay certain, but widen
/// with each pruning.
#[derive(Debug, Clone)]
pub struct GreenwaldKhanna {
    size: usize,
    /// By ascending value. The least and the greatest reading are always there.
    pub entries: Vec<Bounded>,
}

impl GreenwaldKhanna {
    /// An empty summary that keeps `size` entries, and at least two.
    pub fn new(size: usize) -> Self {
        Self { size: size.max(2), entries: Vec::new() }
    }

    fn n(&self) -> u32 {
        self.entries.last().map_or(0, |last| last.most)
    }

    /// Adds other readings. Of equal ones, those that were here first rank lower.
    pub fn combine(&mut self, other: &[Bounded]) {
        let own = &self.entries;
        let ours = own.iter().map(|entry| entry.among(other, other.partition_point(|x| x.value < entry.value)));
        let theirs = other.iter().map(|entry| entry.among(own, own.partition_point(|x| x.value <= entry.value)));
        let mut entries: Vec<Bounded> = ours.chain(theirs).collect();
        entries.sort_by_key(|entry| (entry.value, entry.least));
        self.entries = entries;
    }

    fn nearest(&self, rank: u32) -> Option<Bounded> {
        self.entries.iter().copied().min_by_key(|entry| rank.abs_diff(entry.least).max(rank.abs_diff(entry.most)))
    }

    /// Keeps the entries nearest to evenly spaced ranks.
    pub fn prune(&mut self) {
        if self.entries.len() > self.size {
            let span = u64::from(self.n()) - 1;
            let steps = self.size as u64 - 1;
            let mut kept: Vec<_> = (0..=steps).filter_map(|at| self.nearest((1 + at * span / steps) as u32)).collect();
            kept.dedup();
            self.entries = kept;
        }
    }
}

impl Sketch for GreenwaldKhanna {
    fn gather(&mut self, inbox: &mut [Self], value: u64, _: usize) {
        inbox.iter().for_each(|child| self.combine(&child.entries));
        self.combine(&[Bounded { value, least: 1, most: 1 }]);
        self.prune();
    }

    fn lengths(&mut self, Widths { value, count }: Widths) -> Lengths {
        Lengths::both(self.entries.len() * (value + 2 * count))
    }

    fn quantile(&mut self, q: f64) -> f64 {
        self.nearest(target_rank(q, self.n())).map_or(f64::NAN, |entry| entry.value as f64)
    }

    fn lists(&mut self) -> Vec<Vec<u64>> {
        let entries = || self.entries.iter();
        let slack = entries().map(|entry| u64::from(entry.most - entry.least)).collect();
        vec![gaps(entries().map(|entry| entry.value)), gaps(entries().map(|entry| entry.least.into())), slack]
    }

    fn pieces(&mut self) -> Vec<Piece> {
        let piece = |&Bounded { value, least, most }: &Bounded| Piece {
            from: value,
            to: value,
            start: (least - 1).into(),
            end: most.into(),
        };
        self.entries.iter().map(piece).collect()
    }

    /// A cut between two entries leaves in doubt all ranks from the least of the one to the greatest of the other.
    fn doubt(&self, pieces: &[Piece]) -> Option<f64> {
        let apart = pieces.windows(2).filter(|pair| pair[0].to < pair[1].from);
        Some(apart.fold(0.0, |most, pair| most.max(pair[1].end - pair[0].start - 1.0)))
    }
}

/// A uniform sample without replacement, in random order, and the number of readings that it stands for.
#[derive(Clone)]
pub(super) struct Sample {
    size: usize,
    seed: u64,
    n: u64,
    values: Vec<u64>,
}

impl Sample {
    pub fn new(size: usize, seed: u64) -> Self {
        Self { size, seed, n: 0, values: Vec::new() }
    }

    /// Takes a value from the child that holds `ticket`, when each has one ticket for every reading not yet drawn.
    /// The one ticket after theirs is for the sensor's own reading, and gives nothing here.
    fn draw(children: &mut [Self], mut ticket: u64) -> Option<u64> {
        for child in children {
            if ticket < child.n {
                child.n -= 1;
                return child.values.pop();
            }
            ticket -= child.n;
        }
        None
    }
}

impl Sketch for Sample {
    /// Each draw comes from a child with a chance in proportion to its readings that are not yet drawn.
    fn gather(&mut self, inbox: &mut [Self], reading: u64, index: usize) {
        // Each sensor has a seed of its own.
        let mut random = Random::new(self.seed.rotate_left(24) ^ index as u64, Purpose::Samples);
        self.n = 1 + inbox.iter().map(|child| child.n).sum::<u64>();
        for undrawn in (1..=self.n).rev().take(self.size) {
            self.values.push(Self::draw(inbox, random.below(undrawn)).unwrap_or(reading));
        }
    }

    fn lengths(&mut self, Widths { value, count }: Widths) -> Lengths {
        Lengths::both(self.values.len() * value + count)
    }

    fn quantile(&mut self, q: f64) -> f64 {
        Exact::of_values(&self.values).quantile(q)
    }

    fn lists(&mut self) -> Vec<Vec<u64>> {
        vec![gaps(self.pieces().iter().map(|piece| piece.to)), vec![self.n]]
    }

    fn pieces(&mut self) -> Vec<Piece> {
        let weight = self.n as f64 / self.values.len() as f64;
        let mut sorted = self.values.clone();
        sorted.sort_unstable();
        ranked(sorted.into_iter().map(|value| Weighted::at(value, weight)))
    }

    /// By the Dvoretzky–Kiefer–Wolfowitz inequality.
    fn probable_error(&self) -> Option<f64> {
        Some((libm::log(2.0 / FAILURE_CHANCE) / (2.0 * self.values.len() as f64)).sqrt().min(1.0))
    }
}

/// Counts in bins of equal width, which answers by spreading each count over its bin.
#[derive(Clone)]
pub(super) struct Histogram {
    sigma: u64,
    counts: Vec<u32>,
}

impl Histogram {
    pub fn new(bins: usize, sigma: u64) -> Self {
        Self { sigma, counts: vec![0; sigma.min(bins as u64) as usize] }
    }
}

impl Sketch for Histogram {
    fn gather(&mut self, inbox: &mut [Self], reading: u64, _: usize) {
        let bin = (reading - 1) * self.counts.len() as u64 / self.sigma;
        self.counts[bin as usize] += 1;
        for child in inbox {
            self.counts.iter_mut().zip(&child.counts).for_each(|(count, more)| *count += more);
        }
    }

    /// All counts, or the occupied bins with their numbers if that is shorter.
    fn lengths(&mut self, Widths { count, .. }: Widths) -> Lengths {
        let occupied = self.counts.iter().filter(|&&count| count > 0).count();
        let bin_number = if self.counts.len() > 256 { 2 } else { 1 };
        Lengths::both((self.counts.len() * count).min(occupied * (bin_number + count)))
    }

    fn quantile(&mut self, q: f64) -> f64 {
        let mut left = q * f64::from(self.counts.iter().sum::<u32>());
        let mut bins = 0.0;
        for &count in &self.counts {
            if left <= count.into() && count > 0 {
                bins += left / f64::from(count);
                break;
            }
            left -= f64::from(count);
            bins += 1.0;
        }
        (bins * self.sigma as f64 / self.counts.len() as f64).ceil()
    }

    /// All counts, or the occupied bins with their numbers if those are few.
    fn lists(&mut self) -> Vec<Vec<u64>> {
        let all: Vec<u64> = self.counts.iter().map(|&count| count.into()).collect();
        let occupied = (0..).zip(all.iter().copied()).filter(|&(_, count)| count > 0);
        let (bins, counts): (Vec<u64>, Vec<u64>) = occupied.unzip();
        let dense = vec![all];
        let sparse = vec![gaps(bins.into_iter()), counts];
        if compact_bytes(&dense) <= compact_bytes(&sparse) { dense } else { sparse }
    }

    fn pieces(&mut self) -> Vec<Piece> {
        let end = |bins: u64| (bins * self.sigma).div_ceil(self.counts.len() as u64);
        let bin = |(at, &count): (u64, &u32)| Weighted { from: end(at) + 1, to: end(at + 1), weight: count.into() };
        ranked((0..).zip(&self.counts).map(bin))
    }

    fn has_bins(&self) -> bool {
        true
    }

    fn doubt(&self, pieces: &[Piece]) -> Option<f64> {
        Some(fullest(pieces))
    }
}
