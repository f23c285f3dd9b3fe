//! Drawing one series, in the plot and in the legend.

use super::pixels::{Pixel, points_along, stairs};
use super::{Chart, Glyph, Mark, Rgb, Series};
use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;

pub(super) type Drawn<B, T = ()> = Result<T, DrawingAreaErrorKind<<B as DrawingBackend>::ErrorType>>;

// Lengths, as shares of the font's height.
const LINE_WIDTH: f64 = 0.14;
const BOX_LINE_WIDTH: f64 = 0.1;
const WHISKER_WIDTH: f64 = 0.08;
const CROSS_WIDTH: f64 = 0.16;
const DASH: f64 = 0.45;
const DASH_GAP: f64 = 0.3;
const HALF_WHISKER_CAP: f64 = 0.16;
const GLYPH_RADIUS: f64 = 0.28;
/// A glyph with sharp corners reaches further, so that it looks as large as a dot.
const GLYPH_CORNER: f64 = 0.4;
const HALF_KEY_HEIGHT: f64 = 0.42;
const TRACK_STEP: f64 = 0.3;

const BAND_OPACITY: f64 = 0.3;
const BOX_OPACITY: f64 = 0.18;

/// One of a chart's two axes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Coordinate {
    X,
    Y,
}

pub(super) fn color([red, green, blue]: Rgb) -> RGBColor {
    RGBColor(red, green, blue)
}

impl Mark {
    /// Whether its name stands in the plot, and not in the legend.
    pub(super) fn carries_its_name(self) -> bool {
        matches!(self, Self::Line | Self::Steps | Self::Level | Self::Points)
    }

    /// The axis that each number of a row belongs to.
    pub(super) fn coordinates(self) -> &'static [Coordinate] {
        use Coordinate::{X, Y};
        match self {
            Self::Boxes | Self::Bars => &[X, X, Y],
            Self::Line | Self::Steps | Self::Points => &[X, Y],
            Self::Band | Self::Whiskers => &[X, Y, Y],
            Self::Upright => &[X],
            Self::Level => &[Y],
        }
    }
}

/// Draws one series in its colour.
pub(super) struct Pen<'a, B: DrawingBackend> {
    area: &'a DrawingArea<B, Shift>,
    series: &'a Series,
    color: RGBColor,
    paper: RGBColor,
    font: f64,
}

impl<'a, B: DrawingBackend> Pen<'a, B> {
    pub fn new(area: &'a DrawingArea<B, Shift>, series: &'a Series, chart: &Chart) -> Self {
        Self { area, series, color: color(series.color), paper: color(chart.paper), font: chart.font }
    }

    /// The rows that have all their numbers.
    fn rows(&self) -> impl Iterator<Item = &Vec<f64>> {
        self.series.rows.iter().filter(|row| !row.iter().any(|x| x.is_nan()))
    }

    /// Each row as a point, with its y from `column`.
    fn points(&self, column: usize, at: impl Fn(f64, f64) -> Pixel) -> Vec<Pixel> {
        self.rows().map(|row| at(row[0], row[column])).collect()
    }

    /// Draws the series, with `at` to turn numbers into pixels. `at` holds infinite ones at the plot's edge.
    pub fn plot(&self, at: impl Fn(f64, f64) -> Pixel) -> Drawn<B> {
        let mut rows = self.rows();
        match self.series.mark {
            Mark::Boxes | Mark::Bars => rows.try_for_each(|row| self.block(at(row[0], row[2]), at(row[1], 0.0))),
            Mark::Line => {
                self.line(self.points(1, &at))?;
                self.points(1, at).into_iter().try_for_each(|point| self.glyph(point))
            }
            Mark::Points => self.points(1, at).into_iter().try_for_each(|point| self.glyph(point)),
            Mark::Steps => self.line(stairs(&self.points(1, at))),
            Mark::Band => {
                let (lower, upper) = (stairs(&self.points(1, &at)), stairs(&self.points(2, &at)));
                self.area(lower.into_iter().chain(upper.into_iter().rev()).collect())
            }
            Mark::Whiskers => rows.try_for_each(|row| self.whisker(at(row[0], row[1]), at(row[0], row[2]))),
            Mark::Upright => rows.try_for_each(|row| self.line(vec![at(row[0], f64::MIN), at(row[0], f64::MAX)])),
            Mark::Level => rows.try_for_each(|row| self.line(vec![at(f64::MIN, row[0]), at(f64::MAX, row[0])])),
        }
    }

    /// Points all along what `plot` draws, for a series that carries its name.
    pub fn track(&self, at: impl Fn(f64, f64) -> Pixel) -> Vec<Pixel> {
        let along = |corners: &[Pixel]| points_along(corners, self.size(TRACK_STEP));
        match self.series.mark {
            Mark::Points => self.points(1, at),
            Mark::Line => along(&self.points(1, at)),
            Mark::Steps => along(&stairs(&self.points(1, at))),
            Mark::Level => self.rows().flat_map(|row| along(&[at(f64::MIN, row[0]), at(f64::MAX, row[0])])).collect(),
            _ => Vec::new(),
        }
    }

    /// Draws the series' key for the legend.
    pub fn key(&self, left: i32, right: i32, middle: i32) -> Drawn<B> {
        let (top, bottom) = (middle - self.size(HALF_KEY_HEIGHT), middle + self.size(HALF_KEY_HEIGHT));
        let centre = left.midpoint(right);
        match self.series.mark {
            Mark::Boxes | Mark::Bars => self.block((left, top), (right, bottom)),
            Mark::Band => self.area(vec![(left, top), (right, top), (right, bottom), (left, bottom)]),
            Mark::Whiskers => self.whisker((centre, top), (centre, bottom)),
            _ => self.line(vec![(centre, top), (centre, bottom)]),
        }
    }

    fn size(&self, share_of_font: f64) -> i32 {
        (self.font * share_of_font).round().max(1.0) as i32
    }

    fn stroke(&self, share_of_font: f64) -> ShapeStyle {
        self.color.stroke_width(self.size(share_of_font) as u32)
    }

    fn line(&self, points: Vec<Pixel>) -> Drawn<B> {
        let stroke = self.stroke(LINE_WIDTH);
        if self.series.dashed {
            self.area.draw(&DashedPathElement::new(points, self.size(DASH), self.size(DASH_GAP), stroke))
        } else {
            self.area.draw(&PathElement::new(points, stroke))
        }
    }

    fn area(&self, outline: Vec<Pixel>) -> Drawn<B> {
        self.area.draw(&Polygon::new(outline, self.color.mix(BAND_OPACITY)))
    }

    fn block(&self, (left, top): Pixel, (right, bottom): Pixel) -> Drawn<B> {
        if self.series.mark == Mark::Bars {
            let inset = (right - left) / 4;
            return self
                .area
                .draw(&Rectangle::new([(left + inset, top), (right - inset, bottom)], self.color.filled()));
        }
        self.area.draw(&Rectangle::new([(left, top), (right, bottom)], self.color.mix(BOX_OPACITY).filled()))?;
        self.area.draw(&PathElement::new(
            [(left, bottom), (left, top), (right, top), (right, bottom)],
            self.stroke(BOX_LINE_WIDTH),
        ))
    }

    fn whisker(&self, (x, from): Pixel, (_, to): Pixel) -> Drawn<B> {
        let cap = self.size(HALF_WHISKER_CAP);
        let strokes = [[(x, from), (x, to)], [(x - cap, from), (x + cap, from)], [(x - cap, to), (x + cap, to)]];
        strokes.into_iter().try_for_each(|ends| self.area.draw(&PathElement::new(ends, self.stroke(WHISKER_WIDTH))))
    }

    fn glyph(&self, (x, y): Pixel) -> Drawn<B> {
        let (r, long) = (self.size(GLYPH_RADIUS), self.size(GLYPH_CORNER));
        let solid = |corners: Vec<Pixel>| self.area.draw(&Polygon::new(corners, self.color));
        match self.series.glyph {
            None => Ok(()),
            Some(Glyph::Dot) => self.area.draw(&Circle::new((x, y), r, self.color.filled())),
            Some(Glyph::Ring) => {
                self.area.draw(&Circle::new((x, y), r, self.paper.filled()))?;
                self.area.draw(&Circle::new((x, y), r, self.stroke(LINE_WIDTH)))
            }
            Some(Glyph::Square) => solid(vec![(x - r, y - r), (x + r, y - r), (x + r, y + r), (x - r, y + r)]),
            Some(Glyph::Triangle) => solid(vec![(x, y - long), (x + long, y + r), (x - long, y + r)]),
            Some(Glyph::Diamond) => solid(vec![(x, y - long), (x + long, y), (x, y + long), (x - long, y)]),
            Some(Glyph::Cross) => self.area.draw(&Cross::new((x, y), long, self.stroke(CROSS_WIDTH))),
        }
    }
}
