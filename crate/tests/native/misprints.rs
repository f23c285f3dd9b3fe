//! Each rule as printed goes wrong on its smallest case, and agrees with the corrected one where it should.

use crate::support::{EXAMPLE_1, pairs};
use qdigest::examples::Misprint;

#[test]
fn each_smallest_case_tells_the_rules_apart() {
    let example = EXAMPLE_1.map(u64::from);
    let cases: [(Misprint, &[u64], u32, &str, &str); 9] = [
        (Misprint::Less, &[1, 2], 1, "[1] breaks property 2", "both properties hold"),
        (Misprint::Levels, &example, 5, "size is 7", "size is 5"),
        (Misprint::Passes, &[1, 3], 2, "breaks property 2", "both properties hold"),
        (
            Misprint::Lemma,
            &[],
            1,
            "12 buckets. This digest has 13, which is past",
            "17 buckets. This digest has 13, which is within",
        ),
        (Misprint::Quantile { q: 0.5 }, &[1, 2], 5, "at the value 2", "at the value 1. The true quantile is 1"),
        (Misprint::Rank { x: 2 }, &example, 5, "at most 0", "at least 0 and at most 1. It is 1"),
        (Misprint::Range { low: 3, high: 4 }, &example, 5, "= 4.", "= 10. The true count is 10"),
        (Misprint::Theta, &example, 5, "7/15", "3/15"),
        (Misprint::Consensus { share: 0.5 }, &[1, 1, 8], 1, "among {}", "may be incomplete. Truly frequent: {1}"),
    ];
    for (misprint, values, k, printed, corrected) in cases {
        let contrast = misprint.contrast(values, &[2, 5], 8, k).unwrap();
        assert!(
            contrast.differs && contrast.printed.text.contains(printed) && contrast.corrected.text.contains(corrected),
            "{contrast:?}"
        );
    }
}

#[test]
fn one_pass_stops_where_the_second_would_go_on() {
    let contrast = Misprint::Passes.contrast(&[1, 3], &[2, 5], 8, 2).unwrap();
    assert_eq!(pairs(&contrast.printed.digest.buckets), [(1, 2), (4, 1), (5, 1)]);
    assert_eq!(pairs(&contrast.corrected.digest.buckets), [(1, 2), (2, 2)]);
}

#[test]
fn other_cases_hide_the_difference() {
    assert!(!Misprint::Less.contrast(&[1, 1, 2, 2], &[], 8, 2).unwrap().differs);
    assert!(!Misprint::Quantile { q: 0.5 }.contrast(&[1, 2, 3], &[], 8, 5).unwrap().differs);
}
