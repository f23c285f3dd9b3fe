//! Answers that are one number: a value, a size, or θ.

use super::numbers::{NOISE, Style, worked};
use super::reader::{IS, Reader, read, refuse};
use crate::Result;

/// The name of a quantile, as in "0.3-quantile" or "q(0.3)".
fn quantile_name(reader: &mut Reader) -> Result<()> {
    let is_call = reader.take("(");
    reader.expect("0.")?;
    reader.expect("1|2|3|4|5|6|7|8|9")?;
    reader.expect(if is_call { ")" } else { "-quantile|quantile" })
}

/// The value of a quantile.
pub fn value(answer: &str) -> Result<u64> {
    read(answer, "digest gives|digest answers|estimate|median|q|quantile|v|value|x", |reader| {
        reader.attempt(quantile_name);
        reader.skip(IS);
        worked(reader, Style::Value)?.whole()
    })
}

/// The smallest size that is enough. "At least" says just that, so it is the only limit that may stand here.
pub fn bytes(answer: &str) -> Result<u64> {
    let names = "at least|≥|bytes|m|message|min|minimum|need|needs|of|or more|size|smallest|we|x";
    read(answer, names, |reader| worked(reader, Style::Bytes)?.whole())
}

/// A share of `n` readings.
#[derive(Clone, Copy)]
pub struct Share {
    value: f64,
    /// What its last digit is worth, or 0 for a fraction.
    step: f64,
    n: f64,
}

impl Share {
    /// Whether it stands for `count` readings. A fraction must be exact, and a decimal may be rounded or cut off.
    pub fn is(self, count: impl Into<f64>) -> bool {
        let excess = self.value - count.into() / self.n;
        excess.abs() < NOISE || (NOISE - self.step < excess && excess < self.step / 2.0 + NOISE)
    }

    /// The whole number of readings that it stands for, if there is one.
    fn count(self) -> Option<f64> {
        Some((self.value * self.n).round()).filter(|&count| self.is(count))
    }

    /// How many readings it stands for. Unless that is a whole number, it never looks like one.
    pub fn readings(self) -> f64 {
        let exact = self.value * self.n;
        let mut rounded = [10.0, 100.0, 1e4].into_iter().map(|scale| (exact * scale).round() / scale);
        self.count().or(rounded.find(|readings| readings.fract() != 0.0)).unwrap_or(exact)
    }
}

/// θ as a fraction, a decimal or a percentage of `n` readings.
pub fn share(answer: &str, n: f64) -> Result<Share> {
    let names = "θ|theta|share|confidence factor|≈|about|approx|approx.|approximately|around|roughly";
    read(answer, names, |reader| {
        let number = worked(reader, Style::Share)?;
        let (text, share) = (number.text, Share { value: number.value, step: number.step, n });
        let may_be_percent = share.value <= 100.0 && text.chars().all(|sign| "0123456789.,".contains(sign));
        if !reader.rest.is_empty() {
            // What is left over is the better reason for a refusal.
            Ok(share)
        } else if share.value > 1.0 && may_be_percent {
            refuse(format!("θ is at most 1. Do you mean {text}%?"))
        } else if share.value > 1.0 {
            refuse(format!("θ is at most 1, and {text} is more."))
        } else if share.step * n <= 1.0 {
            Ok(share)
        } else {
            // So few digits could be rounded from several counts, so they must be exact.
            let exact = Share { step: 0.0, ..share };
            exact.count().map_or_else(|| refuse(format!("{text} is too rough, so give more digits.")), |_| Ok(exact))
        }
    })
}
