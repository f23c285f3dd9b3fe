//! Tables as loggers and spreadsheets save them, and the sensors made from them.

use crate::support::*;
use proptest::prelude::*;
use qdigest::network::{Deployment, Network};
use qdigest::network::{Positions, SensorRows};
use qdigest::readings::table::{Decimal, ReadOptions, Separator, read_data};

#[test]
fn every_dialect_gives_the_same_table() {
    for text in [
        "id,temp\n1,-2.5\n2,13.25\n",
        "\u{FEFF}id,temp\r\n1,-2.5\r\n2,13.25",
        "id,temp\r1,-2.5\r2,13.25\r",
        "id,temp\r\r\n1,-2.5\r\r\n2,13.25\r\r\n\x1A",
        "id\ttemp\n1\t−2,5\n2\t13,25\n",
        "id;temp;\n1;-2,5;\n;;\n2;13,25;\n",
        "id,temp\n1,-2.5,\n2,13.25,\n",
        "sep=;\nid;temp\n1;-2,5\n2;13,25\n",
        "id | temp\n1 | -2.5\n2 | +13.25\n",
        "  id   temp\n   1   -2,5\n   2  13,25  \n",
        "# id temp\n1 -2.5\n# 1 more\n2\t1.325e1\n",
        "\"id\",\"temp\"\n\"1\",\"-2,5\"\n\"2\",\"13,25\"\n",
        "id, \"temp\"\n1, -2.5\n2, 13.25\n",
        "Logger 7, roof\nSerial,12345\n\nid,temp\n,°C\nStatus,OK\n1,-2.5\n2,13.25\nEnd of file\n",
        "Export,\nid,temp\n[-],[deg C]\n1,-2.5\nid,temp\n2,13.25\nTotal,10.75\n",
        "id,place,temp\n1,\"Bonn, \"\"Nord\"\"\nroof\",-2.5\n2,5\" pipe; west,13.25\n",
        "TOA5,site,CR1000,77\nTIMESTAMP,id,temp\nTS,RN,Deg C\n,,Avg\n2026-01-01 00:00,1,-2.5\n2026-01-01 00:10,2,13.25\n",
        "id,temp\n,-\n1,-2.5\n2,13.25\n",
        "Interval,10\nplace,id,temp\nroof,1,-2.5\nyard,2,13.25\n",
    ] {
        assert_eq!(shown(&read(text)), "id[1.0, 2.0] temp[-2.5, 13.25]", "{text:?}");
    }
}

#[test]
fn encodings_are_told_apart() {
    let text = "t °C €;n\r\n1,5;2\r\n";
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    for bytes in [
        utf16(&format!("\u{FEFF}{text}"), u16::to_le_bytes),
        utf16(&format!("\u{FEFF}{text}"), u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
        b"t \xB0C \x80;n\r\n1,5;2\r\n".to_vec(),
    ] {
        assert_eq!(shown(&read_data(&bytes, &ReadOptions::default()).unwrap()), "t °C €[1.5] n[2.0]");
    }
}

#[test]
fn awkward_tables_are_read_and_explained() {
    for (text, expected, note) in [
        ("3\n\n4.5\n", "column 1[3.0, 4.5]", "empty: 1 row, on line 2"),
        ("1 21.5 23\n2 24.5 20\n", "column 1[1.0, 2.0] column 2[21.5, 24.5] column 3[23.0, 20.0]", "no header"),
        ("a,b\nNA,1\n2,\n3,nan\n", "a[NaN, 2.0, 3.0] b[1.0, NaN, NaN]", "header on line 1"),
        ("a,b\n1,ERR\n2,5\n3,6\n", "a[1.0, 2.0, 3.0] b[NaN, 5.0, 6.0]", "“ERR” on line 2"),
        ("a,b\n1,2\n3,4,5\n6,7\n8,9\n", "a[1.0, 6.0, 8.0] b[2.0, 7.0, 9.0]", "more cells"),
        ("a b\n1 2\n3\n4 5\n6 7\n", "a[1.0, 4.0, 6.0] b[2.0, 5.0, 7.0]", "too few cells"),
        ("temp\n1,5\n2,25\n", "temp[1.5, 2.25]", "ambiguous"),
        ("1,5\n2,25\n", "column 1[1.0, 2.0] column 2[5.0, 25.0]", "ambiguous"),
        ("n;m\n1.234;1.234,5\n", "n[1234.0] m[1234.5]", "thousands"),
        ("n\tm\n1,234\t1,234,567\n", "n[1234.0] m[1234567.0]", "thousands"),
        ("n;m\n1,234;7\n", "n[1.234] m[7.0]", "ambiguous"),
        ("name,v\nStation 1,5\nStation 2,6\n", "v[5.0, 6.0]", "not numeric: “name”"),
        ("time,10,20\n12:00,1,2\n12:10,3,4\n", "10[1.0, 3.0] 20[2.0, 4.0]", "header on line 1"),
        ("v\n1\n-9999\n", "v[1.0, -9999.0]", "missing-value code"),
        ("<img src=x onerror=alert(1)>\n1\n2\n", "<img src=x onerror=alert(1)>[1.0, 2.0]", "header on line 1"),
    ] {
        let table = read(text);
        assert_eq!(shown(&table), expected, "{text:?}");
        assert!(table.notes.iter().any(|said| said.contains(note)), "{text:?}: {:?}", table.notes);
    }
}

#[test]
fn options_settle_what_is_ambiguous() {
    let with = |text: &str, options| shown(&read_data(text.as_bytes(), &options).unwrap());
    let none = ReadOptions::default;
    assert!(complaint(read_data(b"n\tm\n1,234\t7\n", &none())).contains("“n” is ambiguous"));
    assert_eq!(with("n\tm\n1,234\t7\n", ReadOptions { decimal: Some(Decimal::Point), ..none() }), "n[1234.0] m[7.0]");
    assert_eq!(with("1,5\n2,5\n", ReadOptions { separator: Some(Separator::None), ..none() }), "column 1[1.5, 2.5]");
    assert_eq!(with("2020 2021\n1 2\n", ReadOptions { header: Some(1), ..none() }), "2020[1.0] 2021[2.0]");
}

#[test]
fn what_is_no_table_is_refused_with_the_cause() {
    let wide = "1,".repeat(20_000);
    for (bytes, cause) in [
        (&b"PK\x03\x04rest"[..], "save it as CSV"),
        (b"\xD0\xCF\x11\xE0rest", "workbook"),
        (b" \n", "empty"),
        (b"only words\nand more\n", "No column of numbers"),
        (b"a,b\n1,2\n3,\"4\n5,6\n", "line 3 is never closed"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not text"),
        (b"\xFF\xFE1\x002", "truncated"),
        (wide.as_bytes(), "limit of 10000"),
    ] {
        let message = complaint(read_data(bytes, &ReadOptions::default()));
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_survey_drops_incomplete_rows_and_spans_the_date_line() {
    let nan = f64::NAN;
    let positions = Positions { east: &[179.5, 0.0, nan, -179.5], north: &[0.0; 4], degrees: true };
    let found = SensorRows::new(Some(&[1.0, nan, 3.0, 4.0]), Some(positions)).unwrap();
    assert_eq!((found.rows, found.unread, found.unplaced), (vec![0, 3], 1, 1));
    assert_eq!(found.placed.unwrap().1, 120.0);
    let swapped = Positions { east: &[40.0], north: &[-120.0], degrees: true };
    assert!(complaint(SensorRows::new(None, Some(swapped))).contains("latitude is -120"));
}

proptest! {
    #![proptest_config(cases(100))]

    #[test]
    fn the_suggested_range_connects_and_is_nearly_the_least(
        (east, north) in prop::collection::vec((-50.0..50.0, 0.0..9.0), 2..60).prop_map(|points| points.into_iter().unzip::<f64, f64, Vec<_>, Vec<_>>()),
    ) {
        let found = SensorRows::new(None, Some(Positions { east: &east, north: &north, degrees: false })).unwrap();
        let (layout, range) = found.placed.unwrap();
        let plan = |range| Deployment { layout: Some(layout.clone()), range, ..Deployment::default() };
        prop_assert_eq!(Network::deploy(&plan(range)).unwrap().tree.reached(), east.len());
        prop_assert!(Network::deploy(&plan(range / 1.31)).unwrap().tree.reached() < east.len());
    }
}

#[test]
fn a_stray_position_is_left_out_only_where_it_would_spoil_the_rest() {
    let with_stray = |side: u32| {
        let (mut east, mut north): (Vec<f64>, Vec<f64>) =
            (0..side * side).map(|at| (f64::from(at % side), f64::from(at / side))).unzip();
        (east[7], north[9]) = (9e6, f64::NAN);
        let positions = Positions { east: &east, north: &north, degrees: false };
        let found = SensorRows::new(None, Some(positions)).unwrap();
        (found.strays(None, positions), found.unplaced, found.partly_connected())
    };
    assert_eq!(with_stray(175), (vec![7], 2, None));
    assert_eq!(with_stray(20), (vec![], 1, None));
}

#[test]
fn a_crowd_on_two_spots_is_refused_with_a_remedy() {
    let east: Vec<f64> = (0..40_000).map(|at| f64::from(at % 2)).collect();
    let positions = Positions { east: &east, north: &east, degrees: false };
    assert!(complaint(SensorRows::new(None, Some(positions))).contains("Scatter the sensors"));
}
