//! Which column the table reader suggests, and when it is sure.

use crate::support::*;
use qdigest::network::{Positions, SensorRows};

/// The suggested column's name, with a question mark if the reader would ask.
fn choice(text: &str) -> String {
    let table = read(text);
    let name = table.suggested.reading.map_or("", |at| &table.columns[at].name);
    format!("{name}{}", if table.sure { "" } else { "?" })
}

/// Forty rows. `row` gets each one's number, and a reading between 20 and 120 that follows no order.
fn table(header: &str, row: fn(u32, f64) -> String) -> String {
    let rows = (0..40).map(|at| row(at, 20.0 + f64::from(at * 613 % 997) / 10.0) + "\n");
    format!("{header}\n{}", rows.collect::<String>())
}

#[test]
fn what_the_numbers_do_decides_in_any_language() {
    for text in [
        table("aika,taso", |at, x| format!("{},{x:.1}", at * at + 3 * at)),
        table("aika,taso", |at, x| format!("{},{x:.1}", at % 7 * 500 + at % 3)),
        table("aika,taso", |at, x| format!("{},{x:.1}", 1_800_000_000 + at * 17 % 40)),
        table("aika,taso", |at, x| format!("{},{x:.1}", 900 - at)),
        table("jännite,taso", |_, x| format!("3.3,{x:.1}")),
        table("tila,taso", |at, x| format!("{},{x:.1}", [200, 404, 200, 503][at as usize * at as usize % 7 % 4])),
        table("vara,taso", |at, x| if at % 15 == 0 { format!("{},{x:.1}", 90.0 - x) } else { format!(",{x:.1}") }),
    ] {
        assert_eq!(choice(&text), "taso", "{text}");
    }
}

#[test]
fn a_latency_log_opens_on_its_latency() {
    for (text, expected) in [
        (table("", |at, x| format!("64 bytes from 192.0.2.1: icmp_seq={at} ttl=57 time={x:.1} ms")), "time"),
        (table("time,bytes,elapsed", |at, x| format!("{at},{},{x:.0}", at * 71 % 53)), "elapsed"),
        (table("", |at, x| format!("level=info method={} took={x:.1}ms", ["GET", "PUT"][at as usize % 2])), "took"),
        (table("", |at, x| format!("{} wait={x:.1}", ["INFO", "WARN"][at as usize % 2])), "wait"),
        (table("latency,size", |at, x| format!("{},{x:.0}", 5 + at * at)), "latency?"),
    ] {
        assert_eq!(choice(&text), expected, "{text}");
    }
    assert_eq!(shown(&read("took=2ms\ntook=1.5s\ntook=250µs\ntook=4ms\n")), "took[2.0, 1500.0, 0.25, 4.0]");
}

#[test]
fn the_reader_asks_where_there_is_no_clear_winner() {
    for (text, expected) in [
        (table("a,b", |at, x| format!("{x:.1},{}", at * 71 % 53)), "a?"),
        (table("a,b,c", |at, x| format!("{:.4},{:.4},{}", 60.0 + x / 200.0, 25.0 - x / 300.0, at * 71 % 53)), "c?"),
        ("ms;v\n10;850\n20;1.200\n30;910\n40;640\n".into(), "v?"),
        (table("n,state", |at, _| format!("{at},7")), "state?"),
        (table("n,burst", |at, x| format!("{at},{x:.1} {x:.1}")), "n?"),
    ] {
        assert_eq!(choice(&text), expected, "{text}");
    }
}

#[test]
fn a_length_and_a_width_are_positions_only_if_they_look_like_degrees() {
    let places = read("BREITE;LÄNGE;Pegel\n52,11;4,32;7\n52,19;4,27;3\n52,14;4,41;9\n").suggested;
    assert_eq!((places.x, places.y, places.reading, places.degrees), (Some(1), Some(0), Some(2), true));
    assert_eq!(read("Breedte;Lengte;Gewicht\n12,55;40,25;7\n30,15;75,75;3\n8,05;22,45;9\n").suggested.x, None);
}

#[test]
fn pooled_quantities_are_parted_by_the_key_that_sorts_their_numbers() {
    let by_unit = read("when,got,in\nMon,7,mm\nMon,990,hPa\nTue,2,mm\nTue,1004,hPa\n");
    assert!(shown(&by_unit).ends_with("got (mm)[7.0, NaN, 2.0, NaN] got (hPa)[NaN, 990.0, NaN, 1004.0]"));
    assert!(!by_unit.sure);
    let metrics = table("type,metric,value", |at, x| match at % 4 {
        0 => format!("gauge,lag,{x:.1}"),
        1 => format!("trend,lag,{x:.1}"),
        2 => "gauge,hits,1".into(),
        _ => "trend,hits,1".into(),
    });
    assert_eq!(choice(&metrics), "lag");
    assert_eq!(choice(&table("town,rain", |at, x| format!("{},{x:.1}", ["Ulm", "Pau"][at as usize % 2]))), "rain");
}

#[test]
fn the_names_of_a_short_header_go_where_they_fit() {
    for (header, expected) in [
        ("Date,ph,ec", "ph[7.5, 6.0] ec[3.0, 9.0] column 4[1.0, 1.0]"),
        ("temp,ph,ec", "temp[7.5, 6.0] ph[3.0, 9.0] ec[1.0, 1.0]"),
    ] {
        assert_eq!(shown(&read(format!("{header}\n2031-04-01,7.5,3,1\n2031-04-02,6,9,1\n"))), expected);
    }
    assert_eq!(choice("Kuu,taso\n2031-04,7.5,1\n2031-05,6,1\n2031-06,9,1\n"), "taso?");
}

#[test]
fn the_largest_group_counts_where_not_all_sensors_can_be_joined() {
    let east: Vec<f64> = (0..30_002).map(|at| if at < 2 { 1000.0 } else { f64::from(at % 173) }).collect();
    let north: Vec<f64> = (0..30_002).map(|at| f64::from(at / 173)).collect();
    let found = SensorRows::new(None, Some(Positions { east: &east, north: &north, degrees: false })).unwrap();
    assert_eq!(found.partly_connected(), Some(30_000));
}
