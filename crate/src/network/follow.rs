//! Following every reading up the routing tree. Readings that have met in a bucket never part, so a message need
//! only name one sensor for each of its buckets. That *leader* stands for the rest.

use super::aggregate::sweep;
use super::{DigestScheme, Network};
use crate::digest::folds::Folds;
use crate::{Bucket, Compression, Result, WireFormat};

/// A digest on its way.
#[derive(Clone, Default)]
pub(crate) struct Sent {
    pub buckets: Vec<Bucket>,
    /// The threshold that its sender used.
    pub threshold: u32,
    /// Each bucket's id, and the least index among the sensors whose readings it holds.
    leaders: Vec<(u64, u32)>,
}

/// One sensor's MERGE, with the readings of its subtree followed into it.
pub(crate) struct Followed {
    /// Its children's messages, in their order.
    pub inbox: Vec<Sent>,
    /// Their union with its own reading.
    pub union: Vec<Bucket>,
    /// The threshold that it compresses the union at.
    pub threshold: u32,
    /// By index, the bucket of the union that holds the reading; 0 outside the subtree.
    pub holders: Vec<u64>,
}

/// Moves each leader with its bucket. Of those that meet, the least stays a leader, and `joined` notes it for the rest.
fn join_leaders(mut leaders: Vec<(u64, u32)>, folds: &Folds, joined: &mut [u32]) -> Vec<(u64, u32)> {
    for (id, _) in &mut leaders {
        *id = folds.destination(*id);
    }
    leaders.sort_unstable();
    let mut remaining: Vec<(u64, u32)> = Vec::new();
    for (id, sensor) in leaders {
        match remaining.last() {
            Some(&(last_id, leader)) if last_id == id => joined[sensor as usize] = leader,
            _ => remaining.push((id, sensor)),
        }
    }
    remaining
}

impl Network {
    /// Aggregates the subtree of the sensor at `root`.
    pub(crate) fn follow(&self, root: usize, size: Compression, wire: WireFormat) -> Result<Followed> {
        let mut scheme = DigestScheme::new(self, size, wire)?;
        let below = self.tree.subtree(root);
        // By index, a lesser index whose reading shares a bucket with this one's, or else itself.
        let mut joined: Vec<u32> = (0..below.len() as u32).collect();
        let mut found = Followed { inbox: Vec::new(), union: Vec::new(), threshold: 0, holders: vec![0; below.len()] };

        sweep(&self.tree, |index, inbox: &mut [Sent]| {
            if !below[index] {
                return Sent::default();
            }
            let mut leaders = vec![(self.values.leaf(self.readings[index]), index as u32)];
            leaders.extend(inbox.iter().flat_map(|sent| &sent.leaders));
            let union = self.unite(index, &mut inbox.iter().map(|sent| sent.buckets.clone()).collect::<Vec<_>>());
            let mut buckets = union.clone();
            let threshold = scheme.shrink(&mut buckets).threshold;
            if index == root {
                for &(id, leader) in &leaders {
                    found.holders[leader as usize] = id;
                }
                found.inbox = inbox.to_vec();
                found.union = union;
                found.threshold = threshold;
                return Sent::default();
            }
            let folds = Folds::of(&union, size.fold, threshold);
            Sent { buckets, threshold, leaders: join_leaders(leaders, &folds, &mut joined) }
        });

        // A leader has a lesser index than its followers, so its bucket is known before theirs.
        for (index, &leader) in joined.iter().enumerate() {
            found.holders[index] = found.holders[leader as usize];
        }
        Ok(found)
    }

    /// By index, the bucket of the base station's digest in which each sensor's reading ends.
    pub fn bucket_of(&self, size: impl Into<Compression>, wire: impl Into<WireFormat>) -> Result<Vec<u64>> {
        self.bucket_in(0, size, wire)
    }

    /// The same for the digest of the sensor at the index `root`, with 0 outside its subtree.
    pub fn bucket_in(
        &self,
        root: usize,
        size: impl Into<Compression>,
        wire: impl Into<WireFormat>,
    ) -> Result<Vec<u64>> {
        crate::error::whole("The sensor's index", root as f64, 0, self.tree.reached() as u64 - 1)?;
        let size = size.into();
        let Followed { union, threshold, holders, .. } = self.follow(root, size, wire.into())?;
        let folds = Folds::of(&union, size.fold, threshold);
        Ok(holders.into_iter().map(|id| folds.destination(id)).collect())
    }
}
