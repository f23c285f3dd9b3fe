//! Continuous queries, against a fresh query in every epoch.

use crate::support::{basin_network, cases, complaint, reading};
use proptest::prelude::*;
use qdigest::beyond::Drift;
use qdigest::beyond::continuous::{ContinuousQuery, EpochStats, Policy};
use qdigest::{Codec, Digest, Size, WireFormat};

const LASTING: ContinuousQuery =
    ContinuousQuery { drift: Drift::Plume, epochs: 12, policy: Policy::Changes, tolerance: 0.0, battery: u32::MAX };

fn vitals(repeated: ContinuousQuery) -> Vec<EpochStats> {
    let mut all = Vec::new();
    repeated
        .run(&basin_network(300, 1), 70.0, Size::Budget(160), WireFormat::Tuples, |epoch| all.push(epoch.vitals))
        .unwrap();
    all
}

proptest! {
    #![proptest_config(cases(12))]

    #[test]
    fn updates_give_exactly_the_rebuilt_digest(seed in 0..1000_u64, front: bool, silent: bool, compact: bool, fixed: bool) {
        let start = basin_network(120, seed);
        let (size, wire) = (if fixed { Size::K(8) } else { Size::Budget(60) }, if compact { WireFormat::Compact } else { WireFormat::Tuples });
        let drift = if front { Drift::Front } else { Drift::Plume };
        let repeated = ContinuousQuery { drift, policy: if silent { Policy::Silent } else { Policy::Changes }, ..LASTING };
        let mut epoch = 0;
        repeated.run(&start, 70.0, size, wire, |seen| {
            let fresh = reading(&start, &drift.readings(&start, epoch)).query(size, wire).unwrap();
            assert_eq!(seen.digest, fresh.summary);
            assert!(seen.bytes.iter().zip(&fresh.bytes).all(|(update, whole)| *update <= whole + 1));
            epoch += 1;
        }).unwrap();
        prop_assert_eq!(epoch, 12);
    }
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn an_update_round_trips_even_twice(height in 1..12_u32, a in prop::collection::vec(0..4096_u64, 0..40), more in 0..4096_u64, k in 1..20_u32) {
        let sigma = 1 << height;
        let old: Vec<u64> = a.iter().map(|x| x % sigma + 1).collect();
        let new = [old.get(1..).unwrap_or_default(), &[more % sigma + 1]].concat();
        let [old, new] = [old, new].map(|values| Digest::from_values(&values, sigma, k).unwrap());
        let codec = Codec::new(WireFormat::Tuples, sigma, a.len().max(1) as u32).unwrap();
        let message = codec.encode_update(Some(&old), &new).unwrap();
        prop_assert_eq!(&codec.decode_update(Some(&old), &message, k).unwrap(), &new);
        prop_assert_eq!(&codec.decode_update(Some(&new), &message, k).unwrap(), &new);
    }

    #[test]
    fn random_bytes_are_an_error_or_a_possible_update(kind in 0..3_u8, bytes in prop::collection::vec(any::<u8>(), 0..12)) {
        let (codec, cached) = (Codec::new(WireFormat::Tuples, 8, 20).unwrap(), Digest::from_values(&[1, 5], 8, 4).unwrap());
        let decoded = codec.decode_update(Some(&cached), &[vec![kind], bytes].concat(), 4);
        prop_assert!(decoded.is_err() || decoded.unwrap().n() <= 20);
    }
}

#[test]
fn changes_save_bytes_and_silence_saves_more() {
    let total = |policy, tolerance| {
        vitals(ContinuousQuery { policy, tolerance, ..LASTING }).iter().map(|epoch| epoch.load.total).sum::<u64>()
    };
    assert!(total(Policy::Changes, 0.0) < total(Policy::Rebuild, 0.0));
    assert!(total(Policy::Silent, 0.02) < total(Policy::Silent, 0.0));
    assert_eq!(vitals(ContinuousQuery { policy: Policy::Silent, tolerance: 1.0, ..LASTING })[5].load.total, 0);
}

#[test]
fn batteries_run_out_and_the_network_splits() {
    let (start, battery) = (basin_network(300, 1), 1000);
    let (mut spent, mut last) = (vec![0; 300], None);
    let repeated = ContinuousQuery { policy: Policy::Rebuild, epochs: 90, battery, ..LASTING };
    let run = repeated.run(&start, 70.0, Size::Budget(160), WireFormat::Tuples, |epoch| {
        epoch
            .network
            .tree
            .sensors()
            .iter()
            .zip(epoch.bytes)
            .for_each(|(&sensor, bytes)| spent[sensor as usize] += bytes);
        assert_eq!(epoch.network.off.iter().filter(|&&off| off).count() as u32, epoch.vitals.dead);
        last = Some(epoch.vitals);
    });
    run.unwrap();
    assert!(spent.iter().all(|&bytes| bytes <= battery));
    let last = last.unwrap();
    assert!(last.dead > 0 && last.severed > 150 && last.counted < 150, "{last:?}");
}

#[test]
fn too_long_a_run_is_refused() {
    let run = ContinuousQuery { epochs: 1000, ..LASTING }.run(
        &basin_network(3000, 1),
        70.0,
        Size::K(5),
        WireFormat::Tuples,
        |_| panic!("it ran"),
    );
    assert!(complaint(run).contains("Sensors × epochs is 3000000"));
}
