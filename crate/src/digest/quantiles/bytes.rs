//! The stored form. `docs/wire.md` specifies it, and version 1 never changes.

use super::limits::Limits;
use super::{Quantiles, order_key};
use crate::digest::Bucket;
use crate::{Error, Result};
use alloc::format;
use alloc::vec::Vec;

const SIGNATURE: &[u8] = b"QDGQ";
const VERSION: u8 = 1;
/// The polynomial of the CRC-32 in zip and PNG, with its bits reversed.
const CRC_POLYNOMIAL: u32 = 0xEDB8_8320;
/// A whole number is written in groups of this many bits. A byte with `MORE` set is not its last.
const GROUP_BITS: u32 = 7;
const MORE: u8 = 1 << GROUP_BITS;

impl Quantiles {
    /// Bytes that hold everything, with a version and a checksum. Every later release will read them.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = SIGNATURE.to_vec();
        bytes.push(VERSION);
        for number in [self.error, self.min, self.max] {
            bytes.extend_from_slice(&number.to_le_bytes());
        }
        for tree in &self.flushed().trees {
            write_whole(&mut bytes, tree.len() as u64);
            let mut previous_id = 0;
            for bucket in tree {
                write_whole(&mut bytes, bucket.id - previous_id);
                write_whole(&mut bytes, bucket.count.into());
                previous_id = bucket.id;
            }
        }
        let checksum = crc32(&bytes);
        bytes.extend_from_slice(&checksum.to_le_bytes());
        bytes
    }

    /// Reads what [`Quantiles::to_bytes`] gave. The result can go on adding and merging.
    ///
    /// # Errors
    ///
    /// [`Error::Message`] if the bytes are of another kind or version, are damaged, or have buckets that break the
    /// error that they state. Time and memory are in proportion to their length.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let mut reader = Reader(bytes.strip_prefix(SIGNATURE).ok_or_else(|| {
            damaged("it does not start with the letters QDGQ, so it is not the bytes of a Quantiles")
        })?);
        let [version] = reader.take()?;
        if version != VERSION {
            return Err(damaged(&format!("it has version {version}, but this release reads only version {VERSION}")));
        }
        let (rest, checksum) = reader.0.split_last_chunk().ok_or_else(cut_short)?;
        if crc32(&bytes[..bytes.len() - checksum.len()]) != u32::from_le_bytes(*checksum) {
            return Err(damaged("its checksum does not match, so it was changed or cut short"));
        }
        reader.0 = rest;

        let mut read = Self::new(reader.number()?).map_err(|_| damaged("its error is not between 0 and 1"))?;
        (read.min, read.max) = (reader.number()?, reader.number()?);
        for tree in &mut read.trees {
            *tree = reader.tree(&mut read.n)?;
        }
        if !reader.0.is_empty() {
            return Err(damaged("it goes on after its last bucket"));
        }
        if !read.extremes_fit() {
            return Err(damaged("its min and max do not fit its buckets"));
        }
        let limits = Limits::new(read.error, read.n);
        if !read.trees.iter().all(|tree| limits.allow(tree)) {
            return Err(damaged("its buckets hold too much for the error that it states"));
        }
        Ok(read)
    }

    /// Whether every bucket has keys from `min` to `max`, and each of those two lies in a bucket.
    fn extremes_fit(&self) -> bool {
        if self.n == 0 {
            return self.min == f64::INFINITY && self.max == f64::NEG_INFINITY;
        }
        let ranges = self.buckets();
        let is_held = |number: f64| {
            let key = order_key(number);
            let can_be_added = number.is_finite() && key != order_key(-0.0);
            can_be_added && ranges.iter().any(|range| range.first <= key && key <= range.last())
        };
        let (least, greatest) = (order_key(self.min), order_key(self.max));
        let all_within = ranges.iter().all(|range| least <= range.last() && range.first <= greatest);
        let is_ordered = least == greatest || (least < greatest && self.n > 1);
        is_ordered && all_within && is_held(self.min) && is_held(self.max)
    }
}

#[cold]
#[inline(never)]
fn damaged(cause: &str) -> Error {
    Error::Message(cause.into())
}

fn cut_short() -> Error {
    damaged("it is cut short")
}

#[inline(never)]
fn write_whole(bytes: &mut Vec<u8>, mut number: u64) {
    while number >= MORE.into() {
        bytes.push(number as u8 | MORE);
        number >>= GROUP_BITS;
    }
    bytes.push(number as u8);
}

/// The bytes that have not been read yet.
struct Reader<'a>(&'a [u8]);

impl Reader<'_> {
    fn take<const LENGTH: usize>(&mut self) -> Result<[u8; LENGTH]> {
        let (taken, rest) = self.0.split_first_chunk().ok_or_else(cut_short)?;
        self.0 = rest;
        Ok(*taken)
    }

    fn number(&mut self) -> Result<f64> {
        self.take().map(f64::from_le_bytes)
    }

    fn whole(&mut self) -> Result<u64> {
        let (mut number, mut shift) = (0, 0);
        loop {
            let [byte] = self.take()?;
            let group = u64::from(byte & !MORE);
            if shift >= u64::BITS || group.leading_zeros() < shift || (byte == 0 && shift > 0) {
                return Err(damaged("a whole number in it is too long"));
            }
            number |= group << shift;
            if byte < MORE {
                return Ok(number);
            }
            shift += GROUP_BITS;
        }
    }

    /// Reads one tree, and adds its counts to `n`.
    fn tree(&mut self, n: &mut u32) -> Result<Vec<Bucket>> {
        let mut tree = Vec::new();
        let mut id = 0_u64;
        for _ in 0..self.whole()? {
            let (gap, count) = (self.whole()?, self.whole()?);
            if gap == 0 || count == 0 {
                return Err(damaged("a bucket is empty or listed twice"));
            }
            id = id.checked_add(gap).ok_or_else(|| damaged("a bucket lies outside the tree"))?;
            let total = u32::try_from(count.saturating_add((*n).into()));
            *n = total.map_err(|_| damaged("its counts add up to more than 4294967295"))?;
            tree.push(Bucket { id, count: count as u32 });
        }
        Ok(tree)
    }
}

fn crc32(bytes: &[u8]) -> u32 {
    let shift_out_bit = |crc: u32, _| (crc >> 1) ^ ((crc & 1) * CRC_POLYNOMIAL);
    !bytes.iter().fold(u32::MAX, |crc, &byte| (0..u8::BITS).fold(crc ^ u32::from(byte), shift_out_bit))
}
