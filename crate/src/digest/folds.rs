//! Following a reading through COMPRESS. Counts have no identity, so a reading is taken to be the unit that moves
//! whenever its bucket folds.

use super::Fold;
use super::bucket::Bucket;
use super::compress::{Branching, Compressor, Observer, Test};
use super::path::PathFold;

/// For each pass, the buckets that were emptied, in ascending order, and where their readings went.
#[derive(Default)]
pub(crate) struct Folds(Vec<Vec<(u64, u64)>>);

impl Observer for Folds {
    fn pass_begins(&mut self) {
        self.0.push(Vec::new());
    }

    fn tested(&mut self, test: Test) {
        if let Some(moves) = self.0.last_mut().filter(|_| test.folds) {
            moves.extend(test.siblings.iter().map(|bucket| (bucket.id, test.parent.id)));
        }
    }
}

impl Folds {
    /// What `fold` does to `buckets`.
    pub fn of(buckets: &[Bucket], fold: Fold, threshold: u32) -> Self {
        let mut folds = Self::default();
        match fold {
            _ if threshold == 0 => {}
            Fold::Family => Compressor::new(Branching::Binary).compress(&mut buckets.to_vec(), threshold, &mut folds),
            Fold::Path => PathFold::of(buckets).fold(threshold, &mut Vec::new(), &mut folds),
        }
        folds.0.iter_mut().for_each(|moves| moves.sort_unstable());
        folds
    }

    /// The bucket in which the readings of the bucket `id` end.
    pub fn destination(&self, mut id: u64) -> u64 {
        for moves in &self.0 {
            while let Ok(at) = moves.binary_search_by_key(&id, |&(from, _)| from) {
                id = moves[at].1;
            }
        }
        id
    }
}
