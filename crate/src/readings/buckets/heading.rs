//! Tells the numbers that describe a whole digest, as in `n=15 k=5` or `Map(5)`, from those of its buckets.

use super::numbers::{CLOSING, Number, OPENING, Role, words_in};
use std::collections::BTreeMap;

/// These always speak of the whole digest. Any other label does so if it stands apart from the buckets.
const PARAMETERS: [&str; 7] = ["n", "k", "sigma", "σ", "size", "total", "threshold"];
/// These label the range of all values, as in `universe [1, 8]`.
const UNIVERSES: [&str; 4] = ["universe", "domain", "range", "values"];
/// These follow a number that speaks of the whole digest, as in "5 buckets", if they come only once.
const THINGS: [&str; 6] = ["bucket", "node", "reading", "value", "item", "element"];
/// A text with no more numbers than this may be a single bucket, whose labels then come only once.
const ONE_BUCKET: usize = 6;

/// The numbers of `text` that belong to the buckets, and then the others.
pub(super) fn split<'a>(text: &'a str, numbers: &[Number<'a>]) -> (Vec<Number<'a>>, Vec<Number<'a>>) {
    let list = list_in_record(text).unwrap_or(0..text.len());
    let (listed, mut heading): (Vec<Number>, Vec<Number>) = numbers.iter().partition(|one| list.contains(&one.start));
    let mut uses = BTreeMap::new();
    listed.iter().for_each(|number| *uses.entry(number.label).or_insert(0) += 1);

    let is_universe = |at: usize| {
        let [low, high, next, ..] = listed[at..] else { return false };
        let is_named = UNIVERSES.iter().any(|name| low.label.eq_ignore_ascii_case(name)) && uses[low.label] == 1;
        let is_range = low.value <= 1.0 && matches!(text[low.end..high.start].trim(), "," | ".." | "-" | "to");
        let ends_apart = !next.label.is_empty() || text[high.end..next.start].contains(['\n', '{']);
        is_named && is_range && ends_apart && listed.len() > ONE_BUCKET && Role::of(next.label) != Some(Role::Count)
    };

    let mut body: Vec<Number> = Vec::new();
    for (at, &number) in listed.iter().enumerate() {
        let Number { label, start, end, .. } = number;
        let next = listed.get(at + 1);
        let before = &text[at.checked_sub(1).map_or(list.start, |previous| listed[previous].end)..start];
        let after = &text[end..next.map_or(list.end, |next| next.start)];
        let follows_bucket = at > 0 && body.last().is_some_and(|last| last.start == listed[at - 1].start);
        let is_unique = !label.is_empty() && uses[label] == 1;

        let counts_things = THINGS.iter().any(|thing| {
            let is_plural = after.trim_start_matches(' ').strip_prefix(thing).is_some_and(|rest| rest.starts_with('s'));
            is_plural
                && listed.len() > 3
                && (!follows_bucket || before.contains('\n'))
                && text.matches(thing).nth(1).is_none()
        });
        let is_heading = if counts_things || is_universe(at) || (at > 0 && is_universe(at - 1)) {
            true
        } else if before.ends_with('(') && after.starts_with(')') {
            // This is the size in `Map(5) {…}`.
            let is_named = (is_unique && Role::of(label).is_none()) || (at == 0 && text.matches('(').count() == 1);
            !follows_bucket && is_named && after.contains(['{', '[', '\n'])
        } else if !is_unique || before.trim_end_matches([' ', '"', '\'']).ends_with(OPENING) {
            false
        } else if PARAMETERS.iter().any(|name| label.eq_ignore_ascii_case(name)) {
            // In `[1, 8] n=2`, it is the count of the only bucket.
            !(follows_bucket && listed.len() == 3 && !before.contains(['}', '\n']))
        } else {
            let starts_apart = !follows_bucket || before.contains(['\n', ',', ';']) || before.contains(CLOSING);
            let ends_apart = next.is_none_or(|next| !next.label.is_empty()) || after.contains(['\n', '{']);
            let may_be_bucket = Role::of(label).is_some() && listed.len() <= ONE_BUCKET && !after.contains('{');
            let is_one_pair = listed.len() == 2 && text.trim_end().ends_with(CLOSING);
            starts_apart && ends_apart && !may_be_bucket && !is_one_pair && !label.eq_ignore_ascii_case("root")
        };
        if is_heading { heading.push(number) } else { body.push(number) }
    }

    if let Some(title) = title_in(text)
        && body.last().is_some_and(|last| last.start > title)
    {
        heading.extend(body.drain(..body.partition_point(|number| number.start < title)));
    }
    (body, heading)
}

/// Where the one title of the buckets stands, as in "5 buckets:". All that comes before it is a heading.
fn title_in(text: &str) -> Option<usize> {
    let text = text.to_ascii_lowercase();
    ["buckets", "digest"].into_iter().find_map(|word| {
        let (before, after) = text.split_once(word)?;
        let introduces = after.trim_start_matches(' ').starts_with([':', '=', '\r', '\n', '[', '{']);
        (introduces && !after.contains(word)).then_some(before.len())
    })
}

/// Where the brackets after the key "buckets" lie, if the text is a record with such a key.
fn list_in_record(text: &str) -> Option<std::ops::Range<usize>> {
    let (before, rest) = text.split_once("buckets")?;
    let list = rest.trim_start_matches(['"', '\'', ':', '=', ' ', '\n']);
    if before.matches(OPENING).count() <= before.matches(CLOSING).count() || !list.starts_with(['[', '{']) {
        return None;
    }
    let mut depth = 0;
    let length = list.find(|c| {
        depth += i32::from(OPENING.contains(&c)) - i32::from(CLOSING.contains(&c));
        depth == 0
    });
    let start = text.len() - list.len();
    Some(start..start + length.unwrap_or(list.len()))
}

/// Whether a text without any bucket is the print of an empty collection, such as `{}` or `Counter()`.
pub(super) fn is_empty_collection(text: &str) -> bool {
    let bare: String = text.split_whitespace().collect();
    let inside = bare.trim_end_matches(CLOSING);
    let ends_empty = inside.len() < bare.len() && inside.ends_with(OPENING);
    list_in_record(text).is_some_and(|list| words_in(&text[list]).next().is_none()) || ends_empty
}
