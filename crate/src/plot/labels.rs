//! Where a series' name stands: on its own line, and clear of the others.

use super::marks::Pixel;

/// Left, top, right and bottom.
pub(super) type Area = [i32; 4];

/// So many places along a line are tried, at most.
const TRIES: usize = 30;

/// Points along a line, no more than `step` apart.
pub(super) fn along(corners: &[Pixel], step: i32) -> Vec<Pixel> {
    let mut points = Vec::new();
    for (&(x, y), &(to_x, to_y)) in corners.iter().zip(corners.iter().skip(1)) {
        let parts = (to_x - x).abs().max((to_y - y).abs()) / step + 1;
        points.extend((0..parts).map(|part| (x + (to_x - x) * part / parts, y + (to_y - y) * part / parts)));
    }
    points.extend(corners.last());
    points
}

fn distance([left, top, right, bottom]: Area, (x, y): Pixel) -> i32 {
    (left - x).max(x - right).max(top - y).max(y - bottom).max(0)
}

/// The best place within `plot` for a text of `size` that names `tracks[own]`. Others have `taken` some already.
pub(super) fn place(tracks: &[Vec<Pixel>], own: usize, (width, height): Pixel, plot: Area, taken: &[Area]) -> Area {
    let (gap, mut best) = (height / 3, (i32::MAX, plot));
    for &(x, y) in tracks[own].iter().rev().step_by(tracks[own].len() / TRIES + 1) {
        let (above, below, level) = (-height - gap, gap, -height / 2);
        let corners = [(-width, above), (0, above), (-width, below), (0, below)];
        for (across, down) in
            corners.into_iter().chain([(2 * gap, level), (-width - 2 * gap, level), (-width / 2, above - gap)])
        {
            let left = (x + across).min(plot[2] - width).max(plot[0] + gap);
            let top = (y + down).min(plot[3] - height).max(plot[1] - gap);
            let area = [left, top, left + width, top + height];
            let overlaps =
                |other: &&Area| other[0] < area[2] && area[0] < other[2] && other[1] < area[3] && area[1] < other[3];
            let mut cost = 100 * height * taken.iter().filter(overlaps).count() as i32 + (plot[2] - area[2]) / 6;
            let nearest = |track: &Vec<Pixel>| track.iter().map(|&point| distance(area, point)).min();
            let own_distance = nearest(&tracks[own]).unwrap_or(0);
            for (at, other) in tracks.iter().enumerate().filter_map(|(at, track)| Some((at, nearest(track)?))) {
                let mistakable = at != own && other < own_distance + gap;
                cost += if other <= gap / 2 { 10 * height } else { 0 } + if mistakable { 4 * height } else { 0 };
            }
            cost += own_distance;
            best = best.min((cost, area));
        }
    }
    best.1
}
