//! A digest for a receiver that holds an earlier one: the changed buckets, or the whole if that is shorter.

use super::Codec;
use super::bits::{BitReader, BitWriter};
use crate::digest::bucket::count_of;
use crate::{Bucket, Digest, Error, Result};
use alloc::vec;
use alloc::vec::Vec;

/// The first byte of an update that holds the whole digest.
const WHOLE: u8 = 0;
/// The first byte of an update that holds the changed buckets.
const CHANGES: u8 = 1;

impl Codec {
    /// The widths of a change's id and count. A count of 0 removes the bucket.
    fn change_widths(&self) -> [u32; 2] {
        [self.tree.height() + 1, self.sensors.ilog2() + 1]
    }

    /// The message that turns `cached` into `digest`. Pass no `cached` unless the receiver is known to hold it.
    ///
    /// ```
    /// use qdigest::{Codec, Digest, WireFormat};
    ///
    /// let codec = Codec::new(WireFormat::Tuples, 8, 15)?;
    /// let before = Digest::leaves(&[1, 3, 5, 7], 8, 5)?;
    /// let after = Digest::leaves(&[1, 3, 5, 7, 7], 8, 5)?;
    /// let update = codec.encode_update(Some(&before), &after)?;
    /// assert_eq!(update.len(), 2);
    /// assert_eq!(codec.decode_update(Some(&before), &update, 5)?, after);
    /// # Ok::<(), qdigest::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`Codec::encode`].
    pub fn encode_update(&self, cached: Option<&Digest>, digest: &Digest) -> Result<Vec<u8>> {
        let whole = [vec![WHOLE], self.encode(digest)?].concat();
        let Some(cached) = cached else { return Ok(whole) };
        let mut ids: Vec<u64> = cached.buckets().iter().chain(digest.buckets()).map(|bucket| bucket.id).collect();
        ids.sort_unstable();
        ids.dedup();
        let [id_bits, count_bits] = self.change_widths();
        let mut out = BitWriter::default();
        out.number(CHANGES.into(), u8::BITS);
        for id in ids {
            let count = count_of(digest.buckets(), id);
            if count != count_of(cached.buckets(), id) {
                out.number(id, id_bits);
                out.number(count.into(), count_bits);
            }
        }
        Ok(if out.bytes.len() < whole.len() { out.bytes } else { whole })
    }

    /// The digest that `bytes` make of `cached`. Changes give new counts, so applying them twice does no harm.
    ///
    /// # Errors
    ///
    /// [`Error::Message`] if the bytes are no update, are changes while `cached` is `None`, or give more readings than
    /// there are sensors. [`Error::Invalid`] if `k` is 0, or the changes give an impossible bucket or more than 2^32 −
    /// 1 readings.
    pub fn decode_update(&self, cached: Option<&Digest>, bytes: &[u8], k: u32) -> Result<Digest> {
        let (changes, cached) = match (bytes.split_first(), cached) {
            (Some((&WHOLE, whole)), _) => return self.decode(whole, k),
            (Some((&CHANGES, changes)), Some(cached)) => (changes, cached),
            _ => return Err(Error::Message("it is neither a whole digest nor changes to one that is here".into())),
        };
        let [id_bits, count_bits] = self.change_widths();
        let change_count = 8 * changes.len() / (id_bits + count_bits) as usize;
        let mut bits = BitReader::new(changes);
        let change = |_| Bucket { id: bits.number(id_bits), count: bits.number(count_bits) as u32 };
        let mut buckets: Vec<Bucket> = cached.buckets().iter().copied().chain((0..change_count).map(change)).collect();
        // The sort is stable, so the newest count of each bucket comes first, and stays.
        buckets.reverse();
        buckets.sort_by_key(|bucket| bucket.id);
        buckets.dedup_by_key(|bucket| bucket.id);
        // This also drops padding that was long enough to be read as a change.
        buckets.retain(|bucket| bucket.count > 0);
        let digest = Digest::from_buckets(buckets, self.tree.sigma(), k)?;
        self.checked_buckets(&digest).map_err(|_| self.overfull())?;
        Ok(digest)
    }
}
