//! From chosen columns of a table to sensors.

use super::neighbours::Unclaimed;
use super::{Layout, RoutingTree};
use crate::error::between;
use crate::readings::layout::is_on_earth;
use crate::readings::scale::extent;
use crate::{Error, Exact, Result};

const KM_PER_DEGREE: f64 = 111.195;
/// The first two digits of a round radio range.
const ROUND_DIGITS: [f64; 12] = [10.0, 12.0, 15.0, 18.0, 20.0, 25.0, 30.0, 35.0, 40.0, 50.0, 65.0, 80.0];
const RUNGS_PER_DECADE: i32 = ROUND_DIGITS.len() as i32;
/// A range of so many mean distances between sensors connects most layouts.
const GENEROUS_SPACINGS: f64 = 3.0;
/// The positions' extent is so many times the margin around them.
const MARGINS_PER_EXTENT: f64 = 30.0;

/// Two columns that place the sensors.
#[derive(Debug, Clone, Copy)]
pub struct Positions<'a> {
    /// x, or the longitude.
    pub east: &'a [f64],
    /// y, or the latitude.
    pub north: &'a [f64],
    /// Whether these are degrees. If so the field is in kilometres, true to scale at its middle latitude.
    pub degrees: bool,
}

/// The rows of a table that have a number in every chosen column.
#[derive(Debug, Clone, PartialEq)]
pub struct SensorRows {
    /// Their places in the table.
    pub rows: Vec<u32>,
    /// Their positions, and a radio range that connects them all, where the limit on neighbours allows one.
    pub placed: Option<(Layout, f64)>,
    /// How many rows were left out for a missing reading.
    pub unread: u32,
    /// How many more were left out for a missing, impossible or stray position.
    pub unplaced: u32,
}

impl SensorRows {
    /// Takes the complete rows. NaN stands for a missing number.
    pub fn new(readings: Option<&[f64]>, positions: Option<Positions>) -> Result<Self> {
        Self::with_range(readings, positions, connecting_range)
    }

    /// The size of the largest group of sensors that the suggested radio range joins, if that is not all of them.
    pub fn partly_connected(&self) -> Option<usize> {
        let (layout, range) = self.placed.as_ref()?;
        let mut unclaimed = Unclaimed::new(layout, *range, |_| true).ok()?;
        let (mut group, mut largest) = (Vec::new(), 0);
        // Nothing is left to claim around a sensor whose group has been found.
        for &start in &layout.points {
            group.clear();
            unclaimed.claim_around(start, &mut group);
            let mut next = 0;
            while next < group.len() {
                unclaimed.claim_around(group[next].at, &mut group);
                next += 1;
            }
            largest = largest.max(group.len());
            if largest == layout.points.len() {
                return None;
            }
        }
        Some(largest)
    }

    /// The same rows, but with any range that connects them, which is mostly quicker to find than the least.
    pub fn roughly(readings: Option<&[f64]>, positions: Option<Positions>) -> Result<Self> {
        Self::with_range(readings, positions, |layout| {
            let [width, height] = layout.size.map(f64::from);
            let generous = GENEROUS_SPACINGS * (width * height / layout.points.len() as f64).sqrt();
            let tree = RoutingTree::grow(layout, generous, 0, |_| true);
            if tree.is_ok_and(|tree| tree.reached() == layout.points.len()) {
                Ok(generous)
            } else {
                connecting_range(layout)
            }
        })
    }

    fn with_range(
        readings: Option<&[f64]>,
        positions: Option<Positions>,
        range_of: fn(&Layout) -> Result<f64>,
    ) -> Result<Self> {
        let rows = readings.or(positions.map(|positions| positions.east)).map_or(0, <[f64]>::len);
        let mut kept: Vec<usize> =
            (0..rows).filter(|&row| readings.is_none_or(|column| has_number(column, row))).collect();
        let read = kept.len();
        if let Some(positions) = positions {
            positions.keep_possible(&mut kept);
        }
        if kept.is_empty() {
            return Err(Error::Input("No row has a number in every chosen column. Choose other columns.".into()));
        }
        let place = |positions: Positions| {
            let with_range = |kept: &[usize]| {
                let layout = positions.layout(kept)?;
                range_of(&layout).map(|range| (layout, range))
            };
            // Beside a far stray, the rest can shrink to one crowded spot. A stray that does no such harm stays.
            with_range(&kept).or_else(|error| {
                let before = kept.len();
                positions.drop_strays(&mut kept);
                if kept.len() < before { with_range(&kept) } else { Err(error) }
            })
        };
        Ok(Self {
            placed: positions.map(place).transpose()?,
            rows: kept.iter().map(|&row| row as u32).collect(),
            unread: (rows - read) as u32,
            unplaced: (read - kept.len()) as u32,
        })
    }

    /// The rows that are complete, but were left out for lying too far from the rest. The arguments are those
    /// that these rows were made from.
    pub fn strays(&self, readings: Option<&[f64]>, positions: Positions) -> Vec<usize> {
        let read = (0..positions.east.len()).filter(|&row| readings.is_none_or(|column| has_number(column, row)));
        let mut rows = read.collect();
        positions.keep_possible(&mut rows);
        rows.retain(|&row| self.rows.binary_search(&(row as u32)).is_err());
        rows
    }
}

fn has_number(column: &[f64], row: usize) -> bool {
    column.get(row).is_some_and(|x| x.is_finite())
}

impl Positions<'_> {
    fn keep_possible(self, rows: &mut Vec<usize>) {
        let Self { east, north, degrees } = self;
        rows.retain(|&row| has_number(east, row) && has_number(north, row));
        let possible = |&row: &usize| is_on_earth(east[row], north[row]);
        // A few impossible positions are faults. Where most are, the columns are the wrong ones, as `project` says.
        if degrees && 2 * rows.iter().copied().filter(possible).count() >= rows.len() {
            rows.retain(possible);
        }
    }

    /// Drops the rows that lie outside the box around the middle 98%, by more than three times its size.
    fn drop_strays(self, rows: &mut Vec<usize>) {
        let middle = |column: &[f64]| {
            let exact = Exact::new(rows.iter().map(|&row| column[row]));
            (exact.quantile(0.01), exact.quantile(0.99))
        };
        let ((left, right), (bottom, top)) = (middle(self.east), middle(self.north));
        let margin = 3.0 * (right - left).max(top - bottom);
        let near = |x: f64, low: f64, high: f64| (low - margin..=high + margin).contains(&x);
        rows.retain(|&row| near(self.east[row], left, right) && near(self.north[row], bottom, top));
    }

    fn layout(self, rows: &[usize]) -> Result<Layout> {
        let [mut east, mut north] =
            [self.east, self.north].map(|column| rows.iter().map(|&row| column[row]).collect::<Vec<_>>());
        if self.degrees {
            project(&mut east, &mut north)?;
        }
        lay_out(&east, &north)
    }
}

/// Turns degrees into kilometres.
fn project(longitudes: &mut [f64], latitudes: &mut [f64]) -> Result<()> {
    for (&longitude, &latitude) in longitudes.iter().zip(latitudes.iter()) {
        between("A latitude", latitude, -90.0, 90.0)?;
        between("A longitude", longitude, -180.0, 360.0)?;
    }
    // The map is cut at 0° or at 180°, whichever keeps the sensors closer together.
    let from = |cut: f64, longitude: f64| (longitude - cut).rem_euclid(360.0);
    let width = |cut| {
        let (west, east) = extent(longitudes.iter().map(|&longitude| from(cut, longitude)));
        east - west
    };
    let cut = if width(0.0) < width(-180.0) { 0.0 } else { -180.0 };
    let (south, north) = extent(latitudes.iter().copied());
    let shrink = libm::cos(f64::midpoint(south, north).to_radians());
    longitudes.iter_mut().for_each(|x| *x = from(cut, *x) * shrink * KM_PER_DEGREE);
    latitudes.iter_mut().for_each(|y| *y *= KM_PER_DEGREE);
    Ok(())
}

/// A field just around the positions, with north at the top.
fn lay_out(east: &[f64], north: &[f64]) -> Result<Layout> {
    let ((left, right), (bottom, top)) = (extent(east.iter().copied()), extent(north.iter().copied()));
    let across = (right - left).max(top - bottom);
    let across = if across > 0.0 { across } else { 1.0 };
    let margin = between("The distance across the positions", across, 1e-9, 1e12)? / MARGINS_PER_EXTENT;
    let point = |(x, y): (&f64, &f64)| [(x - left + margin) as f32, (top - y + margin) as f32];
    let size = [right - left, top - bottom].map(|side| (side + 2.0 * margin) as f32);
    Ok(Layout { points: east.iter().zip(north).map(point).collect(), size })
}

/// A round radio range that connects every sensor, and is at most 30% above the least that does.
/// Where that range is past the limit on neighbours, the longest round one within it.
fn connecting_range(layout: &Layout) -> Result<f64> {
    let grow = |rung| RoutingTree::grow(layout, round_range(rung), 0, |_| true);
    // The search starts from a range longer than the field, and one that is eight powers of ten shorter.
    let longer_side = layout.size[0].max(layout.size[1]);
    let mut enough = RUNGS_PER_DECADE * (libm::log10(longer_side.into()) as i32 + 2);
    let mut too_short = enough - 8 * RUNGS_PER_DECADE;
    while enough - too_short > 1 {
        let middle = too_short + (enough - too_short) / 2;
        if grow(middle).is_ok_and(|tree| tree.reached() < layout.points.len()) {
            too_short = middle;
        } else {
            enough = middle;
        }
    }
    let allowed = [enough, too_short].into_iter().find(|&rung| grow(rung).is_ok());
    allowed.map(round_range).ok_or_else(|| {
        let cause = "The sensors crowd into so few spots that every radio range is past the limit on neighbours.";
        Error::Input(format!("{cause} Scatter the sensors, or use fewer rows."))
    })
}

/// The round ranges form a ladder: rung 0 is 1, rung 1 is 1.2, and rung 12 is 10.
fn round_range(rung: i32) -> f64 {
    let digits = ROUND_DIGITS[rung.rem_euclid(RUNGS_PER_DECADE) as usize];
    let power = rung.div_euclid(RUNGS_PER_DECADE) - 1;
    // Dividing gives the double nearest to a decimal fraction, which multiplying by 0.1 does not.
    if power < 0 { digits / 10_f64.powi(-power) } else { digits * 10_f64.powi(power) }
}
