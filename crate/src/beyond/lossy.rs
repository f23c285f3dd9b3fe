//! Messages that are lost, or arrive twice.
//!
//! The first epoch loses nothing, so that every parent starts with a copy of each child's digest. A child
//! sends changes only against a copy whose arrival was acknowledged, and otherwise the whole digest. So whichever
//! of the message and its acknowledgement is lost, the parent's copy is always a digest that the child once had.

pub use crate::deprecated::lossy::*;

use super::epochs::decile_error;
use super::{Card, Drift, cards};
use crate::digest::merge::union;
use crate::digest::target_rank;
use crate::error::{between, whole};
use crate::network::{DigestScheme, Load, Network, RoutingTree, Scheme};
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

/// What gets through in one try.
#[derive(Clone, Copy)]
struct Luck {
    message: bool,
    acknowledgement: bool,
}

impl Luck {
    fn draw(random: &mut Random, loss: f64) -> Self {
        Self { message: random.unit() >= loss, acknowledgement: random.unit() >= loss }
    }

    fn is_acknowledged(&self) -> bool {
        self.message && self.acknowledgement
    }
}

/// What one child did in one epoch.
struct Transfer {
    bytes: u32,
    /// How many of its messages arrived.
    arrivals: u32,
}

impl Link {
    fn send(&mut self, codec: &Codec, recovery: Recovery, digest: Digest, luck: [Luck; TRIES]) -> Result<Transfer> {
        match recovery {
            Recovery::Drop => Ok(self.send_whole(codec, digest, &luck[..1])),
            Recovery::Retry => {
                let tries = luck.iter().position(Luck::is_acknowledged).map_or(TRIES, |last| last + 1);
                Ok(self.send_whole(codec, digest, &luck[..tries]))
            }
            Recovery::Cache => self.send_changes(codec, digest, luck[0]),
        }
    }

    /// Sends the digest once for each of the `tries`. The parent keeps nothing from an earlier epoch.
    fn send_whole(&mut self, codec: &Codec, digest: Digest, tries: &[Luck]) -> Transfer {
        let bytes = (tries.len() * codec.length(digest.buckets())) as u32;
        let arrivals = tries.iter().filter(|luck| luck.message).count() as u32;
        self.cached = (arrivals > 0).then_some(digest);
        Transfer { bytes, arrivals }
    }

    fn send_changes(&mut self, codec: &Codec, digest: Digest, luck: Luck) -> Result<Transfer> {
        let message = codec.encode_update(self.acknowledged.as_ref(), &digest)?;
        if luck.message {
            self.cached = Some(codec.decode_update(self.cached.as_ref(), &message, digest.k())?);
        }
        self.acknowledged = luck.is_acknowledged().then_some(digest);
        Ok(Transfer { bytes: message.len() as u32, arrivals: luck.message.into() })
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
        start.check_epochs(self.epochs)?;
        between("The loss rate", self.loss, 0.0, 1.0)?;
        let repeats = whole("The number of duplicating links", self.repeats.len() as f64, 0, MAX_REPEATS)?;
        // Each duplicating link on a way may double the counts, and the messages need room for that.
        let codec = Codec::new(wire, start.values.sigma(), (start.sensor_count() as u32) << repeats)?;
        let mut network = start.clone();
        let mut links = Links {
            model: self,
            codec,
            random: Random::new(seed, Purpose::Losses),
            by_index: vec![Link::default(); start.tree.reached()],
        };
        let run_epoch = |epoch| {
            network.set_readings(&self.drift.readings(start, epoch));
            links.query(&network, size, epoch)
        };
        (0..self.epochs).map(run_epoch).collect()
    }

    /// The chance that the link of the sensor with this number loses a message.
    fn loss_of(&self, sensor: u32, epoch: u32) -> f64 {
        if epoch == 0 {
            0.0
        } else if self.cuts.contains(&sensor) {
            1.0
        } else {
            self.loss
        }
    }

    fn is_repeated(&self, sensor: u32, epoch: u32) -> bool {
        epoch > 0 && self.repeats.contains(&sensor)
    }

    /// By index, what became of each reading. A reading shares the worst fate of the links on its way.
    fn fates(&self, tree: &RoutingTree, failed: &[bool], epoch: u32) -> Vec<Fate> {
        let lost = if self.recovery == Recovery::Cache { Fate::Stale } else { Fate::Missing };
        let mut fates = vec![Fate::Fresh; tree.reached()];
        for index in 1..fates.len() {
            let above = fates[tree.parent(index)];
            fates[index] = if above == lost || failed[index] {
                lost
            } else if self.is_repeated(tree.sensors()[index], epoch) {
                Fate::Doubled
            } else {
                above
            };
        }
        fates
    }
}

/// All links of a network, from one epoch to the next.
struct Links<'a> {
    model: &'a LossModel,
    codec: Codec,
    random: Random,
    by_index: Vec<Link>,
}

impl Links<'_> {
    fn query(&mut self, network: &Network, size: Compression, epoch: u32) -> Result<(Delivery, Vec<Card>)> {
        let (model, tree) = (self.model, &network.tree);
        let mut scheme = DigestScheme::with_codec(network, size, self.codec)?;
        let mut bytes = vec![0; tree.reached()];
        let mut failed = vec![false; tree.reached()];
        let mut cards = Vec::new();
        // Each visit returns what the parent merges for that child.
        let at_base = network.try_sweep(|index, inbox| {
            let summary = scheme.summarize(index, inbox);
            if index == 0 {
                return Ok(summary);
            }
            let sensor = tree.sensors()[index];
            let link = &mut self.by_index[index];
            // All tries are drawn, used or not, so that every kind of recovery meets the same losses.
            let loss = model.loss_of(sensor, epoch);
            let luck = std::array::from_fn(|_| Luck::draw(&mut self.random, loss));
            let digest = scheme.digest(summary)?;
            let transfer = link.send(&self.codec, model.recovery, digest.clone(), luck)?;

            failed[index] = transfer.arrivals == 0;
            cards::offer(&mut cards, index, &digest, failed[index]);
            bytes[index] += transfer.bytes;
            if model.recovery != Recovery::Drop {
                bytes[tree.parent(index)] += transfer.arrivals * ACKNOWLEDGEMENT_BYTES;
            }
            let held = link.cached.as_ref().map_or(&[][..], Digest::buckets);
            let merged_twice = model.is_repeated(sensor, epoch) && !failed[index];
            Ok(if merged_twice { union(held, held) } else { held.to_vec() })
        })?;

        let digest = scheme.digest(at_base)?;
        let fates = model.fates(tree, &failed, epoch);
        let stats = stats_of(network, &digest, &bytes, &failed, &fates)?;
        Ok((Delivery { bytes, failed, fates, digest, damage: stats }, cards))
    }
}

fn stats_of(network: &Network, digest: &Digest, bytes: &[u32], failed: &[bool], fates: &[Fate]) -> Result<LossStats> {
    let [missing, stale, doubled] =
        [Fate::Missing, Fate::Stale, Fate::Doubled].map(|fate| fates.iter().filter(|&&one| one == fate).count() as u32);
    let truth = Exact::of_values(&network.readings);
    let median = digest.quantile(0.5)?.value;
    let scale = network.scale;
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
        error: decile_error(digest, &truth),
        certain: (stale + doubled == 0).then(|| scale.cover(low, digest.at_rank(rank).high)),
    })
}
