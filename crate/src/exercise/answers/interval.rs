//! The least and the most readings in a range.

use super::numbers::{Style, worked};
use super::reader::{Reader, TO, read, refuse};
use crate::Result;

/// Which end a number is, and whether the number itself is still possible.
#[derive(Clone, Copy, PartialEq)]
enum Limit {
    AtLeast,
    AtMost,
    MoreThan,
    FewerThan,
}
use Limit::{AtLeast, AtMost, FewerThan, MoreThan};

/// Words for the number that is limited.
const COUNT: &str = "c|count|n|number|readings|x";
/// These may stand before their number or after it.
const NAMES: [(&str, Limit); 2] = [
    ("at least|atleast|least|lo|low|lower|lower bound|lowest|min|min.|minimum|certain|for sure|sure|surely", AtLeast),
    ("at most|atmost|most|hi|high|upper|upper bound|highest|max|max.|maximum", AtMost),
];
const BEFORE: [(&str, Limit); 4] = [
    ("≥|no fewer than|no less than|no smaller than|not fewer than|not less than", AtLeast),
    ("≤|no greater than|no more than|not more than|up to", AtMost),
    (">|above|greater than|more than|over", MoreThan),
    ("<|below|fewer than|less than|under", FewerThan),
];
const AFTER: [(&str, Limit); 2] = [("or more", AtLeast), ("or fewer|or less", AtMost)];
/// In "2 ≤ x", the sign points the other way.
const BEFORE_COUNT: [(&str, Limit); 4] = [("≤", AtLeast), ("≥", AtMost), ("<", MoreThan), (">", FewerThan)];

type End = (Option<Limit>, u64);

fn limit(reader: &mut Reader, table: &[(&str, Limit)]) -> Option<Limit> {
    table.iter().find(|(phrases, _)| reader.take(phrases)).map(|&(_, limit)| limit)
}

fn limit_after(reader: &mut Reader) -> Option<Limit> {
    let turned = |reader: &mut Reader| {
        let found = limit(reader, &BEFORE_COUNT);
        reader.expect(COUNT).map(|()| found)
    };
    let in_brackets = |reader: &mut Reader| {
        reader.expect("(")?;
        let found = limit(reader, &NAMES);
        reader.expect(")").map(|()| found)
    };
    let named = limit(reader, &NAMES).or_else(|| limit(reader, &AFTER));
    named.or_else(|| reader.attempt(turned).or_else(|| reader.attempt(in_brackets)).flatten())
}

fn end(reader: &mut Reader, may_follow: bool) -> Result<End> {
    reader.skip("a|the");
    reader.take(COUNT);
    reader.take("is|:|=");
    let before = limit(reader, &NAMES).or_else(|| limit(reader, &BEFORE));
    reader.skip("count|is|limit|number|of|readings|=|:");
    let number = worked(reader, Style::Listed)?.whole()?;
    let limit = if before.is_none() && may_follow { limit_after(reader) } else { before };
    reader.take("readings");
    Ok((limit, number))
}

/// `may_follow` says whether a word between the two numbers belongs to the first.
fn ends(reader: &mut Reader, may_follow: bool) -> Result<[End; 2]> {
    let first = end(reader, may_follow)?;
    let is_choice = first.0.is_none() && reader.take("or");
    if !is_choice && !reader.take(TO) {
        reader.take(if first.0.is_some() { ",|;|.|/" } else { ",|;|." });
        reader.take("and|but|&|&&");
    }
    let second = end(reader, may_follow)?;
    if is_choice && second != (None, first.1 + 1) {
        return refuse("“or” leaves out the numbers between the two.");
    }
    Ok([first, second])
}

/// The least and the most, in that order unless the words say otherwise.
pub fn interval(answer: &str) -> Result<[u64; 2]> {
    let [first, second] = read(answer, "between|contains|from|has|holds|range|there are|we have", |reader| {
        let start = *reader;
        let closing = reader.open().filter(|closing| reader.rest.ends_with(closing));
        if closing.is_none() {
            *reader = start;
        }
        let whole_answer = |reader: &mut Reader| {
            let found = ends(reader, false)?;
            if reader.is_at_end() { Ok(found) } else { reader.stuck() }
        };
        let found = reader.attempt(whole_answer).map_or_else(|| ends(reader, true), Ok)?;
        closing.map_or(Ok(()), |closing| reader.expect(closing))?;
        reader.take("inclusive|in the range");
        Ok(found)
    })?;
    let is_reversed = matches!(first.0, Some(AtMost | FewerThan)) || matches!(second.0, Some(AtLeast | MoreThan));
    let (low, high) = if is_reversed { (second, first) } else { (first, second) };
    let (least, excluded) = match (low.0, high.0) {
        (None | Some(AtLeast), None | Some(AtMost)) => (low.1, 0),
        (Some(MoreThan), Some(AtMost)) => (low.1 + 1, 0),
        (Some(AtLeast), Some(FewerThan)) => (low.1, 1),
        (Some(MoreThan), Some(FewerThan)) => (low.1 + 1, 1),
        _ => return refuse("Give one lower and one upper limit."),
    };
    if least + excluded > high.1 {
        let lower = if low.0 == Some(MoreThan) { "more than" } else { "at least" };
        let upper = if high.0 == Some(FewerThan) { "less than" } else { "at most" };
        return refuse(format!("No count is {lower} {} and {upper} {}.", low.1, high.1));
    }
    Ok([least, high.1 - excluded])
}
