//! Answers that are lists: decisions, and readings.

use super::numbers::whole;
use super::reader::{Reader, read, refuse};
use crate::Result;

const FOLD: &str = "fold|folded|folds|merge|merged|merges|move up";
const KEEP: &str = "keep|keeps|kept|nofold|stay|stayed|stays";
const NOT: &str = "no|no-|not|cannot|can't|do not|don't|dont|does not|doesn't|doesnt";

/// No exercise asks for nearly so many readings.
const MOST_READINGS: u64 = 100;

/// Reads each item of a list, which may stand in brackets.
fn items(reader: &mut Reader, between: &str, item: &mut dyn FnMut(&mut Reader) -> Result<()>) -> Result<()> {
    let closing = reader.open();
    loop {
        item(reader)?;
        reader.skip(between);
        if reader.is_at_end() || closing.is_some_and(|closing| reader.sees(closing)) {
            return closing.map_or(Ok(()), |closing| reader.expect(closing));
        }
    }
}

fn verb(reader: &mut Reader) -> Result<bool> {
    if reader.take(FOLD) { Ok(true) } else { reader.expect(KEEP).map(|()| false) }
}

/// One decision, or several that are written as letters. "No fold" is one decision, and "no, fold" is two.
fn decision(reader: &mut Reader) -> Result<Vec<bool>> {
    let denied = reader.attempt(|reader| reader.expect(NOT).and_then(|()| verb(reader)).map(|folds| !folds));
    if let Some(folds) = denied.or_else(|| reader.attempt(verb)) {
        return Ok(vec![folds]);
    }
    let word = reader.word();
    let is_made_of = |letters: &str| !word.is_empty() && word.chars().all(|letter| letters.contains(letter));
    let folds = match word {
        "yes" | "✓" => vec![true],
        "no" | "✗" => vec![false],
        _ if is_made_of("fk") || is_made_of("yn") => word.chars().map(|letter| "fy".contains(letter)).collect(),
        _ => return reader.stuck(),
    };
    reader.advance(word.len());
    Ok(folds)
}

/// For each pair, whether it folds. Decisions may be numbered, if all of them are.
pub fn decisions(answer: &str) -> Result<Vec<bool>> {
    let mut all = Vec::new();
    read(answer, "decisions", |reader| {
        let is_numbered = reader.sees("pair|1");
        items(reader, ",|;|.|/|-|→|and|then", &mut |reader| {
            if is_numbered {
                reader.take("pair");
                let (number, next) = (whole(reader)?, all.len() as u64 + 1);
                if number != next {
                    return refuse(format!("The next pair is {next}, not {number}."));
                }
                reader.take(".|:|)|=|-");
            }
            decision(reader).map(|folds| all.extend(folds))
        })
    })?;
    Ok(all)
}

/// Readings from 1 to `sigma`, where `3x4` is four readings of 3.
pub fn readings(answer: &str, sigma: u64) -> Result<Vec<u64>> {
    let mut all = Vec::new();
    read(answer, "are|readings|values", |reader| {
        items(reader, ",|;|and", &mut |reader| {
            let value = whole(reader)?;
            let total = all.len() as u64 + if reader.take("x|×") { whole(reader)? } else { 1 };
            if !(1..=sigma).contains(&value) {
                return refuse(format!("The readings go from 1 to {sigma}, so {value} is not one."));
            }
            if total > MOST_READINGS {
                return refuse(format!("{total} readings are too many."));
            }
            all.resize(total as usize, value);
            Ok(())
        })
    })?;
    if all.is_empty() { refuse("There are no readings in this answer.") } else { Ok(all) }
}
