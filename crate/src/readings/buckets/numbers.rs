//! The numbers of a printed digest, each with the word that labels it.

use crate::readings::text::excerpt;
use crate::{Error, Result};

pub(super) const OPENING: [char; 4] = ['(', '[', '{', '⟨'];
pub(super) const CLOSING: [char; 4] = [')', ']', '}', '⟩'];

/// A number, and where it stands in the text.
#[derive(Clone, Copy)]
pub(super) struct Number<'a> {
    pub value: f64,
    pub start: usize,
    pub end: usize,
    /// The word that stands before it, or "".
    pub label: &'a str,
}

/// What a label says that a number is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Id,
    Count,
    Low,
    High,
    Width,
    Level,
    Index,
    Value,
}

impl Role {
    pub fn of(label: &str) -> Option<Self> {
        let label = label.to_ascii_lowercase();
        let is = |words: &str| words.split(' ').any(|word| word == label);
        let starts = |words: &str| words.split(' ').any(|word| label.starts_with(word));
        let roles = [
            (Self::Count, label.contains("count") || starts("freq weight") || is("cnt c n holds")),
            (Self::Id, is("id nodeid bucketid node bucket key") || label.ends_with("_id")),
            (Self::Low, starts("low min start") || is("lo l lb left from begin range interval")),
            (Self::High, starts("high max upper") || is("hi r ub right to end")),
            (Self::Width, is("width size len length")),
            (Self::Level, is("level lvl depth height")),
            (Self::Index, is("index idx i pos position offset")),
            (Self::Value, is("value val leaf")),
        ];
        roles.into_iter().find(|&(_, applies)| applies).map(|(role, _)| role)
    }
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The words of `text`, without the punctuation between them.
pub(super) fn words_in(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.split(|c| !is_in_word(c)).filter(|word| !word.is_empty())
}

/// All the numbers in `text`.
pub(super) fn numbers_in(text: &str) -> Result<Vec<Number<'_>>> {
    let mut numbers = Vec::new();
    let (mut at, mut label) = (0, "");
    while let Some(first) = text[at..].chars().next() {
        let (before, rest) = text.split_at(at);
        let mut length = first.len_utf8();
        let mut value = None;
        if first.is_ascii_digit() || starts_negative(before, rest) {
            length = length_of_number(rest);
            // JavaScript marks a big integer with n, and older Python with L.
            let digits = rest[..length].trim_end_matches(['n', 'L']);
            let unread = |_| format!("The buckets hold {}, which is not a number.", excerpt(&rest[..length]));
            value = Some(digits.parse().map_err(unread).map_err(Error::Input)?);
        } else if is_in_word(first) {
            let word = word_at(rest);
            length = word.len();
            let is_type = word.contains(|c: char| c.is_ascii_digit()) && rest[length..].starts_with('(');
            if rest.starts_with("empty item") || rest.starts_with("more item") {
                return Err(Error::Input(
                    "The print leaves out some items. Print all of them, such as in JSON.".into(),
                ));
            }
            if matches!(word, "None" | "null" | "nil") && before.trim_end().ends_with(['[', ',']) {
                value = Some(0.0);
            } else if !is_type && word != "np" {
                label = word;
            }
        } else if matches!(first, '\n' | ',' | ';') || CLOSING.contains(&first) {
            label = "";
        }
        if let Some(value) = value {
            numbers.push(Number { value, start: at, end: at + length, label: std::mem::take(&mut label) });
        }
        at += length;
    }
    Ok(numbers)
}

/// The word that `text` starts with. In `node6`, that is `node`.
fn word_at(text: &str) -> &str {
    let word = &text[..text.find(|c| !is_in_word(c)).unwrap_or(text.len())];
    let stem = word.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
    if matches!(Role::of(stem), Some(Role::Id | Role::Level)) { stem } else { word }
}

/// A dash is a minus only where it cannot join a range, or be a line of a drawn tree.
fn starts_negative(before: &str, rest: &str) -> bool {
    let is_apart = before.chars().next_back().is_none_or(|c| c.is_whitespace() || ":=,>([{".contains(c));
    is_apart && rest.strip_prefix(['-', '−']).is_some_and(|digits| digits.starts_with(|c: char| c.is_ascii_digit()))
}

/// The length of the number that `text` starts with, together with any letters that cling to it.
fn length_of_number(text: &str) -> usize {
    let ends = |&(at, c): &(usize, char)| {
        let digit_follows = text[at + c.len_utf8()..].starts_with(|c: char| c.is_ascii_digit());
        let is_inner = c == '.' || (matches!(c, '+' | '-') && text[..at].ends_with(['e', 'E']));
        !(is_in_word(c) || (is_inner && digit_follows))
    };
    text.char_indices().skip(1).find(ends).map_or(text.len(), |(at, _)| at)
}
