//! The account of the numbers that a file has and that are in no column.

use super::number::scan;
use crate::readings::text::counted;

/// The note names this many places, and sums up the rest.
const MOST_PLACES: usize = 6;

/// The numbers of a file that are in no column, and where they are.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Unread {
    places: Vec<(usize, String)>,
}

impl Unread {
    /// `place` goes on from a number, as in "12 on the sheet “Yard”".
    pub(super) fn add(&mut self, numbers: usize, place: String) {
        if numbers > 0 {
            self.places.push((numbers, place));
        }
    }

    /// How many there are.
    pub fn count(&self) -> usize {
        self.places.iter().map(|(numbers, _)| numbers).sum()
    }

    /// A sentence that says how many there are and where, if there are any.
    pub fn note(&self) -> Option<String> {
        let mut places: Vec<String> = Vec::new();
        let mut rest = self.count();
        for (numbers, place) in self.places.iter().take(MOST_PLACES) {
            places.push(if self.places.len() == 1 { place.clone() } else { format!("{numbers} {place}") });
            rest -= numbers;
        }
        if rest > 0 {
            places.push(format!("{rest} elsewhere"));
        }
        let (verb, pronoun) = if self.count() == 1 { ("is", "It") } else { ("are", "They") };
        let (numbers, listed) = (counted(self.count(), "number"), places.join("; "));
        match places.len() {
            0 => None,
            1 => Some(format!("{numbers} {verb} in no column. {pronoun} {verb} {listed}.")),
            _ => Some(format!("{numbers} are in no column: {listed}.")),
        }
    }
}

/// How many numbers stand in a text. Dates, times, addresses and names such as "B12" are no numbers.
pub(super) fn count_numbers(text: &str) -> usize {
    let is_break = |c: char| c.is_whitespace() || ";|=<>()[]{}\"".contains(c);
    let in_word = |word: &str| if is_number(word) { 1 } else { word.split(',').map(count_in_item).sum() };
    // Most texts are one word, such as a time stamp, and a table may have millions.
    let is_stamp = text.bytes().all(|byte| byte.is_ascii_digit() || b"-:. TZ+".contains(&byte)) && text.contains(':');
    if is_stamp || !text.bytes().any(|byte| byte.is_ascii_digit()) {
        return 0;
    }
    text.split(is_break).map(in_word).sum()
}

/// An item may have a name before it, as in "lux:512", or be several numbers, as in "4.1/5.0/5.6".
fn count_in_item(item: &str) -> usize {
    let named = item.split_once(':').filter(|(name, _)| !name.ends_with(|c: char| c.is_ascii_digit()));
    let value = named.map_or(item, |(_, value)| value).trim_end_matches([':', '.']);
    if value.contains('.') { value.split('/').filter(|part| is_number(part)).count() } else { is_number(value).into() }
}

fn is_number(word: &str) -> bool {
    !word.starts_with(char::is_alphabetic) && !word.contains(':') && scan(word).is_some()
}
