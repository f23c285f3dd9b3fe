//! Merge two digests.

use super::draw::{self, Sizes};
use super::fold::describe;
use super::{Evidence, Exercise, Replay, Review, answers, family_test, tuples};
use crate::digest::Step;
use crate::digest::bucket::count_of;
use crate::examples::{Part, fold_below_the_threshold, make_one_pass};
use crate::random::Random;
use crate::{Bucket, Digest, Result};

/// The sizes of each of the two digests.
const LEVELS: [Sizes; 3] = [
    Sizes { sigma: 4, least_n: 6, k: 3 },
    Sizes { sigma: 8, least_n: 10, k: 4 },
    Sizes { sigma: 8, least_n: 14, k: 5 },
];

pub(super) fn merge(random: &mut Random, level: usize) -> Result<Option<Exercise>> {
    let Sizes { sigma, least_n, k } = LEVELS[level - 1];
    let mut readings = || {
        let n = draw::count(random, least_n);
        draw::readings(random, sigma, n)
    };
    let (a, b) = (readings(), readings());
    let (first, second) = (Digest::from_values(&a, sigma, k)?, Digest::from_values(&b, sigma, k)?);
    let union = first.union(&second)?;
    let merged = first.merge(&second)?;
    let t = merged.threshold();
    let share_a_bucket = union.buckets().len() < first.buckets().len() + second.buckets().len();
    let needs_second_pass = union.trace().steps.iter().any(|step| step.folds && step.pass > 1);
    if !share_a_bucket || merged == union || merged.buckets().len() < 3 || needs_second_pass != (level == 3) {
        return Ok(None);
    }
    let solution =
        merged.buckets().iter().map(|bucket| format!("{}:{}", bucket.id, bucket.count)).collect::<Vec<_>>().join(", ");
    Ok(Some(Exercise {
        prompt: format!(
            "Two digests have σ = {sigma} and k = {k}. As ⟨id,count⟩ tuples, A is {} and B is {}. \
             Which digest do you get when you merge them?",
            tuples(&first),
            tuples(&second)
        ),
        form: "Write id:count pairs, such as 1:2, 6:3.".into(),
        hint: format!(
            "First add the counts of buckets with the same id. A wide bucket now has ⌊{}/{k}⌋ = {t} slots. \
             Then fold, from the bottom up, until nothing more fits.",
            a.len() + b.len()
        ),
        sigma,
        k,
        digests: vec![Part::of(first.buckets()), Part::of(second.buckets())],
        solution,
        replay: Replay::Merge { a, b },
        marker: Box::new(move |answer| Ok(mark(answers::tuples(answer, merged.tree())?, &union, &merged))),
    }))
}

/// `buckets` are the answer's.
fn mark(buckets: Vec<Bucket>, union: &Digest, merged: &Digest) -> Review {
    let (tree, t) = (merged.tree(), merged.threshold());
    let last_difference =
        |other: &[Bucket]| (1..2 * tree.sigma()).rev().find(|&id| count_of(&buckets, id) != count_of(other, id));
    let Some(id) = last_difference(merged.buckets()) else {
        let feedback = format!("You added the two digests, and folded all that fits into {t} slots.");
        return Review::new(true, feedback, Evidence::Merge { buckets, wrong: Vec::new(), overdue: None });
    };
    if let Some((_, reason)) = misconceptions(union).into_iter().find(|(result, _)| last_difference(result).is_none()) {
        let overdue = first_overdue(&buckets, merged);
        return Review::new(false, reason, Evidence::Merge { buckets, wrong: Vec::new(), overdue });
    }
    let total: u64 = buckets.iter().map(|bucket| u64::from(bucket.count)).sum();
    let n = merged.n();
    let feedback = if total == u64::from(n) {
        let reason = deciding_test(&union.trace().steps, id).map_or(String::new(), |step| describe(step, tree, t));
        let united = count_of(union.buckets(), id);
        let fault = format!("Your count of {} in bucket #{id} is wrong.", count_of(&buckets, id));
        format!("{fault} Before COMPRESS, that bucket holds {united}. {reason}")
    } else {
        format!("Your counts add up to {total}, but a merge keeps all {n} readings.")
    };
    Review::new(false, feedback, Evidence::Merge { buckets, wrong: vec![id], overdue: None })
}

/// The lowest family among these buckets that still fits into its parent.
fn first_overdue(buckets: &[Bucket], merged: &Digest) -> Option<Step> {
    let digest = Digest::from_buckets(buckets.to_vec(), merged.tree().sigma(), merged.k()).ok()?;
    buckets.iter().rev().filter_map(|bucket| family_test(&digest, bucket.id)).find(|test| test.folds)
}

/// The last fold into the bucket `id` or out of it, or else its last test.
fn deciding_test(steps: &[Step], id: u64) -> Option<&Step> {
    let touches = |step: &&Step| step.parent.id == id / 2 || (step.parent.id == id && step.folds);
    let tests = || steps.iter().rev().filter(touches);
    tests().find(|step| step.folds).or(tests().next())
}

/// What comes of the usual misconceptions about MERGE, each with what to say of it.
fn misconceptions(union: &Digest) -> [(Vec<Bucket>, String); 3] {
    let t = union.threshold();
    let uncompressed = format!("That is the union of the two digests. MERGE also compresses it, with {t} slots.");
    let one_pass = "You went through the levels once. But some dots moved up and left their slots free, so lower dots \
        fit now. COMPRESS makes a second pass through the levels, and stops only when nothing folds.";
    let strict = format!("You folded only where a slot stays free. A sum of exactly {t} folds too.");
    [
        (union.buckets().to_vec(), uncompressed),
        (make_one_pass(union), one_pass.into()),
        (fold_below_the_threshold(union), strict),
    ]
}
