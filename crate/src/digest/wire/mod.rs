//! Digests as bytes. `docs/wire.md` specifies the formats.
//!
//! σ, the network's size and the format travel with the query, so no message repeats them.

mod bits;
mod coder;
mod compact;
mod model;
mod packed;
mod range;
mod tuples;
mod update;
mod walk;
mod weights;

#[allow(deprecated)]
pub use crate::deprecated::wire::*;

use super::bucket::{ROOT, bit_length};
use super::order::pre_order;
use super::{Bucket, Digest, ValueTree};
use crate::error::whole;
use crate::{Error, Result};
use alloc::format;
use alloc::vec::Vec;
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
    /// The tree's shape and the counts, entropy-coded. This name will always mean version 1 of the format.
    Compact,
    /// How each bucket's readings divide, entropy-coded. It is made for the path fold. This name, too, will
    /// always mean version 1.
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
    /// The bucket that it is about.
    pub bucket: Option<u64>,
    /// The number of bits up to its end. In an entropy-coded format, this need not be whole.
    pub end: f64,
}

/// Writes and reads messages. It holds what sender and receiver agree on beforehand.
///
/// ```
/// use qdigest::{Codec, Digest, WireFormat};
///
/// let digest = Digest::from_values(&[1, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 5, 6, 7, 8], 8, 5)?;
/// let codec = Codec::new(WireFormat::Tuples, 8, 15)?;
/// let message = codec.encode(&digest)?;
/// assert_eq!(message, [0x10, 0x61, 0x71, 0xA3, 0xB5]);
/// assert_eq!(codec.decode(&message, 5)?, digest);
/// # Ok::<(), qdigest::Error>(())
/// ```
#[derive(Debug, Clone, Copy)]
pub struct Codec {
    wire: WireFormat,
    tree: ValueTree,
    sensors: u32,
}

impl Codec {
    /// A codec for digests over `1..=sigma` of at most `sensors` readings.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if `sigma` is not a power of two from 2 to 2^32, or `sensors` is 0.
    pub fn new(wire: impl Into<WireFormat>, sigma: u64, sensors: u32) -> Result<Self> {
        whole("sensors", sensors, 1, u32::MAX.into())?;
        Ok(Self { wire: wire.into(), tree: ValueTree::new(sigma)?, sensors })
    }

    /// The message for `digest`.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if the digest's σ is not the codec's, or it has more readings than there are sensors.
    pub fn encode(&self, digest: &Digest) -> Result<Vec<u8>> {
        Ok(self.write(self.checked_buckets(digest)?, None))
    }

    /// The message for `digest`, and what each stretch of it says.
    ///
    /// ```
    /// use qdigest::digest::wire::FieldKind;
    /// use qdigest::{Codec, Digest, WireFormat};
    ///
    /// let codec = Codec::new(WireFormat::Tuples, 8, 15)?;
    /// let (_, fields) = codec.encode_with_fields(&Digest::leaves(&[3], 8, 5)?)?;
    /// assert_eq!((fields[0].kind, fields[0].bucket, fields[0].end), (FieldKind::Id, Some(10), 4.0));
    /// # Ok::<(), qdigest::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`Codec::encode`].
    pub fn encode_with_fields(&self, digest: &Digest) -> Result<(Vec<u8>, Vec<Field>)> {
        let mut fields = Vec::new();
        let bytes = self.write(self.checked_buckets(digest)?, Some(&mut fields));
        Ok((bytes, fields))
    }

    /// The digest in `bytes`. It is given `k` for later merges, and is not compressed.
    ///
    /// # Errors
    ///
    /// [`Error::Message`] if this codec writes no digest as `bytes`, and [`Error::Invalid`] if `k` is 0. A message has
    /// no checksum, so damage can also turn it into another digest. Refusing a compact or a packed message takes at
    /// most 1 MiB, and time in proportion to its length.
    pub fn decode(&self, bytes: &[u8], k: u32) -> Result<Digest> {
        let buckets = match self.wire {
            WireFormat::Tuples => tuples::decode(self, bytes)?,
            WireFormat::Compact => Compact::decode(self, bytes)?,
            WireFormat::Packed => Packed::decode(self, bytes)?,
        };
        self.check_total(&buckets)?;
        Digest::from_buckets(buckets, self.tree.sigma(), k)
    }

    /// The length of the message for buckets that are sorted by id.
    pub(crate) fn length(&self, buckets: &[Bucket]) -> usize {
        // Tuples take any order, and leaves alone are in pre-order as they are.
        if self.wire == WireFormat::Tuples || buckets.first().is_none_or(|first| self.tree.is_leaf(first.id)) {
            return self.length_in_pre_order(buckets);
        }
        self.length_in_pre_order(&pre_order(buckets))
    }

    /// The same for buckets in pre-order.
    pub(crate) fn length_in_pre_order(&self, buckets: &[Bucket]) -> usize {
        match self.wire {
            WireFormat::Tuples => buckets.len() * self.tuple_bytes(),
            WireFormat::Compact => Compact::length(self, buckets),
            WireFormat::Packed => Packed::length(self, buckets),
        }
    }

    /// The least budget that has room for any digest, once it is all in the root.
    ///
    /// ```
    /// let codec = qdigest::Codec::new(qdigest::WireFormat::Tuples, 1 << 16, 8000)?;
    /// assert_eq!(codec.least_budget(), 4);
    /// # Ok::<(), qdigest::Error>(())
    /// ```
    pub fn least_budget(&self) -> usize {
        let root = |count| self.length(&[Bucket { id: ROOT, count }]);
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

    /// The buckets of `digest`, if this codec can write it.
    pub(crate) fn checked_buckets<'a>(&self, digest: &'a Digest) -> Result<&'a [Bucket]> {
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
        bit_length(u64::from(self.sensors) - 1)
    }

    fn check_total(&self, buckets: &[Bucket]) -> Result<()> {
        let total: u64 = buckets.iter().map(|bucket| u64::from(bucket.count)).sum();
        if total > self.sensors.into() { Err(self.overfull()) } else { Ok(()) }
    }

    fn overfull(&self) -> Error {
        Error::Message(format!("it counts more readings than the {} sensors", self.sensors))
    }
}
