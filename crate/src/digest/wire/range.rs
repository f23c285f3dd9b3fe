//! A range coder: it spends log(1/p) bits, fractions included, on a symbol of probability p.
//!
//! The message is a number between 0 and 1. Each symbol narrows the interval that it must lie in.

use super::coder::{Coder, Damage};
use super::{Field, FieldKind};
use crate::digest::Bucket;
use alloc::vec::Vec;

/// The coder works on this many bytes of the number at a time.
const WINDOW_BYTES: usize = 5;
/// The width of the whole interval within that window.
const WINDOW: u64 = 1 << (8 * WINDOW_BYTES);
/// The interval is kept at least this wide, by shifting a byte out of the window whenever it is narrower.
const NARROWEST: u64 = WINDOW >> 8;
/// An encoder starts with room for this many bytes.
const USUAL_LENGTH: usize = 64;

/// Counts the bytes that an [`Encoder`] would write. Those depend on the interval's width alone.
pub(super) struct Meter {
    pub bytes: usize,
    width: u64,
}

impl Meter {
    /// Every message has the byte that [`Encoder::finish`] writes.
    pub const START: Self = Self { bytes: 1, width: WINDOW };
}

impl Coder for Meter {
    fn narrow(&mut self, _: u64, size: u64, total: u64) {
        let width = self.width / total * size;
        // This is how often the encoder's loop would shift. Counting zeros needs no branch.
        let widest = WINDOW - 1;
        let shifts = width.leading_zeros().saturating_sub(widest.leading_zeros()) / 8;
        self.width = width << (8 * shifts);
        self.bytes += shifts as usize;
    }
}

/// Writes a message.
pub(super) struct Encoder<'a> {
    /// Where to list the message's fields, if they are wanted.
    fields: Option<&'a mut Vec<Field>>,
    bytes: Vec<u8>,
    /// The interval's low end within the window. The bytes before the window have been written.
    low: u64,
    width: u64,
}

impl<'a> Encoder<'a> {
    pub fn new(fields: Option<&'a mut Vec<Field>>) -> Self {
        Self { fields, bytes: Vec::with_capacity(USUAL_LENGTH), low: 0, width: WINDOW }
    }

    /// Writes the window's first byte, and moves the window on.
    fn shift(&mut self) {
        if self.low >= WINDOW {
            self.carry();
        }
        self.bytes.push((self.low / NARROWEST) as u8);
        self.low = (self.low % NARROWEST) << 8;
        self.width <<= 8;
    }

    /// Adds 1 to the number that the written bytes form.
    fn carry(&mut self) {
        for byte in self.bytes.iter_mut().rev() {
            *byte = byte.wrapping_add(1);
            if *byte != 0 {
                break;
            }
        }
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
    fn narrow(&mut self, start: u64, size: u64, total: u64) {
        let unit = self.width / total;
        self.low += start * unit;
        self.width = size * unit;
        while self.width < NARROWEST {
            self.shift();
        }
    }

    fn end_field(&mut self, kind: FieldKind, bucket: Option<u64>) {
        if let Some(fields) = &mut self.fields {
            let end = 8.0 * self.bytes.len() as f64 + libm::log2(WINDOW as f64 / self.width as f64);
            fields.push(Field { kind, bucket, end });
        }
    }
}

/// Reads a message.
pub(super) struct Decoder<'a> {
    bytes: &'a [u8],
    /// How many bytes have left the window.
    shifted: usize,
    /// How far the message lies above the interval's low end.
    offset: u64,
    width: u64,
    /// How many more readings the message may count.
    readings_left: u64,
    /// The first sign that the bytes are no message.
    damage: Option<Damage>,
    /// How many buckets are kept. Any further ones are only checked and counted.
    room: usize,
    buckets: Vec<Bucket>,
    bucket_count: usize,
}

impl<'a> Decoder<'a> {
    pub fn new(bytes: &'a [u8], sensors: u32, room: usize) -> Self {
        let offset = (0..WINDOW_BYTES).fold(0, |offset, at| (offset << 8) | byte(bytes, at));
        Self {
            bytes,
            shifted: 0,
            offset,
            width: WINDOW,
            readings_left: sensors.into(),
            damage: None,
            room,
            buckets: Vec::new(),
            bucket_count: 0,
        }
    }

    /// The buckets that were kept, in pre-order, and how many the message has in all.
    pub fn finish(mut self) -> Result<(Vec<Bucket>, usize), Damage> {
        // `Encoder::finish` writes exactly one more byte, which is the least that lands inside the interval.
        self.require(self.shifted + 1 == self.bytes.len() && self.offset < NARROWEST, Damage::Miswritten);
        self.damage.map_or(Ok((self.buckets, self.bucket_count)), Err)
    }
}

/// A message is followed by zeros.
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
        let offset = self.offset - start * unit;
        self.require(offset < self.width, Damage::Miswritten);
        self.offset = offset.min(self.width - 1);
        while self.width < NARROWEST {
            self.offset = (self.offset << 8) | byte(self.bytes, self.shifted + WINDOW_BYTES);
            self.width <<= 8;
            self.shifted += 1;
            self.require(self.shifted < self.bytes.len(), Damage::EndsEarly);
        }
    }

    fn require(&mut self, holds: bool, otherwise: Damage) {
        if !holds {
            self.damage.get_or_insert(otherwise);
        }
    }

    fn has_stopped(&self) -> bool {
        self.damage.is_some()
    }

    fn found(&mut self, id: u64, count: u64) {
        self.require(count > 0, Damage::Miswritten);
        self.require(count <= self.readings_left, Damage::Overfull);
        self.readings_left = self.readings_left.saturating_sub(count);
        self.bucket_count = self.bucket_count.saturating_add(1);
        if self.buckets.len() < self.room {
            self.buckets.push(Bucket { id, count: count as u32 });
        }
    }
}
