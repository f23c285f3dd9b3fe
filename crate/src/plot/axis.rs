//! An axis: its extent, its ticks and their labels.

use super::text::width_of;
use super::ticks::{decimals_of, linear_ticks, log_ticks};
use crate::readings::scale::extent;
use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};
use std::ops::Range;

/// A linear axis runs on past the greatest number by this share of its length.
const LINEAR_MARGIN: f64 = 0.04;
/// A logarithmic axis runs on past both extremes by this factor.
const LOG_MARGIN: f64 = 1.3;
const MULTIPLES: [(f64, &str); 2] = [(1e9, "G"), (1e6, "M")];
const BYTE_MULTIPLES: [(f64, &str); 3] = [(1e9, "G"), (1e6, "M"), (1e3, "K")];
const MAX_DECIMALS: u32 = 12;
/// The least space between two labels that stand side by side, as a multiple of the font's height.
const LABEL_GAP: f64 = 1.0;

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
    ticks: Vec<Tick>,
}

#[derive(Clone)]
struct Tick {
    value: f64,
    label: String,
}

impl Axis {
    /// Fits the axis around `numbers`, with about `room` ticks at most. Each tick is labelled with `unit`.
    pub(super) fn fit(&self, numbers: impl Iterator<Item = f64>, room: f64, unit: &str) -> Fitted {
        let (min, max) = self.ends(numbers);
        let values = if self.log { log_ticks(min, max, room) } else { linear_ticks(min, max, room, self.whole).values };
        let step = values.windows(2).map(|pair| pair[1] - pair[0]).fold(max - min, f64::min);
        let tick = |value| Tick { value, label: self.label_of(value, if self.log { value } else { step }, unit) };
        Fitted { min, max, log: self.log, ticks: values.into_iter().map(tick).collect() }
    }

    /// The lower and the upper end, which always differ.
    fn ends(&self, numbers: impl Iterator<Item = f64>) -> (f64, f64) {
        let (least, most) = extent(numbers.filter(|&x| x.is_finite() && (x > 0.0 || !self.log)));
        let (least, most) = if least <= most { (least, most) } else { (1.0, 1.0) };
        if self.log {
            let min = self.min.unwrap_or(least / LOG_MARGIN);
            let max = self.max.unwrap_or(most * LOG_MARGIN);
            (min, if max > min { max } else { min * 10.0 })
        } else {
            let min = self.min.unwrap_or(least);
            let max = self.max.unwrap_or(most + (most - min) * LINEAR_MARGIN);
            (min, if max > min { max } else { min + min.abs().max(1.0) })
        }
    }

    /// `value` with its unit, and just the digits that tell it from a neighbour `step` away.
    fn label_of(&self, value: f64, step: f64, unit: &str) -> String {
        if self.percent {
            return written(100.0 * value, 100.0 * step) + "%";
        }
        if value == 0.0 {
            return "0".into();
        }
        let multiples = if unit == "B" { &BYTE_MULTIPLES[..] } else { &MULTIPLES[..] };
        let (size, prefix) = multiples.iter().copied().find(|&(size, _)| step >= size).unwrap_or((1.0, ""));
        let number = written(value / size, step / size);
        match unit {
            "" => format!("{number}{prefix}"),
            "B" => format!("{number} {prefix}B"),
            unit => format!("{number}{prefix} {unit}"),
        }
    }
}

/// `x` with as many decimals as `step` has, and commas between its thousands.
fn written(x: f64, step: f64) -> String {
    let decimals = if x == 0.0 { 0 } else { decimals_of(step).min(MAX_DECIMALS) as usize };
    let mut text = format!("{:.decimals$}", x.abs());
    let whole_digits = text.find('.').unwrap_or(text.len());
    for at in (1..whole_digits).rev().skip(2).step_by(3) {
        text.insert(at, ',');
    }
    if x < 0.0 { format!("−{text}") } else { text }
}

impl Fitted {
    /// A linear axis with no ticks.
    pub fn bare((min, max): (f64, f64)) -> Self {
        let (min, max) = Axis { min: Some(min), max: Some(max), ..Axis::default() }.ends(std::iter::empty());
        Self { min, max, log: false, ticks: Vec::new() }
    }

    /// The width of the widest label, as a multiple of the font's height.
    pub fn widest_label(&self) -> f64 {
        self.ticks.iter().map(|tick| width_of(&tick.label)).fold(0.0, f64::max)
    }

    /// How far along the axis `x` lies: 0 at its lower end, and 1 at its upper end.
    pub fn share_of(&self, x: f64) -> f64 {
        let warp = |x: f64| if self.log { libm::log(x.max(f64::MIN_POSITIVE)) } else { x };
        (warp(x) - warp(self.min)) / (warp(self.max) - warp(self.min))
    }

    /// Whether the labels stand clear of each other on an axis that is `length` font heights long.
    pub fn has_room(&self, length: f64) -> bool {
        self.ticks.windows(2).all(|pair| {
            let distance = length * (self.share_of(pair[1].value) - self.share_of(pair[0].value));
            distance >= width_of(&pair[0].label).midpoint(width_of(&pair[1].label)) + LABEL_GAP
        })
    }
}

impl Ranged for Fitted {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, &x: &f64, (from, to): (i32, i32)) -> i32 {
        let share = self.share_of(x.max(self.min).min(self.max));
        from + (share * f64::from(to - from)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, _: Hint) -> Vec<f64> {
        self.ticks.iter().map(|tick| tick.value).collect()
    }

    fn range(&self) -> Range<f64> {
        self.min..self.max
    }
}

impl ValueFormatter<f64> for Fitted {
    fn format_ext(&self, x: &f64) -> String {
        self.ticks.iter().find(|tick| tick.value == *x).map(|tick| tick.label.clone()).unwrap_or_default()
    }
}
