//! Charts on a canvas or as SVG, and the ticks of every axis.

use super::convert::thrown;
use super::{Thrown, to_js};
use crate::plot::{self, Chart, Frame, Stack, Style, Ticks};
use plotters::prelude::SVGBackend;
use plotters_canvas::CanvasBackend;
use tsify::Ts;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

fn backend_of(canvas: HtmlCanvasElement) -> crate::Result<CanvasBackend> {
    CanvasBackend::with_canvas_object(canvas)
        .ok_or_else(|| crate::Error::Drawing("the canvas has no 2-D context.".into()))
}

/// Draws over the whole backing store of `canvas`.
#[wasm_bindgen(js_name = drawChart)]
pub fn draw_chart(chart: Ts<Chart>, canvas: HtmlCanvasElement) -> Thrown<Ts<Frame>> {
    thrown(|| to_js(chart.to_rust()?.draw(backend_of(canvas)?)?))
}

/// The chart as an SVG document.
#[wasm_bindgen(js_name = chartSvg)]
pub fn chart_svg(chart: Ts<Chart>, width: u32, height: u32) -> Thrown<String> {
    thrown(|| Ok(chart.to_rust()?.to_svg(width, height)?))
}

/// Draws as [`draw_chart`] does, in the given style.
#[wasm_bindgen(js_name = drawStyledChart)]
pub fn draw_styled_chart(chart: Ts<Chart>, style: Ts<Style>, canvas: HtmlCanvasElement) -> Thrown<Ts<Frame>> {
    thrown(|| to_js(chart.to_rust()?.styled(&style.to_rust()?).draw(backend_of(canvas)?)?))
}

/// The same as an SVG document.
#[wasm_bindgen(js_name = styledChartSvg)]
pub fn styled_chart_svg(chart: Ts<Chart>, style: Ts<Style>, width: u32, height: u32) -> Thrown<String> {
    thrown(|| Ok(chart.to_rust()?.styled(&style.to_rust()?).to_svg(width, height)?))
}

/// The left margin that a chart of this size needs by itself, in pixels.
#[wasm_bindgen(js_name = chartIndent)]
pub fn chart_indent(chart: Ts<Chart>, style: Ts<Style>, width: u32, height: u32) -> Thrown<f64> {
    thrown(|| Ok(chart.to_rust()?.styled(&style.to_rust()?).indent(width, height)))
}

/// Draws stacked buckets over the whole backing store of `canvas`.
#[wasm_bindgen(js_name = drawStack)]
pub fn draw_stack(stack: Ts<Stack>, canvas: HtmlCanvasElement) -> Thrown<()> {
    thrown(|| Ok(stack.to_rust()?.draw(backend_of(canvas)?)?))
}

/// The same as an SVG document.
#[wasm_bindgen(js_name = stackSvg)]
pub fn stack_svg(stack: Ts<Stack>, width: u32, height: u32) -> Thrown<String> {
    thrown(|| {
        let mut svg = String::new();
        stack.to_rust()?.draw(SVGBackend::with_string(&mut svg, (width, height)))?;
        Ok(svg)
    })
}

/// Round ticks from `min` to `max`, for an axis that has room for so many steps.
#[wasm_bindgen(js_name = linearTicks)]
pub fn linear_ticks(min: f64, max: f64, room: f64, whole: bool) -> Thrown<Ts<Ticks>> {
    thrown(|| to_js(plot::linear_ticks(min, max, room, whole)))
}

/// The same for a logarithmic axis.
#[wasm_bindgen(js_name = logTicks)]
pub fn log_ticks(min: f64, max: f64, room: f64) -> Vec<f64> {
    plot::log_ticks(min, max, room)
}
