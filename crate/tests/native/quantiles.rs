//! `Quantiles` against sorting, and its stored bytes.

use crate::support::complaint;
use qdigest::digest::target_rank;
use qdigest::{ErrorKind, Quantiles};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Each value with its weight.
type Weighted = Vec<(f64, u32)>;

const SHAPES: u64 = 9;
const EDGES: [f64; 10] = [0.0, -0.0, 5e-324, -5e-324, f64::MIN_POSITIVE, 1.0, -1.0, 1e308, f64::MAX, f64::MIN];

/// The value at the place `at` in data of some shape.
fn value(shape: u64, at: u64, random: &mut ChaCha8Rng) -> f64 {
    match shape {
        0 => (random.random::<f64>() * 9.0).exp(),
        1 => random.random::<f64>() * 2.0 - 1.0,
        // Any finite float.
        2 => f64::from_bits(random.random_range(0..f64::INFINITY.to_bits()) | (at % 2) << 63),
        // Neighbours that differ only in their last bits.
        3 => f64::from_bits(1.7e12_f64.to_bits() + random.random_range(0..5000)),
        4 => f64::from_bits(random.random_range(0..300)) * [1.0, -1.0][at as usize % 2],
        5 => EDGES[random.random_range(0..EDGES.len())],
        6 => f64::from(random.random_range(-20..200)),
        // These close in on one point from both sides, and so fill every level of its path.
        7 => f64::from_bits((0x2AAA_AAAA_AAAA_AAAA_u64) ^ (random.random::<u64>() >> (2 + at / 150 % 62))),
        _ => at as f64,
    }
}

fn data(shape: u64, length: u64, seed: u64) -> Weighted {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let heaviest = [1, 1, 5, 20_000][random.random_range(0..4)];
    let mut data: Weighted =
        (0..length).map(|at| (value(shape, at, &mut random), random.random_range(1..=heaviest))).collect();
    match seed % 4 {
        0 => data.sort_by(|a, b| a.0.total_cmp(&b.0)),
        1 => data.sort_by(|a, b| b.0.total_cmp(&a.0)),
        _ => {}
    }
    data
}

fn summary(error: f64, data: &[(f64, u32)]) -> Quantiles {
    let mut summary = Quantiles::new(error).unwrap();
    for &(value, weight) in data {
        summary.add(value, weight).unwrap();
    }
    summary
}

/// Checks all that is promised, on the summary as it comes back from its bytes.
fn assert_promises(summary: &Quantiles, data: &[(f64, u32)]) {
    let summary = Quantiles::from_bytes(&summary.to_bytes()).unwrap();
    let mut sorted = data.to_vec();
    sorted.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut sums = vec![0];
    for (_, weight) in &sorted {
        sums.push(sums[sums.len() - 1] + weight);
    }
    let below = |x: f64| f64::from(sums[sorted.partition_point(|&(value, _)| value < x)]);
    let up_to = |x: f64| f64::from(sums[sorted.partition_point(|&(value, _)| value <= x)]);
    let (n, min, max) = (sums[sorted.len()], sorted[0].0, sorted[sorted.len() - 1].0);
    assert_eq!((summary.n(), summary.min(), summary.max()), (n, Some(min), Some(max)));
    assert!(summary.buckets().len() as f64 <= 504.0 / summary.error() + 254.0);

    let allowed = summary.error() * f64::from(n);
    for q in (0..=40).map(|step| f64::from(step) / 40.0).chain([0.001, 0.99, 0.999]) {
        let answer = summary.quantile(q).unwrap();
        let rank = target_rank(q, n);
        let truth = sorted[sums.partition_point(|&sum| sum < rank) - 1].0;
        assert!(answer.low <= truth && truth <= answer.high, "{answer:?} misses {truth}");
        for x in [answer.value, answer.low, answer.high, answer.estimate] {
            assert!(min <= x && x <= max && answer.low <= x && x <= answer.high, "{answer:?}");
            assert!(below(x) - allowed < f64::from(rank) && f64::from(rank) <= up_to(x) + allowed, "{q}: {answer:?}");
        }
        for x in [truth, truth.next_up(), truth.next_down(), -truth] {
            let count = summary.rank(x).unwrap();
            assert!(count.low <= below(x) && below(x) <= count.high, "{count:?} at {x}");
            assert!(count.high - count.low <= allowed && (count.low..=count.high).contains(&count.estimate));
        }
    }
}

#[test]
fn the_error_holds_for_every_shape_order_and_weight() {
    for seed in 0..SHAPES * 8 {
        let error = [0.9, 0.1, 0.01, 0.002, 1e-300][seed as usize % 5];
        let length = if error < 1e-9 { 500 } else { [1, 2, 40, 700, 20_000, 20_000, 30_000][seed as usize % 7] };
        let data = data(seed % SHAPES, length, seed);
        assert_promises(&summary(error, &data), &data);
    }
}

#[test]
fn the_error_holds_through_long_chains_of_merges_adds_and_round_trips() {
    for seed in 0..=SHAPES {
        let mut all = Weighted::new();
        let mut chain = Quantiles::new(0.02).unwrap();
        for link in 0..200 {
            let shape = if seed == SHAPES { link % SHAPES } else { seed };
            let part = data(shape, 1 + link * 7 % 300, seed * 1000 + link);
            let (merged, added) = part.split_at(part.len() / 2);
            chain = summary([0.02, 0.005][link as usize % 2], merged).merge(&chain).unwrap();
            chain = Quantiles::from_bytes(&chain.to_bytes()).unwrap();
            added.iter().for_each(|&(value, weight)| chain.add(value, weight).unwrap());
            all.extend(part);
        }
        assert_eq!(chain.error(), 0.02);
        assert_promises(&chain, &all);
    }
}

#[test]
fn the_error_holds_while_every_new_number_doubles_a_path() {
    let mut all = Weighted::new();
    let mut growing = Quantiles::new(0.3).unwrap();
    for level in (0..62).rev() {
        let weight = growing.n() / 12 + 1;
        for bits in [0x2AAA_AAAA_AAAA_AAAA, 0x2AAA_AAAA_AAAA_AAAA ^ (1 << level)] {
            all.push((f64::from_bits(bits), weight));
            growing.add(f64::from_bits(bits), weight).unwrap();
        }
        growing.flush();
        assert_promises(&growing, &all);
    }
}

#[test]
fn a_slice_stays_small_and_within_the_error() {
    for shape in [0, 3, 8] {
        let mut random = ChaCha8Rng::seed_from_u64(shape);
        let values: Vec<f64> = (0..300_000).map(|at| value(shape, at, &mut random)).collect();
        let mut summary = Quantiles::new(0.001).unwrap();
        summary.add_all(&values).unwrap();
        assert!(summary.to_bytes().len() < 24_000, "{}", summary.to_bytes().len());
        assert_promises(&summary, &values.iter().map(|&value| (value, 1)).collect::<Weighted>());
    }
}

#[test]
fn bad_input_changes_nothing() {
    let mut numbers = summary(0.1, &[(1.0, u32::MAX - 1)]);
    let before = numbers.to_bytes();
    assert_eq!(complaint(numbers.add(f64::NAN, 1)), "The value is NaN, but must be a finite number.");
    assert!(complaint(numbers.add_all(&[2.0, f64::INFINITY])).starts_with("The value at index 1 is inf"));
    assert!(complaint(numbers.add(2.0, 0)).starts_with("The weight is 0"));
    for too_many in [numbers.add(2.0, 2), numbers.add_all(&[2.0, 3.0]), numbers.merge(&numbers).map(drop)] {
        assert!(complaint(too_many).starts_with("The number of readings"));
    }
    assert_eq!(numbers.to_bytes(), before);
    for error in [0.0, 1.0, -0.1, f64::NAN] {
        assert!(complaint(Quantiles::new(error)).starts_with("error is"));
    }

    let empty = Quantiles::from_bytes(&Quantiles::new(0.1).unwrap().to_bytes()).unwrap();
    assert_eq!((empty.min(), empty.max(), empty.rank(1.0).unwrap().high), (None, None, 0.0));
    assert_eq!(empty.quantile(0.5).unwrap_err().kind(), ErrorKind::EmptyDigest);
}

/// `body` with the checksum that another library computes.
fn sealed(body: &[u8]) -> Vec<u8> {
    let mut crc = flate2::Crc::new();
    crc.update(body);
    [body, &crc.sum().to_le_bytes()].concat()
}

/// The example of docs/wire.md, without its checksum.
fn version_1() -> Vec<u8> {
    let numbers = [0.5, -2.0, 3.0].map(f64::to_le_bytes).concat();
    let negative = [1, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xBF, 0x01, 0xAC, 0x02];
    let others = [1, 0x80, 0x18, 2];
    [b"QDGQ\x01", &numbers[..], &negative, &others].concat()
}

#[test]
fn the_bytes_of_version_1_never_change() {
    let data = [(-2.0, 300), (2.0, 1), (3.0, 1)];
    assert_eq!(summary(0.5, &data).to_bytes(), sealed(&version_1()));
    assert_promises(&Quantiles::from_bytes(&sealed(&version_1())).unwrap(), &data);
}

#[test]
fn damaged_bytes_are_refused() {
    let body = version_1();
    let bytes = sealed(&body);
    for at in 0..bytes.len() {
        assert_eq!(Quantiles::from_bytes(&bytes[..at]).unwrap_err().kind(), ErrorKind::DamagedMessage);
        for bit in 0..8 {
            let mut flipped = bytes.clone();
            flipped[at] ^= 1 << bit;
            assert_eq!(Quantiles::from_bytes(&flipped).unwrap_err().kind(), ErrorKind::DamagedMessage);

            // Under a right checksum, the bytes are either refused or are a summary that works.
            let resealed = sealed(&flipped[..body.len()]);
            if let Ok(mut read) = Quantiles::from_bytes(&resealed) {
                assert_eq!(read.to_bytes(), resealed);
                read.add(1.0, 1).unwrap();
                let median = read.merge(&read).unwrap().quantile(0.5).unwrap();
                assert!(median.low <= median.high);
            }
        }
    }
    let changed = |at: usize, new: &[u8]| {
        let mut body = body.clone();
        body[at..at + new.len()].copy_from_slice(new);
        complaint(Quantiles::from_bytes(&sealed(&body)))
    };
    assert!(changed(4, &[2]).contains("version 2"));
    assert!(changed(5, &0.001_f64.to_le_bytes()).contains("too much for the error"));
    assert!(changed(21, &9.0_f64.to_le_bytes()).contains("min and max"));
}
