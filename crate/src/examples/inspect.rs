//! Inside one sensor. Nothing is kept from the aggregation: it runs again, and is watched along one reading's way.

use super::{Part, Worked};
use crate::digest::folds::Folds;
use crate::network::aggregate::sweep;
use crate::network::{DigestScheme, Network, Scheme};
use crate::{Bucket, Compression, Digest, Result, WireFormat};

/// What one sensor sends.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Message {
    /// The sender's number.
    pub sensor: u32,
    /// The readings in it.
    pub n: u32,
    /// The buckets in it.
    pub buckets: u32,
    /// Its length.
    pub bytes: u32,
}

/// A followed reading at one sensor on its way. Counts have no identity, so the reading is taken to be the unit
/// that moves whenever its bucket folds.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Hop {
    /// The sensor's index in the routing tree.
    pub index: u32,
    /// Its digest after COMPRESS.
    pub digest: Part,
    /// The bucket that holds the reading then.
    pub holder: u64,
    /// How many values that bucket covers.
    pub width: u64,
}

/// What passes through one sensor.
#[derive(Debug, Clone, PartialEq)]
pub struct Inspection {
    /// Its index in the routing tree.
    pub index: usize,
    /// Its children's messages.
    pub inbox: Vec<Message>,
    /// Its own message, which the base station keeps to itself.
    pub sent: Message,
    /// The digest in that message.
    pub digest: Digest,
    /// Its MERGE, in two parts: the message with the most readings, if there is one, and all else added up.
    /// An error if that is too large to step through.
    pub merge: Result<Worked>,
    /// Its reading's way to the base station, starting here.
    pub journey: Vec<Hop>,
    /// The measurements of its subtree.
    pub measured: Vec<f64>,
}

impl Network {
    /// Looks inside the sensor with the number `sensor`.
    pub fn inspect(
        &self,
        sensor: u32,
        size: impl Into<Compression>,
        wire: impl Into<WireFormat>,
    ) -> Result<Inspection> {
        let size = size.into();
        let index = self.index_of(sensor)?;
        let mut scheme = DigestScheme::new(self, size, wire)?;
        let mut holder = self.values.leaf(self.readings[index]);
        // The index of the next sensor on the reading's way.
        let mut next = index as i32;
        let mut journey = Vec::new();
        // What the inspected sensor receives, unites, and compresses at.
        let (mut received, mut union, mut threshold) = (Vec::new(), Vec::new(), 0);

        sweep(&self.tree, |here, inbox: &mut [Vec<Bucket>]| {
            if here as i32 != next {
                return scheme.summarize(here, inbox);
            }
            if here == index {
                received = inbox.to_vec();
            }
            let mut buckets = self.unite(here, inbox);
            let before = buckets.clone();
            let used = scheme.shrink(&mut buckets).threshold;
            holder = Folds::of(&before, size.fold, used).destination(holder);
            if here == index {
                union = before;
                threshold = used;
            }
            let (min, max) = self.values.span(holder);
            journey.push(Hop { index: here as u32, digest: Part::of(&buckets), holder, width: max - min + 1 });
            next = self.tree.parents()[here];
            buckets
        });

        let message = |(index, buckets): (usize, &Vec<Bucket>)| Message {
            sensor: self.tree.sensors()[index],
            n: buckets.iter().map(|bucket| bucket.count).sum(),
            buckets: buckets.len() as u32,
            bytes: scheme.bytes(buckets) as u32,
        };
        let inbox = self.tree.children(index).zip(&received).map(message).collect();
        let parts = Part::largest_and_rest(&received, |rest| self.unite(index, rest));
        let below = self.tree.subtree(index);
        Ok(Inspection {
            index,
            inbox,
            sent: message((index, &journey[0].digest.buckets)),
            digest: scheme.digest(journey[0].digest.buckets.clone())?,
            merge: Worked::new(parts, &scheme.digest(union)?, size, threshold),
            journey,
            measured: self.reported().zip(below).filter_map(|(x, is_below)| is_below.then_some(x)).collect(),
        })
    }
}
