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

// Every public function that can fail or panic says when.
#![warn(clippy::missing_errors_doc, clippy::missing_panics_doc)]

mod batch;
pub(crate) mod bucket;
pub(crate) mod budget;
pub(crate) mod build;
pub(crate) mod compress;
mod exact;
pub(crate) mod folds;
mod levels;
pub(crate) mod merge;
mod observer;
mod order;
mod path;
mod properties;
mod quantiles;
pub(crate) mod query;
#[cfg(feature = "serde")]
mod stored;
mod stream;
mod trace;
pub mod wire;

pub use bucket::{Bucket, ValueTree};
pub use budget::{Compression, Fold, Size};
pub use build::Reading;
pub use exact::Exact;
pub use properties::Violations;
pub use quantiles::{KeyRange, Quantiles, number_of_key, order_key};
pub use query::{Answer, Consensus, MAX_BINS, bin_ranges, target_rank};
pub use stream::Stream;
pub use trace::{Step, Trace};

use crate::error::whole;
use crate::{Error, Result};
use alloc::format;
use alloc::vec::Vec;
use budget::Shrinker;
use compress::{Branching, Compressor};
use wire::Codec;

/// A summary of up to 2^32 − 1 readings in `1..=σ`.
///
/// The examples of the queries use this digest, which is the paper's Example 1.
///
/// ```
/// use qdigest::Digest;
///
/// let digest = Digest::from_values(&[1, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 5, 6, 7, 8], 8, 5)?;
/// assert_eq!((digest.tree().sigma(), digest.k(), digest.n()), (8, 5, 15));
/// assert_eq!(digest.threshold(), 3);
///
/// let buckets: Vec<_> = digest.buckets().iter().map(|bucket| (bucket.id, bucket.count)).collect();
/// assert_eq!(buckets, [(1, 1), (6, 2), (7, 2), (10, 4), (11, 6)]);
/// # Ok::<(), qdigest::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Digest {
    tree: ValueTree,
    k: u32,
    n: u32,
    /// Sorted by id, and none of them empty.
    buckets: Vec<Bucket>,
}

impl Digest {
    /// A digest of exactly these buckets, not compressed. They must come by ascending id, and none may be empty.
    ///
    /// ```
    /// use qdigest::{Bucket, Digest};
    ///
    /// let digest = Digest::from_buckets(vec![Bucket { id: 1, count: 1 }, Bucket { id: 10, count: 4 }], 8, 5)?;
    /// assert_eq!(digest.n(), 5);
    /// # Ok::<(), qdigest::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if `sigma` is not a power of two from 2 to 2^32, `k` is 0, an id is out of order or outside
    /// the tree, a count is 0, or the counts add up to more than 2^32 − 1.
    pub fn from_buckets(buckets: Vec<Bucket>, sigma: u64, k: u32) -> Result<Self> {
        let tree = ValueTree::new(sigma)?;
        whole("k", k, 1, u32::MAX.into())?;
        let mut previous_id = 0;
        let mut n = 0;
        for &Bucket { id, count } in &buckets {
            previous_id = whole("A bucket's id", id as f64, previous_id + 1, tree.last_id())?;
            n += whole("A bucket's count", count, 1, u32::MAX.into())?;
        }
        Ok(Self { tree, k, n: checked_n(n)?, buckets })
    }

    /// Like [`Digest::from_buckets`], for buckets in any order. Empty ones are left out.
    ///
    /// ```
    /// use qdigest::{Bucket, Digest};
    ///
    /// let buckets = [(10, 4), (3, 0), (1, 1)].map(|(id, count)| Bucket { id, count });
    /// let digest = Digest::from_unordered(buckets.to_vec(), 8, 5)?;
    /// assert_eq!(digest.buckets(), [Bucket { id: 1, count: 1 }, Bucket { id: 10, count: 4 }]);
    /// # Ok::<(), qdigest::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Input`] if an id comes twice, and otherwise those of [`Digest::from_buckets`].
    pub fn from_unordered(mut buckets: Vec<Bucket>, sigma: u64, k: u32) -> Result<Self> {
        buckets.retain(|bucket| bucket.count > 0);
        buckets.sort_by_key(|bucket| bucket.id);
        if let Some(pair) = buckets.windows(2).find(|pair| pair[0].id == pair[1].id) {
            return Err(Error::Input(format!("Bucket {} is listed twice. Give each id once.", pair[0].id)));
        }
        let last_id = ValueTree::new(sigma)?.last_id();
        for bucket in &buckets {
            whole("A bucket's id", bucket.id as f64, 1, last_id)?;
        }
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

    /// ⌊n/k⌋: the most that a family may hold and still fold.
    pub fn threshold(&self) -> u32 {
        self.n / self.k
    }

    /// The occupied buckets, by ascending id.
    pub fn buckets(&self) -> &[Bucket] {
        &self.buckets
    }

    /// COMPRESS at the threshold ⌊n/k⌋.
    ///
    /// ```
    /// let leaves = qdigest::Digest::leaves(&[1, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 5, 6, 7, 8], 8, 5)?;
    /// assert_eq!(leaves.buckets().len(), 7);
    /// assert_eq!(leaves.compress().buckets().len(), 5);
    /// # Ok::<(), qdigest::Error>(())
    /// ```
    pub fn compress(mut self) -> Self {
        let threshold = self.threshold();
        Compressor::new(Branching::Binary).compress(&mut self.buckets, threshold, &mut ());
        self
    }

    /// What [`Digest::compress`] does, step by step.
    ///
    /// ```
    /// let leaves = qdigest::Digest::leaves(&[1, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 5, 6, 7, 8], 8, 5)?;
    /// let trace = leaves.trace();
    /// assert_eq!((trace.steps[0].sum, trace.steps[0].folds), (1, true));
    /// assert_eq!(trace.after, leaves.compress().buckets());
    /// # Ok::<(), qdigest::Error>(())
    /// ```
    pub fn trace(&self) -> Trace {
        Trace::record(self.buckets.clone(), self.threshold(), Branching::Binary)
    }

    /// The path fold, which is not in the paper. It collapses each subtree that, together with the buckets above it,
    /// holds at most `limit`. So no path from the root grows past the limit.
    ///
    /// ```
    /// use qdigest::{Bucket, Digest};
    ///
    /// let folded = Digest::leaves(&[1, 2, 7, 8], 8, 1)?.fold_paths(2);
    /// assert_eq!(folded.buckets(), [Bucket { id: 4, count: 2 }, Bucket { id: 7, count: 2 }]);
    /// # Ok::<(), qdigest::Error>(())
    /// ```
    pub fn fold_paths(mut self, limit: u32) -> Self {
        let mut kept = Vec::new();
        path::PathFold::of(&self.buckets).fold(limit.min(self.n), &mut kept, &mut ());
        self.buckets = order::id_order(&kept);
        self
    }

    /// What [`Digest::fold_paths`] does, level by level. A step's `siblings` are all the buckets below its `parent`.
    ///
    /// ```
    /// let trace = qdigest::Digest::leaves(&[1, 2, 7, 8], 8, 1)?.trace_paths(2);
    /// let tests: Vec<_> = trace.steps.iter().map(|step| (step.parent.id, step.folds)).collect();
    /// assert_eq!(tests, [(1, false), (4, true), (7, true)]);
    /// # Ok::<(), qdigest::Error>(())
    /// ```
    pub fn trace_paths(&self, limit: u32) -> Trace {
        Trace::record_paths(self.buckets.clone(), limit.min(self.n))
    }

    /// Adds the counts of equal buckets, without compressing. Of two different k, the smaller holds:
    /// it is the one that both digests' buckets are sure to respect.
    ///
    /// ```
    /// use qdigest::{Bucket, Digest};
    ///
    /// let union = Digest::leaves(&[3, 3], 8, 5)?.union(&Digest::leaves(&[3], 8, 2)?)?;
    /// assert_eq!(union.buckets(), [Bucket { id: 10, count: 3 }]);
    /// assert_eq!(union.k(), 2);
    /// # Ok::<(), qdigest::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::SigmaMismatch`] if the digests differ in σ, and [`Error::Invalid`] if together they have more than 2^32
    /// − 1 readings.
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

    /// MERGE, the paper's Algorithm 2: the union, then COMPRESS.
    ///
    /// ```
    /// use qdigest::{Bucket, Digest};
    ///
    /// let merged = Digest::from_values(&[1, 3], 8, 2)?.merge(&Digest::from_values(&[2, 5], 8, 2)?)?;
    /// assert_eq!(merged.buckets(), [Bucket { id: 1, count: 2 }, Bucket { id: 2, count: 2 }]);
    /// # Ok::<(), qdigest::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`Digest::union`].
    pub fn merge(&self, other: &Self) -> Result<Self> {
        Ok(self.union(other)?.compress())
    }

    /// [`Digest::union`] of any number of digests.
    ///
    /// # Errors
    ///
    /// Those of [`Digest::union`], and [`Error::Input`] if there are no digests.
    pub fn union_all(digests: &[Self]) -> Result<Self> {
        match digests {
            [] => Err(Error::Input("There are no digests to merge. Give at least one.".into())),
            [only] => Ok(only.clone()),
            _ => {
                let (left, right) = digests.split_at(digests.len() / 2);
                Self::union_all(left)?.union(&Self::union_all(right)?)
            }
        }
    }

    /// Makes the digest as small as a sensor would for a message of `codec`. After [`Digest::union_all`], this merges
    /// within a budget, and a digest that already fits its budget keeps its buckets.
    ///
    /// ```
    /// use qdigest::{Codec, Digest, Fold, Size, WireFormat};
    ///
    /// let parts = [Digest::leaves(&[1, 2], 8, 1)?, Digest::leaves(&[7, 8], 8, 1)?];
    /// let codec = Codec::new(WireFormat::Tuples, 8, 4)?;
    /// let merged = Digest::union_all(&parts)?.shrink(Size::Budget(2).by(Fold::Path)?, codec)?;
    /// assert_eq!((codec.encode(&merged)?.len(), merged.theta()), (2, 0.5));
    /// # Ok::<(), qdigest::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if k is 0 or the budget is below [`Codec::least_budget`], and those of [`Codec::encode`].
    pub fn shrink(mut self, compression: impl Into<Compression>, codec: Codec) -> Result<Self> {
        let compression = compression.into();
        codec.checked_buckets(&self)?;
        self.k = compression.size.checked_k(codec)?;
        Shrinker::new(compression, codec, Branching::Binary).shrink(&mut self.buckets);
        Ok(self)
    }
}

/// Checks that a digest can count `n` readings.
pub(crate) fn checked_n(n: u64) -> Result<u32> {
    Ok(whole("The number of readings", n as f64, 0, u32::MAX.into())? as u32)
}
