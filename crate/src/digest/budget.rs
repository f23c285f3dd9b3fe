//! The two ways to bound a message: a fixed k, or a number of bytes.

use super::bucket::{Bucket, total_count};
use super::compress::{Branching, Compressor};
use super::order::id_order;
use super::path::PathFold;
use super::wire::Codec;
use crate::error::whole;
use crate::{Error, Result};
use alloc::format;
use alloc::vec::Vec;

/// How small a sensor makes its digest.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Size {
    /// Compress at the threshold ⌊n/k⌋.
    K(u32),
    /// Send the digest as it is if it fits this many bytes, else compress at the least threshold that fits.
    Budget(u32),
}

/// The rule that decides which buckets fold.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Fold {
    /// The paper's COMPRESS, which limits two siblings and their parent.
    #[default]
    Family,
    /// The rule of [`Digest::fold_paths`](super::Digest::fold_paths), which limits each path from the root.
    Path,
}

/// A [`Size`], and the [`Fold`] that reaches it. A size alone stands for the paper's fold.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Compression {
    pub(crate) size: Size,
    pub(crate) fold: Fold,
}

impl From<Size> for Compression {
    fn from(size: Size) -> Self {
        Self { size, fold: Fold::Family }
    }
}

impl Size {
    /// Chooses the fold that reaches this size.
    ///
    /// ```
    /// use qdigest::{Fold, Size};
    ///
    /// assert!(Size::Budget(160).by(Fold::Path).is_ok());
    /// assert_eq!(Size::K(33).by(Fold::Family)?, Size::K(33).into());
    /// # Ok::<(), qdigest::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Input`] for the path fold with a fixed k. That fold does not bound the size of a digest by itself, so
    /// it needs a budget.
    pub fn by(self, fold: Fold) -> Result<Compression> {
        match (self, fold) {
            (Self::K(_), Fold::Path) => Err(Error::Input("The path fold needs a byte budget, but k is set.".into())),
            _ => Ok(Compression { size: self, fold }),
        }
    }

    /// The k of a digest that has this size, if any digest can have it.
    pub(crate) fn checked_k(self, codec: Codec) -> Result<u32> {
        match self {
            Self::K(k) => Ok(whole("k", k, 1, u32::MAX.into())? as u32),
            Self::Budget(budget) => {
                let (tuple, least) = (codec.tuple_bytes() as u32, codec.least_budget() as u32);
                if budget < least {
                    let allowed = format!("at least {least} bytes, the size of one tuple");
                    return Err(Error::invalid("The budget", budget, allowed));
                }
                // The paper's k for a message of m tuples, in case the result is merged further.
                Ok((budget / tuple / 3).max(1))
            }
        }
    }
}

/// What a [`Shrinker`] did.
pub(crate) struct Shrunk {
    /// The threshold that it compressed at. At 0, nothing folds.
    pub threshold: u32,
    /// The length of the result's message.
    pub bytes: usize,
}

/// Compresses digests for their messages.
pub(crate) struct Shrinker {
    compression: Compression,
    codec: Codec,
    compressor: Compressor,
}

impl Shrinker {
    pub fn new(compression: Compression, codec: Codec, branching: Branching) -> Self {
        Self { compression, codec, compressor: Compressor::new(branching) }
    }

    /// Compresses `buckets`. A budget must have room for the root alone.
    pub fn shrink(&mut self, buckets: &mut Vec<Bucket>) -> Shrunk {
        match self.compression.size {
            Size::K(k) => self.shrink_by_k(buckets, k),
            Size::Budget(budget) => self.shrink_to_budget(buckets, budget as usize),
        }
    }

    fn shrink_by_k(&mut self, buckets: &mut Vec<Bucket>, k: u32) -> Shrunk {
        let threshold = total_count(buckets) / k;
        if threshold > 0 {
            self.compressor.compress(buckets, threshold, &mut ());
        }
        Shrunk { threshold, bytes: self.codec.length(buckets) }
    }

    fn shrink_to_budget(&mut self, buckets: &mut Vec<Bucket>, budget: usize) -> Shrunk {
        let bytes = self.codec.length(buckets);
        if bytes <= budget {
            return Shrunk { threshold: 0, bytes };
        }
        let n = total_count(buckets);
        let mean_count = n / buckets.len() as u32;
        let guess = mean_count.max(2).min(n);
        match self.compression.fold {
            Fold::Family => {
                let (folded, shrunk) = Search { budget, guess, all_in_root: n }.run(|threshold, trial| {
                    trial.clone_from(buckets);
                    self.compressor.compress(trial, threshold, &mut ());
                    self.codec.length(trial)
                });
                *buckets = folded;
                shrunk
            }
            Fold::Path => {
                let paths = PathFold::of(buckets);
                let (folded, shrunk) =
                    Search { budget, guess, all_in_root: n.saturating_add(1) }.run(|limit, trial| {
                        paths.fold(limit, trial, &mut ());
                        self.codec.length_in_pre_order(trial)
                    });
                *buckets = id_order(&folded);
                shrunk
            }
        }
    }
}

/// The search for the least threshold that fits a budget.
struct Search {
    budget: usize,
    /// The threshold to try first.
    guess: u32,
    /// The threshold that puts everything into the root. No message could be shorter.
    all_in_root: u32,
}

impl Search {
    /// Doubles the guess until it fits, then bisects. `fold_at` makes the trial for a threshold, and gives its length.
    ///
    /// A larger threshold does not always give a shorter message. So the result is a trial that was seen to fit, and
    /// the threshold just below it was seen not to fit.
    fn run(&self, mut fold_at: impl FnMut(u32, &mut Vec<Bucket>) -> usize) -> (Vec<Bucket>, Shrunk) {
        let mut trial = Vec::new();
        let mut best = Vec::new();
        let mut shrunk = Shrunk { threshold: 0, bytes: 0 };
        let mut fits = |threshold| {
            let bytes = fold_at(threshold, &mut trial);
            let accepted = bytes <= self.budget || threshold == self.all_in_root;
            if accepted {
                core::mem::swap(&mut trial, &mut best);
                shrunk = Shrunk { threshold, bytes };
            }
            accepted
        };

        let mut too_small = 0;
        let mut enough = self.guess;
        while !fits(enough) {
            too_small = enough;
            enough = enough.saturating_mul(2).min(self.all_in_root);
        }
        while enough - too_small > 1 {
            let middle = too_small.midpoint(enough);
            if fits(middle) {
                enough = middle;
            } else {
                too_small = middle;
            }
        }
        (best, shrunk)
    }
}
