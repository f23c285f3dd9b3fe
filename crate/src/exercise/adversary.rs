//! Readings that make the median's error as large as it can be. The cases are small enough to try them all.

use super::{Exercise, Marking, Replay};
use crate::examples::{Query, listed};
use crate::random::Random;
use crate::readings::parse_values;
use crate::{Digest, Error, Exact, Result};

/// The digest's median, and how many ranks that is from n/2.
fn miss(values: &[u64], sigma: u64, k: u32) -> Result<(f64, f64)> {
    let median = Digest::from_values(values, sigma, k)?.quantile(0.5)?.value;
    let ranks = Exact::of_values(values).rank_error(0.5, median) * values.len() as f64;
    Ok((median, (2.0 * ranks).round() / 2.0))
}

pub(super) fn adversary(random: &mut Random, level: usize) -> Result<Option<Exercise>> {
    let (sigma, least, choices) = [(4, 6, 10), (8, 6, 4), (8, 10, 3)][level - 1];
    let n = least + random.below(choices) as usize;
    let k = 2 + random.below(n as u64 / 2 - 1) as u32;
    let (mut values, mut best, mut worst) = (vec![1; n], Vec::new(), 0.0);
    let (mut cases, mut winners) = (0, 0);
    loop {
        let ranks = miss(&values, sigma, k)?.1;
        if ranks > worst {
            (best, worst, winners) = (values.clone(), ranks, 0);
        }
        (cases, winners) = (cases + 1, winners + u32::from(ranks == worst));
        let Some(at) = values.iter().rposition(|&value| value < sigma) else { break };
        let next = values[at] + 1;
        values[at..].fill(next);
    }
    // A guess must seldom succeed.
    if worst < 1.0 || winners * 8 > cases {
        return Ok(None);
    }
    let marker = move |answer: &str| {
        let values = parse_values(answer.trim_matches(['[', ']', '{', '}', '(', ')', '.']), sigma)?;
        if values.len() != n {
            return Err(Error::invalid("The number of readings", values.len(), n));
        }
        let ((median, ranks), below) = (miss(&values, sigma, k)?, Exact::of_values(&values));
        let verdict =
            if ranks == worst { "No readings do worse.".into() } else { format!("Other readings reach {worst}.") };
        let (below, half) = (below.rank(median), n as f64 / 2.0);
        let error = if ranks > 0.0 { format!("{ranks} more than n/2") } else { "no more than n/2".into() };
        let feedback = format!(
            "The digest answers {median}, and {below} readings lie below that: {error} = {half}. The error in ranks is {ranks}. {verdict}"
        );
        Ok(Marking { score: ranks / worst, feedback })
    };
    Ok(Some(Exercise {
        prompt: format!(
            "Choose {n} readings from 1 to {sigma} so that, with k = {k}, the digest’s median is as wrong as it can be. \
             The error is how many more than n/2 readings lie below its answer, and 0 if no more do."
        ),
        form: format!("Write {n} readings, such as 1, 3x4 for one 1 and four 3s."),
        hint: format!(
            "Up to {} small readings can hide in each wide bucket. They are counted only at its right end, so the walk runs on too far.",
            n as u32 / k
        ),
        sigma,
        k,
        digests: Vec::new(),
        solution: listed(&best),
        replay: Replay::Query { values: best, question: Query::Quantile { q: 0.5 } },
        marker: Box::new(marker),
    }))
}
