//! Digests laid open for a reader: worked runs of COMPRESS and MERGE, queries step by step, and every answer
//! beside the truth in the user's own units. The page draws these records and computes nothing itself.

mod blocks;
mod check;
mod comparison;
mod cut;
mod dots;
mod explanation;
mod family;
mod inspect;
mod misprints;
mod printout;
mod query;
mod slips;
mod stream;
mod symptoms;
mod worked;

pub use blocks::{Bins, Block, Rule};
pub use check::Check;
pub use comparison::{Bin, Compared, Comparison, Confidence, Distribution, Histogram};
pub use cut::{Cut, RankError, Ranks};
pub use dots::{Dot, MAX_DOTS, MAX_PARTS, Origin, SensorMerge};
pub use explanation::Explanation;
pub(crate) use family::test_family;
pub use inspect::{Hop, Inspection, Message};
pub use misprints::{Contrast, Misprint, Outcome};
pub(crate) use misprints::{fold_below_the_threshold, make_one_pass};
pub use printout::{Interpretation, Printout};
pub use query::{Query, QueryTrace, Visit};
pub use slips::Slip;
pub use stream::{MAX_STREAM_STEPS, Order, StreamStep};
pub(crate) use worked::refuse_too_many;
pub use worked::{MAX_TRACED_BUCKETS, Part, Worked};

/// Values as they are typed.
pub(crate) fn listed(values: &[u64]) -> String {
    values.iter().map(u64::to_string).collect::<Vec<_>>().join(", ")
}
