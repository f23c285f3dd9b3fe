//! Exercises on reading a digest: a quantile, a range and θ.

use super::answers::Share;
use super::{Evidence, Exercise, Marker, Replay, Review, answers, draw, tuples};
use crate::digest::bucket::count_of;
use crate::digest::target_rank;
use crate::examples::{Explanation, Part, Query};
use crate::random::Random;
use crate::{Digest, Result};
use std::cmp::Ordering;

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
    let given = format!("A digest of {n} readings from 1 to {sigma} has these ⟨id,count⟩ tuples: {}.", tuples(digest));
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
    let question = if q == 0.5 {
        "Which value does this digest give as the median?".into()
    } else {
        format!(
            "The {q}-quantile has a share of {q} of the readings at or below it. \
             Which value does this digest give for it?"
        )
    };
    let texts = Texts {
        question,
        form: "Write one value.".into(),
        hint: format!(
            "Sort the buckets by their right ends. If two end at the same value, take the narrower one first. \
             Add their counts until you reach ⌈{q} × {n}⌉ = {target}, and answer that bucket’s right end."
        ),
        solution: solution.to_string(),
    };
    let asked = digest.clone();
    let marker = move |answer: &str| Ok(mark_quantile(answers::value(answer)?, solution, &asked, target));
    let replay = Replay::Query { values, question: Query::Quantile { q } };
    Ok(Some(exercise_on(&digest, texts, replay, Box::new(marker))))
}

fn mark_quantile(x: u64, solution: u64, digest: &Digest, target: u32) -> Review {
    // An answer that is too large is refuted by the buckets that end before it.
    let edge = if x > solution { x - 1 } else { x };
    let count = digest.rank(edge + 1).value as u32;
    let mut feedback = match x.cmp(&solution) {
        Ordering::Less => format!("The buckets that end at {x} or before hold only {count}, and you need {target}."),
        Ordering::Equal => {
            format!("The buckets that end at {x} or before hold {count}. That is the first sum to reach {target}.")
        }
        Ordering::Greater => {
            format!("The buckets that end before {x} already hold {count}, and you need only {target}.")
        }
    };
    let mut sum = 0;
    let stop = digest.post_order().into_iter().find(|bucket| {
        sum += bucket.count;
        sum >= target
    });
    let left_end = stop.map_or(solution, |bucket| digest.tree().span(bucket.id).0);
    if (left_end..solution).contains(&x) {
        feedback += " The answer is the right end of the last bucket that you count.";
    }
    let counted = ids_where(digest, |(_, max)| max <= edge);
    Review::new(x == solution, feedback, Evidence::Quantile { value: x, edge, counted, count, wanted: target })
}

/// The buckets whose least and greatest value pass `test`, in post-order.
fn ids_where(digest: &Digest, test: impl Fn((u64, u64)) -> bool) -> Vec<u64> {
    digest.post_order().into_iter().map(|bucket| bucket.id).filter(|&id| test(digest.tree().span(id))).collect()
}

/// The buckets as the picture labels them.
fn names_of(ids: &[u64]) -> String {
    ids.iter().map(|id| format!("#{id}")).collect::<Vec<_>>().join(", ")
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
    let inside = ids_where(&digest, |(min, max)| low <= min && max <= high);
    let across = ids_where(&digest, |(min, max)| min <= high && low <= max && (min < low || high < max));
    let texts = Texts {
        question: format!("At least and at most how many readings are in the range from {low} to {high}?"),
        form: "Write both numbers, such as 2 to 9.".into(),
        hint: "If a bucket is completely inside the range, its readings surely count. \
               If it is only partly inside, they may count."
            .into(),
        solution: format!("{least}, {most}"),
    };
    let (inside_names, across_names) = (names_of(&inside), names_of(&across));
    let marker = move |answer: &str| {
        let [given_least, given_most] = answers::interval(answer)?;
        let surely = format!("The range covers all of {inside_names}.");
        let partly = format!("The range covers only a part of {across_names}.");
        let (feedback, inside, across): (_, &[u64], &[u64]) = if given_least > least {
            (format!("You cannot be sure of {given_least}. {partly} Those readings may all be outside."), &[], &across)
        } else if given_least < least {
            (format!("You can be sure of more than {given_least}. {surely}"), &inside, &[])
        } else if given_most != most {
            (
                format!(
                    "At least {least} is right, but at most {given_most} is not. {partly} Those readings may count too."
                ),
                &inside,
                &across,
            )
        } else {
            let more = most - least;
            let sure = format!("The range surely holds the {least} in {inside_names}.");
            (format!("{sure} It may also hold the {more} in {across_names}."), &inside, &across)
        };
        let right = u8::from(given_least == least) + u8::from(given_most == most);
        let evidence =
            Evidence::Range { least: given_least, most: given_most, inside: inside.into(), across: across.into() };
        Ok(Review::new(f64::from(right) / 2.0, feedback, evidence))
    };
    let replay = Replay::Query { values, question: Query::Range { low: low as f64, high: high as f64 } };
    Ok(Some(exercise_on(&digest, texts, replay, Box::new(marker))))
}

/// The total count of these buckets.
fn weight_of(digest: &Digest, ids: &[u64]) -> u32 {
    ids.iter().map(|&id| count_of(digest.buckets(), id)).sum()
}

/// Adds up the path from the top down to `id`.
fn explain_path(digest: &Digest, id: u64) -> Explanation {
    let path = digest.path_to(id);
    let sum = weight_of(digest, &path);
    let terms: Vec<String> = path.iter().map(|&id| count_of(digest.buckets(), id).to_string()).collect();
    let total = if terms.len() > 1 { format!("{} = {sum}", terms.join(" + ")) } else { sum.to_string() };
    let text = format!("The path from the root down to #{id} holds {total}.");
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
    remarks.push(Explanation { buckets: heaviest.clone(), text: conclusion.clone() });
    let texts = Texts {
        question: "What is θ, the largest share of the readings that one line leaves in doubt?".into(),
        form: "Write it like 2/9, 0.222 or 22.2%.".into(),
        hint: "A line cuts the wide buckets on one path down from the top. Add their counts, for each path. \
               Then divide the largest sum by the number of readings."
            .into(),
        solution: format!("{weight}/{n}"),
    };
    let asked = digest.clone();
    let marker = move |answer: &str| {
        let given = answers::share(answer, n.into())?;
        let right = given.is(weight);
        let readings = given.readings();
        let Explanation { buckets, text } = if right {
            Explanation { buckets: heaviest.clone(), text: conclusion.clone() }
        } else {
            why_not_theta(&asked, given)
        };
        let feedback = if right { text } else { format!("Your answer means {readings} of the {n} readings. {text}") };
        let count = weight_of(&asked, &buckets);
        Ok(Review::new(right, feedback, Evidence::Theta { readings, buckets, count }))
    };
    Ok(Some(exercise_on(&digest, texts, Replay::Walk { remarks }, Box::new(marker))))
}

/// Why θ is not `given`.
fn why_not_theta(digest: &Digest, given: Share) -> Explanation {
    let inner = inner_ids(digest);
    let weight_down_to = |id| weight_of(digest, &digest.path_to(id));
    let heavier = inner.iter().copied().filter(|&id| f64::from(weight_down_to(id)) > given.readings());
    if let Some(id) = heavier.min_by_key(|&id| weight_down_to(id)) {
        let Explanation { buckets, text } = explain_path(digest, id);
        return Explanation { buckets, text: format!("{text} That is more.") };
    }
    let (buckets, text) = match digest.buckets().iter().find(|bucket| given.is(weight_down_to(bucket.id))) {
        Some(leaf) => (vec![leaf.id], "That counts a bucket with one exact value, which is never in doubt."),
        None if given.is(weight_of(digest, &inner)) => {
            (inner, "That adds all the wide buckets, but one line cuts only those on one path.")
        }
        None => (inner, "The wide buckets on one path never hold that many."),
    };
    Explanation { buckets, text: text.into() }
}
