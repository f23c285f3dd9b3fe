//! Messages that are lost, or arrive twice.
//!
//! The first epoch loses nothing, so that every parent starts with a copy of each child's digest. A child
//! sends changes only against a copy whose arrival was acknowledged, and otherwise the whole digest. So whichever
//! of the message and its acknowledgement is lost, the parent's copy is always a digest that the child once had.

pub use crate::deprecated::lossy::*;

use super::{Card, Drift, cards};
use crate::digest::merge::union;
use crate::digest::target_rank;
use crate::error::{between, whole};
use crate::network::{DigestScheme, Load, Network, Scheme};
use crate::random::{Purpose, Random};
use crate::{Codec, Compression, Digest, Exact, Result, WireFormat};

/// How often a message is sent at most, under [`Recovery::Retry`].
pub const TRIES: usize = 4;
const ACKNOWLEDGEMENT_BYTES: u32 = 1;
const MAX_REPEATS: u64 = 8;

/// What a parent does when a message does not come.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub enum Recovery {
    /// It goes on without that subtree.
    Drop,
    /// It uses the last digest that it got from that child.
    Cache,
    /// It waits while the child tries again, and then goes on without.
    Retry,
}

/// What goes wrong. A link goes by the number of the sensor that sends over it.
#[derive(Debug, Clone, PartialEq, serde::Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct LossModel {
    /// How readings change.
    pub drift: Drift,
    /// How many epochs there are.
    pub epochs: u32,
    /// The chance that a message, or an acknowledgement, is lost.
    pub loss: f64,
    /// The links that carry nothing.
    pub cuts: Vec<u32>,
    /// The links whose digest the parent merges twice.
    pub repeats: Vec<u32>,
    /// What is done about losses.
    pub recovery: Recovery,
}

/// What has become of a sensor's reading at the base station.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Fate {
    Fresh = 0,
    Missing = 1,
    Stale = 2,
    Doubled = 3,
}

/// The numbers of one epoch.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct LossStats {
    /// What was sent, acknowledgements included.
    pub load: Load,
    /// How many links delivered nothing.
    pub failures: u32,
    /// How many readings are missing.
    pub missing: u32,
    /// How many come from an earlier epoch.
    pub stale: u32,
    /// How many are fresh but count more than once.
    pub doubled: u32,
    /// The n of the base station's digest.
    pub counted: u32,
    /// Its θ, which speaks only of what it counts.
    pub theta: f64,
    /// Its median, in the user's units.
    pub median: f64,
    /// The true median of all sensors now.
    pub exact: f64,
    /// The spread estimate's mean rank error at the nine deciles, against those.
    pub error: f64,
    /// Where the true median certainly lies, whatever the missing readings are. None if any are stale or doubled.
    pub certain: Option<(f64, f64)>,
}

/// One epoch in full. The arrays go by index in the routing tree.
#[derive(Debug, Clone, PartialEq)]
pub struct Delivery {
    /// What each sensor sent.
    pub bytes: Vec<u32>,
    /// Whether its link delivered nothing.
    pub failed: Vec<bool>,
    /// What became of its reading.
    pub fates: Vec<Fate>,
    /// What the base station holds.
    pub digest: Digest,
    /// The numbers.
    pub damage: LossStats,
}

/// Both ends of one link.
#[derive(Clone, Default)]
struct Link {
    /// What the child knows that the parent holds.
    acknowledged: Option<Digest>,
    /// What the parent holds.
    cached: Option<Digest>,
}

impl Link {
    /// Sends `digest`. `luck` tells for each try whether the message, and then its acknowledgement, gets through.
    /// Returns the bytes that the child sent, and how many of its messages arrived.
    fn send(
        &mut self,
        codec: &Codec,
        recovery: Recovery,
        digest: Digest,
        luck: [[bool; 2]; TRIES],
    ) -> Result<(u32, u32)> {
        if recovery != Recovery::Cache {
            let acknowledged = luck.iter().position(|&[arrives, returns]| arrives && returns);
            let tries = if recovery == Recovery::Drop { 1 } else { acknowledged.map_or(TRIES, |at| at + 1) };
            let arrivals = luck[..tries].iter().filter(|luck| luck[0]).count();
            let bytes = tries * codec.length(digest.buckets());
            self.cached = (arrivals > 0).then_some(digest);
            return Ok((bytes as u32, arrivals as u32));
        }
        let ([arrives, returns], message) = (luck[0], codec.encode_update(self.acknowledged.as_ref(), &digest)?);
        if arrives {
            self.cached = Some(codec.decode_update(self.cached.as_ref(), &message, digest.k())?);
        }
        self.acknowledged = (arrives && returns).then_some(digest);
        Ok((message.len() as u32, arrives.into()))
    }
}

impl LossModel {
    /// Runs on `start`. One `seed` loses the same messages under every kind of recovery.
    pub fn run(
        &self,
        start: &Network,
        seed: u64,
        size: impl Into<Compression>,
        wire: impl Into<WireFormat>,
    ) -> Result<Vec<Delivery>> {
        Ok(self.run_with_cards(start, seed, size, wire)?.into_iter().map(|(delivery, _)| delivery).collect())
    }

    /// The same, with each epoch's largest messages.
    pub fn run_with_cards(
        &self,
        start: &Network,
        seed: u64,
        size: impl Into<Compression>,
        wire: impl Into<WireFormat>,
    ) -> Result<Vec<(Delivery, Vec<Card>)>> {
        let size = size.into();
        start.afford(self.epochs)?;
        between("The loss rate", self.loss, 0.0, 1.0)?;
        let repeats = whole("The number of duplicating links", self.repeats.len() as f64, 0, MAX_REPEATS)?;
        // Each duplicating link on a way may double the counts, and the messages need room for that.
        let codec = Codec::new(wire, start.values.sigma(), (start.off.len() as u32) << repeats)?;
        let (mut network, mut random) = (start.clone(), Random::new(seed, Purpose::Losses));
        let (numbers, parents) = (start.tree.sensors(), start.tree.parents());
        let mut links = vec![Link::default(); numbers.len()];
        let mut deliveries = Vec::new();

        for epoch in 0..self.epochs {
            network.read(&self.drift.readings(start, epoch));
            let mut scheme = DigestScheme::with_codec(&network, size, codec)?;
            let (mut bytes, mut failed) = (vec![0; numbers.len()], vec![false; numbers.len()]);
            let mut largest = Vec::new();
            let repeated = |index: usize| epoch > 0 && self.repeats.contains(&numbers[index]);
            let top = network.try_sweep(|index, inbox| {
                let summary = scheme.summarize(index, inbox);
                if index == 0 {
                    return Ok(summary);
                }
                let loss = if epoch == 0 {
                    0.0
                } else if self.cuts.contains(&numbers[index]) {
                    1.0
                } else {
                    self.loss
                };
                let luck = [[(); 2]; TRIES].map(|both| both.map(|()| random.unit() >= loss));
                let digest = scheme.digest(summary)?;
                let (sent, arrivals) = links[index].send(&codec, self.recovery, digest.clone(), luck)?;
                cards::offer(&mut largest, index, &digest, arrivals == 0);
                bytes[index] += sent;
                bytes[parents[index] as usize] +=
                    u32::from(self.recovery != Recovery::Drop) * arrivals * ACKNOWLEDGEMENT_BYTES;
                failed[index] = arrivals == 0;
                let held = links[index].cached.as_ref().map_or(&[][..], Digest::buckets);
                Ok(if repeated(index) && arrivals > 0 { union(held, held) } else { held.to_vec() })
            })?;

            let lost = if self.recovery == Recovery::Cache { Fate::Stale } else { Fate::Missing };
            let mut fates = vec![Fate::Fresh; numbers.len()];
            for index in 1..fates.len() {
                fates[index] = match fates[parents[index] as usize] {
                    above if above == lost || failed[index] => lost,
                    _ if repeated(index) => Fate::Doubled,
                    above => above,
                };
            }
            let digest = scheme.digest(top)?;
            let damage = assess(&network, &digest, &bytes, &failed, &fates)?;
            deliveries.push((Delivery { bytes, failed, fates, digest, damage }, largest));
        }
        Ok(deliveries)
    }
}

fn assess(network: &Network, digest: &Digest, bytes: &[u32], failed: &[bool], fates: &[Fate]) -> Result<LossStats> {
    let [missing, stale, doubled] =
        [Fate::Missing, Fate::Stale, Fate::Doubled].map(|fate| fates.iter().filter(|&&one| one == fate).count() as u32);
    let (truth, median, scale) = (Exact::of_values(&network.readings), digest.quantile(0.5)?.value, network.scale);
    // The missing readings may all lie below what arrived, or all above.
    let rank = target_rank(0.5, truth.n());
    let low = if rank > missing { digest.at_rank(rank - missing).low } else { 1.0 };
    Ok(LossStats {
        load: Load::of(bytes),
        failures: failed.iter().filter(|&&failed| failed).count() as u32,
        missing,
        stale,
        doubled,
        counted: digest.n(),
        theta: digest.theta(),
        median: scale.measurement_of(median),
        exact: scale.measurement_of(truth.quantile(0.5)),
        error: super::decile_error(digest, &truth),
        certain: (stale + doubled == 0).then(|| scale.cover(low, digest.at_rank(rank).high)),
    })
}
