//! The simulator against brute force.

use crate::support::*;
use proptest::prelude::*;
use qdigest::network::{Deployment, Edit, Layout, ListScheme, Load, Network, Totals, aggregate};
use qdigest::readings::Source;
use qdigest::{Digest, Exact, Size, WireFormat};
use std::collections::BTreeSet;

pub fn small_network() -> impl Strategy<Value = Network> {
    let sources = prop::sample::select(vec![0, 1, 2, 3]);
    (1..250_u32, 30.0..120.0, any::<u64>(), 1..=32_u32, sources).prop_map(|(sensors, range, seed, height, source)| {
        let readings = [Source::Random, Source::Normal, Source::Bimodal, Source::Zipf][source].clone();
        let plan = Deployment { sensors, range, seed, sigma: 1 << height, readings, ..Deployment::default() };
        Network::deploy(&plan).unwrap()
    })
}

pub fn path_to_base(network: &Network, index: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(index), |&at| usize::try_from(network.tree.parents()[at]).ok())
}

proptest! {
    #![proptest_config(cases(100))]

    #[test]
    fn the_routing_tree_has_shortest_paths(sensors in 1..200_u32, range in 5.0..200.0_f32, seed: u64) {
        let plan = Deployment { sensors, range: range.into(), seed, ..Deployment::default() };
        let network = Network::deploy(&plan).unwrap();
        let (points, numbers) = (&network.layout.points, network.tree.sensors());
        let near = |a: u32, b: u32| {
            let (a, b) = (points[a as usize], points[b as usize]);
            (a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2) <= range * range
        };
        let mut levels = vec![BTreeSet::from([numbers[0]])];
        while let Some(rim) = levels.last().filter(|rim| !rim.is_empty()) {
            let fresh = (0..sensors).filter(|s| levels.iter().all(|level| !level.contains(s)));
            levels.push(fresh.filter(|&s| rim.iter().any(|&other| near(s, other))).collect());
        }
        prop_assert_eq!(numbers.len(), levels.iter().map(BTreeSet::len).sum::<usize>());
        for (index, &sensor) in numbers.iter().enumerate() {
            prop_assert!(levels[path_to_base(&network, index).count() - 1].contains(&sensor));
            prop_assert!(index == 0 || near(sensor, numbers[network.tree.parents()[index] as usize]));
        }
    }

    #[test]
    fn each_sensor_sends_the_totals_of_its_subtree(network in small_network()) {
        let mut subtrees = vec![Vec::new(); network.measured.len()];
        for (index, &reading) in network.measured.iter().enumerate() {
            path_to_base(&network, index).for_each(|holder| subtrees[holder].push(reading));
        }
        let sent = network.totals();
        prop_assert_eq!(sent.len(), subtrees.len());
        for (totals, mut readings) in sent.into_iter().zip(subtrees) {
            readings.sort_by(f64::total_cmp);
            // These readings are whole numbers, so their sum is the same in any order.
            let (count, sum) = (readings.len() as u32, readings.iter().sum::<f64>());
            let (min, max) = (readings[0], readings[readings.len() - 1]);
            prop_assert_eq!(totals, Totals { count, sum, average: sum / f64::from(count), min, max });
        }
    }

    #[test]
    fn list_sends_the_distinct_values_of_each_subtree(network in small_network()) {
        let mut distinct = vec![BTreeSet::new(); network.readings.len()];
        for (index, &reading) in network.readings.iter().enumerate() {
            path_to_base(&network, index).filter(|&at| at > 0).for_each(|at| _ = distinct[at].insert(reading));
        }
        let tuple = network.codec(WireFormat::Tuples).unwrap().tuple_bytes();
        let expected: Vec<u32> = distinct.iter().map(|values| (values.len() * tuple) as u32).collect();
        let mut list = ListScheme::new(&network).unwrap();
        prop_assert_eq!(&list.bytes_alone(), &expected);
        let run = aggregate(&network.tree, &mut list);
        let leaves = Digest::leaves(&network.readings, network.values.sigma(), 1).unwrap();
        prop_assert_eq!((run.bytes, &run.summary[..]), (expected, leaves.buckets()));
    }

    #[test]
    fn at_fixed_k_each_sensor_unites_and_compresses_once(network in small_network(), k in 1..30_u32) {
        let leaf = |&reading: &u64| Digest::leaves(&[reading], network.values.sigma(), k).unwrap();
        let mut held: Vec<Digest> = network.readings.iter().map(leaf).collect();
        let (run, codec) = (network.query(Size::K(k), WireFormat::Tuples).unwrap(), network.codec(WireFormat::Tuples).unwrap());
        for index in (1..held.len()).rev() {
            let (sent, parent) = (held[index].clone().compress(), network.tree.parents()[index] as usize);
            prop_assert_eq!(run.bytes[index] as usize, codec.encode(&sent).unwrap().len());
            held[parent] = held[parent].union(&sent).unwrap();
        }
        prop_assert_eq!(run.summary, held[0].clone().compress());
    }

    #[test]
    fn no_message_exceeds_its_budget(network in small_network(), budget in 6..120_u32, q in 0.0..=1.0) {
        let run = network.query(Size::Budget(budget), WireFormat::Tuples).unwrap();
        let (exact, answer) = (Exact::of_values(&network.readings), run.summary.quantile(q).unwrap());
        prop_assert!(run.bytes.iter().all(|&bytes| bytes <= budget));
        prop_assert_eq!(run.summary.n(), exact.n());
        prop_assert!((answer.low..=answer.high).contains(&exact.quantile(q)));
        prop_assert!(exact.rank_error(q, answer.value) <= run.summary.theta());
    }
}

#[test]
fn unreached_sensors_are_left_out_of_n() {
    let network = Network::deploy(&Deployment { sensors: 300, range: 0.001, ..Deployment::default() }).unwrap();
    let run = network.query(Size::K(5), WireFormat::Tuples).unwrap();
    assert_eq!((network.layout.points.len(), run.summary.n()), (300, 1));
    assert_eq!(Load::of(&run.bytes), Load { total: 0, largest: 0, lifetime: None });
}

fn chain(sensors: u32, edits: Vec<Edit>) -> qdigest::Result<Network> {
    let layout = Layout { points: (0..sensors).map(|x| [x as f32, 0.0]).collect(), size: [sensors as f32, 1.0] };
    Network::deploy(&Deployment { layout: Some(layout), range: 1.0, edits, ..Deployment::default() })
}

#[test]
fn a_chain_of_200000_sensors_needs_no_deep_stack() {
    let network = chain(200_000, vec![Edit::Base(0)]).unwrap();
    assert_eq!(network.query(Size::K(2), WireFormat::Tuples).unwrap().summary.n(), 200_000);
    assert_eq!(network.tree.level_starts().len(), 200_001);
}

#[test]
fn edits_cut_and_mend_the_tree() {
    let reached = |edits: &[Edit]| chain(8, [&[Edit::Base(0)], edits].concat()).unwrap().tree.reached();
    assert_eq!(reached(&[Edit::Switch(3)]), 3);
    assert_eq!(reached(&[Edit::Switch(3), Edit::Switch(3)]), 8);
    assert_eq!(reached(&[Edit::Switch(3), Edit::Add(0.375, 0.0)]), 8);
    assert_eq!(reached(&[Edit::Switch(3), Edit::Base(7)]), 4);
    assert_eq!(reached(&[Edit::Move(1, 1.0, 0.0)]), 1);
    assert!(complaint(chain(8, vec![Edit::Base(2), Edit::Switch(2)])).contains("base station"));
    assert!(complaint(chain(8, vec![Edit::Switch(8)])).contains("sensor is 8"));
}

#[test]
fn limits_are_refused_by_name() {
    let deploy = |sensors, range| Network::deploy(&Deployment { sensors, range, ..Deployment::default() });
    assert!(complaint(deploy(2_000_001, 70.0)).contains("from 1 to 2000000"));
    assert!(complaint(deploy(100_000, 5000.0)).contains("neighbours"));
    assert!(complaint(deploy(10, f64::NAN)).contains("radio range is NaN"));
    let query = deploy(8000, 70.0).unwrap().query(Size::Budget(3), WireFormat::Tuples);
    assert_eq!(complaint(query), "The budget is 3, but must be at least 4 bytes, the size of one tuple.");
}

/// Ten networks of 8,000 sensors, with seeds 1 to 10.
pub fn ten_networks(readings: &Source) -> Vec<Network> {
    let plan = |seed| Deployment { sensors: 8000, seed, readings: readings.clone(), ..Deployment::default() };
    (1..=10).map(|seed| Network::deploy(&plan(seed)).unwrap()).collect()
}

/// The expected figures come from an independent model of the same rules, on other random networks.
fn assert_near_model(networks: &[Network], size: Size, theta: f64, error: f64) {
    let (mut our_theta, mut our_error) = (0.0, 0.0);
    for network in networks {
        let digest = network.query(size, WireFormat::Tuples).unwrap().summary;
        our_theta += digest.theta() / 10.0;
        our_error += Exact::of_values(&network.readings).rank_error(0.5, digest.quantile(0.5).unwrap().value) / 10.0;
    }
    assert!((our_theta / theta - 1.0).abs() < 0.15, "{size:?}: θ is {our_theta}");
    assert!((our_error / error - 1.0).abs() < 0.4, "{size:?}: the error is {our_error}");
}

#[test]
fn random_readings_match_the_reference_model() {
    let networks = ten_networks(&Source::Random);
    assert_near_model(&networks, Size::Budget(160), 0.14, 0.06);
    assert_near_model(&networks, Size::Budget(400), 0.076, 0.022);
    assert_near_model(&networks, Size::K(33), 0.096, 0.028);

    let lists: Vec<u32> = networks.iter().flat_map(|n| ListScheme::new(n).unwrap().bytes_alone()).collect();
    let digests: Vec<u32> =
        networks.iter().flat_map(|n| n.query(Size::Budget(160), WireFormat::Tuples).unwrap().bytes).collect();
    assert!((3.3..4.1).contains(&(Load::of(&lists).total as f64 / Load::of(&digests).total as f64)));
    assert!((0.05..0.062).contains(&(lists.iter().filter(|&&bytes| bytes > 400).count() as f64 / 80_000.0)));
}

#[test]
#[ignore = "needs the Death Valley tile in QDIGEST_DATA"]
fn death_valley_matches_the_reference_model() {
    let networks = ten_networks(&death_valley());
    assert_near_model(&networks, Size::Budget(160), 0.18, 0.093);
    assert_near_model(&networks, Size::Budget(400), 0.088, 0.047);
}
