//! Reading an answer as a person would write it.

use crate::digest::ValueTree;
use crate::{Error, Result};

/// Words that may stand around numbers without changing what they say.
const FILLERS: [&str; 24] = [
    "a", "and", "answer", "at", "b", "between", "bucket", "byte", "bytes", "from", "id", "is", "it", "least", "max",
    "median", "min", "most", "quantile", "readings", "the", "to", "value", "x",
];
const PUNCTUATION: &str = ",;:()[]{}<>⟨⟩#=≤≥→\"'…";
const DASHES: [char; 4] = ['-', '–', '—', '−'];

pub(super) fn unreadable() -> Error {
    Error::Input("That cannot be read as an answer.".into())
}

/// The whole numbers in `answer`. A dash between two of them means "to".
fn all_numbers(answer: &str) -> Result<Vec<u64>> {
    let text = answer.to_ascii_lowercase().replace("..", " ");
    let mut found = Vec::new();
    for word in text.split(|c: char| c.is_whitespace() || PUNCTUATION.contains(c)) {
        let word = word.trim_end_matches(['.', '!']);
        // This would be a negative number.
        if word.starts_with(DASHES) && (found.is_empty() || word.chars().count() > 1) {
            return Err(unreadable());
        }
        for part in word.split(DASHES).filter(|part| !part.is_empty() && !FILLERS.contains(part)) {
            found.push(part.parse::<u32>().map_err(|_| unreadable())?.into());
        }
    }
    Ok(found)
}

pub(super) fn number(answer: &str) -> Result<u64> {
    let [number] = all_numbers(answer)?[..] else { return Err(unreadable()) };
    Ok(number)
}

/// A number of bytes, whose thousands may be set apart.
pub(super) fn bytes(answer: &str) -> Result<u64> {
    // The unit may stand right behind the number, as in "400B".
    let groups = all_numbers(&answer.replace(['.', '’', '_'], " ").to_ascii_lowercase().replace('b', " b"))?;
    let digits: Vec<&str> = answer.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty()).collect();
    let is_one_number = match groups.len() {
        1 => true,
        2 | 3 => digits[1..].iter().all(|run| run.len() == 3),
        _ => false,
    };
    if is_one_number { Ok(groups.iter().fold(0, |sum, group| 1000 * sum + group)) } else { Err(unreadable()) }
}

/// The least and the most, in that order unless the words say otherwise.
pub(super) fn interval(answer: &str) -> Result<[u64; 2]> {
    let [first, second] = all_numbers(answer)?[..] else { return Err(unreadable()) };
    let text = answer.to_ascii_lowercase();
    let place = |words: [&str; 3]| words.iter().find_map(|word| text.find(word));
    let reversed =
        place(["most", "max", "≤"]).zip(place(["least", "min", "≥"])).is_some_and(|(most, least)| most < least);
    Ok(if reversed { [second, first] } else { [first, second] })
}

/// A bucket, by its id or by its range. A number alone in brackets is a leaf's range, as the page writes it.
pub(super) fn bucket(answer: &str, tree: ValueTree) -> Result<u64> {
    let covering = |min, max| {
        let id = (1..2 * tree.sigma()).find(|&id| tree.span(id) == (min, max));
        id.ok_or_else(|| Error::Input(format!("No bucket covers just {min} to {max}.")))
    };
    match all_numbers(answer)?[..] {
        [value] if answer.starts_with('[') && (1..=tree.sigma()).contains(&value) => covering(value, value),
        [id] => Ok(id),
        [min, max] if answer.starts_with('[') || answer.contains(DASHES) || answer.contains("to") => covering(min, max),
        // An id with its count, or with its range.
        [id, _] | [id, _, _] if answer.contains(['⟨', '<', '(', '[', ':']) => Ok(id),
        _ => Err(unreadable()),
    }
}

/// Ids with their counts.
pub(super) fn pairs(answer: &str) -> Result<Vec<[u64; 2]>> {
    match all_numbers(answer)?.as_chunks() {
        (pairs @ [_, ..], []) => Ok(pairs.to_vec()),
        _ => Err(unreadable()),
    }
}

/// For each test, whether it folds.
pub(super) fn decisions(answer: &str) -> Result<Vec<bool>> {
    let decision = |word: &str| match word {
        "fold" | "folds" | "f" | "yes" | "y" => Ok(true),
        "keep" | "kept" | "k" | "stay" | "stays" | "no" | "n" => Ok(false),
        _ => Err(unreadable()),
    };
    let text = answer.to_ascii_lowercase();
    text.split(|c: char| c.is_whitespace() || ",;.".contains(c)).filter(|word| !word.is_empty()).map(decision).collect()
}

/// A fraction, a percentage or a decimal, from 0 to 1. Of "θ = 5/13 ≈ 38%", the first number counts.
pub(super) fn share(answer: &str) -> Result<f64> {
    let text = answer.to_ascii_lowercase().replace("per cent", "%").replace("percent", "%");
    let text = text.replace("out of", "/").replace("of", "/").replace(" is ", "=").replace(',', ".");
    let is_name = |part: &&str| matches!(*part, "" | "θ" | "Θ" | "theta");
    let first = text.split(['=', '≈', '~', ':']).map(str::trim).find(|part| !is_name(part)).ok_or_else(unreadable)?;
    let first = first.trim_end_matches('.');
    let number = |text: &str| text.trim().parse::<f64>().map_err(|_| unreadable());
    let share = match (first.split_once('/'), first.strip_suffix('%')) {
        (Some((over, under)), _) => number(over)? / number(under)?,
        (_, Some(percent)) => number(percent)? / 100.0,
        _ if (1.0_f64.next_up()..=100.0).contains(&number(first)?) => {
            return Err(Error::Input(format!(
                "θ lies between 0 and 1. Do you mean {first}%? Then add the per cent sign."
            )));
        }
        _ => number(first)?,
    };
    Some(share).filter(|share| (0.0..=1.0).contains(share)).ok_or_else(unreadable)
}
