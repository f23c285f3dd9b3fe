//! Which column holds the readings. Each gets points of doubt for what its numbers do, and a few for its name.

use super::behaviour::{Behaviour, Rise, are_paired_like_degrees};
use super::long::Split;
use super::names::{Meaning, is_time_unit, is_unnamed, meaning_of};
use super::positions::axis_of;
use super::{DataColumn, Suggestion};

/// The winner is clear if every other column has this much more doubt.
const CLEAR_LEAD: i32 = 3;
/// A column with this much doubt is no clear winner, however poor the others are.
const UNLIKELY: i32 = 4;

/// What a column seems to hold, if that is not readings.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Likeness {
    /// A clock, a calendar or a counter.
    Clock,
    /// One number throughout.
    Constant,
    /// Flags, states or the numbers of things.
    Codes,
    /// It is mostly empty.
    Sparse,
    /// A coordinate.
    Position,
    /// Several quantities, which follow it as columns of their own.
    Pooled,
}

pub(super) struct Ranking {
    /// All columns, the likeliest reading first.
    pub order: Vec<usize>,
    pub reading: Option<usize>,
    pub sure: bool,
}

/// What is known of a column from the columns around it.
struct Setting {
    /// How many numbers the fullest column has.
    fullest: usize,
    paired: bool,
    pooled: bool,
    /// Whether it stands outside a table in long format, whose quantities are the likelier readings.
    bystander: bool,
}

/// A column's doubt, and the first reason for it.
fn judge(column: &DataColumn, numbers: &Behaviour, setting: &Setting) -> (i32, Option<Likeness>) {
    let meaning = meaning_of(&column.name);
    let in_time = column.unit.as_deref().is_some_and(is_time_unit);
    let is_measure = meaning == Meaning::Measure || (column.unit.is_some() && !in_time);
    let tells_time = in_time || matches!(meaning, Meaning::Time | Meaning::Calendar | Meaning::Duration);
    let is_clock = numbers.moments
        || meaning == Meaning::Calendar
        || (meaning == Meaning::Time && numbers.rise >= Rise::Briefly)
        || (numbers.rise == Rise::Long && !is_measure && meaning != Meaning::Duration)
        || (numbers.rise == Rise::Steadily && !is_measure);
    let is_duration = (in_time || meaning == Meaning::Duration) && numbers.rise == Rise::None && !is_clock;
    // Two or three readings often rise by chance.
    let may_be_clock = numbers.years || (numbers.rise > Rise::None && (tells_time || numbers.count > 3));

    let reasons = [
        (setting.pooled, 12, Likeness::Pooled),
        (3 * numbers.count <= setting.fullest, 3, Likeness::Sparse),
        (numbers.constant, 8, Likeness::Constant),
        (is_clock, if tells_time || numbers.moments { 10 } else { 6 }, Likeness::Clock),
        (axis_of(&column.name).is_some() && column.name.len() > 1, 6, Likeness::Position),
        (meaning == Meaning::Label && numbers.whole, 5, Likeness::Codes),
        (numbers.codes && !numbers.constant && !is_measure && !is_duration, 3, Likeness::Codes),
    ];
    let hints = [
        (numbers.count == 0, 50),
        (may_be_clock && !is_clock, 2),
        (setting.paired && !is_measure && !is_duration, 2),
        (meaning == Meaning::Aside || (meaning == Meaning::Label && !numbers.whole), 2),
        (setting.bystander, 1),
        (numbers.whole && is_unnamed(&column.name) && !in_time, 1),
        (is_measure && meaning != Meaning::Aside, -1),
        (is_duration, -2),
    ];
    let reasons = reasons.iter().filter(|(applies, ..)| *applies);
    let hinted: i32 = hints.iter().filter(|(applies, _)| *applies).map(|(_, points)| points).sum();
    let doubt = hinted + reasons.clone().map(|(_, points, _)| points).sum::<i32>();
    (doubt, reasons.map(|&(.., likeness)| likeness).next())
}

/// Ranks the columns, and tells each what it looks like. `has_text` says whether columns of text were left out.
pub(super) fn rank(columns: &mut [DataColumn], placed: Suggestion, split: Option<&Split>, has_text: bool) -> Ranking {
    let behaviours: Vec<Behaviour> = columns.iter().map(Behaviour::of).collect();
    let fullest = behaviours.iter().map(|numbers| numbers.count).max().unwrap_or(0);
    let is_placed = |at: usize| [placed.x, placed.y].contains(&Some(at));
    let pairs_with_next =
        |at: usize| columns.get(at..at + 2).is_some_and(|two| are_paired_like_degrees(&two[0], &two[1]));
    let pairs: Vec<bool> = (0..columns.len()).map(|at| placed.x.is_none() && pairs_with_next(at)).collect();

    let mut doubts = Vec::new();
    for (at, column) in columns.iter_mut().enumerate() {
        let is_part = split.is_some_and(|split| split.parts.contains(&at));
        let certain = split.filter(|split| split.certain);
        let setting = Setting {
            fullest: if is_part { 0 } else { fullest },
            paired: pairs[at] || (at > 0 && pairs[at - 1]),
            pooled: certain.is_some_and(|split| split.pooled == at),
            bystander: certain.is_some() && !is_part,
        };
        let (doubt, likeness) = judge(column, &behaviours[at], &setting);
        column.looks_like = if is_placed(at) { Some(Likeness::Position) } else { likeness };
        doubts.push(if is_placed(at) { i32::MAX } else { doubt });
    }
    let mut order: Vec<usize> = (0..columns.len()).collect();
    order.sort_by_key(|&at| doubts[at]);

    // Beside positions, a column that only names or numbers them is no reading.
    let only_numbers_rows = |at: usize| {
        let DataColumn { name, looks_like, .. } = &columns[at];
        let is_named_so = matches!(meaning_of(name), Meaning::Label | Meaning::Calendar | Meaning::Time);
        let is_counter = is_unnamed(name) && *looks_like == Some(Likeness::Clock);
        doubts[at] >= UNLIKELY && (is_named_so || is_counter || *looks_like == Some(Likeness::Position))
    };
    let free: Vec<usize> = order.iter().copied().filter(|&at| !is_placed(at)).collect();
    let (reading, sure) = match free[..] {
        _ if placed.x.is_some() && free.iter().all(|&at| only_numbers_rows(at) || behaviours[at].count == 0) => {
            // Where x is a clock or has no name, y may as well be a reading.
            let is_doubtful = |x: usize| behaviours[x].rise == Rise::Steadily || is_unnamed(&columns[x].name);
            (None, placed.degrees || !placed.x.is_some_and(is_doubtful))
        }
        [] => (None, false),
        // Beside a lone clock, the readings may be hidden in the text.
        [only] => (Some(only), !(has_text && columns[only].looks_like == Some(Likeness::Clock))),
        [best, second, ..] => (Some(best), doubts[best] < UNLIKELY && doubts[second] - doubts[best] >= CLEAR_LEAD),
    };
    Ranking { order, reading, sure }
}
