//! The rivals, against sorted readings.

use crate::support::{basin_network, cases};
use proptest::prelude::*;
use qdigest::beyond::rivals::{Bounded, GreenwaldKhanna, Rival};
use qdigest::network::{Deployment, Network};
use qdigest::{Size, WireFormat};

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn greenwald_khanna_ranks_are_certain(groups in prop::collection::vec(prop::collection::vec(1..50_u64, 1..30), 1..8), size in 2..12_usize) {
        let mut all = GreenwaldKhanna::new(size);
        for group in &groups {
            let mut summary = GreenwaldKhanna::new(size);
            group.iter().for_each(|&value| summary.combine(&[Bounded { value, least: 1, most: 1 }]));
            summary.prune();
            all.combine(&summary.entries);
            all.prune();
        }
        let mut sorted = groups.concat();
        sorted.sort_unstable();
        prop_assert!(all.entries.len() <= size);
        prop_assert_eq!(all.entries.last().unwrap().most as usize, sorted.len());
        for entry in all.entries {
            prop_assert!(sorted[entry.least as usize - 1..entry.most as usize].contains(&entry.value), "{entry:?} in {sorted:?}");
        }
    }
}

#[test]
fn a_summary_with_room_for_every_reading_is_exact() {
    let network = Network::deploy(&Deployment { sensors: 100, sigma: 512, ..Deployment::default() }).unwrap();
    for rival in [Rival::Paper, Rival::Compact, Rival::Kll, Rival::Gk, Rival::Sample, Rival::Histogram, Rival::List] {
        let largest = *rival.compete(&network, 1).unwrap().last().unwrap();
        assert_eq!(largest.worst, Some(0.0), "{rival:?}");
    }
}

#[test]
fn more_bytes_buy_less_error() {
    let network = basin_network(1500, 1);
    for rival in [
        Rival::Paper,
        Rival::Compact,
        Rival::Tdigest,
        Rival::Kll,
        Rival::Ddsketch,
        Rival::Gk,
        Rival::Sample,
        Rival::Histogram,
    ] {
        let scores = rival.compete(&network, 1).unwrap();
        let (small, large) = (scores[0], scores[scores.len() - 1]);
        assert!(
            large.worst < small.worst && large.worst.unwrap() < 0.07 && small.own_bytes < large.own_bytes,
            "{rival:?} {scores:?}"
        );
        assert!(
            scores.iter().all(|score| score.tight_bytes <= score.own_bytes && score.typical <= score.worst),
            "{rival:?}"
        );
    }
}

#[test]
fn a_score_is_the_error_that_counting_gives() {
    let network = basin_network(1000, 2);
    let score = Rival::Paper.compete(&network, 1).unwrap()[2];
    let median =
        network.query(Size::Budget(score.knob), WireFormat::Tuples).unwrap().summary.quantile(0.5).unwrap().value
            as u64;
    let (below, n) = (network.readings.iter().filter(|&&x| x < median).count() as f64, network.readings.len() as f64);
    assert_eq!(score.median, (below - n / 2.0).max(0.0) / n);
    assert_eq!(Rival::Medians.compete(&network, 1).unwrap()[0].worst, None);
}

/// The median of 72 uniform draws is off by 0.4/√72 = 4.7% on average. A sample that favoured the sensors near
/// the base station would be off by far more, on terrain.
#[test]
fn the_sample_is_uniform() {
    let network = basin_network(800, 1);
    let mean = (0..30).map(|seed| Rival::Sample.compete(&network, seed).unwrap()[3].median).sum::<f64>() / 30.0;
    assert!((0.025..0.065).contains(&mean), "{mean}");
}
