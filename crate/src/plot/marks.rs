//! Drawing one series.

use super::pixels::{Pixel, Plot, points_along, stairs};
use super::{Chart, Glyph, Mark, Rgb, Series};
use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;

pub(super) type Drawn<B, T = ()> = Result<T, DrawingAreaErrorKind<<B as DrawingBackend>::ErrorType>>;

// Lengths, as shares of the font's height.
const LINE_WIDTH: f64 = 0.18;
/// Of a line across the whole chart, which marks a bound or a moment.
const GUIDE_WIDTH: f64 = 0.11;
const WHISKER_WIDTH: f64 = 0.14;
const GLYPH_LINE_WIDTH: f64 = 0.16;
const DASH: f64 = 0.45;
const DASH_GAP: f64 = 0.3;
const BAR_INSET: f64 = 0.07;
const GLYPH_RADIUS: f64 = 0.3;
/// A glyph with sharp corners reaches further, so that it looks as large as a dot.
const GLYPH_CORNER: f64 = 0.43;
const TRACK_STEP: f64 = 0.3;

/// Narrower bars touch each other, or little would be left of them.
const LEAST_INSETS_PER_BAR: i32 = 5;
const BAND_OPACITY: f64 = 0.22;
const BAR_OPACITY: f64 = 0.5;
const WHISKER_OPACITY: f64 = 0.45;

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
    plot: &'a Plot,
    color: RGBColor,
    paper: RGBColor,
    font: f64,
}

impl<'a, B: DrawingBackend> Pen<'a, B> {
    pub fn new(area: &'a DrawingArea<B, Shift>, series: &'a Series, chart: &Chart, plot: &'a Plot) -> Self {
        Self { area, series, plot, color: color(series.color), paper: color(chart.paper), font: chart.font }
    }

    /// The rows that have all their numbers.
    fn rows(&self) -> impl Iterator<Item = &Vec<f64>> {
        self.series.rows.iter().filter(|row| !row.iter().any(|x| x.is_nan()))
    }

    /// Each row as a point, with its y from `column`.
    fn points(&self, column: usize) -> Vec<Pixel> {
        self.rows().map(|row| self.plot.at(row[0], row[column])).collect()
    }

    /// The corners of each line or shape that the series is made of.
    fn paths(&self) -> Vec<Vec<Pixel>> {
        let at = |x, y| self.plot.at(x, y);
        let rows = self.rows();
        match self.series.mark {
            Mark::Boxes => vec![rows.flat_map(|row| [at(row[0], row[2]), at(row[1], row[2])]).collect()],
            Mark::Bars => {
                rows.map(|row| vec![at(row[0], 0.0), at(row[0], row[2]), at(row[1], row[2]), at(row[1], 0.0)]).collect()
            }
            Mark::Line => self.plot.pieces(&rows.map(|row| (row[0], row[1])).collect::<Vec<_>>()),
            Mark::Points => self.points(1).into_iter().map(|point| vec![point]).collect(),
            Mark::Steps => vec![stairs(&self.points(1))],
            Mark::Band => {
                let (lower, upper) = (stairs(&self.points(1)), stairs(&self.points(2)));
                vec![lower.into_iter().chain(upper.into_iter().rev()).collect()]
            }
            Mark::Whiskers => rows.map(|row| vec![at(row[0], row[1]), at(row[0], row[2])]).collect(),
            Mark::Upright => rows.map(|row| vec![at(row[0], f64::MIN), at(row[0], f64::MAX)]).collect(),
            Mark::Level => rows.map(|row| vec![at(f64::MIN, row[0]), at(f64::MAX, row[0])]).collect(),
        }
    }

    pub fn draw(&self) -> Drawn<B> {
        for path in self.paths() {
            match self.series.mark {
                Mark::Bars => self.bar(path[1], path[3])?,
                Mark::Band => self.area.draw(&Polygon::new(path, self.color.mix(BAND_OPACITY)))?,
                Mark::Whiskers => self.whisker(path[0], path[1])?,
                Mark::Points => self.glyph(path[0])?,
                Mark::Boxes | Mark::Line | Mark::Steps | Mark::Upright | Mark::Level => self.line(path)?,
            }
        }
        if self.series.mark == Mark::Line {
            let mut inside = self.rows().filter(|row| row[1] <= self.plot.y.max);
            inside.try_for_each(|row| self.glyph(self.plot.at(row[0], row[1])))?;
        }
        Ok(())
    }

    /// Points all along what is drawn. Its own name stands near them, and other names keep away.
    pub fn track(&self) -> Vec<Pixel> {
        // These only adorn a line or mark the present moment, and names should not jump when they move.
        if self.series.label.is_none() && matches!(self.series.mark, Mark::Points | Mark::Upright) {
            return Vec::new();
        }
        self.paths().iter().flat_map(|path| points_along(path, self.size(TRACK_STEP))).collect()
    }

    fn size(&self, share_of_font: f64) -> i32 {
        (self.font * share_of_font).round().max(1.0) as i32
    }

    fn stroke(&self, share_of_font: f64) -> ShapeStyle {
        self.color.stroke_width(self.size(share_of_font) as u32)
    }

    fn line(&self, points: Vec<Pixel>) -> Drawn<B> {
        let is_guide = matches!(self.series.mark, Mark::Upright | Mark::Level);
        let stroke = self.stroke(if is_guide { GUIDE_WIDTH } else { LINE_WIDTH });
        if self.series.dashed {
            self.area.draw(&DashedPathElement::new(points, self.size(DASH), self.size(DASH_GAP), stroke))
        } else {
            self.area.draw(&PathElement::new(points, stroke))
        }
    }

    fn bar(&self, (left, top): Pixel, (right, bottom): Pixel) -> Drawn<B> {
        let inset = self.size(BAR_INSET).min((right - left) / LEAST_INSETS_PER_BAR);
        let corners = [(left + inset, top), (right - inset, bottom)];
        self.area.draw(&Rectangle::new(corners, self.color.mix(BAR_OPACITY).filled()))
    }

    fn whisker(&self, from: Pixel, to: Pixel) -> Drawn<B> {
        let stroke = self.color.mix(WHISKER_OPACITY).stroke_width(self.size(WHISKER_WIDTH) as u32);
        self.area.draw(&PathElement::new([from, to], stroke))
    }

    fn glyph(&self, (x, y): Pixel) -> Drawn<B> {
        let (r, long) = (self.size(GLYPH_RADIUS), self.size(GLYPH_CORNER));
        let solid = |corners: Vec<Pixel>| self.area.draw(&Polygon::new(corners, self.color));
        match self.series.glyph {
            None => Ok(()),
            Some(Glyph::Dot) => self.area.draw(&Circle::new((x, y), r, self.color.filled())),
            Some(Glyph::Ring) => {
                self.area.draw(&Circle::new((x, y), r, self.paper.filled()))?;
                self.area.draw(&Circle::new((x, y), r, self.stroke(GLYPH_LINE_WIDTH)))
            }
            Some(Glyph::Square) => solid(vec![(x - r, y - r), (x + r, y - r), (x + r, y + r), (x - r, y + r)]),
            Some(Glyph::Triangle) => solid(vec![(x, y - long), (x + long, y + r), (x - long, y + r)]),
            Some(Glyph::Diamond) => solid(vec![(x, y - long), (x + long, y), (x, y + long), (x - long, y)]),
            Some(Glyph::Cross) => self.area.draw(&Cross::new((x, y), long, self.stroke(GLYPH_LINE_WIDTH))),
        }
    }
}
