//! Following a reading through COMPRESS. Counts have no identity, so a reading is taken to be the unit that moves
//! whenever its bucket folds.

use super::Fold;
use super::bucket::{Bucket, Family};
use super::compress::{Branching, Compressor};
use super::observer::Observer;
use super::path::PathFold;
use alloc::vec::Vec;

/// A bucket that was emptied, and the bucket that took its readings.
struct Move {
    from: u64,
    to: u64,
}

/// Where a fold took the readings of each bucket.
#[derive(Default)]
pub(crate) struct Folds {
    /// The moves of each pass, by ascending `from`.
    passes: Vec<Vec<Move>>,
}

impl Observer for Folds {
    fn pass_begins(&mut self) {
        self.passes.push(Vec::new());
    }

    fn tested(&mut self, family: Family, folds: bool) {
        if folds && let Some(moves) = self.passes.last_mut() {
            moves.extend(family.siblings.iter().map(|sibling| Move { from: sibling.id, to: family.parent.id }));
        }
    }
}

impl Folds {
    /// What `fold` does to `buckets`.
    pub fn of(buckets: &[Bucket], fold: Fold, threshold: u32) -> Self {
        let mut folds = Self::default();
        if threshold == 0 {
            return folds;
        }
        match fold {
            Fold::Family => Compressor::new(Branching::Binary).compress(&mut buckets.to_vec(), threshold, &mut folds),
            Fold::Path => PathFold::of(buckets).fold(threshold, &mut Vec::new(), &mut folds),
        }
        for moves in &mut folds.passes {
            moves.sort_unstable_by_key(|moved| moved.from);
        }
        folds
    }

    /// The bucket in which the readings of the bucket `id` end.
    pub fn destination(&self, mut id: u64) -> u64 {
        for moves in &self.passes {
            while let Ok(at) = moves.binary_search_by_key(&id, |moved| moved.from) {
                id = moves[at].to;
            }
        }
        id
    }
}
