//! Every number of a file is in a column, or a note counts it.

use crate::support::*;
use proptest::prelude::*;
use serde_json::{Value, json};

#[test]
fn batches_and_keyed_records_become_rows() {
    for text in [
        r#"{"at":"a","got":[{"ph":7},{"ph":6}]}
           {"at":"b","got":[{"ph":8}]}"#,
        r#"[{"ph":[7,6]},{"ph":[8]}]"#,
        r#"[{"ph":7},{"ph":6}]
           [{"ph":8}]"#,
        r#"{"at":"a","rows":[{"ph":7},
           {"ph":6},
           {"ph":8}]}"#,
        "```json\n[{\"ph\":7},{\"ph\":6},{\"ph\":8}]\n```\n",
        "Probe ready\n{\"ph\":[7]}\n{\"ph\":[6,8]}\n",
        r#"{"wells":{"north":{"ph":7},"east":{"ph":6},"south":{"ph":8}}}"#,
        r#"{"ph":{"2031-01-01":7,"2031-01-02":6,"2031-01-03":8}}"#,
    ] {
        let table = read(text);
        assert_eq!((shown(&table).as_str(), table.unread.count()), ("ph[7.0, 6.0, 8.0]", 0), "{text}");
    }
}

#[test]
fn a_batch_shares_its_position_and_repeats_no_reading() {
    let table = read(r#"[{"ph":[7,6],"x":1,"y":2,"volts":3},{"ph":[8],"x":4,"y":5,"volts":9}]"#);
    assert_eq!(shown(&table), "ph[7.0, 6.0, 8.0] x[1.0, 1.0, 4.0] y[2.0, 2.0, 5.0] volts[3.0, NaN, 9.0]");
    let pairs = read(r#"[{"value":[1900000000,7]},{"value":[1900000060,6]}]"#);
    assert_eq!(shown(&pairs), "value.0[1900000000.0, 1900000060.0] value.1[7.0, 6.0]");
}

#[test]
fn figures_under_a_table_are_no_readings() {
    let rows = "plot,kg\nA,4\nB,9\nC,2\nD,6\n";
    for (footer, figures) in
        [("\nHeaviest,9\nAverage plot,5.25\n", 2), ("Yhteensä,21\n", 1), ("\nSum,21\nSpread,7\n", 2)]
    {
        let table = read(format!("{rows}{footer}"));
        assert_eq!((shown(&table).as_str(), table.unread.count()), ("kg[4.0, 9.0, 2.0, 6.0]", figures), "{footer}");
    }
    assert_eq!(shown(&read("day,kg\n1.5.2031,4\n2.5.2031,9\n3.5.2031,2\nSpread,7\n")), "kg[4.0, 9.0, 2.0]");
    assert_eq!(read("hPa\n1013.1\n1013.9\n1012.8\n1013.4\n\n1013.6\n").columns[0].values.len(), 5);
    for more in ["E,9\n", "\nE,7\n"] {
        assert_eq!(read(format!("{rows}{more}")).columns[0].values.len(), 5, "{more}");
    }
}

#[test]
fn a_name_may_be_glued_to_what_comes_before_it() {
    let table = read("Up: 0:15Soil: 41%Air: 7\nUp: 1:15Soil: 38%Air: 9\n");
    assert_eq!(shown(&table), "Soil[41.0, 38.0] Air[7.0, 9.0]");
}

#[test]
fn a_note_says_how_many_numbers_are_in_no_column_and_where() {
    for (text, count, place) in [
        ("a,b\n1,2\n3,4,5\n6,7\n8,9\n", 3, "line 3"),
        ("v,more\n1,4 5 6\n2,7 8\n", 5, "“more”"),
        ("Day,v\n47001,3\n47002,1\n", 2, "“Day”"),
        ("v=1 then 5 and 6\nv=2\nv=3\nv=4\n", 2, "line 1"),
        (r#"{"rows":[1,2,3],"spare":[4,5]}"#, 2, "“spare”"),
        (r#"{"meta":{"gain":2},"rows":[1,2,3]}"#, 1, "“meta.gain”"),
        ("{\"v\":1}\n{\"v\":2,\"w\":3\n{\"v\":4}\n", 2, "line 2"),
    ] {
        let table = read(text);
        let note = table.notes.last().unwrap();
        assert!(note.starts_with(&format!("{count} number")) && note.contains(place), "{text}: {note}");
    }
    assert_eq!(read("when,host,v\n2031-01-01 10:00,192.0.2.1,3\n2031-01-01 10:05,web2,4\n").unread.note(), None);
}

/// Any JSON whose keys say nothing.
fn documents() -> impl Strategy<Value = Value> {
    let leaf = prop_oneof![4 => (1..50).prop_map(|x| json!(x)), 1 => Just(json!("word")), 1 => Just(Value::Null)];
    leaf.prop_recursive(4, 40, 5, |inner| {
        let objects = prop::collection::btree_map("[a-d]", inner.clone(), 0..4);
        prop_oneof![prop::collection::vec(inner, 0..6).prop_map(Value::from), objects.prop_map(|map| json!(map))]
    })
}

fn numbers_in(value: &Value) -> usize {
    match value {
        Value::Array(items) => items.iter().map(numbers_in).sum(),
        Value::Object(members) => members.values().map(numbers_in).sum(),
        _ => value.is_number().into(),
    }
}

proptest! {
    #![proptest_config(cases(2000))]

    #[test]
    fn each_number_of_any_json_is_in_one_cell_or_is_counted(records in prop::collection::vec(documents(), 1..4), rest in documents()) {
        let document = json!({ "records": records, "rest": rest, "spare": [1.5] });
        let Ok(table) = qdigest::readings::table::read_data(document.to_string().as_bytes(), &Default::default()) else {
            return Err(TestCaseError::reject("no column is numeric"));
        };
        prop_assume!(!noted(&table, "offered apart"));
        let cells = table.columns.iter().flat_map(|column| &column.values).filter(|value| !value.is_nan()).count();
        prop_assert_eq!(cells + table.unread.count(), numbers_in(&document), "{}", document);
    }
}
