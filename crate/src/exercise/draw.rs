//! Small random cases.

use crate::random::Random;
use crate::{Digest, Result};

/// How large the cases of one level are.
#[derive(Clone, Copy)]
pub(super) struct Sizes {
    pub sigma: u64,
    pub least_n: u64,
    pub k: u32,
}

const LEVELS: [Sizes; 3] = [
    Sizes { sigma: 8, least_n: 12, k: 4 },
    Sizes { sigma: 8, least_n: 22, k: 5 },
    Sizes { sigma: 16, least_n: 34, k: 7 },
];

/// A number of readings, from `least` to half as many again.
pub(super) fn count(random: &mut Random, least: u64) -> u64 {
    least + random.below(least / 2)
}

/// Sorted readings in a few clusters, so that some buckets fold and others stay.
pub(super) fn readings(random: &mut Random, sigma: u64, n: u64) -> Vec<u64> {
    let centres: [u64; 3] = std::array::from_fn(|_| random.below(sigma) + 1);
    // Two readings in five lie anywhere, and the others on a centre.
    let mut reading = || match random.below(5) as usize {
        0 | 1 => random.below(sigma) + 1,
        centre => centres[centre - 2],
    };
    let mut values: Vec<u64> = (0..n).map(|_| reading()).collect();
    values.sort_unstable();
    values
}

/// Readings for a level, and their digest at the level's k or the next.
pub(super) fn case(random: &mut Random, level: usize) -> Result<(Vec<u64>, Digest)> {
    let Sizes { sigma, least_n, k } = LEVELS[level - 1];
    let n = count(random, least_n);
    let k = k + random.below(2) as u32;
    let values = readings(random, sigma, n);
    Digest::from_values(&values, sigma, k).map(|digest| (values, digest))
}
