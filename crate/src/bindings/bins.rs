//! The histogram under a value tree. Results are rows of numbers, one after the other, since they are asked for in
//! every frame of an animation. A bin's left and right are edges: the edge `e` lies after the value `e`.

use super::Thrown;
use super::arrays::read_digest;
use super::convert::{Fallible, thrown};
use crate::digest::ValueTree;
use crate::examples::{Bins, Rule};
use crate::readings::Scale;
use serde::Deserialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// Of `bins` bins over `1..=sigma`, those in sight between two edges.
#[derive(Deserialize, Tsify)]
pub struct BinsInSight {
    sigma: f64,
    bins: f64,
    left: f64,
    right: f64,
}

fn bins_of(sight: Ts<BinsInSight>) -> Fallible<Bins> {
    let BinsInSight { sigma, bins, left, right } = sight.to_rust()?;
    let tree = ValueTree::new(super::sigma(sigma)?)?;
    Ok(Bins::touching(tree, bins as u64, (left as u64 + 1, right.ceil() as u64))?)
}

/// Left, right and the exact count of each bin.
#[wasm_bindgen(js_name = exactBins)]
pub fn exact_bins(sight: Ts<BinsInSight>, measured: &[f64], scale: Ts<Scale>) -> Thrown<Vec<f64>> {
    thrown(|| {
        let bins = bins_of(sight)?;
        let rows = bins.ranges().iter().zip(bins.count(measured, scale.to_rust()?));
        Ok(rows.flat_map(|(&(min, max), count)| [min as f64 - 1.0, max as f64, count as f64]).collect())
    })
}

/// The middle of each bin, and the least and the most that it can hold.
#[wasm_bindgen(js_name = certainBins)]
pub fn certain_bins(sight: Ts<BinsInSight>, digest: &[f64]) -> Thrown<Vec<f64>> {
    thrown(|| {
        let digest = read_digest(digest)?;
        let row = |&(min, max): &(u64, u64)| {
            let count = digest.count_in(min, max);
            [(min + max - 1) as f64 / 2.0, count.low, count.high]
        };
        Ok(bins_of(sight)?.ranges().iter().flat_map(row).collect())
    })
}

/// Stacks buckets, which come as ids and counts. It gives each block's id, left, right, bottom and top.
#[wasm_bindgen(js_name = stackBuckets)]
pub fn stack_buckets(sight: Ts<BinsInSight>, buckets: &[f64], spread: bool) -> Thrown<Vec<f64>> {
    thrown(|| {
        let buckets: Vec<_> = buckets.as_chunks().0.iter().map(|&[id, count]| (id as u64, count)).collect();
        let blocks = bins_of(sight)?.stack(&buckets, if spread { Rule::Spread } else { Rule::RightEnd });
        let row = |block: &crate::examples::Block| {
            [block.id as f64, block.values.0 as f64 - 1.0, block.values.1 as f64, block.bottom, block.top]
        };
        Ok(blocks.iter().flat_map(row).collect())
    })
}
