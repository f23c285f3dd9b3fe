//! Reading a digest in the forms that programs print.

use crate::properties::{Case, merged};
use crate::support::*;
use proptest::prelude::*;
use qdigest::examples::{Interpretation, Printout};

/// The paper's Example 1.
const BUCKETS: [(u64, u32); 5] = [(1, 1), (6, 2), (7, 2), (10, 4), (11, 6)];

fn sure(text: &str, readings: Option<&[u64]>) -> qdigest::Result<Interpretation> {
    Printout::check(text, 8, 5, readings)?.sure().cloned()
}

/// Prints a line for each bucket. The `row` may have `I`d, `C`ount, `D`epth, `H`eight, `P`lace and `W`idth; `A` and `B`
/// for the ends of its range, `a` and `b` for those from 0, and `E` for the value after its end. Each follows a `$`.
fn print(buckets: &[(u64, u32)], sigma: u64, [start, row, between, end]: [&str; 4]) -> String {
    let row = |&(id, count): &(u64, u32)| {
        let depth = u64::from(id.ilog2());
        let (width, place) = (sigma >> depth, id - (1 << depth));
        let (low, high) = (place * width + 1, (place + 1) * width);
        let values =
            [id, count.into(), depth, width.ilog2().into(), place, width, low, high, low - 1, high - 1, high + 1];
        let short = if width == 1 { row.replace("$A$,$B", "$A").replace("$A$-$B", "$A") } else { row.into() };
        let filled = "ICDHPWABabE"
            .chars()
            .zip(values)
            .fold(short, |row, (key, x)| row.replace(&format!("${key}"), &x.to_string()));
        filled.replace('$', "")
    };
    format!("{start}{}{end}", buckets.iter().map(row).collect::<Vec<_>>().join(between))
}

/// `$,` and `$-` part the ends of a range whose leaves are printed as one value.
const STYLES: [[&str; 4]; 46] = [
    ["", "tree[$I] = $C", "\n", ""],
    ["", "$I:$C", " ", "\n(9 buckets, 99 readings)"],
    ["", "$I $C", "\n", ""],
    ["", "$I,$C", " ", ""],
    ["map[", "$I:$C", " ", "]"],
    ["Map(99) {\n  ", "$I => $C", ",\n  ", "\n}"],
    ["Counter({", "np.int64($I): np.int64($C)", ", ", "})"],
    ["QDigest { height: 3, nodes: {", "$I: $C", ", ", "} }"],
    ["Digest of run 3\n", "node$I -> $C", "\n", "\nmedian: 4"],
    ["count,id\n", "$C,$I", "\r\n", "\r\n"],
    ["", "$C readings in bucket $I", "\n", ""],
    ["[\n", "  {\n    \"count\": $C,\n    \"id\": $I\n  }", ",\n", "\n]"],
    ["", "id=$I level=$D count=$C", "\n", ""],
    ["", "$A $B $C", "\n", ""],
    ["", "$a\t$b\t$C", "\n", "\n"],
    ["", "$A,$B,$C", ";", ""],
    ["[", "($A, $B, $C)", ", ", "]"],
    ["[", "[[$A,$B],$C]", ",", "]"],
    ["{", "($a, $b): $C", ", ", "}"],
    ["{", "\"$A-$B\": $C", ", ", "}"],
    ["buckets:\n", "[$A..$B] holds $C", "\n", ""],
    ["", "$A..=$B => $C", ", ", ""],
    ["", "$A–$B: $C", " ", ""],
    ["", "from $A to $B: $C readings", "\n", ""],
    ["", "[$A, $E) $C", "\n", ""],
    ["{", "range($a, $B): $C", ", ", "}"],
    ["", "[$A$,$B]: $C", ", ", ""],
    ["", "$A$-$B: $C", "\n", ""],
    ["", "#$I [$A$,$B] $C", "\n", ""],
    ["", "$C x [$A, $B]", "\n", ""],
    ["", "|-- [$A, $B] count=$C", "\n|   ", ""],
    ["", "Node $I (range $A-$B): $C", "\n", ""],
    ["", "Node [$A, $B] (level $D): count = $C", "\n", ""],
    ["", "$I: $C [$A, $B]", "\n", ""],
    ["", "$I $A $B $C", "\n", ""],
    ["", "lo=$A hi=$B n=$C", " ", ""],
    ["[", "{\"count\": $C, \"max\": $B, \"min\": $A}", ", ", "]"],
    ["[", "{\"range\": [$A, $B], \"count\": $C}", ", ", "]"],
    ["| count | low | high |\n|---|---|---|\n", "| $C | $A | $B |", "\n", ""],
    ["", "<[$a:$b], $C>", " ", ""],
    ["", "Level $D: [$A, $B] -> $C", "\n", ""],
    ["{", "($D, $P): $C", ", ", "}"],
    ["{", "($H, $P): $C", ", ", "}"],
    ["", "index=$P depth=$D count=$C", "\n", ""],
    ["{", "($a, $W): ($C, 0.5)", ", ", "}"],
    ["", "start=$A width=$W weight=$C", "\n", ""],
];

#[test]
fn example_1_is_read_in_every_style_with_or_without_its_readings() {
    let headed = [
        "n=15 k=5\n1:1 6:2 7:2 10:4 11:6",
        "n=15 k=5 1 1 6 2 7 2 10 4 11 6",
        "QDigest(n=15, k=5, σ=8) {1=1, 6=2, 7=2, 10=4, 11=6}",
        "N: 15, compression factor: 5, universe: 8\n1 8 1\n5 6 2\n7 8 2\n3 3 4\n4 4 6\ntotal = 15",
        "n=15 k=5 universe=[1, 8]\n1:1 6:2 7:2 10:4 11:6",
        "15 readings in 5 nodes\n1 8 1\n5 6 2\n7 8 2\n3 3 4\n4 4 6",
        "(1, 1) 6:2; 7 2,\n10=4, 11 -> 6",
        "Readings: [1, 3, 3, 4]\nFinal digest: {1: 1, 6: 2, 7: 2, 10: 4, 11: 6}",
        "1) 1:1\n2) 6:2\n3) 7:2\n4) 10:4\n5) 11:6",
        "A digest with 5 buckets:\n1:1 6:2 7:2 10:4 11:6",
        "Buckets (5):\n1:1 6:2 7:2 10:4 11:6",
        "5\n1 1\n6 2\n7 2\n10 4\n11 6",
        "15 5 0 7\n0 7 1\n4 5 2\n6 7 2\n2 2 4\n3 3 6\n",
        "QDigest { n: 15, k: 5, buckets: Map(5) { 1n => 1, 6n => 2, 7n => 2, 10n => 4, 11n => 6 } }",
        "1 8 1 5 6 2 7 8 2 3 3 4 4 4 6",
        "[0,1,0,0,0,0,2,2,0,0,4,6,0,0,0,0]",
        "[1, None, None, None, None, 2, 2, None, None, 4, 6, None, None, None, None]",
        "array([0., 1., 0., 0., 0., 0., 2., 2., 0., 0., 4., 6., 0., 0., 0.,\n       0.], dtype=float32)",
        "Uint32Array(16) [\n  0, 1, 0, 0,\n  0, 0, 2, 2,\n  0, 0, 4, 6,\n  0, 0, 0, 0\n]",
        "n=15\n0 1 0 0 0 0 2 2 0 0 4 6 0 0 0 0 0",
        "[[1], [0, 0], [0, 0, 2, 2], [0, 0, 4, 6, 0, 0, 0, 0]]",
        "Level 0: 1\nLevel 1: 0 0\nLevel 2: 0 0 2 2\nLevel 3: 0 0 4 6 0 0 0 0",
        r#"{"lo":1,"hi":8,"c":1,"left":{"lo":3,"hi":4,"c":0,"left":{"lo":3,"hi":3,"c":4},"right":{"lo":4,"hi":4,"c":6}},
            "right":{"lo":5,"hi":8,"c":0,"left":{"lo":5,"hi":6,"c":2,"left":null},"right":{"lo":7,"hi":8,"c":2}}}"#,
    ];
    let readings = EXAMPLE_1.map(u64::from);
    let mut misread = Vec::new();
    for text in STYLES.map(|style| print(&BUCKETS, 8, style)).into_iter().chain(headed.map(String::from)) {
        for known in [None, Some(&readings[..])] {
            let read = sure(&text, known).map(|read| (pairs(&read.check.buckets), read.check.valid));
            if read != Ok((BUCKETS.to_vec(), true)) {
                misread.push(format!("{text}\n{:?}: {read:?}", known.is_some()));
            }
        }
    }
    assert!(misread.is_empty(), "{}", misread.join("\n\n"));
}

proptest! {
    #![proptest_config(cases(1500))]

    #[test]
    fn a_printed_digest_is_read_rightly_or_offered_among_others(
        Case { digest, readings, .. } in merged(1..=32_u32),
        style in prop::sample::select(&STYLES[..]),
    ) {
        // A single line of four bare numbers is two pairs.
        prop_assume!(digest.buckets().len() > usize::from(style[1] == "$I $A $B $C"));
        let sigma = digest.tree().sigma();
        // Bare values without any range are ids.
        prop_assume!(digest.buckets()[0].id < sigma || !style[1].contains("$-"));
        let text = print(&pairs(digest.buckets()), sigma, style);
        let printout = Printout::check(&text, sigma, digest.k(), Some(&readings));
        prop_assert!(printout.is_ok(), "{}\n{:?}", text, printout);
        let printout = printout.unwrap();
        let likely = &printout.ways[..printout.likely];
        prop_assert!(likely.iter().any(|way| way.check.buckets == digest.buckets()), "{}\n{:?}", text, likely);
    }

    #[test]
    fn no_text_makes_the_reader_panic(
        pieces in prop::collection::vec(prop::sample::select(&[
            "0", "1", "2", "8", "4", "1e99", " ", " ", ",", "\n", ":", "-", "..", "[", "]", "(", ")", "{", "}", "⟨", "σ",
            " n=", " count ", " level ", " low ", "buckets", "None",
        ][..]), 0..24),
        height in 1..=32_u32,
    ) {
        if let Ok(printout) = Printout::check(&pieces.concat(), 1 << height, 2, None) {
            prop_assert!((1..=printout.ways.len()).contains(&printout.likely));
        }
    }
}

#[test]
fn two_possible_readings_are_named_unless_the_readings_decide() {
    for (text, names, readings, form) in [
        ("1 8 2 7 7 4", ["as ids with", "as ranges with"], &[1, 2, 7, 7, 7, 7][..], "ranges"),
        ("{(1, 0): 1, (2, 1): 1}", ["a level below", "a height above"], &[1, 8], "heights"),
        (
            "9 5\n10 4\n11 5",
            ["ids with their counts, or", "after the heading “9 5”"],
            &[3, 3, 3, 3, 4, 4, 4, 4, 4],
            "ids-after-heading",
        ),
        ("[3]: 2, [4]: 1", ["as ids with", "as single values"], &[3, 3, 4], "values"),
    ] {
        let refusal = complaint(sure(text, None));
        assert!(names.iter().all(|name| refusal.contains(name)), "{refusal}");
        assert_eq!(sure(text, Some(readings)).unwrap().form, form);
    }
}

#[test]
fn ranges_have_no_ids_that_could_count_from_0() {
    // As the id 7, this bucket would become a leaf if it were raised by one.
    let check = sure("[7..8]: 9", None).unwrap().check;
    assert_eq!((pairs(&check.buckets), check.violations.heavy), (vec![(7, 9)], vec![7]));
}

#[test]
fn the_account_says_what_was_set_aside_and_what_disagrees() {
    let account = sure("n=14 k=4\n[0, 7]: 1, [2, 2]: 14", None).unwrap().account;
    for words in [
        "values from 0",
        "“n = 14”, “k = 4”",
        "n is 14, but its counts add up to 15",
        "k is 4, but it was checked with 5",
    ] {
        assert!(account.contains(words), "{account}");
    }
}

#[test]
fn what_is_no_digest_gets_no_verdict() {
    for (text, cause) in [
        ("no buckets", "No bucket was found"),
        ("", "No bucket was found"),
        ("???", "No bucket was found"),
        ("n=15 k=5", "No bucket was found"),
        ("1 2 3", "has no partner"),
        ("1 8 2\n3 4", "has no partner"),
        ("[ <1 empty item>, 2, <6 empty items>, 1 ]", "leaves out some items"),
        ("1:1, 2:2, 7", "has no partner"),
        ("6:1 2", "has no partner"),
        ("Readings: [3, 4, 6, 6]\nResult: {1: 3, 2: 5}", "do not group"),
        ("[1..8] [1..4]", "no counts"),
        ("1 8 1\n5 7 2\n7 8 2\n3 3 4\n4 4 6", "“5 7 2” name no bucket"),
        ("[1,16]: 2, [1,1]: 4", "tree over 1 to 8"),
        ("1 8 1\n5 6\n7 8 2\n3 3 4\n4 4 6", "do not group"),
        ("[0, 1, 0, 0, 0, 4, 6, 0]", "array of 8 counts"),
        ("1:2, 1:1", "listed twice"),
        ("1:2, 99:1", "id is 99"),
    ] {
        let read = sure(text, None);
        assert!(read.as_ref().is_err_and(|error| error.to_string().contains(cause)), "{text}: {read:?}");
    }
    for empty in ["{}", "[ ]", "Counter()", "Map(0) {}", r#"{"buckets": [], "k": 5}"#] {
        assert_eq!(sure(empty, None).unwrap().check.n, 0, "{empty}");
    }
}
