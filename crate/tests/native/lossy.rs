//! Lost and duplicated messages, against the readings that each fate stands for.

use crate::network::path_to_base;
use crate::support::{basin_network, cases, reading};
use proptest::prelude::*;
use qdigest::beyond::Drift;
use qdigest::beyond::lossy::{Fate, LossModel, Recovery};
use qdigest::{Digest, Exact, Size, WireFormat};

/// No bucket ever folds, so a digest is the very list of its readings.
const LOSSLESS: Size = Size::K(u32::MAX);

fn losses(recovery: Recovery, loss: f64) -> LossModel {
    LossModel { drift: Drift::Front, epochs: 25, loss, cuts: Vec::new(), repeats: Vec::new(), recovery }
}

proptest! {
    #![proptest_config(cases(10))]

    /// A reading reaches the base station from the last epoch in which each link of its way delivered, in turn.
    #[test]
    fn a_cache_holds_exactly_what_last_got_through(seed in 0..1000_u64, loss in 0.0..0.6) {
        let network = basin_network(100, seed);
        let history: Vec<_> = (0..25).map(|epoch| reading(&network, &Drift::Front.readings(&network, epoch)).readings).collect();
        let epochs = losses(Recovery::Cache, loss).run(&network, seed, LOSSLESS, WireFormat::Tuples).unwrap();
        for (now, epoch) in epochs.iter().enumerate() {
            let origin = |index| {
                let downward = path_to_base(&network, index).collect::<Vec<_>>().into_iter().rev();
                downward.fold(now, |by, link| (0..=by).rfind(|&then| !epochs[then].failed[link]).unwrap())
            };
            let values: Vec<u64> = (0..network.tree.reached()).map(|index| history[origin(index)][index]).collect();
            prop_assert_eq!(&epoch.digest, &Digest::leaves(&values, 65536, u32::MAX).unwrap());
            prop_assert!(epoch.fates.iter().enumerate().all(|(index, &fate)| (fate == Fate::Stale) == (origin(index) < now)));
            prop_assert_eq!(epoch.damage.certain.is_none(), epoch.damage.stale > 0);
        }
    }

    #[test]
    fn the_widened_interval_holds_the_median_of_all(seed in 0..1000_u64, loss in 0.0..0.3, retry: bool) {
        let network = basin_network(200, seed);
        let recovery = if retry { Recovery::Retry } else { Recovery::Drop };
        for (now, epoch) in (0..).zip(losses(recovery, loss).run(&network, seed, Size::Budget(80), WireFormat::Tuples).unwrap()) {
            let arrived = (0..network.tree.reached()).filter(|&index| path_to_base(&network, index).all(|link| !epoch.failed[link])).count() as u32;
            prop_assert_eq!((epoch.digest.n(), epoch.damage.missing), (arrived, network.tree.reached() as u32 - arrived));
            let truth = Exact::of_values(&reading(&network, &Drift::Front.readings(&network, now)).readings).quantile(0.5);
            let (low, high) = epoch.damage.certain.unwrap();
            prop_assert!((low..=high).contains(&network.scale.measurement_of(truth)));
        }
    }
}

#[test]
fn retrying_costs_bytes_and_loses_less() {
    let network = basin_network(300, 1);
    let [dropped, retried] = [Recovery::Drop, Recovery::Retry].map(|recovery| {
        let epochs = losses(recovery, 0.1).run(&network, 1, Size::Budget(160), WireFormat::Tuples).unwrap();
        epochs.iter().fold((0, 0), |sum, epoch| (sum.0 + epoch.damage.missing, sum.1 + epoch.damage.load.total))
    });
    assert!(retried.0 * 10 < dropped.0 && retried.1 > dropped.1, "{dropped:?} {retried:?}");
}

#[test]
fn a_cut_loses_its_subtree_and_a_duplicate_counts_it_twice() {
    let network = basin_network(300, 1);
    let (n, sizes) = (network.tree.reached() as u32, network.tree.subtree_sizes());
    let index = network.tree.children(0).max_by_key(|&child| sizes[child]).unwrap();
    let links = vec![network.tree.sensors()[index]];
    let second = |losses: LossModel| losses.run(&network, 1, Size::Budget(160), WireFormat::Compact).unwrap()[1].damage;
    let cut = second(LossModel { cuts: links.clone(), ..losses(Recovery::Retry, 0.0) });
    assert_eq!((cut.counted, cut.missing, cut.failures), (n - sizes[index], sizes[index], 1));
    let twice = second(LossModel { repeats: links, ..losses(Recovery::Cache, 0.0) });
    assert_eq!((twice.counted, twice.doubled, twice.certain), (n + sizes[index], sizes[index], None));
}
