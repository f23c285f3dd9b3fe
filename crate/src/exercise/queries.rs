//! Exercises on reading a digest: a quantile, a range and θ.

use super::{Exercise, Marker, Marking, Replay, answers, draw, tuples};
use crate::digest::bucket::count_of;
use crate::digest::target_rank;
use crate::examples::{Explanation, Part, Query};
use crate::random::Random;
use crate::{Digest, Result};

fn on(digest: &Digest, [task, form, hint, solution]: [String; 4], replay: Replay, marker: Marker) -> Option<Exercise> {
    let (sigma, n) = (digest.tree().sigma(), digest.n());
    let prompt =
        format!("A digest of {n} readings from 1 to {sigma} arrives as ⟨id,count⟩ tuples: {}. {task}", tuples(digest));
    Some(Exercise {
        prompt,
        form,
        hint,
        sigma,
        k: digest.k(),
        digests: vec![Part::of(digest.buckets())],
        solution,
        replay,
        marker,
    })
}

pub(super) fn quantile(random: &mut Random, level: usize) -> Result<Option<Exercise>> {
    let (values, digest) = draw::case(random, level)?;
    let q = if level == 1 { 0.5 } else { (2 + random.below(7)) as f64 / 10.0 };
    let (n, answer) = (digest.n(), digest.quantile(q)?);
    let (target, right) = (target_rank(q, n), answer.value as u64);
    // The walk must pass a bucket that is no leaf, and stop before the end.
    let tree = digest.tree();
    let wide = digest.buckets().iter().any(|bucket| !tree.is_leaf(bucket.id) && tree.span(bucket.id).1 <= right);
    if !wide || right == tree.sigma() || digest.buckets().len() < 5 {
        return Ok(None);
    }
    let texts = [
        format!("What does it answer for the {q}-quantile?"),
        "Write one value.".into(),
        format!(
            "Order the buckets by their right ends, narrow ones first. Add their counts until you reach ⌈{q} × {n}⌉ = {target}."
        ),
        right.to_string(),
    ];
    let asked = digest.clone();
    let marker = move |answer: &str| {
        let x = answers::number(answer)?;
        let (by, before) = (asked.rank(x + 1).value, asked.rank(x).value);
        let feedback = match x.cmp(&right) {
            std::cmp::Ordering::Less => {
                format!("The buckets that end by {x} hold only {by}, short of the rank {target}.")
            }
            std::cmp::Ordering::Equal => {
                format!("The buckets that end by {x} hold {by}, the first sum to reach {target}.")
            }
            std::cmp::Ordering::Greater => {
                format!("The buckets that end before {x} hold {before} already, which reaches {target}.")
            }
        };
        let stop = asked.post_order().into_iter().scan(0, |sum, bucket| {
            *sum += bucket.count;
            Some((*sum, tree.span(bucket.id).0))
        });
        let start = stop.filter(|&(sum, _)| sum >= target).map(|(_, min)| min).next().unwrap_or(right);
        let slip = if (start..right).contains(&x) {
            " The answer is the right end of the bucket where the walk stops."
        } else {
            ""
        };
        Ok(Marking::new(x == right, feedback + slip))
    };
    Ok(on(&digest, texts, Replay::Query { values, question: Query::Quantile { q } }, Box::new(marker)))
}

pub(super) fn range(random: &mut Random, level: usize) -> Result<Option<Exercise>> {
    let (values, digest) = draw::case(random, level)?;
    let tree = digest.tree();
    let low = 2 + random.below(tree.sigma() - 3);
    let high = low + 1 + random.below(tree.sigma() - low - 1);
    let answer = digest.range(low, high)?;
    let (least, most) = (answer.low as u64, answer.high as u64);
    if least == 0 || least == most || most == u64::from(digest.n()) {
        return Ok(None);
    }
    let names = |test: &dyn Fn(u64, u64) -> bool| {
        let chosen =
            digest.post_order().into_iter().filter(|bucket| test(tree.span(bucket.id).0, tree.span(bucket.id).1));
        chosen.map(|bucket| tree.name(bucket.id)).collect::<Vec<_>>().join(", ")
    };
    let inside = names(&|min, max| low <= min && max <= high);
    let across = names(&|min, max| min <= high && low <= max && (min < low || high < max));
    let texts = [
        format!("How many readings lie from {low} to {high}, at least and at most?"),
        "Write two numbers: the least, then the most.".into(),
        "A bucket wholly inside the range counts for certain. One that only overlaps it may count.".into(),
        format!("{least}, {most}"),
    ];
    let marker = move |answer: &str| {
        let given = answers::interval(answer)?;
        let feedback = match (given[0] == least, given[1] == most) {
            (false, _) if given[0] > least => {
                format!(
                    "The least is not {}. A bucket that reaches past the range may have no reading in it: {across}.",
                    given[0]
                )
            }
            (false, _) => format!("The least is not {}. Wholly inside {low} to {high}: {inside}.", given[0]),
            (true, false) => format!(
                "The least is right, but the most is not {}. Also overlapping {low} to {high}: {across}.",
                given[1]
            ),
            (true, true) => format!("Certain: {least}, in {inside}. Possible: {} more, in {across}.", most - least),
        };
        Ok(Marking { score: f64::from(u8::from(given[0] == least) + u8::from(given[1] == most)) / 2.0, feedback })
    };
    let query = Query::Range { low: low as f64, high: high as f64 };
    Ok(on(&digest, texts, Replay::Query { values, question: query }, Box::new(marker)))
}

pub(super) fn theta(random: &mut Random, level: usize) -> Result<Option<Exercise>> {
    let (_, digest) = draw::case(random, level)?;
    let (tree, n, (heaviest, weight)) = (digest.tree(), digest.n(), digest.heaviest_path());
    let inner: Vec<u64> = digest.buckets().iter().map(|bucket| bucket.id).filter(|&id| !tree.is_leaf(id)).collect();
    if heaviest.len() < 2 || inner.len() == heaviest.len() {
        return Ok(None);
    }
    let counts = |path: &[u64]| path.iter().map(|&id| count_of(digest.buckets(), id)).collect::<Vec<_>>();
    let mut paths: Vec<(u32, Explanation)> = Vec::new();
    for &id in &inner {
        let path = digest.path_to(id);
        let (terms, sum) =
            (counts(&path).iter().map(u32::to_string).collect::<Vec<_>>(), counts(&path).iter().sum::<u32>());
        let total = if terms.len() > 1 { format!("{} = {sum}", terms.join(" + ")) } else { sum.to_string() };
        paths.push((
            sum,
            Explanation {
                buckets: path,
                text: format!("The path from the root down to {} holds {total}.", tree.name(id)),
            },
        ));
    }
    let conclusion = format!("The heaviest path holds {weight} of the {n} readings, so θ = {weight}/{n}.");
    let remarks = paths
        .iter()
        .map(|path| path.1.clone())
        .chain([Explanation { buckets: heaviest, text: conclusion.clone() }])
        .collect();
    let texts = [
        "What is its θ?".into(),
        "Write a fraction such as 2/9, a decimal with three places, or a percentage.".into(),
        "Add the counts along each path down from the root, and leave the leaves out. Divide the largest sum by n."
            .into(),
        format!("{weight}/{n}"),
    ];
    let all_inner: u32 = counts(&inner).iter().sum();
    let with_leaves: Vec<u32> =
        digest.buckets().iter().map(|bucket| counts(&digest.path_to(bucket.id)).iter().sum()).collect();
    let marker = move |answer: &str| {
        let given = answers::share(answer)? * f64::from(n);
        let lead = format!("That would be {} of {n} readings.", (given * 10.0).round() / 10.0);
        let heavier = paths.iter().filter(|path| f64::from(path.0) > given).min_by_key(|path| path.0);
        Ok(match heavier {
            _ if (given - f64::from(weight)).abs() < 0.3 => Marking::new(true, &conclusion),
            Some((_, remark)) => Marking::new(false, format!("{lead} {} That is more.", remark.text)),
            None => {
                let is = |count: &u32| (given - f64::from(*count)).abs() < 0.3;
                let slip = if with_leaves.iter().any(is) {
                    "That counts a leaf. Leaves are exact, and add no doubt."
                } else if is(&all_inner) {
                    "That adds all buckets above the leaves. A line cuts only those on one path."
                } else {
                    "No single path holds that many above the leaves."
                };
                Marking::new(false, format!("{lead} {slip}"))
            }
        })
    };
    Ok(on(&digest, texts, Replay::Walk { remarks }, Box::new(marker)))
}
