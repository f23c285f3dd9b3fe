//! What the compact and the packed format share: a pre-order walk of the value tree, through a range coder.

use super::coder::{Coder, Damage};
use super::range::{Decoder, Encoder, Meter};
use super::{Codec, Field};
use crate::digest::order::{id_order, left_of, pre_order, split_top};
use crate::digest::{Bucket, ValueTree};
use crate::{Error, Result};
use alloc::vec::Vec;

// A bucket's *shape* says what lies in and below it. It is `LONE`, or else a sum of the other three.

/// The bucket is empty, and a single leaf lies below it. That leaf's place is sent in one piece.
pub(super) const LONE: usize = 0;
/// The bucket has a count. As the whole shape, this ends a branch.
pub(super) const OCCUPIED: usize = 1;
/// Buckets lie below it on the left.
pub(super) const LEFT: usize = 2;
/// Buckets lie below it on the right.
pub(super) const RIGHT: usize = 4;
/// How many shapes there are.
pub(super) const SHAPE_SYMBOLS: usize = 8;

/// Whether a bucket of this shape is empty, and has buckets on one side only. Those are never a single leaf, because
/// its shape would then be `LONE`.
pub(super) fn is_passed_through(shape: usize) -> bool {
    shape == LEFT || shape == RIGHT
}

/// A decoder keeps at most this many buckets, which is 1 MiB, until it knows that the whole message is sound. One byte
/// can stand for hundreds of buckets, so a message with more is read twice: first to check it, and then to keep it.
const MAX_UNPROVEN_BUCKETS: usize = 1 << 16;

/// A format that is defined by its walk, which serves to write, to measure and to read.
pub(super) trait Format {
    /// Codes `buckets`, which are in pre-order. A decoder passes none.
    ///
    /// Wherever the symbols could say something that an encoder never says, the walk must `require` that they do not.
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
        let read = |room| {
            let decoder = Self::walk(codec, Decoder::new(bytes, codec.sensors, room), &[]);
            decoder.finish().map_err(|damage| refusal(codec, damage))
        };
        let (mut buckets, bucket_count) = read(MAX_UNPROVEN_BUCKETS)?;
        if buckets.len() < bucket_count {
            (buckets, _) = read(bucket_count)?;
        }
        Ok(id_order(&buckets))
    }
}

fn refusal(codec: &Codec, damage: Damage) -> Error {
    let cause = match damage {
        Damage::Overfull => return codec.overfull(),
        Damage::EndsEarly => "it ends too early",
        Damage::Overdrawn => "its buckets count more readings than its total",
        Damage::Miswritten => "no digest is written this way with this sigma and number of sensors",
    };
    Error::Message(cause.into())
}

/// The buckets at and below one that is not a leaf. A decoder has no buckets, and gets placeholders that it ignores.
pub(super) struct Subtree<'a> {
    /// The first bucket in pre-order: the top one if it is occupied, or the lone leaf.
    pub first: Bucket,
    pub left: &'a [Bucket],
    pub right: &'a [Bucket],
    pub shape: usize,
}

impl<'a> Subtree<'a> {
    pub fn of(tree: ValueTree, id: u64, buckets: &'a [Bucket]) -> Self {
        let first = buckets.first().copied().unwrap_or(Bucket { id: 0, count: 0 });
        let (own, below) = split_top(id, buckets);
        let (left, right) = below.split_at(left_of(id, below));
        let flag = |bit, is_set| if is_set { bit } else { 0 };
        let shape = match buckets {
            [only] if tree.is_leaf(only.id) => LONE,
            _ => flag(OCCUPIED, own > 0) + flag(LEFT, !left.is_empty()) + flag(RIGHT, !right.is_empty()),
        };
        Self { first, left, right, shape }
    }
}
