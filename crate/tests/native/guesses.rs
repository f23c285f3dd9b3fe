//! What the table reader guesses: the reading, the header, codes, units and positions.

use crate::support::*;
use proptest::prelude::*;
use qdigest::readings::table::{DataTable, MissingCode, ReadOptions, read_data};

fn name_at(table: &DataTable, at: Option<usize>) -> &str {
    at.map_or("", |at| &table.columns[at].name)
}

fn codes_in(values: &str) -> Vec<f64> {
    read(format!("v\n{}\n", values.replace(' ', "\n"))).columns[0].likely_missing.clone()
}

#[test]
fn counters_dates_ids_and_constants_come_last() {
    for (text, reading) in [
        ("YY MM DD hh wind\n2029 1 1 0 4.5\n2029 1 1 1 3.0\n2029 1 1 2 7.5\n", "wind"),
        ("a,b\n1,17\n2,11\n3,40\n4,12\n", "b"),
        ("station_id,volts,ph\n907,5,7.1\n311,5,6.4\n515,5,6.9\n", "ph"),
        ("1893456000 61\n1893456060 58\n1893456125 64\n", "column 2"),
        ("SiteLatitude,SiteLongitude,hum\n50.1,8.6,61\n50.3,8.1,58\n50.2,8.9,64\n", "hum"),
        ("lat,lon\n50.1,8.6\n50.3,8.1\n", ""),
    ] {
        let table = read(text);
        assert_eq!(name_at(&table, table.suggested.reading), reading, "{text:?}");
    }
}

#[test]
fn a_code_stands_apart_and_a_real_value_does_not() {
    assert_eq!(codes_in("31 -200 44 -200 52 -200 -200"), [-200.0]);
    assert_eq!(codes_in("1.2 99.0 0.8 99.0 2.4"), [99.0]);
    assert_eq!(codes_in("3 -9999 -9999 5 9999 4"), [-9999.0, 9999.0]);
    for real in ["96 99 100 97 99", "10 99 250 340 180", "90 99 95 99 85", "-1 0 2 -1 3", "-200 -150 -90 -30"] {
        assert_eq!(codes_in(real), [0.0; 0], "{real}");
    }
}

#[test]
fn named_codes_may_be_words_and_may_go_by_column() {
    let code = |code: &str, column: Option<&str>| MissingCode { code: code.into(), column: column.map(Into::into) };
    let with = |missing| read_data(b"a,b\n99,99\nOFF,-5\n1,2\n", &ReadOptions { missing, ..ReadOptions::default() });
    let table = with(vec![code("99", Some("a")), code("off", None), code("-5", None)]).unwrap();
    assert_eq!(shown(&table), "a[NaN, NaN, 1.0] b[99.0, NaN, 2.0]");
    assert!(complaint(with(vec![code("99", Some("c"))])).contains("one of “a”, “b”"));
}

#[test]
fn each_habit_of_a_logger_gives_the_right_columns() {
    for (text, expected, note) in [
        (
            "# Well checked daily\n# depth  air\n# (m)  temp\n7 1.5 8\n7 1.25 9\n",
            "column 1[7.0, 7.0] column 2[1.5, 1.25] column 3[8.0, 9.0]",
            "no header",
        ),
        (
            "# A river\nsite\tq\th\n5s\t14n\t8n\nAB\t12\t1.5\nAB\t14\t1.75\n",
            "q[12.0, 14.0] h[1.5, 1.75]",
            "header on line 2",
        ),
        (
            "Run, Gas, Heat\n1\t410\t2.5\n2\t395\t2.25\n",
            "Run[1.0, 2.0] Gas[410.0, 395.0] Heat[2.5, 2.25]",
            "another separator",
        ),
        (
            "wave gust\nMM 4\nMM 5\n0.5 6\nMM 7\n",
            "wave[NaN, NaN, 0.5, NaN] gust[4.0, 5.0, 6.0, 7.0]",
            "header on line 1",
        ),
        (
            "boot ok\nt=10 co2=415\nt=20 co2=430\nt=30 co2=422\n",
            "t[10.0, 20.0, 30.0] co2[415.0, 430.0, 422.0]",
            "names each number",
        ),
        ("09:00:01.250 -> Air: 21.5 C\n09:00:02.250 -> Air: -3 C\n", "Air[21.5, -3.0]", "names each number"),
        ("a,b\n1,2\n3,4\n5\0\0\0\n7,8\n", "a[1.0, 3.0, 7.0] b[2.0, 4.0, 8.0]", "line 4"),
        (
            "variable,value\nrain,2\nwind,40\nrain,3\nwind,45\n",
            "value[2.0, 40.0, 3.0, 45.0] rain[2.0, NaN, 3.0, NaN] wind[NaN, 40.0, NaN, 45.0]",
            "pools",
        ),
    ] {
        let table = read(text);
        assert_eq!(shown(&table), expected, "{text:?}");
        assert!(noted(&table, note), "{text:?}: {:?}", table.notes);
    }
}

#[test]
fn units_and_signs_are_read_from_the_cells_and_the_header() {
    let table = read("air,gain,depth (m)\n12.5 °C,(1.5),１２\n−3°C,2.25-,7\n8 °C,4,３.５\n");
    assert_eq!(shown(&table), "air[12.5, -3.0, 8.0] gain[-1.5, -2.25, 4.0] depth (m)[12.0, 7.0, 3.5]");
    let units: Vec<_> = table.columns.iter().map(|column| column.unit.as_deref()).collect();
    assert_eq!(units, [Some("°C"), None, Some("m")]);

    assert_eq!(shown(&read("v\n2\n(3ôôôôôôôôôôôô)\n4\n")), "v[2.0, 4.0]");
    let mixed = read("air\n12 °C\n54 °F\n13 °C\n");
    assert_eq!(shown(&mixed), "air[12.0, NaN, 13.0]");
    assert!(noted(&mixed, "°F"));
}

#[test]
fn positions_are_converted_or_left_off_with_a_note() {
    for text in [
        "lat,lon,v\n5230.000,-1315.000,4\n5245.000,-1330.000,9\n",
        "lat,ns,lon,ew,v\n5230.000,N,01315.000,W,4\n5245.000,N,01330.000,W,9\n",
        "lat;lon;v\n52°30'N;13°15'W;4\n52°45'N;13°30'W;9\n",
    ] {
        let table = read(text);
        assert_eq!(shown(&table), "lat[52.5, 52.75] lon[-13.25, -13.5] v[4.0, 9.0]", "{text:?}");
        assert_eq!((table.suggested.x, table.suggested.y, table.suggested.degrees), (Some(1), Some(0), true));
    }
    let faulty = read("lat,lon,v\n50,8,1\n51,9,5\n151,9,2\n");
    assert!(faulty.suggested.degrees && noted(&faulty, "line 4"));
    for (text, note) in [
        ("lat,lon,v\n50,8,1\n50,8,5\n", "one place"),
        ("lat,lon,v\n5570100,480070,1\n5570990,481090,5\n", "not degrees"),
    ] {
        let table = read(text);
        assert!(table.suggested.x.is_none() && noted(&table, note), "{:?}", table.notes);
    }
}

proptest! {
    #![proptest_config(cases(100))]

    #[test]
    fn every_spelling_of_a_number_gives_it_back(hundredths in prop::collection::vec(-90_000..90_000, 2..20), style in 0..6) {
        let values: Vec<f64> = hundredths.iter().map(|&x| f64::from(x) / 100.0).collect();
        let wide = |c: char| c.to_digit(10).and_then(|digit| char::from_u32(0xFF10 + digit)).unwrap_or(c);
        let line = |&x: &f64| match style {
            0 if x < 0.0 => format!("ok;({:.2})\n", -x),
            1 if x < 0.0 => format!("ok;{:.2}-\n", -x),
            2 => format!("ok;{x:.2} hPa\n").replace('.', ","),
            3 => format!("ok;{x:.2}\n").chars().map(wide).collect(),
            4 => format!("level: {x:.2} m\n"),
            _ => format!("ok;{x:.2}\n"),
        };
        let table = read("state;level\n".to_string() + &values.iter().map(line).collect::<String>());
        prop_assert_eq!(shown(&table), format!("level{values:?}"));
    }
}
