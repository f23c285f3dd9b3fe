//! Telling a table's header from the titles, comments and units around it.

use super::cell::Cell;
use super::names::{Meaning, among, is_unit, meaning_of, split_bracket, words_of};
use super::rows::{Separator, filled};
use super::sample::{Kind, Row, is_comment, is_data, suits};

/// Words that often name a column.
const NAMES: &str = "id name time timestamp date year temp temperature value reading sensor station x y lat lon";
/// What stands in a row of units or states, and is no unit.
const STATES: &str = "ts rn avg smp tot ok good status unit units - none";
/// Words that occur in titles and sentences, and seldom name a column.
const PROSE: &str =
    "the of is are was were by from for and with this these to on data logger log file export report survey";
/// A comment further above the data is no header.
const NEAR: usize = 3;
/// Settings above a header take no more rows than this.
const MOST_SETTINGS: usize = 50;
const LONGEST_UNIT: usize = 16;

#[derive(Clone, Default)]
pub(super) struct Header {
    pub line: u32,
    /// One for each column. An empty one is none.
    pub names: Vec<String>,
    pub units: Vec<String>,
    /// What had to be guessed.
    pub note: Option<&'static str>,
    /// Whether the names could as well belong to other columns.
    pub guessed: bool,
}

/// The cells of a row, without the # that makes it a comment.
fn uncommented(texts: &[String], spaced: bool) -> Vec<String> {
    let mut names = filled(texts).to_vec();
    if spaced && names.len() > 1 && names[0] == "#" {
        names.remove(0);
    } else if let Some(name) = names.first().and_then(|name| name.strip_prefix('#')).filter(|name| !name.is_empty()) {
        names[0] = name.trim().into();
    }
    names
}

impl Header {
    pub fn of(row: &Row, spaced: bool) -> Self {
        Self { line: row.line, names: uncommented(&row.texts, spaced), ..Self::default() }
    }

    /// Takes the units from the row under the header, if that is one of units. `rows` end where the data start.
    pub fn with_units(self, rows: &[Row], spaced: bool) -> Self {
        let Some(row) = rows.iter().find(|row| row.line > self.line) else { return self };
        let texts = uncommented(&row.texts, spaced);
        let bare = |text: &String| split_bracket(text).1.unwrap_or(text).to_string();
        let is_clearly_unit = |text: &String| is_unit(&bare(text)) || text.starts_with(['(', '[']);
        let aligned = !spaced || texts.len() == self.names.len();
        let units = texts
            .iter()
            .map(bare)
            .map(|unit| if among(STATES, &unit) || unit.len() > LONGEST_UNIT { String::new() } else { unit });
        if aligned && texts.iter().any(is_clearly_unit) { Self { units: units.collect(), ..self } } else { self }
    }
}

/// Whether a cell is more like a unit, a state or a setting than like a name.
fn is_weak(name: &str) -> bool {
    let unit = is_unit(name) || among(STATES, name) || name.starts_with(['(', '[']);
    unit || name.ends_with([':', '=']) || Cell::of(name) != Cell::Text
}

/// How much a row looks like names.
fn name_score(names: &[String]) -> usize {
    let score = |(at, name): (usize, &String)| {
        let is_repeat = at > 0 && *name == names[at - 1];
        if among(NAMES, name) {
            3
        } else if is_weak(name) || is_repeat {
            0
        } else {
            2
        }
    };
    names.iter().enumerate().map(score).sum()
}

/// Whether words that only spaces part are a sentence. In a `doubtful` place, a capital at the start alone makes one.
fn is_prose(words: &[String], doubtful: bool) -> bool {
    let [first, rest @ ..] = words else { return false };
    let lower = |word: &str| word.chars().all(|c| c.is_lowercase() || ",.".contains(c));
    let sentence = first.starts_with(char::is_uppercase)
        && lower(first.get(1..).unwrap_or("A"))
        && rest.iter().all(|word| lower(word));
    let known = words.iter().filter(|word| among(NAMES, word)).count();
    !rest.is_empty()
        && 2 * known < words.len()
        && ((doubtful && sentence) || words.iter().any(|word| among(PROSE, word)))
}

/// The best header among `rows`, which end where the data start. The data's rows have `width` cells.
fn best_header(rows: &[Row], kinds: &[Kind], width: usize, spaced: bool) -> Option<Header> {
    let candidate = |(at, row): (usize, &Row)| {
        let header = Header::of(row, spaced);
        let names = &header.names;
        let lacks_only_last_names = !spaced && row.cells.len() >= kinds.len() && 2 * names.len() > kinds.len();
        let too_narrow = names.len() < kinds.len() && !lacks_only_last_names;
        let too_wide = names.len() > width && (spaced || width == 1);
        if too_narrow || too_wide {
            return None;
        }
        let (is_comment, is_far) = (row.is_comment(), rows.len() - at > NEAR);
        let is_sentence = spaced && is_prose(names, is_comment || is_far);
        let is_far_remark = is_comment && is_far && name_score(names) <= 2 * names.len();
        let is_long_remark = is_comment && width == 1 && words_of(&names[0]).len() > 2;
        (!is_sentence && !is_far_remark && !is_long_remark).then_some(header)
    };
    let candidates = rows.iter().enumerate().filter_map(candidate);
    candidates.max_by_key(|header| (header.names.len() <= width, name_score(&header.names)))
}

/// The index of the first row of data, and the best header above it.
pub(super) fn find(rows: &[Row], kinds: &[Kind], width: usize, spaced: bool) -> Option<(usize, Option<Header>)> {
    let best_above = |end: usize| best_header(&rows[..end], kinds, width, spaced);
    let data_from = |from: usize| (from..rows.len()).find(|&at| is_data(&rows[at], kinds));
    let mut start = data_from(0)?;

    // Settings such as "Interval,10" pass for data where the first column holds words, or the table is wider.
    let is_narrow = |row: &Row| filled(&row.texts).len() < kinds.len();
    let is_row_of_names = |row: &Row| {
        !is_narrow(row) && row.cells[..kinds.len()].iter().all(|&cell| cell == Cell::Text) && !is_data(row, kinds)
    };
    if let Some(later) = (start..rows.len().min(MOST_SETTINGS)).find(|&at| is_row_of_names(&rows[at])) {
        let follows_settings =
            rows[start..later].iter().all(is_narrow) || (kinds[0] == Kind::Words && best_above(start).is_none());
        if follows_settings {
            start = data_from(later).unwrap_or(start);
        }
    }
    // The first rows of data may have a stray word in them.
    let is_nearly_data = |row: &Row| row.cells.len() == width && suits(row, 0, kinds[0]) && row.has_number();
    while start > 1 && is_nearly_data(&rows[start - 1]) && best_above(start - 1).is_some() {
        start -= 1;
    }
    Some((start, best_above(start)))
}

/// A header right above the line `start` that has another separator than the data have, or fewer cells.
pub(super) fn find_mismatched(text: &str, start: u32, kinds: &[Kind]) -> Option<Header> {
    let above = (1..start).zip(text.lines()).filter(|(_, text)| text.chars().any(char::is_alphabetic));
    let (line, text) = above.last()?;
    Separator::ALL.into_iter().filter(|&separator| separator != Separator::None).find_map(|separator| {
        let given = names_in(text, separator, kinds.len())?;
        let (columns, note, guessed) = columns_for(&given, text, kinds)?;
        let mut names = vec![String::new(); kinds.len()];
        for (column, name) in columns.into_iter().zip(given) {
            names[column] = name;
        }
        Some(Header { line, names, units: Vec::new(), note: Some(note), guessed })
    })
}

/// The cells of `line`, if they look like the names of two or more of the `columns`.
fn names_in(line: &str, separator: Separator, columns: usize) -> Option<Vec<String>> {
    let spaced = separator == Separator::Space;
    let cells: Vec<String> = line
        .split(|c| c == char::from(separator.byte()) || (spaced && c == '\t'))
        .map(|cell| cell.trim().trim_matches('"').to_string())
        .filter(|cell| !(spaced && cell.is_empty()))
        // These are enough to see that there are too many, even after a #.
        .take(columns + 2)
        .collect();
    let names = uncommented(&cells, spaced);
    let is_phrase = |name: &String| is_prose(&name.split(' ').map(String::from).collect::<Vec<_>>(), false);
    let mostly_weak = 2 * names.iter().filter(|name| is_weak(name)).count() >= names.len();
    let is_sentence = (spaced && is_prose(&names, true)) || names.iter().any(is_phrase);
    ((2..=columns).contains(&names.len()) && !mostly_weak && !is_sentence).then_some(names)
}

/// The columns that the `names` of `line` suit best, a note that says so, and whether that is a mere guess.
fn columns_for(names: &[String], line: &str, kinds: &[Kind]) -> Option<(Vec<usize>, &'static str, bool)> {
    let (count, lacking) = (names.len(), kinds.len() - names.len());
    if lacking == 0 {
        return Some(((0..count).collect(), "The header has another separator than the data.", false));
    }
    let numeric: Vec<usize> = (0..kinds.len()).filter(|&at| kinds[at] == Kind::Numbers).collect();
    // A time stamp may take several cells under one name, and R writes no name above its rows' names.
    let has_long_stamp = kinds[..lacking].iter().all(|&kind| kind != Kind::Numbers) && count > numeric.len();
    let is_from_r = line.starts_with('"') && lacking == 1;
    let may_be_first = !is_comment(line.trim()) && lacking <= count;
    let ways = [
        (may_be_first, (0..count).collect(), "The header has too few names. They went to the first columns."),
        (count == numeric.len(), numeric, "The header has too few names. They went to the columns of numbers."),
        (
            has_long_stamp || is_from_r,
            (lacking..kinds.len()).collect(),
            "The header has too few names. They went to the last columns.",
        ),
    ];
    let fit = |columns: &[usize]| names.iter().zip(columns).map(|(name, &at)| fit_of(name, kinds[at])).sum::<i32>();
    // Where the names do not tell, those of a CSV file start at its first column.
    let is_usual = |columns: &[usize]| (columns[0] == 0) == (line.contains([',', ';']) && !is_from_r);
    let possible = || ways.iter().filter(|(possible, ..)| *possible);
    let (_, best, note) = possible().max_by_key(|(_, columns, _)| (fit(columns), is_usual(columns)))?;
    let has_rival = possible().any(|(_, other, _)| other != best && fit(other) == fit(best));
    Some((best.clone(), note, has_rival))
}

/// How well a name suits a column of this kind. Above 0 it does, and below 0 it does not.
fn fit_of(name: &str, kind: Kind) -> i32 {
    let meaning = meaning_of(name);
    let is_measure = matches!(meaning, Meaning::Measure | Meaning::Aside) || split_bracket(name).1.is_some_and(is_unit);
    match (kind, meaning) {
        (Kind::Numbers, _) => 0,
        (_, Meaning::Calendar | Meaning::Time | Meaning::Label) => 1,
        _ => -i32::from(is_measure),
    }
}
