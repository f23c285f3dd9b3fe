//! Worked examples, and questions to a digest that stands beside its readings.

use super::arrays::{digest_array, doubles, read_digest};
use super::convert::{Fallible, thrown};
use super::{Thrown, from_js, positive, to_js};
use crate::examples::{
    Compared, Comparison, Confidence, Cut, Distribution, Dot, Histogram, Query, QueryTrace, RankError, Worked,
};
use crate::readings::{Scale, parse_values};
use crate::{Digest, Exact};
use js_sys::Float64Array;
use serde::{Deserialize, Serialize};
use serde_wasm_bindgen::preserve;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// A digest as numbers, the sorted measurements behind it, and the scale between them.
#[derive(Serialize, Deserialize, Tsify)]
pub struct DigestWithReadings {
    #[serde(with = "preserve")]
    digest: Float64Array,
    #[serde(with = "preserve")]
    measured: Float64Array,
    scale: Scale,
}

impl DigestWithReadings {
    pub(super) fn new(digest: &Digest, measured: &Exact, scale: Scale) -> Self {
        Self { digest: digest_array(digest), measured: measured.sorted().into(), scale }
    }
}

fn comparison(summary: Ts<DigestWithReadings>) -> Fallible<Comparison> {
    let DigestWithReadings { digest, measured, scale } = summary.to_rust()?;
    Ok(Comparison::new(read_digest(&digest.to_vec())?, scale, Exact::new(measured.to_vec())))
}

/// A worked example, and its result ready for questions.
#[derive(Serialize, Tsify)]
pub struct Example {
    worked: Worked,
    summary: DigestWithReadings,
    dots: Vec<Dot>,
}

fn example(worked: Worked, lists: &[&[u64]], k: u32) -> Fallible<Ts<Example>> {
    let digest = Digest::from_buckets(worked.trace.after.clone(), worked.sigma, k)?;
    to_js(Example {
        summary: DigestWithReadings::new(&digest, &Exact::of_values(&lists.concat()), Scale::identity(digest.tree())),
        dots: Dot::of(&worked, lists)?,
        worked,
    })
}

/// COMPRESS on typed values.
#[wasm_bindgen(js_name = workCompress)]
pub fn work_compress(values: &str, sigma: f64, k: f64) -> Thrown<Ts<Example>> {
    thrown(|| {
        let (sigma, k) = (super::sigma(sigma)?, positive("k", k)?);
        let values = parse_values(values, sigma)?;
        example(Worked::compress(&values, sigma, k)?, &[&values], k)
    })
}

/// MERGE on two lists of typed values.
#[wasm_bindgen(js_name = workMerge)]
pub fn work_merge(a: &str, b: &str, sigma: f64, k: f64) -> Thrown<Ts<Example>> {
    thrown(|| {
        let (sigma, k) = (super::sigma(sigma)?, positive("k", k)?);
        let (a, b) = (parse_values(a, sigma)?, parse_values(b, sigma)?);
        example(Worked::merge(&a, &b, sigma, k)?, &[&a, &b], k)
    })
}

/// The values in a typed list.
#[wasm_bindgen(js_name = parseValues)]
pub fn typed_values(text: &str, sigma: f64) -> Thrown<Vec<f64>> {
    thrown(|| Ok(doubles(&parse_values(text, super::sigma(sigma)?)?)))
}

/// What is shown with every digest: its median, its θ and its histogram.
#[derive(Serialize, Tsify)]
pub struct Overview {
    median: Compared,
    confidence: Confidence,
    histogram: Histogram,
}

/// The median, θ and a histogram.
#[wasm_bindgen]
pub fn overview(summary: Ts<DigestWithReadings>, bins: f64) -> Thrown<Ts<Overview>> {
    thrown(|| {
        let comparison = comparison(summary)?;
        let histogram = comparison.histogram(positive("The number of bins", bins)?)?;
        to_js(Overview { median: comparison.quantile(0.5)?, confidence: comparison.confidence(), histogram })
    })
}

/// A histogram alone, which an empty digest has too.
#[wasm_bindgen(js_name = histogramOf)]
pub fn histogram_of(summary: Ts<DigestWithReadings>, bins: f64) -> Thrown<Ts<Histogram>> {
    thrown(|| to_js(comparison(summary)?.histogram(positive("The number of bins", bins)?)?))
}

/// The exact distribution inside its certain band. The page does not use it, so it is not exported.
pub fn distribution(summary: Ts<DigestWithReadings>) -> Thrown<Ts<Distribution>> {
    thrown(|| to_js(comparison(summary)?.distribution()?))
}

/// A query, step by step.
#[wasm_bindgen]
pub fn ask(summary: Ts<DigestWithReadings>, query: Ts<Query>) -> Thrown<Ts<QueryTrace>> {
    thrown(|| to_js(comparison(summary)?.ask(from_js(&query)?)?))
}

/// Where a query's lines stand and what they leave in doubt, and for a quantile its ranks.
#[derive(Serialize, Tsify)]
pub struct Lines {
    cut: Option<Cut>,
    ranks: Option<RankError>,
}

/// The lines of a query.
#[wasm_bindgen(js_name = linesOf)]
pub fn lines_of(summary: Ts<DigestWithReadings>, query: Ts<Query>) -> Thrown<Ts<Lines>> {
    thrown(|| {
        let comparison = comparison(summary)?;
        let query = from_js(&query)?;
        let ranks = if let Query::Quantile { q } = query { Some(comparison.rank_error(q)?) } else { None };
        to_js(Lines { cut: comparison.cut(query)?, ranks })
    })
}

/// A line after the value `edge`, or else at the worst place.
#[wasm_bindgen(js_name = cutAt)]
pub fn cut_at(summary: Ts<DigestWithReadings>, edge: Option<f64>) -> Thrown<Ts<Cut>> {
    thrown(|| {
        let comparison = comparison(summary)?;
        to_js(edge.map_or_else(|| comparison.worst_cut(), |edge| comparison.cut_at(edge as u64))?)
    })
}

/// ⌊n/k⌋.
#[wasm_bindgen]
pub fn threshold(n: u32, k: f64) -> Thrown<u32> {
    thrown(|| Ok(n / positive("k", k)?))
}
