//! A q-digest of points, on a quadtree. The root is 1 and the children of `i` are `4i` to `4i + 3`: north-west,
//! north-east, south-west, south-east. COMPRESS and MERGE are those of one dimension, with four siblings.
//!
//! **Size.** Every family of siblings that is left holds, with its parent, at least t + 1 > n/k readings. A count
//! belongs to at most two families, so there are fewer than 2k of them, and at most 8k − 3 buckets.
//!
//! **Error.** Only cells that a rectangle's edge crosses are in doubt. None of them is a leaf, so each holds at
//! most t, and the interval is at most t times their number wide. Level l has up to 4 · 2^l − 4 such cells where
//! one dimension has two, so the bound grows with the grid's side, not with its logarithm.

pub use crate::deprecated::plane::*;

use crate::digest::Trace;
use crate::digest::bucket::tally;
use crate::digest::budget::Shrinker;
use crate::digest::compress::Branching;
use crate::digest::merge::{add_one, union_of};
use crate::error::{between, whole};
use crate::examples::{Part, refuse_too_many};
use crate::network::{Aggregation, Network, RoutingTree, Scheme, aggregate};
use crate::readings::scale::extent;
use crate::{Answer, Bucket, Codec, Error, Exact, Result, Size, WireFormat};
use std::ops::Range;

/// A square grid of 2^levels cells a side, over the shares 0 to 1 of two axes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Quadtree {
    levels: u32,
}

/// The count in a rectangle.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct RectangleCount {
    /// The rectangle, moved to the nearest lines of the grid: left, top, right, bottom.
    pub rectangle: [f64; 4],
    /// What the digest says. Its `value` counts the cells wholly inside.
    pub answer: Answer,
    /// The occupied cells wholly inside.
    pub inside: Vec<u64>,
    /// Those that the edge crosses.
    pub crossed: Vec<u64>,
    /// How many cells the edge crosses, occupied or not.
    pub crossings: u64,
}

/// Columns and rows of leaves.
struct Rectangle {
    x: Range<u64>,
    y: Range<u64>,
}

impl Rectangle {
    fn area(&self) -> u64 {
        (self.x.end - self.x.start) * (self.y.end - self.y.start)
    }

    /// How many leaves lie in both.
    fn overlap(&self, other: &Self) -> u64 {
        let shared = |a: &Range<u64>, b: &Range<u64>| a.end.min(b.end).saturating_sub(a.start.max(b.start));
        shared(&self.x, &other.x) * shared(&self.y, &other.y)
    }

    /// How many cells with this `side` it touches, but does not cover.
    fn cells_crossed(&self, side: u64) -> u64 {
        let touched = |leaves: &Range<u64>| leaves.end.div_ceil(side) - leaves.start / side;
        let covered = |leaves: &Range<u64>| (leaves.end / side).saturating_sub(leaves.start.div_ceil(side));
        touched(&self.x) * touched(&self.y) - covered(&self.x) * covered(&self.y)
    }
}

impl Quadtree {
    /// A tree with 1 to 16 levels below the root.
    pub fn new(levels: u32) -> Result<Self> {
        Ok(Self { levels: whole("levels", levels, 1, 16)? as u32 })
    }

    fn side(self) -> u64 {
        1 << self.levels
    }

    /// The leaf that holds a point.
    pub fn leaf(self, point: [f64; 2]) -> u64 {
        let [x, y] = point.map(|share| ((share * self.side() as f64) as u64).min(self.side() - 1));
        (0..self.levels).rev().fold(1, |id, bit| 4 * id + 2 * (y >> bit & 1) + (x >> bit & 1))
    }

    /// The leaves that a cell covers. Below its leading 1, an id has one bit of y and one of x for each level.
    fn cell(self, id: u64) -> Rectangle {
        let level = id.ilog2() / 2;
        let side = self.side() >> level;
        let along = |axis: u32| {
            let place: u64 = (0..level).map(|bit| (id >> (2 * bit + axis) & 1) << bit).sum();
            place * side..(place + 1) * side
        };
        Rectangle { x: along(0), y: along(1) }
    }

    /// The leaves between two shares of an axis, which move to the nearest lines of the grid. There is at least one.
    fn leaves_between(self, one: f64, other: f64) -> Result<Range<u64>> {
        let line = |share| -> Result<u64> {
            Ok((between("A corner of the rectangle", share, 0.0, 1.0)? * self.side() as f64).round() as u64)
        };
        let (one, other) = (line(one)?, line(other)?);
        let start = one.min(other).min(self.side() - 1);
        Ok(start..one.max(other).max(start + 1))
    }

    /// Counts the readings of `buckets` between two opposite corners. The rectangle keeps at least one leaf.
    pub fn count_in(self, buckets: &[Bucket], corners: [f64; 4]) -> Result<RectangleCount> {
        let [left, top, right, bottom] = corners;
        let asked = Rectangle { x: self.leaves_between(left, right)?, y: self.leaves_between(top, bottom)? };
        let mut answer = Answer::default();
        let (mut inside, mut crossed) = (Vec::new(), Vec::new());
        for &Bucket { id, count } in buckets {
            let cell = self.cell(id);
            let shared = cell.overlap(&asked);
            let count = f64::from(count);
            if shared == 0 {
                continue;
            }
            if shared == cell.area() {
                inside.push(id);
                answer.low += count;
                answer.value += count;
            } else {
                crossed.push(id);
            }
            answer.high += count;
            answer.estimate += count * shared as f64 / cell.area() as f64;
        }
        let lines = [asked.x.start, asked.y.start, asked.x.end, asked.y.end];
        Ok(RectangleCount {
            rectangle: lines.map(|line| line as f64 / self.side() as f64),
            answer,
            inside,
            crossed,
            crossings: (1..=self.levels).map(|levels_up| asked.cells_crossed(1 << levels_up)).sum(),
        })
    }

    /// One leaf for each occupied square of the grid: the exact summary.
    pub fn leaves(self, points: &[Option<[f64; 2]>]) -> Vec<Bucket> {
        let mut ids: Vec<u64> = points.iter().flatten().map(|&point| self.leaf(point)).collect();
        ids.sort_unstable();
        tally(&ids)
    }

    /// Aggregates `points`, which go by index, up `tree`. A sensor without a point only passes digests on.
    pub fn aggregate(self, tree: &RoutingTree, points: &[Option<[f64; 2]>], k: u32) -> Result<PlaneAggregation> {
        let size = Size::K(whole("k", k, 1, u32::MAX.into())? as u32);
        let codec = Codec::new(WireFormat::Tuples, self.side().pow(2), tree.reached() as u32)?;
        let shrinker = Shrinker::new(size.into(), codec, Branching::Quad);
        let mut scheme = PlaneScheme { quadtree: self, points, shrinker, codec, parts: Vec::new() };
        let Aggregation { summary, bytes } = aggregate(tree, &mut scheme);
        Ok(PlaneAggregation { buckets: summary, bytes, parts: scheme.parts })
    }
}

/// The points that the hot sensors contribute.
#[derive(Debug, Clone, PartialEq)]
pub struct Hot {
    /// A sensor is hot if it reads more than this.
    pub above: f64,
    /// By index, a hot sensor's point as shares of the axes, from the top left.
    pub points: Vec<Option<[f64; 2]>>,
    /// What the shares 0 and 1 stand for on each axis.
    pub axes: [(f64, f64); 2],
}

impl Hot {
    /// The points are positions, or the numbers in two `columns` that go by sensor number. A sensor that lacks
    /// one of those contributes nothing. `above` defaults to the upper quartile.
    pub fn select(network: &Network, above: Option<f64>, columns: Option<(&[f64], &[f64])>) -> Result<Self> {
        let above = above.unwrap_or_else(|| Exact::new(network.reported()).quantile(0.75));
        between("The value to be above", above, f64::MIN, f64::MAX)?;
        let [width, height] = network.layout.size.map(f64::from);
        let axes = columns.map_or([(0.0, width), (0.0, height)], |(across, up)| {
            let [(left, right), (bottom, top)] = [across, up].map(|column| extent(column.iter().copied()));
            [(left, right), (top, bottom)]
        });
        if axes.iter().any(|(from, to)| !(to - from).is_normal()) {
            return Err(Error::Input("Each of the two columns must hold at least two different numbers.".into()));
        }
        let point = |sensor: usize| {
            let [x, y] = match columns {
                Some((across, up)) => [*across.get(sensor)?, *up.get(sensor)?],
                None => network.layout.points[sensor].map(f64::from),
            };
            let share = |at: f64, (from, to): (f64, f64)| (at - from) / (to - from);
            let shares = [share(x, axes[0]), share(y, axes[1])];
            shares.iter().all(|share| share.is_finite()).then_some(shares)
        };
        let sensors = network.tree.sensors().iter().zip(network.reported());
        Ok(Self {
            above,
            points: sensors.map(|(&sensor, x)| point(sensor as usize).filter(|_| x > above)).collect(),
            axes,
        })
    }
}

/// The outcome of one query.
#[derive(Debug, Clone, PartialEq)]
pub struct PlaneAggregation {
    /// The base station's digest.
    pub buckets: Vec<Bucket>,
    /// What each sensor sent, as tuples.
    pub bytes: Vec<u32>,
    /// What the base station merged: the message with the most points, and all else added up.
    pub parts: Vec<Part>,
}

/// COMPRESS on the union of `parts`, step by step.
pub fn trace(parts: &[Part], k: u32) -> Result<Trace> {
    let union = union_of(&mut parts.iter().map(|part| part.buckets.clone()).collect::<Vec<_>>());
    refuse_too_many(&union)?;
    Ok(Trace::record(union, parts.iter().map(|part| part.n).sum::<u32>() / k.max(1), Branching::Quad))
}

struct PlaneScheme<'a> {
    quadtree: Quadtree,
    points: &'a [Option<[f64; 2]>],
    shrinker: Shrinker,
    codec: Codec,
    parts: Vec<Part>,
}

impl Scheme for PlaneScheme<'_> {
    type Summary = Vec<Bucket>;

    fn summarize(&mut self, index: usize, inbox: &mut [Vec<Bucket>]) -> Vec<Bucket> {
        let unite = |inbox: &mut [Vec<Bucket>]| {
            let mut buckets = union_of(inbox);
            if let Some(point) = self.points[index] {
                add_one(&mut buckets, self.quadtree.leaf(point));
            }
            buckets
        };
        if index == 0 {
            self.parts = Part::largest_and_rest(inbox, unite);
        }
        let mut buckets = unite(inbox);
        self.shrinker.shrink(&mut buckets);
        buckets
    }

    fn bytes(&self, buckets: &Vec<Bucket>) -> usize {
        self.codec.length(buckets)
    }
}
