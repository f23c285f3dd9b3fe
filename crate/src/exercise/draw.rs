//! Small random cases.

use crate::random::Random;
use crate::{Digest, Result};

/// Sorted readings in a few clusters, so that some buckets fold and others stay.
pub(super) fn readings(random: &mut Random, sigma: u64, n: u64) -> Vec<u64> {
    let centres = [(); 3].map(|()| random.below(sigma) + 1);
    let mut reading = || match random.below(5) as usize {
        0 | 1 => random.below(sigma) + 1,
        centre => centres[centre - 2],
    };
    let mut values: Vec<u64> = (0..n).map(|_| reading()).collect();
    values.sort_unstable();
    values
}

/// Readings for a level, and their digest.
pub(super) fn case(random: &mut Random, level: usize) -> Result<(Vec<u64>, Digest)> {
    let (sigma, n, k) = [(8, 12, 4), (8, 22, 5), (16, 34, 7)][level - 1];
    let (n, k) = (n + random.below(n / 2), k + random.below(2) as u32);
    let values = readings(random, sigma, n);
    Digest::from_values(&values, sigma, k).map(|digest| (values, digest))
}
