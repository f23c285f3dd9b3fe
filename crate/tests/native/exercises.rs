//! Exercises: the model answer is right by an independent reckoning, earns full marks, and a changed one does not.

use crate::support::{cases, complaint, naive_compress, pairs};
use proptest::prelude::*;
use qdigest::examples::Query;
use qdigest::exercise::{Aim, Evidence, Exercise, Kind, Replay};
use qdigest::{Bucket, Digest};

const KINDS: [Kind; 8] =
    [Kind::Fold, Kind::Property, Kind::Merge, Kind::Quantile, Kind::Range, Kind::Theta, Kind::Size, Kind::Adversary];

fn numbers(text: &str) -> Vec<u64> {
    text.split(|c: char| !c.is_ascii_digit()).filter_map(|word| word.parse().ok()).collect()
}

/// Every answer that differs from the model in one word or, by one, in one number.
fn neighbours(solution: &str) -> Vec<String> {
    let pieces: Vec<&str> = solution.split_inclusive([' ', ',', ':', '/']).collect();
    let changes = |piece: &str| match numbers(piece)[..] {
        [x] => vec![
            piece.replace(&x.to_string(), &(x + 1).to_string()),
            piece.replace(&x.to_string(), &(x - 1).to_string()),
        ],
        _ if piece.contains("fold") => vec![piece.replace("fold", "keep")],
        _ if piece.contains("keep") => vec![piece.replace("keep", "fold")],
        _ => Vec::new(),
    };
    // A nearby denominator is the same θ, rounded.
    let last = if solution.contains('/') { 1 } else { pieces.len() };
    let at = |at: usize| {
        changes(pieces[at])
            .into_iter()
            .map(|new| pieces[..at].concat() + &new + &pieces[at + 1..].concat())
            .collect::<Vec<_>>()
    };
    (0..last).flat_map(at).collect()
}

/// The numbers of the right answer, from an array of the whole tree.
fn reckon(kind: Kind, exercise: &Exercise) -> Option<Vec<u64>> {
    let (sigma, mut counts) = (exercise.sigma as usize, vec![0_u64; 2 * exercise.sigma as usize]);
    exercise
        .digests
        .iter()
        .flat_map(|part| &part.buckets)
        .for_each(|bucket| counts[bucket.id as usize] += u64::from(bucket.count));
    let n: u64 = counts.iter().sum();
    let t = n / u64::from(exercise.k);
    let values = |id: usize| {
        (1..=sigma).filter(move |value| (0..8).any(|up| (sigma + value - 1) >> up == id)).map(|value| value as f64)
    };
    let sum = |test: &dyn Fn(usize) -> bool| (1..2 * sigma).filter(|&id| test(id)).map(|id| counts[id]).sum::<u64>();
    Some(match (kind, &exercise.replay) {
        (Kind::Property, _) => {
            let breaks = |&id: &usize| {
                (id < sigma && counts[id] > t)
                    || (id > 1 && counts[id] > 0 && counts[id] + counts[id ^ 1] + counts[id / 2] <= t)
            };
            (1..2 * sigma).filter(breaks).map(|id| id as u64).collect()
        }
        (Kind::Merge, _) => {
            let union: Vec<_> = (0..).zip(&counts).map(|(id, &count)| Bucket { id, count: count as u32 }).collect();
            naive_compress(&union, exercise.sigma, t as u32)
                .into_iter()
                .flat_map(|(id, count)| [id, count.into()])
                .collect()
        }
        (Kind::Quantile, &Replay::Query { question: Query::Quantile { q }, .. }) => {
            vec![(1..).find(|&x| {
                10 * sum(&|id| values(id).all(|value| value <= x as f64)) >= (10.0 * q).round() as u64 * n
            })?]
        }
        (Kind::Range, &Replay::Query { question: Query::Range { low, high }, .. }) => {
            vec![
                sum(&|id| values(id).all(|x| (low..=high).contains(&x))),
                sum(&|id| values(id).any(|x| (low..=high).contains(&x))),
            ]
        }
        (Kind::Theta, _) => vec![(sigma..2 * sigma).map(|leaf| (1..8).map(|up| counts[leaf >> up]).sum()).max()?, n],
        _ => return None,
    })
}

/// By how many the readings below the digest's median exceed n/2.
fn miss(values: &[u64], exercise: &Exercise) -> f64 {
    let median = Digest::from_values(values, exercise.sigma, exercise.k).unwrap().quantile(0.5).unwrap().value as u64;
    (values.iter().filter(|&&x| x < median).count() as f64 - values.len() as f64 / 2.0).max(0.0)
}

proptest! {
    #![proptest_config(cases(400))]

    #[test]
    fn only_the_model_answer_earns_full_marks(kind in prop::sample::select(&KINDS[..7]), level in 1..=3_u32, seed in 0..1_u64 << 53) {
        let exercise = Exercise::generate(kind, level, seed).unwrap();
        prop_assert_eq!(exercise.mark(&exercise.solution).unwrap().score, 1.0);
        if let Some(right) = reckon(kind, &exercise) {
            prop_assert_eq!(numbers(&exercise.solution), right);
        }
        let changed = neighbours(&exercise.solution);
        prop_assert!(!changed.is_empty());
        for marking in changed.iter().filter_map(|answer| exercise.mark(answer).ok()) {
            prop_assert!(marking.score < 1.0 && !numbers(&marking.feedback).is_empty(), "{marking:?}");
        }
    }

    #[test]
    fn nonsense_is_never_right(kind in prop::sample::select(&KINDS[..7]), answer in "[ -~]{0,3}[a-ej-z%/-][ -~]{0,3}") {
        let marking = Exercise::generate(kind, 1, 1).unwrap().mark(&format!("{answer} ?"));
        prop_assert!(complaint(marking).contains("Write"));
    }
}

proptest! {
    #![proptest_config(cases(20))]

    #[test]
    fn no_readings_beat_the_adversary(level in 1..=3_u32, seed: u32, tries in prop::collection::vec(prop::collection::vec(0..8_u64, 16), 60)) {
        let exercise = Exercise::generate(Kind::Adversary, level, seed.into()).unwrap();
        let best = numbers(&exercise.solution);
        prop_assert!(miss(&best, &exercise) >= 1.0 && exercise.mark(&exercise.solution).unwrap().score == 1.0);
        prop_assert_eq!(exercise.mark(&format!("1x{}", best.len())).unwrap().score, 0.0);
        for values in tries {
            let values: Vec<u64> = values[..best.len()].iter().map(|x| x % exercise.sigma + 1).collect();
            let score = exercise.mark(format!("{values:?}").trim_matches(['[', ']'])).unwrap().score;
            prop_assert!(score <= 1.0 && score == miss(&values, &exercise) / miss(&best, &exercise));
        }
    }
}

#[test]
fn each_quartile_can_be_fooled_by_as_much_as_the_verdict_says() {
    for (aim, q) in [(Aim::Lower, 0.25), (Aim::Upper, 0.75)] {
        for level in 1..=3 {
            let exercise = Exercise::aimed(Kind::Adversary, level, 1, aim).unwrap();
            let best = numbers(&exercise.solution);
            let answer = Digest::from_values(&best, exercise.sigma, exercise.k).unwrap().quantile(q).unwrap().value;
            let off = best.iter().filter(|&&value| (value as f64) < answer).count() as f64 - q * best.len() as f64;
            let marking = exercise.mark(&exercise.solution).unwrap();
            assert!(off >= 1.0 && marking.score == 1.0 && marking.feedback.contains(&format!("ranks is {off}.")));
            assert_eq!(exercise.mark(&format!("1x{}", best.len())).unwrap().score, 0.0);
        }
    }
}

#[test]
fn a_size_meets_its_bound_and_one_less_k_does_not() {
    for (level, seed) in (1..=3).flat_map(|level| (0..30).map(move |seed| (level, seed))) {
        let exercise = Exercise::generate(Kind::Size, level, seed).unwrap();
        let [sensors, _, sigma, percent, ..] = numbers(&exercise.prompt)[..] else { panic!() };
        let error = |k: u32| f64::from(100 * sigma.ilog2() * (1 + level / 3)) / f64::from(k);
        assert!(error(exercise.k) <= percent as f64 && error(exercise.k - 1) > percent as f64);
        let tuple = (((2 * sigma) as f64).log2() + (sensors as f64).log2().ceil()) / 8.0;
        assert_eq!(exercise.solution, (f64::from(4 * exercise.k + 1) * tuple.ceil()).to_string());
    }
}

#[test]
fn the_folds_lead_to_the_digest() {
    for seed in 0..50 {
        let exercise = Exercise::generate(Kind::Fold, 3, seed).unwrap();
        let (leaves, mut counts) = (&exercise.digests[0], [0; 32]);
        pairs(&leaves.buckets).into_iter().for_each(|(id, count)| counts[id as usize] = count);
        let mut words = exercise.solution.split(' ');
        for parent in [8..16, 4..8, 2..4, 1..2].into_iter().flatten() {
            if counts[2 * parent] + counts[2 * parent + 1] > 0 && words.next() == Some("fold") {
                counts[parent] += std::mem::take(&mut counts[2 * parent]) + std::mem::take(&mut counts[2 * parent + 1]);
            }
        }
        let left: Vec<_> = (0..).zip(counts).filter(|pair| pair.1 > 0).collect();
        assert_eq!((left, words.next()), (naive_compress(&leaves.buckets, 16, leaves.n / exercise.k), None));
    }
}

#[test]
fn answers_may_be_written_as_people_write_them() {
    for (kind, answer) in [
        (Kind::Size, "2,148 bytes"),
        (Kind::Range, "6 to 13"),
        (Kind::Theta, "0,222"),
        (Kind::Merge, "⟨13,10⟩ (2, 4) 3:3; 5 5 12:2"),
    ] {
        assert_eq!(Exercise::generate(kind, 2, 1).unwrap().mark(answer).unwrap().score, 1.0, "{answer}");
    }
}

/// Worksheets and stored progress name their cases by seed.
#[test]
fn a_seed_keeps_its_cases() {
    let solutions = KINDS.map(|kind| Exercise::generate(kind, 2, 1).unwrap().solution);
    assert_eq!(
        solutions.join(" | "),
        "keep fold fold keep fold fold keep | 7 | 2:4, 3:3, 5:5, 12:2, 13:10 | 5 | 6, 13 | 6/27 | 2148 | 1, 1, 1, 5, 5, 5, 7"
    );
    assert!(complaint(Exercise::generate(Kind::Fold, 4, 1)).contains("level is 4"));
}

#[test]
fn right_answers_count_however_a_person_writes_them() {
    for seed in 1..20 {
        let check = |kind, forms: &dyn Fn(&Exercise, &[&str]) -> Vec<String>| {
            let exercise = Exercise::generate(kind, 3, seed).unwrap();
            let numbers: Vec<&str> = exercise.solution.split([',', ' ', '/']).filter(|word| !word.is_empty()).collect();
            for answer in forms(&exercise, &numbers) {
                assert_eq!(exercise.mark(&answer).map(|marking| marking.score), Ok(1.0), "{kind:?}: {answer}");
            }
        };
        let filled = |forms: &[&str], words: &[&str]| -> Vec<String> {
            forms.iter().map(|form| form.replace('@', words[0]).replace('&', words[words.len() - 1])).collect()
        };
        check(Kind::Property, &|exercise, id| {
            let name = qdigest::digest::ValueTree::new(exercise.sigma).unwrap().name(id[0].parse().unwrap());
            let bucket = exercise.digests[0].buckets.iter().find(|bucket| bucket.id.to_string() == id[0]).unwrap();
            let tuple = format!("⟨@,{}⟩", bucket.count);
            filled(&["#@", "Bucket @.", "id = @", &tuple, &name, &format!("#@ {name}")], id)
        });
        check(Kind::Merge, &|exercise, _| {
            let pairs = &exercise.solution;
            vec![
                format!("#{}", pairs.replace(", ", ", #")),
                format!("{{{}}}", pairs.replace(':', ": ")),
                pairs.replace(':', "="),
            ]
        });
        check(Kind::Quantile, &|_, value| filled(&["x = @", "The answer is @."], value));
        let ranges =
            ["@-&", "@ – &", "@..&", "at least @, at most &", "At most &, at least @", "between @ and &", "[@, &]"];
        check(Kind::Range, &|_, ends| filled(&ranges, ends));
        check(Kind::Theta, &|_, parts| filled(&["θ = @/&", "theta=@ / &", "@ of &", "θ is @ out of &."], parts));
        check(Kind::Size, &|exercise, _| {
            let (thousands, rest) = exercise.solution.split_at(exercise.solution.len().saturating_sub(3));
            let forms = ["@ &", "@,& bytes", "@\u{202f}& B", "@.&", "@'&B"];
            filled(if thousands.is_empty() { &["&B", "& bytes"] } else { &forms }, &[thousands, rest])
        });
        check(Kind::Fold, &|exercise, _| vec![exercise.solution.replace("fold", "Yes,").replace("keep", "stays;")]);
        check(Kind::Adversary, &|exercise, _| vec![format!("[{}]", exercise.solution)]);
    }
}

#[test]
fn feedback_names_the_misconception() {
    for seed in 1..20 {
        let exercise = Exercise::generate(Kind::Merge, 3, seed).unwrap();
        let Replay::Merge { a, b } = &exercise.replay else { panic!("not a merge") };
        let trace = qdigest::examples::Worked::merge(a, b, exercise.sigma, exercise.k).unwrap().trace;
        let after = |passes| crate::support::replay(&trace, trace.steps.iter().filter(|step| step.pass <= passes));
        for (passes, words) in [(0, "That is the union"), (1, "second pass")] {
            let marking = exercise.mark(&format!("{:?}", after(passes))).unwrap();
            assert!(marking.score == 0.0 && marking.feedback.contains(words), "{}", marking.feedback);
        }
    }
    let adversary = Exercise::generate(Kind::Adversary, 1, 1).unwrap();
    let alike = adversary.mark(&format!("1x{}", adversary.solution.split(',').count())).unwrap();
    assert!(alike.feedback.contains("no more than n/2") && adversary.prompt.contains("If more than n/2"));
}

#[test]
fn the_evidence_contradicts_a_wrong_answer() {
    for seed in 1..20 {
        let case = |kind| Exercise::generate(kind, 3, seed).unwrap();
        let evidence = |exercise: &Exercise, answer: &str| exercise.review(answer).unwrap().evidence;
        let held = |exercise: &Exercise, ids: &[u64]| -> u32 {
            exercise.digests[0].buckets.iter().filter(|bucket| ids.contains(&bucket.id)).map(|one| one.count).sum()
        };

        let quantile = case(Kind::Quantile);
        let right = numbers(&quantile.solution)[0];
        for given in [right - 1, right + 1] {
            let Evidence::Quantile { counted, count, wanted, .. } = evidence(&quantile, &given.to_string()) else {
                panic!("not a quantile")
            };
            assert_eq!((held(&quantile, &counted), count >= wanted), (count, given > right));
        }

        let range = case(Kind::Range);
        let Evidence::Range { inside, across, .. } = evidence(&range, "0, 0") else { panic!("not a range") };
        assert_eq!((u64::from(held(&range, &inside)), across), (numbers(&range.solution)[0], Vec::new()));

        let merge = case(Kind::Merge);
        let mut union = std::collections::BTreeMap::new();
        for (id, count) in merge.digests.iter().flat_map(|part| pairs(&part.buckets)) {
            *union.entry(id).or_insert(0) += count;
        }
        let Evidence::Merge { overdue, .. } = evidence(&merge, &format!("{union:?}")) else { panic!("not a merge") };
        assert!(overdue.unwrap().sum <= (merge.digests[0].n + merge.digests[1].n) / merge.k);

        let size = case(Kind::Size);
        let too_small = (numbers(&size.solution)[0] - 1).to_string();
        let Evidence::Size { error, allowed, .. } = evidence(&size, &too_small) else { panic!("not a size") };
        assert!(error.unwrap() > allowed);
    }
}
