//! What the paper leaves for later: continuous queries, lost messages and two dimensions; and the sketches
//! that came after it. All run on the same [`Network`](crate::network::Network).

pub mod continuous;
mod drift;
pub mod lossy;
pub mod plane;
pub mod rivals;

pub use drift::{Drift, MAX_SENSOR_EPOCHS};
