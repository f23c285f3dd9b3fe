//! Logs that name each number, as in "lux=512, soil=301" or "12:00:01.250 -> Temperature: 21.5 C".

use super::cell::{Cell, Labelled};
use super::names::{among, is_unit, split_bracket, unnamed};
use super::number::digits_of;
use super::records::Records;
use super::unread::count_numbers;
use crate::Result;
use crate::readings::text::{DAMAGED, offset_in};

const SAMPLE_LINES: usize = 500;
/// A longer line is left out of the sample.
const MOST_SAMPLED_BYTES: usize = 1 << 16;
const MOST_NAME_BYTES: usize = 60;
/// No name or unit runs across one of these.
const BREAKS: [char; 9] = [',', ';', '\t', '|', '>', '{', '}', '&', ':'];

/// A line's level stands before its first name, and is no part of it.
const LEVELS: &str = "TRACE DEBUG INFO WARN WARNING ERROR";

/// The name that `text` ends with, and what comes before that. `text` starts with a value if it `follows_key`.
fn name_before(text: &str, follows_key: bool) -> Option<(&str, &str)> {
    let text = text.trim_end().trim_end_matches(['"', '\'']);
    let mut start = text.rfind(BREAKS).map_or(0, |at| at + 1).max(text.rfind("  ").map_or(0, |at| at + 2));
    // The words of a name start with a letter, which keeps a time stamp or the last number out of it.
    for word in text[start..].split_inclusive(' ') {
        let (at, bare) = (offset_in(text, word), word.trim_start_matches(['"', '\'']));
        let named = bare.starts_with(char::is_alphabetic) || split_bracket(word.trim_end()).1.is_some_and(is_unit);
        let is_last = at + word.len() == text.len();
        let is_value = (follows_key && at == 0) || word.ends_with("\" ") || among(LEVELS, word.trim_end());
        if is_last && !named {
            start = text.len() - glued_name(word).len();
        } else if !is_last && (!named || is_value) {
            start = at + word.len();
        }
    }
    let name = text[start..].trim_start_matches(['"', '\'']);
    (name.starts_with(char::is_alphabetic) && name.len() <= MOST_NAME_BYTES).then_some((name, &text[..start]))
}

/// The name in a word such as "30Charge" or "[load", where no space parts it from what comes before.
fn glued_name(word: &str) -> &str {
    let name = word.trim_start_matches(|c: char| !c.is_alphabetic());
    let is_word = name.chars().take(2).filter(|c| c.is_alphabetic()).count() == 2
        && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    if is_word && !name.bytes().all(|byte| byte.is_ascii_hexdigit()) { name } else { "" }
}

/// The number that `text` starts with, with its unit, and how many bytes those take.
fn number_after(text: &str) -> Option<(Labelled<'_>, usize)> {
    let signed = text.trim_start();
    let (_, after) = digits_of(signed.strip_prefix(['-', '−', '+']).unwrap_or(signed));
    // What follows a space is the next number, and a mark at the end parts this one from the next name.
    let number = signed[..signed.len() - after.len()].split(' ').next()?.trim_end_matches([',', '.']);
    let after = &signed[number.len()..];
    let stamp = after.strip_prefix([':', '-', '/']).is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    let cell = Some(Cell::of(number)).filter(|cell| cell.is_number() && !stamp)?;

    let spaced = after.strip_prefix(' ').unwrap_or(after);
    let (word, rest) =
        spaced.split_at(spaced.find(|c| c == ' ' || c == '=' || BREAKS.contains(&c)).unwrap_or(spaced.len()));
    let names_the_next = rest.trim_start().starts_with([':', '=']);
    let last = rest.trim_start().is_empty() || rest.starts_with(BREAKS) || rest.starts_with("  ");
    let is_short_word = word.len() <= 10 && word.chars().all(char::is_alphabetic);
    let has_unit = !names_the_next && (is_unit(word) || (last && is_short_word));
    let (unit, rest) = if has_unit { (word, rest) } else { ("", after) };
    Some(((cell, unit), text.len() - rest.len()))
}

/// The named numbers of a line, and the bare ones before them.
fn pairs_of(line: &str) -> (Vec<(&str, Labelled<'_>)>, Vec<Cell>) {
    let (mut pairs, mut bare, mut from) = (Vec::new(), Vec::new(), 0);
    while let Some(mark) = line[from..].find([':', '=']).map(|at| from + at) {
        let follows_key = line[..from].ends_with('=');
        let (name, number) = (name_before(&line[from..mark], follows_key), number_after(&line[mark + 1..]));
        from = mark + 1;
        if let (Some((name, before)), Some((cell, length))) = (name, number) {
            if pairs.is_empty() && offset_in(line, before) == 0 {
                bare.extend(before.split([' ', ',', ';', '\t']).map(Cell::of).filter(|cell| cell.is_number()));
            }
            pairs.push((name, cell));
            from += length;
        }
    }
    (pairs, bare)
}

/// Whether the lines that repeat a name are more than half as many as those with numbers and no name. The settings
/// above a table do not repeat.
pub(super) fn is_labelled(text: &str) -> bool {
    let (mut seen, mut repeats, mut others) = (Vec::new(), 0, 0);
    for line in text.lines().take(SAMPLE_LINES).filter(|line| line.len() < MOST_SAMPLED_BYTES && !line.starts_with('#'))
    {
        match pairs_of(line) {
            (pairs, bare) if pairs.is_empty() || bare.len() > 1 => {
                others += usize::from(line.split([' ', ',', ';', '\t', '|']).any(|word| Cell::of(word).is_number()));
            }
            (pairs, _) if seen.contains(&pairs[0].0) => repeats += 1,
            (pairs, _) => seen.push(pairs[0].0),
        }
    }
    2 * repeats > others
}

pub(super) fn read(text: &str) -> Result<Records> {
    let mut records = Records::default();
    records.notes.push("Read as a log that names each number.".into());
    for (number, line) in (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty()) {
        let (pairs, bare) = pairs_of(line);
        if pairs.is_empty() || line.starts_with('#') {
            let why = if line == DAMAGED { "Skipped as damaged by zero bytes" } else { "Skipped for naming no number" };
            records.skip(why, number, count_numbers(line));
            continue;
        }
        // Lines of one number each make up a row, until a name comes again.
        if records.rows == 0 || pairs.len() > 1 || records.has(pairs[0].0) {
            records.begin_row(Some(number))?;
        }
        let mut kept = 0;
        if let [cell] = bare[..] {
            kept += usize::from(records.set(&unnamed(0), (cell, ""))?);
        }
        for (name, cell) in pairs {
            // A line may give one quantity in two units.
            let again = records.has(name).then(|| format!("{name} again"));
            kept += usize::from(records.set(again.as_deref().unwrap_or(name), cell)?);
        }
        records.pass_over(number, count_numbers(line).saturating_sub(kept));
    }
    Ok(records)
}
