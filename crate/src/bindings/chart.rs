//! Charts on a canvas, or as SVG.

use super::surface::Surface;
use super::{Thrown, give};
use crate::plot::{Chart, Frame, Stack};
use tsify::Ts;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

/// Draws over the whole backing store of `canvas`.
#[wasm_bindgen(js_name = drawChart)]
pub fn draw_chart(chart: Ts<Chart>, canvas: HtmlCanvasElement) -> Thrown<Ts<Frame>> {
    give(chart.to_rust()?.draw(Surface::canvas(canvas)?)?)
}

/// The chart as an SVG document.
#[wasm_bindgen(js_name = chartSvg)]
pub fn chart_svg(chart: Ts<Chart>, width: u32, height: u32) -> Thrown<String> {
    let mut svg = String::new();
    chart.to_rust()?.draw(Surface::svg(&mut svg, width, height))?;
    Ok(svg)
}

/// Draws stacked buckets over the whole backing store of `canvas`.
#[wasm_bindgen(js_name = drawStack)]
pub fn draw_stack(stack: Ts<Stack>, canvas: HtmlCanvasElement) -> Thrown<()> {
    Ok(stack.to_rust()?.draw(Surface::canvas(canvas)?)?)
}

/// The same as an SVG document.
#[wasm_bindgen(js_name = stackSvg)]
pub fn stack_svg(stack: Ts<Stack>, width: u32, height: u32) -> Thrown<String> {
    let mut svg = String::new();
    stack.to_rust()?.draw(Surface::svg(&mut svg, width, height))?;
    Ok(svg)
}
