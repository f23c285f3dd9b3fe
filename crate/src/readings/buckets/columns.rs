//! Finds the columns of a table that name a bucket and the one that counts, and makes buckets of them.

use super::forms::Form;
use super::numbers::{Number, Role};
use super::rows::{Mark, Table};
use crate::digest::ValueTree;
use crate::error::whole;
use crate::readings::text::excerpt;
use crate::{Bucket, Digest, Error, Result};

pub(super) const ADVICE: &str = "Write each bucket as an id and a count, such as 6:2, or as a range and a count, such \
                                 as [5,6]: 2.";

/// The buckets that a table gives in one form.
pub(super) struct Fit {
    pub form: Form,
    pub buckets: Vec<Bucket>,
    /// Which number of a row is the count, from 1, if some of its numbers were not used.
    pub count_among_others: Option<usize>,
}

pub(super) fn bucket(id: f64, count: f64) -> Result<Bucket> {
    let id = whole("A bucket's id", id, 0, 1 << 34)?;
    let count = whole(&format!("The count of bucket {id}"), count, 0, u32::MAX.into())? as u32;
    Ok(Bucket { id, count })
}

/// The rows of a table of two columns as ids and counts.
pub(super) fn pairs(table: &Table) -> Result<Vec<Bucket>> {
    if table.gaps[0].mark == Mark::Dots {
        return Err(Error::Input(format!("The ranges have no counts. {ADVICE}")));
    }
    let is_swapped = match table.roles[..] {
        [Some(Role::Count), other] => other != Some(Role::Count),
        [None, Some(Role::Id)] => true,
        _ => false,
    };
    let (id, count) = if is_swapped { (1, 0) } else { (0, 1) };
    table.rows.iter().map(|row| bucket(row[id].value, row[count].value)).collect()
}

/// Checks that these are different buckets of the tree, though their ids may count from 0.
fn in_tree(buckets: Vec<Bucket>, tree: ValueTree) -> Result<Vec<Bucket>> {
    let has_bucket_0 = buckets.iter().any(|bucket| bucket.id == 0 && bucket.count > 0);
    let raised = |&Bucket { id, count }: &Bucket| match has_bucket_0 {
        true => whole("Counted from 0, an id", id as f64, 0, tree.last_id() - 1).map(|id| Bucket { id: id + 1, count }),
        false => Ok(Bucket { id, count }),
    };
    let occupied: Vec<Bucket> = buckets.into_iter().filter(|bucket| bucket.count > 0).collect();
    Digest::from_unordered(occupied.iter().map(raised).collect::<Result<_>>()?, tree.sigma(), 1)?;
    Ok(occupied)
}

/// Reads one table.
pub(super) struct Reader<'a> {
    pub text: &'a str,
    pub table: &'a Table<'a>,
    pub tree: ValueTree,
    /// What the counts should add up to, if that is known.
    pub n: Option<u64>,
}

impl Reader<'_> {
    /// The forms in which every row is a bucket. There is at least one.
    pub fn fits(&self) -> Result<Vec<Fit>> {
        if self.table.width() == 2 { self.fits_of_pairs() } else { self.fits_of_longer_rows() }
    }

    fn fits_of_pairs(&self) -> Result<Vec<Fit>> {
        let Self { table, tree, .. } = *self;
        let given = pairs(table)?;
        // A plain list with this many zeros is an array of counts.
        if !table.is_marked && given.iter().filter(|bucket| bucket.id == 0).count() > 1 {
            return Err(Error::Input(format!("Bucket 0 is listed twice. {ADVICE}")));
        }
        let fit = |form, buckets| Fit { form, buckets, count_among_others: None };
        let leaf = |one: &Bucket| Some(Bucket { id: Form::Values.id(tree, one.id as f64, 0.0)?, count: one.count });
        let leaves = (table.roles[0] == Some(Role::Value) || self.names_leaves(0))
            .then(|| in_tree(given.iter().map(leaf).collect::<Option<_>>()?, tree).ok());
        let mut fits = vec![fit(Form::Ids, in_tree(given, tree)?)];
        fits.extend(leaves.flatten().map(|buckets| fit(Form::Values, buckets)));
        Ok(fits)
    }

    fn fits_of_longer_rows(&self) -> Result<Vec<Fit>> {
        let table = self.table;
        if table.width() == 3 && self.is_numbered_list() {
            return Ok(vec![self.by_ids(1, 2)?]);
        }
        if table.width() == 3 && self.names_leaves(1) {
            let leaf =
                |row: &Vec<Number>| Form::Values.id(self.tree, row[1].value, 0.0).ok_or_else(|| self.no_bucket(row));
            let ids: Vec<u64> = table.rows.iter().map(leaf).collect::<Result<_>>()?;
            return Ok(vec![self.counted(Form::Values, &ids, [1, 1])?]);
        }
        let mut fits: Vec<Fit> = Vec::new();
        // The failure of the form that suits the most rows is the one to report.
        let mut nearest: Option<(usize, Error)> = None;
        for form in Form::OF_TWO_NUMBERS {
            for (a, b) in self.naming_columns(form, fits.iter().any(|fit| fit.form.is_closed_range())) {
                let ids: Vec<Option<u64>> =
                    table.rows.iter().map(|row| form.id(self.tree, row[a].value, row[b].value)).collect();
                let suited = ids.iter().flatten().count();
                let fit = match ids.iter().position(Option::is_none) {
                    Some(row) => Err(self.no_bucket(&table.rows[row])),
                    None => self.counted(form, &ids.into_iter().flatten().collect::<Vec<_>>(), [a, b]),
                };
                match fit {
                    Ok(fit) => {
                        fits.push(fit);
                        break;
                    }
                    Err(error) if nearest.as_ref().is_none_or(|(most, _)| suited > *most) => {
                        nearest = Some((suited, error));
                    }
                    Err(_) => {}
                }
            }
        }
        if !fits.is_empty() {
            return Ok(fits);
        }
        // A range that suits some rows and not others is a fault, which the ids must not hide.
        let has_ranges = table.column(Role::Low).is_some() && nearest.as_ref().is_some_and(|(suited, _)| *suited > 0);
        if let (Some(id), Some(count), false) = (table.column(Role::Id), table.column(Role::Count), has_ranges)
            && !self.is_pair(id)
        {
            return Ok(vec![self.by_ids(id, count)?]);
        }
        Err(nearest.map_or_else(|| self.no_bucket(&table.rows[0]), |(_, error)| error))
    }

    /// The buckets whose ids and counts are in these two of several columns.
    fn by_ids(&self, id: usize, count: usize) -> Result<Fit> {
        let buckets =
            self.table.rows.iter().map(|row| bucket(row[id].value, row[count].value)).collect::<Result<_>>()?;
        Ok(Fit { form: Form::Ids, buckets: in_tree(buckets, self.tree)?, count_among_others: Some(count + 1) })
    }

    /// Whether the rows start with `1.`, `2.` and so on, or with `1)` and `2)`.
    fn is_numbered_list(&self) -> bool {
        let is_place = |(place, row): (u32, &Vec<Number>)| {
            let (before, after) = self.brackets(&row[0], &row[0]);
            row[0].value == f64::from(place) && before != Some('(') && matches!(after, Some('.' | ')'))
        };
        self.table.gaps[0].mark > Mark::Dash && (1..).zip(&self.table.rows).all(is_place)
    }

    /// Whether each number of a column is written as the range of a leaf: `[3]`, but not `tree[3]`.
    fn names_leaves(&self, column: usize) -> bool {
        self.table.rows.iter().map(|row| &row[column]).all(|number| {
            let before = self.text[..number.start].strip_suffix('[');
            before.is_some_and(|before| !before.ends_with(char::is_alphabetic))
                && self.text[number.end..].starts_with(']')
        })
    }

    /// The pairs of columns that may name a bucket in this `form`.
    fn naming_columns(&self, form: Form, a_closed_range_fits: bool) -> Vec<(usize, usize)> {
        let table = self.table;
        let labelled = |a, b| table.column(a).zip(table.column(b));
        let ends = labelled(Role::Low, Role::High);
        let widths = labelled(Role::Low, Role::Width);
        let levels = labelled(Role::Level, Role::Index);
        let joined = table.gaps.iter().position(|gap| gap.mark <= Mark::Dash).map(|at| (at, at + 1));
        let is_stated = ends.or(widths).or(levels).or(joined).is_some();
        let stated = match form {
            Form::Ranges { .. } => ends.or(joined),
            Form::Widths { .. } => widths,
            _ => levels,
        };
        let unlabelled = (0..table.width() - 1).filter(|&at| {
            let is_free = |at: usize| !matches!(table.roles[at], Some(Role::Count | Role::Level | Role::High));
            let is_likely = match form {
                Form::Ranges { .. } => at == 0 || table.is_marked,
                _ => at == 0 && table.is_marked && table.roles[0] != Some(Role::Low),
            };
            !is_stated
                && is_likely
                && is_free(at)
                && !matches!(table.roles[at + 1], Some(Role::Count | Role::Level))
                && self.are_neighbours(at)
        });
        let suits_brackets = |&(a, b): &(usize, usize)| match self.brackets(&table.rows[0][a], &table.rows[0][b]) {
            (Some('['), Some(')')) => matches!(form, Form::Ranges { open: true, .. }),
            (Some('['), Some(']')) => form.is_closed_range() || !a_closed_range_fits,
            _ => true,
        };
        stated.into_iter().chain(unlabelled.map(|at| (at, at + 1))).filter(suits_brackets).collect()
    }

    /// Whether the column `at` and the next one are close enough to name a bucket together.
    fn are_neighbours(&self, at: usize) -> bool {
        let gaps = &self.table.gaps;
        let is_innermost =
            gaps[at.saturating_sub(1)..gaps.len().min(at + 2)].iter().all(|gap| gap.outside >= gaps[at].outside);
        let is_tied_elsewhere = gaps[at].ties() || (at > 0 && gaps[at - 1].ties());
        is_innermost && (!is_tied_elsewhere || self.is_pair(at) || gaps.iter().all(|gap| gap.ties()))
    }

    /// Whether the column `at` and the next one have brackets of their own.
    fn is_pair(&self, at: usize) -> bool {
        self.table.gaps.get(at).is_some_and(|own| self.table.gaps.iter().any(|gap| gap.outside > own.outside))
    }

    /// The characters just before `first` and just after `last`.
    fn brackets(&self, first: &Number, last: &Number) -> (Option<char>, Option<char>) {
        (self.text[..first.start].trim_end().chars().next_back(), self.text[last.end..].trim_start().chars().next())
    }

    /// The buckets with these `ids`, which the `naming` columns gave.
    fn counted(&self, form: Form, ids: &[u64], naming: [usize; 2]) -> Result<Fit> {
        let Self { table, tree, .. } = *self;
        let values = |at: usize| table.rows.iter().map(move |row| row[at].value);
        let repeats_name = |at: usize| {
            let is = |derive: &dyn Fn(u64) -> u64| values(at).zip(ids).all(|(value, &id)| value == derive(id) as f64);
            let level = |id: u64| u64::from(id.ilog2());
            is(&|id| id) || is(&|id| id - 1) || is(&level) || is(&|id| u64::from(tree.height()) - level(id))
        };
        // The count most often follows the name.
        let others = || (naming[1]..table.width()).chain((0..naming[1]).rev()).filter(|at| !naming.contains(at));
        let count = (table.column(Role::Count))
            .or_else(|| others().find(|&at| Some(values(at).sum()) == self.n.map(|n| n as f64)))
            .or_else(|| others().find(|&at| !repeats_name(at)))
            .or_else(|| others().next())
            .unwrap_or(naming[1]);
        let buckets =
            ids.iter().zip(values(count)).map(|(&id, count)| bucket(id as f64, count)).collect::<Result<_>>()?;
        Ok(Fit { form, buckets: in_tree(buckets, tree)?, count_among_others: (table.width() > 3).then_some(count + 1) })
    }

    fn no_bucket(&self, row: &[Number]) -> Error {
        let numbers: Vec<&str> = row.iter().map(|number| &self.text[number.start..number.end]).collect();
        Error::Input(format!(
            "The numbers {} name no bucket of the tree over 1 to {}. A bucket’s range is a half of that, or a half of \
             a half, and so on. Check the range and σ.",
            excerpt(&numbers.join(" ")),
            self.tree.sigma()
        ))
    }
}

/// The buckets of an array that has a count for every bucket of the tree. It may have unused places at its end.
pub(super) fn heap(counts: &[f64], tree: ValueTree) -> Result<Fit> {
    let places = tree.last_id();
    let root = usize::from(counts.len() as u64 > places && counts[0] == 0.0);
    let buckets = (1_u64..).zip(&counts[root..]).filter(|(_, count)| **count != 0.0);
    let buckets: Vec<Bucket> = buckets.map(|(id, &count)| bucket(id as f64, count)).collect::<Result<_>>()?;
    if (counts.len() as u64) < places || buckets.last().is_some_and(|last| last.id > places) {
        return Err(Error::Input(format!(
            "This seems to be an array of {} counts, but with σ = {} the tree has {places} buckets. Check σ.",
            counts.len(),
            tree.sigma()
        )));
    }
    Ok(Fit { form: Form::Heap { root }, buckets: in_tree(buckets, tree)?, count_among_others: None })
}
