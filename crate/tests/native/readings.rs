//! Generated readings, terrain and typed values.

use crate::support::*;
use qdigest::Exact;
use qdigest::network::{Deployment, Network};
use qdigest::readings::{Source, Terrain, parse_values};

fn tile(heights: &[i16]) -> Vec<u8> {
    heights.iter().flat_map(|height| height.to_be_bytes()).collect()
}

#[test]
fn each_distribution_has_its_shape() {
    let share_up_to = |readings, x| {
        let plan = Deployment { sensors: 20_000, sigma: 1024, readings, ..Deployment::default() };
        let exact = Exact::of_values(&Network::deploy(&plan).unwrap().readings);
        f64::from(exact.range(1.0, x)) / f64::from(exact.n())
    };
    let harmonic = |n: u32| (1..=n).map(|x| 1.0 / f64::from(x)).sum::<f64>();
    for (source, x, expected) in [
        (Source::Random, 256.0, 0.25),
        (Source::Normal, 640.0, 0.841),
        (Source::Bimodal, 256.0, 0.3),
        (Source::Bimodal, 512.0, 0.6),
        (Source::Zipf, 1.0, 1.0 / harmonic(1024)),
        (Source::Zipf, 30.0, harmonic(30) / harmonic(1024)),
    ] {
        assert!((share_up_to(source.clone(), x) - expected).abs() < 0.012, "{source:?} up to {x}");
    }
}

#[test]
fn a_tile_runs_from_the_north_west_and_voids_take_a_neighbour() {
    let terrain = Terrain::from_hgt(&tile(&[-5, -5, 30, -5, i16::MIN, 30, 70, 70, 90])).unwrap();
    assert_eq!([[0.0, 0.0], [1.0, 0.0], [1.0, 1.0]].map(|at| terrain.height_at(at)), [-5.0, 30.0, 90.0]);
    assert!([-5.0, 30.0, 70.0].contains(&terrain.height_at([0.5, 0.5])));
    assert_eq!((terrain.voids(), terrain.extremes()), (1, [-5.0, 90.0]));
}

#[test]
fn a_bad_tile_is_refused_with_the_cause() {
    assert!(complaint(Terrain::from_hgt(&tile(&[1; 9])[..17])).contains("truncated"));
    assert!(complaint(Terrain::from_hgt(&[])).contains("0 bytes"));
    assert!(complaint(Terrain::from_hgt(&tile(&[i16::MIN; 4]))).contains("void"));
    assert!(complaint(Terrain::from_hgt(b"PK\x03\x04....")).contains("Unpack"));
    assert!(complaint(Terrain::from_hgt(b"just some text, ok")).contains("not found on Earth"));
}

#[test]
fn the_built_in_terrains_have_relief() {
    for terrain in [Terrain::basin().unwrap(), Terrain::jacksboro().unwrap()] {
        let [low, high] = terrain.extremes();
        assert!(high - low > 500.0 && terrain.voids() == 0);
        assert_eq!(terrain.relief().len(), 4 * terrain.heights().len());
    }
}

#[test]
fn typed_values_may_carry_counts() {
    assert_eq!(parse_values(" 1, 3x2;8 × 1\n2*0 4", 8).unwrap(), [1, 3, 3, 8, 4]);
    assert!(complaint(parse_values("1, two", 8)).contains("“two”"));
    assert!(complaint(parse_values("9", 8)).contains("from 1 to 8"));
    assert!(complaint(parse_values("1x99999 2x2", 8)).contains("100001"));
}
