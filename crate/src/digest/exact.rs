//! The true answers, from all the readings, to stand beside a digest's.

use super::query::{share_of, target_rank};
use alloc::vec::Vec;

/// All the readings, sorted.
///
/// ```
/// let exact = qdigest::Exact::of_values(&[4, 1, 3, 3]);
/// assert_eq!(exact.sorted(), [1.0, 3.0, 3.0, 4.0]);
/// assert_eq!(exact.quantile(0.5), 3.0);
/// assert_eq!(exact.rank(3.0), 1);
/// assert_eq!(exact.range(3.0, 4.0), 3);
/// assert_eq!(exact.frequent(0.25), [3.0]);
/// ```
#[derive(Debug, Clone, PartialEq)]
pub struct Exact(Vec<f64>);

impl Exact {
    /// Sorts `readings`, which must not be NaN.
    pub fn new(readings: impl IntoIterator<Item = f64>) -> Self {
        let mut sorted: Vec<f64> = readings.into_iter().collect();
        sorted.sort_unstable_by(f64::total_cmp);
        Self(sorted)
    }

    /// Sorts readings that are values of a value tree.
    pub fn of_values(values: &[u64]) -> Self {
        Self::new(values.iter().map(|&value| value as f64))
    }

    /// The readings in ascending order.
    pub fn sorted(&self) -> &[f64] {
        &self.0
    }

    /// The number of readings.
    pub fn n(&self) -> u32 {
        self.0.len() as u32
    }

    /// The reading of rank max(1, ⌈qn⌉); NaN if there is none.
    pub fn quantile(&self, q: f64) -> f64 {
        self.0.get(target_rank(q, self.n()) as usize - 1).copied().unwrap_or(f64::NAN)
    }

    /// How many readings are less than `x`.
    pub fn rank(&self, x: f64) -> u32 {
        self.0.partition_point(|&reading| reading < x) as u32
    }

    /// How many readings lie in `low..=high`.
    pub fn range(&self, low: f64, high: f64) -> u32 {
        let up_to_high = self.0.partition_point(|&reading| reading <= high) as u32;
        up_to_high.saturating_sub(self.rank(low))
    }

    /// The distance from qn to the ranks that `answer` takes up, as a share of n.
    ///
    /// ```
    /// let exact = qdigest::Exact::new([1.0, 3.0, 3.0, 4.0]);
    /// assert_eq!(exact.rank_error(0.5, 3.0), 0.0);
    /// assert_eq!(exact.rank_error(0.5, 4.0), 0.25);
    /// ```
    pub fn rank_error(&self, q: f64, answer: f64) -> f64 {
        let below = f64::from(self.rank(answer));
        let through = below + f64::from(self.range(answer, answer));
        let target = share_of(q, self.n());
        let distance = (below - target).max(target - through).max(0.0);
        distance / f64::from(self.n().max(1))
    }

    /// The values that make up more than `share` of the readings.
    pub fn frequent(&self, share: f64) -> Vec<f64> {
        let needed = share_of(share, self.n());
        let runs = self.0.chunk_by(|a, b| a == b);
        runs.filter(|run| run.len() as f64 > needed).map(|run| run[0]).collect()
    }
}
