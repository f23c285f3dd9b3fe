//! What a line across the value axis, or two, leaves sure and in doubt.

use super::{Comparison, Query};
use crate::Result;
use crate::digest::query::share_of;
use crate::error::whole;

/// The readings, sorted by what the digest knows of them. With one line, "inside" is to its left.
#[derive(Debug, Clone, Default, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Cut {
    /// Where the lines stand. The place `e` lies between the values `e` and `e + 1`.
    pub lines: Vec<f64>,
    /// The occupied buckets that lie wholly inside.
    pub inside: Vec<u64>,
    /// Those that a line passes through.
    pub crossed: Vec<u64>,
    /// How many readings are surely inside, in doubt, and surely outside.
    pub counts: [u32; 3],
    /// How many truly are inside.
    pub exact: u32,
}

/// The ranks that one value takes up among the sorted readings.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Ranks {
    /// The value.
    pub value: u64,
    /// How many readings are less.
    pub below: u32,
    /// How many are less or equal.
    pub through: u32,
}

/// A quantile's answer among the sorted readings.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct RankError {
    /// qn.
    pub wanted: f64,
    /// The digest's answer.
    pub answer: Ranks,
    /// The true quantile.
    pub exact: Ranks,
    /// The distance from qn to the answer's ranks.
    pub distance: f64,
}

impl Comparison {
    /// A line between the values `edge` and `edge + 1`.
    pub fn cut_at(&self, edge: u64) -> Result<Cut> {
        whole("The line", edge as f64, 0, self.digest.tree().sigma())?;
        Ok(self.sort_buckets(vec![edge as f64], [(1, edge); 2], self.values.range(1.0, edge as f64)))
    }

    /// The line with the most doubt, which is θn.
    pub fn worst_cut(&self) -> Result<Cut> {
        let (path, _) = self.digest.heaviest_path();
        let (min, max) = self.digest.tree().span(path.last().copied().unwrap_or(1));
        // Any place inside the path's last bucket will do. After an odd value the line cuts a bucket on every level.
        self.cut_at(min.midpoint(max) | 1)
    }

    /// The lines of a query: after a quantile's answer, before x, or around a range. The others have none.
    pub fn cut(&self, query: Query) -> Result<Option<Cut>> {
        let scale = self.scale;
        // Where measurements are not rounded, a line stands between two values.
        let place = |x: f64, edge: f64| {
            let place = if scale.rounds { (x - scale.min) / scale.step + 0.5 } else { edge };
            place.clamp(0.0, self.digest.tree().sigma() as f64)
        };
        Ok(Some(match query {
            Query::Quantile { q } => self.cut_at(self.digest.quantile(q)?.value as u64)?,
            Query::Rank { x } => {
                let values = scale.values_within(f64::MIN, x.next_down());
                self.sort_buckets(vec![place(x, x.ceil() - 1.0)], values, self.rank(x)?.exact as u32)
            }
            Query::Range { low, high } => {
                let lines = vec![place(low, low.ceil() - 1.0), place(high, high.floor())];
                self.sort_buckets(lines, scale.values_within(low, high), self.range(low, high)?.exact as u32)
            }
            Query::Consensus { .. } | Query::Histogram { .. } => return Ok(None),
        }))
    }

    /// Sorts the buckets into inside, crossed and outside. `within` has the values that are surely inside, and then
    /// those that may be.
    fn sort_buckets(&self, lines: Vec<f64>, within: [(u64, u64); 2], exact: u32) -> Cut {
        let [(sure_from, sure_to), (maybe_from, maybe_to)] = within;
        let (mut inside, mut crossed) = (Vec::new(), Vec::new());
        let (mut sure, mut doubtful, mut outside) = (0, 0, 0);
        for bucket in self.digest.buckets() {
            let (min, max) = self.digest.tree().span(bucket.id);
            if sure_from <= min && max <= sure_to {
                inside.push(bucket.id);
                sure += bucket.count;
            } else if min.max(maybe_from) <= max.min(maybe_to) {
                crossed.push(bucket.id);
                doubtful += bucket.count;
            } else {
                outside += bucket.count;
            }
        }
        Cut { lines, inside, crossed, counts: [sure, doubtful, outside], exact }
    }

    /// Where the answer to the q-quantile, and the true one, stand among the sorted readings.
    pub fn rank_error(&self, q: f64) -> Result<RankError> {
        let ranks = |x: f64| Ranks { value: x as u64, below: self.values.rank(x), through: self.values.range(1.0, x) };
        let answer = ranks(self.digest.quantile(q)?.value);
        let wanted = share_of(q, self.digest.n());
        let distance = (f64::from(answer.below) - wanted).max(wanted - f64::from(answer.through)).max(0.0);
        Ok(RankError { wanted, answer, exact: ranks(self.values.quantile(q)), distance })
    }
}
