//! Digests, values and flags as the flat arrays that cross to JavaScript.
//!
//! A digest is `[σ, k, id, count, id, count, …]`. That is no wire format: it never leaves the page.

use super::convert::{Failure, Fallible};
use crate::{Bucket, Digest};
use js_sys::{Float64Array, Uint8Array};

/// Each bucket's id and then its count.
pub(super) fn bucket_numbers(buckets: &[Bucket]) -> impl Iterator<Item = f64> {
    buckets.iter().flat_map(|bucket| [bucket.id as f64, bucket.count.into()])
}

pub(super) fn read_buckets(pairs: &[[f64; 2]]) -> Vec<Bucket> {
    pairs.iter().map(|&[id, count]| Bucket { id: id as u64, count: count as u32 }).collect()
}

pub(super) fn digest_numbers(digest: &Digest) -> Vec<f64> {
    [digest.tree().sigma() as f64, digest.k().into()].into_iter().chain(bucket_numbers(digest.buckets())).collect()
}

pub(super) fn read_digest(numbers: &[f64]) -> Fallible<Digest> {
    let ([[sigma, k], buckets @ ..], []) = numbers.as_chunks() else {
        return Err(Failure::input("This is not a digest."));
    };
    Ok(Digest::from_buckets(read_buckets(buckets), *sigma as u64, *k as u32)?)
}

pub(super) fn digest_array(digest: &Digest) -> Float64Array {
    digest_numbers(digest).as_slice().into()
}

/// Values and ids go as doubles, since σ may be 2^32.
pub(super) fn doubles(values: &[u64]) -> Vec<f64> {
    values.iter().map(|&value| value as f64).collect()
}

pub(super) fn value_array(values: &[u64]) -> Float64Array {
    doubles(values).as_slice().into()
}

pub(super) fn flag_array(flags: &[bool]) -> Uint8Array {
    let bytes: Vec<u8> = flags.iter().map(|&flag| flag.into()).collect();
    bytes.as_slice().into()
}
