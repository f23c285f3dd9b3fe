//! Writing on a chart, and guessing how wide the writing is.

use super::marks::color;
use super::{Chart, Rgb, Style};
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

/// The names of series are so much larger than the numbers on the axes.
const NAME_SIZE: f64 = 1.08;
/// Bold text is so much wider.
const BOLD_WIDTH: f64 = 1.06;

/// The two kinds of text on a chart: quiet numbers and titles, and bold names.
#[derive(Clone, Copy)]
pub(super) struct Lettering<'a> {
    chart: &'a Chart,
    typeface: &'a str,
    /// The size to ask the back end for, to get text that is one pixel high.
    scale: f64,
}

impl<'a> Lettering<'a> {
    pub fn new(chart: &'a Chart, style: &'a Style, scale: f64) -> Self {
        Self { chart, typeface: &style.typeface, scale }
    }

    pub fn plain(self, align: HPos) -> TextStyle<'a> {
        self.style(self.chart.font, FontStyle::Normal, self.chart.ink).pos(Pos::new(align, VPos::Center))
    }

    pub fn name(self, tint: Rgb) -> TextStyle<'a> {
        self.style(self.name_height(), FontStyle::Bold, tint).pos(Pos::new(HPos::Center, VPos::Center))
    }

    pub fn name_height(self) -> f64 {
        NAME_SIZE * self.chart.font
    }

    pub fn name_width(self, text: &str) -> f64 {
        BOLD_WIDTH * self.name_height() * width_of(text)
    }

    fn style(self, size: f64, weight: FontStyle, tint: Rgb) -> TextStyle<'a> {
        FontDesc::new(FontFamily::Name(self.typeface), size * self.scale, weight).color(&color(tint))
    }
}

/// About how wide `text` is in Inter, as a multiple of its height.
pub(super) fn width_of(text: &str) -> f64 {
    let width = |letter| match letter {
        ' ' | '\u{a0}' | '.' | ',' | ':' | '’' | 'i' | 'j' | 'l' | 'I' => 0.28,
        'f' | 'r' | 't' | '(' | ')' | '-' => 0.39,
        'm' | 'w' | 'M' | 'W' | '%' => 0.93,
        'a'..='z' => 0.59,
        'A'..='Z' => 0.69,
        _ => 0.63,
    };
    text.chars().map(width).sum()
}
