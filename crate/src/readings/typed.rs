//! Readings as people type them: `1, 3x4, 8` is one 1, four 3s and one 8.

use crate::error::whole;
use crate::{Error, Result};

/// The most readings that a typed list may stand for.
pub const MAX_TYPED_VALUES: u64 = 100_000;

/// The readings in `text`, in order. Commas, semicolons and spaces separate them; `x`, `×` or `*` gives a count.
pub fn parse_values(text: &str, sigma: u64) -> Result<Vec<u64>> {
    let text = text.replace(['×', '*', 'X'], "x");
    let text = text.split('x').map(str::trim).collect::<Vec<_>>().join("x");
    let mut values = Vec::new();
    for word in text.split(|c: char| c.is_whitespace() || c == ',' || c == ';').filter(|word| !word.is_empty()) {
        let (value, count) = word.split_once('x').unwrap_or((word, "1"));
        let (Ok(value), Ok(count)) = (value.parse::<f64>(), count.parse::<f64>()) else {
            return Err(Error::Input(format!(
                "“{word}” is not a reading. Write whole numbers, and 3x4 for four readings of 3."
            )));
        };
        let value = whole("A reading", value, 1, sigma)?;
        let count = whole("A count", count, 0, MAX_TYPED_VALUES)?;
        let total = whole("The number of readings", values.len() as f64 + count as f64, 0, MAX_TYPED_VALUES)?;
        values.resize(total as usize, value);
    }
    Ok(values)
}
