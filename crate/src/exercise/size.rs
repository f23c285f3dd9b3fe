//! From a required error to a message size.

use super::{Evidence, Exercise, Replay, Review, answers};
use crate::examples::Explanation;
use crate::random::Random;
use crate::{Codec, Result, WireFormat};
use std::cmp::Ordering;

/// The errors that may be required, in percent.
const PERCENTS: [u64; 8] = [4, 5, 8, 10, 12, 15, 20, 25];

pub(super) fn size(random: &mut Random, level: usize) -> Result<Option<Exercise>> {
    // σ is from 2^8 to 2^16, and there are 1,000 to 4,000 sensors.
    let height = 8 + random.below(9);
    let percent = PERCENTS[random.below(PERCENTS.len() as u64) as usize];
    let sensors = 500 * (2 + random.below(7)) as u32;
    let sigma = 1_u64 << height;
    let tuple = Codec::new(WireFormat::Tuples, sigma, sensors)?.tuple_bytes() as u64;
    // The last level asks about a range, which has two ends to be wrong at.
    let ends = if level == 3 { 2 } else { 1 };
    let percent_times_k = 100 * ends * height;
    let k = percent_times_k.div_ceil(percent);
    let bytes = (4 * k + 1) * tuple;
    // The first level needs no rounding, and the others do. A digest must be smaller than the list.
    if percent_times_k.is_multiple_of(percent) != (level == 1) || 4 * k >= sigma.min(sensors.into()) {
        return Ok(None);
    }
    let (query, bound) = if level == 3 { ("range count", "2 log₂ σ / k") } else { ("quantile", "log₂ σ / k") };
    let width = if level == 1 {
        format!("A tuple takes {tuple} bytes.")
    } else {
        "A tuple takes log₂ 2σ + log₂ n bits, rounded up to whole bytes.".into()
    };
    let recall =
        if level == 1 { " The error is at most log₂ σ / k, and a digest has at most 4k + 1 tuples." } else { "" };
    let remarks = [
        format!(
            "The error of a {query} is at most {bound}, and log₂ σ = {height}. \
             The smallest k that keeps it within {percent}% is {k}."
        ),
        format!(
            "A digest may have 4k + 1 = {} tuples of {tuple} bytes, so a message needs room for {bytes} bytes.",
            4 * k + 1
        ),
    ];
    let marker = move |answer: &str| {
        let given = answers::bytes(answer)?;
        let afforded = (given / tuple).saturating_sub(1) / 4;
        let room =
            format!("{given} bytes hold {} tuples of {tuple} bytes, so k can be at most {afforded}.", given / tuple);
        // In percent, cut to three decimals.
        let error = (1000 * percent_times_k).checked_div(afforded).map(|x| x as f64 / 1000.0);
        let promise = error.map_or("Then the error has no bound.".into(), |x| format!("Then {bound} is {x}%."));
        let verdict = match given.cmp(&bytes) {
            Ordering::Less => format!("It must be {percent}% or less."),
            Ordering::Equal => "No smaller message is enough.".into(),
            Ordering::Greater => format!("That is within {percent}%, but a smaller message is enough."),
        };
        let slip = match given {
            _ if given == 3 * k * tuple => " The paper’s 3k buckets are too few: a digest may have 4k + 1.",
            _ if given == 4 * k + 1 => " That is the number of tuples, not of bytes.",
            _ => "",
        };
        let evidence = Evidence::Size {
            bytes: given,
            tuples: given / tuple,
            k: afforded,
            error: error.map(|error| error / 100.0),
            allowed: percent as f64 / 100.0,
        };
        Ok(Review::new(given == bytes, format!("{room} {promise} {verdict}{slip}"), evidence))
    };
    Ok(Some(Exercise {
        prompt: format!(
            "{sensors} sensors read values from 1 to {sigma}, and all use the same k. \
             The error of a {query} must never be more than {percent}% of the readings. {width}{recall} \
             What is the smallest message size that is sure to be enough?"
        ),
        form: "Write the number of bytes.".into(),
        hint: format!(
            "The error is at most {bound}, and a digest has at most 4k + 1 tuples. First find the smallest whole k."
        ),
        sigma,
        k: k as u32,
        digests: Vec::new(),
        solution: bytes.to_string(),
        replay: Replay::Network {
            sensors,
            remarks: remarks.map(|text| Explanation { buckets: Vec::new(), text }).into(),
        },
        marker: Box::new(marker),
    }))
}
