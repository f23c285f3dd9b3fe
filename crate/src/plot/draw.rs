//! Laying a chart out: legend, axes, plot and names.

use super::labels::{Area, place};
use super::marks::{Drawn, Pen, Pixel, color};
use super::{Chart, Mark, Series};
use crate::{Error, Result};
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

/// The width of an average character, as a share of the font's height.
const CHARACTER: f64 = 0.56;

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
        if let Some(series) = self.series.iter().find(|s| s.rows.iter().any(|row| row.len() < s.mark.roles().len())) {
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

    fn numbers(&self, role: u8) -> impl Iterator<Item = f64> {
        let rows =
            self.series.iter().flat_map(|series| series.rows.iter().map(|row| row.iter().zip(series.mark.roles())));
        rows.flatten().filter(move |pair| *pair.1 == role).map(|pair| *pair.0)
    }

    fn text(&self) -> TextStyle<'static> {
        ("sans-serif", self.font).into_font().color(&color(self.ink))
    }

    fn draw_on<B: DrawingBackend>(&self, area: &DrawingArea<B, Shift>) -> Drawn<B, Frame> {
        area.fill(&color(self.paper))?;
        let (font, (width, height)) = (self.font, area.dim_in_pixel());
        let top = self.draw_legend(area)? + 0.7 * font;
        let bottom = font * if self.x.label.is_empty() { 1.7 } else { 2.9 };
        let y = self.y.fit(self.numbers(b'y'), (f64::from(height) - top - bottom) / (1.9 * font));
        let left = font * (CHARACTER * y.widest_label() as f64 + if self.y.label.is_empty() { 1.0 } else { 2.4 });
        let x = self.x.fit(self.numbers(b'x'), (f64::from(width) - left) / (3.8 * font));
        let right = font * (0.3 + CHARACTER * x.widest_label() as f64 / 2.0);
        let (x_ends, y_ends) = ((x.min, x.max), (y.min, y.max));

        let mut chart = ChartBuilder::on(area)
            .margin_top(top)
            .margin_right(right)
            .x_label_area_size(bottom)
            .y_label_area_size(left)
            .build_cartesian_2d(x, y)?;
        let hairline = (font / 14.0).round().max(1.0) as u32;
        chart
            .configure_mesh()
            .disable_x_mesh()
            .light_line_style(TRANSPARENT)
            .bold_line_style(color(self.ink).mix(0.12).stroke_width(hairline))
            .axis_style(color(self.ink).mix(0.6).stroke_width(hairline))
            .set_all_tick_mark_size(0.25 * font)
            .label_style(self.text())
            .x_desc(&self.x.label)
            .y_desc(&self.y.label)
            .draw()?;
        for series in &self.series {
            Pen::new(area, series, self).plot(|x, y| chart.backend_coord(&(x, y)))?;
        }
        let (low, high) = (chart.backend_coord(&(x_ends.0, y_ends.0)), chart.backend_coord(&(x_ends.1, y_ends.1)));
        self.draw_names(area, [low.0, high.1, high.0, low.1], &|x, y| chart.backend_coord(&(x, y)))?;
        area.present()?;
        Ok(Frame { across: (low.0, high.0), up: (low.1, high.1), x: x_ends, y: y_ends })
    }

    fn draw_names<B: DrawingBackend>(
        &self,
        area: &DrawingArea<B, Shift>,
        plot: Area,
        at: &dyn Fn(f64, f64) -> Pixel,
    ) -> Drawn<B> {
        // Points without a name only adorn a line.
        let track = |series: &Series| match (series.mark, &series.label) {
            (Mark::Points, None) => Vec::new(),
            _ => Pen::new(area, series, self).track(at),
        };
        let tracks: Vec<_> = self.series.iter().map(track).collect();
        let mut taken = Vec::new();
        for (own, series) in self.series.iter().enumerate().filter(|(own, _)| !tracks[*own].is_empty()) {
            let Some(label) = &series.label else { continue };
            let width = self.font * CHARACTER * label.chars().count() as f64;
            let [left, top, right, bottom] = place(&tracks, own, (width as i32, self.font as i32), plot, &taken);
            let tint = color(series.color);
            let style = self.text().color(&tint).pos(Pos::new(HPos::Center, VPos::Center));
            area.draw_text(label, &style, (left.midpoint(right), top.midpoint(bottom)))?;
            taken.push([left, top, right, bottom]);
        }
        Ok(())
    }

    /// Sets the legend in rows along the top, and returns its height.
    fn draw_legend<B: DrawingBackend>(&self, area: &DrawingArea<B, Shift>) -> Drawn<B, f64> {
        let (font, width) = (self.font, f64::from(area.dim_in_pixel().0));
        let (mut x, mut height) = (f64::INFINITY, 0.0);
        let keyed = self.series.iter().filter(|series| !series.mark.carries_its_name());
        for (series, label) in keyed.filter_map(|series| Some((series, series.label.as_ref()?))) {
            let key = 0.9 * font;
            let length = key + font * (0.4 + CHARACTER * label.chars().count() as f64);
            if x + length > width {
                (x, height) = (0.3 * font, height + 1.35 * font);
            }
            let middle = (height - 0.6 * font) as i32;
            Pen::new(area, series, self).key(x as i32, (x + key) as i32, middle)?;
            let style = self.text().pos(Pos::new(HPos::Left, VPos::Center));
            area.draw_text(label, &style, ((x + key + 0.4 * font) as i32, middle))?;
            x += length + 1.2 * font;
        }
        Ok(height)
    }
}
