//! The experiments, the exercises and the lesson.

use super::arrays::read_digest;
use super::convert::{Fallible, thrown};
use super::plan::{Plan, deploy};
use super::{Thrown, from_js, positive, to_js};
use crate::Bucket;
use crate::examples::{Contrast, Explanation, Misprint};
use crate::exercise::{Aim, Exercise, Kind, Marking, Review, Understood};
use crate::experiment::{self, Measurement, Portion, Summary};
use crate::network::Totals;
use crate::readings::parse_values;
use tsify::Ts;
use wasm_bindgen::prelude::*;

/// Every figure's numbers from one network.
#[wasm_bindgen]
pub fn measure(plan: Ts<Plan>) -> Thrown<Vec<Ts<Measurement>>> {
    thrown(|| experiment::measure(&plan.to_rust()?.deployment()?)?.into_iter().map(to_js).collect())
}

/// One portion of the numbers that `measure` gives.
#[wasm_bindgen(js_name = measurePortion)]
pub fn measure_portion(plan: Ts<Plan>, portion: Ts<Portion>) -> Thrown<Vec<Ts<Measurement>>> {
    thrown(|| {
        experiment::measure_portions(&plan.to_rust()?.deployment()?, &[portion.to_rust()?])?
            .into_iter()
            .map(to_js)
            .collect()
    })
}

/// The mean and the spread of measurements from several networks.
#[wasm_bindgen]
pub fn summarize(measurements: Vec<Ts<Measurement>>) -> Thrown<Vec<Ts<Summary>>> {
    thrown(|| {
        let measurements = measurements.iter().map(Ts::to_rust).collect::<Result<Vec<_>, _>>()?;
        experiment::summarize(&measurements).into_iter().map(to_js).collect()
    })
}

fn generate(kind: Ts<Kind>, level: f64, seed: f64, aim: Option<String>) -> Fallible<Exercise> {
    let aim = match aim.as_deref() {
        Some("lower") => Aim::Lower,
        Some("upper") => Aim::Upper,
        _ => Aim::Median,
    };
    Ok(Exercise::aimed(kind.to_rust()?, crate::error::whole("level", level, 1, 3)? as u32, super::seed(seed)?, aim)?)
}

/// An exercise.
#[wasm_bindgen]
pub fn exercise(kind: Ts<Kind>, level: f64, seed: f64, aim: Option<String>) -> Thrown<Ts<Exercise>> {
    thrown(|| to_js(generate(kind, level, seed, aim)?))
}

/// The verdict on an answer to an exercise.
#[wasm_bindgen]
pub fn mark(kind: Ts<Kind>, level: f64, seed: f64, answer: &str, aim: Option<String>) -> Thrown<Ts<Marking>> {
    thrown(|| to_js(generate(kind, level, seed, aim)?.mark(answer)?))
}

/// The same verdict, with what the exercise's picture shows about the answer.
#[wasm_bindgen]
pub fn review(kind: Ts<Kind>, level: f64, seed: f64, answer: &str, aim: Option<String>) -> Thrown<Ts<Review>> {
    thrown(|| to_js(generate(kind, level, seed, aim)?.review(answer)?))
}

/// How an answer is understood. It does not draw the case again, so it is quick enough to run at every key.
#[wasm_bindgen]
pub fn understand(kind: Ts<Kind>, sigma: f64, ids: &[u32], counts: &[u32], answer: &str) -> Thrown<Ts<Understood>> {
    thrown(|| {
        let given: Vec<_> = ids.iter().zip(counts).map(|(&id, &count)| Bucket { id: id.into(), count }).collect();
        to_js(crate::exercise::understand(kind.to_rust()?, super::sigma(sigma)?, &given, answer)?)
    })
}

/// A rule as printed, beside the corrected one.
#[wasm_bindgen]
pub fn contrast(misprint: Ts<Misprint>, a: &str, b: &str, sigma: f64, k: f64) -> Thrown<Ts<Contrast>> {
    thrown(|| {
        let (sigma, k) = (super::sigma(sigma)?, positive("k", k)?);
        to_js(from_js(&misprint)?.contrast(&parse_values(a, sigma)?, &parse_values(b, sigma)?, sigma, k)?)
    })
}

/// Both properties, checked at each bucket in turn.
#[wasm_bindgen]
pub fn examine(digest: &[f64]) -> Thrown<Vec<Ts<Explanation>>> {
    thrown(|| {
        let digest = read_digest(digest)?;
        digest.buckets().iter().rev().map(|bucket| to_js(Explanation::examine(&digest, bucket.id))).collect()
    })
}

/// By index, the sum and the count that each sensor passes on.
#[wasm_bindgen]
pub fn totals(plan: Ts<Plan>) -> Thrown<Vec<Ts<Totals>>> {
    thrown(|| deploy(plan)?.network.totals().into_iter().map(to_js).collect())
}

/// By index, what each sensor passes on as the median of medians.
#[wasm_bindgen]
pub fn medians(plan: Ts<Plan>) -> Thrown<Vec<f64>> {
    thrown(|| Ok(deploy(plan)?.network.medians()))
}
