//! A generated desert basin: a salt flat and a high plain between mountain ranges. It is no real place.
//! Like the paper's terrain, its two flat areas give the histogram two peaks.

use super::Terrain;
use crate::Result;

const SIDE: usize = 257;

impl Terrain {
    /// The generated basin, in metres. It is the same for every seed.
    pub fn basin() -> Result<Self> {
        let share = |cell: usize| cell as f64 / (SIDE - 1) as f64;
        Self::from_fn(SIDE, SIDE, |column, row| height(share(column), share(row)).round() as f32)
    }
}

fn height(x: f64, y: f64) -> f64 {
    // Bending the coordinates makes the shores and ridges wander.
    let (u, v) = (x + 0.16 * (noise(3.0 * x, 3.0 * y) - 0.5), y + 0.16 * (noise(3.0 * x + 7.0, 3.0 * y) - 0.5));
    let across = u - 0.35 * v;
    let ranges = ridges(5.0 * u, 4.0 * v);
    let flat = 1.0 - smooth(0.04, 0.26, (across - 0.03).abs() + 0.22 * (1.0 - v));
    let plain = 1.0 - smooth(0.10, 0.30, ((across - 0.50).powi(2) + 0.35 * (v - 0.42).powi(2)).sqrt());
    let mountains = 650.0 + 1500.0 * ranges;
    let upland = blend(mountains, 760.0 + 70.0 * (0.5 - v) + 90.0 * ranges, plain);
    blend(upland, -75.0 + 45.0 * ranges, flat)
}

fn blend(from: f64, to: f64, share: f64) -> f64 {
    from + (to - from) * share
}

/// Rises gently from 0 at `start` to 1 at `end`.
fn smooth(start: f64, end: f64, x: f64) -> f64 {
    let t = ((x - start) / (end - start)).clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

/// Five octaves of creased noise, from 0 to 1.
fn ridges(mut x: f64, mut y: f64) -> f64 {
    let (mut sum, mut weight) = (0.0, 0.52);
    for _ in 0..5 {
        let crease = 1.0 - (2.0 * noise(x, y) - 1.0).abs();
        sum += weight * crease * crease;
        // Turning each octave hides the lattice.
        (x, y, weight) = (1.6 * x - 1.2 * y + 31.0, 1.2 * x + 1.6 * y + 17.0, weight * 0.47);
    }
    sum
}

/// Smooth value noise from 0 to 1.
fn noise(x: f64, y: f64) -> f64 {
    let lattice = |dx: i32, dy: i32| {
        let (i, j) = ((x.floor() as i32 + dx) as u32, (y.floor() as i32 + dy) as u32);
        let mixed = i.wrapping_mul(0x9E37_79B1) ^ j.wrapping_mul(0x85EB_CA77);
        f64::from((mixed ^ mixed >> 15).wrapping_mul(0x2C1B_3C6D) >> 8) / f64::from(1 << 24)
    };
    let (tx, ty) = (smooth(0.0, 1.0, x - x.floor()), smooth(0.0, 1.0, y - y.floor()));
    blend(blend(lattice(0, 0), lattice(1, 0), tx), blend(lattice(0, 1), lattice(1, 1), tx), ty)
}
