//! What a query costs. As in the paper, sending a byte takes one unit of energy and all else is free.

/// The energy that every sensor starts with in the paper's section 5.4.
pub const BATTERY: u32 = 40_000;

/// The load that one query puts on the network.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Load {
    /// The bytes of all messages.
    pub total: u64,
    /// The bytes of the largest message.
    pub largest: u32,
    /// How many such queries the busiest sensor's battery pays for in full; none if nothing is sent.
    pub lifetime: Option<u32>,
}

impl Load {
    /// The load of messages of these sizes.
    pub fn of(bytes: &[u32]) -> Self {
        let largest = bytes.iter().copied().max().unwrap_or(0);
        Self { total: bytes.iter().copied().map(u64::from).sum(), largest, lifetime: BATTERY.checked_div(largest) }
    }
}

/// The share of its battery that a sensor has left after sending `bytes`.
pub fn residual_power(bytes: u32) -> f64 {
    f64::from(BATTERY.saturating_sub(bytes)) / f64::from(BATTERY)
}
