//! A query as a walk along the post-order list.

use super::{Compared, Comparison, MAX_TRACED_BUCKETS, refuse_too_many};
use crate::digest::query::share_of;
use crate::digest::target_rank;
use crate::{Bucket, Result};

/// One of the paper's queries, in the user's units.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize, serde::Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[allow(missing_docs)]
pub enum Query {
    Quantile { q: f64 },
    Rank { x: f64 },
    Range { low: f64, high: f64 },
    Consensus { share: f64 },
    Histogram { bins: u32 },
}

/// The walk at one bucket.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Visit {
    /// The bucket.
    pub bucket: Bucket,
    /// Whether it counts towards the answer.
    pub counted: bool,
    /// The running sum after it: of its bin for a histogram, of leaf and heaviest path for a consensus.
    pub sum: u32,
    /// The bin that it is counted in; 0 for the other queries.
    pub bin: u32,
}

/// A query worked through.
#[derive(Debug, Clone, Default, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct QueryTrace {
    /// All buckets in post-order.
    pub list: Vec<Bucket>,
    /// The buckets of the list up to where the walk stops.
    pub visits: Vec<Visit>,
    /// The sum that a quantile must reach, or that a frequent value must pass.
    pub target: f64,
    /// The values asked about; for a quantile, those that the answer may be.
    pub focus: Option<(u64, u64)>,
    /// The buckets that reach across an edge of the answer, and so make it uncertain.
    pub uncertain: Vec<u64>,
    /// Their total count.
    pub doubt: u32,
    /// The answer to a quantile, a rank or a range.
    pub result: Option<Compared>,
    /// For a consensus, each value that is reported or truly frequent, whether it is reported, and its count.
    pub frequent: Vec<(f64, bool, Compared)>,
    /// For a consensus, whether no frequent value can be missing.
    pub complete: bool,
}

impl Comparison {
    /// Works through `query`.
    pub fn ask(&self, query: Query) -> Result<QueryTrace> {
        refuse_too_many(self.digest.buckets())?;
        let mut walk = QueryTrace { list: self.digest.post_order(), ..QueryTrace::default() };
        match query {
            Query::Quantile { q } => self.walk_to_rank(&mut walk, q)?,
            Query::Rank { x } => self.walk_range(&mut walk, self.rank(x)?, f64::MIN, x.next_down()),
            Query::Range { low, high } => self.walk_range(&mut walk, self.range(low, high)?, low, high),
            Query::Consensus { share } => self.walk_leaves(&mut walk, share)?,
            Query::Histogram { bins } => self.walk_bins(&mut walk, bins)?,
        }
        let uncertain = walk.list.iter().filter(|bucket| walk.uncertain.contains(&bucket.id));
        walk.doubt = uncertain.map(|bucket| bucket.count).sum();
        Ok(walk)
    }

    fn span(&self, bucket: &Bucket) -> (u64, u64) {
        self.digest.tree().span(bucket.id)
    }

    fn right_end(&self, bucket: &Bucket) -> u64 {
        self.span(bucket).1
    }

    fn ids_where(&self, list: &[Bucket], test: impl Fn((u64, u64)) -> bool) -> Vec<u64> {
        list.iter().filter(|bucket| test(self.span(bucket))).map(|bucket| bucket.id).collect()
    }

    fn walk_to_rank(&self, walk: &mut QueryTrace, q: f64) -> Result<()> {
        let (answer, target) = (self.digest.quantile(q)?, target_rank(q, self.digest.n()));
        let mut sum = 0;
        for &bucket in &walk.list {
            sum += bucket.count;
            walk.visits.push(Visit { bucket, counted: true, sum, bin: 0 });
            if sum >= target {
                break;
            }
        }
        let value = answer.value as u64;
        walk.uncertain = self.ids_where(&walk.list, |(min, max)| min < value && value <= max);
        walk.target = target.into();
        walk.focus = Some((answer.low as u64, value));
        walk.result = Some(self.quantile(q)?);
        Ok(())
    }

    fn walk_range(&self, walk: &mut QueryTrace, result: Compared, low: f64, high: f64) {
        let [(sure_from, sure_to), (maybe_from, maybe_to)] = self.scale.values_within(low, high);
        let mut sum = 0;
        for &bucket in walk.list.iter().take_while(|bucket| self.right_end(bucket) <= sure_to) {
            let counted = self.right_end(&bucket) >= sure_from;
            if counted {
                sum += bucket.count;
            }
            walk.visits.push(Visit { bucket, counted, sum, bin: 0 });
        }
        let unsure =
            |(min, max): (u64, u64)| min.max(maybe_from) <= max.min(maybe_to) && (min < sure_from || max > sure_to);
        walk.uncertain = self.ids_where(&walk.list, unsure);
        walk.focus = (maybe_from <= maybe_to).then_some((maybe_from, maybe_to));
        walk.result = Some(result);
    }

    fn walk_leaves(&self, walk: &mut QueryTrace, share: f64) -> Result<()> {
        let consensus = self.digest.consensus(share)?;
        let (path, weight) = self.digest.heaviest_path();
        for &bucket in &walk.list {
            let (min, max) = self.span(&bucket);
            let counted = min == max && consensus.values.contains(&min);
            walk.visits.push(Visit { bucket, counted, sum: bucket.count.saturating_add(weight), bin: 0 });
        }
        let mut values: Vec<u64> = self.values.frequent(share).into_iter().map(|value| value as u64).collect();
        values.extend(&consensus.values);
        values.sort_unstable();
        values.dedup();
        let row = |value: u64| {
            let x = value as f64;
            let count = self.compare(self.digest.count_in(value, value), self.values.range(x, x));
            (self.scale.measurement_of(x), consensus.values.contains(&value), count)
        };
        walk.frequent = values.into_iter().take(MAX_TRACED_BUCKETS).map(row).collect();
        walk.target = share_of(share, self.digest.n());
        walk.uncertain = path;
        walk.complete = consensus.complete;
        Ok(())
    }

    fn walk_bins(&self, walk: &mut QueryTrace, bins: u32) -> Result<()> {
        let bins = self.histogram(bins)?.bins;
        let bin_of = |value| bins.partition_point(|bin| bin.values.1 < value) as u32;
        for &bucket in &walk.list {
            let bin = bin_of(self.right_end(&bucket));
            let before = walk.visits.last().filter(|visit| visit.bin == bin).map_or(0, |visit| visit.sum);
            walk.visits.push(Visit { bucket, counted: true, sum: before + bucket.count, bin });
        }
        walk.uncertain = self.ids_where(&walk.list, |(min, max)| bin_of(min) != bin_of(max));
        Ok(())
    }
}
