//! Checking someone's digest, against programs that have each slip.

use crate::properties::{Case, merged};
use crate::support::*;
use proptest::prelude::*;
use qdigest::examples::{Check, Slip};
use qdigest::readings::parse_buckets;
use qdigest::{Bucket, Digest};

/// A student's COMPRESS on an array, right but for the `slip`.
fn students(readings: &[u64], sigma: u64, k: u32, slip: Slip) -> Vec<Bucket> {
    let (mut counts, n) = (vec![0; 2 * sigma as usize], readings.len() as u32);
    readings.iter().for_each(|x| counts[(sigma + x - u64::from(slip != Slip::ValuesFromZero)) as usize] += 1);
    let t = if slip == Slip::RoundedUp { n.div_ceil(k) } else { n / k };
    for parent in (1..sigma as usize).rev() {
        let sum = counts[parent] + counts[2 * parent] + counts[2 * parent + 1];
        let skipped = match slip {
            Slip::SkipsLeaves => 2 * parent >= sigma as usize,
            Slip::SkipsLevel => (2..4).contains(&parent),
            Slip::SkipsRoot => parent == 1,
            _ => slip == Slip::Less && sum == t,
        };
        if sum <= t && !skipped {
            (counts[parent], counts[2 * parent], counts[2 * parent + 1]) = (sum, 0, 0);
        }
    }
    let all = (0_u64..).zip(counts).filter(|pair| pair.1 > 0);
    all.map(|(id, count)| Bucket { id: id - u64::from(slip == Slip::IdsFromZero), count }).collect()
}

proptest! {
    #![proptest_config(cases(400))]

    #[test]
    fn a_merged_digest_is_valid_however_it_differs(Case { digest, readings, .. } in merged(1..=32_u32)) {
        let check = Check::of(digest.buckets(), digest.tree().sigma(), digest.k(), Some(&readings)).unwrap();
        prop_assert!(check.valid && check.slips.is_empty());
        prop_assert_eq!(check.departures.is_empty(), check.ours.unwrap() == digest.buckets());
    }

    #[test]
    fn the_named_slip_gives_the_same_digest(readings in prop::collection::vec(1..16_u64, 1..30), k in 1..8_u32, pick in 0..7_usize) {
        use Slip::*;
        let slip = [IdsFromZero, ValuesFromZero, Less, RoundedUp, SkipsLeaves, SkipsRoot, SkipsLevel][pick];
        let given = students(&readings, 16, k, slip);
        let check = Check::of(&given, 16, k, Some(&readings)).unwrap();
        prop_assert!(check.valid || !check.departures.is_empty() || slip == IdsFromZero);
        prop_assert_eq!(check.slips.len(), usize::from(!check.valid));
        // Two slips may give one digest, and the test's own program skips only one of the middle levels.
        for &named in check.slips.iter().filter(|&&named| named != SkipsLevel) {
            prop_assert_eq!(students(&readings, 16, k, named), given.clone());
        }
    }
}

#[test]
fn ids_from_0_are_one_fault_though_the_root_is_empty() {
    for known in [None, Some(&[1, 1, 1, 1, 1, 1, 2, 5, 5, 5, 5, 6][..])] {
        let check = Check::of(&parse_buckets("7:6 8:1 11:4 12:1").unwrap(), 8, 4, known).unwrap();
        assert_eq!(pairs(&check.buckets), [(8, 6), (9, 1), (12, 4), (13, 1)]);
        assert_eq!((check.valid, check.faults.len(), check.slips), (false, 1, vec![Slip::IdsFromZero]));
        assert!(check.violations.is_empty());
    }
}

/// A student's MERGE of the digests of two halves of the readings, right but for the `slip`.
fn students_merge(readings: &[u64], sigma: u64, k: u32, slip: Slip) -> Vec<Bucket> {
    let mut counts = vec![0; 2 * sigma as usize];
    for half in readings.chunks(readings.len() / 2) {
        for &Bucket { id, count } in Digest::from_values(half, sigma, k).unwrap().buckets() {
            counts[id as usize] = count + if slip == Slip::Overwrites { 0 } else { counts[id as usize] };
        }
    }
    let t = readings.len() as u32 / if slip == Slip::SkipsCompress { 2 * k } else { k };
    let passes = match slip {
        // With an odd k it compresses, but at the threshold of one half.
        Slip::SkipsCompress if k.is_multiple_of(2) => 0,
        Slip::OnePass => 1,
        _ => sigma,
    };
    for parent in (0..passes).flat_map(|_| (1..sigma as usize).rev()) {
        let (own, children) = (counts[parent], counts[2 * parent] + counts[2 * parent + 1]);
        if children + if slip == Slip::IgnoresParent { 0 } else { own } <= t {
            (counts[parent], counts[2 * parent], counts[2 * parent + 1]) = (own + children, 0, 0);
        }
    }
    let all = (0_u64..).zip(counts).filter(|pair| pair.1 > 0);
    all.map(|(id, count)| Bucket { id: id - u64::from(slip == Slip::IdsFromZero), count }).collect()
}

#[test]
fn the_slips_of_a_merge_are_mostly_named() {
    use Slip::*;
    let mut shares = Vec::new();
    for slip in [OnePass, SkipsCompress, IgnoresParent, Overwrites, IdsFromZero] {
        let (mut faulty, mut named) = (0, 0);
        let mut state = 2004_u64;
        for case in 0..400 {
            let mut draw = |_| {
                state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
                1 + (state >> 59)
            };
            let (readings, k): (Vec<u64>, u32) = ((0..20 + 2 * (case % 21)).map(&mut draw).collect(), 3 + case % 5);
            let check = Check::of(&students_merge(&readings, 32, k, slip), 32, k, Some(&readings)).unwrap();
            faulty += u32::from(!check.valid);
            named += u32::from(check.slips.contains(&slip));
        }
        shares.push((slip, named, faulty));
    }
    assert!(shares.iter().all(|&(_, named, faulty)| faulty > 20 && 3 * named >= 2 * faulty), "{shares:?}");
}

#[test]
fn a_single_pass_is_named_in_its_smallest_case() {
    for known in [None, Some(&[1, 2, 3, 5][..])] {
        assert_eq!(Check::of(&parse_buckets("1:2 4:1 5:1").unwrap(), 8, 2, known).unwrap().slips, [Slip::OnePass]);
    }
}

#[test]
fn a_digest_with_both_properties_may_still_not_fit_its_readings() {
    let check = |text, readings: &[u64]| Check::of(&parse_buckets(text).unwrap(), 8, 3, Some(readings)).unwrap();
    assert!(check("8:3 15:3", &[1, 1, 1, 8, 8, 8]).valid);
    assert!(check("8:3 15:3", &[1, 1, 2, 8, 8, 8]).faults[0].text.contains("counts 3"));
    assert!(check("8:3 15:3", &[1, 1, 1, 2, 8, 8, 8]).faults[0].text.contains("7 readings"));
}

#[test]
fn without_readings_the_violations_show_the_slip() {
    for (text, slip) in [
        ("2:1 3:2 10:4 11:6 14:1 15:2", Slip::Less),
        ("0:1 5:2 6:2 9:4 10:6", Slip::IdsFromZero),
        ("8:1 10:4 11:6 12:1 13:1 14:1 15:1", Slip::SkipsLeaves),
    ] {
        assert_eq!(Check::of(&parse_buckets(text).unwrap(), 8, 5, None).unwrap().slips, [slip], "{text}");
    }
}

#[test]
fn an_id_past_the_tree_is_quoted_as_it_was_given() {
    assert!(complaint(Check::of(&parse_buckets("0:1 99:4").unwrap(), 8, 5, None)).contains("id is 99"));
}

#[test]
fn buckets_are_read_in_every_usual_form() {
    for text in [
        "6:2, 10:4",
        "id,count\n6,2\n10,4\n",
        "⟨6, 2⟩ ⟨10, 4⟩.",
        "[(6, 2), (10, 4.0)]",
        "6 -> 2; 10 -> 4",
        r#"{"6": 2, "10": 4}"#,
        r#"[{"count":2,"id":6},{"id":10,"count":4}]"#,
        r#"{"version":1,"buckets":[[6,2],[10,4]],"sigma":8}"#,
        "defaultdict(<class 'int'>, {np.int64(6): 2, 10: 4})",
        "[Node(id=6, count=2), Node(id=10, count=4)]",
    ] {
        assert_eq!(pairs(&parse_buckets(text).unwrap()), [(6, 2), (10, 4)], "{text}");
    }
    for (text, cause) in [
        ("6:2 10", "10, has no partner"),
        ("6:-2", "bucket 6 is -2"),
        ("6:2x", "“2x”"),
        ("None", "No bucket"),
        ("no buckets", "No bucket"),
        ("{(1,4):3,(5,8):2}", "a range"),
        ("[(1, 4, 3), (5, 8, 2)]", "a third number"),
        ("#6 [5,6]: 2", "a range"),
    ] {
        assert!(complaint(parse_buckets(text)).contains(cause), "{text}");
    }
}
