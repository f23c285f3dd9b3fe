//! Groups the numbers of a printed digest into rows, one for each bucket, by what stands between them.

use super::numbers::{CLOSING, Number, OPENING, Role, words_in};

/// A bucket is printed with at most this many numbers.
const MAX_WIDTH: usize = 12;
/// A line of an array that is wrapped has at least this many numbers.
const LONG_LINE: usize = 6;

/// What stands between two numbers, from the mark that ties them most closely to the one that parts them most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Mark {
    /// As in `1..8` and `1 to 8`.
    Dots,
    Dash,
    /// A colon, an equals sign or an arrow.
    Colon,
    TightComma,
    Space,
    Comma,
    Semicolon,
    Line,
}

/// How far apart two numbers are. Brackets count for more than any mark.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Gap {
    /// Minus the number of brackets that enclose both.
    pub outside: i32,
    pub mark: Mark,
}

impl Gap {
    fn of(between: &str, depth: &mut i32) -> Self {
        let mut least = *depth;
        for c in between.chars() {
            *depth = (*depth + i32::from(OPENING.contains(&c)) - i32::from(CLOSING.contains(&c))).max(0);
            least = least.min(*depth);
        }
        let before_words = between.split(char::is_alphabetic).next().unwrap_or("");
        let mark = match between.trim_matches(' ') {
            ".." | "..=" | "..<" | "..." | "…" | "to" => Mark::Dots,
            "-" | "--" | "–" | "—" | "~" => Mark::Dash,
            // Within brackets, a list may be wrapped after any comma.
            _ if between.contains('\n') && !(least > 0 && between.contains(',')) => Mark::Line,
            _ if between.contains([';', '|']) => Mark::Semicolon,
            _ if between == "," => Mark::TightComma,
            _ if between.contains(',') => Mark::Comma,
            _ if before_words.contains([':', '=', '→']) || before_words.contains("->") => Mark::Colon,
            _ => Mark::Space,
        };
        Self { outside: -least, mark }
    }

    pub fn ties(self) -> bool {
        self.mark <= Mark::Colon
    }
}

/// Rows of equal width.
pub(super) struct Table<'a> {
    pub rows: Vec<Vec<Number<'a>>>,
    /// What the labels or the header say of each column.
    pub roles: Vec<Option<Role>>,
    /// The gaps within a row.
    pub gaps: Vec<Gap>,
    /// Whether the punctuation shows where a row ends. In `1 8 2 7 7 4`, it does not.
    pub is_marked: bool,
}

impl Table<'_> {
    pub fn column(&self, role: Role) -> Option<usize> {
        self.roles.iter().position(|&one| one == Some(role))
    }

    /// Whether the rows are plainly meant, so that a fault in one is worth reporting.
    pub fn is_evident(&self) -> bool {
        let is_shaped = |gap: &Gap| gap.mark <= Mark::Dash || gap.outside != self.gaps[0].outside;
        self.is_marked && (self.rows.len() > 1 || self.gaps.iter().any(is_shaped) || self.column(Role::Count).is_some())
    }

    pub fn width(&self) -> usize {
        self.roles.len()
    }
}

/// The numbers of the buckets, of which there is at least one, and the gaps between them.
pub(super) struct Body<'a> {
    text: &'a str,
    numbers: &'a [Number<'a>],
    gaps: Vec<Gap>,
}

impl<'a> Body<'a> {
    pub fn new(text: &'a str, numbers: &'a [Number<'a>]) -> Self {
        let mut depth = 0;
        Gap::of(&text[..numbers[0].start], &mut depth);
        let gaps = numbers.windows(2).map(|pair| Gap::of(&text[pair[0].end..pair[1].start], &mut depth)).collect();
        Self { text, numbers, gaps }
    }

    /// The tables that the numbers can form: first those that the punctuation marks, and then those that it allows.
    pub fn tables(&self) -> Vec<Table<'a>> {
        if let Some(table) = self.with_short_leaves() {
            return vec![table];
        }
        let length = self.numbers.len();
        let widths = || (2..=MAX_WIDTH).filter(|&width| length.is_multiple_of(width));
        let mut marked: Vec<usize> = widths().filter(|&width| width < length && self.marks_rows_of(width)).collect();
        // Two halves of a longer row look like pairs, but seldom like pairs of one kind.
        let pairs_are_alike = self.gaps.iter().step_by(2).all(|&gap| gap == self.gaps[0]);
        let is_part_of_name = |one: &Number| matches!(Role::of(one.label), Some(Role::Level | Role::Low | Role::High));
        let may_be_pairs = !self.numbers.iter().skip(1).any(is_part_of_name);
        marked.retain(|&width| width > 2 || (pairs_are_alike && may_be_pairs));
        if marked.is_empty() && self.may_be_one_row() {
            marked.push(length);
        }
        if marked.first() == Some(&2) && self.gaps[0].ties() {
            marked.truncate(1);
        }
        // Pairs after a list with a title of its own are two things, and not one list.
        let has_parts = self.gaps.iter().any(|gap| gap.ties()) && self.has_labels();
        let is_allowed = |&width: &usize| {
            let Some((inner, end)) = self.ends_of_rows(width) else { return false };
            end.is_none_or(|end| inner < end || (inner == end && !has_parts)) || self.marks_rows_of(width)
        };
        let allowed =
            widths().filter(|&width| (width == 3 || (width == 2 && may_be_pairs)) && !marked.contains(&width));
        let allowed = allowed.filter(|&width| width < length || self.is_plain()).filter(is_allowed);
        let table = |width: usize, is_marked| {
            self.table(self.numbers.chunks(width).map(<[_]>::to_vec).collect(), &self.gaps[..width - 1], is_marked)
        };
        marked.iter().map(|&width| table(width, true)).chain(allowed.map(|width| table(width, false))).collect()
    }

    /// The numbers as one array, if they are printed as a plain list or one level at a time.
    pub fn array(&self) -> Option<Vec<f64>> {
        let lines = self.cut_at(*self.gaps.iter().max()?);
        let is_count = |number: &&Number| Role::of(number.label) != Some(Role::Level);
        let doubles = (0..)
            .zip(&lines)
            .all(|(level, line)| Some(line.iter().filter(is_count).count()) == 1_usize.checked_shl(level));
        let is_bare = !self.has_labels() && !self.gaps.iter().any(|gap| gap.ties());
        let is_list = is_bare && (self.is_plain() || lines[0].len() >= LONG_LINE);
        (doubles || is_list).then(|| self.numbers.iter().filter(is_count).map(|number| number.value).collect())
    }

    /// Whether the numbers may all belong to one bucket.
    fn may_be_one_row(&self) -> bool {
        let outermost = self.gaps.iter().map(|gap| gap.outside).max();
        let parting = if self.numbers.len() == 3 { Mark::Line } else { Mark::Comma };
        let parts = |(gap, next): (&Gap, &Number)| {
            Some(gap.outside) == outermost && gap.mark >= parting && Role::of(next.label).is_none()
        };
        match self.numbers.len() {
            2 => true,
            3..=MAX_WIDTH => !self.is_plain() && !self.gaps.iter().zip(&self.numbers[1..]).any(parts),
            _ => false,
        }
    }

    /// Whether nothing sets any number apart from the others.
    pub fn is_plain(&self) -> bool {
        self.gaps.iter().all(|&gap| gap == self.gaps[0]) && !self.has_labels()
    }

    /// The first number does not count here, because a title may stand before it.
    fn has_labels(&self) -> bool {
        self.numbers[1..].iter().any(|number| !number.label.is_empty())
    }

    /// For rows of this width, the widest gap within one and the narrowest between two. There are no such rows if
    /// two would be tied, or if long ones would be tied in different places.
    fn ends_of_rows(&self, width: usize) -> Option<(Gap, Option<Gap>)> {
        let ends = || self.gaps.iter().skip(width - 1).step_by(width).copied();
        let inner = self.gaps.chunks(width).flat_map(|row| &row[..width - 1]).max()?;
        let ties_repeat = self.gaps.iter().zip(self.gaps.iter().skip(width)).all(|(a, b)| a.ties() == b.ties());
        (!ends().any(Gap::ties) && (width == 2 || ties_repeat)).then(|| (*inner, ends().min()))
    }

    fn marks_rows_of(&self, width: usize) -> bool {
        let Some((inner, end)) = self.ends_of_rows(width) else { return false };
        let labels_repeat = self.numbers[1..].iter().zip(&self.numbers[1 + width..]).all(|(a, b)| a.label == b.label);
        let gaps_repeat = self.gaps.iter().zip(&self.gaps[width..]).all(|(a, b)| a == b);
        // The records of a nested tree lie at different depths, but have the same labels.
        let is_labelled = self.numbers.iter().all(|number| !number.label.is_empty());
        let restarts = is_labelled && self.numbers[0].label == self.numbers[width].label;
        let is_even = self.gaps[..width].iter().all(|&gap| gap == self.gaps[0]);
        let stays_inside = end.is_some_and(|end| end.outside >= inner.outside);
        let has_rhythm = gaps_repeat && stays_inside && (!is_even || self.has_labels());
        Some(inner) < end || (labels_repeat && (restarts || has_rhythm))
    }

    /// The stretches between the gaps that are at least as wide as `least`.
    fn cut_at(&self, least: Gap) -> Vec<&'a [Number<'a>]> {
        let mut gaps = self.gaps.iter();
        self.numbers.split_inclusive(|_| gaps.next().is_some_and(|&gap| gap >= least)).collect()
    }

    /// The table of a text that gives ranges, but names each leaf by one value, as in `[5,6]: 2, [3]: 4`.
    fn with_short_leaves(&self) -> Option<Table<'a>> {
        let outermost = self.gaps.iter().map(|gap| gap.outside).max()?;
        let is_range = |at: usize| {
            let is_bracketed = self.text[..self.numbers[at].start].trim_end().ends_with(['[', '('])
                && self.text[self.numbers[at + 1].end..].trim_start().starts_with([']', ')']);
            self.gaps[at].mark <= Mark::Dash || (is_bracketed && self.gaps[at].outside < outermost)
        };
        let first_range = (0..self.gaps.len()).find(|&at| is_range(at))?;
        [Mark::Line, Mark::Semicolon, Mark::Comma, Mark::Space, Mark::TightComma].into_iter().find_map(|mark| {
            let lines = self.cut_at(Gap { outside: outermost, mark });
            let starts: Vec<usize> =
                lines.iter().map(|line| self.numbers.partition_point(|one| one.start < line[0].start)).collect();
            let model = starts.partition_point(|&start| start <= first_range) - 1;
            let (width, low) = (lines[model].len(), first_range - starts[model]);
            if width < 3 || low + 1 >= width || lines.iter().all(|line| line.len() == width) {
                return None;
            }
            let row = |(line, &start): (&&[Number<'a>], &usize)| {
                let ranges = (start..start + line.len() - 1).filter(|&at| is_range(at)).count();
                if line.len() == width && ranges == 1 && is_range(start + low) {
                    Some(line.to_vec())
                } else {
                    (line.len() + 1 == width && ranges == 0).then(|| [&line[..=low], &line[low..]].concat())
                }
            };
            let rows = lines.iter().zip(&starts).map(row).collect::<Option<_>>()?;
            let mut table = self.table(rows, &self.gaps[starts[model]..][..width - 1], true);
            (table.roles[low], table.roles[low + 1]) = (Some(Role::Low), Some(Role::High));
            Some(table)
        })
    }

    fn table(&self, mut rows: Vec<Vec<Number<'a>>>, gaps: &[Gap], is_marked: bool) -> Table<'a> {
        let first = rows[0].clone();
        // The fields of a record may come in any order.
        for row in &mut rows {
            let field = |model: &Number| {
                let mut namesakes = row.iter().filter(|one| !one.label.is_empty() && one.label == model.label);
                namesakes.next().copied().filter(|_| namesakes.next().is_none())
            };
            if let Some(ordered) = first.iter().map(field).collect() {
                *row = ordered;
            }
        }
        // A word before the very first number may be a title, so it is a label only if it comes again.
        let is_labelled = |at: usize| match rows.len() {
            1 => at > 0 || first[1..].iter().any(|number| !number.label.is_empty()),
            _ => rows.iter().all(|row| Role::of(row[at].label) == Role::of(first[at].label)),
        };
        let mut roles: Vec<_> =
            (0..first.len()).map(|at| Role::of(first[at].label).filter(|_| is_labelled(at))).collect();
        if roles.iter().all(Option::is_none) {
            let mut header: Vec<_> =
                words_in(&self.text[..first[0].start]).rev().take(first.len()).map(Role::of).collect();
            header.reverse();
            if header.len() == first.len() && header.contains(&Some(Role::Count)) && header.iter().flatten().count() > 1
            {
                roles = header;
            }
        }
        Table { rows, roles, gaps: gaps.to_vec(), is_marked }
    }
}
