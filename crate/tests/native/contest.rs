//! The fair contest.

use crate::network::small_network;
use crate::support::*;
use proptest::prelude::*;
use qdigest::Fold;
use qdigest::beyond::rivals::{Coding, Contest, Guarantee, Rival};
use qdigest::network::{Deployment, Network};
use qdigest::readings::Source;

const SKETCHES: [Rival; 6] = [Rival::Tdigest, Rival::Kll, Rival::Ddsketch, Rival::Gk, Rival::Sample, Rival::Histogram];

proptest! {
    #![proptest_config(cases(40))]

    #[test]
    fn no_error_passes_a_certain_bound(network in small_network(), budget in 20..150_u32, compact: bool) {
        let contest = Contest { network: &network, budget, coding: if compact { Coding::Compact } else { Coding::Tight }, seed: 1 };
        let rivals = [Rival::Paper, Rival::Gk, Rival::Ddsketch, Rival::Histogram].map(|rival| (rival, contest.rival(rival)));
        for (rival, standing) in rivals.into_iter().chain([(Rival::Paper, contest.digest(Fold::Path))]) {
            let standing = standing.unwrap();
            for errors in [standing.stored, standing.interpolated] {
                prop_assert!(errors.worst.unwrap().max(errors.tails.unwrap()) <= standing.certain.unwrap() + 1e-12, "{rival:?} {standing:?}");
            }
        }
    }
}

#[test]
fn each_uses_its_budget_and_gains_from_the_compact_coding() {
    let network = Network::deploy(&Deployment { sensors: 3000, ..Deployment::default() }).unwrap();
    for rival in SKETCHES {
        let [tight, compact] = [Coding::Tight, Coding::Compact]
            .map(|coding| Contest { network: &network, budget: 400, coding, seed: 1 }.rival(rival).unwrap());
        assert!(
            [tight, compact].iter().all(|standing| (360..=400).contains(&standing.bytes)),
            "{rival:?} {tight:?} {compact:?}"
        );
        assert!(compact.knob > tight.knob, "{rival:?}");
    }
}

#[test]
fn with_room_for_every_reading_both_answers_are_exact() {
    let network = Network::deploy(&Deployment { sensors: 150, sigma: 512, ..Deployment::default() }).unwrap();
    for rival in SKETCHES {
        let standing =
            Contest { network: &network, budget: 1 << 20, coding: Coding::Tight, seed: 1 }.rival(rival).unwrap();
        assert_eq!((standing.stored.worst, standing.interpolated.worst), (Some(0.0), Some(0.0)), "{rival:?}");
    }
}

#[test]
fn a_guarantee_names_the_bound_that_the_contest_gives() {
    let network = basin_network(400, 1);
    let contest = Contest { network: &network, budget: 100, coding: Coding::Tight, seed: 1 };
    for rival in SKETCHES.into_iter().chain([Rival::Paper, Rival::Compact, Rival::Medians, Rival::List]) {
        let standing = contest.rival(rival).unwrap();
        assert_eq!(standing.certain.is_some(), rival.guarantee() == Guarantee::Certain, "{rival:?}");
        assert_eq!(standing.probable.is_some(), rival.guarantee() == Guarantee::Probable, "{rival:?}");
    }
}

#[test]
fn a_histogram_is_bounded_by_its_fullest_bin_as_counting_finds_it() {
    for readings in [Source::Random, Source::Normal, Source::Zipf] {
        let network = Network::deploy(&Deployment { sensors: 500, readings, ..Deployment::default() }).unwrap();
        let contest = Contest { network: &network, budget: 100, coding: Coding::Tight, seed: 1 };
        let standing = contest.rival(Rival::Histogram).unwrap();
        let mut counts = vec![0; standing.knob as usize];
        for reading in &network.readings {
            counts[((reading - 1) * u64::from(standing.knob) / network.values.sigma()) as usize] += 1;
        }
        let fullest = f64::from(counts.into_iter().max().unwrap());
        assert_eq!(standing.certain, Some(fullest / network.readings.len() as f64));
    }
}

/// `compete` answers by each summary's own method, and the guarantee must hold for that too.
#[test]
fn no_score_passes_the_certain_bound_of_the_same_summary() {
    let mut compared = 0;
    for (seed, readings) in (1..).zip([Source::Random, Source::Normal, Source::Bimodal, Source::Zipf]) {
        let network = Network::deploy(&Deployment { sensors: 300, seed, readings, ..Deployment::default() }).unwrap();
        for rival in [Rival::Paper, Rival::Gk, Rival::Ddsketch, Rival::Histogram] {
            for score in rival.compete(&network, seed).unwrap() {
                let budget = if rival == Rival::Paper { score.knob } else { score.tight_bytes };
                let standing = Contest { network: &network, budget, coding: Coding::Tight, seed }.rival(rival).unwrap();
                if standing.knob == score.knob {
                    compared += 1;
                    assert_eq!(standing.bytes, score.tight_bytes);
                    assert!(
                        score.worst.unwrap() <= standing.certain.unwrap() + 1e-12,
                        "{rival:?} {score:?} {standing:?}"
                    );
                }
            }
        }
    }
    assert!(compared > 80, "{compared}");
}

#[test]
fn a_sample_keeps_to_its_probable_bound() {
    let network = basin_network(400, 1);
    let misses = (0..100).filter(|&seed| {
        let standing =
            Contest { network: &network, budget: 100, coding: Coding::Tight, seed }.rival(Rival::Sample).unwrap();
        standing.stored.worst.unwrap() > standing.probable.unwrap()
    });
    assert!(misses.count() <= 1);
}
