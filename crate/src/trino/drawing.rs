//! Trino's buckets on the lab's value tree, whose axis is even in the values and not in their keys.
//!
//! Between two powers of two, floats are evenly spaced. So a bucket there is a power of two wide and starts at a
//! multiple of its width, as a bucket of the value tree does. Any other goes to the narrowest bucket that covers it.

use super::TrinoDigest;
use super::format::Span;
use super::values::{SqlType, SqlValue};
use crate::readings::Scale;

const MAX_SIGMA: f64 = (1u64 << 32) as f64;
/// The numbers on a shorter axis could not be told apart.
const SHORTEST_AXIS: f64 = 1.0 / (1u64 << 40) as f64;

/// A [`TrinoDigest`] as buckets of a value tree.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct TrinoDrawing {
    /// The number of leaves.
    pub sigma: f64,
    /// What the leaves stand for.
    pub scale: Scale,
    /// Ids and counts, sorted by id.
    pub buckets: Vec<(u64, f64)>,
}

/// The number of the stretch of this width that holds a value. The stretch 0 starts at 0.
fn stretch_of(value: SqlValue, width: f64) -> f64 {
    let place = value.to_f64() / width;
    // The buckets of negative floats mirror those of positive ones, so they include their right edge.
    let mirrored = place.is_sign_negative() && !matches!(value, SqlValue::Bigint(_));
    if mirrored { place.ceil() - 1.0 } else { place.floor() }
}

impl TrinoDigest {
    /// There is no drawing of an empty digest, or of values that are infinite or too close together for an axis.
    pub fn drawing(&self) -> Option<TrinoDrawing> {
        let (min, max) = self.extremes()?;
        let (least, whole) = (min.to_f64(), self.sql_type == SqlType::Bigint);
        let length = max.to_f64() - least;
        if length == 0.0 {
            let scale = Scale { min: least, max: least, step: 1.0, rounds: !whole };
            return Some(TrinoDrawing { sigma: 2.0, scale, buckets: vec![(2, self.n)] });
        }
        if !(SHORTEST_AXIS..f64::MAX / 8.0).contains(&length) {
            return None;
        }

        // The root's two halves are the narrowest neighbouring stretches that hold all readings.
        let mut half = if whole { 1.0 } else { SHORTEST_AXIS / 2.0 };
        while 2.0 * half < length || stretch_of(max, half) - stretch_of(min, half) > 1.0 {
            half *= 2.0;
        }
        let sigma = if whole { MAX_SIGMA.min(2.0 * half) } else { MAX_SIGMA };
        let (start, step) = (stretch_of(min, half) * half, 2.0 * half / sigma);
        let leaf = |value| (sigma + (stretch_of(value, step) - start / step).clamp(0.0, sigma - 1.0)) as u64;
        let place = |(low, high, count)| (leaf(low) >> Span::over(leaf(low), leaf(high)).level, count);
        let scale = Scale { min: start, max: start + (sigma - 1.0) * step, step, rounds: !whole || step > 1.0 };
        let mut placed: Vec<(u64, f64)> = self.buckets().map(place).collect();
        placed.sort_unstable_by_key(|&(id, _)| id);
        let sum = |same: &[(u64, f64)]| (same[0].0, same.iter().map(|&(_, count)| count).sum());
        Some(TrinoDrawing { sigma, scale, buckets: placed.chunk_by(|a, b| a.0 == b.0).map(sum).collect() })
    }
}
