//! What the words of a header mean.

const UNITS: &str = "s ms us sec seconds min h m cm mm km ft in c f k v mv a ma w kw kwh pa hpa kpa mb mbar bar psi ppm ppb \
    lux lx db dba dbm deg degc degf degt degrees celsius kelvin metres meters percent volts g kg mg l ml hz rpm kt mph";

/// Whether `word` is in a `list` of lower-case words.
pub(super) fn among(list: &str, word: &str) -> bool {
    list.split_ascii_whitespace().any(|known| known.eq_ignore_ascii_case(word))
}

/// Whether `text` is a unit for sure, such as "°C", "deg C" or "µg/m3".
pub(super) fn is_unit(text: &str) -> bool {
    let has_only_unit_characters = text.chars().all(|c| c.is_alphanumeric() || "°º%‰/*^·℃℉ ".contains(c));
    let has_sign =
        text.starts_with(['°', 'º', '%', '‰', 'µ', 'μ', '℃', '℉', '€', '$', '£', '¥']) || text == "*C" || text == "*F";
    let is_ratio = text.starts_with(char::is_alphabetic) && text.contains('/') && !text.contains(' ');
    text.len() <= 12
        && (has_only_unit_characters || text.chars().count() == 1)
        && (has_sign || is_ratio || among(UNITS, &text.replace(' ', "")))
}

/// A name without what stands in brackets at its end, and that.
pub(super) fn split_bracket(name: &str) -> (&str, Option<&str>) {
    match name.strip_suffix([')', ']']).and_then(|open| open.rsplit_once(['(', '['])) {
        Some((bare, inside)) => (bare.trim_end(), Some(inside.trim())),
        None => (name, None),
    }
}

/// The lower-case words of a name such as "siteLatitude_deg (N)", without the bracket.
pub(super) fn words_of(name: &str) -> Vec<String> {
    let (mut words, mut last) = (Vec::<String>::new(), ' ');
    for c in split_bracket(name).0.chars().take(200) {
        let continues_word = last.is_alphabetic() && !(last.is_ascii_lowercase() && c.is_ascii_uppercase());
        match words.last_mut() {
            _ if !c.is_alphabetic() => {}
            Some(word) if continues_word => word.push(c.to_ascii_lowercase()),
            _ => words.push(c.to_ascii_lowercase().into()),
        }
        last = c;
    }
    words
}

pub(super) fn unnamed(index: usize) -> String {
    format!("column {}", index + 1)
}

pub(super) fn is_unnamed(name: &str) -> bool {
    name.strip_prefix("column ").is_some_and(|number| number.bytes().all(|byte| byte.is_ascii_digit()))
}
