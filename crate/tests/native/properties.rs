//! What must hold for every digest, checked on random merge trees against the sorted readings.

use crate::support::*;
use proptest::prelude::*;
use qdigest::digest::bin_ranges;
use qdigest::{Answer, Digest, Exact};

#[derive(Debug, Clone)]
pub struct Case {
    pub digest: Digest,
    pub union: Digest,
    pub readings: Vec<u64>,
}

/// Groups of readings, skewed to a random degree, merged two at a time in a random order.
pub fn merged(heights: impl Strategy<Value = u32>) -> impl Strategy<Value = Case> {
    let group = (prop::collection::vec(0.0..1.0_f64, 0..40), any::<prop::sample::Index>());
    (heights, 1..40_u32, 1..6_i32, prop::collection::vec(group, 2..12)).prop_map(|(height, k, skew, groups)| {
        let sigma = 1_u64 << height;
        let (mut readings, mut digests) = (Vec::new(), Vec::new());
        for (shares, _) in &groups {
            let values: Vec<u64> = shares.iter().map(|share| (share.powi(skew) * sigma as f64) as u64 + 1).collect();
            digests.push(Digest::from_values(&values, sigma, k).unwrap());
            readings.extend(values);
        }
        let mut union = digests[0].clone();
        for (_, pick) in &groups[1..] {
            let (a, at) = (digests.pop().unwrap(), pick.index(digests.len()));
            union = a.union(&digests[at]).unwrap();
            digests[at] = a.merge(&digests[at]).unwrap();
        }
        readings.sort_unstable();
        Case { digest: digests.remove(0), union, readings }
    })
}

fn holds(answer: Answer, truth: f64) -> bool {
    [truth, answer.estimate].iter().all(|x| (answer.low..=answer.high).contains(x))
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn merging_conserves_n_and_keeps_both_properties(Case { digest, readings, .. } in merged(1..=32_u32)) {
        prop_assert_eq!(digest.buckets().iter().map(|bucket| bucket.count as usize).sum::<usize>(), readings.len());
        prop_assert_eq!(digest.n() as usize, readings.len());
        prop_assert!(digest.buckets().len() <= 4 * digest.k() as usize + 1);
        let count = |id| digest.buckets().iter().find(|bucket| bucket.id == id).map_or(0, |bucket| bucket.count);
        let threshold = readings.len() as u32 / digest.k();
        for bucket in digest.buckets() {
            prop_assert!(bucket.id >= digest.tree().sigma() || bucket.count <= threshold);
            prop_assert!(bucket.id == 1 || bucket.count + count(bucket.id ^ 1) + count(bucket.id / 2) > threshold);
        }
        prop_assert!(digest.violations(threshold).is_empty());
    }

    #[test]
    fn compress_agrees_with_a_naive_one(Case { digest, union, .. } in merged(1..=9_u32)) {
        let naive = naive_compress(union.buckets(), union.tree().sigma(), union.threshold());
        prop_assert_eq!(pairs(digest.buckets()), naive);
    }

    #[test]
    fn replaying_a_trace_gives_the_untraced_result(Case { digest, union, .. } in merged(1..=32_u32)) {
        let trace = union.trace();
        prop_assert_eq!(replay(&trace, &trace.steps), pairs(digest.buckets()));
        prop_assert_eq!(trace.after, digest.buckets());
    }

    #[test]
    fn quantiles_are_within_theta(Case { digest, readings, .. } in merged(1..=32_u32), percent in 0..=100_usize) {
        prop_assume!(!readings.is_empty());
        let (q, rank) = (percent as f64 / 100.0, (percent * readings.len()).div_ceil(100).max(1));
        let answer = digest.quantile(q).unwrap();
        prop_assert!(holds(answer, readings[rank - 1] as f64));
        prop_assert!(Exact::of_values(&readings).rank_error(q, answer.value) <= digest.theta());
        prop_assert!(digest.theta() <= f64::from(digest.tree().height()) / f64::from(digest.k()));

        let mut sum = 0;
        let stop = digest.post_order().into_iter().find(|bucket| { sum += bucket.count as usize; sum >= rank });
        prop_assert_eq!(answer.value, digest.tree().span(stop.unwrap().id).1 as f64);
    }

    #[test]
    fn counts_are_inside_their_intervals(
        Case { digest, readings, .. } in merged(1..=32_u32),
        ends in [0.0..1.0_f64, 0.0..1.0_f64],
        bins in 1..50_u64,
    ) {
        let sigma = digest.tree().sigma();
        let truth = |low, high| readings.iter().filter(|x| (low..=high).contains(*x)).count() as f64;
        let [a, b] = ends.map(|share| (share.powi(3) * sigma as f64) as u64 + 1);
        let (low, high) = (a.min(b), a.max(b));
        let range = digest.range(low, high).unwrap();
        prop_assert!(holds(range, truth(low, high)));
        prop_assert!(holds(digest.rank(high), truth(1, high - 1)));
        prop_assert_eq!(range.value, digest.rank(high + 1).value - digest.rank(low).value);

        let bins = bins as u32;
        for ((low, high), bin) in bin_ranges(sigma, bins).unwrap().into_iter().zip(digest.histogram(bins).unwrap()) {
            prop_assert!(holds(bin, truth(low, high)));
            prop_assert_eq!(bin, if low <= high { digest.range(low, high).unwrap() } else { Answer::default() });
        }
    }

    #[test]
    fn a_complete_consensus_misses_nothing(Case { digest, readings, .. } in merged(1..=6_u32), share in 0.0..0.6) {
        let consensus = digest.consensus(share).unwrap();
        let frequent = |x: &&u64| readings.iter().filter(|y| x == y).count() as f64 > share * readings.len() as f64;
        prop_assert_eq!(consensus.complete, share > digest.theta());
        prop_assert!(!consensus.complete || readings.iter().filter(frequent).all(|x| consensus.values.contains(x)));
    }
}
