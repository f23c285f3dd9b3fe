//! The length of a tightly coded message, for summaries that are lists of whole numbers.

fn bit_length(number: u64) -> u64 {
    (u64::BITS - number.leading_zeros()).into()
}

fn exp_golomb(number: u64, order: u64) -> u64 {
    2 * bit_length((number >> order) + 1) - 1 + order
}

fn rice(number: u64, order: u64) -> u64 {
    (number >> order) + 1 + order
}

/// Each number less the one before it, for numbers in ascending order.
pub(super) fn gaps(numbers: impl Iterator<Item = u64>) -> Vec<u64> {
    let mut last = 0;
    numbers.map(|number| number - std::mem::replace(&mut last, number)).collect()
}

/// The bits of the shortest of these codes: Rice or exp-Golomb, of any order near the numbers' size.
fn coded(numbers: &[u64]) -> u64 {
    let typical = numbers.iter().map(|&number| bit_length(number)).sum::<u64>() / numbers.len().max(1) as u64;
    let total = |code: fn(u64, u64) -> u64, order| numbers.iter().map(|&number| code(number, order)).sum::<u64>();
    let orders = typical.saturating_sub(2)..=typical + 1;
    orders.map(|order| total(rice, order).min(total(exp_golomb, order))).min().unwrap_or(0)
}

/// Each list goes as it is or as signed steps, whichever is shorter, behind its length and a byte that names its code.
pub(super) fn packed_bytes(lists: &[Vec<u64>]) -> usize {
    let bits = |numbers: &Vec<u64>| {
        let mut last = 0;
        let step = |&number: &u64| {
            let before = std::mem::replace(&mut last, number);
            2 * number.abs_diff(before) - u64::from(number < before)
        };
        let steps: Vec<u64> = numbers.iter().map(step).collect();
        exp_golomb(numbers.len() as u64, 3) + 8 + coded(numbers).min(coded(&steps))
    };
    lists.iter().map(bits).sum::<u64>().div_ceil(8) as usize
}
