//! A digest as a program printed it: the ways to read the text, which of them is meant, and the verdict on each.

use super::check::{Check, misplaced};
use crate::digest::ValueTree;
use crate::readings::buckets::{Candidate, Expected, Form, candidates};
use crate::{Digest, Error, Exact, Result};

/// One way to read a printed digest.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Interpretation {
    /// A name for this way that never changes, such as `ranges-from-0`.
    pub form: String,
    /// What the text is taken for, such as "ranges of values from 0, with their counts".
    pub name: String,
    /// Sentences that say how the text was read, and what was left out.
    pub account: String,
    /// The verdict on the buckets that it gives.
    pub check: Check,
}

/// The verdict on a digest in any form that programs print.
///
/// ```
/// use qdigest::examples::Printout;
///
/// let printout = Printout::check("n=13 k=4\n[1..8] 2\n[1] 1\n[2] 5\n[7] 4\n[8] 1", 8, 4, None)?;
/// let read = printout.sure()?;
/// assert_eq!((read.form.as_str(), read.check.valid), ("ranges", true));
/// # Ok::<(), qdigest::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Printout {
    /// All the ways to read the text that give different buckets, with the likeliest first. There is at least one.
    pub ways: Vec<Interpretation>,
    /// How many of them are equally likely. If that is more than one, someone has to choose.
    pub likely: usize,
}

impl Printout {
    /// Reads `text` in every way that fits the tree, and checks each result.
    ///
    /// # Errors
    ///
    /// [`Error::Input`] or [`Error::Invalid`] if there is no such way, or if `sigma`, `k` or a reading is not allowed.
    pub fn check(text: &str, sigma: u64, k: u32, readings: Option<&[u64]>) -> Result<Self> {
        let expected = Expected { tree: ValueTree::new(sigma)?, k, n: readings.map(|values| values.len() as u64) };
        let exact = readings.map(Exact::of_values);
        let mut ranked: Vec<(Evidence, Form, Interpretation)> = Vec::new();
        for Candidate { form, key, name, account, buckets, total_agrees } in candidates(text, expected)? {
            let check = Check::judge(&buckets, sigma, k, readings, form.has_own_ids())?;
            let digest = Digest::from_buckets(check.buckets.clone(), sigma, k)?;
            let stands_for_readings = exact.as_ref().is_some_and(|exact| misplaced(&digest, exact).is_empty());
            let is_their_digest = stands_for_readings && check.valid;
            let evidence = Evidence { is_their_digest, total_agrees, stands_for_readings, is_natural: true };
            ranked.push((evidence, form, Interpretation { form: key, name, account, check }));
        }
        // Values count from 1 and a range includes both ends, unless only another habit gives a valid digest.
        let verdicts: Vec<(Form, bool)> = ranked.iter().map(|way| (way.1, way.2.check.valid)).collect();
        for (evidence, form, way) in &mut ranked {
            let twin = verdicts.iter().find(|(other, _)| Some(*other) == form.usual_twin());
            evidence.is_natural = twin.is_none_or(|&(_, twin_is_valid)| way.check.valid && !twin_is_valid);
        }
        let best = ranked.iter().map(|way| way.0).max();
        let (likely, unlikely): (Vec<_>, Vec<_>) = ranked.into_iter().partition(|way| Some(way.0) == best);
        Ok(Self { likely: likely.len(), ways: likely.into_iter().chain(unlikely).map(|way| way.2).collect() })
    }

    /// The one way to read the text.
    ///
    /// # Errors
    ///
    /// [`Error::Input`] if several are equally likely. The message names them.
    pub fn sure(&self) -> Result<&Interpretation> {
        match &self.ways[..self.likely] {
            [only] => Ok(only),
            several => {
                let names: Vec<&str> = several.iter().map(|way| way.name.as_str()).collect();
                Err(Error::Input(format!("The text can be read as {}.", names.join(", or as "))))
            }
        }
    }
}

/// What speaks for a way to read the text, with the weightiest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Evidence {
    is_their_digest: bool,
    stands_for_readings: bool,
    total_agrees: bool,
    is_natural: bool,
}
