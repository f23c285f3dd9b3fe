//! The two-dimensional digest.

pub use crate::deprecated::bindings::plane::*;

use super::convert::{Failure, thrown};
use super::network::Topology;
use super::plan::{Plan, deploy};
use super::{Thrown, to_js};
use crate::beyond::plane::{self, Quadtree, RectangleCount};
use crate::digest::Trace;
use crate::examples::Part;
use crate::network::Load;
use crate::readings::Scale;
use crate::{Bucket, Size};
use js_sys::{Float32Array, Uint32Array};
use serde::{Deserialize, Serialize};
use serde_wasm_bindgen::preserve;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// Which sensors contribute, and what.
#[derive(Deserialize, Tsify)]
pub struct HotFilter {
    levels: u32,
    /// Those that read more than this do. The default is the upper quartile.
    above: Option<f64>,
}

/// A digest of points, and the exact summary beside it.
#[derive(Serialize, Deserialize, Tsify)]
pub struct Cells {
    levels: u32,
    buckets: Vec<Bucket>,
    leaves: Vec<Bucket>,
}

/// One query for where it is hot.
#[derive(Serialize, Tsify)]
pub struct Hotspots {
    topology: Topology,
    scale: Scale,
    above: f64,
    /// The contributed points, as `x, y, x, y, …` in shares of each axis.
    #[serde(with = "preserve")]
    points: Float32Array,
    /// What the shares 0 and 1 of the two axes stand for.
    axes: ((f64, f64), (f64, f64)),
    #[serde(with = "preserve")]
    bytes: Uint32Array,
    load: Load,
    cells: Cells,
    /// The base station's MERGE, and COMPRESS on all points at once. Either is absent if it is too large.
    parts: Vec<Part>,
    merge: Option<Trace>,
    compress: Option<Trace>,
}

/// Aggregates the positions of the hot sensors, or else their numbers in two columns that go by sensor number.
#[wasm_bindgen]
pub fn hotspots(
    plan: Ts<Plan>,
    filter: Ts<HotFilter>,
    across: Option<Vec<f64>>,
    up: Option<Vec<f64>>,
) -> Thrown<Ts<Hotspots>> {
    thrown(|| {
        let deployed = deploy(plan)?;
        let filter = filter.to_rust()?;
        let Size::K(k) = deployed.size.size else {
            return Err(Failure::input("The two-dimensional digest needs a k."));
        };
        let network = &deployed.network;
        let quadtree = Quadtree::new(filter.levels)?;
        let hot = plane::Hot::select(network, filter.above, across.as_deref().zip(up.as_deref()))?;
        let aggregation = quadtree.aggregate(&network.tree, &hot.points, k)?;
        let leaves = quadtree.leaves(&hot.points);
        let points: Vec<f32> = hot.points.iter().flatten().flat_map(|point| point.map(|share| share as f32)).collect();
        to_js(Hotspots {
            topology: Topology::of(network),
            scale: network.scale,
            above: hot.above,
            points: points[..].into(),
            axes: hot.axes.into(),
            bytes: aggregation.bytes[..].into(),
            load: Load::of(&aggregation.bytes),
            merge: plane::trace(&aggregation.parts, k).ok(),
            compress: plane::trace(&[Part::of(&leaves)], k).ok(),
            parts: aggregation.parts,
            cells: Cells { levels: filter.levels, buckets: aggregation.buckets, leaves },
        })
    })
}

/// A rectangle's count from the digest, and the exact one.
#[derive(Serialize, Tsify)]
pub struct RectangleAnswer {
    count: RectangleCount,
    exact: f64,
}

/// Counts the points between two opposite corners.
#[wasm_bindgen(js_name = countIn)]
pub fn count_in(cells: Ts<Cells>, left: f64, top: f64, right: f64, bottom: f64) -> Thrown<Ts<RectangleAnswer>> {
    thrown(|| {
        let Cells { levels, buckets, leaves } = cells.to_rust()?;
        let corners = [left, top, right, bottom];
        let quadtree = Quadtree::new(levels)?;
        to_js(RectangleAnswer {
            count: quadtree.count_in(&buckets, corners)?,
            exact: quadtree.count_in(&leaves, corners)?.answer.value,
        })
    })
}
