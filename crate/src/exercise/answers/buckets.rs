//! Answers that name buckets: the one that is broken, or all of a digest.

use super::numbers::whole;
use super::reader::{IS, Reader, TO, read, refuse};
use crate::digest::ValueTree;
use crate::digest::bucket::count_of;
use crate::{Bucket, Result};

/// Words that may stand before an id.
const BUCKET: &str = "#|bucket|id|no.|node|nr|nr.|number|tuple|with id";
const RULE: &str = "condition|p|prop|prop.|property|r|rule";
/// Words that join a bucket to what is said about it.
const JOINS: &str = ",|;|:|-|→|as|because|breaks|broken|fails|has|is|it|since|the|violated|violates|which|with|wrong";
/// What a bucket does that breaks rule 1, and one that breaks rule 2.
const FAULTS: [&str; 2] = [
    "overflows|too big|too full|too heavy|too large",
    "should be folded|should be merged|should fold|should have folded|too light|too small",
];

fn skip_name(reader: &mut Reader) {
    while reader.take(BUCKET) {
        reader.take(IS);
    }
}

/// A range of values, such as `[5,6]`, `[7]` or `5-6`.
fn range(reader: &mut Reader) -> Result<(u64, u64)> {
    if reader.take("value") {
        return whole(reader).map(|value| (value, value));
    }
    reader.take("covers|range|values");
    let in_brackets = reader.take("[");
    let min = whole(reader)?;
    if in_brackets && reader.take("]") {
        return Ok((min, min));
    }
    if !(in_brackets && reader.take(",|;")) {
        reader.expect(TO)?;
    }
    let max = whole(reader)?;
    if in_brackets {
        reader.expect("]")?;
    }
    Ok((min, max))
}

/// The bucket with just this range.
fn covering(tree: ValueTree, (min, max): (u64, u64)) -> Result<u64> {
    let id = (tree.sigma() + min - 1) / (max.saturating_sub(min) + 1);
    if (1..2 * tree.sigma()).contains(&id) && tree.span(id) == (min, max) {
        Ok(id)
    } else {
        refuse(format!("No bucket covers just {min} to {max}."))
    }
}

/// "Rule 2", "second property" or "should fold".
fn rule(reader: &mut Reader) -> Result<u64> {
    if let Some(at) = FAULTS.iter().position(|fault| reader.take(fault)) {
        return Ok(at as u64 + 1);
    }
    if let Some(at) = ["first|1st", "second|2nd"].iter().position(|ordinal| reader.take(ordinal)) {
        return reader.expect(RULE).map(|()| at as u64 + 1);
    }
    reader.expect(RULE)?;
    reader.take("#");
    let in_brackets = reader.take("(");
    let number = whole(reader)?;
    if in_brackets {
        reader.expect(")")?;
    }
    Ok(number)
}

/// The bucket that is said to be broken.
pub struct Suspect {
    pub id: u64,
    /// The rule that it is said to break.
    pub rule: Option<u64>,
}

/// The digest in which a bucket is named. A count or a range beside the id must be that bucket's own.
struct Given<'a> {
    tree: ValueTree,
    buckets: &'a [Bucket],
}

impl Given<'_> {
    fn count(&self, id: u64) -> u64 {
        count_of(self.buckets, id).into()
    }

    fn check_count(&self, id: u64, count: u64) -> Result<()> {
        if self.count(id) == count { Ok(()) } else { refuse(format!("The digest has no tuple ⟨{id},{count}⟩.")) }
    }

    /// Square brackets hold a range, as the page writes it. Only where that makes no sense do they hold an id.
    fn by_range(&self, (first, second): (u64, u64)) -> Result<u64> {
        let may_be_id = self.count(first) > 0 && (first == second || self.count(first) == second);
        match covering(self.tree, (first, second)) {
            Ok(id) if self.count(id) > 0 || !may_be_id => Ok(id),
            Err(refusal) if !may_be_id && first != second => Err(refusal),
            _ => Ok(first),
        }
    }

    /// An id, a range or a tuple.
    fn bucket(&self, reader: &mut Reader) -> Result<u64> {
        skip_name(reader);
        if reader.take("leaf") {
            let is_id = reader.take("#");
            return whole(reader).and_then(|number| if is_id { Ok(number) } else { self.by_range((number, number)) });
        }
        let in_brackets = reader.sees("[");
        if let Some(ends) = reader.attempt(range) {
            return if in_brackets { self.by_range(ends) } else { covering(self.tree, ends) };
        }
        let closing = reader.open();
        let id = if closing.is_some() { self.bucket(reader)? } else { whole(reader)? };
        let link = if closing.is_some() { ",|;" } else { ":" };
        if let Some(count) = reader.attempt(|reader| reader.expect(link).and_then(|()| whole(reader))) {
            self.check_count(id, count)?;
        }
        closing.map_or(Ok(()), |closing| reader.expect(closing))?;
        Ok(id)
    }

    /// What is said about a bucket: its rule, its count and its range.
    fn remarks(&self, reader: &mut Reader, suspect: &mut Suspect) -> Result<()> {
        let id = suspect.id;
        loop {
            reader.skip(JOINS);
            if let Some(number) = reader.attempt(rule) {
                if suspect.rule.replace(number).is_some_and(|earlier| earlier != number) {
                    return refuse("Name only one rule.");
                }
            } else if reader.take("count") {
                reader.skip(IS);
                self.check_count(id, whole(reader)?)?;
            } else if let Some((min, max)) = reader.attempt(range) {
                if covering(self.tree, (min, max)) != Ok(id) {
                    return refuse(format!("Bucket #{id} does not cover {min} to {max}."));
                }
            } else if reader.take("(") {
                self.remarks(reader, suspect)?;
                reader.expect(")")?;
            } else {
                return Ok(());
            }
        }
    }
}

/// One bucket of the digest with these `buckets`.
pub fn suspect(answer: &str, tree: ValueTree, buckets: &[Bucket]) -> Result<Suspect> {
    let given = Given { tree, buckets };
    let suspect = read(answer, "broken|broken bucket is", |reader| {
        let rule = reader.attempt(rule);
        if rule.is_some() {
            reader.skip(",|:|-|at|by|fails|for|in|is broken|is violated");
        }
        let mut suspect = Suspect { id: given.bucket(reader)?, rule };
        given.remarks(reader, &mut suspect)?;
        Ok(suspect)
    })?;
    match suspect.rule {
        None | Some(1 | 2) => Ok(suspect),
        Some(_) => refuse("A digest has only the rules 1 and 2."),
    }
}

/// Collects the tuples of a digest.
struct Tuples {
    tree: ValueTree,
    found: Vec<Bucket>,
}

impl Tuples {
    /// A bucket that is named by its range, as in `[1,4]: 2`.
    fn ranged(reader: &mut Reader) -> Result<(u64, u64)> {
        let ends = range(reader)?;
        reader.expect(":|=|→").map(|()| ends)
    }

    /// Tuples up to the end of the answer or of a bracket. Brackets may stand around one of them or around several.
    fn list(&mut self, reader: &mut Reader) -> Result<()> {
        // Whether a comma or only a space parts an id from its count. If that changes, they may not be pairs at all.
        let mut by_comma = None;
        loop {
            if let Some(ends) = reader.attempt(Self::ranged) {
                self.add(covering(self.tree, ends)?, whole(reader)?)?;
            } else if let Some(closing) = reader.open() {
                self.list(reader)?;
                reader.expect(closing)?;
            } else {
                skip_name(reader);
                let id = whole(reader)?;
                let has_comma = reader.take(",|;");
                let is_linked = reader.take("count|has|holds|with count") || (!has_comma && reader.take(":|=|→|-"));
                if is_linked {
                    reader.take(IS);
                }
                if !is_linked && by_comma.replace(has_comma) == Some(!has_comma) {
                    return refuse(format!("It is not clear which count belongs to {id}."));
                }
                self.add(id, whole(reader)?)?;
            }
            reader.skip(",|;|and");
            if reader.is_at_end() {
                return Ok(());
            }
        }
    }

    fn add(&mut self, id: u64, count: u64) -> Result<()> {
        let last_id = 2 * self.tree.sigma() - 1;
        if !(1..=last_id).contains(&id) {
            return refuse(format!("The ids go from 1 to {last_id}, so {id} is not one."));
        }
        match self.found.binary_search_by_key(&id, |bucket| bucket.id) {
            Ok(_) => return refuse(format!("Bucket #{id} is listed twice.")),
            Err(at) => self.found.insert(at, Bucket { id, count: count as u32 }),
        }
        Ok(())
    }
}

/// The buckets of a digest, sorted by id and without the empty ones.
pub fn tuples(answer: &str, tree: ValueTree) -> Result<Vec<Bucket>> {
    let mut tuples = Tuples { tree, found: Vec::new() };
    read(answer, "a + b|a+b|digest|merge|merged|q", |reader| tuples.list(reader))?;
    tuples.found.retain(|bucket| bucket.count > 0);
    if tuples.found.is_empty() { refuse("This digest holds no readings.") } else { Ok(tuples.found) }
}
