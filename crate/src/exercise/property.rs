//! Find the one bucket that breaks a property.

use super::answers::Suspect;
use super::{Evidence, Exercise, Replay, Review, answers, draw, family_test, tuples};
use crate::digest::bucket::count_of;
use crate::examples::{Explanation, Part};
use crate::random::Random;
use crate::{Bucket, Digest, Result};

/// Moves some readings from one bucket to any other.
fn disturb(random: &mut Random, digest: &Digest) -> Result<Digest> {
    let sigma = digest.tree().sigma();
    let mut counts: Vec<u32> = (0..2 * sigma).map(|id| count_of(digest.buckets(), id)).collect();
    let from = digest.buckets()[random.below(digest.buckets().len() as u64) as usize];
    let moved = 1 + random.below(from.count.into()) as u32;
    let to = 1 + random.below(2 * sigma - 1);
    counts[from.id as usize] -= moved;
    counts[to as usize] += moved;
    let buckets = (0..).zip(counts).map(|(id, count)| Bucket { id, count }).filter(|bucket| bucket.count > 0);
    Digest::from_buckets(buckets.collect(), sigma, digest.k())
}

pub(super) fn property(random: &mut Random, level: usize) -> Result<Option<Exercise>> {
    let (_, sound) = draw::case(random, level)?;
    let digest = disturb(random, &sound)?;
    let (tree, t) = (digest.tree(), digest.threshold());
    let (n, k) = (digest.n(), digest.k());

    let found = digest.violations(t);
    let [culprit] = [&found.heavy[..], &found.light[..]].concat()[..] else { return Ok(None) };
    // A leaf over the threshold looks wrong, but is allowed.
    let decoy = digest.buckets().iter().any(|bucket| tree.is_leaf(bucket.id) && bucket.count > t);
    // Property 2 is far more often the one to break, so most such cases are passed over.
    if digest.buckets().len() < 5 || !decoy || (found.heavy.is_empty() && random.below(3) > 0) {
        return Ok(None);
    }
    let others = digest.buckets().iter().map(|bucket| bucket.id).filter(|&id| id != culprit);
    let remarks = others.chain([culprit]).map(|id| examine(&digest, id)).collect();
    Ok(Some(Exercise {
        prompt: format!(
            "A digest of {n} readings with k = {k} has these ⟨id,count⟩ tuples: {}. \
             Which bucket breaks one of the two rules of a digest?",
            tuples(&digest)
        ),
        form: "Write the bucket’s id, such as 5.".into(),
        hint: format!(
            "Rule 1: a wide bucket holds at most {t} readings. Rule 2: two neighbours and the bucket above them \
             hold more than {t} together. The top bucket cannot fold, so only rule 1 applies to it."
        ),
        sigma: tree.sigma(),
        k,
        digests: vec![Part::of(digest.buckets())],
        solution: culprit.to_string(),
        replay: Replay::Walk { remarks },
        marker: Box::new(move |answer| mark(answer, &digest, culprit)),
    }))
}

/// Whether the bucket `id` is the broken one, and why.
fn examine(digest: &Digest, id: u64) -> Explanation {
    let t = digest.threshold();
    let (count, family) = (count_of(digest.buckets(), id), digest.family_count(id));
    let found = digest.violations(t);
    let together = format!("With its neighbour and the bucket above, it holds {family}");
    let own = if digest.tree().is_leaf(id) {
        "It has one exact value, so it may hold any number of readings.".into()
    } else {
        format!("It fills {count} of its {t} slots.")
    };
    let text = if found.heavy.contains(&id) {
        format!("Bucket #{id} breaks rule 1. It holds {count} readings, but it has only {t} slots.")
    } else if found.light.contains(&id) {
        format!("Bucket #{id} breaks rule 2. {together}. That fits into {t} slots, so it should have folded.")
    } else if id == 1 {
        format!("Bucket #{id} is fine. {own} It is the top bucket, so it cannot fold.")
    } else {
        format!("Bucket #{id} is fine. {own} {together}, which is too many to fold into {t} slots.")
    };
    Explanation { buckets: vec![id], text }
}

fn mark(answer: &str, digest: &Digest, culprit: u64) -> Result<Review> {
    let Suspect { id, rule } = answers::suspect(answer, digest.tree(), digest.buckets())?;
    if count_of(digest.buckets(), id) == 0 {
        let feedback = format!("Bucket #{id} holds no readings, so it is not part of the digest.");
        return Ok(Review::new(false, feedback, Evidence::Property { id, test: None }));
    }
    let overflows = digest.violations(digest.threshold()).heavy.contains(&id);
    let test = if overflows { None } else { family_test(digest, id) };
    let (reason, evidence) = (examine(digest, id).text, Evidence::Property { id, test });
    let broken_rule = if overflows { 1 } else { 2 };
    if id == culprit && rule.is_some_and(|rule| rule != broken_rule) {
        return Ok(Review::new(0.5, format!("You found the bucket, but named the wrong rule. {reason}"), evidence));
    }
    Ok(Review::new(id == culprit, reason, evidence))
}
