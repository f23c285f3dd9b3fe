//! A range coder: it spends log(1/p) bits, fractions included, on a symbol of probability p.
//!
//! The message is a number between 0 and 1. Each symbol narrows the interval that it must lie in.

use super::{Field, FieldKind};
use crate::digest::{Bucket, ValueTree};

/// The interval is kept at least this wide, by shifting out a byte whenever it is narrower.
const NARROWEST: u64 = 1 << 32;
const WINDOW: u64 = NARROWEST << 8;

/// One direction of coding. Both take the value to write and return the value read, so that one walk over
/// the digest serves both and they cannot drift apart.
pub(super) trait Coder {
    /// The point in `0..total` that the next symbol covers, if this coder reads.
    fn peek(&self, total: u64) -> Option<u64>;

    /// Narrows the interval to the part `start..start + size` of `total`.
    fn narrow(&mut self, start: u64, size: u64, total: u64);

    /// Whether the message has run out.
    fn overrun(&self) -> bool;

    /// Marks the end of a field.
    fn note(&mut self, _kind: FieldKind, _bucket: Option<u64>) {}

    /// Takes a bucket that has been coded.
    fn found(&mut self, _bucket: Bucket) {}

    /// A number below `total`, all equally likely.
    #[inline(always)]
    fn uniform(&mut self, value: u64, total: u64) -> u64 {
        if total > 1 << 16 {
            return self.wide(value, total);
        }
        let value = self.peek(total).unwrap_or(value);
        if total > 1 {
            self.narrow(value, 1, total);
        }
        value
    }

    /// The same in pieces of 16 bits.
    #[inline(never)]
    fn wide(&mut self, value: u64, total: u64) -> u64 {
        let high = self.uniform(value >> 16, total.div_ceil(1 << 16));
        high << 16 | self.uniform(value & 0xFFFF, (total - (high << 16)).min(1 << 16))
    }

    /// One of the leaves below `id`, all equally likely.
    #[inline(always)]
    fn leaf_below(&mut self, tree: ValueTree, id: u64, leaf: u64) -> u64 {
        let leaves = 1 << (tree.height() - id.ilog2());
        let leaf = id * leaves + self.uniform(leaf & (leaves - 1), leaves);
        self.note(FieldKind::Id, Some(leaf));
        leaf
    }

    /// A symbol that is as likely as its share of the `model`. It then gains weight, so the model learns.
    #[inline(always)]
    fn symbol<const N: usize>(&mut self, symbol: usize, model: &mut Model<N>) -> usize {
        let Model { weights, total } = model;
        let start = |symbol: usize| weights.iter().take(symbol).copied().map(u64::from).sum::<u64>();
        let found = |point| (0..N).rfind(|&symbol| start(symbol) <= point);
        let symbol = self.peek((*total).into()).and_then(found).unwrap_or(symbol);
        self.narrow(start(symbol), weights[symbol].into(), (*total).into());
        weights[symbol] += 4;
        *total += 4;
        // No symbol becomes free, so a short message cannot stand for a huge digest.
        if *total > 504 {
            *model = Model::of(weights.map(|weight| weight.div_ceil(2)), N);
        }
        symbol
    }
}

/// How likely each of up to `N` symbols is.
#[derive(Clone, Copy)]
pub(super) struct Model<const N: usize> {
    weights: [u16; N],
    total: u16,
}

impl<const N: usize> Model<N> {
    /// Only the first so many `symbols` can occur.
    pub const fn of(weights: [u16; N], symbols: usize) -> Self {
        let mut model = Self { weights: [0; N], total: 0 };
        let mut symbol = 0;
        while symbol < symbols {
            model.weights[symbol] = weights[symbol];
            model.total += weights[symbol];
            symbol += 1;
        }
        model
    }

    /// One model for each row of weights.
    pub const fn rows<const ROWS: usize>(weights: [[u16; N]; ROWS]) -> [Self; ROWS] {
        let (mut models, mut row) = ([Self::of([0; N], 0); ROWS], 0);
        while row < ROWS {
            models[row] = Self::of(weights[row], N);
            row += 1;
        }
        models
    }
}

/// Counts the bytes that an [`Encoder`] would write. Those depend on the interval's width alone.
pub(super) struct Meter {
    pub bytes: usize,
    width: u64,
}

impl Meter {
    pub const START: Self = Self { bytes: 1, width: WINDOW };
}

impl Coder for Meter {
    fn peek(&self, _: u64) -> Option<u64> {
        None
    }

    #[inline(always)]
    fn narrow(&mut self, _: u64, size: u64, total: u64) {
        let width = self.width / total * size;
        let shifts = width.leading_zeros().saturating_sub(WINDOW.leading_zeros() + 1) / 8;
        (self.width, self.bytes) = (width << (8 * shifts), self.bytes + shifts as usize);
    }

    fn overrun(&self) -> bool {
        false
    }
}

pub(super) struct Encoder<'a> {
    fields: Option<&'a mut Vec<Field>>,
    bytes: Vec<u8>,
    low: u64,
    width: u64,
}

impl<'a> Encoder<'a> {
    pub fn new(fields: Option<&'a mut Vec<Field>>) -> Self {
        Self { fields, bytes: Vec::with_capacity(64), low: 0, width: WINDOW }
    }

    fn shift(&mut self) {
        if self.low >= WINDOW {
            for byte in self.bytes.iter_mut().rev() {
                *byte = byte.wrapping_add(1);
                if *byte != 0 {
                    break;
                }
            }
        }
        self.bytes.push((self.low / NARROWEST) as u8);
        (self.low, self.width) = ((self.low % NARROWEST) << 8, self.width << 8);
    }

    /// One more byte, followed by zeros, is enough to land inside the interval.
    pub fn finish(mut self) -> Vec<u8> {
        self.low = self.low.next_multiple_of(NARROWEST);
        self.shift();
        if let Some(fields) = self.fields {
            fields.push(Field { kind: FieldKind::Padding, bucket: None, end: 8.0 * self.bytes.len() as f64 });
        }
        self.bytes
    }
}

impl Coder for Encoder<'_> {
    fn peek(&self, _: u64) -> Option<u64> {
        None
    }

    fn narrow(&mut self, start: u64, size: u64, total: u64) {
        let unit = self.width / total;
        (self.low, self.width) = (self.low + start * unit, size * unit);
        while self.width < NARROWEST {
            self.shift();
        }
    }

    fn overrun(&self) -> bool {
        false
    }

    fn note(&mut self, kind: FieldKind, bucket: Option<u64>) {
        if let Some(fields) = &mut self.fields {
            let end = 8.0 * self.bytes.len() as f64 + libm::log2(WINDOW as f64 / self.width as f64);
            fields.push(Field { kind, bucket, end });
        }
    }
}

pub(super) struct Decoder<'a> {
    bytes: &'a [u8],
    /// How many bytes have left the window.
    shifted: usize,
    /// How far the message lies above the interval's low end.
    offset: u64,
    width: u64,
    /// What has been read, in pre-order.
    pub buckets: Vec<Bucket>,
}

impl<'a> Decoder<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        let offset = (0..5).fold(0, |offset, at| offset << 8 | byte(bytes, at));
        Self { bytes, shifted: 0, offset, width: WINDOW, buckets: Vec::new() }
    }
}

fn byte(bytes: &[u8], at: usize) -> u64 {
    bytes.get(at).copied().unwrap_or(0).into()
}

impl Coder for Decoder<'_> {
    fn peek(&self, total: u64) -> Option<u64> {
        Some((self.offset / (self.width / total)).min(total - 1))
    }

    fn narrow(&mut self, start: u64, size: u64, total: u64) {
        let unit = self.width / total;
        self.width = size * unit;
        // Only a damaged message lies outside the interval.
        self.offset = (self.offset - start * unit).min(self.width - 1);
        while self.width < NARROWEST {
            (self.offset, self.width) = (self.offset << 8 | byte(self.bytes, self.shifted + 5), self.width << 8);
            self.shifted += 1;
        }
    }

    fn overrun(&self) -> bool {
        self.shifted >= self.bytes.len()
    }

    fn found(&mut self, bucket: Bucket) {
        self.buckets.push(bucket);
    }
}
