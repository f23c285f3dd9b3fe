//! The paper's examples, and the smallest case for each passage of it that misleads.

use crate::support::*;
use qdigest::{Digest, Exact};

fn example_1() -> Digest {
    Digest::from_values(&EXAMPLE_1, 8, 5).unwrap()
}

#[test]
fn example_1_gives_the_papers_digest_and_median() {
    assert_eq!(pairs(example_1().buckets()), [(1, 1), (6, 2), (7, 2), (10, 4), (11, 6)]);
    assert_eq!(example_1().quantile(0.5).unwrap().value, 4.0);
    assert_eq!(pairs(&example_1().post_order()), [(10, 4), (11, 6), (6, 2), (7, 2), (1, 1)]);
}

#[test]
fn after_example_2_folds_at_36_and_39() {
    let digest = |text| Digest::from_values(&qdigest::readings::parse_values(text, 64).unwrap(), 64, 10).unwrap();
    let a = digest("1x10, 2x11, 3x30, 4x25, 20x48, 33x6, 34x7, 35x4, 36x5, 50x54");
    let b = digest("1x7, 2x8, 3x4, 4x5, 20x60, 21x42, 33x8, 35x9, 37x12, 50x45");
    assert_eq!((a.n(), b.n()), (200, 200));
    let trace = a.union(&b).unwrap().trace();
    let folds: Vec<_> = trace.steps.iter().filter(|step| step.folds).map(|step| step.sum).collect();
    assert_eq!(folds, [36, 39]);
}

#[test]
fn a_sum_equal_to_the_threshold_folds() {
    let leaves = Digest::leaves(&[1, 2], 8, 1).unwrap();
    assert_eq!(leaves.violations(2).light, [8, 9]);
    assert_eq!(pairs(leaves.compress().buckets()), [(1, 2)]);
}

#[test]
fn every_level_from_the_leaves_to_the_roots_children_folds() {
    let trace = Digest::leaves(&EXAMPLE_1, 8, 5).unwrap().trace();
    let levels: Vec<_> = trace.steps.iter().filter(|step| step.folds).map(|step| step.level).collect();
    assert_eq!(levels, [3, 3, 3, 2, 1]);
}

#[test]
fn a_union_may_need_a_second_pass() {
    let [a, b] = [[1, 3], [2, 5]].map(|values| Digest::from_values(&values, 8, 2).unwrap());
    let trace = a.union(&b).unwrap().trace();
    assert_eq!(replay(&trace, trace.steps.iter().filter(|step| step.pass == 1)), [(1, 2), (4, 1), (5, 1)]);
    assert_eq!(pairs(a.merge(&b).unwrap().buckets()), [(1, 2), (2, 2)]);
}

#[test]
fn a_valid_digest_can_have_more_than_3k_buckets() {
    let ids = [1, 2, 3, 4, 5, 6, 7, 12, 13, 14, 15, 28, 29];
    let digest = digest_of(&ids.map(|id| (id, if [2, 6, 14].contains(&id) { 4 } else { 1 })), 64, 4);
    assert_eq!((digest.n(), digest.buckets().len()), (22, 13));
    assert!(digest.violations(digest.threshold()).is_empty());
    assert_eq!(digest.clone().compress(), digest);
}

#[test]
fn a_quantile_stops_at_the_ceiling_of_qn() {
    let quantile = |values: &[u32], q| Digest::leaves(values, 128, 1).unwrap().quantile(q).unwrap().value;
    let hundred: Vec<u32> = (1..=100).collect();
    assert_eq!(quantile(&[1, 2, 3], 0.5), 2.0);
    assert_eq!([0.0, 0.07, 0.0701, 0.5, 1.0].map(|q| quantile(&hundred, q)), [1.0, 7.0, 8.0, 50.0, 100.0]);
    assert!((1..=100).all(|percent| quantile(&hundred, f64::from(percent) / 100.0) == f64::from(percent)));
}

#[test]
fn a_rank_errs_downward() {
    let rank = example_1().rank(2);
    assert_eq!((rank.value, rank.low, rank.high), (0.0, 0.0, 1.0));
}

#[test]
fn a_range_includes_both_ends() {
    assert_eq!(example_1().range(3, 4).unwrap().value, 10.0);
}

#[test]
fn theta_leaves_the_leaf_out() {
    assert_eq!(example_1().theta(), 3.0 / 15.0);
}

#[test]
fn a_consensus_below_theta_says_it_may_be_incomplete() {
    // 1 is read by a fifteenth of the sensors, but has no leaf.
    let rare = example_1().consensus(0.05).unwrap();
    assert_eq!((rare.values, rare.complete), (vec![3, 4], false));
    assert!(!example_1().consensus(0.2).unwrap().complete);
    assert!(example_1().consensus(0.21).unwrap().complete);
}

#[test]
fn rank_error_is_the_distance_to_the_ranks_of_a_repeated_reading() {
    let exact = Exact::of_values(&[1, 2, 2, 2, 2, 2, 2, 3, 4, 5]);
    assert_eq!([1.0, 2.0, 3.0, 5.0].map(|answer| exact.rank_error(0.5, answer)), [0.4, 0.0, 0.2, 0.4]);
}
