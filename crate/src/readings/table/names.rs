//! What the words of a header mean.

const UNITS: &str = "s ms us ns sec seconds min h m cm mm km ft in c f k v mv a ma w kw kwh pa hpa kpa mb mbar bar psi ppm ppb \
    lux lx db dba dbm deg degc degf degt degrees celsius kelvin metres meters percent volts g kg mg l ml hz rpm kt mph";

// A name only tips the balance between columns whose numbers behave alike, so these lists can stay short.
const LABELS: &str = "id uid no nr num number index idx flag flags code qc qa quality status seq zip key port pid";
/// These are labels only as a whole name: "station" is one, and "station pressure" is none.
const THINGS: &str = "i n row line record entry station site node mote device sensor channel serial unnamed";
const CALENDAR: &str = "date datetime timestamp year yyyy yy yr month mo dd day doy week hh datum fecha jahr monat";
const TIMES: &str =
    "time stamp ts epoch uptime utc hour hours minute minutes min second seconds sec ms millis us ns zeit";
const DURATIONS: &str = "latency elapsed duration rtt delay ping took";
const MEASURES: &str = "value reading temp temperature humidity pressure";
const ASIDES: &str = "alt altitude elev elevation hdop sats satellites battery rssi accuracy size bytes ttl";

/// What a column's name says of its numbers.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Meaning {
    Unknown,
    /// They name or number things.
    Label,
    Calendar,
    /// They are a clock if they rise, and otherwise durations.
    Time,
    Duration,
    Measure,
    /// They are measured, but are seldom what a file is about.
    Aside,
}

pub(super) fn meaning_of(name: &str) -> Meaning {
    let words = words_of(name);
    let Some(last) = words.last() else { return if name == "#" { Meaning::Label } else { Meaning::Unknown } };
    let has = |list| words.iter().any(|word| among(list, word));
    let only = |list| words.iter().all(|word| among(list, word));
    let is_id = last.strip_suffix("id").is_some_and(|thing| among(THINGS, thing));
    // NO is a gas, unless it is written as in "No.".
    if (among(LABELS, last) && !name.starts_with("NO")) || only(THINGS) || is_id {
        Meaning::Label
    } else if only(CALENDAR) || among("date timestamp", last) {
        Meaning::Calendar
    } else if has(DURATIONS) {
        Meaning::Duration
    } else if words.iter().all(|word| among(TIMES, word) || among(CALENDAR, word)) {
        Meaning::Time
    } else if has("time") || among("ms us ns", last) {
        Meaning::Duration
    } else if has(ASIDES) {
        Meaning::Aside
    } else if has(MEASURES) {
        Meaning::Measure
    } else {
        Meaning::Unknown
    }
}

/// How many seconds a unit of time has. "m" is left out, since it may be metres.
pub(super) fn seconds_in(unit: &str) -> Option<f64> {
    match unit {
        "ns" => Some(1e-9),
        "us" | "µs" | "μs" => Some(1e-6),
        "ms" => Some(1e-3),
        "s" | "sec" | "seconds" => Some(1.0),
        "min" => Some(60.0),
        "h" => Some(3600.0),
        _ => None,
    }
}

pub(super) fn is_time_unit(unit: &str) -> bool {
    seconds_in(unit).is_some()
}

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
            Some(word) if continues_word => word.extend(c.to_lowercase()),
            _ => words.push(c.to_lowercase().collect()),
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
