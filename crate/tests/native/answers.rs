//! Answers as people write them. Each table has answers to one case, with `|` between them.

use crate::support::{cases, complaint};
use proptest::prelude::*;
use qdigest::exercise::{Exercise, Kind, Understood, understand};

/// The first case with this model answer.
fn case(kind: Kind, level: u32, solution: &str) -> Exercise {
    let mut all = (0..20_000).map(|seed| Exercise::generate(kind, level, seed).unwrap());
    all.find(|exercise| exercise.solution == solution).expect(solution)
}

fn understood(kind: Kind, exercise: &Exercise, answer: &str) -> qdigest::Result<Understood> {
    understand(kind, exercise.sigma, exercise.digests.first().map_or(&[], |digest| &digest.buckets), answer)
}

/// A right answer is shown like the model answer, and a wrong one is not. A refused one is neither shown nor marked.
fn check(kind: Kind, exercise: &Exercise, right: &str, wrong: &str, refused: &str) {
    let model = understood(kind, exercise, &exercise.solution).unwrap();
    let mut faults = Vec::new();
    for (expected, answers) in [("right", right), ("wrong", wrong), ("refused", refused)] {
        for answer in answers.split('|') {
            let (marking, shown) = (exercise.mark(answer), understood(kind, exercise, answer));
            let found = match (&marking, &shown) {
                (Ok(marking), Ok(shown)) if marking.score == 1.0 && (*shown == model || kind == Kind::Property) => {
                    "right"
                }
                (Ok(marking), Ok(shown)) if marking.score < 1.0 && *shown != model => "wrong",
                (Err(_), Err(_)) => "refused",
                _ => "shown otherwise than marked",
            };
            if found != expected {
                faults.push(format!("“{answer}” is {found}, and not {expected}: {shown:?}"));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_quantile() {
    let right = "7|7.0|7,0|7.00|07| 7. |x = 7|The median is 7.|value: 7|7 is the median|7 (my answer)|I think it’s 7!|\
        seven|[7]|(7)|\"7\"|７|the 0.5-quantile is 7|Q(0.5) = 7|7 = 7.0|6 + 1";
    let wrong = "6|8.0|70|median = 3|seventeen|0";
    let refused = "|<7|>7|<=7|≥ 7|at most 7|at least 7|7 or more|under 7|not 7|!7|!= 7|≠7|-7|−7|7.5|6,5|7,000|7 or 8|\
        7, 8|7 8|6-7|8-1|7 to 8|[7,8]|7%|7?|7+|7e0|#7|bucket 7|7 readings|x > 7|max 7|(7|7)|7 = 8|7/0|99999999999";
    check(Kind::Quantile, &case(Kind::Quantile, 1, "7"), right, wrong, refused);
}

#[test]
fn a_range() {
    let right = "2, 3|2,3|2 3|2-3|2 – 3|2..3|2 through 3|2 to 3|from 2 to 3|between 2 and 3 readings|[2, 3]|(2;3)|\
        <2,3>|2.0 to 3.0|low 2, high 3|high 3, low 2|<=3, >=2|≥2 ≤3|min=2; max=3|max: 3 min: 2|2 min 3 max|\
        min 2 / max 3|3 at most, 2 at least|At most 3, at least 2.|at least 2 but no more than 3|2 (min), 3 (max)|\
        2 or more, 3 or fewer|2 or 3|two to three|2 <= x <= 3|3 ≥ n ≥ 2|1 < count < 4|>1, <4|\
        more than 1 and at most 3|x >= 2 and x <= 3|2, 2 + 1 = 3|lower bound: 2, upper bound: 3|2 up to 3|\
        There are at least 2 readings and at most 3 readings";
    let wrong = "2, 4|1-3|0 to 0|>2, <=3|>=2, <3|1 ≤ x ≤ 3|low 3, high 9|3 or 4";
    let refused = "|2|23|2,|2.3|2/3|<2, >3|>2, <3|2 < x < 3|<=2, >=3|3, 2|high 2, low 3|at most 2, at least 3|\
        min 2, min 3|<=2, <=3|2, <3|2 < 3|2 or 4|-2, 3|2, -3|2, 3, 4|2.5 to 3|[2, 3)|not 2 to 3|2 ± 3|2% to 3%|#2, #3";
    check(Kind::Range, &case(Kind::Range, 1, "2, 3"), right, wrong, refused);
}

#[test]
fn theta() {
    let right = "4/17|4 / 17|8/34|θ = 4/17|Theta is 4 out of 17.|4 of the 17 readings|4 ÷ 17|(1 + 3)/17|0.235|,235|\
        0,24|0.23|.2353|0.23529411764705882|23.5%|23,5 %|24 per cent|≈ 0.24|4/17 (0.235)|4/17 = 0.235 = 23.5%|\
        0.24 (4/17)|4/17 ≈ 0.2|4/17, or about 24%|4/17 × 100%|24% of the readings";
    let wrong = "4/16|4/18|1/4|5/21|5/17|4.1/17|235/1000|0.25|25%|0.22|0.236|0.240|0.235%|0|1|4/16 (0.25)";
    let refused = "|4|23.5|17/4|4/0|0/0|4/|4:17|0.2|<4/17|≤ 0.235|at least 4/17|-4/17|1 - 4/17|4/17 or 5/17|\
        4/16 = 0.235|4/17 (0.5)|4/17 = 25%|4 17|50% of 17|not 4/17|4/17 bytes|NaN|inf";
    check(Kind::Theta, &case(Kind::Theta, 1, "4/17"), right, wrong, refused);
    check(Kind::Theta, &case(Kind::Theta, 1, "5/13"), "5/13 (0.385)|38%", "5/12|40%", "0.4");
}

#[test]
fn a_decimal_stands_for_only_one_count() {
    for (level, seed) in (1..=3).flat_map(|level| (0..20).map(move |seed| (level, seed))) {
        let exercise = Exercise::generate(Kind::Theta, level, seed).unwrap();
        let n = exercise.digests[0].n;
        for count in 0..=n {
            let is_right = format!("{count}/{n}") == exercise.solution;
            let share = f64::from(count) / f64::from(n);
            for answer in [format!("{share:.2}"), format!("{share}"), format!("{:.1}%", 100.0 * share)] {
                assert_eq!(exercise.mark(&answer).unwrap().score == 1.0, is_right, "{answer} of {n}");
            }
        }
    }
}

#[test]
fn a_size() {
    let right = "2804|2804.0|2,804|2.804|2 804|2\u{202f}804 B|2'804B|2,804.00 bytes|701 × 4 = 2804|701*4|2804 = 701x4|\
        (4·175 + 1) * 4 = 2804 bytes|2804 bytes (701 tuples × 4 bytes)|701 tuples of 4 bytes each|size = 2804|\
        2804 bytes or more|at least 2804 bytes";
    let wrong = "2803|2,800|701|700 × 4 = 2800|701 + 4|28040";
    let refused = "|<2804|>2804|at most 2804|≤ 2804|2804 or less|about 2804|-2804|2804.5|2.8|28 04|2,80,4|2.804 kB|\
        3 KB|2804 bits|2804 M|2804 tuples|701 × 4 = 2805|700 × 4 = 2804|2804 or 2808|2804%|701 ×";
    check(Kind::Size, &case(Kind::Size, 1, "2804"), right, wrong, refused);
}

#[test]
fn a_broken_bucket() {
    // Bucket 14 is the leaf of the value 7, and a leaf can only break rule 2. `@` stands for its count.
    let exercise = case(Kind::Property, 1, "14");
    let count = exercise.digests[0].buckets.iter().find(|bucket| bucket.id == 14).unwrap().count;
    let right = "14|14.0|#14|node 14|Bucket no. 14.|id = 14|(14)|[14]|[7]|[7,7]|leaf 7|14 (value 7)|#14 [7]|⟨14,@⟩|\
        <14, @>|(14, @)|14:@|14 (count @)|14 (property 2)|14, P2|14 should fold|Bucket 14 breaks rule 2.|\
        node 14 violates the second property|Rule 2 is broken by bucket 14|the broken bucket is 14|\
        ⟨14,@⟩ (rule 2, range [7])";
    let wrong = "15|#7|node 13 (property 2)|[7,8]|5-8|14 (property 1)|rule 1: 14|14 is too heavy|99";
    let refused = "|(14, 15, 16)|(14, 15)|(14, @, 16)|14, 15|14 15|14 or 15|14 and 15|14-15|13 to 14|<14|>14|not 14|\
        14 is fine|14 (15)|-14|14.5|⟨14,99⟩|#14 [8]|[6,7]|14 (rule 3)|14 (rule 1, rule 2)|rule 2|parent of 14|\
        14 does not break rule 2";
    let filled = |table: &str| table.replace('@', &count.to_string());
    check(Kind::Property, &exercise, &filled(right), wrong, &filled(refused));
    let marking = exercise.mark("14 (property 1)").unwrap();
    assert!(marking.score == 0.5 && marking.feedback.contains("wrong rule"));
}

#[test]
fn decisions() {
    let right = "KKFKFF|kkf kff|K,K,F,K,F,F|NNYNYY|[k, k, f, k, f, f]|k-k-f-k-f-f|no, no, yes, no, yes, yes|\
        no fold, no fold, fold, no fold, fold, fold|kept kept folded kept folded folded|\
        don’t fold; not folded; folds; stays; fold and then fold|1. keep 2. keep 3. fold 4. keep 5. fold 6. fold|\
        no, no, fold, no, fold, fold";
    let wrong = "FFKFKK|KKFKF|KKFKFFF|keep|keep keep no fold keep fold fold|not keep, keep, fold, keep, fold, fold";
    let refused = "|KKFKFX|KKFKF?|KNFKFY|fold or keep|maybe fold|not|0 0 1 0 1 1|1. keep 3. fold|keep 2 fold|!fold|\
        unfold";
    check(Kind::Fold, &case(Kind::Fold, 1, "keep keep fold keep fold fold"), right, wrong, refused);
}

#[test]
fn a_merged_digest() {
    let right = "2:4 3:3 5:5 12:2 13:10|13:10, 12:2, 5:5, 3:3, 2:4|⟨2,4⟩⟨3,3⟩⟨5,5⟩⟨12,2⟩⟨13,10⟩|\
        Q = {<2,4>, <3,3>, <5,5>, <12,2>, <13,10>}|[[2,4],[3,3],[5,5],[12,2],[13,10]]|2,4 3,3 5,5 12,2 13,10|\
        2 4\n3 3\n5 5\n12 2\n13 10|{\"2\": 4, \"3\": 3, \"5\": 5, \"12\": 2, \"13\": 10}|\
        #2=4; #3=3; #5=5; #12=2; #13=10|2->4, 3->3, 5->5, 12=>2 and 13→10|1:0, 2:4.0, 3:3, 5:5, 12:2, 13:10|\
        [1,4]:4, [5,8]:3, [3,4]:5, [5]:2, [6]:10|node 2 has 4, id 3 count 3, {id: 5, count: 5}, 12:2, 13:10";
    let wrong = "2:4, 3:3, 5:5, 12:2|2:4, 3:3, 5:5, 12:10, 13:2|4:2, 3:3, 5:5, 2:12, 10:13|1:24";
    let refused = "|2:4, 3|2:|(2,4,3) (3,5,5)|1 4 4, 5 8 3|2:1, 2:3, 3:3, 5:5, 12:2, 13:10|2:<4|2>4, 3>3|2:-4|2:4.5|\
        16:1|0:1|2:0|2:4 or 3:3|not 2:4|2:4:3:3|⟨2,4|[2,3]:4|()";
    check(Kind::Merge, &Exercise::generate(Kind::Merge, 2, 1).unwrap(), right, wrong, refused);
}

#[test]
fn readings() {
    let right = "1 1 1 5 5 5 7|1,1,1,5,5,5,7|[1, 1, 1, 5, 5, 5, 7].|1x3, 5×3 and 7|1 * 3; 5 X 3; 7.0|\
        Readings: {1x3, 5x3, 7}";
    let refused = "|1x3, 5x3, 9|0x7|1x3, 5x3, >7|1x3, 5x3, -7|1x3, 5x3, 6.5|1-7|1x3, 5x3 or 7|1x|1x0|1x4000000000|\
        (1x7]";
    let exercise = Exercise::generate(Kind::Adversary, 2, 1).unwrap();
    check(Kind::Adversary, &exercise, right, "1x7|8 8 8 8 8 8 8", refused);
    assert!(complaint(exercise.mark("1, 5")).contains("is 2, but must be 7"));
}

#[test]
fn a_refusal_names_its_cause() {
    for (kind, answer, cause) in [
        (Kind::Quantile, "at most 7", "“at most” gives a limit"),
        (Kind::Quantile, "7 or less", "“or less” gives a limit"),
        (Kind::Quantile, "4.5", "4.5 is not a whole number"),
        (Kind::Size, "3 KB", "“kb” cannot be read"),
        (Kind::Size, "701*4 = 2805", "701×4 and 2805 are different numbers"),
        (Kind::Property, "3, 4", "4 is one number too many"),
        (Kind::Range, "<2, >3", "No count is more than 3 and less than 2"),
        (Kind::Range, "2 to", "not complete"),
        (Kind::Theta, "38.5", "Do you mean 38.5%?"),
        (Kind::Merge, "1:2, 1:3", "#1 is listed twice"),
        (Kind::Size, &"(".repeat(100_000), "at most 600 characters"),
    ] {
        let exercise = Exercise::generate(kind, 1, 1).unwrap();
        let refusal = complaint(exercise.mark(answer));
        assert!(refusal.contains(cause) && refusal.ends_with(&exercise.form), "{refusal}");
    }
}

const KINDS: [Kind; 8] =
    [Kind::Fold, Kind::Property, Kind::Merge, Kind::Quantile, Kind::Range, Kind::Theta, Kind::Size, Kind::Adversary];

#[test]
fn no_foreign_word_is_passed_over() {
    for kind in KINDS {
        let exercise = Exercise::generate(kind, 1, 1).unwrap();
        let model = &exercise.solution;
        for (at, word) in (0..=model.len()).flat_map(|at| ["except", "?", "±", "不"].map(|word| (at, word))) {
            let answer = format!("{} {word} {}", &model[..at], &model[at..]);
            assert!(understood(kind, &exercise, &answer).is_err(), "{answer}");
        }
    }
}

proptest! {
    #![proptest_config(cases(2000))]

    #[test]
    fn any_text_is_understood_or_refused_in_a_sentence(
        kind in prop::sample::select(&KINDS[..]),
        answer in r"([0-9]{1,2}|4294967295|[-,.:/%x+=<>≤θé⟨⟩()\[\]' ]|to|or|min|rule|no|f){0,12}",
    ) {
        let given = [qdigest::Bucket { id: 3, count: 20 }];
        let sentence = understand(kind, 8, &given, &answer).map_or_else(|error| error.to_string(), |shown| shown.text);
        prop_assert!(sentence.ends_with(['.', '?']), "{sentence}");
    }
}
