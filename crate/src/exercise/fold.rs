//! Fold or keep, at each test of one pass of COMPRESS.

use super::{Evidence, Exercise, Replay, Review, answers, draw};
use crate::digest::{Step, ValueTree};
use crate::examples::Part;
use crate::random::Random;
use crate::{Digest, Result};

/// One test and its reason, at the threshold `t`.
pub(super) fn describe(step: &Step, tree: ValueTree, t: u32) -> String {
    let [left, right] = [step.siblings[0], step.siblings[1]];
    let sum = format!("{} + {} + {} = {}", left.count, right.count, step.parent.count, step.sum);
    let values = |id| match tree.span(id) {
        (min, max) if min == max => min.to_string(),
        (min, max) => format!("{min}–{max}"),
    };
    let dots = format!("The dots at {} and {}", values(left.id), values(right.id));
    if step.folds {
        format!("{dots} fold. With the bucket above them they are {sum}, and there are {t} slots.")
    } else {
        format!("{dots} stay. With the bucket above them they are {sum}, and there are only {t} slots.")
    }
}

/// The likely reason for a wrong decision at this test.
fn slip(step: &Step, t: u32) -> &'static str {
    match step.folds {
        true if step.sum == t => " Dots that fill every slot still fit.",
        false if step.sum - step.parent.count <= t => " The dots in the bucket above need slots too.",
        false if step.siblings.iter().all(|sibling| sibling.count <= t) => " The two buckets must move together.",
        _ => "",
    }
}

pub(super) fn fold(random: &mut Random, level: usize) -> Result<Option<Exercise>> {
    let (values, digest) = draw::case(random, level)?;
    let (tree, t) = (digest.tree(), digest.threshold());
    let (n, k) = (digest.n(), digest.k());
    let leaves = Digest::leaves(&values, tree.sigma(), k)?;
    let mut steps = leaves.trace().steps;
    steps.retain(|step| step.pass == 1);
    let folds = steps.iter().filter(|step| step.folds).count();
    let keeps = steps.len() - folds;
    let has_tie = steps.iter().any(|step| step.sum == t);
    if folds < 2 || keeps < 2 || (level > 1 && !has_tie) {
        return Ok(None);
    }
    let solution = steps.iter().map(|step| if step.folds { "fold" } else { "keep" }).collect::<Vec<_>>().join(" ");
    Ok(Some(Exercise {
        prompt: format!(
            "Run COMPRESS on {n} readings, with k = {k}. A pair folds if its dots fit into its parent’s free slots. \
             Test each level once, from the left, lowest level first. Skip empty pairs."
        ),
        form: "Write fold or keep for each pair, in order.".into(),
        hint: format!(
            "A wide bucket has ⌊{n}/{k}⌋ = {t} slots. Count the dots of the pair and of the bucket above it. \
             If there are {t} or fewer, the pair folds."
        ),
        sigma: tree.sigma(),
        k,
        digests: vec![Part::of(leaves.buckets())],
        solution,
        replay: Replay::Compress { values },
        marker: Box::new(move |answer| Ok(mark(&answers::decisions(answer)?, &steps, tree, t))),
    }))
}

/// An answer may stop short. Then the feedback is on its last decision.
fn mark(given: &[bool], steps: &[Step], tree: ValueTree, t: u32) -> Review {
    let tests = steps.len();
    let are_right = || steps.iter().zip(given).map(|(step, &folds)| step.folds == folds);
    let right = are_right().filter(|&is_right| is_right).count();
    let first_wrong = are_right().position(|is_right| !is_right);
    let correction = |step: &Step| describe(step, tree, t) + slip(step, t);
    let feedback = match (steps.get(given.len() - 1), first_wrong) {
        (None, _) => format!("There are only {tests} pairs to test."),
        (_, Some(at)) if given.len() == tests => {
            format!(
                "{right} of your {tests} decisions are right. The first mistake was at pair {}. {}",
                at + 1,
                correction(&steps[at])
            )
        }
        (Some(last), _) if given.last() != Some(&last.folds) => correction(last),
        (Some(last), _) => describe(last, tree, t),
    };
    let score = right as f64 / tests.max(given.len()) as f64;
    Review::new(score, feedback, Evidence::Fold { right: are_right().collect() })
}
