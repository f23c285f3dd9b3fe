//! One sort for all that is not in a hot loop. Each further element type or comparison would add 2 KB to the page.

/// Sorts `items` by `key`. Equal ones keep their order.
pub(crate) fn sort_by_key<T: Copy>(items: &mut [T], key: impl Fn(&T) -> (u64, u64)) {
    let mut order: Vec<_> = items.iter().enumerate().map(|(at, item)| (key(item), at)).collect();
    order.sort_unstable();
    let sorted: Vec<T> = order.iter().map(|&(_, at)| items[at]).collect();
    items.copy_from_slice(&sorted);
}
