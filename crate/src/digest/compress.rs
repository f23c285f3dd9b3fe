//! COMPRESS, the paper's Algorithm 1: for each level, for each family, if it fits, fold.
//!
//! A *family* is a bucket v, its sibling v_s and their parent v_p. Three things differ from the printed algorithm,
//! because the paper's own properties and examples need them: a family folds on `≤` and not on `<`, every level below
//! the root is visited, and passes repeat until nothing folds.

use super::bucket::Bucket;
use super::levels::{Buffers, Levels};
use super::observer::Observer;
use alloc::vec::Vec;

/// Runs COMPRESS, and keeps its working memory from one call to the next.
pub(crate) struct Compressor {
    branching: Branching,
    buffers: Buffers,
}

impl Compressor {
    pub fn new(branching: Branching) -> Self {
        Self { branching, buffers: Buffers::default() }
    }

    /// Repeats passes until one folds nothing. At a fixed k, the `threshold` is ⌊n/k⌋.
    pub fn compress(&mut self, buckets: &mut Vec<Bucket>, threshold: u32, observer: &mut impl Observer) {
        while self.pass(buckets, threshold, observer) {}
    }

    /// Algorithm 1: one pass from the deepest level up to the root's children. Tells whether anything folded.
    pub fn pass(&mut self, buckets: &mut Vec<Bucket>, threshold: u32, observer: &mut impl Observer) -> bool {
        observer.pass_begins();
        let mut folded = false;
        let mut levels = Levels::bottom_up(buckets, self.branching.bits_per_level(), &mut self.buffers);

        while let Some(mut level) = levels.next_level() {
            while let Some(family) = level.next_family() {
                // count(v) + count(v_s) + count(v_p) ≤ ⌊n/k⌋
                let fits = family.sum <= threshold;
                observer.tested(family, fits);
                if fits {
                    // count(v_p) += count(v) + count(v_s); delete v and v_s
                    level.fold(family);
                    folded = true;
                } else {
                    level.keep(family);
                }
            }
        }

        levels.write_back();
        folded
    }
}

/// How many children a bucket has.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Branching {
    /// Two, as in the paper's value tree.
    Binary,
    /// Four, as in a quadtree over the plane.
    Quad,
}

impl Branching {
    /// By how many bits a child's id is longer than its parent's.
    pub fn bits_per_level(self) -> u32 {
        match self {
            Self::Binary => 1,
            Self::Quad => 2,
        }
    }
}
