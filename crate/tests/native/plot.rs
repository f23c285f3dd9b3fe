//! Charts, read back from their SVG.

use crate::support::*;
use plotters::backend::SVGBackend;
use proptest::prelude::*;
use qdigest::plot::{Axis, Chart, Frame, Mark, Series, Style, linear_ticks, log_ticks};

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
    assert!(["10", "100", "1,000", "10,000"].iter().all(|text| texts(&svg).contains(text)), "{svg}");
}

#[test]
fn ticks_carry_their_unit_in_text_of_the_size_and_typeface_asked_for() {
    for (unit, expected) in [("B", "20 KB"), ("m", "20,000 m")] {
        let mut style = Style::default();
        (style.typeface, style.y_unit) = ("Inter".into(), unit.into());
        let chart = chart(Mark::Line, vec![vec![0.0, 0.0], vec![1.0, 30_000.0]], Axis::default());
        let svg = chart.styled(&style).to_svg(400, 200).unwrap();
        assert!(texts(&svg).contains(&expected), "{svg}");
        assert!(svg.contains(r#"font-family="Inter" font-size="12""#), "{svg}");
    }
}

fn frame_of(chart: &Chart, style: &Style) -> Frame {
    chart.styled(style).draw(SVGBackend::with_string(&mut String::new(), (400, 200))).unwrap()
}

#[test]
fn charts_line_up_when_they_share_the_greater_indent() {
    let up_to = |top| chart(Mark::Line, vec![vec![0.0, 0.0], vec![1.0, top]], Axis::default());
    let (narrow, wide) = (up_to(5.0), up_to(50_000.0));
    let mut style = Style::default();
    let wide_edges = frame_of(&wide, &style).across;
    assert!(frame_of(&narrow, &style).across.0 < wide_edges.0);
    style.indent = wide.styled(&style).indent(400, 200);
    assert_eq!(frame_of(&narrow, &style).across, wide_edges);
}

#[test]
fn a_line_stops_where_it_leaves_the_top() {
    let y = Axis { max: Some(1.0), ..Axis::default() };
    let mut steep = chart(Mark::Line, vec![vec![0.0, 0.0], vec![1.0, 2.0], vec![2.0, 4.0]], y);
    steep.x.max = Some(2.0);
    let Frame { across: (left, right), up: (bottom, top), .. } = frame_of(&steep, &Style::default());
    let exit = left + (f64::from(right - left) / 4.0).round() as i32;
    let svg = steep.to_svg(400, 200).unwrap();
    let ends_at = |x| svg.contains(&format!(r#""{left},{bottom} {x},{top} ""#));
    assert!((exit - 1..=exit + 1).any(ends_at), "{svg}");
}

#[test]
fn an_empty_chart_draws_and_a_short_row_is_refused() {
    assert!(chart(Mark::Band, Vec::new(), Axis::default()).to_svg(1, 1).unwrap().starts_with("<svg"));
    assert!(complaint(chart(Mark::Band, vec![vec![1.0]], Axis::default()).to_svg(99, 99)).contains("too few"));
}

proptest! {
    #![proptest_config(cases(2000))]

    #[test]
    fn ticks_are_all_multiples_of_the_least_round_step(
        start in -1000.0..1000.0_f64,
        length in 1.0..10.0_f64,
        exponent in -20..20_i32,
        room in 2..100_u32,
    ) {
        let unit = 10_f64.powi(exponent);
        let mut steps = (-3..3).flat_map(|power| [1.0, 2.0, 5.0].map(|factor| factor * 10_f64.powi(power)));
        let step = steps.find(|step| (length / step).floor() <= room.into()).unwrap();
        let multiples = (start / step).ceil() as i64..=((start + length) / step).floor() as i64;

        let ticks = linear_ticks(start * unit, (start + length) * unit, room.into(), false);
        prop_assert_eq!(ticks.values.len(), multiples.clone().count());
        for (tick, multiple) in ticks.values.iter().zip(multiples) {
            prop_assert!((tick / unit / step - multiple as f64).abs() < 1e-6, "{ticks:?}");
        }
        let is_whole = |decimals: &i32| step * unit * 10_f64.powi(*decimals) > 0.99;
        prop_assert_eq!(ticks.decimals as i32, (0..).find(is_whole).unwrap());
    }
}

#[test]
fn ticks_reach_both_ends_and_keep_to_whole_numbers() {
    assert_eq!(linear_ticks(0.1, 0.3, 2.0, false).values.len(), 3);
    assert_eq!(linear_ticks(0.5, 4.5, 50.0, true).values, [1.0, 2.0, 3.0, 4.0]);
    assert_eq!(log_ticks(1e-4, 1.0, 4.0), [1e-4, 1e-3, 1e-2, 0.1, 1.0]);
    assert_eq!(log_ticks(40.0, 600.0, 8.0), [50.0, 100.0, 200.0, 500.0]);
}

#[test]
fn an_axis_without_a_length_has_no_ticks() {
    for (min, max) in [(1.0, 1.0), (2.0, 1.0), (f64::NAN, 1.0), (f64::MIN, f64::MAX)] {
        assert_eq!(linear_ticks(min, max, 5.0, false).values, [0.0; 0]);
    }
    assert_eq!(linear_ticks(0.0, 10.0, f64::INFINITY, false).values.len(), 101);
}
