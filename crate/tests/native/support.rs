//! What several test files need: seeded property tests, and a naive COMPRESS to compare with.

use proptest::test_runner::{Config, RngSeed};
use qdigest::digest::{Step, Trace};
use qdigest::network::{Deployment, Network};
use qdigest::readings::table::{DataTable, ReadOptions, read_data};
use qdigest::readings::{Source, Terrain};
use qdigest::{Bucket, Digest};
use std::collections::BTreeMap;

pub const EXAMPLE_1: [u32; 15] = [1, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 5, 6, 7, 8];

pub fn cases(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2004), failure_persistence: None, ..Config::default() }
}

pub fn pairs(buckets: &[Bucket]) -> Vec<(u64, u32)> {
    buckets.iter().map(|bucket| (bucket.id, bucket.count)).collect()
}

pub fn digest_of(pairs: &[(u64, u32)], sigma: u64, k: u32) -> Digest {
    Digest::from_buckets(pairs.iter().map(|&(id, count)| Bucket { id, count }).collect(), sigma, k).unwrap()
}

/// The message of the error that `result` must be.
pub fn complaint<T>(result: qdigest::Result<T>) -> String {
    result.err().expect("an error").to_string()
}

pub fn read(bytes: impl AsRef<[u8]>) -> DataTable {
    let bytes = bytes.as_ref();
    read_data(bytes, &ReadOptions::default()).unwrap_or_else(|error| panic!("{}: {error}", bytes.escape_ascii()))
}

/// A table's columns as `name[values] …`.
pub fn shown(table: &DataTable) -> String {
    table.columns.iter().map(|column| format!("{}{:?}", column.name, column.values)).collect::<Vec<_>>().join(" ")
}

pub fn noted(table: &DataTable, words: &str) -> bool {
    table.notes.iter().any(|note| note.contains(words))
}

/// Applies steps one by one, checking each against the counts at that moment.
pub fn replay<'a>(trace: &Trace, steps: impl IntoIterator<Item = &'a Step>) -> Vec<(u64, u32)> {
    let mut counts: BTreeMap<u64, u32> = pairs(&trace.before).into_iter().collect();
    for step in steps {
        let family = || step.siblings.iter().chain([&step.parent]);
        assert!(family().all(|bucket| counts.get(&bucket.id).copied().unwrap_or(0) == bucket.count));
        assert_eq!(step.sum, family().map(|bucket| bucket.count).sum::<u32>());
        assert_eq!(step.folds, step.sum <= trace.threshold);
        if step.folds {
            counts.retain(|id, _| step.siblings.iter().all(|sibling| sibling.id != *id));
            counts.insert(step.parent.id, step.sum);
        }
    }
    counts.into_iter().collect()
}

/// COMPRESS on an array of the whole tree, for a small σ.
pub fn naive_compress(buckets: &[Bucket], sigma: u64, threshold: u32) -> Vec<(u64, u32)> {
    let mut counts = vec![0; 2 * sigma as usize];
    buckets.iter().for_each(|bucket| counts[bucket.id as usize] = bucket.count);
    loop {
        let before = counts.clone();
        for parent in (1..sigma as usize).rev() {
            let sum = counts[parent] + counts[2 * parent] + counts[2 * parent + 1];
            if sum <= threshold {
                (counts[parent], counts[2 * parent], counts[2 * parent + 1]) = (sum, 0, 0);
            }
        }
        if counts == before {
            return (0..).zip(counts).filter(|pair| pair.1 > 0).collect();
        }
    }
}

/// Real terrain from the folder that `QDIGEST_DATA` names. A test that calls this is marked `#[ignore]`, and
/// `npm test` runs it when that variable is set.
pub fn death_valley() -> Source {
    let folder = std::env::var_os("QDIGEST_DATA").expect("QDIGEST_DATA must name the folder with the real data");
    let path = std::path::Path::new(&folder).join("N36W117_sub6.hgt");
    let bytes = std::fs::read(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    Source::Terrain(Terrain::from_hgt(&bytes).unwrap().into())
}

/// A network on the generated basin.
pub fn basin_network(sensors: u32, seed: u64) -> Network {
    let readings = Source::Terrain(Terrain::basin().unwrap().into());
    Network::deploy(&Deployment { sensors, seed, readings, ..Deployment::default() }).unwrap()
}

/// `network` with readings that go by sensor number.
pub fn reading(network: &Network, readings: &[u64]) -> Network {
    let readings = network.tree.sensors().iter().map(|&sensor| readings[sensor as usize]).collect();
    Network { readings, ..network.clone() }
}
