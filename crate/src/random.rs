//! Seeded randomness. Shared links depend on every draw here, so the generator is a named one and nothing
//! depends on the width of `usize` or on the platform's floating-point library.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// What the numbers are for. Each purpose has its own stream, so changing one setting disturbs no other.
#[derive(Clone, Copy)]
pub(crate) enum Purpose {
    Placement = 0,
    Base = 1,
    Readings = 2,
    Faults = 3,
    Exercises = 4,
    Losses = 5,
    Samples = 6,
    Streams = 7,
}

pub(crate) struct Random(ChaCha8Rng);

impl Random {
    pub fn new(seed: u64, purpose: Purpose) -> Self {
        let mut generator = ChaCha8Rng::seed_from_u64(seed);
        generator.set_stream(purpose as u64);
        Self(generator)
    }

    /// Uniform in `[0, 1)`.
    pub fn unit(&mut self) -> f64 {
        f64::from(self.0.random::<u32>()) / 4_294_967_296.0
    }

    /// Uniform in `0..bound`, for a bound up to 2^32.
    pub fn below(&mut self, bound: u64) -> u64 {
        (u64::from(self.0.random::<u32>()) * bound) >> 32
    }

    /// Standard normal, by the Box–Muller transform.
    pub fn normal(&mut self) -> f64 {
        let radius = (-2.0 * libm::log(1.0 - self.unit())).sqrt();
        radius * libm::cos(std::f64::consts::TAU * self.unit())
    }
}
