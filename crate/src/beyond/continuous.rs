//! The same query in every epoch, until the batteries give out.
//!
//! A sensor dies on a message that it cannot pay for, and that message is lost. The routing tree then grows
//! anew over the living, at no charge, and a sensor with a new parent starts with a whole digest.

pub use crate::deprecated::continuous::*;

use super::epochs::decile_error;
use super::{Card, Drift, cards};
use crate::error::{between, whole};
use crate::network::{DigestScheme, Load, Network, RoutingTree, Scheme};
use crate::{Bucket, Codec, Compression, Digest, Exact, Result, WireFormat};

/// What a sensor sends in each epoch.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub enum Policy {
    /// Its whole digest.
    Rebuild,
    /// What has changed since the copy that its parent holds.
    Changes,
    /// The same, but nothing at all while its readings have moved by no more than the tolerance.
    Silent,
}

/// A run over many epochs.
#[derive(Debug, Clone, Copy, PartialEq, serde::Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct ContinuousQuery {
    /// How readings change.
    pub drift: Drift,
    /// How many epochs there are.
    pub epochs: u32,
    /// What is sent.
    pub policy: Policy,
    /// For [`Policy::Silent`], the mean shift of a digest's readings, as a share of σ, that goes unreported.
    pub tolerance: f64,
    /// The bytes that a sensor can send in its life.
    pub battery: u32,
}

/// The numbers of one epoch.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct EpochStats {
    /// What was sent.
    pub load: Load,
    /// The base station's median, in the user's units.
    pub median: f64,
    /// The true median of all sensors that were ever reached, living or not.
    pub exact: f64,
    /// The spread estimate's mean rank error at the nine deciles, against those.
    pub error: f64,
    /// How many readings the base station's digest counts.
    pub counted: u32,
    /// How many sensors have died.
    pub dead: u32,
    /// How many living sensors the deaths have cut off.
    pub severed: u32,
    /// The share of its battery that the weakest living sensor has left.
    pub weakest: f64,
}

/// One epoch in full.
pub struct Epoch<'a> {
    /// The network with this epoch's tree and readings. The dead are switched off.
    pub network: &'a Network,
    /// Whether that tree differs from the last epoch's.
    pub regrown: bool,
    /// What each sensor sent, by index.
    pub bytes: &'a [u32],
    /// What the base station holds.
    pub digest: Digest,
    /// The numbers.
    pub vitals: EpochStats,
}

/// The mean distance, as a share of σ, that readings must move to turn one digest into another of the same n.
/// Each count is taken to lie at its bucket's middle.
fn mean_shift(from: &Digest, to: &Digest) -> f64 {
    let tree = to.tree();
    let middle = |bucket: &Bucket| {
        let (min, max) = tree.span(bucket.id);
        (min + max) as f64 / 2.0
    };
    let taken = from.buckets().iter().map(|bucket| (middle(bucket), -i64::from(bucket.count)));
    let given = to.buckets().iter().map(|bucket| (middle(bucket), i64::from(bucket.count)));
    let mut changes: Vec<_> = taken.chain(given).collect();
    changes.sort_by(|(a, _), (b, _)| a.total_cmp(b));
    // What has not balanced out at one place must be carried on to the next.
    let (mut carried, mut distance) = (0, 0.0);
    for (&(here, change), &(next, _)) in changes.iter().zip(changes.iter().skip(1)) {
        carried += change;
        distance += carried.abs() as f64 * (next - here);
    }
    distance / f64::from(to.n()) / tree.sigma() as f64
}

impl ContinuousQuery {
    fn keeps_silent(&self, cached: &Digest, digest: &Digest) -> bool {
        let close = || self.tolerance > 0.0 && mean_shift(cached, digest) <= self.tolerance;
        self.policy == Policy::Silent && cached.n() == digest.n() && (cached == digest || close())
    }

    /// Runs on `start`, whose radios reach as far as `range`, and shows each epoch to `watch`.
    pub fn run(
        &self,
        start: &Network,
        range: f64,
        size: impl Into<Compression>,
        wire: impl Into<WireFormat>,
        mut watch: impl FnMut(Epoch),
    ) -> Result<()> {
        self.run_with_cards(start, range, size, wire, |epoch, _| watch(epoch))
    }

    /// The same, with each epoch's largest messages.
    pub fn run_with_cards(
        &self,
        start: &Network,
        range: f64,
        size: impl Into<Compression>,
        wire: impl Into<WireFormat>,
        mut watch: impl FnMut(Epoch, Vec<Card>),
    ) -> Result<()> {
        let (size, wire) = (size.into(), wire.into());
        start.check_epochs(self.epochs)?;
        between("The tolerance", self.tolerance, 0.0, 1.0)?;
        whole("The battery", self.battery, 1, u32::MAX.into())?;
        let mut network = start.clone();
        let mut sensors = Sensors::new(self, start.codec(wire)?, start.sensor_count());

        for epoch in 0..self.epochs {
            let regrown = epoch == 0 || !sensors.dying.is_empty();
            sensors.switch_off_the_dying(&mut network);
            if regrown {
                let base = start.tree.sensors()[0];
                network.tree = RoutingTree::grow(&start.layout, range, base, |sensor| !network.off[sensor as usize])?;
            }
            let readings = self.drift.readings(start, epoch);
            network.set_readings(&readings);
            let Round { digest, bytes, cards } = sensors.query(&network, DigestScheme::new(&network, size, wire)?)?;

            let truth = Exact::of_values(&start.tree.by_index(&readings));
            let living = start.tree.sensors().iter().filter(|&&sensor| !network.off[sensor as usize]);
            let weakest = living.map(|&sensor| sensors.batteries[sensor as usize]).min().unwrap_or(0);
            let stats = EpochStats {
                load: Load::of(&bytes),
                median: start.scale.measurement_of(digest.quantile(0.5)?.value),
                exact: start.scale.measurement_of(truth.quantile(0.5)),
                error: decile_error(&digest, &truth),
                counted: digest.n(),
                dead: sensors.dead,
                severed: truth.n() - sensors.dead - network.tree.reached() as u32,
                weakest: f64::from(weakest) / f64::from(self.battery),
            };
            watch(Epoch { network: &network, regrown, bytes: &bytes, digest, vitals: stats }, cards);
        }
        Ok(())
    }
}

/// A child's digest as its parent last received it.
#[derive(Clone)]
struct Cached {
    /// The parent's number.
    parent: u32,
    digest: Digest,
}

/// What the sensors keep from one epoch to the next. All goes by sensor number.
struct Sensors<'a> {
    query: &'a ContinuousQuery,
    codec: Codec,
    batteries: Vec<u32>,
    caches: Vec<Option<Cached>>,
    /// Those that could not pay for their message in this epoch.
    dying: Vec<usize>,
    /// How many have been switched off.
    dead: u32,
}

/// What one query up the tree gives.
struct Round {
    digest: Digest,
    /// By index, what each sensor sent.
    bytes: Vec<u32>,
    cards: Vec<Card>,
}

impl<'a> Sensors<'a> {
    fn new(query: &'a ContinuousQuery, codec: Codec, count: usize) -> Self {
        Self {
            query,
            codec,
            batteries: vec![query.battery; count],
            caches: vec![None; count],
            dying: Vec::new(),
            dead: 0,
        }
    }

    fn switch_off_the_dying(&mut self, network: &mut Network) {
        for sensor in self.dying.drain(..) {
            network.off[sensor] = true;
            self.dead += 1;
        }
    }

    /// The length of the message that carries `digest`, and what the parent reads from it.
    fn transmit(&self, cached: Option<&Digest>, digest: Digest) -> Result<(u32, Digest)> {
        if self.query.policy == Policy::Rebuild {
            return Ok((self.codec.length(digest.buckets()) as u32, digest));
        }
        let message = self.codec.encode_update(cached, &digest)?;
        Ok((message.len() as u32, self.codec.decode_update(cached, &message, digest.k())?))
    }

    fn query(&mut self, network: &Network, mut scheme: DigestScheme) -> Result<Round> {
        let numbers = network.tree.sensors();
        let mut bytes = vec![0; numbers.len()];
        let mut cards = Vec::new();
        // Each visit returns what the parent holds of that child afterwards.
        let at_base = network.try_sweep(|index, inbox| {
            let summary = scheme.summarize(index, inbox);
            if index == 0 {
                return Ok(summary);
            }
            let sensor = numbers[index] as usize;
            let parent = numbers[network.tree.parent(index)];
            let digest = scheme.digest(summary)?;
            let cached = self.caches[sensor].as_ref().filter(|cached| cached.parent == parent);
            let cached = cached.map(|cached| &cached.digest);
            if let Some(cached) = cached.filter(|cached| self.query.keeps_silent(cached, &digest)) {
                return Ok(cached.buckets().to_vec());
            }

            let (length, received) = self.transmit(cached, digest)?;
            let lost = length > self.batteries[sensor];
            cards::offer(&mut cards, index, &received, lost);
            if lost {
                self.dying.push(sensor);
                return Ok(Vec::new());
            }
            self.batteries[sensor] -= length;
            bytes[index] = length;
            let buckets = received.buckets().to_vec();
            self.caches[sensor] = Some(Cached { parent, digest: received });
            Ok(buckets)
        })?;
        Ok(Round { digest: scheme.digest(at_base)?, bytes, cards })
    }
}
