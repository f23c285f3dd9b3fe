//! Numbers, and the working that leads to one, such as `701 × 4 = 2804`.

use super::reader::{Reader, refuse};
use crate::Result;

const NUMBER_WORDS: &str = "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen \
    fifteen sixteen seventeen eighteen nineteen twenty";

/// Numbers that differ by less than this differ only by the error of floating point.
pub const NOISE: f64 = 1e-12;

/// What a number stands for. That decides what a comma in it means, and which units may follow it.
#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    /// One of several numbers, so a comma ends it.
    Listed,
    /// The only number, so a comma is a decimal point.
    Value,
    /// Its thousands may be set apart.
    Bytes,
    /// It may be a percentage, or "5 of 13".
    Share,
}

#[derive(Clone, Copy)]
pub struct Number<'a> {
    pub value: f64,
    /// What its last digit is worth, if it may have been rounded. An exact number has 0.
    pub step: f64,
    /// As it was written.
    pub text: &'a str,
}

impl Number<'_> {
    pub fn whole(self) -> Result<u64> {
        if self.value > f64::from(u32::MAX) {
            refuse(format!("{} is too large.", self.text))
        } else if (self.value - self.value.round()).abs() < NOISE {
            Ok(self.value.round() as u64)
        } else {
            refuse(format!("{} is not a whole number.", self.text))
        }
    }
}

fn digits(text: &str) -> &str {
    &text[..text.bytes().take_while(u8::is_ascii_digit).count()]
}

/// One number, in digits or as a word.
fn literal<'a>(reader: &mut Reader<'a>, style: Style) -> Result<Number<'a>> {
    let start = *reader;
    if let Some(value) = NUMBER_WORDS.split(' ').position(|word| reader.take(word)) {
        return Ok(Number { value: value as f64, step: 0.0, text: reader.since(start) });
    }
    let mut all = digits(start.rest).to_string();
    let mut rest = &start.rest[all.len()..];
    if style == Style::Bytes && (1..=3).contains(&all.len()) && !all.starts_with('0') {
        while let Some(group) = rest.strip_prefix([',', '.', ' ', '\'', '_']).filter(|group| digits(group).len() == 3) {
            all += &group[..3];
            rest = &group[3..];
        }
    }
    // "7,000" is seven to some people, and seven thousand to others.
    let may_be_thousands = style == Style::Value && rest.starts_with(",000");
    let is_point = |sign| sign == '.' || (sign == ',' && style != Style::Listed && !may_be_thousands);
    let decimals = rest.strip_prefix(is_point).map_or("", digits);
    if all.is_empty() && (decimals.is_empty() || style != Style::Share) {
        return start.stuck();
    }
    let point = usize::from(!decimals.is_empty());
    reader.advance(start.rest.len() - rest.len() + point + decimals.len());
    let value = format!("0{all}.{decimals}").parse().or_else(|_| start.stuck())?;
    let step = if decimals.is_empty() { 0.0 } else { decimals.bytes().fold(1.0, |step, _| step / 10.0) };
    Ok(Number { value, step, text: reader.since(start) })
}

/// A whole number in a list, without any working.
pub fn whole(reader: &mut Reader) -> Result<u64> {
    literal(reader, Style::Listed)?.whole()
}

/// A number with its unit, or some working in brackets.
fn factor<'a>(reader: &mut Reader<'a>, style: Style) -> Result<Number<'a>> {
    let start = *reader;
    let mut number = match reader.open() {
        Some(closing) => {
            let inside = sum(reader, style)?;
            reader.expect(closing)?;
            inside
        }
        None => literal(reader, style)?,
    };
    if style == Style::Share && reader.take("%|percent|per cent") {
        let step = if number.step > 0.0 { number.step } else { 1.0 };
        number = Number { value: number.value / 100.0, step: step / 100.0, ..number };
    }
    match style {
        Style::Bytes => reader.take("b|byte|bytes|bytes each|bytes per tuple|bytes per message"),
        Style::Share => reader.take("readings|of the readings|of all readings"),
        Style::Listed => reader.take("reading|readings|values|dots"),
        Style::Value => false,
    };
    Ok(Number { text: reader.since(start), ..number })
}

fn product<'a>(reader: &mut Reader<'a>, style: Style) -> Result<Number<'a>> {
    let start = *reader;
    let mut number = factor(reader, style)?;
    if style == Style::Listed {
        return Ok(number);
    }
    loop {
        // "5 of 13" is a fraction, but "50% of 13" is none.
        let may_be_part = style == Style::Share && number.step == 0.0;
        let times = if style == Style::Bytes { "×|x|times|tuples ×|tuples x|tuples of" } else { "×|x|times" };
        let value = if reader.take(times) {
            let other = factor(reader, style)?;
            if style == Style::Bytes {
                reader.take("tuples");
            }
            number.value * other.value
        } else if reader.take("/") || (may_be_part && reader.take("of|of the|out of|out of the|over|in")) {
            number.value / factor(reader, style)?.value
        } else {
            return Ok(number);
        };
        number = Number { value, step: 0.0, text: reader.since(start) };
    }
}

/// There is no minus, because a dash between two numbers means "to".
fn sum<'a>(reader: &mut Reader<'a>, style: Style) -> Result<Number<'a>> {
    let start = *reader;
    let mut number = product(reader, style)?;
    while reader.take("+") {
        let value = number.value + product(reader, style)?.value;
        number = Number { value, step: 0.0, text: reader.since(start) };
    }
    if number.value.is_finite() { Ok(number) } else { refuse(format!("{} cannot be worked out.", number.text)) }
}

/// The same number once more, as in `= 2804` or `(about 0.385)`.
fn restatement<'a>(reader: &mut Reader<'a>, style: Style) -> Result<Number<'a>> {
    let start = *reader;
    if style == Style::Listed {
        reader.expect("=")?;
        return sum(reader, style);
    }
    reader.take(",|;");
    let in_brackets = reader.take("(");
    reader.skip("=|≈|→|or|so|i.e.|that is|which is|about|approx|approx.|approximately|roughly");
    if reader.since(start).is_empty() {
        return reader.stuck();
    }
    let number = if in_brackets { worked(reader, style)? } else { sum(reader, style)? };
    if in_brackets {
        reader.expect(")")?;
    }
    Ok(number)
}

/// A number that may be written several times. All must agree, and the most exact one counts.
pub fn worked<'a>(reader: &mut Reader<'a>, style: Style) -> Result<Number<'a>> {
    let mut best = sum(reader, style)?;
    while let Some(other) = reader.attempt(|reader| restatement(reader, style)) {
        // One that is a whole step away was not rounded from the other.
        if (best.value - other.value).abs() >= (best.step.max(other.step) - NOISE).max(NOISE) {
            return refuse(format!("{} and {} are different numbers.", best.text, other.text));
        }
        if other.step < best.step {
            best = other;
        }
    }
    Ok(best)
}
