//! Drawing one series, in the plot and in the legend.

use super::labels::along;
use super::{Chart, Glyph, Mark, Rgb, Series};
use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;

pub(super) type Drawn<B, T = ()> = Result<T, DrawingAreaErrorKind<<B as DrawingBackend>::ErrorType>>;
pub(super) type Pixel = (i32, i32);

pub(super) fn color([red, green, blue]: Rgb) -> RGBColor {
    RGBColor(red, green, blue)
}

impl Mark {
    /// Whether its name stands in the plot, and not in the legend.
    pub(super) fn carries_its_name(self) -> bool {
        matches!(self, Self::Line | Self::Steps | Self::Level | Self::Points)
    }

    /// The axis that each number of a row belongs to.
    pub(super) fn roles(self) -> &'static [u8] {
        match self {
            Self::Boxes | Self::Bars => b"xxy",
            Self::Line | Self::Steps | Self::Points => b"xy",
            Self::Band | Self::Whiskers => b"xyy",
            Self::Upright => b"x",
            Self::Level => b"y",
        }
    }
}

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

    /// Draws the series, with `at` to turn numbers into pixels. It holds infinite ones at the plot's edge.
    pub fn plot(&self, at: impl Fn(f64, f64) -> Pixel) -> Drawn<B> {
        let Series { mark, rows, .. } = self.series;
        let rows = || rows.iter().filter(|row| !row.iter().any(|x| x.is_nan()));
        let track = |y: usize| rows().map(|row| at(row[0], row[y])).collect::<Vec<_>>();
        match mark {
            Mark::Boxes | Mark::Bars => rows().try_for_each(|row| self.block(at(row[0], row[2]), at(row[1], 0.0))),
            Mark::Line => self.line(track(1)).and_then(|()| track(1).into_iter().try_for_each(|at| self.glyph(at))),
            Mark::Points => track(1).into_iter().try_for_each(|at| self.glyph(at)),
            Mark::Steps => self.line(stairs(&track(1))),
            Mark::Band => self.area(stairs(&track(1)).into_iter().chain(stairs(&track(2)).into_iter().rev()).collect()),
            Mark::Whiskers => rows().try_for_each(|row| self.whisker(at(row[0], row[1]), at(row[0], row[2]))),
            Mark::Upright => rows().try_for_each(|row| self.line(vec![at(row[0], f64::MIN), at(row[0], f64::MAX)])),
            Mark::Level => rows().try_for_each(|row| self.line(vec![at(f64::MIN, row[0]), at(f64::MAX, row[0])])),
        }
    }

    /// Points all along what `plot` draws, for a series that carries its name.
    pub fn track(&self, at: &dyn Fn(f64, f64) -> Pixel) -> Vec<Pixel> {
        let rows = self.series.rows.iter().filter(|row| !row.iter().any(|x| x.is_nan()));
        let corners = || rows.clone().map(|row| at(row[0], row[1])).collect::<Vec<_>>();
        let step = self.size(0.3);
        match self.series.mark {
            Mark::Points => corners(),
            Mark::Line => along(&corners(), step),
            Mark::Steps => along(&stairs(&corners()), step),
            Mark::Level => rows.flat_map(|row| along(&[at(f64::MIN, row[0]), at(f64::MAX, row[0])], step)).collect(),
            _ => Vec::new(),
        }
    }

    /// Draws the series' key for the legend.
    pub fn key(&self, left: i32, right: i32, middle: i32) -> Drawn<B> {
        let (top, bottom, centre) = (middle - self.size(0.42), middle + self.size(0.42), left.midpoint(right));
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
        if self.series.dashed {
            self.area.draw(&DashedPathElement::new(points, self.size(0.45), self.size(0.3), self.stroke(0.14)))
        } else {
            self.area.draw(&PathElement::new(points, self.stroke(0.14)))
        }
    }

    fn area(&self, outline: Vec<Pixel>) -> Drawn<B> {
        self.area.draw(&Polygon::new(outline, self.color.mix(0.3)))
    }

    fn block(&self, (left, top): Pixel, (right, bottom): Pixel) -> Drawn<B> {
        if self.series.mark == Mark::Bars {
            let inset = (right - left) / 4;
            return self
                .area
                .draw(&Rectangle::new([(left + inset, top), (right - inset, bottom)], self.color.filled()));
        }
        self.area.draw(&Rectangle::new([(left, top), (right, bottom)], self.color.mix(0.18).filled()))?;
        self.area
            .draw(&PathElement::new([(left, bottom), (left, top), (right, top), (right, bottom)], self.stroke(0.1)))
    }

    fn whisker(&self, (x, from): Pixel, (_, to): Pixel) -> Drawn<B> {
        let cap = self.size(0.16);
        let strokes = [[(x, from), (x, to)], [(x - cap, from), (x + cap, from)], [(x - cap, to), (x + cap, to)]];
        strokes.into_iter().try_for_each(|ends| self.area.draw(&PathElement::new(ends, self.stroke(0.08))))
    }

    fn glyph(&self, (x, y): Pixel) -> Drawn<B> {
        let (r, long) = (self.size(0.28), self.size(0.4));
        let solid = |corners: Vec<Pixel>| self.area.draw(&Polygon::new(corners, self.color));
        match self.series.glyph {
            None => Ok(()),
            Some(Glyph::Dot) => self.area.draw(&Circle::new((x, y), r, self.color.filled())),
            Some(Glyph::Ring) => {
                self.area.draw(&Circle::new((x, y), r, self.paper.filled()))?;
                self.area.draw(&Circle::new((x, y), r, self.stroke(0.14)))
            }
            Some(Glyph::Square) => solid(vec![(x - r, y - r), (x + r, y - r), (x + r, y + r), (x - r, y + r)]),
            Some(Glyph::Triangle) => solid(vec![(x, y - long), (x + long, y + r), (x - long, y + r)]),
            Some(Glyph::Diamond) => solid(vec![(x, y - long), (x + long, y), (x, y + long), (x - long, y)]),
            Some(Glyph::Cross) => self.area.draw(&Cross::new((x, y), long, self.stroke(0.16))),
        }
    }
}

fn stairs(points: &[Pixel]) -> Vec<Pixel> {
    let treads = points.windows(2).flat_map(|pair| [pair[0], (pair[1].0, pair[0].1)]);
    treads.chain(points.last().copied()).collect()
}
