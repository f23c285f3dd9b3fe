//! What the pictures are drawn from: dots, lines, blocks and cards, against the readings and against brute force.

use crate::examples::measured;
use crate::network::path_to_base;
use crate::support::*;
use proptest::prelude::*;
use qdigest::beyond::Drift;
use qdigest::beyond::lossy::{LossModel, Recovery};
use qdigest::digest::{Trace, ValueTree, bin_ranges};
use qdigest::examples::{Bins, Comparison, Dot, MAX_PARTS, Query, Rule, Worked};
use qdigest::network::{Deployment, Network, Piece, rebuild};
use qdigest::readings::Scale;
use qdigest::{Digest, Exact, Size, WireFormat};
use std::collections::BTreeMap;

fn tally(ids: impl Iterator<Item = u64>) -> Vec<(u64, u32)> {
    let mut counts = BTreeMap::new();
    ids.for_each(|id| *counts.entry(id).or_default() += 1);
    counts.into_iter().collect()
}

/// The dots fill exactly the buckets of each part, lie in their ranges, and move as the steps say.
fn check_dots(Worked { trace, parts, sigma, .. }: &Worked, dots: &[Dot]) {
    let moved = |Trace { steps, .. }: &Trace, id| {
        steps.iter().fold(id, |id, step| if step.folds && id / 2 == step.parent.id { id / 2 } else { id })
    };
    for dot in dots {
        let (min, max) = ValueTree::new(*sigma).unwrap().span(dot.before);
        assert!((min..=max).contains(&dot.value));
        assert_eq!(dot.after, moved(trace, dot.before));
    }
    assert_eq!(tally(dots.iter().map(|dot| dot.after)), pairs(&trace.after));
    for (at, part) in (0..).zip(parts) {
        assert_eq!(tally(dots.iter().filter(|dot| dot.part == at).map(|dot| dot.before)), pairs(&part.buckets));
    }
}

fn compared(values: &[u64], k: u32) -> (Digest, Comparison) {
    let digest = Digest::from_values(values, 32, k).unwrap();
    (digest.clone(), Comparison::new(digest.clone(), Scale::identity(digest.tree()), Exact::of_values(values)))
}

fn values() -> impl Strategy<Value = Vec<u64>> {
    prop::collection::vec(1..=32_u64, 1..60)
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn dots_move_with_their_buckets(a in values(), b in values(), k in 1..20_u32) {
        let compress = Worked::compress(&a, 32, k).unwrap();
        check_dots(&compress, &Dot::of(&compress, &[&a]).unwrap());
        let merge = Worked::merge(&a, &b, 32, k).unwrap();
        check_dots(&merge, &Dot::of(&merge, &[&a, &b]).unwrap());
    }

    #[test]
    fn theta_is_the_doubt_at_the_worst_line(values in values(), k in 1..20_u32) {
        let (digest, comparison) = compared(&values, k);
        let cuts: Vec<_> = (0..=32).map(|edge| comparison.cut_at(edge).unwrap()).collect();
        for (edge, cut) in (0..).zip(&cuts) {
            let ([sure, doubt, _], truth) = (cut.counts, values.iter().filter(|&&x| x <= edge).count() as u32);
            prop_assert!(cut.exact == truth && (sure..=sure + doubt).contains(&truth));
            prop_assert_eq!(cut.counts.iter().sum::<u32>(), digest.n());
            prop_assert!(cut.crossed.len() <= 5 && doubt <= 5 * digest.threshold());
        }
        let worst = comparison.worst_cut().unwrap().counts[1];
        prop_assert_eq!(Some(worst), cuts.iter().map(|cut| cut.counts[1]).max());
        prop_assert_eq!(worst, digest.heaviest_path().1);
    }

    #[test]
    fn lines_give_the_certain_interval((comparison, _) in measured(), low in -32.0..32.0, width in 0.0..30.0) {
        for query in [Query::Rank { x: low }, Query::Range { low, high: low + width }] {
            let (cut, result) = (comparison.cut(query).unwrap().unwrap(), comparison.ask(query).unwrap().result.unwrap());
            let [sure, doubt, _] = cut.counts.map(f64::from);
            prop_assert_eq!((sure, sure + doubt, cut.exact.into()), (result.answer.low, result.answer.high, result.exact));
        }
    }

    #[test]
    fn a_rank_error_is_a_distance_among_the_readings(values in values(), k in 1..20_u32, percent in 0..=100) {
        let (q, comparison) = (f64::from(percent) / 100.0, compared(&values, k).1);
        let found = comparison.rank_error(q).unwrap();
        for ranks in [found.answer, found.exact] {
            prop_assert_eq!(ranks.below as usize, values.iter().filter(|&&x| x < ranks.value).count());
            prop_assert_eq!(ranks.through as usize, values.iter().filter(|&&x| x <= ranks.value).count());
        }
        prop_assert_eq!(found.distance / values.len() as f64, comparison.quantile(q).unwrap().error);
    }

    #[test]
    fn blocks_stack_up_to_the_histogram(values in values(), k in 1..20_u32, count in 1..=32_u32, from in 1..=32_u64) {
        let digest = compared(&values, k).0;
        let bins = Bins::touching(digest.tree(), count.into(), (from, 32)).unwrap();
        let mut all: Vec<_> = bin_ranges(32, count).unwrap().into_iter().zip(digest.histogram(count).unwrap()).collect();
        all.retain(|(range, _)| range.1 >= from);
        prop_assert_eq!(bins.ranges(), all.iter().map(|bin| bin.0).collect::<Vec<_>>());
        let exact = bins.count(Exact::of_values(&values).sorted(), Scale::identity(digest.tree()));
        let buckets: Vec<_> = digest.buckets().iter().map(|bucket| (bucket.id, bucket.count.into())).collect();
        for (((min, max), answer), exact) in all.into_iter().zip(exact) {
            prop_assert_eq!(exact, values.iter().filter(|&&x| (min..=max).contains(&x)).count());
            for (rule, expected) in [(Rule::Spread, answer.estimate), (Rule::RightEnd, answer.value)] {
                let mut height = 0.0;
                for block in bins.stack(&buckets, rule).iter().filter(|block| (block.values.0..=block.values.1).contains(&min)) {
                    prop_assert_eq!(block.bottom, height);
                    height = block.top;
                }
                prop_assert!((height - expected).abs() < 1e-9);
            }
        }
    }
}

#[test]
fn a_sensors_merge_has_each_message_and_every_reading() {
    let network = basin_network(300, 3);
    for size in [Size::K(6), Size::Budget(40)] {
        let bucket_of = network.bucket_of(size, WireFormat::Tuples).unwrap();
        for index in (0..network.tree.reached()).step_by(7) {
            let sensor = network.tree.sensors()[index];
            let merge = network.merge_at(sensor, size, WireFormat::Tuples).unwrap();
            let (worked, inspection) =
                (merge.worked.unwrap(), network.inspect(sensor, size, WireFormat::Tuples).unwrap());
            check_dots(&worked, &merge.dots);
            assert_eq!(worked.trace, inspection.merge.unwrap().trace);
            assert_eq!(worked.parts.len(), network.tree.children(index).len() + 1);
            for (origin, part) in merge.origins.iter().zip(&worked.parts).rev().skip(1) {
                assert_eq!(
                    network.inspect(origin.sensors[0], size, WireFormat::Tuples).unwrap().digest.buckets(),
                    part.buckets
                );
            }
            let below = (0..bucket_of.len()).filter(|&at| path_to_base(&network, at).any(|above| above == index));
            assert_eq!(tally(merge.dots.iter().map(|dot| dot.value)), tally(below.map(|at| network.readings[at])));
            assert_eq!(bucket_of[index], inspection.journey.last().unwrap().holder);
        }
        assert_eq!(
            tally(bucket_of.into_iter()),
            pairs(network.query(size, WireFormat::Tuples).unwrap().summary.buckets())
        );
    }
}

#[test]
fn past_the_limit_the_smallest_messages_are_one_part() {
    let network = Network::deploy(&Deployment { sensors: 60, range: 1000.0, ..Deployment::default() }).unwrap();
    let merge = network.merge_at(network.tree.sensors()[0], Size::K(5), WireFormat::Tuples).unwrap();
    assert_eq!(merge.origins.len(), MAX_PARTS);
    assert_eq!(merge.origins.iter().map(|origin| origin.sensors.len()).sum::<usize>(), 60);
    check_dots(&merge.worked.unwrap(), &merge.dots);
}

#[test]
fn checkpoints_are_few_and_rebuild_every_message() {
    let network = basin_network(400, 5);
    for (size, wire) in
        [(Size::K(1000), WireFormat::Tuples), (Size::K(7), WireFormat::Tuples), (Size::Budget(30), WireFormat::Compact)]
    {
        let (run, kept) = network.query_with_checkpoints(size, wire).unwrap();
        assert_eq!(run, network.query(size, wire).unwrap());
        assert!(kept.len() <= 400 / 96 + 1 && kept.iter().skip(1).map(|one| one.1.len()).sum::<usize>() <= 3 * 400);
        for index in (0..network.tree.reached()).step_by(9) {
            let (mut pieces, mut waiting) = (Vec::new(), vec![index]);
            while let Some(at) = waiting.pop() {
                pieces.push(match kept.iter().find(|one| one.0 as usize == at) {
                    Some((_, buckets)) => Piece::Kept(buckets.clone()),
                    None => {
                        waiting.extend(network.tree.children(at));
                        Piece::Sensor { reading: network.readings[at], children: network.tree.children(at).len() }
                    }
                });
            }
            pieces.reverse();
            let rebuilt = rebuild(pieces, network.values, size, network.codec(wire).unwrap()).unwrap();
            assert_eq!(rebuilt, network.inspect(network.tree.sensors()[index], size, wire).unwrap().digest.buckets());
        }
    }
}

#[test]
fn the_cards_of_an_epoch_are_its_largest_messages() {
    let network = basin_network(200, 2);
    let (sizes, cut) = (network.tree.subtree_sizes(), network.tree.reached() - 1);
    let cuts = vec![network.tree.sensors()[cut]];
    let model =
        LossModel { drift: Drift::Plume, epochs: 2, loss: 0.0, cuts, repeats: vec![], recovery: Recovery::Drop };
    let epochs = model.run_with_cards(&network, 1, Size::K(5), WireFormat::Tuples).unwrap();
    let mut largest = sizes[1..].to_vec();
    largest.sort_by(|a, b| b.cmp(a));
    assert_eq!(
        epochs[0].1.iter().map(|card| (card.digest.n(), sizes[card.index])).collect::<Vec<_>>(),
        largest[..3].iter().map(|&n| (n, n)).collect::<Vec<_>>()
    );
    assert_eq!(epochs[1].1.iter().filter(|card| card.lost).map(|card| card.index).collect::<Vec<_>>(), [cut]);
}
