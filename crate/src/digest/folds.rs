//! Following a reading through COMPRESS. Counts have no identity, so a reading is taken to be the unit that moves
//! whenever its bucket folds.

use super::bucket::Bucket;
use super::compress::{Branching, Compressor, Observer, Test};

/// For each pass, the parents that were folded into, in ascending order.
#[derive(Default)]
pub(crate) struct Folds(Vec<Vec<u64>>);

impl Observer for Folds {
    fn pass_begins(&mut self) {
        self.0.push(Vec::new());
    }

    fn tested(&mut self, test: Test) {
        if let Some(parents) = self.0.last_mut().filter(|_| test.folds) {
            parents.push(test.parent.id);
        }
    }
}

impl Folds {
    /// What COMPRESS does to `buckets`.
    pub fn of(buckets: &[Bucket], threshold: u32) -> Self {
        let mut folds = Self::default();
        if threshold > 0 {
            Compressor::new(Branching::Binary).compress(&mut buckets.to_vec(), threshold, &mut folds);
        }
        folds.0.iter_mut().for_each(|parents| parents.sort_unstable());
        folds
    }

    /// The bucket in which the readings of the bucket `id` end.
    pub fn destination(&self, mut id: u64) -> u64 {
        for parents in &self.0 {
            while parents.binary_search(&(id / 2)).is_ok() {
                id /= 2;
            }
        }
        id
    }
}
