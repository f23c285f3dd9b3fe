//! The same query in every epoch, until the batteries give out.
//!
//! A sensor dies on a message that it cannot pay for, and that message is lost. The routing tree then grows
//! anew over the living, at no charge, and a sensor with a new parent starts with a whole digest.

pub use crate::deprecated::continuous::*;

use super::{Card, Drift, cards};
use crate::digest::ValueTree;
use crate::error::{between, whole};
use crate::network::aggregate::sweep;
use crate::network::{DigestScheme, Load, Network, RoutingTree, Scheme};
use crate::{Bucket, Compression, Digest, Exact, Result, WireFormat};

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
fn shift(tree: ValueTree, from: &Digest, to: &Digest) -> f64 {
    let middle = |bucket: &Bucket| tree.span(bucket.id).0 + tree.span(bucket.id).1;
    let taken = from.buckets().iter().map(|bucket| (middle(bucket), -i64::from(bucket.count)));
    let mut moves: Vec<_> =
        taken.chain(to.buckets().iter().map(|bucket| (middle(bucket), bucket.count.into()))).collect();
    moves.sort_by_key(|&(middle, _)| middle);
    let (mut carried, mut work) = (0, 0.0);
    for pair in moves.windows(2) {
        carried += pair[0].1;
        work += carried.abs() as f64 * (pair[1].0 - pair[0].0) as f64 / 2.0;
    }
    work / f64::from(to.n()) / tree.sigma() as f64
}

impl ContinuousQuery {
    fn keeps_silent(&self, cached: &Digest, digest: &Digest) -> bool {
        let close = || self.tolerance > 0.0 && shift(digest.tree(), cached, digest) <= self.tolerance;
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
        start.afford(self.epochs)?;
        between("The tolerance", self.tolerance, 0.0, 1.0)?;
        whole("The battery", self.battery, 1, u32::MAX.into())?;
        let (codec, mut network) = (start.codec(wire)?, start.clone());
        let mut batteries = vec![self.battery; start.off.len()];
        // By sender: its parent's number, and the copy there.
        let mut caches: Vec<Option<(u32, Digest)>> = vec![None; start.off.len()];
        let (mut dying, mut dead) = (Vec::new(), 0);

        for epoch in 0..self.epochs {
            let regrown = epoch == 0 || !dying.is_empty();
            dead += dying.len() as u32;
            dying.drain(..).for_each(|sensor: usize| network.off[sensor] = true);
            if regrown {
                network.tree = RoutingTree::grow(&start.layout, range, start.tree.sensors()[0], |sensor| {
                    !network.off[sensor as usize]
                })?;
            }
            let readings = self.drift.readings(start, epoch);
            network.read(&readings);
            let (numbers, mut scheme) = (network.tree.sensors(), DigestScheme::new(&network, size, wire)?);
            let (mut bytes, mut largest) = (vec![0; numbers.len()], Vec::new());

            let top = network.try_sweep(|index, inbox| {
                let summary = scheme.summarize(index, inbox);
                if index == 0 {
                    return Ok(summary);
                }
                let (sensor, parent) = (numbers[index] as usize, numbers[network.tree.parents()[index] as usize]);
                let digest = scheme.digest(summary)?;
                let cached = caches[sensor].as_ref().filter(|cache| cache.0 == parent).map(|cache| &cache.1);
                if let Some(cached) = cached.filter(|cached| self.keeps_silent(cached, &digest)) {
                    return Ok(cached.buckets().to_vec());
                }
                let (length, received) = if self.policy == Policy::Rebuild {
                    (codec.length(digest.buckets()), digest)
                } else {
                    let message = codec.encode_update(cached, &digest)?;
                    (message.len(), codec.decode_update(cached, &message, digest.k())?)
                };
                let left = batteries[sensor].checked_sub(length as u32);
                cards::offer(&mut largest, index, &received, left.is_none());
                let Some(left) = left else {
                    dying.push(sensor);
                    return Ok(Vec::new());
                };
                (batteries[sensor], bytes[index]) = (left, length as u32);
                Ok(caches[sensor].insert((parent, received)).1.buckets().to_vec())
            })?;

            let digest = scheme.digest(top)?;
            let truth = Exact::new(start.tree.sensors().iter().map(|&sensor| readings[sensor as usize] as f64));
            let median = digest.quantile(0.5)?.value;
            let living = start.tree.sensors().iter().filter(|&&sensor| !network.off[sensor as usize]);
            let weakest = living.map(|&sensor| batteries[sensor as usize]).min().unwrap_or(0);
            let vitals = EpochStats {
                load: Load::of(&bytes),
                median: start.scale.measurement_of(median),
                exact: start.scale.measurement_of(truth.quantile(0.5)),
                error: super::decile_error(&digest, &truth),
                counted: digest.n(),
                dead,
                severed: truth.n() - dead - numbers.len() as u32,
                weakest: f64::from(weakest) / f64::from(self.battery),
            };
            watch(Epoch { network: &network, regrown, bytes: &bytes, digest, vitals }, largest);
        }
        Ok(())
    }
}

impl Network {
    /// A sweep of digests up the routing tree whose visits may fail.
    pub(super) fn try_sweep(
        &self,
        mut visit: impl FnMut(usize, &mut [Vec<Bucket>]) -> Result<Vec<Bucket>>,
    ) -> Result<Vec<Bucket>> {
        sweep(&self.tree, |index, inbox: &mut [Result<Vec<Bucket>>]| {
            let inbox = inbox.iter_mut().map(|message| std::mem::replace(message, Ok(Vec::new())));
            visit(index, &mut inbox.collect::<Result<Vec<_>>>()?)
        })
    }
}
