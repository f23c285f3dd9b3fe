//! Exercises on reading a digest: a quantile, a range and θ.

use super::{Exercise, Marker, Marking, Replay, answers, draw, tuples};
use crate::digest::bucket::count_of;
use crate::digest::target_rank;
use crate::examples::{Explanation, Part, Query};
use crate::random::Random;
use crate::{Digest, Result};
use std::cmp::Ordering;

/// An answer for θ is right if θn is less than so many readings off.
const THETA_TOLERANCE: f64 = 0.3;

/// The words of an exercise. [`Exercise`] says what each is.
struct Texts {
    question: String,
    form: String,
    hint: String,
    solution: String,
}

fn exercise_on(digest: &Digest, texts: Texts, replay: Replay, marker: Marker) -> Exercise {
    let Texts { question, form, hint, solution } = texts;
    let (sigma, n) = (digest.tree().sigma(), digest.n());
    let given = format!("A digest of {n} readings from 1 to {sigma} arrives as ⟨id,count⟩ tuples: {}.", tuples(digest));
    let digests = vec![Part::of(digest.buckets())];
    Exercise {
        prompt: format!("{given} {question}"),
        form,
        hint,
        sigma,
        k: digest.k(),
        digests,
        solution,
        replay,
        marker,
    }
}

pub(super) fn quantile(random: &mut Random, level: usize) -> Result<Option<Exercise>> {
    let (values, digest) = draw::case(random, level)?;
    // Past the first level, q is one of 0.2, 0.3, …, 0.8.
    let q = if level == 1 { 0.5 } else { (2 + random.below(7)) as f64 / 10.0 };
    let (tree, n) = (digest.tree(), digest.n());
    let target = target_rank(q, n);
    let solution = digest.quantile(q)?.value as u64;
    // The walk must pass a bucket that is no leaf, and stop before the end.
    let is_passed = |id| tree.span(id).1 <= solution;
    let passes_wide_bucket = digest.buckets().iter().any(|bucket| !tree.is_leaf(bucket.id) && is_passed(bucket.id));
    if !passes_wide_bucket || solution == tree.sigma() || digest.buckets().len() < 5 {
        return Ok(None);
    }
    let texts = Texts {
        question: format!("What does it answer for the {q}-quantile?"),
        form: "Write one value.".into(),
        hint: format!(
            "Order the buckets by their right ends, narrow ones first. \
             Add their counts until you reach ⌈{q} × {n}⌉ = {target}."
        ),
        solution: solution.to_string(),
    };
    let asked = digest.clone();
    let marker = move |answer: &str| Ok(mark_quantile(answers::number(answer)?, solution, &asked, target));
    let replay = Replay::Query { values, question: Query::Quantile { q } };
    Ok(Some(exercise_on(&digest, texts, replay, Box::new(marker))))
}

fn mark_quantile(x: u64, solution: u64, digest: &Digest, target: u32) -> Marking {
    let (by, before) = (digest.rank(x + 1).value, digest.rank(x).value);
    let mut feedback = match x.cmp(&solution) {
        Ordering::Less => format!("The buckets that end by {x} hold only {by}, short of the rank {target}."),
        Ordering::Equal => format!("The buckets that end by {x} hold {by}, the first sum to reach {target}."),
        Ordering::Greater => format!("The buckets that end before {x} hold {before} already, which reaches {target}."),
    };
    let mut sum = 0;
    let stop = digest.post_order().into_iter().find(|bucket| {
        sum += bucket.count;
        sum >= target
    });
    let left_end = stop.map_or(solution, |bucket| digest.tree().span(bucket.id).0);
    if (left_end..solution).contains(&x) {
        feedback += " The answer is the right end of the bucket where the walk stops.";
    }
    Marking::new(x == solution, feedback)
}

/// The names of the buckets whose least and greatest value pass `test`.
fn names_where(digest: &Digest, test: impl Fn((u64, u64)) -> bool) -> String {
    let tree = digest.tree();
    let chosen = digest.post_order().into_iter().filter(|bucket| test(tree.span(bucket.id)));
    chosen.map(|bucket| tree.name(bucket.id)).collect::<Vec<_>>().join(", ")
}

pub(super) fn range(random: &mut Random, level: usize) -> Result<Option<Exercise>> {
    let (values, digest) = draw::case(random, level)?;
    // The range has at least two values, and reaches neither 1 nor σ.
    let sigma = digest.tree().sigma();
    let low = 2 + random.below(sigma - 3);
    let high = low + 1 + random.below(sigma - low - 1);
    let answer = digest.range(low, high)?;
    let (least, most) = (answer.low as u64, answer.high as u64);
    if least == 0 || least == most || most == u64::from(digest.n()) {
        return Ok(None);
    }
    let inside = names_where(&digest, |(min, max)| low <= min && max <= high);
    let across = names_where(&digest, |(min, max)| min <= high && low <= max && (min < low || high < max));
    let texts = Texts {
        question: format!("How many readings lie from {low} to {high}, at least and at most?"),
        form: "Write two numbers: the least, then the most.".into(),
        hint: "A bucket wholly inside the range counts for certain. One that only overlaps it may count.".into(),
        solution: format!("{least}, {most}"),
    };
    let marker = move |answer: &str| {
        let [given_least, given_most] = answers::interval(answer)?;
        let feedback = if given_least > least {
            format!(
                "The least is not {given_least}. \
                 A bucket that reaches past the range may have no reading in it: {across}."
            )
        } else if given_least < least {
            format!("The least is not {given_least}. Wholly inside {low} to {high}: {inside}.")
        } else if given_most != most {
            format!("The least is right, but the most is not {given_most}. Also overlapping {low} to {high}: {across}.")
        } else {
            format!("Certain: {least}, in {inside}. Possible: {} more, in {across}.", most - least)
        };
        let right = u8::from(given_least == least) + u8::from(given_most == most);
        Ok(Marking { score: f64::from(right) / 2.0, feedback })
    };
    let replay = Replay::Query { values, question: Query::Range { low: low as f64, high: high as f64 } };
    Ok(Some(exercise_on(&digest, texts, replay, Box::new(marker))))
}

/// The total count of these buckets.
fn weight_of(digest: &Digest, ids: &[u64]) -> u32 {
    ids.iter().map(|&id| count_of(digest.buckets(), id)).sum()
}

/// Adds up the path from the root down to `id`.
fn explain_path(digest: &Digest, id: u64) -> Explanation {
    let path = digest.path_to(id);
    let sum = weight_of(digest, &path);
    let terms: Vec<String> = path.iter().map(|&id| count_of(digest.buckets(), id).to_string()).collect();
    let total = if terms.len() > 1 { format!("{} = {sum}", terms.join(" + ")) } else { sum.to_string() };
    let text = format!("The path from the root down to {} holds {total}.", digest.tree().name(id));
    Explanation { buckets: path, text }
}

/// The occupied buckets that are not leaves.
fn inner_ids(digest: &Digest) -> Vec<u64> {
    digest.buckets().iter().map(|bucket| bucket.id).filter(|&id| !digest.tree().is_leaf(id)).collect()
}

pub(super) fn theta(random: &mut Random, level: usize) -> Result<Option<Exercise>> {
    let (_, digest) = draw::case(random, level)?;
    let n = digest.n();
    let (heaviest, weight) = digest.heaviest_path();
    let inner = inner_ids(&digest);
    // There must be something to add up, and something to leave out.
    if heaviest.len() < 2 || inner.len() == heaviest.len() {
        return Ok(None);
    }
    let conclusion = format!("The heaviest path holds {weight} of the {n} readings, so θ = {weight}/{n}.");
    let mut remarks: Vec<Explanation> = inner.iter().map(|&id| explain_path(&digest, id)).collect();
    remarks.push(Explanation { buckets: heaviest, text: conclusion.clone() });
    let texts = Texts {
        question: "What is its θ?".into(),
        form: "Write a fraction such as 2/9, a decimal with three places, or a percentage.".into(),
        hint: "Add the counts along each path down from the root, and leave the leaves out. \
               Divide the largest sum by n."
            .into(),
        solution: format!("{weight}/{n}"),
    };
    let asked = digest.clone();
    let marker = move |answer: &str| {
        let given = answers::share(answer)? * f64::from(n);
        if is_about(given, weight) {
            return Ok(Marking::new(true, &conclusion));
        }
        let rounded = (given * 10.0).round() / 10.0;
        Ok(Marking::new(false, format!("That would be {rounded} of {n} readings. {}", why_not_theta(&asked, given))))
    };
    Ok(Some(exercise_on(&digest, texts, Replay::Walk { remarks }, Box::new(marker))))
}

fn is_about(given: f64, count: u32) -> bool {
    (given - f64::from(count)).abs() < THETA_TOLERANCE
}

/// Why θn is not `given`.
fn why_not_theta(digest: &Digest, given: f64) -> String {
    let inner = inner_ids(digest);
    let weight_down_to = |id| weight_of(digest, &digest.path_to(id));
    let heavier = inner.iter().copied().filter(|&id| f64::from(weight_down_to(id)) > given);
    if let Some(id) = heavier.min_by_key(|&id| weight_down_to(id)) {
        format!("{} That is more.", explain_path(digest, id).text)
    } else if digest.buckets().iter().any(|bucket| is_about(given, weight_down_to(bucket.id))) {
        "That counts a leaf. Leaves are exact, and add no doubt.".into()
    } else if is_about(given, weight_of(digest, &inner)) {
        "That adds all buckets above the leaves. A line cuts only those on one path.".into()
    } else {
        "No single path holds that many above the leaves.".into()
    }
}
