//! Numbers as people and instruments write them: with either decimal mark, grouped digits, brackets or a unit.

use super::cell::{Cell, Decimal, Labelled};
use super::names::{among, is_unit};

const MINUS: [char; 6] = ['-', '−', '–', '‐', '‑', '－'];
const CURRENCIES: [char; 4] = ['$', '€', '£', '¥'];
const GROUPS: [char; 6] = ['\'', '’', ' ', '\u{A0}', '\u{202F}', '\u{2009}'];
/// After a number, these make it a time, a date or a place in a row.
const NO_UNITS: &str = "am pm st nd rd th jan feb mar apr may jun jul aug sep sept oct nov dec january february march \
    april june july august september october november december utc gmt uhr";

/// The number in `text`, and its unit.
pub(super) fn scan(text: &str) -> Option<Labelled<'_>> {
    if let Some(cell) = plain(text) {
        return Some((cell, ""));
    }
    let (bracketed, text) = strip(text, &['(', '（']);
    let (mut negative, text) = strip(text, &MINUS);
    let text = if negative { text } else { strip(text, &['+', '＋']).1 };
    let (priced, amount) = strip(text, &CURRENCIES);
    let currency = text[..text.len() - amount.len()].trim_end();
    let (debt, amount) = if priced && !negative { strip(amount, &MINUS) } else { (false, amount) };
    negative |= debt;

    let (digits, after_digits) = digits_of(amount);
    let cell = marked(&digits)?;
    let mut rest = after_digits.trim();
    if bracketed {
        let closing = [')', '）'];
        rest = rest.strip_prefix(closing).or(rest.strip_suffix(closing)).filter(|_| !negative)?.trim();
        negative = true;
    } else if !negative
        && let Some(after) = rest.strip_prefix(MINUS).filter(|after| after.is_empty() || after.starts_with(' '))
    {
        (negative, rest) = (true, after.trim_start());
    }
    let sign = if negative { -1.0 } else { 1.0 };
    if let Some(degrees) = rest.strip_prefix(['°', 'º']).and_then(|minutes| angle(cell.value()?, minutes)) {
        return Some((Cell::Number(sign * degrees, None), "°"));
    }
    let apart = rest.as_ptr() != after_digits.as_ptr();
    let unit = if priced {
        Some(currency).filter(|_| rest.is_empty())
    } else {
        Some(rest).filter(|_| may_follow(rest, apart))
    }?;
    Some(match cell {
        Cell::Either(value, mark) => (Cell::Either(sign * value, mark), unit),
        Cell::Number(value, mark) => (Cell::Number(sign * value, mark), unit),
        _ => return None,
    })
}

fn strip<'a>(text: &'a str, marks: &[char]) -> (bool, &'a str) {
    text.strip_prefix(marks).map_or((false, text), |rest| (true, rest.trim_start()))
}

/// The usual case, quickly: digits, with a minus sign and a point at most. Up to 15 of them and their power of
/// ten are exact, so one division rounds correctly.
fn plain(text: &str) -> Option<Cell> {
    let body = text.strip_prefix('-').unwrap_or(text).as_bytes();
    let (mut digits, mut divisor, mut point) = (0_u64, 1_u64, None);
    if matches!(body, [] | [b'.']) {
        return None;
    }
    if body.len() > 15 {
        let bare = body.iter().all(|&byte| byte.is_ascii_digit() || byte == b'.');
        let value = text.parse().ok().filter(|value: &f64| bare && value.is_finite())?;
        return Some(Cell::Number(value, body.contains(&b'.').then_some(Decimal::Point)));
    }
    for (at, &byte) in body.iter().enumerate() {
        match byte {
            b'0'..=b'9' => {
                (digits, divisor) =
                    (10 * digits + u64::from(byte - b'0'), divisor * if point.is_some() { 10 } else { 1 })
            }
            b'.' if point.is_none() => point = Some(at),
            _ => return None,
        }
    }
    let value = digits as f64 / divisor as f64 * if body.len() < text.len() { -1.0 } else { 1.0 };
    Some(match point {
        None => Cell::Number(value, None),
        Some(1..=3) if divisor == 1000 && body[0] != b'0' => Cell::Either(value, Decimal::Point),
        Some(_) => Cell::Number(value, Some(Decimal::Point)),
    })
}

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
fn marked(digits: &str) -> Option<Cell> {
    let parse = |plain: &str| plain.parse::<f64>().ok().filter(|x| x.is_finite());
    let [as_point, as_comma] = ['.', ','].map(|mark| {
        let (whole, fraction) = digits.split_once(mark).unwrap_or((digits, ""));
        let Some(group) = whole.chars().find(|c| ".,'".contains(*c)) else {
            return parse(&digits.replace(mark, "."));
        };
        is_grouped(whole, group).then(|| parse(&format!("{}.{fraction}", whole.replace(group, ""))))?
    });
    match (as_point, as_comma) {
        (Some(x), Some(_)) if !digits.contains(['.', ',']) => Some(Cell::Number(x, None)),
        (Some(x), Some(_)) if digits.contains('.') => Some(Cell::Either(x, Decimal::Point)),
        (Some(_), Some(x)) => Some(Cell::Either(x, Decimal::Comma)),
        (Some(x), None) => Some(Cell::Number(x, Some(Decimal::Point))),
        (None, Some(x)) => Some(Cell::Number(x, Some(Decimal::Comma))),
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
fn may_follow(text: &str, apart: bool) -> bool {
    let word = text.chars().count() <= 10 && text.chars().all(char::is_alphabetic) && !among(NO_UNITS, text);
    match text.len() {
        0 => true,
        1 if !apart => "%CFKVAWNSEmsgl".contains(text),
        _ => is_unit(text) || word && (apart || !text.bytes().all(|byte| byte.is_ascii_hexdigit())),
    }
}
