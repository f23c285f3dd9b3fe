//! Writing a [`Quantiles`] as a `qdigest(double)`. Its order keys are the very keys of that type.

use super::format::{HAS_LEFT, HAS_RIGHT, HEADER_BYTES, LEVEL_SHIFT, Span, TOP_BIT, VERSION};
use crate::Quantiles;
use crate::digest::order_key;
use alloc::vec::Vec;
use core::cmp::Reverse;

impl Quantiles {
    /// The bytes of a `qdigest(double)`, which Trino can read and merge. Its accuracy is this summary's error.
    ///
    /// ```
    /// use qdigest::trino::{SqlType, SqlValue, TrinoDigest};
    ///
    /// let mut latencies = qdigest::Quantiles::new(0.001)?;
    /// latencies.add_all(&[12.5, 80.0, 9.25])?;
    /// let theirs = TrinoDigest::from_bytes(&latencies.to_trino(), Some(SqlType::Double))?;
    /// assert_eq!(theirs.quantile(0.5)?, SqlValue::Double(12.5));
    /// # Ok::<(), qdigest::Error>(())
    /// ```
    pub fn to_trino(&self) -> Vec<u8> {
        let (min, max) = (self.min().map_or(u64::MAX, order_key), self.max().map_or(0, order_key));
        // Trino's root is the narrowest span over the extremes, and it refuses more buckets than fit under that.
        let mut buckets: Vec<(Span, u32)> = (self.buckets().into_iter())
            .map(|range| (Span::over(range.first.max(min), range.last().min(max)), range.count))
            .collect();
        buckets.sort_unstable_by_key(|(span, _)| (span.low, Reverse(span.level)));

        let mut bytes = Vec::from([VERSION]);
        // The two zeros turn decay off.
        for field in [self.error().to_bits(), 0, 0, min ^ TOP_BIT, max ^ TOP_BIT] {
            bytes.extend(field.to_le_bytes());
        }
        bytes.resize(HEADER_BYTES, 0);
        let written = write_tree(&buckets, max, &mut bytes);
        bytes[HEADER_BYTES - size_of::<u32>()..HEADER_BYTES].copy_from_slice(&written.to_le_bytes());
        bytes
    }
}

/// Writes the left subtree, the right one, and then the narrowest bucket over all, even if that one is empty. It gives
/// how many it wrote. The buckets come from left to right, and each comes before those inside it.
fn write_tree(buckets: &[(Span, u32)], max: u64, bytes: &mut Vec<u8>) -> u32 {
    let (Some(&(first, _)), Some(&(last, _))) = (buckets.first(), buckets.last()) else { return 0 };
    let root = Span::over(first.low, first.high().max(last.high()));
    let (own, inside) = buckets.split_at(buckets.partition_point(|&(span, _)| span == root));
    let (left, right) = inside.split_at(inside.partition_point(|&(span, _)| root.halves()[0].contains(span)));
    let written = write_tree(left, max, bytes) + write_tree(right, max, bytes);

    let children = if left.is_empty() { 0 } else { HAS_LEFT } | if right.is_empty() { 0 } else { HAS_RIGHT };
    // Trino's reader adds one to the level of a bucket with a child, and takes any other as it is. No bucket holds both
    // signs, so one without a child is below level 64, and its level fits.
    let level = root.level - u8::from(children != 0);
    let count = f64::from(own.iter().map(|&(_, count)| count).sum::<u32>());
    bytes.push(level << LEVEL_SHIFT | children);
    bytes.extend(count.to_le_bytes());
    // When Trino halves a bucket, it keeps the half with this key. The high end is what it answers with.
    bytes.extend(root.high().min(max).to_le_bytes());
    written + 1
}
