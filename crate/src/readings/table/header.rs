//! Telling a table's header from the titles, comments and units around it.

use super::cell::Cell;
use super::names::{among, is_unit, split_bracket, words_of};
use super::rows::{Separator, filled};
use super::shape::{Kind, Row, Shape, is_comment, is_data, suits};

const NAMES: &str = "id name time timestamp date year temp temperature value reading sensor station x y lat lon";
/// What stands in a row of units or states, and is no unit.
const STATES: &str = "ts rn avg smp tot ok good status unit units - none";
const PROSE: &str =
    "the of is are was were by from for and with this these to on data logger log file export report survey";
/// A comment further above the data is no header.
const NEAR: usize = 3;

#[derive(Clone, Default)]
pub(super) struct Header {
    pub line: u32,
    /// One for each column. An empty one is none.
    pub names: Vec<String>,
    pub units: Vec<String>,
    /// What had to be guessed.
    pub note: Option<&'static str>,
}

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
        let telling = |text: &String| is_unit(&bare(text)) || text.starts_with(['(', '[']);
        let aligned = !spaced || texts.len() == self.names.len();
        let units = texts
            .iter()
            .map(bare)
            .map(|unit| if among(STATES, &unit) || unit.len() > 16 { String::new() } else { unit });
        if aligned && texts.iter().any(telling) { Self { units: units.collect(), ..self } } else { self }
    }
}

/// Whether a cell is more like a unit, a state or a setting than like a name.
fn is_weak(name: &str) -> bool {
    let unit = is_unit(name) || among(STATES, name) || name.starts_with(['(', '[']);
    unit || name.ends_with([':', '=']) || Cell::of(name) != Cell::Text
}

/// How much a row looks like names.
fn name_score(names: &[String]) -> usize {
    let score = |(at, name): (usize, &String)| match among(NAMES, name) {
        true => 3,
        false => 2 * usize::from(!is_weak(name) && (at == 0 || *name != names[at - 1])),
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
    !rest.is_empty() && 2 * known < words.len() && (doubtful && sentence || words.iter().any(|word| among(PROSE, word)))
}

/// The index of the first row of data, and the best header above it.
pub(super) fn find(rows: &[Row], kinds: &[Kind], width: usize, spaced: bool) -> Option<(usize, Option<Header>)> {
    let best_above = |end: usize| {
        let candidates = rows[..end].iter().enumerate().map(|(at, row)| (end - at, row, Header::of(row, spaced)));
        let fitting = candidates.filter(|(distance, row, Header { names, .. })| {
            let ends_empty = !spaced && row.cells.len() >= kinds.len() && 2 * names.len() > kinds.len();
            let wide_enough = names.len() >= kinds.len() || ends_empty;
            let comment = is_comment(&row.texts[0]);
            let far = *distance > NEAR;
            let prose = spaced && is_prose(names, comment || far)
                || comment && far && name_score(names) <= 2 * names.len()
                || comment && width == 1 && words_of(&names[0]).len() > 2;
            wide_enough && (names.len() <= width || !spaced && width > 1) && !prose
        });
        fitting.map(|(.., header)| header).max_by_key(|header| (header.names.len() <= width, name_score(&header.names)))
    };
    let data_from = |from: usize| (from..rows.len()).find(|&at| is_data(&rows[at], kinds));
    let mut start = data_from(0)?;

    // Settings such as "Interval,10" pass for data where the first column holds words, or the table is wider.
    let all_text = |row: &Row| {
        filled(&row.texts).len() >= kinds.len() && row.cells[..kinds.len()].iter().all(|&cell| cell == Cell::Text)
    };
    if let Some(later) = (start..rows.len().min(50)).find(|&at| all_text(&rows[at]) && !is_data(&rows[at], kinds)) {
        let narrow = rows[start..later].iter().all(|row| filled(&row.texts).len() < kinds.len());
        if narrow || kinds[0] == Kind::Words && best_above(start).is_none() {
            start = data_from(later).unwrap_or(start);
        }
    }
    // The first rows of data may have a stray word in them.
    let flawed = |row: &Row| {
        row.cells.len() == width && suits(row, 0, kinds[0]) && row.cells.iter().any(|cell| cell.is_number())
    };
    while start > 1 && flawed(&rows[start - 1]) && best_above(start - 1).is_some() {
        start -= 1;
    }
    Some((start, best_above(start)))
}

/// A header right above the data that has another separator than they have, or fewer cells.
pub(super) fn misfit(text: &str, shape: &Shape) -> Option<Header> {
    let above = (1..shape.start).zip(text.lines()).filter(|(_, text)| text.chars().any(char::is_alphabetic));
    let (line, text) = above.last()?;
    let kinds = &shape.kinds;
    let numeric: Vec<usize> = (0..kinds.len()).filter(|&at| kinds[at] == Kind::Numbers).collect();
    Separator::ALL[..5].iter().find_map(|&separator| {
        let spaced = separator == Separator::Space;
        let cells = text.split(|c| c == char::from(separator.byte()) || spaced && c == '\t');
        let cells =
            cells.map(|cell| cell.trim().trim_matches('"').to_string()).filter(|cell| !(spaced && cell.is_empty()));
        let given = uncommented(&cells.take(kinds.len() + 2).collect::<Vec<_>>(), spaced);
        let phrase = |name: &String| is_prose(&name.split(' ').map(String::from).collect::<Vec<_>>(), false);
        let weak = given.iter().filter(|name| is_weak(name)).count();
        let lacking = kinds.len().checked_sub(given.len())?;
        if given.len() < 2 || 2 * weak >= given.len() || spaced && is_prose(&given, true) || given.iter().any(phrase) {
            return None;
        }
        // A time stamp may take several cells under one name, and R writes no name above its rows' names.
        let shifted = kinds[..lacking].iter().all(|&kind| kind != Kind::Numbers) && given.len() > numeric.len()
            || text.starts_with('"') && lacking == 1;
        let (places, note): (Vec<usize>, _) = match () {
            () if lacking == 0 => ((0..kinds.len()).collect(), "The header has another separator than the data."),
            () if shifted => {
                ((lacking..kinds.len()).collect(), "The header has too few names. They went to the last columns.")
            }
            () if given.len() == numeric.len() => {
                (numeric.clone(), "The header has too few names. They went to the columns of numbers.")
            }
            () if is_comment(text.trim()) || lacking > given.len() => return None,
            () => ((0..given.len()).collect(), "The header has too few names. They went to the first columns."),
        };
        let mut names = vec![String::new(); kinds.len()];
        places.into_iter().zip(given).for_each(|(at, name)| names[at] = name);
        Some(Header { line, names, units: Vec::new(), note: Some(note) })
    })
}
