//! The fair contest.

use crate::network::small_network;
use crate::support::*;
use proptest::prelude::*;
use qdigest::Fold;
use qdigest::beyond::rivals::{Coding, Contest, Rival};
use qdigest::network::{Deployment, Network};

const SKETCHES: [Rival; 6] = [Rival::Tdigest, Rival::Kll, Rival::Ddsketch, Rival::Gk, Rival::Sample, Rival::Histogram];

proptest! {
    #![proptest_config(cases(40))]

    #[test]
    fn no_error_passes_a_certain_bound(network in small_network(), budget in 20..150_u32, packed: bool) {
        let contest = Contest { network: &network, budget, coding: if packed { Coding::Packed } else { Coding::Tight }, seed: 1 };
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
fn each_uses_its_budget_and_gains_from_packing() {
    let network = Network::deploy(&Deployment { sensors: 3000, ..Deployment::default() }).unwrap();
    for rival in SKETCHES {
        let [tight, packed] = [Coding::Tight, Coding::Packed]
            .map(|coding| Contest { network: &network, budget: 400, coding, seed: 1 }.rival(rival).unwrap());
        assert!(
            [tight, packed].iter().all(|standing| (360..=400).contains(&standing.bytes)),
            "{rival:?} {tight:?} {packed:?}"
        );
        assert!(packed.knob > tight.knob, "{rival:?}");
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
