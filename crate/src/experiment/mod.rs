//! The evaluation of the paper's section 5. [`measure`] takes every figure's numbers from one network, and
//! [`summarize`] gives their mean and spread over several.

mod measurement;

pub use measurement::{Contender, Measurement, Quantity, Summary, summarize};

use crate::error::whole;
use crate::examples::{Comparison, Histogram};
use crate::network::{BATTERY, Deployment, ListScheme, Load, Network, residual_power};
use crate::{Exact, Result, Size, WireFormat};

/// The paper's two message sizes.
const SMALL: u32 = 160;
const LARGE: u32 = 400;
const BUDGETS: [u32; 7] = [40, 80, SMALL, 240, 320, LARGE, 600];
/// The network is also measured at this many fractions of its size.
const SIZES: u32 = 8;
const BINS: u32 = 32;
const MAX_SENSORS: u64 = 100_000;

/// Collects the measurements.
struct Recorder(Vec<Measurement>);

impl Recorder {
    fn record(&mut self, quantity: Quantity, contender: Contender, x: impl Into<f64>, y: impl Into<f64>) {
        self.0.push(Measurement { quantity, contender, x: x.into(), y: y.into() });
    }

    /// The largest message and all bytes of the list, in a network of so many `sensors`.
    fn list_traffic(&mut self, sensors: u32, bytes: &[u32]) {
        let load = Load::of(bytes);
        self.record(Quantity::Largest, Contender::List, sensors, load.largest);
        self.record(Quantity::Total, Contender::List, sensors, load.total as f64);
    }

    /// The same for the q-digest.
    fn digest_traffic(&mut self, network: &Network, sensors: u32, wire: WireFormat) -> Result<()> {
        let load = |budget| network.query(Size::Budget(budget), wire).map(|run| Load::of(&run.bytes));
        self.record(Quantity::Largest, contender_of(wire), sensors, load(LARGE)?.largest);
        self.record(Quantity::Total, contender_of(wire), sensors, load(SMALL)?.total as f64);
        Ok(())
    }

    /// How the load is shared among the sensors.
    fn load_shares(&mut self, contender: Contender, bytes: &[u32]) {
        // From 4 B to 300 KB, about evenly spaced on a logarithmic axis.
        for power in 0..5 {
            for size in [4, 6, 10, 15, 20, 30].map(|digits| digits * 10_u32.pow(power)) {
                self.record(Quantity::Above, contender, size, share_where(bytes, |sent| sent > size));
            }
        }
        // A digest of 400 B takes 1% of a battery, so the steps are finer over the last 2%.
        for thousandths in (0..980).step_by(20).chain(980..1000) {
            let left = f64::from(thousandths) / 1000.0;
            self.record(Quantity::Residual, contender, left, share_where(bytes, |sent| residual_power(sent) < left));
        }
        self.record(Quantity::Lifetime, contender, 0, Load::of(bytes).lifetime.unwrap_or(BATTERY));
    }

    /// θ and the errors at one budget. The paper's larger size also gives the load and the histogram.
    fn accuracy(&mut self, network: &Network, wire: WireFormat, budget: u32) -> Result<()> {
        let contender = contender_of(wire);
        let run = network.query(Size::Budget(budget), wire)?;
        self.record(Quantity::Theta, contender, budget, run.summary.theta());
        let comparison = Comparison::new(run.summary, network.scale, Exact::new(network.reported()));
        self.record(Quantity::Error, contender, budget, comparison.quantile(0.5)?.error);
        let mut worst = 0.0_f64;
        for percent in 1..100 {
            worst = worst.max(comparison.quantile(f64::from(percent) / 100.0)?.estimate_error);
        }
        self.record(Quantity::Spread, contender, budget, worst);
        if budget == LARGE {
            self.load_shares(contender, &run.bytes);
            self.histogram(contender, comparison.histogram(BINS)?);
        }
        Ok(())
    }

    fn histogram(&mut self, contender: Contender, histogram: Histogram) {
        self.record(Quantity::Misplaced, contender, 0, histogram.misplaced);
        self.record(Quantity::Misplaced, contender, 1, histogram.estimate_misplaced);
        for bin in histogram.bins {
            let (first_value, _) = bin.values;
            self.record(Quantity::Histogram, contender, first_value as f64, bin.count.answer.value);
            // The exact counts are recorded only once.
            if contender == Contender::Tuples {
                self.record(Quantity::Histogram, Contender::List, first_value as f64, bin.count.exact);
            }
        }
    }
}

fn contender_of(wire: WireFormat) -> Contender {
    if wire == WireFormat::Tuples { Contender::Tuples } else { Contender::Compact }
}

/// The share of the sensors whose message passes `test`.
fn share_where(bytes: &[u32], test: impl Fn(u32) -> bool) -> f64 {
    bytes.iter().filter(|&&sent| test(sent)).count() as f64 / bytes.len() as f64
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
    whole("The experiments' number of sensors", plan.sensors, SIZES.into(), MAX_SENSORS)?;
    let wanted = |portion| portions.contains(&portion);
    let mut recorder = Recorder(Vec::new());
    let smallest = if wanted(Portion::Sizes) || wanted(Portion::Compact) { 1 } else { SIZES };
    for size in smallest..=SIZES {
        let sensors = plan.sensors * size / SIZES;
        let network = Network::deploy(&Deployment { sensors, ..plan.clone() })?;
        let list = ListScheme::new(&network)?.bytes_alone();
        if wanted(Portion::Sizes) {
            recorder.list_traffic(sensors, &list);
            recorder.digest_traffic(&network, sensors, WireFormat::Tuples)?;
        }
        if wanted(Portion::Compact) {
            recorder.digest_traffic(&network, sensors, WireFormat::Compact)?;
        }
        // All else is measured on the whole network alone.
        if size < SIZES {
            continue;
        }
        if wanted(Portion::First) {
            recorder.load_shares(Contender::List, &list);
        }
        for budget in BUDGETS {
            if wanted(if budget == LARGE { Portion::First } else { Portion::Budgets }) {
                recorder.accuracy(&network, WireFormat::Tuples, budget)?;
            }
        }
        if wanted(Portion::Compact) {
            for budget in BUDGETS {
                recorder.accuracy(&network, WireFormat::Compact, budget)?;
            }
        }
    }
    Ok(recorder.0)
}
