//! Charts on a canvas, or as SVG.

use super::{Thrown, give};
use crate::plot::{Chart, Frame};
use plotters_canvas::CanvasBackend;
use tsify::Ts;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

/// Draws over the whole backing store of `canvas`.
#[wasm_bindgen(js_name = drawChart)]
pub fn draw_chart(chart: Ts<Chart>, canvas: HtmlCanvasElement) -> Thrown<Ts<Frame>> {
    let backend =
        CanvasBackend::with_canvas_object(canvas).ok_or_else(|| JsError::new("The canvas has no 2-D context."))?;
    give(chart.to_rust()?.draw(backend)?)
}

/// The chart as an SVG document.
#[wasm_bindgen(js_name = chartSvg)]
pub fn chart_svg(chart: Ts<Chart>, width: u32, height: u32) -> Thrown<String> {
    Ok(chart.to_rust()?.to_svg(width, height)?)
}
