//! What the paper leaves for later: continuous queries, lost messages and two dimensions; and the sketches
//! that came after it. All run on the same [`Network`](crate::network::Network).

mod cards;
pub mod continuous;
mod drift;
pub mod lossy;
pub mod plane;
pub mod rivals;

pub use cards::Card;
pub use drift::{Drift, MAX_SENSOR_EPOCHS};

use crate::digest::target_rank;
use crate::{Digest, Exact};

/// The spread estimate's mean rank error at the nine deciles. The median's error alone jumps too much to be compared
/// over time, and the paper's answer errs upward, which a loss of high readings would seem to mend.
fn decile_error(digest: &Digest, truth: &Exact) -> f64 {
    let error = |q: f64| truth.rank_error(q, digest.at_rank(target_rank(q, digest.n())).estimate);
    (1..10).map(|tenths| error(f64::from(tenths) / 10.0)).sum::<f64>() / 9.0
}
