//! Answers in the user's units, stepped queries and the inside of a sensor, against the readings themselves.

use crate::network::{path_to_base, small_network};
use crate::support::*;
use proptest::prelude::*;
use qdigest::digest::ValueTree;
use qdigest::examples::{Compared, Comparison, Query, Worked};
use qdigest::network::{Deployment, Network};
use qdigest::readings::Scale;
use qdigest::{Digest, Exact, Size, WireFormat};

fn holds(compared: Compared, truth: f64) -> bool {
    compared.exact == truth && (compared.answer.low..=compared.answer.high).contains(&truth)
}

/// Negative and fractional measurements, with repeats, on a tree that is often too coarse for them.
pub fn measured() -> impl Strategy<Value = (Comparison, Vec<f64>)> {
    (prop::collection::vec(-300..300, 1..150), 1..=20_u32, 1..30_u32).prop_map(|(tenths, height, k)| {
        let mut readings: Vec<f64> = tenths.into_iter().map(|tenth| f64::from(tenth) / 10.0).collect();
        readings.sort_by(f64::total_cmp);
        let scale = Scale::covering(readings.clone(), ValueTree::new(1 << height).unwrap()).unwrap();
        let values: Vec<u64> = readings.iter().map(|&x| scale.value_of(x)).collect();
        let digest = Digest::from_values(&values, 1 << height, k).unwrap();
        (Comparison::new(digest, scale, Exact::new(readings.clone())), readings)
    })
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn intervals_cover_the_rounding((comparison, readings) in measured(), percent in 0..=100_usize, a in -320..320, width in 0..300) {
        let (low, high) = (f64::from(a) / 10.0, f64::from(a + width) / 10.0);
        let count = |test: &dyn Fn(f64) -> bool| readings.iter().filter(|&&x| test(x)).count() as f64;
        let quantile = readings[(percent * readings.len()).div_ceil(100).max(1) - 1];
        prop_assert!(holds(comparison.quantile(percent as f64 / 100.0).unwrap(), quantile));
        prop_assert!(holds(comparison.rank(low).unwrap(), count(&|x| x < low)));
        prop_assert!(holds(comparison.range(low, high).unwrap(), count(&|x| low <= x && x <= high)));
        let bins = comparison.histogram(7).unwrap().bins;
        prop_assert!(bins.iter().all(|bin| holds(bin.count, bin.count.exact)));
        prop_assert_eq!(bins.iter().map(|bin| bin.count.exact).sum::<f64>(), readings.len() as f64);
        prop_assert!(comparison.distribution().unwrap().points.iter().all(|[_, low, exact, high]| low <= exact && exact <= high));
        prop_assert!(comparison.confidence().theta <= comparison.confidence().bound);
    }

    #[test]
    fn a_walk_ends_on_its_answer((comparison, _) in measured(), q in 0.0..=1.0, low in -32.0..32.0, width in 0.0..30.0) {
        let walk = comparison.ask(Query::Quantile { q }).unwrap();
        let (last, earlier) = walk.visits.split_last().unwrap();
        prop_assert!(f64::from(last.sum) >= walk.target && earlier.iter().all(|visit| f64::from(visit.sum) < walk.target));
        for query in [Query::Rank { x: low }, Query::Range { low, high: low + width }] {
            let walk = comparison.ask(query).unwrap();
            let answer = walk.result.unwrap().answer;
            prop_assert_eq!(f64::from(walk.visits.last().map_or(0, |visit| visit.sum)), answer.value);
            prop_assert_eq!(f64::from(walk.doubt), answer.high - answer.low);
        }
        let (walk, bins) = (comparison.ask(Query::Histogram { bins: 5 }).unwrap(), comparison.histogram(5).unwrap().bins);
        for run in walk.visits.chunk_by(|a, b| a.bin == b.bin) {
            prop_assert_eq!(f64::from(run[run.len() - 1].sum), bins[run[0].bin as usize].count.answer.value);
        }
    }

    #[test]
    fn an_inspection_shows_what_the_aggregation_did(
        network in small_network(),
        pick: prop::sample::Index,
        size in prop_oneof![(1..20_u32).prop_map(Size::K), (6..90_u32).prop_map(Size::Budget)],
    ) {
        let index = pick.index(network.tree.reached());
        let run = network.query(size, WireFormat::Tuples).unwrap();
        let inside = network.inspect(network.tree.sensors()[index], size, WireFormat::Tuples).unwrap();
        let merge = inside.merge.unwrap();
        prop_assert_eq!(replay(&merge.trace, &merge.trace.steps), pairs(inside.digest.buckets()));
        prop_assert!(index == 0 || inside.sent.bytes == run.bytes[index]);
        prop_assert!(inside.inbox.iter().map(|message| message.bytes).eq(network.tree.children(index).map(|child| run.bytes[child])));
        prop_assert_eq!(inside.measured.len() as u32, merge.parts.iter().map(|part| part.n).sum::<u32>());

        prop_assert!(inside.journey.iter().map(|hop| hop.index as usize).eq(path_to_base(&network, index)));
        prop_assert_eq!(&inside.journey.last().unwrap().digest.buckets, run.summary.buckets());
        prop_assert!(inside.journey.is_sorted_by_key(|hop| hop.width));
        for hop in &inside.journey {
            let (min, max) = network.values.span(hop.holder);
            prop_assert!((min..=max).contains(&network.readings[index]));
            prop_assert!(hop.digest.buckets.iter().any(|bucket| bucket.id == hop.holder));
        }
    }
}

#[test]
fn faults_move_the_average_far_and_the_median_little() {
    let network = Network::deploy(&Deployment { faulty: 0.05, ..Deployment::default() }).unwrap();
    let (averages, exact) = (network.averages(), Exact::new(network.measured.clone()));
    let sound = averages.sound;
    assert_eq!((sound.count, sound.min, sound.max), (exact.n(), exact.quantile(0.0), exact.quantile(1.0)));
    assert_eq!(sound.sum, exact.sorted().iter().sum::<f64>());
    let hops: usize = (0..network.tree.reached()).map(|index| path_to_base(&network, index).count() - 1).sum();
    assert_eq!(averages.forwarding.total, 2 * hops as u64);

    let median = network.query(Size::Budget(400), WireFormat::Tuples).unwrap().summary.quantile(0.5).unwrap().estimate;
    assert!(averages.reported.average > 1.6 * sound.average);
    assert!(median < 1.15 * averages.sound_median);
}

#[test]
fn a_worked_example_too_large_to_draw_is_refused() {
    let values: Vec<u64> = (1..=2001).collect();
    assert!(complaint(Worked::compress(&values, 4096, 5)).contains("at most 2000"));
}
