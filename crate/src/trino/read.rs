//! Reading the bytes. They have no checksum, so everything that can be checked is.

use super::TrinoDigest;
use super::format::{BUCKET_BYTES, HAS_LEFT, HAS_RIGHT, HEADER_BYTES, LEVEL_SHIFT, Span, TOP_BIT, VERSION};
use super::values::SqlType;
use crate::{Error, Result};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// A bucket whose parent is still to come.
struct Subtree {
    span: Span,
    heaviest_path: f64,
}

fn require(holds: bool, fault: impl FnOnce() -> String) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::Message(fault())) }
}

fn field<const N: usize>(bytes: &[u8], offset: usize) -> [u8; N] {
    core::array::from_fn(|at| bytes[offset + at])
}

impl TrinoDigest {
    /// Reads what `CAST(digest AS varbinary)` gives. Without a type, it takes the likeliest.
    ///
    /// # Errors
    ///
    /// [`Error::Message`] if the bytes are damaged, and [`Error::Invalid`] if they cannot be of that type.
    pub fn from_bytes(bytes: &[u8], sql_type: Option<SqlType>) -> Result<Self> {
        let records = records_of(bytes)?;
        let [error, decay] = [1, 9].map(|offset| f64::from_le_bytes(field(bytes, offset)));
        let [min, max] = [25, 33].map(|offset| u64::from_le_bytes(field(bytes, offset)) ^ TOP_BIT);
        require((0.0..=1.0).contains(&error), || "its accuracy is not a number from 0 to 1".into())?;
        require((0.0..1.0).contains(&decay), || "its rate of decay is not a number from 0 to 1".into())?;
        require(records.is_empty() || min <= max, || "its least value is above its greatest".into())?;

        let sql_type = sql_type.unwrap_or_else(|| SqlType::likeliest([min, max]));
        if !(records.is_empty() || sql_type.has(min) && sql_type.has(max)) {
            return Err(Error::invalid("The type", "real", "double or bigint, since these values take over 32 bits"));
        }
        let mut digest =
            Self { sql_type, error, n: 0.0, heaviest_path: 0.0, extremes: (min, max), buckets: Vec::new() };
        let mut waiting = Vec::new();
        for (at, record) in records.iter().enumerate() {
            let damaged = |fault| Error::Message(format!("bucket {} of {} {fault}", at + 1, records.len()));
            digest.read_bucket(record, &mut waiting).map_err(damaged)?;
        }
        require(waiting.len() <= 1, || format!("its buckets form {} trees instead of one", waiting.len()))?;
        digest.heaviest_path = waiting.pop().map_or(0.0, |root| root.heaviest_path);
        Ok(digest)
    }

    /// Takes a bucket's children from the end of `waiting`, and puts the bucket there.
    fn read_bucket(&mut self, record: &[u8], waiting: &mut Vec<Subtree>) -> core::result::Result<(), &'static str> {
        let [has_left, has_right] = [HAS_LEFT, HAS_RIGHT].map(|flag| record[0] & flag != 0);
        // Trino writes every level one too low, and corrects that only for a bucket with a child.
        let level = (record[0] >> LEVEL_SHIFT) + u8::from(has_left || has_right);
        let count = f64::from_le_bytes(field(record, 1));
        let span = Span::around(u64::from_le_bytes(field(record, 9)), level);
        self.n += count;
        if count < 0.0 || !self.n.is_finite() {
            return Err("has a count that is negative or not finite");
        }
        if span.high() < self.extremes.0 || span.low > self.extremes.1 {
            return Err("lies outside the least and the greatest value");
        }

        let mut below: f64 = 0.0;
        for (side, _) in [(1, has_right), (0, has_left)].into_iter().filter(|&(_, present)| present) {
            let child = waiting.pop().ok_or("has a child that is missing")?;
            if !span.halves()[side].contains(child.span) {
                return Err("has a child outside its own range");
            }
            below = below.max(child.heaviest_path);
        }
        waiting.push(Subtree { span, heaviest_path: if level > 0 { below + count } else { 0.0 } });
        if count > 0.0 {
            self.buckets.push((span, count));
        }
        Ok(())
    }
}

/// The bytes of each bucket, once the header is known to be whole and to agree with the length.
fn records_of(bytes: &[u8]) -> Result<&[[u8; BUCKET_BYTES]]> {
    let length = bytes.len();
    require(length >= HEADER_BYTES, || format!("it has {length} bytes, but a qdigest has at least {HEADER_BYTES}"))?;
    require(bytes[0] == VERSION, || format!("it starts with the byte {}, but a qdigest starts with 0", bytes[0]))?;
    let stated = u64::from(u32::from_le_bytes(field(bytes, 41)));
    let needed = HEADER_BYTES as u64 + BUCKET_BYTES as u64 * stated;
    require(length as u64 == needed, || format!("it has {length} bytes, but its {stated} buckets take {needed}"))?;
    Ok(bytes[HEADER_BYTES..].as_chunks().0)
}
