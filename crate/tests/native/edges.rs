//! The smallest, the largest and the wrong inputs.

use crate::support::*;
use qdigest::{Digest, Error};

#[test]
fn an_empty_digest_counts_nothing_and_has_no_quantile() {
    let empty = Digest::from_values::<u32>(&[], 8, 3).unwrap();
    assert_eq!((empty.n(), empty.theta(), empty.rank(9).high), (0, 0.0, 0.0));
    assert_eq!(empty.quantile(0.5), Err(Error::Empty));
    assert!(empty.trace().steps.is_empty());
    let one = Digest::from_values(&[5], 8, 3).unwrap();
    assert_eq!(empty.merge(&one).unwrap(), one);
}

#[test]
fn one_reading_equal_readings_and_a_large_k_are_exact() {
    for (values, k, median) in [(vec![5], 2, 5.0), (vec![3; 1000], 4, 3.0), (vec![8, 1, 4], 100, 4.0)] {
        let digest = Digest::from_values(&values, 8, k).unwrap();
        let answer = digest.quantile(0.5).unwrap();
        assert_eq!((answer.low, answer.value, answer.estimate, digest.theta()), (median, median, median, 0.0));
    }
}

#[test]
fn k_of_1_folds_everything_into_the_root() {
    let digest = Digest::from_values(&EXAMPLE_1, 8, 1).unwrap();
    let median = digest.quantile(0.5).unwrap();
    assert_eq!(pairs(digest.buckets()), [(1, 15)]);
    assert_eq!((median.low, median.high, digest.theta()), (1.0, 8.0, 1.0));
}

#[test]
fn sigma_runs_from_2_to_2_to_the_32() {
    assert_eq!(pairs(Digest::from_values(&[1, 2, 2], 2, 3).unwrap().buckets()), [(2, 1), (3, 2)]);
    let top = 1_u64 << 32;
    let wide = Digest::from_values(&[1, top, top], top, 5).unwrap();
    assert_eq!(pairs(wide.buckets()), [(top, 1), (2 * top - 1, 2)]);
    assert_eq!((wide.quantile(1.0).unwrap().value, wide.rank(top + 1).value), (top as f64, 3.0));
}

#[test]
fn bad_arguments_are_named() {
    let digest = Digest::from_values(&[1], 8, 1).unwrap();
    for (message, expected) in [
        (complaint(Digest::from_values(&[1], 12, 1)), "sigma is 12, but must be a power of two"),
        (complaint(Digest::from_values(&[1], 1, 1)), "sigma is 1,"),
        (complaint(Digest::from_values(&[1], 1 << 33, 1)), "sigma is 8589934592,"),
        (complaint(Digest::from_values(&[1], 8, 0)), "k is 0,"),
        (complaint(Digest::from_values(&[1, 9], 8, 1)), "index 1 is 9, but must be a whole number from 1 to 8"),
        (complaint(Digest::from_values(&[0], 8, 1)), "index 0 is 0,"),
        (complaint(Digest::from_values(&[-3], 1 << 32, 1)), "index 0 is -3,"),
        (complaint(Digest::from_values(&[1.5], 8, 1)), "index 0 is 1.5,"),
        (complaint(Digest::from_values(&[f64::NAN], 8, 1)), "index 0 is NaN,"),
        (complaint(digest.merge(&Digest::from_values(&[1], 16, 1).unwrap())), "sigma 8 and one with sigma 16"),
        (complaint(digest.quantile(1.5)), "q is 1.5,"),
        (complaint(digest.range(5, 4)), "low end is 5,"),
        (complaint(digest.histogram(0)), "bins is 0,"),
    ] {
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn a_merge_that_would_overflow_is_refused() {
    let full = digest_of(&[(8, u32::MAX)], 8, 2);
    assert!(complaint(full.merge(&full)).contains("number of readings is 8589934590"));
}
