//! Laying a chart out: legend, axes, plot and names.

use super::axis::Fitted;
use super::labels::Labels;
use super::marks::{Coordinate, Drawn, Pen, color};
use super::pixels::{Pixel, Rect};
use super::{Chart, Mark, Series};
use crate::{Error, Result};
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

// Lengths, as multiples of the font's height.
/// The width of an average character.
const CHARACTER: f64 = 0.56;
const TOP_MARGIN: f64 = 0.7;
const BOTTOM_MARGIN: f64 = 1.7;
const BOTTOM_MARGIN_WITH_TITLE: f64 = 2.9;
/// The left and the right margin come on top of what the ticks' labels need.
const LEFT_MARGIN: f64 = 1.0;
const LEFT_MARGIN_WITH_TITLE: f64 = 2.4;
const RIGHT_MARGIN: f64 = 0.3;
const X_TICK_SPACING: f64 = 3.8;
const Y_TICK_SPACING: f64 = 1.9;
const TICK_LENGTH: f64 = 0.25;
const LEGEND_INDENT: f64 = 0.3;
const LEGEND_ROW: f64 = 1.35;
/// From the foot of a legend's row up to the middle of its text.
const LEGEND_MIDDLE: f64 = 0.6;
const LEGEND_GAP: f64 = 1.2;
const KEY_WIDTH: f64 = 0.9;
const KEY_GAP: f64 = 0.4;

const HAIRLINES_PER_FONT: f64 = 14.0;
const GRID_OPACITY: f64 = 0.12;
const AXIS_OPACITY: f64 = 0.6;

/// The axes, and the margins around the plot in pixels.
struct Layout {
    x: Fitted,
    y: Fitted,
    left: f64,
    top: f64,
    right: f64,
    bottom: f64,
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

impl Chart {
    /// Draws the chart over the whole of `backend`.
    pub fn draw<B: DrawingBackend>(&self, backend: B) -> Result<Frame> {
        let has_short_row =
            |series: &&Series| series.rows.iter().any(|row| row.len() < series.mark.coordinates().len());
        if let Some(series) = self.series.iter().find(has_short_row) {
            return Err(Error::Drawing(format!("a row of {:?} has too few numbers", series.mark)));
        }
        self.draw_on(&backend.into_drawing_area()).map_err(|error| Error::Drawing(error.to_string()))
    }

    /// The chart as an SVG document.
    pub fn to_svg(&self, width: u32, height: u32) -> Result<String> {
        let mut svg = String::new();
        self.draw(SVGBackend::with_string(&mut svg, (width, height)))?;
        Ok(svg)
    }

    /// All numbers that belong to one axis.
    fn numbers(&self, axis: Coordinate) -> impl Iterator<Item = f64> {
        self.series.iter().flat_map(move |series| {
            let numbers = series.rows.iter().flat_map(|row| row.iter().zip(series.mark.coordinates()));
            numbers.filter(move |&(_, &coordinate)| coordinate == axis).map(|(&number, _)| number)
        })
    }

    fn text_style(&self) -> TextStyle<'static> {
        ("sans-serif", self.font).into_font().color(&color(self.ink))
    }

    fn width_of(&self, text: &str) -> f64 {
        self.font * CHARACTER * text.chars().count() as f64
    }

    /// Fits the axes into a picture of this size. The y axis comes first, since its labels take room from the other.
    fn lay_out(&self, (width, height): (u32, u32), legend_height: f64) -> Layout {
        let font = self.font;
        let top = legend_height + TOP_MARGIN * font;
        let bottom = font * if self.x.label.is_empty() { BOTTOM_MARGIN } else { BOTTOM_MARGIN_WITH_TITLE };
        let y_room = (f64::from(height) - top - bottom) / (Y_TICK_SPACING * font);
        let y = self.y.fit(self.numbers(Coordinate::Y), y_room);

        let beside_labels = if self.y.label.is_empty() { LEFT_MARGIN } else { LEFT_MARGIN_WITH_TITLE };
        let left = font * (CHARACTER * y.widest_label() as f64 + beside_labels);
        let x_room = (f64::from(width) - left) / (X_TICK_SPACING * font);
        let x = self.x.fit(self.numbers(Coordinate::X), x_room);
        let right = font * (RIGHT_MARGIN + CHARACTER * x.widest_label() as f64 / 2.0);
        Layout { x, y, left, top, right, bottom }
    }

    fn draw_on<B: DrawingBackend>(&self, area: &DrawingArea<B, Shift>) -> Drawn<B, Frame> {
        area.fill(&color(self.paper))?;
        let legend_height = self.draw_legend(area)?;
        let Layout { x, y, left, top, right, bottom } = self.lay_out(area.dim_in_pixel(), legend_height);

        let mut chart = ChartBuilder::on(area)
            .margin_top(top)
            .margin_right(right)
            .x_label_area_size(bottom)
            .y_label_area_size(left)
            .build_cartesian_2d(x.clone(), y.clone())?;
        let hairline = (self.font / HAIRLINES_PER_FONT).round().max(1.0) as u32;
        chart
            .configure_mesh()
            .disable_x_mesh()
            .light_line_style(TRANSPARENT)
            .bold_line_style(color(self.ink).mix(GRID_OPACITY).stroke_width(hairline))
            .axis_style(color(self.ink).mix(AXIS_OPACITY).stroke_width(hairline))
            .set_all_tick_mark_size(TICK_LENGTH * self.font)
            .label_style(self.text_style())
            .x_desc(&self.x.label)
            .y_desc(&self.y.label)
            .draw()?;

        let at = |x, y| chart.backend_coord(&(x, y));
        for series in &self.series {
            Pen::new(area, series, self).plot(at)?;
        }
        let ((left, bottom), (right, top)) = (at(x.min, y.min), at(x.max, y.max));
        self.draw_names(area, Rect { left, top, right, bottom }, at)?;
        area.present()?;
        Ok(Frame { across: (left, right), up: (bottom, top), x: (x.min, x.max), y: (y.min, y.max) })
    }

    fn draw_names<B: DrawingBackend>(
        &self,
        area: &DrawingArea<B, Shift>,
        plot: Rect,
        at: impl Fn(f64, f64) -> Pixel,
    ) -> Drawn<B> {
        // Points without a name only adorn a line.
        let track = |series: &Series| match (series.mark, &series.label) {
            (Mark::Points, None) => Vec::new(),
            _ => Pen::new(area, series, self).track(&at),
        };
        let tracks: Vec<_> = self.series.iter().map(track).collect();
        let mut labels = Labels::new(&tracks, plot, self.font as i32);
        for (index, series) in self.series.iter().enumerate() {
            let Some(label) = &series.label else { continue };
            if tracks[index].is_empty() {
                continue;
            }
            let place = labels.place(index, self.width_of(label) as i32);
            let tint = color(series.color);
            let style = self.text_style().color(&tint).pos(Pos::new(HPos::Center, VPos::Center));
            area.draw_text(label, &style, place.centre())?;
        }
        Ok(())
    }

    /// Sets the legend in rows along the top, and returns its height.
    fn draw_legend<B: DrawingBackend>(&self, area: &DrawingArea<B, Shift>) -> Drawn<B, f64> {
        let (font, width) = (self.font, f64::from(area.dim_in_pixel().0));
        let (key_width, key_gap) = (KEY_WIDTH * font, KEY_GAP * font);
        let style = self.text_style().pos(Pos::new(HPos::Left, VPos::Center));
        // No entry fits at this x, so the first one opens a row.
        let mut x = f64::INFINITY;
        let mut height = 0.0;
        for series in self.series.iter().filter(|series| !series.mark.carries_its_name()) {
            let Some(label) = &series.label else { continue };
            let length = key_width + key_gap + self.width_of(label);
            if x + length > width {
                x = LEGEND_INDENT * font;
                height += LEGEND_ROW * font;
            }
            let middle = (height - LEGEND_MIDDLE * font) as i32;
            Pen::new(area, series, self).key(x as i32, (x + key_width) as i32, middle)?;
            area.draw_text(label, &style, ((x + key_width + key_gap) as i32, middle))?;
            x += length + LEGEND_GAP * font;
        }
        Ok(height)
    }
}
