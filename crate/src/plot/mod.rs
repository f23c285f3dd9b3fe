//! Charts, described as data and drawn by plotters on any back end: a canvas on the page, SVG for export.
//!
//! No text is ever measured, since the canvas back end would touch the document for that.

mod axis;
mod draw;
mod labels;
mod marks;
mod pixels;
mod stack;
mod text;
mod ticks;

pub use axis::Axis;
pub use draw::{Frame, Styled};
pub use stack::Stack;
pub use ticks::{Ticks, linear_ticks, log_ticks};

/// A colour as red, green and blue.
#[cfg_attr(feature = "bindings", tsify::declare)]
pub type Rgb = [u8; 3];

/// How a series is drawn, and what each of its rows holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Mark {
    /// One outline over boxes that stand side by side: left, right, height.
    Boxes,
    /// Pale bars: left, right, height.
    Bars,
    /// A line, which stops where it leaves the top of the plot: x, y.
    Line,
    /// A line that holds each y until the next x: x, y.
    Steps,
    /// A pale area that holds its bounds until the next x: x, low, high.
    Band,
    /// Pale vertical strokes: x, low, high.
    Whiskers,
    /// Symbols alone: x, y.
    Points,
    /// Vertical lines across the chart: x.
    Upright,
    /// Horizontal lines across the chart: y.
    Level,
}

/// What marks a series' points, so that colour is never the only clue.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[allow(missing_docs)]
pub enum Glyph {
    Dot,
    Ring,
    Square,
    Triangle,
    Diamond,
    Cross,
}

/// Rows of numbers with one look.
#[derive(Debug, Clone, PartialEq, serde::Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Series {
    /// Its name, if it has one. It stands in the plot, beside what it names.
    #[serde(default)]
    pub label: Option<String>,
    /// How it is drawn.
    pub mark: Mark,
    /// Its colour.
    pub color: Rgb,
    /// Whether its lines are dashed.
    #[serde(default)]
    pub dashed: bool,
    /// The symbol on its points.
    #[serde(default)]
    pub glyph: Option<Glyph>,
    /// The numbers, as its mark wants them.
    pub rows: Vec<Vec<f64>>,
}

/// A whole chart.
#[derive(Debug, Clone, PartialEq, serde::Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Chart {
    /// The horizontal axis.
    pub x: Axis,
    /// The vertical axis.
    pub y: Axis,
    /// What is drawn, from the back to the front.
    pub series: Vec<Series>,
    /// The colour of the axes' numbers and titles.
    pub ink: Rgb,
    /// The colour of the background.
    pub paper: Rgb,
    /// The height of text in pixels. Margins and strokes follow it, so it also sets the pixel ratio.
    pub font: f64,
}

/// How a chart is lettered, and lined up with others.
#[derive(Debug, Clone, PartialEq, serde::Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(default, rename_all = "camelCase")]
#[non_exhaustive]
pub struct Style {
    /// The font family, as CSS names it.
    pub typeface: String,
    /// What follows the number of each tick on the horizontal axis, such as "m". Many "B" become "KB" or "MB".
    pub x_unit: String,
    /// The same for the vertical axis.
    pub y_unit: String,
    /// The least left margin, in pixels. Charts line up if each is given the greatest [`Styled::indent`] among them.
    pub indent: f64,
}

impl Default for Style {
    fn default() -> Self {
        Self { typeface: "sans-serif".into(), x_unit: String::new(), y_unit: String::new(), indent: 0.0 }
    }
}
