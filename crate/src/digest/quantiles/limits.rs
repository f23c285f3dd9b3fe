//! How far buckets may fold, and why the stated error then holds.
//!
//! The numbers in doubt at any cut lie in the wide buckets of one path from a root. Half of the error goes to the path
//! fold, which keeps usual data small. The other half goes to COMPRESS, which bounds the size for any data.
//!
//! Call what a wide bucket holds above the threshold t its *excess*. **On every path, the excess adds up to at most the
//! path limit T.** Every step keeps this rule:
//!
//! - A new number is a leaf, which has no excess, and T and t never fall.
//! - A union adds the excess of two paths at most. The two T add up to at most the new T, and so do the two t.
//! - The path fold changes a path only if all of it then holds at most T.
//! - COMPRESS fills a bucket only up to t, which is no excess.
//!
//! A path has 63 wide buckets, so it holds at most T + 63t ≤ 2T ≤ error × n.

use super::key::HEIGHT;
use crate::digest::bucket::{Bucket, ROOT, total_count};
use crate::digest::compress::{Branching, Compressor};
use crate::digest::merge::union;
use crate::digest::order::{id_order, left_of, pre_order, split_top};
use crate::digest::path::PathFold;
use alloc::vec::Vec;

/// The limits for n numbers. Stored bytes are checked against them, so they are part of that format.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    /// T, the limit of the path fold.
    pub path: u32,
    /// t, the threshold of COMPRESS.
    threshold: u32,
}

impl Limits {
    pub fn new(error: f64, n: u32) -> Self {
        // This is more than 2 / error, however the division rounds.
        let parts = ((2.0 / error) as u64).saturating_add(1);
        let path = (u64::from(n) / parts) as u32;
        Self { path, threshold: path / HEIGHT }
    }

    /// The path fold and then COMPRESS, on the union of two trees whose buckets are sorted by id.
    pub fn fold_union(self, a: &[Bucket], b: &[Bucket]) -> Vec<Bucket> {
        let tree = &union(a, b);
        let mut kept = Vec::new();
        // A limit above the tree's own count would lift everything into the root.
        PathFold::of(tree).fold(self.path.min(total_count(tree)), &mut kept, &mut ());
        let mut folded = id_order(&kept);
        Compressor::new(Branching::Binary).compress(&mut folded, self.threshold, &mut ());
        folded
    }

    /// Whether buckets that are sorted by id keep the rule.
    pub fn allow(self, tree: &[Bucket]) -> bool {
        self.most_excess(ROOT, &pre_order(tree)) <= self.path
    }

    /// The most excess on any path down from the bucket `id`, whose `subtree` is in pre-order.
    fn most_excess(self, id: u64, subtree: &[Bucket]) -> u32 {
        let excess = |bucket: Bucket| match bucket.id.ilog2() {
            HEIGHT => 0,
            _ => bucket.count.saturating_sub(self.threshold),
        };
        match subtree {
            [] => 0,
            [only] => excess(*only),
            _ => {
                let (count, below) = split_top(id, subtree);
                let (left, right) = below.split_at(left_of(id, below));
                excess(Bucket { id, count }) + self.most_excess(2 * id, left).max(self.most_excess(2 * id + 1, right))
            }
        }
    }
}
