//! Streams, against plain MERGE and sorted readings.

use crate::support::*;
use proptest::prelude::*;
use qdigest::examples::{Order, StreamStep};
use qdigest::{Digest, Exact, Stream};

proptest! {
    #![proptest_config(cases(30))]

    #[test]
    fn each_batch_joins_as_its_leaves_would(height in 1..=32_u32, k in 1..200_u32, count in 0..20_000_u32, order in 0..3_usize, seed: u64) {
        let sigma = 1 << height;
        let values = [Order::Random, Order::Sorted, Order::Drifting][order].readings(count, sigma, seed).unwrap();
        let weight = |value: u64| 1 + (value % 3) as usize;
        let (mut stream, mut expected) = (Stream::new(sigma, k).unwrap(), digest_of(&[], sigma, k));
        for batch in values.chunks(Stream::batch_length(k)) {
            batch.iter().for_each(|&value| stream.add(value, weight(value) as u32).unwrap());
            let repeated: Vec<u64> = batch.iter().flat_map(|&value| vec![value; weight(value)]).collect();
            expected = expected.merge(&Digest::leaves(&repeated, sigma, k).unwrap()).unwrap();
            prop_assert_eq!(&stream.digest(), &expected);
            prop_assert!(expected.violations(expected.threshold()).is_empty());
        }
    }

    #[test]
    fn every_step_of_the_view_is_a_valid_digest(height in 1..12_u32, k in 1..12_u32, count in 0..700_u32, seed: u64) {
        let values = Order::Drifting.readings(count, 1 << height, seed).unwrap();
        let steps = StreamStep::all(&values, 1 << height, k).unwrap();
        prop_assert_eq!(steps.last().unwrap().n, count);
        for step in &steps[1..] {
            let digest = digest_of(&pairs(&step.buckets), 1 << height, k);
            let median = digest.quantile(0.5).unwrap();
            prop_assert!(digest.violations(step.n / k).is_empty() && step.buckets.len() <= 4 * k as usize + 1);
            prop_assert!((median.low..=median.high).contains(&Exact::of_values(&values[..step.n as usize]).quantile(0.5)));
        }
    }
}

#[test]
fn the_orders_share_their_readings() {
    let sorted = |order: Order| Exact::of_values(&order.readings(200, 64, 5).unwrap());
    assert!(sorted(Order::Random) == sorted(Order::Sorted) && sorted(Order::Drifting) == sorted(Order::Sorted));
}

#[test]
fn a_refused_reading_changes_nothing() {
    let mut stream = Stream::new(8, 2).unwrap();
    stream.add(3, u32::MAX - 1).unwrap();
    let before = stream.digest();
    for (value, weight, cause) in
        [(0, 1, "value is 0"), (9, 1, "value is 9"), (1, 0, "weight is 0"), (1, 2, "4294967296")]
    {
        assert!(complaint(stream.add(value, weight)).contains(cause));
        assert_eq!(stream.digest(), before);
    }
}
