//! What a format asks of the range coder, whether that writes, reads or only measures.

use super::FieldKind;
use super::model::Model;
use crate::digest::ValueTree;

/// A uniform number is coded in pieces of at most this many bits, so that the coder's interval keeps its precision.
const PIECE_BITS: u32 = 16;
const PIECE_VALUES: u64 = 1 << PIECE_BITS;

/// Why some bytes are no message.
#[derive(Clone, Copy)]
pub(super) enum Damage {
    EndsEarly,
    /// The buckets count more readings than there are sensors.
    Overfull,
    /// A bucket has too few readings for all that is said to lie in and below it.
    Overdrawn,
    /// The encoder would have said the same in another way, or cannot say it at all.
    Miswritten,
}

/// One direction of coding.
///
/// A method that codes something takes the value to write, and returns the value that was coded. An encoder returns
/// what it was given. A decoder ignores that, and returns what it reads. So one walk over the digest serves both, and
/// they cannot drift apart.
pub(super) trait Coder {
    /// The point in `0..total` that the next symbol covers, if this coder reads.
    fn peek(&self, _total: u64) -> Option<u64> {
        None
    }

    /// Narrows the interval to the part `start..start + size` of `total`.
    fn narrow(&mut self, start: u64, size: u64, total: u64);

    /// States something that holds in every message that an encoder writes. A decoder stops where it does not.
    fn require(&mut self, _holds: bool, _otherwise: Damage) {}

    /// Whether a decoder has found its message to be damaged.
    fn has_stopped(&self) -> bool {
        false
    }

    /// Marks the end of a field, for an encoder that lists them.
    fn end_field(&mut self, _kind: FieldKind, _bucket: Option<u64>) {}

    /// Hands a decoder a bucket that has been read.
    fn found(&mut self, _id: u64, _count: u64) {}

    /// Marks that the bucket `id` has been coded, with its `count`.
    fn end_bucket(&mut self, id: u64, count: u64) {
        self.end_field(FieldKind::Count, Some(id));
        self.found(id, count);
    }

    /// Codes a number below `total`, where all are equally likely.
    fn uniform(&mut self, value: u64, total: u64) -> u64 {
        if total > PIECE_VALUES {
            return self.uniform_in_pieces(value, total);
        }
        let value = self.peek(total).unwrap_or(value);
        if total > 1 {
            self.narrow(value, 1, total);
        }
        value
    }

    /// The same for a large `total`: first the high bits, and then the lowest piece.
    #[cold]
    fn uniform_in_pieces(&mut self, value: u64, total: u64) -> u64 {
        let high = self.uniform(value / PIECE_VALUES, total.div_ceil(PIECE_VALUES)) * PIECE_VALUES;
        high + self.uniform(value % PIECE_VALUES, (total - high).min(PIECE_VALUES))
    }

    /// Codes one of the leaves below `id`, where all are equally likely.
    fn leaf_below(&mut self, tree: ValueTree, id: u64, leaf: u64) -> u64 {
        let leaves = 1 << (tree.height() - id.ilog2());
        let leaf = id * leaves + self.uniform(leaf % leaves, leaves);
        self.end_field(FieldKind::Id, Some(leaf));
        leaf
    }

    /// Codes a symbol that is as likely as the `model` says. The model then learns from it.
    fn symbol<const N: usize>(&mut self, symbol: usize, model: &mut Model<N>) -> usize {
        let symbol = self.peek(model.total()).map_or(symbol, |point| model.symbol_at(point));
        self.narrow(model.start(symbol), model.weight(symbol), model.total());
        model.learn(symbol);
        symbol
    }
}
