//! Buckets as programs print them: by id, by range or as a heap array, with any punctuation, labels and heading.
//!
//! The text becomes `numbers`, its `heading` is set aside, and the rest is grouped into `rows`. Then `columns` tries
//! each of the `forms` on those, and keeps the ones in which every row is a bucket of the tree.

mod columns;
mod forms;
mod heading;
mod numbers;
mod rows;

pub(crate) use forms::Form;

use crate::digest::ValueTree;
use crate::readings::text::{excerpt, quoted};
use crate::{Bucket, Error, Result};
use columns::{ADVICE, Fit, Reader};
use numbers::{Number, OPENING, numbers_in};
use rows::{Body, Table};

/// A heading without labels has at most this many lines.
const MAX_HEADING_LINES: usize = 3;

/// What is known of a digest before its text is read.
#[derive(Clone, Copy)]
pub(crate) struct Expected {
    pub tree: ValueTree,
    pub k: u32,
    pub n: Option<u64>,
}

/// One way to read a text.
pub(crate) struct Candidate {
    pub form: Form,
    /// Its name in links and in the library.
    pub key: String,
    /// Its name in a sentence.
    pub name: String,
    /// Sentences on how the text was read.
    pub account: String,
    /// The occupied buckets. Their ids may count from 0.
    pub buckets: Vec<Bucket>,
    /// Whether its counts add up to the number of readings, where that is known or printed.
    pub total_agrees: bool,
}

/// The pairs of an id and a count in `text`, as they come. Any punctuation may part them, and words may label them.
/// [`Printout`](crate::examples::Printout) reads ranges and arrays too.
pub fn parse_buckets(text: &str) -> Result<Vec<Bucket>> {
    let (numbers, _) = heading::split(text, &numbers_in(text)?);
    if numbers.is_empty() {
        let is_empty = text.trim().is_empty() || heading::is_empty_collection(text);
        return if is_empty { Ok(Vec::new()) } else { Err(nothing_found()) };
    }
    let tables = Body::new(text, &numbers).tables();
    match tables.iter().find(|table| table.width() == 2) {
        Some(table) => columns::pairs(table),
        None if tables.iter().any(Table::is_evident) => Err(Error::Input(
            "A bucket seems to have a range, or a third number. Write each as an id and a count, such as 6:2.".into(),
        )),
        None => Err(uneven(&numbers)),
    }
}

/// The ways to read `text` that give different buckets of the tree. There is at least one.
pub(crate) fn candidates(text: &str, expected: Expected) -> Result<Vec<Candidate>> {
    let (numbers, heading) = heading::split(text, &numbers_in(text)?);
    let stated_n = stated(&heading, &["n", "total"]).map(|n| n as u64);
    let reading = Reading { text, heading: &heading, expected: Expected { n: expected.n.or(stated_n), ..expected } };
    if numbers.is_empty() {
        // A program that prints a line for each bucket prints nothing for an empty digest.
        let is_empty = heading::is_empty_collection(text) || (text.trim().is_empty() && expected.n.is_some());
        let fit = Fit { form: Form::Ids, buckets: Vec::new(), count_among_others: None };
        return if is_empty { Ok(vec![reading.candidate(fit, &[])]) } else { Err(nothing_found()) };
    }

    let mut found: Vec<Candidate> = Vec::new();
    let mut add = |fit: Fit, first_lines: &[Number]| {
        if found.iter().all(|other| other.buckets != fit.buckets) {
            found.push(reading.candidate(fit, first_lines));
        }
    };
    let failure = reading.fits(&numbers).map(|fits| fits.into_iter().for_each(|fit| add(fit, &[])));
    if let Some((first_lines, fits)) = reading.fits_after_heading(&numbers, failure.is_ok()) {
        fits.into_iter().for_each(|fit| add(fit, first_lines));
    }
    if found.is_empty() { failure.map(|()| found) } else { Ok(found) }
}

/// A text whose labelled heading has been set aside.
struct Reading<'a> {
    text: &'a str,
    heading: &'a [Number<'a>],
    expected: Expected,
}

impl Reading<'_> {
    /// The forms in which `numbers` are buckets. There is at least one.
    fn fits(&self, numbers: &[Number]) -> Result<Vec<Fit>> {
        let Expected { tree, n, .. } = self.expected;
        let body = Body::new(self.text, numbers);
        let mut fits = Vec::new();
        let mut failures = Vec::new();
        for table in body.tables() {
            match (Reader { text: self.text, table: &table, tree, n }).fits() {
                Ok(found) if table.is_marked && table.rows.len() > 1 => return Ok(found),
                Ok(found) => fits.extend(found),
                Err(error) if table.is_evident() || table.width() == 2 => failures.push(error),
                Err(_) => {}
            }
        }
        // Three bare numbers may be any three. They are a bucket only if it is the root, or holds all the readings.
        let is_record = self.text.matches(OPENING).count() > 1 || self.text.contains("count");
        if numbers.len() == 3 && body.is_plain() && !is_record && tree.sigma() > 2 {
            fits.retain(|fit: &Fit| fit.buckets.iter().any(|one| one.id == 1) || Some(total(&fit.buckets)) == n);
        }
        if let Some(counts) = body.array() {
            let zeros = counts.iter().filter(|&&count| count == 0.0).count();
            let is_mostly_empty = 3 * zeros > counts.len();
            match columns::heap(&counts, tree) {
                // Only in a tiny tree is every bucket occupied.
                Ok(_) if zeros == 0 && tree.sigma() > 2 && !fits.is_empty() => {}
                Ok(fit) => fits.push(fit),
                Err(error) if is_mostly_empty => failures.insert(0, error),
                Err(_) => {}
            }
        }
        if fits.is_empty() { Err(failures.into_iter().next().unwrap_or_else(|| uneven(numbers))) } else { Ok(fits) }
    }

    /// The first lines and the fits of the rest, if those lines are a heading without labels, such as `13 4` for n and
    /// k. The more they look like buckets, the better they must agree with the rest.
    fn fits_after_heading<'n>(&self, numbers: &'n [Number<'n>], all_fit: bool) -> Option<(&'n [Number<'n>], Vec<Fit>)> {
        let Expected { tree, k, n } = self.expected;
        let between = |pair: &[Number]| &self.text[pair[0].end..pair[1].start];
        let punctuation = |line: &[Number]| line.windows(2).map(|pair| between(pair).trim()).collect::<Vec<_>>();
        let lines: Vec<&[Number]> = numbers.chunk_by(|&a, &b| !between(&[a, b]).contains('\n')).collect();
        let is_table =
            Body::new(self.text, numbers).tables().iter().any(|table| table.is_marked && table.rows.len() > 1);

        (1..lines.len().min(MAX_HEADING_LINES + 1)).find_map(|line_count| {
            let (heading, rest) = numbers.split_at(lines[..line_count].iter().map(|line| line.len()).sum());
            let marks = punctuation(heading).concat();
            let is_bare = line_count == 1 && marks.chars().all(|c| c == ',');
            let is_sentence = marks.contains(char::is_alphabetic);
            if marks.contains([':', '=', '[', '-', '>']) {
                return None;
            }
            let is_like_a_row =
                lines[..line_count].iter().any(|line| punctuation(line) == punctuation(lines[line_count]));
            let has = |value: u64| heading.iter().any(|number| number.value == value as f64);

            let mut fits = self.fits(rest).ok()?;
            fits.retain(|fit| {
                let has_n = has(total(&fit.buckets)) || n.is_some_and(has);
                if is_like_a_row || ((is_table || all_fit) && !is_sentence) {
                    is_bare && has_n && has(k.into()) && rest.len() > 2
                } else {
                    let has_size =
                        has(fit.buckets.len() as u64) && (heading.len() == 1 || is_sentence || has(k.into()));
                    has_n || has_size || (has(k.into()) && has(tree.sigma()))
                }
            });
            (!fits.is_empty()).then_some((heading, fits))
        })
    }

    fn candidate(&self, Fit { form, buckets, count_among_others }: Fit, first_lines: &[Number]) -> Candidate {
        let (key, name) = form.names();
        let (mut key, mut name) = (key.to_string(), name.to_string());
        if let [first, .., last] | [first @ last] = first_lines {
            key += "-after-heading";
            name += &format!(", after the heading {}", excerpt(&self.text[first.start..last.end].replace('\n', " ")));
        }
        let mut account = format!("The text was read as {name}.");
        if let Some(place) = count_among_others {
            account += &format!(" Each bucket has more numbers than that, and number {place} was taken as its count.");
        }
        if !self.heading.is_empty() {
            let shown = |one: &Number| match one.label {
                "" => self.text[one.start..one.end].to_string(),
                label => format!("{label} = {}", &self.text[one.start..one.end]),
            };
            let shown: Vec<String> = self.heading.iter().map(shown).collect();
            account += &format!(" These were not taken as buckets: {}.", quoted(&shown));
        }
        let total = total(&buckets);
        let parameters = [
            (&["n"][..], total, "its counts add up to"),
            (&["k"], self.expected.k.into(), "it was checked with"),
            (&["σ", "sigma"], self.expected.tree.sigma(), "it was checked with"),
        ];
        for (labels, used, words) in parameters {
            if let Some(value) = stated(self.heading, labels).filter(|&value| value != used as f64) {
                account += &format!(" It says that {} is {value}, but {words} {used}.", labels[0]);
            }
        }
        Candidate { form, key, name, account, buckets, total_agrees: Some(total) == self.expected.n }
    }
}

fn total(buckets: &[Bucket]) -> u64 {
    buckets.iter().map(|bucket| u64::from(bucket.count)).sum()
}

/// The number of the heading that has one of these labels.
fn stated(heading: &[Number], labels: &[&str]) -> Option<f64> {
    let is_wanted = |number: &&Number| labels.iter().any(|label| number.label.eq_ignore_ascii_case(label));
    heading.iter().find(is_wanted).map(|number| number.value)
}

fn nothing_found() -> Error {
    Error::Input(format!("No bucket was found. {ADVICE}"))
}

/// The error for numbers that form no table.
fn uneven(numbers: &[Number]) -> Error {
    Error::Input(match numbers {
        [.., last] if numbers.len() % 2 == 1 => {
            format!(
                "The numbers do not group into buckets: as pairs, the last one, {}, has no partner. {ADVICE}",
                last.value
            )
        }
        _ => format!("The numbers do not group into buckets that each have equally many. {ADVICE}"),
    })
}
