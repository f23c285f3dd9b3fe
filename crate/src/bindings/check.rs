//! Digests that someone else has built.

use super::arrays::{digest_numbers, read_digest};
use super::convert::{Failure, thrown};
use super::{Thrown, positive, to_js};
use crate::digest::bucket::count_of;
use crate::digest::build::checked_values;
use crate::digest::{Step, ValueTree, Violations, checked_n};
use crate::error::whole;
use crate::examples::{self, Check, Interpretation, Printout};
use crate::{Bucket, Digest, Exact};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// The digest of these ids and counts, which may come in any order.
#[wasm_bindgen(js_name = fromBuckets)]
pub fn from_buckets(pairs: &[f64], sigma: f64, k: f64) -> Thrown<Vec<f64>> {
    thrown(|| {
        let sigma = super::sigma(sigma)?;
        let bucket = |&[id, count]: &[f64; 2]| {
            let id = whole("A bucket's id", id, 1, 2 * sigma - 1)?;
            Ok(Bucket { id, count: whole("A bucket's count", count, 0, u32::MAX.into())? as u32 })
        };
        let buckets = pairs.as_chunks().0.iter().map(bucket).collect::<crate::Result<_>>()?;
        Ok(digest_numbers(&Digest::from_unordered(buckets, sigma, positive("k", k)?)?))
    })
}

/// The buckets that break a property at ⌊n/k⌋.
#[wasm_bindgen]
pub fn violations(digest: &[f64]) -> Thrown<Ts<Violations>> {
    thrown(|| {
        let digest = read_digest(digest)?;
        to_js(digest.violations(digest.threshold()))
    })
}

/// The buckets that break a property at any threshold.
#[wasm_bindgen(js_name = violationsAt)]
pub fn violations_at(digest: &[f64], threshold: u32) -> Thrown<Ts<Violations>> {
    thrown(|| to_js(read_digest(digest)?.violations(threshold)))
}

/// COMPRESS's test of the bucket `id`, which holds `count`, and of its two children. Without a threshold, all fits.
#[wasm_bindgen(js_name = testFamily)]
pub fn test_family(id: f64, count: u32, left: u32, right: u32, threshold: Option<u32>) -> Thrown<Ts<Step>> {
    thrown(|| {
        let id = whole("The parent's id", id, 1, u32::MAX.into())?;
        checked_n(u64::from(count) + u64::from(left) + u64::from(right))?;
        let test = examples::test_family(Bucket { id, count }, [left, right], threshold.unwrap_or(u32::MAX));
        to_js(test.ok_or_else(|| Failure::input("Both children are empty, so COMPRESS does not test them."))?)
    })
}

/// The verdict on one way to read a text, and a sentence on each of its slips.
#[derive(Serialize, Tsify)]
pub struct Checked {
    read: Interpretation,
    advice: Vec<String>,
    /// The families that should have folded, each as a test of COMPRESS.
    overdue: Vec<Step>,
}

/// The ways to read a text, of which the first so many are equally `likely`.
#[derive(Serialize, Tsify)]
pub struct CheckedText {
    ways: Vec<Checked>,
    likely: usize,
}

/// Checks buckets that are given as text.
#[wasm_bindgen(js_name = checkDigest)]
pub fn check_digest(text: &str, sigma: f64, k: f64, readings: Option<Vec<f64>>) -> Thrown<Ts<CheckedText>> {
    thrown(|| {
        let (sigma, k) = (super::sigma(sigma)?, positive("k", k)?);
        let readings = readings.map(|values| checked_values(&values, ValueTree::new(sigma)?)).transpose()?;
        let Printout { ways, likely } = Printout::check(text, sigma, k, readings.as_deref())?;
        let checked = |read: Interpretation| {
            let advice = read.check.slips.iter().map(|slip| slip.advice().into()).collect();
            Checked { overdue: overdue_tests(&read.check), advice, read }
        };
        to_js(CheckedText { ways: ways.into_iter().map(checked).collect(), likely })
    })
}

fn overdue_tests(check: &Check) -> Vec<Step> {
    let count = |id| count_of(&check.buckets, id);
    let mut parents: Vec<u64> = check.violations.light.iter().map(|id| id / 2).collect();
    parents.dedup();
    let test = |id| {
        examples::test_family(Bucket { id, count: count(id) }, [count(2 * id), count(2 * id + 1)], check.threshold)
    };
    parents.into_iter().filter_map(test).collect()
}

/// The true q-quantile of some readings, and how many of them lie in `low..=high`.
#[wasm_bindgen(js_name = exactAnswers)]
pub fn exact_answers(readings: Vec<f64>, q: f64, low: f64, high: f64) -> Vec<f64> {
    let exact = Exact::new(readings);
    vec![exact.quantile(q), exact.range(low, high).into()]
}
