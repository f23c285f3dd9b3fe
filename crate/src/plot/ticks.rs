//! Where an axis has its ticks. Every picture takes them from here, and plotters chooses the round step.

use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;

/// However much room there is, an axis is cut into no more steps than this.
const MAX_STEPS: f64 = 100.0;
/// A tick that rounding has put past an end by this share of a step still counts.
const SLACK: f64 = 1e-9;
/// The ticks within each power of ten, on a logarithmic axis that has room for them.
const WITHIN_DECADE: [f64; 3] = [1.0, 2.0, 5.0];

/// The ticks of a linear axis.
#[derive(Debug, Clone, Default, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Ticks {
    /// The ticks, in ascending order.
    pub values: Vec<f64>,
    /// How many decimals it takes to tell them apart.
    pub decimals: u32,
}

/// The multiples of a round step in `min..=max`. The step is 1, 2 or 5 times a power of ten, and is the smallest
/// that fits no more than `room` times into the axis. With `whole` it is at least 1.
///
/// ```
/// let ticks = qdigest::plot::linear_ticks(0.5, 16.5, 4.0, true);
/// assert_eq!(ticks.values, [5.0, 10.0, 15.0]);
/// ```
pub fn linear_ticks(min: f64, max: f64, room: f64, whole: bool) -> Ticks {
    let length = max - min;
    if !(length > 0.0 && length.is_finite()) {
        return Ticks::default();
    }
    let step = round_step(length, room);
    let step = if whole { step.round().max(1.0) } else { step };
    let first = (min / step - SLACK).ceil();
    let last = (max / step + SLACK).floor();
    let count = (last - first + 1.0) as u32;
    Ticks { values: (0..count).map(|at| (first + f64::from(at)) * step).collect(), decimals: decimals_of(step) }
}

/// Powers of ten in `min..=max`, with their doubles and fives if `room` allows that many ticks.
pub fn log_ticks(min: f64, max: f64, room: f64) -> Vec<f64> {
    let (low, high) = (libm::log10(min), libm::log10(max));
    let has_room = (high - low) * WITHIN_DECADE.len() as f64 <= room;
    let (exponents, factors) = if has_room {
        (linear_ticks(low.floor(), high, MAX_STEPS, true), &WITHIN_DECADE[..])
    } else {
        (linear_ticks(low, high, room, true), &[1.0][..])
    };
    let powers = exponents.values.into_iter().map(libm::exp10);
    let ticks = powers.flat_map(|power| factors.iter().map(move |factor| factor * power));
    ticks.filter(|tick| (min * (1.0 - SLACK)..=max * (1.0 + SLACK)).contains(tick)).collect()
}

/// plotters is asked about an axis of this length that starts at 0. On the axis itself its step would depend on how
/// the ends fall between the ticks, and would jump while a picture is dragged sideways.
fn round_step(length: f64, room: f64) -> f64 {
    let steps = (room.min(MAX_STEPS) as usize).max(2);
    // plotters takes an axis shorter than f64::EPSILON for a point, so the length is first brought near 1.
    let unit = libm::exp10(libm::log10(length).floor()).max(f64::MIN_POSITIVE);
    let points = RangedCoordf64::from(0.0..length / unit).key_points(steps + 1);
    points.get(1).map_or(length, |step| step * unit)
}

/// How many decimals a round step has.
pub(super) fn decimals_of(step: f64) -> u32 {
    (-libm::log10(step) - SLACK).ceil().max(0.0) as u32
}
