//! The two ways to bound a message: a fixed k, or a number of bytes.

use super::bucket::Bucket;
use super::compress::{Branching, Compressor};
use super::order::id_order;
use super::path::PathFold;
use super::wire::Codec;
use crate::{Error, Result};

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
    /// This size by `fold`. The path fold bounds no digest's size by itself, so it needs a budget.
    pub fn by(self, fold: Fold) -> Result<Compression> {
        match (self, fold) {
            (Self::K(_), Fold::Path) => Err(Error::Input("The path fold needs a byte budget, but k is set.".into())),
            _ => Ok(Compression { size: self, fold }),
        }
    }
}

/// What a [`Shrinker`] did.
pub(crate) struct Shrunk {
    /// 0 folds nothing.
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
        let Self { compression, codec, compressor } = self;
        let n = buckets.iter().map(|bucket| bucket.count).sum::<u32>();
        let budget = match compression.size {
            Size::Budget(budget) => budget as usize,
            Size::K(k) => {
                if n >= k {
                    compressor.compress(buckets, n / k, &mut ());
                }
                return Shrunk { threshold: n / k, bytes: codec.length(buckets) };
            }
        };
        let bytes = codec.length(buckets);
        if bytes <= budget {
            return Shrunk { threshold: 0, bytes };
        }
        let most = n.saturating_add(u32::from(compression.fold == Fold::Path));
        let search = Search { budget, guess: (n / buckets.len() as u32).max(2).min(n), most };
        let shrunk;
        if compression.fold == Fold::Family {
            (*buckets, shrunk) = search.run(&mut |threshold, trial| {
                trial.clone_from(buckets);
                compressor.compress(trial, threshold, &mut ());
                codec.length(trial)
            });
        } else {
            let paths = PathFold::of(buckets);
            (*buckets, shrunk) = search.run(&mut |limit, trial| {
                paths.fold(limit, trial, &mut ());
                codec.length_in_pre_order(trial)
            });
            *buckets = id_order(buckets);
        }
        shrunk
    }
}

/// The search for the least threshold that fits a budget.
struct Search {
    budget: usize,
    guess: u32,
    /// The threshold that puts everything into the root. Nothing could be shorter.
    most: u32,
}

impl Search {
    /// Doubles the guess until it fits, then bisects. A larger threshold does not always give a shorter
    /// message, so the result is a trial that was seen to fit, whose threshold less one was seen not to.
    /// `fold_at` makes the trial for a threshold, and gives its length.
    fn run(&self, fold_at: &mut dyn FnMut(u32, &mut Vec<Bucket>) -> usize) -> (Vec<Bucket>, Shrunk) {
        let (mut trial, mut best) = (Vec::new(), (Vec::new(), Shrunk { threshold: 0, bytes: 0 }));
        let mut fits = |threshold| {
            let bytes = fold_at(threshold, &mut trial);
            let fitted = threshold == self.most || bytes <= self.budget;
            if fitted {
                std::mem::swap(&mut trial, &mut best.0);
                best.1 = Shrunk { threshold, bytes };
            }
            fitted
        };
        let (mut too_small, mut enough) = (0, self.guess);
        while !fits(enough) {
            (too_small, enough) = (enough, enough.saturating_mul(2).min(self.most));
        }
        while enough - too_small > 1 {
            let middle = too_small.midpoint(enough);
            if fits(middle) { enough = middle } else { too_small = middle }
        }
        best
    }
}
