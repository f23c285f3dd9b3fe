//! Changes that a user makes to a network by hand.

use crate::error::{between, whole};
use crate::readings::layout::Layout;
use crate::{Error, Result};

/// One change. Positions are shares of the field's width and height; sensors go by their number.
#[derive(Debug, Clone, Copy, PartialEq, serde::Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Edit {
    /// Moves a sensor to x, y.
    Move(u32, f64, f64),
    /// Adds a sensor at x, y. It takes the next number.
    Add(f64, f64),
    /// Switches a sensor off, or on again.
    Switch(u32),
    /// Makes a sensor the base station.
    Base(u32),
}

/// A layout after its edits.
pub(super) struct Edited {
    pub layout: Layout,
    pub base: u32,
    pub off: Vec<bool>,
}

pub(super) fn apply(mut layout: Layout, mut base: u32, edits: &[Edit]) -> Result<Edited> {
    let [width, height] = layout.size;
    let position = |x, y| -> Result<[f32; 2]> {
        let share = |value| between("An edited position", value, 0.0, 1.0);
        Ok([share(x)? as f32 * width, share(y)? as f32 * height])
    };
    let mut off = vec![false; layout.points.len()];
    for &edit in edits {
        let last = off.len() as u64 - 1;
        let existing = |sensor: u32| whole("An edited sensor", sensor, 0, last).map(|at| at as usize);
        match edit {
            Edit::Move(sensor, x, y) => layout.points[existing(sensor)?] = position(x, y)?,
            Edit::Add(x, y) => {
                layout.points.push(position(x, y)?);
                off.push(false);
            }
            Edit::Switch(sensor) => off[existing(sensor)?] ^= true,
            Edit::Base(sensor) => {
                off[existing(sensor)?] = false;
                base = sensor;
            }
        }
    }
    if off[base as usize] {
        return Err(Error::Input(format!("Sensor {base} is the base station and cannot be switched off.")));
    }
    Ok(Edited { layout, base, off })
}
