//! How the rivals' messages are written, and the length of one in the compact coding.

use crate::WireFormat;

/// A list's length goes in the exp-Golomb code of this order.
const LENGTH_ORDER: u64 = 3;
/// The bits that name a list's code.
const CODE_BITS: u64 = 8;

/// How messages are written: `Tight`, `Own` or [`Compact`](Self::Compact).
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify), tsify(type = r#""tight" | "own" | "compact" | "packed""#))]
pub enum Coding {
    /// Each value and each count in the whole bytes that it needs. The q-digest sends tuples.
    Tight,
    /// As each library serializes. Those without a library go as in `Tight`.
    Own,
    /// The released name of [`Compact`](Self::Compact). It stays the variant, since only a variant can be imported.
    #[deprecated = "use `Coding::Compact`: the q-digest sends the compact format here, not the packed one"]
    #[serde(rename = "compact", alias = "packed")]
    Packed,
}

impl Coding {
    /// Differences in Rice or exp-Golomb codes. The q-digest sends the compact format.
    #[allow(deprecated, non_upper_case_globals)]
    pub const Compact: Self = Self::Packed;

    /// The format that the q-digest sends.
    pub(super) fn wire(self) -> WireFormat {
        match self {
            Self::Tight | Self::Own => WireFormat::Tuples,
            Self::Compact => WireFormat::Compact,
        }
    }
}

fn bit_length(number: u64) -> u64 {
    (u64::BITS - number.leading_zeros()).into()
}

fn exp_golomb_bits(number: u64, order: u64) -> u64 {
    2 * bit_length((number >> order) + 1) - 1 + order
}

fn rice_bits(number: u64, order: u64) -> u64 {
    (number >> order) + 1 + order
}

/// Each number less the one before it, for numbers in ascending order.
pub(super) fn gaps(numbers: impl Iterator<Item = u64>) -> Vec<u64> {
    let mut last = 0;
    numbers.map(|number| number - std::mem::replace(&mut last, number)).collect()
}

/// The bits of the shortest of these codes: Rice or exp-Golomb, of any order near the numbers' size.
fn coded_bits(numbers: &[u64]) -> u64 {
    let typical = numbers.iter().map(|&number| bit_length(number)).sum::<u64>() / numbers.len().max(1) as u64;
    let total = |code: fn(u64, u64) -> u64, order| numbers.iter().map(|&number| code(number, order)).sum::<u64>();
    let orders = typical.saturating_sub(2)..=typical + 1;
    orders.map(|order| total(rice_bits, order).min(total(exp_golomb_bits, order))).min().unwrap_or(0)
}

/// The step from each number to the next, with the sign in the lowest bit: 0, −1, 1, −2, … become 0, 1, 2, 3, …
fn signed_steps(numbers: &[u64]) -> Vec<u64> {
    let previous = std::iter::once(&0).chain(numbers);
    let step = |(&before, &number): (&u64, &u64)| 2 * number.abs_diff(before) - u64::from(number < before);
    previous.zip(numbers).map(step).collect()
}

/// Each list goes as it is or as signed steps, whichever is shorter, behind its length and the name of its code.
pub(super) fn compact_bytes(lists: &[Vec<u64>]) -> usize {
    let bits = |numbers: &Vec<u64>| {
        let body = coded_bits(numbers).min(coded_bits(&signed_steps(numbers)));
        exp_golomb_bits(numbers.len() as u64, LENGTH_ORDER) + CODE_BITS + body
    };
    lists.iter().map(bits).sum::<u64>().div_ceil(8) as usize
}
