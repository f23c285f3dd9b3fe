//! A histogram of stacked blocks under an exact outline. It has no axes: it stands on the value tree's own.

use super::Rgb;
use super::axis::Fitted;
use super::marks::{Drawn, color};
use crate::{Error, Result};
use plotters::coord::{CoordTranslate, Shift};
use plotters::prelude::*;

/// A block is set off from its neighbour only if it is longer than so many hairlines.
const LEAST_LENGTH_FOR_GAP: i32 = 5;
/// In hairlines.
const HALF_WHISKER_CAP: i32 = 3;

/// What to draw. Each list holds its rows one after the other.
#[derive(Debug, Clone, PartialEq, serde::Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Stack {
    /// The x at the left and at the right edge.
    pub x: (f64, f64),
    /// The y at the bottom and at the top edge.
    pub y: (f64, f64),
    /// Left, right, bottom, top, and the strength of the colour from 0 to 1.
    pub blocks: Vec<f64>,
    /// Left, right and height.
    pub outline: Vec<f64>,
    /// x, low and high.
    pub whiskers: Vec<f64>,
    /// The colours of the blocks, the outline, the whiskers, and the gaps between blocks.
    pub colors: Vec<Rgb>,
    /// The pixels in a thin line.
    pub hairline: u32,
}

impl Stack {
    /// Draws over the whole of `backend`, and leaves the background as it is.
    pub fn draw<B: DrawingBackend>(&self, backend: B) -> Result<()> {
        let &[blocks, outline, whiskers, paper] = &self.colors[..] else {
            return Err(Error::Drawing("a stack takes four colours".into()));
        };
        self.draw_on(&backend.into_drawing_area(), [blocks, outline, whiskers, paper].map(color))
            .map_err(|error| Error::Drawing(error.to_string()))
    }

    fn draw_on<B: DrawingBackend>(&self, area: &DrawingArea<B, Shift>, colors: [RGBColor; 4]) -> Drawn<B> {
        let [fill, exact, ink, paper] = colors;
        let (width, height) = area.dim_in_pixel();
        let hairline = self.hairline as i32;
        let pixels = (0..width as i32, height as i32..0);
        let plane = Cartesian2d::<Fitted, Fitted>::new(Fitted::bare(self.x), Fitted::bare(self.y), pixels);
        let at = |x, y| plane.translate(&(x, y));

        for &[left, right, bottom, top, strength] in self.blocks.as_chunks().0 {
            let ((left, top), (right, bottom)) = (at(left, top), at(right, bottom));
            if top < bottom {
                let gap = |length: i32| if length > LEAST_LENGTH_FOR_GAP * hairline { hairline } else { 0 };
                let corners = [(left + gap(right - left), top + gap(bottom - top)), (right, bottom)];
                area.draw(&Rectangle::new(corners, blend(fill, paper, strength).filled()))?;
            }
        }
        let treads = self.outline.as_chunks().0.iter().flat_map(|&[left, right, y]| [at(left, y), at(right, y)]);
        area.draw(&PathElement::new(treads.collect::<Vec<_>>(), exact.stroke_width(2 * self.hairline)))?;
        let cap = HALF_WHISKER_CAP * hairline;
        for &[x, low, high] in self.whiskers.as_chunks().0 {
            let ((x, from), (_, to)) = (at(x, low), at(x, high));
            let strokes = vec![(x - cap, from), (x + cap, from), (x, from), (x, to), (x - cap, to), (x + cap, to)];
            area.draw(&PathElement::new(strokes, ink.stroke_width(self.hairline)))?;
        }
        area.present()
    }
}

/// `over` on `under`, at a strength from 0 to 1.
fn blend(over: RGBColor, under: RGBColor, strength: f64) -> RGBColor {
    let channel = |over: u8, under: u8| (f64::from(over) * strength + f64::from(under) * (1.0 - strength)) as u8;
    RGBColor(channel(over.0, under.0), channel(over.1, under.1), channel(over.2, under.2))
}
