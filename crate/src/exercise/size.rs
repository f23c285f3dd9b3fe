//! From a required error to a message size.

use super::{Exercise, Marking, Replay, answers};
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
    let (query, bound) = if level == 3 { ("range count", "2 log σ / k") } else { ("quantile’s rank", "log σ / k") };
    let width = if level == 1 {
        format!("A tuple takes {tuple} bytes.")
    } else {
        "A tuple takes log 2σ + log n bits, rounded up to whole bytes.".into()
    };
    let recall = if level == 1 {
        " Recall: the error is at most log₂ σ / k, and a digest has at most 4k + 1 buckets."
    } else {
        ""
    };
    let remarks = [
        format!(
            "Any {query} errs by at most {bound}, and log σ = {height}. \
             The least k that makes this at most {percent}% is {k}."
        ),
        format!(
            "A digest may have 4k + 1 = {} tuples of {tuple} bytes, so a message needs room for {bytes} bytes.",
            4 * k + 1
        ),
    ];
    let marker = move |answer: &str| {
        let given = answers::bytes(answer)?;
        let afforded = (given / tuple).saturating_sub(1) / 4;
        let room = format!(
            "{given} bytes hold {} tuples of {tuple} bytes, which is 4k + 1 for k up to {afforded}",
            given / tuple
        );
        // In percent, cut to three decimals.
        let error = (1000 * percent_times_k)
            .checked_div(afforded)
            .map_or("no bound".into(), |x| format!("{}%", x as f64 / 1000.0));
        let verdict = match given.cmp(&bytes) {
            Ordering::Less => format!("That is not within {percent}%."),
            Ordering::Equal => "No smaller message would do.".into(),
            Ordering::Greater => format!("That is within {percent}%, but a smaller message would do."),
        };
        let slip = match given {
            _ if given == 3 * k * tuple => " The paper’s 3k buckets are too few: a digest may have 4k + 1.",
            _ if given == 4 * k + 1 => " That is the number of tuples, not of bytes.",
            _ => "",
        };
        Ok(Marking::new(given == bytes, format!("{room}. Then {bound} gives {error}. {verdict}{slip}")))
    };
    Ok(Some(Exercise {
        prompt: format!(
            "{sensors} sensors read values from 1 to {sigma}, and all use the same k. \
             Every {query} must be certain to err by at most \
             {percent}% of n. {width} By the worst-case bounds, how many bytes must a message have room for?{recall}"
        ),
        form: "Write the least number of bytes.".into(),
        hint: format!(
            "The error is at most {bound}, and a digest has at most 4k + 1 buckets. Find the least whole k first."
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
