//! What the paper leaves for later: continuous queries, lost messages and two dimensions; and the sketches
//! that came after it. All run on the same [`Network`](crate::network::Network).

mod cards;
pub mod continuous;
mod drift;
mod epochs;
pub mod lossy;
pub mod plane;
pub mod rivals;

pub use cards::Card;
pub use drift::Drift;
pub use epochs::MAX_SENSOR_EPOCHS;
