//! The two ways to bound a message: a fixed k, or a number of bytes.

use super::bucket::Bucket;
use super::compress::{Branching, Compressor};

/// How small a sensor makes its digest.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Size {
    /// Compress at the threshold ⌊n/k⌋.
    K(u32),
    /// Send the digest as it is if it fits this many bytes, else compress at the least threshold that fits.
    Budget(u32),
}

/// Compresses digests to a [`Size`].
pub(crate) struct Shrinker {
    size: Size,
    compressor: Compressor,
    trial: Vec<Bucket>,
    best: Vec<Bucket>,
}

impl Shrinker {
    pub fn new(size: Size, branching: Branching) -> Self {
        Self { size, compressor: Compressor::new(branching), trial: Vec::new(), best: Vec::new() }
    }

    /// Compresses `buckets` and returns the threshold that it used; 0 folds nothing.
    /// A budget must have room for the root alone.
    pub fn shrink(&mut self, buckets: &mut Vec<Bucket>, bytes: impl Fn(&[Bucket]) -> usize) -> u32 {
        let n = || buckets.iter().map(|bucket| bucket.count).sum::<u32>();
        match self.size {
            Size::K(k) => {
                let threshold = n() / k;
                if threshold > 0 {
                    self.compressor.compress(buckets, threshold, &mut ());
                }
                threshold
            }
            Size::Budget(budget) => {
                if bytes(buckets) <= budget as usize {
                    return 0;
                }
                let n = n();
                self.fit(buckets, n, |trial| bytes(trial) <= budget as usize)
            }
        }
    }

    /// Doubles a guess until it fits, then bisects. A larger threshold does not always give a shorter
    /// message, so the result is a trial that was seen to fit, whose threshold less one was seen not to.
    fn fit(&mut self, buckets: &mut Vec<Bucket>, n: u32, fits: impl Fn(&[Bucket]) -> bool) -> u32 {
        let mut guess = (n / buckets.len() as u32).max(2).min(n);
        let mut try_at = |threshold| {
            self.trial.clone_from(buckets);
            self.compressor.compress(&mut self.trial, threshold, &mut ());
            // At n everything is in the root, and nothing could be shorter.
            let fitted = threshold == n || fits(&self.trial);
            if fitted {
                std::mem::swap(&mut self.trial, &mut self.best);
            }
            fitted
        };
        let mut too_small = 0;
        while !try_at(guess) {
            too_small = guess;
            guess = guess.saturating_mul(2).min(n);
        }
        let mut enough = guess;
        while enough - too_small > 1 {
            let middle = too_small.midpoint(enough);
            if try_at(middle) { enough = middle } else { too_small = middle }
        }
        buckets.clone_from(&self.best);
        enough
    }
}
