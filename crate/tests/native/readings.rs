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
    assert!(complaint(Terrain::from_hgt(b"PK\x03\x04....")).contains("cut short"));
    assert!(complaint(Terrain::from_hgt(b"just some text, ok")).contains("not found on Earth"));
}

#[test]
fn the_built_in_terrains_have_hills() {
    for terrain in [Terrain::basin().unwrap(), Terrain::jacksboro().unwrap()] {
        let [low, high] = terrain.extremes();
        assert!(high - low > 500.0 && terrain.voids() == 0);
        assert_eq!(terrain.shaded_pixels().len(), 4 * terrain.heights().len());
    }
}

#[test]
fn typed_values_may_carry_counts() {
    assert_eq!(parse_values(" 1, 3x2;8 × 1\n2*0 4", 8).unwrap(), [1, 3, 3, 8, 4]);
    assert!(complaint(parse_values("1, two", 8)).contains("“two”"));
    assert!(complaint(parse_values("9", 8)).contains("from 1 to 8"));
    assert!(complaint(parse_values("1x99999 2x2", 8)).contains("100001"));
}

#[test]
fn an_ascii_grid_is_read_with_its_voids() {
    let grid =
        "NCOLS 3\r\nnrows 2\r\nxllcorner 0\r\nyllcorner 0\r\ncellsize 0,5\r\nNODATA_value -1\r\n1.5 2 3\r\n4 4 -1\r\n";
    let terrain = Terrain::from_ascii_grid(grid.as_bytes()).unwrap();
    assert_eq!((&terrain.heights()[..5], terrain.rows(), terrain.voids()), (&[1.5, 2.0, 3.0, 4.0, 4.0][..], 2, 1));
    assert!(Terrain::is_ascii_grid(grid.as_bytes()) && !Terrain::is_ascii_grid(b"dx dy\n1 2\n"));
    assert!(complaint(Terrain::from_ascii_grid(&grid.as_bytes()[..grid.len() - 4])).contains("3 × 2 heights, but 5"));
    assert!(complaint(Terrain::from_ascii_grid(b"ncols 1\n5")).contains("lacks nrows"));
}

#[test]
fn a_void_is_found_however_it_is_written() {
    for (code, void) in [
        ("null", "null"),
        ("nan", "-nan(ind)"),
        ("-1.#IND", "-1.#IND00"),
        ("-3.40282e+38", "-3.4028234663852886e+38"),
        ("-2.14748e+09", "-2147483648"),
        ("-999.9", "-999.9000244"),
    ] {
        let grid = format!("ncols 2\nnrows 2\nNODATA_value {code}\n{void} 12.5\n40 31\n");
        let terrain = Terrain::from_ascii_grid(grid.as_bytes()).unwrap();
        assert_eq!((terrain.voids(), terrain.extremes()), (1, [12.5, 40.0]), "{code}");
    }
}

#[test]
fn a_narrow_tile_keeps_its_corners_and_a_geotiff_is_named() {
    let heights: Vec<i16> = (0..3601).flat_map(|row| (0..1801).map(move |column| row + 2 * column)).collect();
    let terrain = Terrain::from_hgt(&tile(&heights)).unwrap();
    assert_eq!([[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]].map(|at| terrain.height_at(at)), [0.0, 3600.0, 3600.0]);
    assert!(complaint(Terrain::from_hgt(b"II*\0\x08\0\0\0")).contains("gdal_translate"));
}
