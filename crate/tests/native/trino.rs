//! The `qdigest` values of Trino.

use qdigest::digest::ValueTree;
use qdigest::trino::{SqlType, SqlValue, TrinoDigest};
use qdigest::{ErrorKind, Quantiles};

/// Bytes with these signed keys as extremes, and these buckets: children, level as written, count and signed key.
fn bytes((min, max): (i64, i64), buckets: &[(u8, u8, f64, i64)]) -> Vec<u8> {
    let mut bytes = [&[0][..], &0.01f64.to_le_bytes(), &[0; 16], &min.to_le_bytes(), &max.to_le_bytes()].concat();
    bytes.extend((buckets.len() as u32).to_le_bytes());
    for &(children, level, count, key) in buckets {
        bytes.push(level << 2 | children);
        bytes.extend(count.to_le_bytes());
        bytes.extend((key ^ i64::MIN).to_le_bytes());
    }
    bytes
}

/// 4 readings at 1, 2 in a bucket that was written as [8,15] and is read as [8,11], and 2 in [0,15].
fn small() -> Vec<u8> {
    bytes((1, 14), &[(0, 0, 4.0, 1), (0, 2, 2.0, 9), (3, 3, 2.0, 1)])
}

#[test]
fn a_childless_bucket_is_read_as_narrow_as_trino_reads_it() {
    let digest = TrinoDigest::from_bytes(&small(), None).unwrap();
    let buckets: Vec<_> = digest.buckets().map(|(low, high, count)| (low.to_f64(), high.to_f64(), count)).collect();
    assert_eq!(buckets, [(1.0, 1.0, 4.0), (8.0, 11.0, 2.0), (1.0, 14.0, 2.0)]);
    assert_eq!((digest.n(), digest.theta()), (8.0, 0.5));
    let quantiles = [0.0, 0.49, 0.5, 0.75, 1.0].map(|q| digest.quantile(q).unwrap());
    assert_eq!(quantiles, [1, 1, 11, 14, 14].map(SqlValue::Bigint));
    assert_eq!([0.75, 0.8].map(|q| digest.lower_bound(q).unwrap()), [1, 8].map(SqlValue::Bigint));
    assert_eq!(digest.drawing().unwrap().buckets, [(1, 2.0), (6, 2.0), (17, 4.0)]);
}

#[test]
fn the_likeliest_type_is_the_one_with_ordinary_values() {
    let real = |value: f32| i64::from(value.to_bits());
    let double = |value: f64| value.to_bits() as i64;
    for (extremes, expected) in [
        ((double(0.0), double(428.5)), SqlType::Double),
        ((!double(3.0), double(1e-4)), SqlType::Double),
        ((!real(2.5), real(900.0)), SqlType::Real),
        ((-1, 0), SqlType::Bigint),
        ((1, 1_000_000_000), SqlType::Bigint),
        ((1_700_000_000, 1_800_000_000), SqlType::Bigint),
        ((1_700_000_000_000_000_000, 1_800_000_000_000_000_000), SqlType::Bigint),
    ] {
        let digest = TrinoDigest::from_bytes(&bytes(extremes, &[(0, 0, 1.0, extremes.0)]), None).unwrap();
        assert_eq!(digest.sql_type(), expected, "{extremes:?}");
    }
}

#[test]
fn a_bucket_of_floats_is_drawn_over_its_own_values() {
    let key = |value: f64| value.to_bits() as i64;
    // The buckets from −3 to −2 and from 4 to 5, under a root for both signs.
    let buckets = [(0, 51, 3.0, !key(2.5)), (0, 50, 5.0, key(4.5)), (3, 63, 0.0, 0)];
    let digest = TrinoDigest::from_bytes(&bytes((!key(3.5), key(7.0)), &buckets), None).unwrap();
    let drawing = digest.drawing().unwrap();
    let tree = ValueTree::new(drawing.sigma as u64).unwrap();
    let edge = |after: u64| drawing.scale.min + after as f64 * drawing.scale.step;
    let drawn = drawing.buckets.iter().map(|&(id, count)| (edge(tree.span(id).0 - 1), edge(tree.span(id).1), count));
    assert_eq!(drawn.collect::<Vec<_>>(), [(-3.0, -2.0, 3.0), (4.0, 5.0, 5.0)]);
}

#[test]
fn damage_is_named() {
    for (damaged, cause) in [
        (small()[..44].to_vec(), "at least 45"),
        (small()[..95].to_vec(), "3 buckets take 96"),
        ([&[1], &small()[1..]].concat(), "starts with the byte 1"),
        (bytes((2, 1), &[(0, 0, 1.0, 1)]), "least value is above"),
        (bytes((1, 1), &[(0, 0, f64::NAN, 1)]), "not finite"),
        (bytes((1, 1), &[(0, 0, -1.0, 1)]), "negative"),
        (bytes((1, 1), &[(0, 0, 1.0, 5)]), "lies outside"),
        (bytes((1, 1), &[(1, 0, 1.0, 1)]), "missing"),
        (bytes((0, 1), &[(0, 0, 1.0, 1), (1, 0, 1.0, 1)]), "bucket 2 of 2 has a child outside"),
        (bytes((0, 1), &[(0, 0, 1.0, 0), (0, 0, 1.0, 1)]), "2 trees"),
    ] {
        let error = TrinoDigest::from_bytes(&damaged, None).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::DamagedMessage);
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn no_flipped_bit_gives_an_answer_outside_the_extremes() {
    for bit in 0..8 * small().len() {
        let mut flipped = small();
        flipped[bit / 8] ^= 1 << (bit % 8);
        let Ok(digest) = TrinoDigest::from_bytes(&flipped, Some(SqlType::Bigint)) else { continue };
        let (min, max) = digest.extremes().unwrap();
        assert!((min.to_f64()..=max.to_f64()).contains(&digest.quantile(0.5).unwrap().to_f64()));
        let drawing = digest.drawing().unwrap();
        assert!(drawing.buckets.iter().all(|&(id, _)| (1..2 * drawing.sigma as u64).contains(&id)));
    }
}

#[test]
fn an_empty_digest_has_no_quantile() {
    let digest = TrinoDigest::from_bytes(&bytes((i64::MAX, i64::MIN), &[]), Some(SqlType::Real)).unwrap();
    assert_eq!((digest.n(), digest.theta(), digest.extremes()), (0.0, 0.0, None));
    assert_eq!(digest.quantile(0.5).unwrap_err().kind(), ErrorKind::EmptyDigest);
}

#[test]
fn an_empty_summary_is_written_as_trino_writes_an_empty_digest() {
    assert_eq!(Quantiles::new(0.01).unwrap().to_trino(), bytes((i64::MAX, i64::MIN), &[]));
}

#[test]
fn a_written_summary_keeps_its_error_and_encloses_the_truth() {
    let shapes: [fn(f64) -> f64; 5] =
        [|x| (20.0 * x).exp(), |x| 1e3 * (x - 0.3), |x| -(5.0 * x).floor(), |x| 1.0 + x * 1e-14, |_| 2.5];
    for (shape, error) in shapes.into_iter().flat_map(|shape| [0.01, 0.3].map(|error| (shape, error))) {
        // Multiples of the golden ratio fill 0..1 evenly, and in no order.
        let mut values: Vec<f64> = (0..20_000).map(|at| shape((f64::from(at) * 0.618_033_988_75).fract())).collect();
        let mut summary = Quantiles::new(error).unwrap();
        summary.add_all(&values).unwrap();
        values.sort_by(f64::total_cmp);
        let digest = TrinoDigest::from_bytes(&summary.to_trino(), Some(SqlType::Double)).unwrap();
        assert_eq!((digest.n(), digest.error()), (20_000.0, error));
        let (min, max) = digest.extremes().unwrap();
        assert_eq!((min.to_f64(), max.to_f64()), (values[0], values[19_999]));
        for rank in (0..20_000).step_by(97) {
            let q = (rank as f64 + 0.5) / 20_000.0;
            let (low, high) = (digest.lower_bound(q).unwrap().to_f64(), digest.quantile(q).unwrap().to_f64());
            assert!((low..=high).contains(&values[rank]), "{low} to {high} misses {}", values[rank]);
            assert!(values.partition_point(|&value| value < high) as f64 <= (q + error) * 20_000.0);
        }
    }
}
