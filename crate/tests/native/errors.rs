//! Each failure of the digest has the kind that its documentation names.

use crate::support::{EXAMPLE_1, digest_of};
use qdigest::{Bucket, Codec, Digest, ErrorKind, Fold, Result, Size, Stream, WireFormat};

fn kind<T>(result: Result<T>) -> Option<ErrorKind> {
    result.err().map(|error| error.kind())
}

#[test]
fn arguments_out_of_range() -> Result<()> {
    let example = Digest::from_values(&EXAMPLE_1, 8, 5)?;
    let full = digest_of(&[(1, u32::MAX)], 8, 5);
    let kinds = [
        kind(Digest::from_values(&[1], 6, 5)),
        kind(Digest::from_values(&[1], 8, 0)),
        kind(Digest::from_values(&[9], 8, 5)),
        kind(Digest::from_buckets(vec![Bucket { id: 16, count: 1 }], 8, 5)),
        kind(example.merge(&full)),
        kind(example.quantile(f64::NAN)),
        kind(example.range(5, 4)),
        kind(example.histogram(0)),
        kind(example.consensus(1.5)),
        kind(Stream::new(8, 5)?.add(1, 0)),
        kind(Codec::new(WireFormat::Packed, 8, 14)?.encode(&example)),
    ];
    assert_eq!(kinds, [Some(ErrorKind::InvalidArgument); 11]);
    Ok(())
}

#[test]
fn the_other_kinds() -> Result<()> {
    let (empty, wider) = (digest_of(&[], 8, 5), digest_of(&[], 16, 5));
    assert_eq!(kind(empty.quantile(0.5)), Some(ErrorKind::EmptyDigest));
    assert_eq!(kind(empty.merge(&wider)), Some(ErrorKind::SigmaMismatch));
    assert_eq!(kind(Codec::new(WireFormat::Tuples, 8, 15)?.decode(&[0x61, 0x10], 5)), Some(ErrorKind::DamagedMessage));
    assert_eq!(kind(Digest::from_unordered(vec![Bucket { id: 1, count: 1 }; 2], 8, 5)), Some(ErrorKind::InvalidInput));
    assert_eq!(kind(Size::K(5).by(Fold::Path)), Some(ErrorKind::InvalidInput));
    Ok(())
}
