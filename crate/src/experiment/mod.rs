//! The evaluation of the paper's section 5. [`measure`] takes every figure's numbers from one network, and
//! [`summarize`] gives their mean and spread over several.

use crate::examples::Comparison;
use crate::network::{BATTERY, Deployment, ListScheme, Load, Network, residual_power};
use crate::{Exact, Result, Size, WireFormat};

/// The paper's two message sizes.
const SMALL: u32 = 160;
const LARGE: u32 = 400;
const BUDGETS: [u32; 7] = [40, 80, SMALL, 240, 320, LARGE, 600];
/// The network is also measured at this many fractions of its size.
const SIZES: u32 = 8;

/// What is measured, and against what.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub enum Quantity {
    /// The readings in a bin at 400 B, by the bin's first value.
    Histogram,
    /// The share of readings in a wrong bin of that histogram; at 0 by the paper's rule, at 1 when spread.
    Misplaced,
    /// The median's rank error, by budget.
    Error,
    /// θ, by budget.
    Theta,
    /// The spread estimate's worst rank error at the 99 percentiles, by budget.
    Spread,
    /// The largest message at 400 B, by the number of sensors.
    Largest,
    /// The share of sensors that send more than so many bytes, at 400 B.
    Above,
    /// All bytes at 160 B, by the number of sensors.
    Total,
    /// The share of sensors left with less than this share of their battery after one query at 400 B.
    Residual,
    /// The whole queries that the busiest battery pays for, at 400 B.
    Lifetime,
}

/// Whose number it is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[allow(missing_docs)]
pub enum Contender {
    Tuples,
    Compact,
    List,
}

/// One number from one network.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[allow(missing_docs)]
pub struct Measurement {
    pub quantity: Quantity,
    pub contender: Contender,
    pub x: f64,
    pub y: f64,
}

/// One number over several networks.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[allow(missing_docs)]
pub struct Summary {
    pub quantity: Quantity,
    pub contender: Contender,
    pub x: f64,
    pub mean: f64,
    pub min: f64,
    pub max: f64,
}

struct Notebook(Vec<Measurement>);

impl Notebook {
    fn note(&mut self, quantity: Quantity, contender: Contender, x: impl Into<f64>, y: impl Into<f64>) {
        self.0.push(Measurement { quantity, contender, x: x.into(), y: y.into() });
    }

    /// How the load is shared among the sensors.
    fn note_shares(&mut self, contender: Contender, bytes: &[u32]) {
        let share =
            |test: &dyn Fn(u32) -> bool| bytes.iter().filter(|&&sent| test(sent)).count() as f64 / bytes.len() as f64;
        for power in 0..5 {
            for size in [4, 6, 10, 15, 20, 30].map(|digits| digits * 10_u32.pow(power)) {
                self.note(Quantity::Above, contender, size, share(&|sent| sent > size));
            }
        }
        for thousandths in (0..980).step_by(20).chain(980..1000) {
            let left = f64::from(thousandths) / 1000.0;
            self.note(Quantity::Residual, contender, left, share(&|sent| residual_power(sent) < left));
        }
        self.note(Quantity::Lifetime, contender, 0, Load::of(bytes).lifetime.unwrap_or(BATTERY));
    }

    fn note_accuracy(
        &mut self,
        network: &Network,
        contender: Contender,
        wire: WireFormat,
        budgets: &[u32],
    ) -> Result<()> {
        for &budget in budgets {
            let run = network.query(Size::Budget(budget), wire)?;
            self.note(Quantity::Theta, contender, budget, run.summary.theta());
            let comparison = Comparison::new(run.summary, network.scale, Exact::new(network.reported()));
            self.note(Quantity::Error, contender, budget, comparison.quantile(0.5)?.error);
            let error =
                |worst: f64, percent| Ok(worst.max(comparison.quantile(f64::from(percent) / 100.0)?.estimate_error));
            self.note(Quantity::Spread, contender, budget, (1..100).try_fold(0.0, error)?);
            if budget != LARGE {
                continue;
            }
            self.note_shares(contender, &run.bytes);
            let histogram = comparison.histogram(32)?;
            self.note(Quantity::Misplaced, contender, 0, histogram.misplaced);
            self.note(Quantity::Misplaced, contender, 1, histogram.estimate_misplaced);
            for bin in histogram.bins {
                self.note(Quantity::Histogram, contender, bin.values.0 as f64, bin.count.answer.value);
                if wire == WireFormat::Tuples {
                    self.note(Quantity::Histogram, Contender::List, bin.values.0 as f64, bin.count.exact);
                }
            }
        }
        Ok(())
    }
}

/// A share of the measurements, from the quickest to the slowest, so that a first figure need not wait for all.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub enum Portion {
    /// One query in tuples at 400 B, and the list.
    First,
    /// Tuples at the other budgets.
    Budgets,
    /// Tuples and the list on smaller networks.
    Sizes,
    /// All of those in the compact format.
    Compact,
}

/// Measures `plan`, and smaller networks of the same seed and readings.
pub fn measure(plan: &Deployment) -> Result<Vec<Measurement>> {
    measure_portions(plan, &[Portion::First, Portion::Budgets, Portion::Sizes, Portion::Compact])
}

/// Those of [`measure`]'s numbers that belong to the `portions`.
pub fn measure_portions(plan: &Deployment, portions: &[Portion]) -> Result<Vec<Measurement>> {
    crate::error::whole("The experiments' number of sensors", plan.sensors, SIZES.into(), 100_000)?;
    let (mut notebook, wanted) = (Notebook(Vec::new()), |portion| portions.contains(&portion));
    let formats = [
        (Portion::Sizes, Contender::Tuples, WireFormat::Tuples),
        (Portion::Compact, Contender::Compact, WireFormat::Compact),
    ];
    let least = if wanted(Portion::Sizes) || wanted(Portion::Compact) { 1 } else { SIZES };
    for eighths in least..=SIZES {
        let sensors = plan.sensors * eighths / SIZES;
        let network = Network::deploy(&Deployment { sensors, ..plan.clone() })?;
        let list = ListScheme::new(&network)?.bytes_alone();
        if wanted(Portion::Sizes) {
            notebook.note(Quantity::Largest, Contender::List, sensors, Load::of(&list).largest);
            notebook.note(Quantity::Total, Contender::List, sensors, Load::of(&list).total as f64);
        }
        for (_, contender, wire) in formats.into_iter().filter(|format| wanted(format.0)) {
            let load = |budget| network.query(Size::Budget(budget), wire).map(|run| Load::of(&run.bytes));
            notebook.note(Quantity::Largest, contender, sensors, load(LARGE)?.largest);
            notebook.note(Quantity::Total, contender, sensors, load(SMALL)?.total as f64);
        }
        if eighths < SIZES {
            continue;
        }
        if wanted(Portion::First) {
            notebook.note_shares(Contender::List, &list);
        }
        let mut budgets = BUDGETS.to_vec();
        budgets.retain(|&budget| wanted(if budget == LARGE { Portion::First } else { Portion::Budgets }));
        notebook.note_accuracy(&network, Contender::Tuples, WireFormat::Tuples, &budgets)?;
        if wanted(Portion::Compact) {
            notebook.note_accuracy(&network, Contender::Compact, WireFormat::Compact, &BUDGETS)?;
        }
    }
    Ok(notebook.0)
}

/// The mean, the least and the greatest of the measurements that agree in all but y, in order of first appearance.
pub fn summarize(measurements: &[Measurement]) -> Vec<Summary> {
    let mut summaries: Vec<(Summary, f64)> = Vec::new();
    for &Measurement { quantity, contender, x, y } in measurements {
        match summaries.iter_mut().find(|(s, _)| (s.quantity, s.contender, s.x) == (quantity, contender, x)) {
            Some((summary, count)) => {
                *count += 1.0;
                summary.mean += (y - summary.mean) / *count;
                (summary.min, summary.max) = (summary.min.min(y), summary.max.max(y));
            }
            None => summaries.push((Summary { quantity, contender, x, mean: y, min: y, max: y }, 1.0)),
        }
    }
    summaries.into_iter().map(|pair| pair.0).collect()
}
