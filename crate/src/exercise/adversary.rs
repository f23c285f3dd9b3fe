//! Readings that make a quantile's error as large as it can be. The cases are small enough to try them all.

use super::{Exercise, Marking, Replay};
use crate::examples::{Query, listed};
use crate::random::Random;
use crate::readings::parse_values;
use crate::{Digest, Error, Exact, Result};

/// The quantile to fool. Each has cases of its own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Aim {
    /// q = 0.5.
    #[default]
    Median,
    /// q = 0.25.
    Lower,
    /// q = 0.75.
    Upper,
}

impl Aim {
    /// Its q, its name, and its rank.
    fn parts(self) -> (f64, &'static str, &'static str) {
        match self {
            Self::Median => (0.5, "median", "n/2"),
            Self::Lower => (0.25, "lower quartile", "n/4"),
            Self::Upper => (0.75, "upper quartile", "3n/4"),
        }
    }
}

/// The digest's quantile, and how many ranks that is from qn.
fn miss(values: &[u64], sigma: u64, k: u32, q: f64) -> Result<(f64, f64)> {
    let answer = Digest::from_values(values, sigma, k)?.quantile(q)?.value;
    let ranks = Exact::of_values(values).rank_error(q, answer) * values.len() as f64;
    Ok((answer, (4.0 * ranks).round() / 4.0))
}

pub(super) fn adversary(random: &mut Random, level: usize, aim: Aim) -> Result<Option<Exercise>> {
    let (q, name, rank) = aim.parts();
    let (sigma, least, choices) = [(4, 6, 10), (8, 6, 4), (8, 10, 3)][level - 1];
    let n = least + random.below(choices) as usize;
    let k = 2 + random.below(n as u64 / 2 - 1) as u32;
    let (mut values, mut best, mut worst) = (vec![1; n], Vec::new(), 0.0);
    let (mut cases, mut winners) = (0, 0);
    loop {
        let ranks = miss(&values, sigma, k, q)?.1;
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
        let ((found, ranks), below) = (miss(&values, sigma, k, q)?, Exact::of_values(&values));
        let verdict =
            if ranks == worst { "No readings do worse.".into() } else { format!("Other readings reach {worst}.") };
        let (below, wanted) = (below.rank(found), q * n as f64);
        let error = if ranks > 0.0 { format!("{ranks} more than {rank}") } else { format!("no more than {rank}") };
        let feedback = format!(
            "The digest answers {found}, and {below} readings lie below that: {error} = {wanted}. The error in ranks is {ranks}. {verdict}"
        );
        Ok(Marking { score: ranks / worst, feedback })
    };
    Ok(Some(Exercise {
        prompt: format!(
            "Choose {n} readings from 1 to {sigma} so that, with k = {k}, the digest’s {name} is as wrong as it can be. \
             The error is how many more than {rank} readings lie below its answer, and 0 if no more do."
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
        replay: Replay::Query { values: best, question: Query::Quantile { q } },
        marker: Box::new(marker),
    }))
}
