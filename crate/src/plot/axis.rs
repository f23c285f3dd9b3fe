//! An axis: its extent, its ticks and their labels.

use super::ticks::{decimals_of, linear_ticks, log_ticks};
use crate::readings::scale::extent;
use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};
use std::ops::Range;

/// A linear axis runs on past the greatest number by this share of its length.
const LINEAR_MARGIN: f64 = 0.04;
/// A logarithmic axis runs on past both extremes by this factor.
const LOG_MARGIN: f64 = 1.3;
const PREFIXES: [(f64, &str); 3] = [(1e9, "G"), (1e6, "M"), (1e3, "k")];
const MAX_DECIMALS: u32 = 12;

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
    /// Fits the axis around `numbers`, with about `room` ticks at most.
    pub(super) fn fit(&self, numbers: impl Iterator<Item = f64>, room: f64) -> Fitted {
        let (min, max) = self.ends(numbers);
        let values = if self.log { log_ticks(min, max, room) } else { linear_ticks(min, max, room, self.whole).values };
        let step = values.windows(2).map(|pair| pair[1] - pair[0]).fold(max - min, f64::min);
        let tick = |value| Tick { value, label: self.label_of(value, if self.log { value } else { step }) };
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

    fn label_of(&self, value: f64, step: f64) -> String {
        if self.percent { abbreviated(100.0 * value, 100.0 * step) + "%" } else { abbreviated(value, step) }
    }
}

/// `x` with just the digits that tell it from a neighbour `step` away.
fn abbreviated(x: f64, step: f64) -> String {
    if x == 0.0 {
        return format!("{:.*}", decimals_of(step).min(MAX_DECIMALS) as usize, 0.0);
    }
    let (unit, suffix) = PREFIXES.into_iter().find(|&(unit, _)| step >= unit).unwrap_or((1.0, ""));
    let decimals = decimals_of(step / unit).min(MAX_DECIMALS) as usize;
    format!("{:.decimals$}{suffix}", x / unit).replace('-', "−")
}

impl Fitted {
    /// A linear axis with no ticks.
    pub fn bare((min, max): (f64, f64)) -> Self {
        let (min, max) = Axis { min: Some(min), max: Some(max), ..Axis::default() }.ends(std::iter::empty());
        Self { min, max, log: false, ticks: Vec::new() }
    }

    /// The number of characters in the longest label.
    pub fn widest_label(&self) -> usize {
        self.ticks.iter().map(|tick| tick.label.chars().count()).max().unwrap_or(0)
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
