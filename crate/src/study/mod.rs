//! Digests laid open for a reader: worked runs of COMPRESS and MERGE, queries step by step, and every answer
//! beside the truth in the user's own units. The page draws these records and computes nothing itself.

mod inquiry;
mod inspect;
mod subject;
mod worked;

pub use inquiry::{Inquiry, Question, Visit};
pub use inspect::{Hop, Inspection, Message};
pub use subject::{Bin, Compared, Confidence, Distribution, Histogram, Subject};
pub use worked::{MAX_TRACED_BUCKETS, Part, Worked};
