//! Numbers as people and instruments write them: with either decimal mark, grouped digits, brackets or a unit.

use super::names::{among, is_unit};
use crate::readings::text::offset_in;

const MINUS: [char; 6] = ['-', '−', '–', '‐', '‑', '－'];
const CURRENCIES: [char; 4] = ['$', '€', '£', '¥'];
const GROUPS: [char; 6] = ['\'', '’', ' ', '\u{A0}', '\u{202F}', '\u{2009}'];
/// After a number, these make it a time, a date or a place in a row.
const NO_UNITS: &str = "am pm st nd rd th jan feb mar apr may jun jul aug sep sept oct nov dec january february march \
    april june july august september october november december utc gmt uhr";

/// Up to this many digits, and their power of ten, are exact in an `f64`.
const EXACT_DIGITS: usize = 15;

/// The character that parts a number's fraction from its whole.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Decimal {
    /// As in 1,234.5.
    Point,
    /// As in 1.234,5.
    Comma,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Number {
    /// A number, and the decimal mark that it proves, if any.
    Sure(f64, Option<Decimal>),
    /// A number like 1,234 or 1.234, read with its mark as the decimal one. The mark may group thousands instead.
    Ambiguous(f64, Decimal),
}

impl Number {
    pub fn value(self) -> f64 {
        match self {
            Self::Sure(value, _) | Self::Ambiguous(value, _) => value,
        }
    }

    fn negated_if(self, negative: bool) -> Self {
        match self {
            _ if !negative => self,
            Self::Sure(value, mark) => Self::Sure(-value, mark),
            Self::Ambiguous(value, mark) => Self::Ambiguous(-value, mark),
        }
    }
}

/// The number in `text`, and its unit.
pub(super) fn scan(text: &str) -> Option<(Number, &str)> {
    plain(text).map(|number| (number, "")).or_else(|| decorated(text))
}

/// Reads forms such as "($1,234.50)", "3- kg", "12,5 °C" and "48°07'N".
fn decorated(text: &str) -> Option<(Number, &str)> {
    let (bracketed, text) = strip(text, &['(', '（']);
    let (mut negative, text) = strip(text, &MINUS);
    let text = if negative { text } else { strip(text, &['+', '＋']).1 };
    let (priced, mut amount) = strip(text, &CURRENCIES);
    let currency = text[..text.len() - amount.len()].trim_end();
    if priced && !negative {
        (negative, amount) = strip(amount, &MINUS);
    }

    let (digits, after_digits) = digits_of(amount);
    let number = with_either_mark(&digits)?;
    let mut rest = after_digits.trim();
    // Accountants write a negative number in brackets, or with its sign behind it.
    if bracketed {
        let closing = [')', '）'];
        rest = rest.strip_prefix(closing).or(rest.strip_suffix(closing)).filter(|_| !negative)?.trim();
        negative = true;
    } else if !negative
        && let Some(after) = rest.strip_prefix(MINUS).filter(|after| after.is_empty() || after.starts_with(' '))
    {
        (negative, rest) = (true, after.trim_start());
    }

    if let Some(degrees) = rest.strip_prefix(['°', 'º']).and_then(|minutes| angle(number.value(), minutes)) {
        return Some((Number::Sure(degrees, None).negated_if(negative), "°"));
    }
    let number = number.negated_if(negative);
    if priced {
        return rest.is_empty().then_some((number, currency));
    }
    let apart = offset_in(after_digits, rest) > 0;
    may_be_unit(rest, apart).then_some((number, rest))
}

/// Whether `text` starts with one of `marks`, and what follows that.
fn strip<'a>(text: &'a str, marks: &[char]) -> (bool, &'a str) {
    text.strip_prefix(marks).map_or((false, text), |rest| (true, rest.trim_start()))
}

/// The usual case, quickly: digits, with a minus sign and a point at most.
fn plain(text: &str) -> Option<Number> {
    let body = text.strip_prefix('-').unwrap_or(text).as_bytes();
    if matches!(body, [] | [b'.']) {
        return None;
    }
    if body.len() > EXACT_DIGITS {
        let is_bare = body.iter().all(|&byte| byte.is_ascii_digit() || byte == b'.');
        let value = text.parse().ok().filter(|value: &f64| is_bare && value.is_finite())?;
        return Some(Number::Sure(value, body.contains(&b'.').then_some(Decimal::Point)));
    }
    let (mut digits, mut divisor, mut point) = (0_u64, 1_u64, None);
    for (at, &byte) in body.iter().enumerate() {
        match byte {
            b'0'..=b'9' => {
                digits = 10 * digits + u64::from(byte - b'0');
                divisor *= if point.is_some() { 10 } else { 1 };
            }
            b'.' if point.is_none() => point = Some(at),
            _ => return None,
        }
    }
    // Both numbers are exact, so the one division rounds correctly.
    let value = digits as f64 / divisor as f64;
    let number = match point {
        None => Number::Sure(value, None),
        Some(1..=3) if divisor == 1000 && body[0] != b'0' => Number::Ambiguous(value, Decimal::Point),
        Some(_) => Number::Sure(value, Some(Decimal::Point)),
    };
    Some(number.negated_if(text.starts_with('-')))
}

/// The ASCII character that means the same in a number. Every mark that only groups digits becomes an apostrophe.
fn ascii(c: char) -> char {
    let digit = |zero: char| char::from(b'0' + (c as u32 - zero as u32) as u8);
    match c {
        '０'..='９' => digit('０'),
        '٠'..='٩' => digit('٠'),
        '۰'..='۹' => digit('۰'),
        '．' | '٫' => '.',
        '，' => ',',
        _ if GROUPS.contains(&c) => '\'',
        _ if MINUS.contains(&c) => '-',
        _ => c,
    }
}

/// The digits, marks and exponent that `text` starts with, in ASCII, and the rest of it.
pub(super) fn digits_of(text: &str) -> (String, &str) {
    let mut digits = String::new();
    for (at, c) in text.char_indices() {
        let mut next = text[at..].chars().skip(1).map(ascii);
        let (first, second) = (next.next().unwrap_or(' '), next.next().unwrap_or(' '));
        let signed = "+-".contains(first) && second.is_ascii_digit();
        digits.push(match ascii(c) {
            c @ ('0'..='9' | '.' | ',') => c,
            '\'' if at > 0 && first.is_ascii_digit() => '\'',
            'e' | 'E' if at > 0 && (signed || first.is_ascii_digit()) => 'e',
            // Fortran's exponent.
            'D' if at > 0 && signed => 'e',
            c @ ('+' | '-') if digits.ends_with('e') => c,
            _ => return (digits, &text[at..]),
        });
    }
    (digits, "")
}

/// Whether `digits` are grouped into thousands by `mark`.
fn is_grouped(digits: &str, mark: char) -> bool {
    let mut groups = digits.split(mark);
    let sized = |group: &str, least| (least..=3).contains(&group.len()) && group.bytes().all(|b| b.is_ascii_digit());
    !digits.starts_with('0')
        && groups.next().is_some_and(|first| sized(first, 1))
        && groups.all(|group| sized(group, 3))
}

/// Reads `digits` with each decimal mark in turn.
fn with_either_mark(digits: &str) -> Option<Number> {
    let parse = |plain: &str| plain.parse::<f64>().ok().filter(|x| x.is_finite());
    let [as_point, as_comma] = ['.', ','].map(|mark| {
        let (whole, fraction) = digits.split_once(mark).unwrap_or((digits, ""));
        let Some(group) = whole.chars().find(|c| ".,'".contains(*c)) else {
            return parse(&digits.replace(mark, "."));
        };
        is_grouped(whole, group).then(|| parse(&format!("{}.{fraction}", whole.replace(group, ""))))?
    });
    match (as_point, as_comma) {
        (Some(x), Some(_)) if !digits.contains(['.', ',']) => Some(Number::Sure(x, None)),
        (Some(x), Some(_)) if digits.contains('.') => Some(Number::Ambiguous(x, Decimal::Point)),
        (Some(_), Some(x)) => Some(Number::Ambiguous(x, Decimal::Comma)),
        (Some(x), None) => Some(Number::Sure(x, Some(Decimal::Point))),
        (None, Some(x)) => Some(Number::Sure(x, Some(Decimal::Comma))),
        (None, None) => None,
    }
}

/// Whole `degrees` and the `rest` of an angle such as 48°07'02.3"N, as signed degrees.
fn angle(degrees: f64, rest: &str) -> Option<f64> {
    let (numbers, sign) = match rest.strip_suffix(['S', 'W']) {
        Some(numbers) => (numbers, -1.0),
        None => (rest.trim_end_matches(['N', 'E']), 1.0),
    };
    let mut total = degrees;
    let mut parts = numbers.split(['\'', '′', '’', '"', '″', '”', ' ']).filter(|part| !part.is_empty());
    for (part, size) in parts.by_ref().zip([60.0, 3600.0]) {
        total += part.replace(',', ".").parse().ok().filter(|part: &f64| (0.0..60.0).contains(part))? / size;
    }
    parts.next().is_none().then_some(sign * total)
}

/// Whether `text` may be a unit. One that is not `apart` from its number could be the end of a name, such as 12B.
fn may_be_unit(text: &str, apart: bool) -> bool {
    let is_word = text.chars().count() <= 10 && text.chars().all(char::is_alphabetic) && !among(NO_UNITS, text);
    match text.len() {
        0 => true,
        1 if !apart => "%CFKVAWNSEmsgl".contains(text),
        _ => is_unit(text) || (is_word && (apart || !text.bytes().all(|byte| byte.is_ascii_hexdigit()))),
    }
}
