//! The path fold, against the rule as it is worded and against sorted readings.

use crate::network::{small_network, ten_networks};
use crate::properties::{Case, merged};
use crate::support::*;
use crate::wire::WIRES;
use proptest::prelude::*;
use qdigest::readings::Source;
use qdigest::{Exact, Fold, Size};
use std::collections::BTreeMap;

type Counts = BTreeMap<u64, u32>;

fn lies_in(id: u64, top: u64) -> bool {
    id >= top && id >> (id.ilog2() - top.ilog2()) == top
}

fn naive_fold(counts: &mut Counts, sigma: u64, id: u64, above: u32, limit: u32) {
    let within = |top: u64| counts.iter().filter(|pair| lies_in(*pair.0, top)).map(|pair| pair.1).sum::<u32>();
    let (all, own) = (within(id), counts.get(&id).copied().unwrap_or(0));
    if id >= sigma || all == 0 {
        return;
    }
    let passed = own == 0 && (within(2 * id) == 0 || within(2 * id + 1) == 0);
    if !passed && above + all <= limit {
        counts.retain(|&other, _| !lies_in(other, id));
        counts.insert(id, all);
    } else {
        [2 * id, 2 * id + 1].into_iter().for_each(|child| naive_fold(counts, sigma, child, above + own, limit));
    }
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn it_follows_the_rule_and_no_path_gains_past_the_limit(Case { union, readings, .. } in merged(1..=32_u32), limit in 0..120_u32) {
        let (sigma, before): (u64, Counts) = (union.tree().sigma(), pairs(union.buckets()).into_iter().collect());
        let mut expected = before.clone();
        naive_fold(&mut expected, sigma, 1, 0, limit);
        let folded = union.clone().fold_paths(limit);
        prop_assert_eq!(pairs(folded.buckets()), expected.clone().into_iter().collect::<Vec<_>>());

        let path = |counts: &Counts, leaf: u64| (1..=leaf.ilog2()).filter_map(|up| counts.get(&(leaf >> up))).sum::<u32>();
        for leaf in readings.iter().map(|value| sigma + value - 1) {
            prop_assert!(path(&expected, leaf) <= limit.max(path(&before, leaf)));
        }

        let (trace, mut replayed) = (union.trace_paths(limit), before);
        for step in &trace.steps {
            prop_assert_eq!(step.folds, trace.above(step.parent.id) + step.sum <= limit);
            if step.folds {
                step.siblings.iter().for_each(|bucket| _ = replayed.remove(&bucket.id));
                replayed.insert(step.parent.id, step.sum);
            }
        }
        prop_assert_eq!(replayed, expected);
    }

    #[test]
    fn a_network_keeps_its_budget_and_its_certainty(network in small_network(), spare in 0..60_u32, wire in prop::sample::select(&WIRES[..])) {
        let budget = network.codec(wire).unwrap().least_budget() as u32 + spare * spare / 60;
        let size = Size::Budget(budget).by(Fold::Path).unwrap();
        let run = network.query(size, wire).unwrap();
        prop_assert!(run.bytes.iter().all(|&bytes| bytes <= budget));
        prop_assert!(network.codec(wire).unwrap().encode(&run.summary).unwrap().len() <= budget as usize);
        let exact = Exact::of_values(&network.readings);
        for q in (0..=20).map(|twentieths| f64::from(twentieths) / 20.0) {
            let answer = run.summary.quantile(q).unwrap();
            prop_assert!((answer.low..=answer.high).contains(&exact.quantile(q)));
            prop_assert!(exact.rank_error(q, answer.value) <= run.summary.theta() + 1e-12);
        }
        let mut held = Counts::new();
        for (id, value) in network.bucket_of(size, wire).unwrap().into_iter().zip(&network.readings) {
            prop_assert!(lies_in(network.values.leaf(*value), id));
            *held.entry(id).or_default() += 1;
        }
        prop_assert_eq!(held.into_iter().collect::<Vec<_>>(), pairs(run.summary.buckets()));
    }
}

/// The mean θ of ten networks at 160 bytes, by the paper's fold and by the path fold, for each of `WIRES`.
fn mean_thetas_at_160(readings: &Source) -> [[f64; 3]; 2] {
    let networks = ten_networks(readings);
    [Fold::Family, Fold::Path].map(|fold| {
        let size = Size::Budget(160).by(fold).unwrap();
        WIRES.map(|wire| {
            let thetas = networks.iter().map(|network| network.query(size, wire).unwrap().summary.theta());
            thetas.sum::<f64>() / networks.len() as f64
        })
    })
}

fn assert_halves_theta(readings: &Source, limits: [f64; 3]) {
    let [paper, path] = mean_thetas_at_160(readings);
    for (at, wire) in WIRES.into_iter().enumerate() {
        assert!(path[at] <= paper[at] / 2.0, "{wire:?}: {path:?} is not half of {paper:?}");
        assert!(path[at] <= limits[at], "{wire:?}: {path:?}");
    }
}

#[test]
fn it_halves_theta_on_random_readings() {
    assert_halves_theta(&Source::Random, [0.07, 0.022, 0.015]);
}

#[test]
#[ignore = "needs the Death Valley tile in QDIGEST_DATA"]
fn it_halves_theta_on_death_valley() {
    assert_halves_theta(&death_valley(), [0.09, 0.028, 0.02]);
}
