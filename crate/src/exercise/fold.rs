//! Fold or keep, at each test of one pass of COMPRESS.

use super::{Exercise, Marking, Replay, answers, draw};
use crate::digest::{Step, ValueTree};
use crate::examples::Part;
use crate::random::Random;
use crate::{Digest, Result};

/// One test and its reason, at the threshold `t`.
pub(super) fn describe(step: &Step, tree: ValueTree, t: u32) -> String {
    let [left, right] = [step.siblings[0], step.siblings[1]];
    let sum = format!("{} + {} + {} = {}", left.count, right.count, step.parent.count, step.sum);
    let pair = format!("{} and {}", tree.name(left.id), tree.name(right.id));
    if step.folds {
        format!("{pair} fold, since {sum} is at most {t}.")
    } else {
        format!("{pair} stay, since {sum} is more than {t}.")
    }
}

/// The likely reason for a wrong decision at this test.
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
            "Run one pass of COMPRESS on these {n} readings with k = {k}: level by level from the leaves, left to \
             right, \
             skipping pairs that are both empty. Does each pair fold, or is it kept?"
        ),
        form: "Write fold or keep for each pair, in order.".into(),
        hint: format!(
            "The threshold is ⌊{n}/{k}⌋ = {t}. Add the two siblings and their parent. \
             A sum equal to the threshold folds."
        ),
        sigma: tree.sigma(),
        k,
        digests: vec![Part::of(leaves.buckets())],
        solution,
        replay: Replay::Compress { values },
        marker: Box::new(move |answer| mark(&answers::decisions(answer)?, &steps, tree, t)),
    }))
}

/// An answer may stop short. Then the feedback is on its last decision.
fn mark(given: &[bool], steps: &[Step], tree: ValueTree, t: u32) -> Result<Marking> {
    let &last_given = given.last().ok_or_else(answers::unreadable)?;
    let tests = steps.len();
    let are_right = || steps.iter().zip(given).map(|(step, &folds)| step.folds == folds);
    let right = are_right().filter(|&is_right| is_right).count();
    let first_wrong = are_right().position(|is_right| !is_right);
    let correction = |step: &Step| describe(step, tree, t) + slip(step, t);
    let feedback = match (steps.get(given.len() - 1), first_wrong) {
        (None, _) => format!("The pass has only {tests} tests."),
        (_, Some(at)) if given.len() == tests => {
            format!(
                "{right} of {tests} are right. The first mistake was at pair {}: {}",
                at + 1,
                correction(&steps[at])
            )
        }
        (Some(last), _) if last.folds != last_given => format!("Not so: {}", correction(last)),
        (Some(last), _) => format!("Right: {}", describe(last, tree, t)),
    };
    Ok(Marking { score: right as f64 / tests.max(given.len()) as f64, feedback })
}
