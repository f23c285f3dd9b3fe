//! Where a series' name stands: on its own line, and clear of the others.
//!
//! Places around several points of the line are tried, and the one with the least cost wins.

use super::pixels::{Pixel, Rect};

/// So many points along a line are tried, at most.
const TRIES: usize = 30;
/// The cost of covering another name. This and the next two are multiples of the text's height.
const COVERS_A_NAME: i32 = 100;
/// The cost of touching a line.
const TOUCHES_A_LINE: i32 = 10;
/// The cost of standing about as near to another line as to its own.
const MISTAKABLE: i32 = 4;
/// Names are drawn to the right: so many pixels away from the plot's right edge cost as much as one from the line.
const PIXELS_PER_COST: i32 = 6;

/// Places the names of one chart, one after the other.
pub(super) struct Labels<'a> {
    /// For each series, points all along it.
    tracks: &'a [Vec<Pixel>],
    plot: Rect,
    text_height: i32,
    taken: Vec<Rect>,
}

impl<'a> Labels<'a> {
    pub fn new(tracks: &'a [Vec<Pixel>], plot: Rect, text_height: i32) -> Self {
        Self { tracks, plot, text_height, taken: Vec::new() }
    }

    /// Takes the best place for a text of this `width` that names the series with the index `own`.
    pub fn place(&mut self, own: usize, width: i32) -> Rect {
        let track = &self.tracks[own];
        let points = track.iter().rev().step_by(track.len() / TRIES + 1);
        let places = points.flat_map(|&point| self.places_around(point, width));
        let best = places.min_by_key(|&place| (self.cost(place, own), place)).unwrap_or(self.plot);
        self.taken.push(best);
        best
    }

    /// The space between a name and its line, which leaves room for the line's glyphs.
    fn gap(&self) -> i32 {
        self.text_height * 3 / 5
    }

    /// At the four corners of a point, on both its sides, and further above and below it. Each is moved into the plot.
    fn places_around(&self, (x, y): Pixel, width: i32) -> [Rect; 10] {
        let (height, gap, plot) = (self.text_height, self.gap(), self.plot);
        let (above, below, beside) = (-height - gap, gap, -height / 2);
        let offsets = [
            (-width, above),
            (0, above),
            (-width, below),
            (0, below),
            (2 * gap, beside),
            (-width - 2 * gap, beside),
            (-width / 2, above - gap),
            (-width / 2, below + gap),
            (-width, above - height - gap),
            (-width, below + height + gap),
        ];
        offsets.map(|(across, down)| {
            let left = (x + across).max(plot.left + gap).min(plot.right - width).max(0);
            let top = (y + down).min(plot.bottom - height).max(plot.top - gap);
            Rect { left, top, right: left + width, bottom: top + height }
        })
    }

    fn cost(&self, place: Rect, own: usize) -> i32 {
        let distance_to = |track: &[Pixel]| track.iter().map(|&point| place.distance_to(point)).min();
        let own_distance = distance_to(&self.tracks[own]).unwrap_or(0);
        let mut faults =
            COVERS_A_NAME * self.taken.iter().filter(|&&name| place.overlaps(name.grown(self.gap()))).count() as i32;
        for (series, track) in self.tracks.iter().enumerate() {
            let Some(distance) = distance_to(track) else { continue };
            if distance < self.gap() * 4 / 5 {
                faults += TOUCHES_A_LINE;
            }
            if series != own && distance < own_distance + self.gap() {
                faults += MISTAKABLE;
            }
        }
        faults * self.text_height + own_distance + (self.plot.right - place.right) / PIXELS_PER_COST
    }
}
