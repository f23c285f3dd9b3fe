//! Points, rectangles and lines, in the pixels of a back end.

/// x, and y running down.
pub(super) type Pixel = (i32, i32);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rect {
    pub left: i32,
    pub top: i32,
    pub right: i32,
    pub bottom: i32,
}

impl Rect {
    pub fn centre(self) -> Pixel {
        (self.left.midpoint(self.right), self.top.midpoint(self.bottom))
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
