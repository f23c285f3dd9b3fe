//! The rivals that are as old as the paper: Greenwald and Khanna's summary, a sample, and a histogram.

use super::packing::{gaps, packed_bytes};
use super::pieces::{Piece, fullest, stacked};
use super::{Sketch, Widths};
use crate::digest::target_rank;
use crate::random::{Purpose, Random};

/// A reading, and the least and the greatest rank that it may have.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct Bounded {
    pub value: u64,
    pub least: u32,
    pub most: u32,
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
        let placed = |entry: &Bounded, among: &[Bounded], before: usize| Bounded {
            value: entry.value,
            least: entry.least + before.checked_sub(1).map_or(0, |at| among[at].least),
            most: entry.most + among.get(before).map_or(among.last().map_or(0, |last| last.most), |next| next.most - 1),
        };
        let own = &self.entries;
        let ours = own.iter().map(|entry| placed(entry, other, other.partition_point(|x| x.value < entry.value)));
        let theirs = other.iter().map(|entry| placed(entry, own, own.partition_point(|x| x.value <= entry.value)));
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
            let (span, gaps) = (u64::from(self.n()) - 1, self.size as u64 - 1);
            let mut kept: Vec<_> = (0..=gaps).filter_map(|at| self.nearest((1 + at * span / gaps) as u32)).collect();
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

    fn sizes(&mut self, Widths { value, count }: Widths) -> [usize; 2] {
        [self.entries.len() * (value + 2 * count); 2]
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
}

impl Sketch for Sample {
    /// Each draw comes from a child with a chance in proportion to its readings that are not yet drawn.
    fn gather(&mut self, inbox: &mut [Self], reading: u64, index: usize) {
        let mut random = Random::new(self.seed.rotate_left(24) ^ index as u64, Purpose::Samples);
        self.n = 1 + inbox.iter().map(|child| child.n).sum::<u64>();
        for left in (1..=self.n).rev().take(self.size) {
            let mut ticket = random.below(left);
            let holder = inbox.iter_mut().find(|child| ticket.checked_sub(child.n).map(|rest| ticket = rest).is_none());
            self.values.push(holder.map_or(reading, |child| {
                child.n -= 1;
                child.values.pop().unwrap_or(reading)
            }));
        }
    }

    fn sizes(&mut self, Widths { value, count }: Widths) -> [usize; 2] {
        [self.values.len() * value + count; 2]
    }

    fn quantile(&mut self, q: f64) -> f64 {
        crate::Exact::of_values(&self.values).quantile(q)
    }

    fn lists(&mut self) -> Vec<Vec<u64>> {
        vec![gaps(self.pieces().iter().map(|piece| piece.to)), vec![self.n]]
    }

    fn pieces(&mut self) -> Vec<Piece> {
        let (sorted, weight) = (crate::Exact::of_values(&self.values), self.n as f64 / self.values.len() as f64);
        stacked(sorted.sorted().iter().map(|&value| (value as u64, value as u64, weight)).collect())
    }

    /// By the Dvoretzky–Kiefer–Wolfowitz inequality.
    fn probable_error(&self) -> Option<f64> {
        Some((libm::log(2.0 / 0.01) / (2.0 * self.values.len() as f64)).sqrt().min(1.0))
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
    fn sizes(&mut self, Widths { count, .. }: Widths) -> [usize; 2] {
        let occupied = self.counts.iter().filter(|&&count| count > 0).count();
        [(self.counts.len() * count).min(occupied * (count + if self.counts.len() > 256 { 2 } else { 1 })); 2]
    }

    fn quantile(&mut self, q: f64) -> f64 {
        let mut left = q * f64::from(self.counts.iter().sum::<u32>());
        let mut bins = 0.0;
        for &count in &self.counts {
            if left <= count.into() && count > 0 {
                bins += left / f64::from(count);
                break;
            }
            (left, bins) = (left - f64::from(count), bins + 1.0);
        }
        (bins * self.sigma as f64 / self.counts.len() as f64).ceil()
    }

    /// All counts, or the occupied bins with their numbers if those are few.
    fn lists(&mut self) -> Vec<Vec<u64>> {
        let all = (0..).zip(self.counts.iter().map(|&count| u64::from(count)));
        let (bins, counts): (Vec<u64>, Vec<u64>) = all.clone().filter(|bin| bin.1 > 0).unzip();
        let both = [vec![all.map(|bin| bin.1).collect()], vec![gaps(bins.into_iter()), counts]];
        both.into_iter().min_by_key(|lists| packed_bytes(lists)).unwrap_or_default()
    }

    fn pieces(&mut self) -> Vec<Piece> {
        let end = |bins: u64| (bins * self.sigma).div_ceil(self.counts.len() as u64);
        stacked((0..).zip(&self.counts).map(|(at, &count)| (end(at) + 1, end(at + 1), count.into())).collect())
    }

    fn doubt(&self, pieces: &[Piece]) -> Option<f64> {
        Some(fullest(pieces))
    }
}
