//! An axis: its extent, its ticks and their labels.

use crate::readings::scale::extent;
use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};
use std::ops::Range;

/// What an axis should show. Ends that are left out follow the data.
#[derive(Debug, Clone, Default, PartialEq, serde::Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(default)]
pub struct Axis {
    /// Its title.
    pub label: String,
    /// Its lower end.
    pub min: Option<f64>,
    /// Its upper end.
    pub max: Option<f64>,
    /// Whether it is logarithmic.
    pub log: bool,
    /// Whether its numbers are shares, to be written as percentages.
    pub percent: bool,
    /// Whether its ticks must be whole numbers.
    pub whole: bool,
}

/// An axis with its ends and ticks settled.
#[derive(Clone)]
pub(super) struct Fitted {
    pub min: f64,
    pub max: f64,
    log: bool,
    ticks: Vec<(f64, String)>,
}

impl Axis {
    /// Fits the axis around `numbers`, with about `room` ticks at most.
    pub(super) fn fit(&self, numbers: impl Iterator<Item = f64>, room: f64) -> Fitted {
        let (least, most) = extent(numbers.filter(|&x| x.is_finite() && (x > 0.0 || !self.log)));
        let (least, most) = if least <= most { (least, most) } else { (1.0, 1.0) };
        let (min, max, ticks) = if self.log {
            let (min, max) = (self.min.unwrap_or(least / 1.3), self.max.unwrap_or(most * 1.3));
            let max = if max > min { max } else { min * 10.0 };
            (min, max, log_ticks(min, max, room))
        } else {
            let min = self.min.unwrap_or(least);
            let max = self.max.unwrap_or(most + (most - min) * 0.04);
            let max = if max > min { max } else { min + min.abs().max(1.0) };
            (min, max, linear_ticks(min, max, room, self.whole))
        };
        let unit = if self.percent { 100.0 } else { 1.0 };
        let gap = ticks.windows(2).map(|pair| pair[1] - pair[0]).fold(max - min, f64::min);
        let label = |x: f64| {
            let text = short(x * unit, if self.log { x } else { gap } * unit);
            if self.percent { text + "%" } else { text }
        };
        Fitted { min, max, log: self.log, ticks: ticks.into_iter().map(|x| (x, label(x))).collect() }
    }
}

fn power_of_ten(x: f64) -> f64 {
    libm::exp10(libm::log10(x * 1.000_001).floor())
}

fn linear_ticks(min: f64, max: f64, room: f64, whole: bool) -> Vec<f64> {
    let least = ((max - min) / room.max(2.0)).max(if whole { 1.0 } else { 0.0 });
    let steps = [1.0, 2.0, 5.0].map(|factor| factor * power_of_ten(least));
    let step = steps.into_iter().find(|&step| step >= least * 0.999).unwrap_or(steps[0] * 10.0);
    let first = (min / step - 1e-9).ceil();
    (0..100).map(|i| (first + f64::from(i)) * step).take_while(|&x| x <= max + step * 1e-9).collect()
}

fn log_ticks(min: f64, max: f64, room: f64) -> Vec<f64> {
    let decades = libm::log10(max / min);
    let factors: &[f64] = if decades * 3.0 <= room { &[1.0, 2.0, 5.0] } else { &[1.0] };
    let powers = (0..40).step_by((decades / room.max(2.0)).ceil().max(1.0) as usize);
    let all = powers.flat_map(|i| factors.iter().map(move |factor| factor * power_of_ten(min) * 10_f64.powi(i)));
    all.filter(|x| (min * 0.999..=max * 1.001).contains(x)).collect()
}

/// `x` with just the digits that tell it from a neighbour `gap` away.
fn short(x: f64, gap: f64) -> String {
    let units = [(1e9, "G"), (1e6, "M"), (1e3, "k")];
    let (unit, suffix) = units.into_iter().find(|&(unit, _)| gap >= unit && x != 0.0).unwrap_or((1.0, ""));
    let decimals = (-libm::log10(power_of_ten(gap / unit))).round().clamp(0.0, 12.0) as usize;
    format!("{:.decimals$}{suffix}", x / unit + 0.0).replace('-', "−")
}

impl Fitted {
    pub fn widest_label(&self) -> usize {
        self.ticks.iter().map(|(_, label)| label.chars().count()).max().unwrap_or(0)
    }
}

impl Ranged for Fitted {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, &x: &f64, (from, to): (i32, i32)) -> i32 {
        let warp = |x: f64| if self.log { libm::log(x) } else { x };
        let share = (warp(x.max(self.min).min(self.max)) - warp(self.min)) / (warp(self.max) - warp(self.min));
        from + (share * f64::from(to - from)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, _: Hint) -> Vec<f64> {
        self.ticks.iter().map(|tick| tick.0).collect()
    }

    fn range(&self) -> Range<f64> {
        self.min..self.max
    }
}

impl ValueFormatter<f64> for Fitted {
    fn format_ext(&self, x: &f64) -> String {
        self.ticks.iter().find(|tick| tick.0 == *x).map(|tick| tick.1.clone()).unwrap_or_default()
    }
}
