//! What one cell holds.

const MISSING: [&str; 16] =
    ["na", "n/a", "#n/a", "n.a.", "nan", "-nan", "null", "none", "nil", "missing", "inf", "-inf", "?", "-", "--", "."];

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
pub(super) enum Cell {
    Empty,
    /// NA, NaN and their like.
    Missing,
    Text,
    /// A number, and the decimal mark that it proves, if any.
    Number(f64, Option<Decimal>),
    /// A number like 1,234 or 1.234, read with its mark as the decimal one. The mark may group thousands instead.
    Either(f64, Decimal),
}

impl Cell {
    pub fn of(text: &str) -> Self {
        let numeric = text.starts_with(|c: char| c.is_ascii_digit() || "+-−.,".contains(c));
        numeric.then(|| number(text)).flatten().unwrap_or_else(|| match text {
            "" => Self::Empty,
            _ if MISSING.iter().any(|word| word.eq_ignore_ascii_case(text)) => Self::Missing,
            _ => Self::Text,
        })
    }

    pub fn is_number(self) -> bool {
        matches!(self, Self::Number(..) | Self::Either(..))
    }
}

/// Whether `digits` are grouped into thousands by `mark`.
fn is_grouped(digits: &str, mark: char) -> bool {
    let mut groups = digits.split(mark);
    let sized = |group: &str, least| (least..=3).contains(&group.len()) && group.bytes().all(|b| b.is_ascii_digit());
    !digits.starts_with('0')
        && groups.next().is_some_and(|first| sized(first, 1))
        && groups.all(|group| sized(group, 3))
}

fn number(text: &str) -> Option<Cell> {
    let (sign, body) = match text.strip_prefix(['-', '−']) {
        Some(body) => (-1.0, body),
        None => (1.0, text.strip_prefix('+').unwrap_or(text)),
    };
    let parse = |plain: &str| {
        let x = plain.parse::<f64>().ok().filter(|x| x.is_finite() && !plain.starts_with(['+', '-']))?;
        Some(sign * x)
    };
    let [as_point, as_comma] = ['.', ','].map(|mark| {
        let (whole, fraction) = body.split_once(mark).unwrap_or((body, ""));
        let Some(group) = whole.chars().find(|c| ".,' \u{A0}\u{202F}’".contains(*c)) else {
            return if mark == ',' && body.contains(',') { parse(&body.replace(',', ".")) } else { parse(body) };
        };
        is_grouped(whole, group).then(|| parse(&format!("{}.{fraction}", whole.replace(group, ""))))?
    });
    match (as_point, as_comma) {
        (Some(x), Some(_)) if !body.contains(['.', ',']) => Some(Cell::Number(x, None)),
        (Some(x), Some(_)) if body.contains('.') => Some(Cell::Either(x, Decimal::Point)),
        (Some(_), Some(x)) => Some(Cell::Either(x, Decimal::Comma)),
        (Some(x), None) => Some(Cell::Number(x, Some(Decimal::Point))),
        (None, Some(x)) => Some(Cell::Number(x, Some(Decimal::Comma))),
        (None, None) => None,
    }
}
