//! A digest that takes its readings one at a time, in bounded memory.
//!
//! New readings wait in a batch. A full batch joins the digest as leaves, and COMPRESS runs at the new ⌊n/k⌋. That
//! threshold never falls, so no bucket ever holds too much, and COMPRESS itself restores property 2.

use super::batch::Waiting;
use super::{Digest, checked_n};
use crate::Result;
use crate::error::whole;
use alloc::vec::Vec;

/// A batch has this many readings for each unit of k, within the two limits that follow.
const BATCH_PER_K: u32 = 16;
const SHORTEST_BATCH: u32 = 1 << 13;
const LONGEST_BATCH: u32 = 1 << 20;

/// Readings so far, as a digest and a batch that has yet to join it.
///
/// ```
/// let mut stream = qdigest::Stream::new(8, 5)?;
/// for (value, weight) in [(1, 1), (3, 4), (4, 6), (5, 1), (6, 1), (7, 1), (8, 1)] {
///     stream.add(value, weight)?;
/// }
/// assert_eq!(stream.digest().quantile(0.5)?.value, 4.0);
/// # Ok::<(), qdigest::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Stream {
    digest: Digest,
    batch: Vec<Waiting>,
    n: u32,
}

impl Stream {
    /// An empty stream of values in `1..=sigma`.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`](crate::Error::Invalid) if `sigma` is not a power of two from 2 to 2^32, or `k` is 0.
    pub fn new(sigma: u64, k: u32) -> Result<Self> {
        Digest::from_buckets(Vec::new(), sigma, k).map(Self::resume)
    }

    /// A stream that goes on from a digest. To save a stream, store its [`Stream::digest`].
    ///
    /// ```
    /// use qdigest::{Digest, Stream};
    ///
    /// let mut stream = Stream::resume(Digest::from_values(&[3, 3, 4], 8, 5)?);
    /// stream.add(7, 2)?;
    /// assert_eq!(stream.digest(), Digest::from_values(&[3, 3, 4, 7, 7], 8, 5)?);
    /// # Ok::<(), qdigest::Error>(())
    /// ```
    pub fn resume(digest: Digest) -> Self {
        Self { n: digest.n, digest, batch: Vec::new() }
    }

    /// How many readings wait at most. A larger digest takes longer to compress, so it does that less often.
    ///
    /// A waiting reading takes 8 bytes, so a full batch takes at least 64 KB. On a device with less memory to spare,
    /// merge digests of short slices instead.
    ///
    /// ```
    /// assert_eq!(qdigest::Stream::batch_length(100), 8192);
    /// ```
    pub fn batch_length(k: u32) -> usize {
        k.saturating_mul(BATCH_PER_K).clamp(SHORTEST_BATCH, LONGEST_BATCH) as usize
    }

    /// The number of readings so far, with their weights.
    pub fn n(&self) -> u32 {
        self.n
    }

    /// Counts `value` as many times as `weight` says. After an error the stream is as it was.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`](crate::Error::Invalid) if `value` is not in `1..=σ`, `weight` is 0, or the stream would pass
    /// 2^32 − 1 readings.
    pub fn add(&mut self, value: u64, weight: u32) -> Result<()> {
        whole("The value", value as f64, 1, self.digest.tree.sigma())?;
        whole("The weight", weight, 1, u32::MAX.into())?;
        self.n = checked_n(u64::from(self.n) + u64::from(weight))?;
        self.batch.push([(value - 1) as u32, weight]);
        if self.batch.len() == Self::batch_length(self.digest.k) {
            self.digest = self.digest.with_batch(&self.batch, self.n);
            self.batch.clear();
        }
        Ok(())
    }

    /// The digest of all readings so far. Asking changes nothing about later ones.
    pub fn digest(&self) -> Digest {
        self.digest.with_batch(&self.batch, self.n)
    }
}
