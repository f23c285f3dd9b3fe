//! The histogram of a digest, as a stack of blocks that shows what each bucket adds to each bin.

use crate::Result;
use crate::digest::ValueTree;
use crate::error::whole;
use crate::readings::Scale;

/// The most bins that are in sight at once.
const MAX_BINS_IN_SIGHT: u64 = 4096;

/// Where a bucket's count goes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Rule {
    /// Into the bin of its right end, as in the paper.
    RightEnd,
    /// Evenly over its range.
    Spread,
}

/// A bucket's share of some neighbouring bins: in each of them it adds the readings from `bottom` to `top`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Block {
    /// The bucket.
    pub id: u64,
    /// The least and the greatest value of those bins.
    pub values: (u64, u64),
    /// What lies under it.
    pub bottom: f64,
    /// That and its own share.
    pub top: f64,
}

/// Some neighbouring bins of an equi-width histogram over `1..=σ`.
#[derive(Debug, Clone, PartialEq)]
pub struct Bins {
    tree: ValueTree,
    ranges: Vec<(u64, u64)>,
}

impl Bins {
    /// Of `bins` bins, or of one for each value if σ is smaller, those that touch the values `from..=to`.
    pub fn touching(tree: ValueTree, bins: u64, (from, to): (u64, u64)) -> Result<Self> {
        let sigma = tree.sigma();
        let bins = u128::from(whole("The number of bins", bins.min(sigma) as f64, 1, sigma)?);
        let bin_of = |value: u64| ((u128::from(value.clamp(1, sigma)) * bins - 1) >> tree.height()) as u64;
        let edge = |bin: u64| ((u128::from(bin) << tree.height()) / bins) as u64;
        let (first, last) = (bin_of(from), bin_of(to));
        whole("The number of bins in sight", last as f64 - first as f64 + 1.0, 1, MAX_BINS_IN_SIGHT)?;
        Ok(Self { tree, ranges: (first..=last).map(|bin| (edge(bin) + 1, edge(bin + 1))).collect() })
    }

    /// The least and the greatest value of each.
    pub fn ranges(&self) -> &[(u64, u64)] {
        &self.ranges
    }

    /// How many of the `measurements` each holds.
    pub fn count(&self, measurements: &[f64], scale: Scale) -> Vec<usize> {
        let mut counts = vec![0; self.ranges.len()];
        let values = measurements.iter().map(|&x| scale.value_of(x)).filter(|&value| value >= self.ranges[0].0);
        for value in values {
            if let Some(count) = counts.get_mut(self.ranges.partition_point(|&(_, to)| to < value)) {
                *count += 1;
            }
        }
        counts
    }

    /// Stacks ids with their counts, in the given order. A count need not be whole, so that a fold can be shown
    /// halfway.
    pub fn stack(&self, buckets: &[(u64, f64)], rule: Rule) -> Vec<Block> {
        let mut heights = vec![0.0; self.ranges.len()];
        let mut blocks: Vec<Block> = Vec::new();
        for &(id, count) in buckets {
            let (min, max) = self.tree.span(id);
            let min = if rule == Rule::Spread { min } else { max };
            let first = self.ranges.partition_point(|&(_, to)| to < min);
            let touched = self.ranges[first..].iter().take_while(|&&(from, _)| from <= max);
            for (&(from, to), height) in touched.zip(&mut heights[first..]) {
                let bottom = *height;
                *height += count * (to.min(max) - from.max(min) + 1) as f64 / (max - min + 1) as f64;
                // A block that goes on at the same height into the next bin only grows wider.
                match blocks.last_mut() {
                    Some(last) if (last.id, last.bottom, last.top) == (id, bottom, *height) => last.values.1 = to,
                    _ => blocks.push(Block { id, values: (from, to), bottom, top: *height }),
                }
            }
        }
        blocks
    }
}
