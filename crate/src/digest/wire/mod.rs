//! Digests as bytes. `docs/wire.md` specifies the formats.
//!
//! σ, the network's size and the format travel with the query, so no message repeats them.

mod bits;
mod compact;
mod packed;
mod range;
mod tuples;
mod update;
mod walk;
mod weights;

#[allow(deprecated)]
pub use crate::deprecated::wire::*;

use super::order::pre_order;
use super::{Bucket, Digest, ValueTree};
use crate::error::whole;
use crate::{Error, Result};
use compact::Compact;
use packed::Packed;
use walk::Format;

/// A message format.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum WireFormat {
    /// The paper's ⟨id, count⟩ tuples, each padded to whole bytes.
    #[default]
    Tuples,
    /// The tree's shape and the counts, entropy-coded. This name stands for version 1 of the format for good.
    Compact,
    /// How each bucket's readings divide, entropy-coded. It is made for the path fold, and is version 1 for good too.
    Packed,
}

/// What a stretch of a message's bits says.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum FieldKind {
    /// A bucket's id.
    Id,
    /// Where the tree branches, and which of its buckets are occupied.
    Shape,
    /// The largest count above the leaves, which the others are coded against.
    Ceiling,
    /// A bucket's count.
    Count,
    /// Nothing: it fills the byte.
    Padding,
}

/// A stretch of a message, which starts where the one before it ends.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Field {
    /// What it says.
    pub kind: FieldKind,
    /// The bucket that it speaks of.
    pub bucket: Option<u64>,
    /// The number of bits up to its end.
    pub end: f64,
}

/// What sender and receiver agree on beforehand.
#[derive(Debug, Clone, Copy)]
pub struct Codec {
    wire: WireFormat,
    tree: ValueTree,
    sensors: u32,
}

impl Codec {
    /// A codec for digests over `1..=sigma` of at most `sensors` readings.
    pub fn new(wire: impl Into<WireFormat>, sigma: u64, sensors: u32) -> Result<Self> {
        whole("sensors", sensors, 1, u32::MAX.into())?;
        Ok(Self { wire: wire.into(), tree: ValueTree::new(sigma)?, sensors })
    }

    /// The message for `digest`.
    pub fn encode(&self, digest: &Digest) -> Result<Vec<u8>> {
        Ok(self.write(self.admit(digest)?, None))
    }

    /// The message for `digest`, and what each stretch of it says.
    pub fn encode_with_fields(&self, digest: &Digest) -> Result<(Vec<u8>, Vec<Field>)> {
        let mut fields = Vec::new();
        let bytes = self.write(self.admit(digest)?, Some(&mut fields));
        Ok((bytes, fields))
    }

    /// The digest in `bytes`. It is given `k` for later merges, and is not compressed.
    pub fn decode(&self, bytes: &[u8], k: u32) -> Result<Digest> {
        let buckets = match self.wire {
            WireFormat::Tuples => tuples::decode(self, bytes)?,
            WireFormat::Compact => Compact::decode(self, bytes)?,
            WireFormat::Packed => Packed::decode(self, bytes)?,
        };
        self.check_total(&buckets)?;
        Digest::from_buckets(buckets, self.tree.sigma(), k)
    }

    /// The length of the message for these buckets.
    pub(crate) fn length(&self, buckets: &[Bucket]) -> usize {
        // Tuples take any order, and leaves alone are in pre-order as they are.
        if self.wire == WireFormat::Tuples || buckets.first().is_none_or(|first| self.tree.is_leaf(first.id)) {
            return self.length_in_pre_order(buckets);
        }
        self.length_in_pre_order(&pre_order(buckets))
    }

    pub(crate) fn length_in_pre_order(&self, buckets: &[Bucket]) -> usize {
        match self.wire {
            WireFormat::Tuples => buckets.len() * self.tuple_bytes(),
            WireFormat::Compact => Compact::length(self, buckets),
            WireFormat::Packed => Packed::length(self, buckets),
        }
    }

    /// The least budget that has room for any digest, once it is all in the root.
    pub fn least_budget(&self) -> usize {
        let root = |count| self.length(&[Bucket { id: 1, count }]);
        // The compact format is longest for the largest count, and the packed one for the least.
        self.tuple_bytes().max(root(self.sensors)).max(root(1))
    }

    fn write(&self, buckets: &[Bucket], fields: Option<&mut Vec<Field>>) -> Vec<u8> {
        match self.wire {
            WireFormat::Tuples => tuples::encode(self, buckets, fields),
            WireFormat::Compact => Compact::encode(self, buckets, fields),
            WireFormat::Packed => Packed::encode(self, buckets, fields),
        }
    }

    fn admit<'a>(&self, digest: &'a Digest) -> Result<&'a [Bucket]> {
        if digest.tree() != self.tree {
            return Err(Error::invalid("The digest's sigma", digest.tree().sigma(), self.tree.sigma()));
        }
        if digest.n() > self.sensors {
            let allowed = format!("at least the digest's {} readings", digest.n());
            return Err(Error::invalid("sensors", self.sensors, allowed));
        }
        Ok(digest.buckets())
    }

    /// ⌈log sensors⌉: enough for any count less one.
    fn count_bits(&self) -> u32 {
        u32::BITS - (self.sensors - 1).leading_zeros()
    }

    fn check_total(&self, buckets: &[Bucket]) -> Result<()> {
        let total: u64 = buckets.iter().map(|bucket| u64::from(bucket.count)).sum();
        if total > self.sensors.into() { Err(self.overfull()) } else { Ok(()) }
    }

    fn overfull(&self) -> Error {
        Error::Message(format!("it counts more readings than the {} sensors", self.sensors))
    }
}
