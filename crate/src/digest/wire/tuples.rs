//! The paper's format (section 3.5): one ⟨id, count⟩ tuple for each bucket.

use super::bits::{BitReader, BitWriter};
use super::{Codec, Field, FieldKind};
use crate::digest::Bucket;
use crate::{Error, Result};
use alloc::format;
use alloc::vec::Vec;

impl Codec {
    /// The widths of a tuple's id, count and padding. A count is never 0, so it is sent less one.
    fn tuple_widths(&self) -> [u32; 3] {
        let (id, count) = (self.tree.height() + 1, self.count_bits());
        [id, count, (id + count).next_multiple_of(8) - id - count]
    }

    /// The bytes of one tuple, in a digest or in the paper's *list* of all distinct readings.
    ///
    /// ```
    /// let codec = qdigest::Codec::new(qdigest::WireFormat::Tuples, 1 << 16, 8000)?;
    /// assert_eq!(codec.tuple_bytes(), 4);
    /// # Ok::<(), qdigest::Error>(())
    /// ```
    pub fn tuple_bytes(&self) -> usize {
        self.tuple_widths().iter().sum::<u32>() as usize / 8
    }
}

pub(super) fn encode(codec: &Codec, buckets: &[Bucket], mut fields: Option<&mut Vec<Field>>) -> Vec<u8> {
    let mut out = BitWriter::default();
    for &Bucket { id, count } in buckets {
        let parts = [(FieldKind::Id, id), (FieldKind::Count, u64::from(count) - 1), (FieldKind::Padding, 0)];
        for ((kind, value), width) in parts.into_iter().zip(codec.tuple_widths()) {
            out.number(value, width);
            if let Some(fields) = &mut fields {
                fields.push(Field { kind, bucket: Some(id), end: out.length as f64 });
            }
        }
    }
    out.bytes
}

pub(super) fn decode(codec: &Codec, bytes: &[u8]) -> Result<Vec<Bucket>> {
    let size = codec.tuple_bytes();
    if !bytes.len().is_multiple_of(size) {
        let length = bytes.len();
        return Err(Error::Message(format!("{length} bytes are not a whole number of {size}-byte tuples")));
    }
    let mut previous = 0;
    let tuples = bytes.chunks(size).map(|tuple| {
        let mut bits = BitReader::new(tuple);
        let [id, count, padding] = codec.tuple_widths().map(|width| bits.number(width));
        if id <= previous || padding != 0 {
            return Err(Error::Message(format!("the tuple of bucket {id} is out of order or badly padded")));
        }
        previous = id;
        let count = u32::try_from(count + 1).map_err(|_| codec.overfull())?;
        Ok(Bucket { id, count })
    });
    tuples.collect()
}
