//! The three SQL types that a `qdigest` can hold, and the values that their keys stand for.

use super::format::TOP_BIT;
use core::ops::RangeInclusive;

/// The sizes that floats usually have. The key of a whole number mostly reads as a float far outside them.
const USUAL_DOUBLES: RangeInclusive<f64> = 1e-100..=1e100;
const USUAL_REALS: RangeInclusive<f64> = 1e-9..=1e15;

/// The type in `qdigest(…)`. The bytes do not hold it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum SqlType {
    /// A float of 64 bits.
    Double,
    /// A float of 32 bits.
    Real,
    /// A whole number of 64 bits.
    Bigint,
}

/// A value of one of those types.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum SqlValue {
    /// A float of 64 bits.
    Double(f64),
    /// A float of 32 bits.
    Real(f32),
    /// A whole number of 64 bits.
    Bigint(i64),
}

impl SqlValue {
    /// The nearest double. Only a bigint beyond ±2^53 is rounded.
    pub fn to_f64(self) -> f64 {
        match self {
            Self::Double(value) => value,
            Self::Real(value) => value.into(),
            Self::Bigint(value) => value as f64,
        }
    }
}

fn signed(key: u64) -> i64 {
    (key ^ TOP_BIT) as i64
}

impl SqlType {
    /// A negative float has all bits but its sign inverted, since those grow as the float falls.
    pub(super) fn value_of(self, key: u64) -> SqlValue {
        let key = signed(key);
        match self {
            Self::Double => SqlValue::Double(f64::from_bits(if key < 0 { key ^ i64::MAX } else { key } as u64)),
            Self::Real => SqlValue::Real(f32::from_bits(if key < 0 { key ^ i64::from(i32::MAX) } else { key } as u32)),
            Self::Bigint => SqlValue::Bigint(key),
        }
    }

    /// Whether some value of this type has the key.
    pub(super) fn has(self, key: u64) -> bool {
        self != Self::Real || i32::try_from(signed(key)).is_ok()
    }

    /// The type under which the keys of the two extremes are the most ordinary numbers.
    pub(super) fn likeliest(extremes: [u64; 2]) -> Self {
        let suits = |float: Self, usual: RangeInclusive<f64>, least_normal: f64| {
            let sizes = extremes.map(|key| float.value_of(key).to_f64().abs());
            extremes.iter().all(|&key| float.has(key))
                && sizes.iter().any(|size| usual.contains(size))
                && !sizes.iter().any(|&size| 0.0 < size && size < least_normal)
        };
        if suits(Self::Double, USUAL_DOUBLES, f64::MIN_POSITIVE) {
            Self::Double
        } else if suits(Self::Real, USUAL_REALS, f32::MIN_POSITIVE.into()) {
            Self::Real
        } else {
            Self::Bigint
        }
    }
}
