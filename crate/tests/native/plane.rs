//! The two-dimensional digest, against counting the points one by one.

use crate::support::{basin_network, cases, pairs, replay};
use proptest::prelude::*;
use qdigest::beyond::plane::{Hot, Quadtree, trace};
use qdigest::examples::Part;
use qdigest::network::{Deployment, Network};

proptest! {
    #![proptest_config(cases(150))]

    #[test]
    fn its_bounds_hold(seed in 0..1000_u64, sensors in 2..400_u32, levels in 1..9_u32, k in 1..30_u32, above in 0.0..65536.0, corners in [0.0..=1.0, 0.0..=1.0, 0.0..=1.0, 0.0..=1.0]) {
        let network = Network::deploy(&Deployment { sensors, seed, ..Deployment::default() }).unwrap();
        let (quadtree, hot) = (Quadtree::new(levels).unwrap(), Hot::select(&network, Some(above), None).unwrap());
        let gathered = quadtree.aggregate(&network.tree, &hot.points, k).unwrap();
        let buckets = &gathered.buckets;
        let n = network.measured.iter().filter(|&&x| x > above).count() as u32;
        let count = |id: u64| buckets.iter().find(|bucket| bucket.id == id).map_or(0, |bucket| bucket.count);
        prop_assert_eq!(buckets.iter().map(|bucket| bucket.count).sum::<u32>(), n);
        prop_assert!(buckets.len() as u32 <= 8 * k - 3);
        for bucket in buckets {
            prop_assert!(bucket.id >= 1 << (2 * levels) || bucket.count <= n / k);
            prop_assert!(bucket.id == 1 || count(bucket.id / 4) + (0..4).map(|at| count(bucket.id / 4 * 4 + at)).sum::<u32>() > n / k);
        }

        let found = quadtree.count_in(buckets, corners).unwrap();
        let [left, top, right, bottom] = found.rectangle;
        let truth = hot.points.iter().flatten().filter(|[x, y]| (left..right).contains(x) && (top..bottom).contains(y)).count() as f64;
        prop_assert!((found.answer.low..=found.answer.high).contains(&truth));
        prop_assert!(found.answer.high - found.answer.low <= (found.crossings * u64::from(n / k)) as f64);
        prop_assert!(found.crossed.len() as u64 <= found.crossings && found.crossings < 4 << levels);
        prop_assert_eq!(quadtree.count_in(&quadtree.leaves(&hot.points), corners).unwrap().answer.value, truth);

        let merge = trace(&gathered.parts, k).unwrap();
        prop_assert_eq!(replay(&merge, &merge.steps), pairs(buckets));
    }
}

/// Points along a rectangle's edge are all in doubt, where one dimension would allow 2 × levels × n/k.
#[test]
fn the_bound_of_one_dimension_does_not_carry_over() {
    let (quadtree, k) = (Quadtree::new(8).unwrap(), 64);
    let points: Vec<_> = (0..256).map(|at| Some([0.001, f64::from(at) / 256.0])).collect();
    let leaves = Part { n: 256, buckets: quadtree.leaves(&points) };
    let answer = quadtree.count_in(&trace(&[leaves], k).unwrap().after, [1.0 / 256.0, 0.0, 1.0, 1.0]).unwrap().answer;
    assert_eq!(answer.high - answer.low, 256.0);
    assert!(answer.high - answer.low > f64::from(2 * 8 * 256 / k));
}

#[test]
fn two_columns_take_the_place_of_positions() {
    let network = basin_network(3, 1);
    let hot = Hot::select(&network, Some(f64::MIN), Some((&[-5.0, 5.0, 0.0], &[1.0, 3.0, f64::NAN]))).unwrap();
    let expected = [Some([0.0, 1.0]), Some([1.0, 0.0]), None];
    assert_eq!(hot.points, network.tree.sensors().iter().map(|&sensor| expected[sensor as usize]).collect::<Vec<_>>());
    assert!(Hot::select(&network, None, Some((&[1.0; 3], &[1.0, 2.0, 3.0]))).is_err());
}
