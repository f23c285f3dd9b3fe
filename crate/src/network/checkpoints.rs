//! Any sensor's digest, without keeping them all or aggregating again. A run keeps a few messages, so placed that
//! every other follows from those and from about a hundred readings.

use super::{Aggregation, DigestScheme, Network};
use crate::digest::ValueTree;
use crate::digest::budget::Shrinker;
use crate::digest::compress::Branching;
use crate::digest::merge::{add_one, union_of};
use crate::{Bucket, Codec, Compression, Digest, Error, Result, WireFormat};

/// A message is kept once so many sensors lie between it and the kept ones below.
const SPACING: usize = 96;

/// The kept messages with their senders' indices, by descending index. The base station's aside, they have
/// about two buckets for each sensor at most.
pub type Checkpoints = Vec<(u32, Vec<Bucket>)>;

/// One step in rebuilding a message. Each leaves one message on a stack.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Piece {
    /// A kept message.
    Kept(Vec<Bucket>),
    /// A sensor, which takes its children's messages off the stack.
    Sensor {
        /// The value that it reports.
        reading: u64,
        /// How many children it has.
        children: usize,
    },
}

impl Network {
    /// [`Network::query`], which also keeps its checkpoints.
    pub fn query_with_checkpoints(
        &self,
        size: impl Into<Compression>,
        wire: impl Into<WireFormat>,
    ) -> Result<(Aggregation<Digest>, Checkpoints)> {
        // By index, how many sensors it would take to rebuild the message from the kept ones.
        let mut unkept = vec![1; self.tree.reached()];
        let mut kept = Vec::new();
        let run = DigestScheme::new(self, size, wire)?.run(|index, buckets| {
            if index == 0 || unkept[index] >= SPACING.max(buckets.len() / 2) {
                kept.push((index as u32, buckets.to_vec()));
            } else {
                unkept[self.tree.parent(index)] += unkept[index];
            }
        })?;
        Ok((run, kept))
    }
}

/// The message that the last of `pieces` sends.
pub fn rebuild(
    pieces: Vec<Piece>,
    values: ValueTree,
    size: impl Into<Compression>,
    codec: Codec,
) -> Result<Vec<Bucket>> {
    let mut shrinker = Shrinker::new(size.into(), codec, Branching::Binary);
    let mut stack = Vec::new();
    let incomplete = || Error::Input("These pieces do not make up a subtree.".into());
    for piece in pieces {
        let message = match piece {
            Piece::Kept(buckets) => buckets,
            Piece::Sensor { reading, children } => {
                let first = stack.len().checked_sub(children).ok_or_else(incomplete)?;
                let mut buckets = union_of(&mut stack.split_off(first));
                add_one(&mut buckets, values.leaf(reading));
                shrinker.shrink(&mut buckets);
                buckets
            }
        };
        stack.push(message);
    }
    stack.pop().ok_or_else(incomplete)
}
