//! A histogram of stacked blocks under an exact outline. It has no axes: it stands on the value tree's own.

use super::axis::Fitted;
use super::marks::{Drawn, color};
use super::{Axis, Rgb};
use crate::{Error, Result};
use plotters::coord::{CoordTranslate, Shift};
use plotters::prelude::*;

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
        let ((width, height), thin) = (area.dim_in_pixel(), self.hairline as i32);
        let axis = |(min, max)| Axis { min: Some(min), max: Some(max), ..Axis::default() }.fit([].into_iter(), 2.0);
        let plane = Cartesian2d::<Fitted, Fitted>::new(axis(self.x), axis(self.y), (0..width as i32, height as i32..0));
        let at = |x, y| plane.translate(&(x, y));

        for &[left, right, bottom, top, strength] in self.blocks.as_chunks().0 {
            let (from, to) = (at(left, top), at(right, bottom));
            if from.1 < to.1 {
                let blend =
                    |own: u8, under: u8| (f64::from(own) * strength + f64::from(under) * (1.0 - strength)) as u8;
                let shade = RGBColor(blend(fill.0, paper.0), blend(fill.1, paper.1), blend(fill.2, paper.2));
                let gap = |length: i32| if length > 5 * thin { thin } else { 0 };
                let corners = [(from.0 + gap(to.0 - from.0), from.1 + gap(to.1 - from.1)), to];
                area.draw(&Rectangle::new(corners, shade.filled()))?;
            }
        }
        let treads = self.outline.as_chunks().0.iter().flat_map(|&[left, right, y]| [at(left, y), at(right, y)]);
        area.draw(&PathElement::new(treads.collect::<Vec<_>>(), exact.stroke_width(2 * self.hairline)))?;
        for &[x, low, high] in self.whiskers.as_chunks().0 {
            let ((x, from), (_, to), cap) = (at(x, low), at(x, high), 3 * thin);
            let strokes = vec![(x - cap, from), (x + cap, from), (x, from), (x, to), (x - cap, to), (x + cap, to)];
            area.draw(&PathElement::new(strokes, ink.stroke_width(self.hairline)))?;
        }
        area.present()
    }
}
