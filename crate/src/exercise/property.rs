//! Find the one bucket that breaks a property.

use super::{Exercise, Marking, Replay, answers, draw, tuples};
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
    let remarks = others.chain([culprit]).map(|id| Explanation::examine(&digest, id)).collect();
    Ok(Some(Exercise {
        prompt: format!(
            "These buckets hold {n} readings, and k = {k}. Exactly one of them breaks a digest property. \
             Which? As ⟨id,count⟩: {}",
            tuples(&digest)
        ),
        form: "Write the bucket’s id. The root is 1, and the children of i are 2i and 2i + 1.".into(),
        hint: format!(
            "The threshold is {t}. Only a leaf may hold more. \
             Below the root, a bucket with its sibling and parent must hold more."
        ),
        sigma: tree.sigma(),
        k,
        digests: vec![Part::of(digest.buckets())],
        solution: culprit.to_string(),
        replay: Replay::Walk { remarks },
        marker: Box::new(move |answer| mark(answer, &digest, culprit)),
    }))
}

fn mark(answer: &str, digest: &Digest, culprit: u64) -> Result<Marking> {
    let named = answers::bucket(answer, digest.tree())?;
    // "[14]" may be a leaf's range, or an id in brackets.
    let id = if answers::number(answer) == Ok(culprit) { culprit } else { named };
    if count_of(digest.buckets(), id) == 0 {
        return Ok(Marking::new(false, format!("Bucket {id} holds nothing, so it is not in the digest.")));
    }
    Ok(Marking::new(id == culprit, Explanation::examine(digest, id).text))
}
