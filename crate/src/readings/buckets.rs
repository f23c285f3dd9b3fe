//! Buckets as programs print them: `6:2`, tuples, JSON or a Python dict.

use super::text::{excerpt, offset_in};
use crate::error::whole;
use crate::{Bucket, Error, Result};

const OPENING: [char; 4] = ['(', '[', '{', '⟨'];
const CLOSING: [char; 4] = [')', ']', '}', '⟩'];
const ADVICE: &str = "Write each bucket as an id and a count, such as 6:2 or (6, 2).";

/// The part of `text` within the brackets after the key "buckets", or else all of it.
fn list_in(text: &str) -> &str {
    let Some((_, rest)) = text.split_once("buckets") else { return text };
    let mut depth = 0;
    let end = rest.find(|c| {
        depth += i32::from(OPENING.contains(&c)) - i32::from(CLOSING.contains(&c));
        depth == 0 && CLOSING.contains(&c)
    });
    if rest.trim_start_matches(['"', '\'', ':', '=', ' ', '\n']).starts_with(['[', '{']) {
        &rest[..end.unwrap_or(rest.len())]
    } else {
        rest
    }
}

/// The numbers and the words of `text`, without the punctuation between them.
fn words_in(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && !"-−._".contains(c))
        .map(|word| word.trim_end_matches(['.', '-']))
        .filter(|word| !word.is_empty())
}

fn bucket(id: f64, count: f64) -> Result<Bucket> {
    let id = whole("A bucket's id", id, 0, 1 << 34)?;
    let count = whole(&format!("The count of bucket {id}"), count, 0, u32::MAX.into())? as u32;
    Ok(Bucket { id, count })
}

/// The pairs of an id and a count in `text`, as they come. Any punctuation may part them, and words may label them.
pub fn parse_buckets(text: &str) -> Result<Vec<Bucket>> {
    let mut buckets = Vec::new();
    let mut first_of_pair = None;
    let mut count_comes_first = false;
    let mut has_words = false;
    let mut end_of_last_number = 0;
    let mut numbers_since_bracket = 0;
    for word in words_in(list_in(text)) {
        let start = offset_in(text, word);
        let end = start + word.len();
        if word.starts_with(char::is_alphabetic) {
            // In a record the count may come first. A heading such as "id count" labels no number.
            let is_label = text[end..].trim_start_matches(['"', '\'', ' ']).starts_with([':', '=']);
            count_comes_first |= is_label && first_of_pair.is_none() && word.eq_ignore_ascii_case("count");
            has_words = true;
            continue;
        }
        let unread = |_| Error::Input(format!("The buckets hold {}, which is not a number.", excerpt(word)));
        let number: f64 = word.parse().map_err(unread)?;
        let gap = &text[end_of_last_number..start];
        end_of_last_number = end;
        // A pair cannot begin inside a longer tuple and end outside it, as it would in (1, 4, 3) or in (5, 8): 2.
        if first_of_pair.is_some() && numbers_since_bracket > 1 && gap.contains(CLOSING) {
            return Err(Error::Input(format!(
                "A bucket seems to have a range, or a third number. {ADVICE} The root is 1."
            )));
        }
        if gap.contains(OPENING) || gap.contains(CLOSING) {
            numbers_since_bracket = 0;
        }
        numbers_since_bracket += 1;
        match first_of_pair.take() {
            None => first_of_pair = Some(number),
            Some(first) => {
                buckets.push(if count_comes_first { bucket(number, first)? } else { bucket(first, number)? });
                count_comes_first = false;
            }
        }
    }
    match first_of_pair {
        Some(last) => Err(Error::Input(format!("The last number, {last}, has no partner. {ADVICE}"))),
        None if has_words && buckets.is_empty() => Err(Error::Input(format!("No bucket was found. {ADVICE}"))),
        None => Ok(buckets),
    }
}
