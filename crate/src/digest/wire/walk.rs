//! What the compact and the packed format share: a pre-order walk of the value tree, through a range coder.

use super::range::{Coder, Decoder, Encoder, Meter};
use super::{Codec, Field};
use crate::digest::order::{id_order, left_of, pre_order};
use crate::digest::{Bucket, ValueTree};
use crate::{Error, Result};

/// A shape is a sum of these three, or else `LONE`.
pub(super) const OCCUPIED: usize = 1;
pub(super) const LEFT: usize = 2;
pub(super) const RIGHT: usize = 4;
/// Nothing but one leaf lies below. Its path is sent as it is.
pub(super) const LONE: usize = 0;

/// A format that is defined by its walk, which serves to write, to measure and to read.
pub(super) trait Format {
    /// Codes `buckets`, which are in pre-order. A decoder passes none.
    fn walk<C: Coder>(codec: &Codec, coder: C, buckets: &[Bucket]) -> C;

    fn encode(codec: &Codec, buckets: &[Bucket], fields: Option<&mut Vec<Field>>) -> Vec<u8> {
        if buckets.is_empty() {
            return Vec::new();
        }
        Self::walk(codec, Encoder::new(fields), &pre_order(buckets)).finish()
    }

    /// The length of the message for buckets in pre-order.
    fn length(codec: &Codec, buckets: &[Bucket]) -> usize {
        if buckets.is_empty() { 0 } else { Self::walk(codec, Meter::START, buckets).bytes }
    }

    fn decode(codec: &Codec, bytes: &[u8]) -> Result<Vec<Bucket>> {
        if bytes.is_empty() {
            return Ok(Vec::new());
        }
        let coder = Self::walk(codec, Decoder::new(bytes), &[]);
        if coder.overrun() {
            return Err(Error::Message("it ends too early".into()));
        }
        let buckets = id_order(&coder.buckets);
        // Only a possible digest can be written again, to compare.
        codec.check_total(&buckets)?;
        if buckets.iter().any(|bucket| bucket.count == 0) || Self::encode(codec, &buckets, None) != bytes {
            return Err(Error::Message("no digest is written this way with this sigma and number of sensors".into()));
        }
        Ok(buckets)
    }
}

/// The buckets at and below one that is no leaf. For a decoder, which has none, this says nothing.
pub(super) struct Subtree<'a> {
    pub first: Bucket,
    pub left: &'a [Bucket],
    pub right: &'a [Bucket],
    pub shape: usize,
}

impl<'a> Subtree<'a> {
    #[inline(always)]
    pub fn of(tree: ValueTree, id: u64, buckets: &'a [Bucket]) -> Self {
        let first = buckets.first().copied().unwrap_or(Bucket { id: 0, count: 0 });
        let below = &buckets[usize::from(first.id == id)..];
        let (left, right) = below.split_at(left_of(id, below));
        let shape = match buckets {
            [only] if tree.is_leaf(only.id) => LONE,
            _ => OCCUPIED * usize::from(first.id == id) + LEFT * left.len().min(1) + RIGHT * right.len().min(1),
        };
        Self { first, left, right, shape }
    }
}
