//! Through serde, a digest has the form that the JavaScript library stores.

use crate::support::EXAMPLE_1;
use qdigest::Digest;
use serde_json::{Value, json};

const STORED: &str = include_str!("../../../tests/stored/digest-1.json");

#[test]
fn it_reads_and_writes_the_librarys_file() {
    let example = Digest::from_values(&EXAMPLE_1, 8, 5).unwrap();
    assert_eq!(serde_json::from_str::<Digest>(STORED).unwrap(), example);
    assert_eq!(serde_json::to_value(&example).unwrap(), serde_json::from_str::<Value>(STORED).unwrap());
}

#[test]
fn it_refuses_what_is_no_digest() {
    for (field, value, cause) in [
        ("format", json!("t-digest"), "format is \"t-digest\""),
        ("version", json!(2), "version is 2"),
        ("sigma", json!(6), "sigma is 6"),
        ("k", json!(0), "k is 0"),
        ("n", json!(14), "n is 14, but must be 15"),
        ("buckets", json!([[16, 15]]), "id is 16"),
        ("buckets", json!([[3, 7], [3, 8]]), "Bucket 3 is listed twice"),
        ("buckets", json!([[2, u32::MAX], [3, 16]]), "number of readings is 4294967311"),
    ] {
        let mut stored: Value = serde_json::from_str(STORED).unwrap();
        stored[field] = value;
        let message = serde_json::from_value::<Digest>(stored).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}
