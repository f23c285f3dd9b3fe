//! What a column's numbers do, whatever the column is called.

use super::DataColumn;
use crate::Exact;
use crate::readings::scale::extent;

/// Steps and different values are looked for among this many numbers.
const SAMPLE: usize = 2000;
/// A slow rise shows at this many rows, spread evenly over the column.
const TREND_ROWS: usize = 20;
/// So many steps in one direction are no chance.
const MANY_STEPS: usize = 8;
const MOST_CODES: usize = 8;

/// How surely numbers go on in one direction.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Rise {
    None,
    /// They mostly rise, as readings may do for a while.
    Mostly,
    /// They only rise, or only fall, but for few steps.
    Briefly,
    /// They rise for long, but by unequal steps, as sorted readings do too.
    Long,
    /// They go by equal steps. They may start again.
    Steadily,
}

pub(super) struct Behaviour {
    pub count: usize,
    pub constant: bool,
    pub whole: bool,
    pub rise: Rise,
    /// Whether all are moments, such as 20240131 or the seconds since 1970.
    pub moments: bool,
    /// Whether all could be years.
    pub years: bool,
    /// Whether a few whole numbers come again and again.
    pub codes: bool,
}

impl Behaviour {
    pub fn of(column: &DataColumn) -> Self {
        let sample: Vec<f64> = column.measured().take(SAMPLE).collect();
        let (count, (low, high)) = (column.measured().count(), extent(column.measured()));
        let whole = sample.iter().all(|value| value.fract() == 0.0);
        let within = |from: f64, to: f64| from <= low && high <= to;
        let rise = match rise_of(&sample) {
            Rise::None if has_trend(column, count) => Rise::Briefly,
            rise => rise,
        };
        Self {
            count,
            constant: low == high && column.values.len() > 1,
            whole,
            rise,
            moments: [1e9, 1e12, 1e15, 1e18].iter().any(|unit| within(0.9 * unit, 2.2 * unit))
                || (whole && [1e6, 1e10, 1e12].iter().any(|unit| within(19.0 * unit, 21.0 * unit))),
            years: whole && within(1900.0, 2100.0),
            codes: whole && are_few(column, count),
        }
    }
}

fn rise_of(values: &[f64]) -> Rise {
    let steps: Vec<f64> = values.windows(2).map(|pair| pair[1] - pair[0]).filter(|&step| step != 0.0).collect();
    let (moves, rises) = (steps.len(), steps.iter().filter(|&&step| step > 0.0).count());
    if moves < 2 {
        return if rises == 1 { Rise::Mostly } else { Rise::None };
    }
    let usual = Exact::new(steps.iter().copied()).quantile(0.5);
    // A logger's steps differ a little. Among very few steps, that could be chance.
    let tolerance = if moves < 4 { 1e-6 } else { 0.15 };
    let regular = steps.iter().filter(|&&step| (step / usual - 1.0).abs() < tolerance).count();
    // A clock that starts again jumps back. A slow reading goes back by one step, as it goes forward.
    let wavers = steps.iter().any(|&step| (-1.5..0.0).contains(&(step / usual)));
    if !wavers && 4 * regular >= 3 * moves {
        Rise::Steadily
    } else if moves >= MANY_STEPS && 10 * rises >= 9 * moves {
        Rise::Long
    } else if rises == moves || (rises == 0 && moves >= MANY_STEPS) {
        Rise::Briefly
    } else if 4 * rises >= 3 * moves {
        Rise::Mostly
    } else {
        Rise::None
    }
}

/// Requests that overlap are logged out of order, so their clock rises only in the long run.
fn has_trend(column: &DataColumn, count: usize) -> bool {
    count >= 2 * TREND_ROWS && column.measured().step_by(count / TREND_ROWS).is_sorted_by(|a, b| a < b)
}

fn are_few(column: &DataColumn, count: usize) -> bool {
    let mut seen = Vec::new();
    for value in column.measured() {
        if !seen.contains(&value) {
            seen.push(value);
        }
        if seen.len() > MOST_CODES {
            return false;
        }
    }
    let is_flag = count > 2 && seen.iter().all(|&value| value == 0.0 || value == 1.0);
    // A coarse instrument gives few numbers too, such as 21, 22 and 23.
    let are_coarse = seen.len() > 2 && seen.iter().all(|value| (10.0..100.0).contains(value));
    let repeats = if seen.len() <= MOST_CODES / 2 { 2 } else { seen.len() };
    is_flag || (!are_coarse && count >= repeats * seen.len())
}

/// Whether two columns could be the degrees of places near each other, in either order.
pub(super) fn are_paired_like_degrees(first: &DataColumn, second: &DataColumn) -> bool {
    let farthest = |column: &DataColumn| {
        let (low, high) = extent(column.measured().take(SAMPLE));
        let has_fine_digits = column.measured().take(SAMPLE).any(|value| (10.0 * value).fract().abs() > 1e-6);
        let is_narrow = high - low < low.abs().min(high.abs()).min(5.0);
        (has_fine_digits && is_narrow).then(|| low.abs().max(high.abs()))
    };
    farthest(first).zip(farthest(second)).is_some_and(|(a, b)| a.min(b) <= 90.0 && a.max(b) <= 180.0)
}
