//! The q-digest of Shrivastava, Buragohain, Agrawal and Suri, "Medians and Beyond: New Aggregation
//! Techniques for Sensor Networks" (2004), sections 3 and 4.
//!
//! Where the paper's text contradicts its own properties or examples, this module follows those:
//!
//! - COMPRESS folds on `≤`, visits every level below the root, and repeats until nothing folds.
//! - A digest has at most 4k + 1 buckets.
//! - A quantile stops at rank max(1, ⌈qn⌉), a rank errs downward, and a range includes both ends.
//! - θ leaves out the leaf, and a consensus is complete only for a share above θ.
//!
//! ```
//! use qdigest::Digest;
//!
//! let readings = [1, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 5, 6, 7, 8];
//! let digest = Digest::from_values(&readings, 8, 5)?;
//! assert_eq!(digest.buckets().len(), 5);
//! assert_eq!(digest.quantile(0.5)?.value, 4.0);
//! # Ok::<(), qdigest::Error>(())
//! ```

pub(crate) mod bucket;
pub(crate) mod budget;
pub(crate) mod build;
pub(crate) mod compress;
mod exact;
pub(crate) mod folds;
pub(crate) mod merge;
mod order;
mod path;
mod properties;
pub(crate) mod query;
mod stream;
mod trace;
pub mod wire;

pub use bucket::{Bucket, ValueTree};
pub use budget::{Compression, Fold, Size};
pub use build::Reading;
pub use exact::Exact;
pub use properties::Violations;
pub use query::{Answer, Consensus, MAX_BINS, bin_ranges, target_rank};
pub use stream::Stream;
pub use trace::{Step, Trace};

use crate::error::whole;
use crate::{Error, Result};
use compress::{Branching, Compressor};

/// A summary of up to 2^32 − 1 readings in `1..=σ`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Digest {
    tree: ValueTree,
    k: u32,
    n: u32,
    /// Sorted by id, and none of them empty.
    buckets: Vec<Bucket>,
}

impl Digest {
    /// A digest of exactly these buckets, not compressed. They must come by ascending id, and none empty.
    pub fn from_buckets(buckets: Vec<Bucket>, sigma: u64, k: u32) -> Result<Self> {
        let tree = ValueTree::new(sigma)?;
        whole("k", k, 1, u32::MAX.into())?;
        let (mut previous, mut n) = (0, 0);
        for &Bucket { id, count } in &buckets {
            previous = whole("A bucket's id", id as f64, previous + 1, 2 * sigma - 1)?;
            n += whole("A bucket's count", count, 1, u32::MAX.into())?;
        }
        Ok(Self { tree, k, n: checked_n(n)?, buckets })
    }

    /// The same for buckets in any order. Empty ones are left out, and none may come twice.
    pub fn from_unordered(mut buckets: Vec<Bucket>, sigma: u64, k: u32) -> Result<Self> {
        buckets.retain(|bucket| bucket.count > 0);
        buckets.sort_by_key(|bucket| bucket.id);
        if let Some(pair) = buckets.windows(2).find(|pair| pair[0].id == pair[1].id) {
            return Err(Error::Input(format!("Bucket {} is listed twice. Give each id once.", pair[0].id)));
        }
        let last = 2 * ValueTree::new(sigma)?.sigma() - 1;
        buckets.iter().try_for_each(|bucket| whole("A bucket's id", bucket.id as f64, 1, last).map(drop))?;
        Self::from_buckets(buckets, sigma, k)
    }

    /// The value tree, which knows σ.
    pub fn tree(&self) -> ValueTree {
        self.tree
    }

    /// The compression parameter.
    pub fn k(&self) -> u32 {
        self.k
    }

    /// The number of readings.
    pub fn n(&self) -> u32 {
        self.n
    }

    /// ⌊n/k⌋.
    pub fn threshold(&self) -> u32 {
        self.n / self.k
    }

    /// The occupied buckets, by ascending id.
    pub fn buckets(&self) -> &[Bucket] {
        &self.buckets
    }

    /// COMPRESS at the threshold ⌊n/k⌋.
    pub fn compress(mut self) -> Self {
        let threshold = self.threshold();
        Compressor::new(Branching::Binary).compress(&mut self.buckets, threshold, &mut ());
        self
    }

    /// What [`Digest::compress`] does, step by step.
    pub fn trace(&self) -> Trace {
        Trace::record(self.buckets.clone(), self.threshold(), Branching::Binary)
    }

    /// The path fold, which is not in the paper. Afterwards no path holds more than `limit`, or than it did before.
    pub fn fold_paths(mut self, limit: u32) -> Self {
        let mut kept = Vec::new();
        path::PathFold::of(&self.buckets).fold(limit.min(self.n), &mut kept, &mut ());
        self.buckets = order::id_order(&kept);
        self
    }

    /// What [`Digest::fold_paths`] does, level by level. A step's `siblings` are all the buckets below its `parent`.
    pub fn trace_paths(&self, limit: u32) -> Trace {
        Trace::record_paths(self.buckets.clone(), limit.min(self.n))
    }

    /// Adds the counts of equal buckets, without compressing. Of two different k, the smaller holds:
    /// it is the one that both digests' buckets are sure to respect.
    pub fn union(&self, other: &Self) -> Result<Self> {
        if self.tree != other.tree {
            return Err(Error::SigmaMismatch(self.tree.sigma(), other.tree.sigma()));
        }
        Ok(Self {
            tree: self.tree,
            k: self.k.min(other.k),
            n: checked_n(u64::from(self.n) + u64::from(other.n))?,
            buckets: merge::union(&self.buckets, &other.buckets),
        })
    }

    /// MERGE: the union, then COMPRESS.
    pub fn merge(&self, other: &Self) -> Result<Self> {
        Ok(self.union(other)?.compress())
    }
}

pub(crate) fn checked_n(n: u64) -> Result<u32> {
    Ok(whole("The number of readings", n as f64, 0, u32::MAX.into())? as u32)
}
