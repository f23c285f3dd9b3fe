//! Digests laid open for a reader: worked runs of COMPRESS and MERGE, queries step by step, and every answer
//! beside the truth in the user's own units. The page draws these records and computes nothing itself.

mod inquiry;
mod inspect;
mod misprints;
mod remark;
mod subject;
mod worked;

pub use inquiry::{Inquiry, Question, Visit};
pub use inspect::{Hop, Inspection, Message};
pub use misprints::{Contrast, Misprint, Outcome};
pub use remark::Remark;
pub use subject::{Bin, Compared, Confidence, Distribution, Histogram, Subject};
pub(crate) use worked::refuse_too_many;
pub use worked::{MAX_TRACED_BUCKETS, Part, Worked};

/// Values as they are typed.
pub(crate) fn listed(values: &[u64]) -> String {
    values.iter().map(u64::to_string).collect::<Vec<_>>().join(", ")
}
