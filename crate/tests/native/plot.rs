//! Charts, read back from their SVG.

use crate::support::*;
use plotters::backend::SVGBackend;
use qdigest::plot::{Axis, Chart, Mark, Series};

fn chart(mark: Mark, rows: Vec<Vec<f64>>, y: Axis) -> Chart {
    let series =
        Series { label: Some("a <b> & c".into()), mark, color: [0, 114, 178], dashed: false, glyph: None, rows };
    Chart { x: Axis::default(), y, series: vec![series], ink: [0; 3], paper: [255; 3], font: 12.0 }
}

fn texts(svg: &str) -> Vec<&str> {
    svg.lines().filter(|line| !line.starts_with('<') && !line.is_empty()).collect()
}

#[test]
fn a_line_runs_between_the_corners_that_the_frame_reports() {
    let y = Axis { max: Some(0.2), percent: true, ..Axis::default() };
    let mut svg = String::new();
    let frame = chart(Mark::Line, vec![vec![0.0, 0.0], vec![10.0, 0.2]], y)
        .draw(SVGBackend::with_string(&mut svg, (400, 200)))
        .unwrap();
    let end = frame.across.0 + (f64::from(frame.across.1 - frame.across.0) * 10.0 / frame.x.1).round() as i32;
    assert!(svg.contains(&format!("{},{} {end},{}", frame.across.0, frame.up.0, frame.up.1)), "{svg}");
    assert!(["a &lt;b&gt; &amp; c", "0%", "20%", "10"].iter().all(|text| texts(&svg).contains(text)), "{svg}");
}

#[test]
fn a_logarithmic_axis_has_round_ticks() {
    let rows = vec![vec![1.0, 4.0], vec![2.0, 0.0], vec![3.0, 30_000.0]];
    let svg = chart(Mark::Line, rows, Axis { log: true, ..Axis::default() }).to_svg(400, 200).unwrap();
    assert!(["10", "100", "1k", "10k"].iter().all(|text| texts(&svg).contains(text)), "{svg}");
}

#[test]
fn an_empty_chart_draws_and_a_short_row_is_refused() {
    assert!(chart(Mark::Band, Vec::new(), Axis::default()).to_svg(1, 1).unwrap().starts_with("<svg"));
    assert!(complaint(chart(Mark::Band, vec![vec![1.0]], Axis::default()).to_svg(99, 99)).contains("too few"));
}
