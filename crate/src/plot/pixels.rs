//! Points, rectangles and lines, in the pixels of a back end.

use super::axis::Fitted;
use plotters::coord::ranged1d::Ranged;

/// x, and y running down.
pub(super) type Pixel = (i32, i32);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rect {
    pub left: i32,
    pub top: i32,
    pub right: i32,
    pub bottom: i32,
}

/// The part of a chart that the series are drawn in.
pub(super) struct Plot {
    pub x: Fitted,
    pub y: Fitted,
    pub edges: Rect,
}

impl Plot {
    /// Numbers beyond an axis are held at the plot's edge.
    pub fn at(&self, x: f64, y: f64) -> Pixel {
        let Rect { left, top, right, bottom } = self.edges;
        (self.x.map(&x, (left, right)), self.y.map(&y, (bottom, top)))
    }

    /// The pieces of the line through `points` that lie under the plot's top.
    pub fn pieces(&self, points: &[(f64, f64)]) -> Vec<Vec<Pixel>> {
        let is_inside = |y| y <= self.y.max;
        let mut pieces = vec![Vec::new()];
        for (index, &(x, y)) in points.iter().enumerate() {
            let before = points[index.saturating_sub(1)];
            let piece = pieces.len() - 1;
            match (is_inside(before.1), is_inside(y)) {
                (true, true) => pieces[piece].push(self.at(x, y)),
                (true, false) => pieces[piece].push(self.exit(before, (x, y))),
                (false, true) => pieces.push(vec![self.exit((x, y), before), self.at(x, y)]),
                (false, false) => {}
            }
        }
        pieces
    }

    /// Where the line from a point `inside` to one `above` crosses the plot's top.
    fn exit(&self, inside: (f64, f64), above: (f64, f64)) -> Pixel {
        let (low, high) = (self.y.share_of(inside.1).max(0.0), self.y.share_of(above.1));
        let (from, to) = (self.at(inside.0, inside.1).0, self.at(above.0, above.1).0);
        (from + (f64::from(to - from) * (1.0 - low) / (high - low)).round() as i32, self.edges.top)
    }
}

impl Rect {
    pub fn corners(self) -> [Pixel; 2] {
        [(self.left, self.top), (self.right, self.bottom)]
    }

    pub fn centre(self) -> Pixel {
        (self.left.midpoint(self.right), self.top.midpoint(self.bottom))
    }

    pub fn grown(self, by: i32) -> Self {
        Self { left: self.left - by, top: self.top - by, right: self.right + by, bottom: self.bottom + by }
    }

    pub fn overlaps(self, other: Self) -> bool {
        other.left < self.right && self.left < other.right && other.top < self.bottom && self.top < other.bottom
    }

    /// How far a point lies outside, along the axis on which that is further.
    pub fn distance_to(self, (x, y): Pixel) -> i32 {
        (self.left - x).max(x - self.right).max(self.top - y).max(y - self.bottom).max(0)
    }
}

/// Points along the line through `corners`, no more than `step` apart.
pub(super) fn points_along(corners: &[Pixel], step: i32) -> Vec<Pixel> {
    let mut points = Vec::new();
    for (&(x, y), &(to_x, to_y)) in corners.iter().zip(corners.iter().skip(1)) {
        let parts = (to_x - x).abs().max((to_y - y).abs()) / step + 1;
        points.extend((0..parts).map(|part| (x + (to_x - x) * part / parts, y + (to_y - y) * part / parts)));
    }
    points.extend(corners.last());
    points
}

/// The corners of a line that holds each point's y until the next point's x.
pub(super) fn stairs(points: &[Pixel]) -> Vec<Pixel> {
    let treads = points.windows(2).flat_map(|pair| {
        let ((x, y), (next_x, _)) = (pair[0], pair[1]);
        [(x, y), (next_x, y)]
    });
    treads.chain(points.last().copied()).collect()
}
