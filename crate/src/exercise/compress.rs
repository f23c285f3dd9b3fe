//! Exercises on COMPRESS, the properties and MERGE.

use super::{Exercise, Marking, Replay, answers, draw, tuples};
use crate::digest::bucket::count_of;
use crate::digest::compress::{Branching, Compressor};
use crate::digest::{Step, ValueTree};
use crate::examples::{Explanation, Part};
use crate::random::Random;
use crate::{Bucket, Digest, Error, Result};

fn describe(step: &Step, tree: ValueTree, t: u32) -> String {
    let [left, right] = [step.siblings[0], step.siblings[1]];
    let sum = format!("{} + {} + {} = {}", left.count, right.count, step.parent.count, step.sum);
    let pair = format!("{} and {}", tree.name(left.id), tree.name(right.id));
    if step.folds {
        format!("{pair} fold, since {sum} is at most {t}.")
    } else {
        format!("{pair} stay, since {sum} is more than {t}.")
    }
}

/// The likely reason for calling a test wrongly.
fn slip(step: &Step, t: u32) -> &'static str {
    match step.folds {
        true if step.sum == t => " A sum that equals the threshold still fits.",
        false if step.sum - step.parent.count <= t => " The parent’s own readings count too.",
        false if step.siblings.iter().all(|sibling| sibling.count <= t) => {
            " Each would fit alone, but they move together."
        }
        _ => "",
    }
}

/// What comes of the usual misconceptions about MERGE, each with what to say of it.
fn misconceptions(union: &Digest) -> [(Vec<Bucket>, String); 3] {
    let (t, mut compressor) = (union.threshold(), Compressor::new(Branching::Binary));
    let [mut once, mut strict] = [(); 2].map(|()| union.buckets().to_vec());
    compressor.pass(&mut once, t, &mut ());
    compressor.compress(&mut strict, t.saturating_sub(1), &mut ());
    let again = "That is the result of one pass. But a parent has folded upward since its children were tested, which made \
        room for them. COMPRESS makes a second pass, and goes on until one folds nothing.";
    [
        (
            union.buckets().to_vec(),
            format!("That is the union. MERGE goes on to compress it, at the new threshold {t}."),
        ),
        (once, again.into()),
        (strict, format!("That comes of folding only below the threshold. A sum of exactly {t} folds too.")),
    ]
}

pub(super) fn fold(random: &mut Random, level: usize) -> Result<Option<Exercise>> {
    let (values, digest) = draw::case(random, level)?;
    let (tree, k, n, t) = (digest.tree(), digest.k(), digest.n(), digest.threshold());
    let leaves = Digest::leaves(&values, tree.sigma(), k)?;
    let mut steps = leaves.trace().steps;
    steps.retain(|step| step.pass == 1);
    let folds = steps.iter().filter(|step| step.folds).count();
    if folds < 2 || steps.len() - folds < 2 || (level > 1 && steps.iter().all(|step| step.sum != t)) {
        return Ok(None);
    }
    let solution = steps.iter().map(|step| if step.folds { "fold" } else { "keep" }).collect::<Vec<_>>().join(" ");
    let marker = move |answer: &str| {
        let given = answers::decisions(answer)?;
        let last = steps.get(given.len().checked_sub(1).ok_or_else(answers::unreadable)?);
        let wrong: Vec<usize> = (0..given.len().min(steps.len())).filter(|&at| steps[at].folds != given[at]).collect();
        let (right, tests) = (given.len().min(steps.len()) - wrong.len(), steps.len());
        let feedback = match (wrong.first(), last) {
            (_, None) => format!("The pass has only {tests} tests."),
            (Some(&at), _) if given.len() == tests => {
                format!(
                    "{right} of {tests} are right. The first mistake was at pair {}: {}{}",
                    at + 1,
                    describe(&steps[at], tree, t),
                    slip(&steps[at], t)
                )
            }
            (_, Some(last)) if given.last() != Some(&last.folds) => {
                format!("Not so: {}{}", describe(last, tree, t), slip(last, t))
            }
            (_, Some(last)) => format!("Right: {}", describe(last, tree, t)),
        };
        Ok(Marking { score: right as f64 / steps.len().max(given.len()) as f64, feedback })
    };
    Ok(Some(Exercise {
        prompt: format!(
            "Run one pass of COMPRESS on these {n} readings with k = {k}: level by level from the leaves, left to right, \
             skipping pairs that are both empty. Does each pair fold, or is it kept?"
        ),
        form: "Write fold or keep for each pair, in order.".into(),
        hint: format!(
            "The threshold is ⌊{n}/{k}⌋ = {t}. Add the two siblings and their parent. A sum equal to the threshold folds."
        ),
        sigma: tree.sigma(),
        k,
        digests: vec![Part::of(leaves.buckets())],
        solution,
        replay: Replay::Compress { values },
        marker: Box::new(marker),
    }))
}

pub(super) fn property(random: &mut Random, level: usize) -> Result<Option<Exercise>> {
    let (_, sound) = draw::case(random, level)?;
    let (tree, k, n, t) = (sound.tree(), sound.k(), sound.n(), sound.threshold());
    // Some readings move from one bucket to any other.
    let mut counts: Vec<u32> = (0..2 * tree.sigma()).map(|id| count_of(sound.buckets(), id)).collect();
    let from = sound.buckets()[random.below(sound.buckets().len() as u64) as usize];
    let moved = 1 + random.below(from.count.into()) as u32;
    counts[from.id as usize] -= moved;
    counts[1 + random.below(2 * tree.sigma() - 1) as usize] += moved;
    let buckets = (0..).zip(counts).filter(|pair| pair.1 > 0).map(|(id, count)| Bucket { id, count });
    let digest = Digest::from_buckets(buckets.collect(), tree.sigma(), k)?;

    let found = digest.violations(t);
    let [culprit] = [&found.heavy[..], &found.light[..]].concat()[..] else { return Ok(None) };
    let decoy = digest.buckets().iter().any(|bucket| tree.is_leaf(bucket.id) && bucket.count > t);
    // Property 2 is far more often the one to break, so most such cases are passed over.
    if digest.buckets().len() < 5 || !decoy || (found.heavy.is_empty() && random.below(3) > 0) {
        return Ok(None);
    }
    let others = digest.buckets().iter().map(|bucket| bucket.id).filter(|&id| id != culprit);
    let remarks = others.chain([culprit]).map(|id| Explanation::examine(&digest, id)).collect();
    Ok(Some(Exercise {
        prompt: format!(
            "These buckets hold {n} readings, and k = {k}. Exactly one of them breaks a digest property. Which? As ⟨id,count⟩: {}",
            tuples(&digest)
        ),
        form: "Write the bucket’s id. The root is 1, and the children of i are 2i and 2i + 1.".into(),
        hint: format!(
            "The threshold is {t}. Only a leaf may hold more. Below the root, a bucket with its sibling and parent must hold more."
        ),
        sigma: tree.sigma(),
        k,
        digests: vec![Part::of(digest.buckets())],
        solution: culprit.to_string(),
        replay: Replay::Walk { remarks },
        marker: Box::new(move |answer| match answers::bucket(answer, tree)? {
            // "[14]" may be a leaf's range, or an id in brackets.
            _ if answers::number(answer) == Ok(culprit) => {
                Ok(Marking::new(true, Explanation::examine(&digest, culprit).text))
            }
            id if count_of(digest.buckets(), id) == 0 => {
                Ok(Marking::new(false, format!("Bucket {id} holds nothing, so it is not in the digest.")))
            }
            id => Ok(Marking::new(id == culprit, Explanation::examine(&digest, id).text)),
        }),
    }))
}

pub(super) fn merge(random: &mut Random, level: usize) -> Result<Option<Exercise>> {
    let (sigma, n, k) = [(4, 6, 3), (8, 10, 4), (8, 14, 5)][level - 1];
    let [a, b] = [(); 2].map(|()| {
        let n = n + random.below(n / 2);
        draw::readings(random, sigma, n)
    });
    let (first, second) = (Digest::from_values(&a, sigma, k)?, Digest::from_values(&b, sigma, k)?);
    let union = first.union(&second)?;
    let (trace, merged) = (union.trace(), first.merge(&second)?);
    let (tree, t) = (merged.tree(), merged.threshold());
    let shared = union.buckets().len() < first.buckets().len() + second.buckets().len();
    let late = trace.steps.iter().any(|step| step.folds && step.pass > 1);
    if !shared || merged == union || merged.buckets().len() < 3 || late != (level == 3) {
        return Ok(None);
    }
    let solution =
        merged.buckets().iter().map(|bucket| format!("{}:{}", bucket.id, bucket.count)).collect::<Vec<_>>().join(", ");
    let marker = move |answer: &str| {
        let mut given = vec![0; 2 * sigma as usize];
        for pair in answers::pairs(answer)? {
            let slot = given.get_mut(pair[0] as usize).filter(|_| pair[0] > 0);
            *slot.ok_or_else(|| Error::invalid("An id", pair[0], format!("from 1 to {}", 2 * sigma - 1)))? += pair[1];
        }
        let Some(id) = (1..2 * sigma).rev().find(|&id| given[id as usize] != count_of(merged.buckets(), id).into())
        else {
            return Ok(Marking::new(true, format!("That is the union, compressed at the threshold {t}.")));
        };
        let is_given = |buckets: &[Bucket]| (1..2 * sigma).all(|id| given[id as usize] == count_of(buckets, id).into());
        if let Some((_, reason)) = misconceptions(&union).into_iter().find(|(buckets, _)| is_given(buckets)) {
            return Ok(Marking::new(false, reason));
        }
        let total: u64 = given.iter().sum();
        if total != merged.n().into() {
            let n = merged.n();
            return Ok(Marking::new(
                false,
                format!("Your counts add up to {total}, but a merge keeps all {n} readings."),
            ));
        }
        let touches = |step: &&Step| step.parent.id == id / 2 || (step.parent.id == id && step.folds);
        let tests = || trace.steps.iter().rev().filter(touches);
        let reason =
            tests().find(|step| step.folds).or(tests().next()).map_or(String::new(), |step| describe(step, tree, t));
        let (name, united, yours) = (tree.name(id), count_of(union.buckets(), id), given[id as usize]);
        Ok(Marking::new(
            false,
            format!(
                "You have {yours} in bucket {id}, {name}, which is not right. Before COMPRESS it holds {united}. {reason}"
            ),
        ))
    };
    Ok(Some(Exercise {
        prompt: format!(
            "Merge these two digests of ⟨id,count⟩ tuples, with σ = {sigma} and k = {k}. A: {}. B: {}.",
            tuples(&first),
            tuples(&second)
        ),
        form: "Write the result as id:count pairs, such as 1:2, 6:3.".into(),
        hint: format!(
            "Add equal buckets. Then compress with the new threshold, ⌊{}/{k}⌋ = {t}, until a whole pass folds nothing.",
            a.len() + b.len()
        ),
        sigma,
        k,
        digests: vec![Part::of(first.buckets()), Part::of(second.buckets())],
        solution,
        replay: Replay::Merge { a, b },
        marker: Box::new(marker),
    }))
}
