//! COMPRESS and MERGE as worked examples.

use super::Confidence;
use crate::digest::compress::Branching;
use crate::digest::{Trace, Violations};
use crate::{Bucket, Compression, Digest, Error, Fold, Result, Size};

/// The most buckets that are stepped through and drawn.
pub const MAX_TRACED_BUCKETS: usize = 2000;

/// One of the digests that a MERGE unites.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Part {
    /// Its number of readings.
    pub n: u32,
    /// Its buckets.
    pub buckets: Vec<Bucket>,
}

impl Part {
    pub(crate) fn of(buckets: &[Bucket]) -> Self {
        Self { n: buckets.iter().map(|bucket| bucket.count).sum(), buckets: buckets.to_vec() }
    }

    /// A sensor's MERGE in two parts: the message with the most readings, if there is one, and what `unite`
    /// makes of the others.
    pub(crate) fn largest_and_rest(
        inbox: &[Vec<Bucket>],
        unite: impl Fn(&mut [Vec<Bucket>]) -> Vec<Bucket>,
    ) -> Vec<Self> {
        let mut rest = inbox.to_vec();
        let largest = (0..rest.len()).max_by_key(|&at| Self::of(&rest[at]).n).map(|at| Self::of(&rest.remove(at)));
        largest.into_iter().chain([Self::of(&unite(&mut rest))]).collect()
    }
}

/// A run of COMPRESS, with what went in and a check of what came out.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Worked {
    /// σ.
    pub sigma: u64,
    /// k, unless a byte budget chose the threshold.
    pub k: Option<u32>,
    /// The digests that were united; none for a COMPRESS alone.
    pub parts: Vec<Part>,
    /// The run.
    pub trace: Trace,
    /// What is wrong with the result.
    pub violations: Violations,
    /// The result's θ.
    pub confidence: Confidence,
}

impl Worked {
    /// COMPRESS, starting from the leaves of `values`.
    pub fn compress(values: &[u64], sigma: u64, k: u32) -> Result<Self> {
        let leaves = Digest::leaves(values, sigma, k)?;
        Self::new(Vec::new(), &leaves, Size::K(k).into(), leaves.threshold())
    }

    /// MERGE of the digests of `a` and of `b`.
    pub fn merge(a: &[u64], b: &[u64], sigma: u64, k: u32) -> Result<Self> {
        let (a, b) = (Digest::from_values(a, sigma, k)?, Digest::from_values(b, sigma, k)?);
        let union = a.union(&b)?;
        Self::new(vec![Part::of(a.buckets()), Part::of(b.buckets())], &union, Size::K(k).into(), union.threshold())
    }

    pub(super) fn new(
        parts: Vec<Part>,
        before: &Digest,
        Compression { size, fold }: Compression,
        threshold: u32,
    ) -> Result<Self> {
        refuse_too_many(before.buckets())?;
        let trace = match fold {
            Fold::Family => Trace::record(before.buckets().to_vec(), threshold, Branching::Binary),
            Fold::Path => Trace::record_paths(before.buckets().to_vec(), threshold),
        };
        let k = if let Size::K(k) = size { Some(k) } else { None };
        let sigma = before.tree().sigma();
        let after = Digest::from_buckets(trace.after.clone(), sigma, before.k())?;
        Ok(Self { sigma, k, parts, trace, violations: after.violations(threshold), confidence: Confidence::of(&after) })
    }
}

pub(crate) fn refuse_too_many(buckets: &[Bucket]) -> Result<()> {
    if buckets.len() > MAX_TRACED_BUCKETS {
        let allowed = format!("at most {MAX_TRACED_BUCKETS}");
        return Err(Error::invalid("The number of buckets to step through", buckets.len(), allowed));
    }
    Ok(())
}
