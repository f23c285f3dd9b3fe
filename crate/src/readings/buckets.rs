//! Buckets as programs print them: `6:2`, tuples, JSON or a Python dict.

use super::text::excerpt;
use crate::error::whole;
use crate::{Bucket, Error, Result};

const OPENING: [char; 4] = ['(', '[', '{', '⟨'];
const CLOSING: [char; 4] = [')', ']', '}', '⟩'];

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

/// The pairs of an id and a count in `text`, as they come. Any punctuation may part them, and words may label them.
pub fn parse_buckets(text: &str) -> Result<Vec<Bucket>> {
    let (mut buckets, mut waiting, mut count_first) = (Vec::new(), None, false);
    let words = list_in(text).split(|c: char| !c.is_alphanumeric() && !"-−._".contains(c));
    let words = words.map(|word| word.trim_end_matches(['.', '-'])).filter(|word| !word.is_empty());
    let form = "Write each bucket as an id and a count, such as 6:2 or (6, 2).";
    let (mut worded, mut last_end, mut bracketed) = (false, 0, 0);
    for word in words {
        let start = word.as_ptr() as usize - text.as_ptr() as usize;
        if word.starts_with(char::is_alphabetic) {
            // In a record the count may come first. A heading such as "id count" labels no number.
            let after = &text[start + word.len()..];
            let labels = after.trim_start_matches(['"', '\'', ' ']).starts_with([':', '=']);
            count_first |= labels && waiting.is_none() && word.eq_ignore_ascii_case("count");
            worded = true;
            continue;
        }
        let unread = |_| Error::Input(format!("The buckets hold {}, which is not a number.", excerpt(word)));
        let number: f64 = word.parse().map_err(unread)?;
        let gap = &text[std::mem::replace(&mut last_end, start + word.len())..start];
        // A pair cannot begin inside a longer tuple and end outside it, as it would in (1, 4, 3) or in (5, 8): 2.
        if waiting.is_some() && bracketed > 1 && gap.contains(CLOSING) {
            return Err(Error::Input(format!(
                "A bucket seems to have a range, or a third number. {form} The root is 1."
            )));
        }
        bracketed = if gap.contains(OPENING) || gap.contains(CLOSING) { 1 } else { bracketed + 1 };
        let Some(first) = waiting.take() else {
            waiting = Some(number);
            continue;
        };
        let (id, count) = if std::mem::take(&mut count_first) { (number, first) } else { (first, number) };
        let id = whole("A bucket's id", id, 0, 1 << 34)?;
        buckets
            .push(Bucket { id, count: whole(&format!("The count of bucket {id}"), count, 0, u32::MAX.into())? as u32 });
    }
    match waiting {
        Some(last) => Err(Error::Input(format!("The last number, {last}, has no partner. {form}"))),
        None if worded && buckets.is_empty() => Err(Error::Input(format!("No bucket was found. {form}"))),
        None => Ok(buckets),
    }
}
