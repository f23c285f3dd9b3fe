//! Readings that make a quantile's error as large as it can be. The cases are small enough to try them all.

use super::{Evidence, Exercise, Replay, Review, answers};
use crate::examples::{Query, listed};
use crate::random::Random;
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
    fn q(self) -> f64 {
        match self {
            Self::Median => 0.5,
            Self::Lower => 0.25,
            Self::Upper => 0.75,
        }
    }

    /// Its name, and its rank as a formula.
    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Median => ("median", "n/2"),
            Self::Lower => ("lower quartile", "n/4"),
            Self::Upper => ("upper quartile", "3n/4"),
        }
    }
}

/// A case is used only if at most one in so many lists of readings has the worst error, so that a guess seldom wins.
const LISTS_PER_WINNER: u32 = 8;

/// What a digest answers.
struct Miss {
    answer: f64,
    /// How many ranks that is from qn.
    ranks: f64,
}

fn miss(values: &[u64], sigma: u64, k: u32, q: f64) -> Result<Miss> {
    let answer = Digest::from_values(values, sigma, k)?.quantile(q)?.value;
    let ranks = Exact::of_values(values).rank_error(q, answer) * values.len() as f64;
    // qn is a multiple of a quarter, so this only takes off the error of floating point.
    Ok(Miss { answer, ranks: (4.0 * ranks).round() / 4.0 })
}

/// What trying every sorted list of readings finds.
#[derive(Default)]
struct Search {
    /// The largest error, in ranks.
    worst: f64,
    /// The first list with that error.
    solution: Vec<u64>,
    /// How many lists have it.
    winners: u32,
    lists: u32,
}

fn search(n: usize, sigma: u64, k: u32, q: f64) -> Result<Search> {
    let mut found = Search::default();
    let mut values = vec![1; n];
    loop {
        let Miss { ranks, .. } = miss(&values, sigma, k, q)?;
        if ranks > found.worst {
            found = Search { worst: ranks, solution: values.clone(), winners: 0, ..found };
        }
        found.lists += 1;
        found.winners += u32::from(ranks == found.worst);
        // The next list raises the last reading that can rise, and sets all after it to the same value.
        let Some(at) = values.iter().rposition(|&value| value < sigma) else { return Ok(found) };
        let next = values[at] + 1;
        values[at..].fill(next);
    }
}

pub(super) fn adversary(random: &mut Random, level: usize, aim: Aim) -> Result<Option<Exercise>> {
    let q = aim.q();
    let (name, rank) = aim.words();
    let (sigma, counts) = match level {
        1 => (4, 6..16),
        2 => (8, 6..10),
        _ => (8, 10..13),
    };
    let n = (counts.start + random.below(counts.end - counts.start)) as usize;
    let k = 2 + random.below(n as u64 / 2 - 1) as u32;
    let Search { worst, solution, winners, lists } = search(n, sigma, k, q)?;
    if worst < 1.0 || winners * LISTS_PER_WINNER > lists {
        return Ok(None);
    }
    let marker = move |answer: &str| {
        let values = answers::readings(answer, sigma)?;
        if values.len() != n {
            return Err(Error::invalid("The number of readings", values.len(), n));
        }
        let Miss { answer: found, ranks } = miss(&values, sigma, k, q)?;
        let verdict = if ranks == worst {
            "No other readings give a larger error.".into()
        } else {
            format!("Other readings give an error of {worst}.")
        };
        let exact = Exact::of_values(&values);
        let below = exact.rank(found);
        let wanted = q * n as f64;
        let error = if ranks > 0.0 { format!("{ranks} more than {rank}") } else { format!("no more than {rank}") };
        let feedback = format!(
            "The digest answers {found}, and {below} readings are below that. This is {error} = {wanted}. \
             The error in ranks is {ranks}. {verdict}"
        );
        Ok(Review::new(ranks / worst, feedback, Evidence::Adversary { answer: found, exact: exact.quantile(q), ranks }))
    };
    Ok(Some(Exercise {
        prompt: format!(
            "A digest with k = {k} gives the {name} of {n} readings from 1 to {sigma}. If more than {rank} readings \
             are below its answer, each extra one counts as an error. Which {n} readings give the largest error?"
        ),
        form: format!("Write {n} readings, such as 1, 3x4 for one 1 and four 3s."),
        hint: format!(
            "Up to {} small readings can fold into each wide bucket. \
             The digest counts them only at that bucket’s right end, so its answer becomes too large.",
            n as u32 / k
        ),
        sigma,
        k,
        digests: Vec::new(),
        solution: listed(&solution),
        replay: Replay::Query { values: solution, question: Query::Quantile { q } },
        marker: Box::new(marker),
    }))
}
