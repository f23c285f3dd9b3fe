//! Laying a chart out: axes, plot and names.

use super::axis::Fitted;
use super::labels::Labels;
use super::marks::{Coordinate, Drawn, Pen, color};
use super::pixels::{Plot, Rect};
use super::text::Lettering;
use super::{Chart, Mark, Series, Style};
use crate::{Error, Result};
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

// Lengths, as multiples of the font's height.
const TOP_MARGIN: f64 = 0.8;
const BOTTOM_MARGIN: f64 = 1.8;
/// An axis' title has a row of its own: that of y above the plot, and that of x below it.
const TITLE_ROW: f64 = 1.5;
/// From the picture's edge to the middle of a title.
const TITLE_MIDDLE: f64 = 0.7;
/// The left and the right margin come on top of what the ticks' labels need.
const LEFT_MARGIN: f64 = 0.8;
const RIGHT_MARGIN: f64 = 0.3;
const X_TICK_SPACING: f64 = 3.2;
const Y_TICK_SPACING: f64 = 2.0;
/// The ticks are not drawn, but plotters keeps their labels twice this far from the plot.
const TICK_LENGTH: f64 = 0.3;

/// However large the chart is, its axes have no more steps than this, so that the grid stays quiet.
const MAX_X_STEPS: f64 = 8.0;
const MAX_Y_STEPS: f64 = 6.0;
const HAIRLINES_PER_FONT: f64 = 14.0;
const GRID_OPACITY: f64 = 0.14;
const BASELINE_OPACITY: f64 = 0.4;
/// A name that has to stand on a line pales it by so much.
const VEIL_OPACITY: f64 = 0.8;
/// plotters divides the size of text by this when it writes SVG, and not when it draws on a canvas.
const SVG_TEXT_SCALE: f64 = 1.24;

/// The axes, and the margins around the plot in pixels.
struct Layout {
    x: Fitted,
    y: Fitted,
    left: f64,
    top: f64,
    right: f64,
    bottom: f64,
}

/// A series' name, and where it stands.
struct Name<'a> {
    text: &'a str,
    series: &'a Series,
    place: Rect,
}

/// Where the plot ended up, for turning a pointer's position into numbers.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Frame {
    /// The left and the right edge, in pixels.
    pub across: (i32, i32),
    /// The bottom and the top edge, in pixels.
    pub up: (i32, i32),
    /// The x at those left and right edges.
    pub x: (f64, f64),
    /// The y at those bottom and top edges.
    pub y: (f64, f64),
}

/// A chart together with the style that it is drawn in.
#[derive(Debug, Clone, Copy)]
pub struct Styled<'a> {
    chart: &'a Chart,
    style: &'a Style,
}

impl Chart {
    /// Draws the chart over the whole of `backend`, in the default style.
    pub fn draw<B: DrawingBackend>(&self, backend: B) -> Result<Frame> {
        self.styled(&Style::default()).draw(backend)
    }

    /// The chart as an SVG document, in the default style.
    pub fn to_svg(&self, width: u32, height: u32) -> Result<String> {
        self.styled(&Style::default()).to_svg(width, height)
    }

    /// The chart in another style.
    pub fn styled<'a>(&'a self, style: &'a Style) -> Styled<'a> {
        Styled { chart: self, style }
    }
}

impl Styled<'_> {
    /// Draws the chart over the whole of `backend`.
    pub fn draw<B: DrawingBackend>(&self, backend: B) -> Result<Frame> {
        self.draw_with(backend, Lettering::new(self.chart, self.style, 1.0))
    }

    fn draw_with<B: DrawingBackend>(&self, backend: B, lettering: Lettering) -> Result<Frame> {
        let has_short_row =
            |series: &&Series| series.rows.iter().any(|row| row.len() < series.mark.coordinates().len());
        if let Some(series) = self.chart.series.iter().find(has_short_row) {
            return Err(Error::Drawing(format!("a row of {:?} has too few numbers", series.mark)));
        }
        self.draw_on(&backend.into_drawing_area(), lettering).map_err(|error| Error::Drawing(error.to_string()))
    }

    /// The chart as an SVG document.
    pub fn to_svg(&self, width: u32, height: u32) -> Result<String> {
        let mut svg = String::new();
        let lettering = Lettering::new(self.chart, self.style, SVG_TEXT_SCALE);
        self.draw_with(SVGBackend::with_string(&mut svg, (width, height)), lettering)?;
        Ok(svg.replacen("<svg ", r#"<svg stroke-linejoin="round" "#, 1))
    }

    /// The left margin that this chart needs by itself in a picture of this size, in pixels.
    pub fn indent(&self, width: u32, height: u32) -> f64 {
        self.indent_for(&self.lay_out((width, height)).y)
    }

    /// All numbers that belong to one axis.
    fn numbers(&self, axis: Coordinate) -> impl Iterator<Item = f64> {
        self.chart.series.iter().flat_map(move |series| {
            let numbers = series.rows.iter().flat_map(|row| row.iter().zip(series.mark.coordinates()));
            numbers.filter(move |&(_, &coordinate)| coordinate == axis).map(|(&number, _)| number)
        })
    }

    /// The left margin that the labels of `y` need.
    fn indent_for(&self, y: &Fitted) -> f64 {
        (self.chart.font * (y.widest_label() + LEFT_MARGIN)).ceil()
    }

    /// Fits the axes into a picture of this size. The y axis comes first, since its labels take room from the other.
    fn lay_out(&self, (width, height): (u32, u32)) -> Layout {
        let font = self.chart.font;
        let row_for = |title: &str| if title.is_empty() { 0.0 } else { TITLE_ROW };
        let top = font * (TOP_MARGIN + row_for(&self.chart.y.label));
        let bottom = font * (BOTTOM_MARGIN + row_for(&self.chart.x.label));
        let y_room = (f64::from(height) - top - bottom) / (Y_TICK_SPACING * font);
        let y = self.chart.y.fit(self.numbers(Coordinate::Y), y_room.min(MAX_Y_STEPS), &self.style.y_unit);

        let left = self.indent_for(&y).max(self.style.indent);
        let x = self.fit_x((f64::from(width) - left) / font);
        let right = font * (RIGHT_MARGIN + x.widest_label() / 2.0);
        Layout { x, y, left, top, right, bottom }
    }

    /// The x axis with the most ticks whose labels fit into `length` font heights.
    fn fit_x(&self, length: f64) -> Fitted {
        let with_steps = |steps: u32| self.chart.x.fit(self.numbers(Coordinate::X), steps.into(), &self.style.x_unit);
        let most = (length / X_TICK_SPACING).min(MAX_X_STEPS) as u32;
        let fits = |x: &Fitted| x.has_room(length - RIGHT_MARGIN - x.widest_label() / 2.0);
        (2..=most).rev().map(with_steps).find(fits).unwrap_or_else(|| with_steps(2))
    }

    fn draw_on<B: DrawingBackend>(&self, area: &DrawingArea<B, Shift>, lettering: Lettering) -> Drawn<B, Frame> {
        let paper = color(self.chart.paper);
        area.fill(&paper)?;
        let plot = self.draw_axes(area, lettering)?;
        let names = self.place_names(area, &plot, lettering);

        // The grid gives way to the names.
        for name in &names {
            area.draw(&Rectangle::new(name.place.corners(), paper.filled()))?;
        }
        // An outline would be lost behind the bars that it is compared with.
        let (outlines, others): (Vec<_>, Vec<_>) =
            self.chart.series.iter().partition(|series| series.mark == Mark::Boxes);
        for series in others.into_iter().chain(outlines) {
            Pen::new(area, series, self.chart, &plot).draw()?;
        }
        for Name { text, series, place } in names {
            area.draw(&Rectangle::new(place.corners(), paper.mix(VEIL_OPACITY).filled()))?;
            area.draw_text(text, &lettering.name(series.color), place.centre())?;
        }
        area.present()?;

        let Plot { x, y, edges } = plot;
        Ok(Frame {
            across: (edges.left, edges.right),
            up: (edges.bottom, edges.top),
            x: (x.min, x.max),
            y: (y.min, y.max),
        })
    }

    /// Draws the grid, the baseline, the ticks' labels and the titles.
    fn draw_axes<B: DrawingBackend>(&self, area: &DrawingArea<B, Shift>, lettering: Lettering) -> Drawn<B, Plot> {
        let Layout { x, y, left, top, right, bottom } = self.lay_out(area.dim_in_pixel());
        let mut chart = ChartBuilder::on(area)
            .margin_top(top)
            .margin_right(right)
            .x_label_area_size(bottom)
            .y_label_area_size(left)
            .build_cartesian_2d(x.clone(), y.clone())?;
        let hairline = (self.chart.font / HAIRLINES_PER_FONT).round().max(1.0) as u32;
        let rule = |opacity| color(self.chart.ink).mix(opacity).stroke_width(hairline);
        chart
            .configure_mesh()
            .disable_x_mesh()
            .light_line_style(TRANSPARENT)
            .bold_line_style(rule(GRID_OPACITY))
            .axis_style(TRANSPARENT)
            .set_all_tick_mark_size(TICK_LENGTH * self.chart.font)
            .label_style(lettering.plain(HPos::Center))
            .draw()?;
        let (left, bottom) = chart.backend_coord(&(x.min, y.min));
        let (right, top) = chart.backend_coord(&(x.max, y.max));
        let baseline = color(self.chart.ink).mix(BASELINE_OPACITY).filled();
        area.draw(&Rectangle::new([(left, bottom), (right, bottom + hairline as i32)], baseline))?;

        let inset = (TITLE_MIDDLE * self.chart.font) as i32;
        let foot = area.dim_in_pixel().1 as i32 - inset;
        area.draw_text(&self.chart.y.label, &lettering.plain(HPos::Left), (0, inset))?;
        area.draw_text(&self.chart.x.label, &lettering.plain(HPos::Center), (left.midpoint(right), foot))?;
        Ok(Plot { x, y, edges: Rect { left, top, right, bottom } })
    }

    fn place_names<B: DrawingBackend>(
        &self,
        area: &DrawingArea<B, Shift>,
        plot: &Plot,
        lettering: Lettering,
    ) -> Vec<Name<'_>> {
        let tracks: Vec<_> =
            self.chart.series.iter().map(|series| Pen::new(area, series, self.chart, plot).track()).collect();
        let mut labels = Labels::new(&tracks, plot.edges, lettering.name_height().ceil() as i32);
        let drawn = self.chart.series.iter().enumerate().filter(|&(index, _)| !tracks[index].is_empty());
        drawn
            .filter_map(|(index, series)| {
                let text = series.label.as_deref()?;
                Some(Name { text, series, place: labels.place(index, lettering.name_width(text) as i32) })
            })
            .collect()
    }
}
