//! Where each single reading is before and after a worked example, so that it can be drawn as a dot.

use super::{Part, Worked};
use crate::digest::folds::Folds;
use crate::digest::merge::union_of;
use crate::network::Network;
use crate::{Bucket, Compression, Digest, Fold, Result, WireFormat};

/// The most readings that are followed one by one.
pub const MAX_DOTS: usize = 20_000;
/// The most digests that a sensor's MERGE keeps apart. Past that, the smallest messages are added up as one.
pub const MAX_PARTS: usize = 24;

/// One reading.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Dot {
    /// Its true value.
    pub value: u64,
    /// The part of a MERGE that brings it; 0 for a COMPRESS alone.
    pub part: u32,
    /// The bucket that holds it before COMPRESS.
    pub before: u64,
    /// The one that holds it afterwards.
    pub after: u64,
}

impl Dot {
    /// The readings of [`Worked::compress`] for one list of values, and of [`Worked::merge`] for two. They come by
    /// part and then by value. There are none if there would be more than [`MAX_DOTS`].
    pub fn of(worked: &Worked, lists: &[&[u64]]) -> Result<Vec<Self>> {
        let mut starts = Vec::new();
        for (part, values) in (0..).zip(lists).filter(|_| worked.trace.n as usize <= MAX_DOTS) {
            let leaves = Digest::leaves(values, worked.sigma, worked.k.unwrap_or(1))?;
            let folds = Folds::of(leaves.buckets(), Fold::Family, if lists.len() > 1 { leaves.threshold() } else { 0 });
            starts.extend(values.iter().map(|&value| (value, part, folds.destination(leaves.tree().leaf(value)))));
        }
        Ok(Self::through(&Folds::of(&worked.trace.before, Fold::Family, worked.trace.threshold), starts))
    }

    fn through(folds: &Folds, starts: Vec<(u64, u32, u64)>) -> Vec<Self> {
        let dot = |(value, part, before)| Self { value, part, before, after: folds.destination(before) };
        let mut dots: Vec<Self> = starts.into_iter().map(dot).collect();
        dots.sort_by_key(|dot| (dot.part, dot.value));
        dots
    }
}

/// Where one part of a sensor's MERGE comes from.
#[derive(Debug, Clone, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Origin {
    /// The number of the sensor that sent it; several, if their messages are added up.
    pub sensors: Vec<u32>,
    /// The threshold that it was compressed at.
    pub threshold: u32,
}

/// A sensor's MERGE, with a part for each child's message, the largest first, and a last for its own reading.
#[derive(Debug, Clone, PartialEq)]
pub struct SensorMerge {
    /// The run, or an error if it is too large to step through.
    pub worked: Result<Worked>,
    /// One for each part.
    pub origins: Vec<Origin>,
    /// The readings of its subtree, unless there are more than [`MAX_DOTS`].
    pub dots: Vec<Dot>,
}

impl Network {
    /// The MERGE of the sensor with the number `sensor`.
    pub fn merge_at(
        &self,
        sensor: u32,
        size: impl Into<Compression>,
        wire: impl Into<WireFormat>,
    ) -> Result<SensorMerge> {
        let (size, wire, root) = (size.into(), wire.into(), self.index_of(sensor)?);
        let followed = self.follow(root, size, wire)?;
        let (children, sizes) = (self.tree.children(root), self.tree.subtree_sizes());
        let mut order: Vec<usize> = children.clone().collect();
        order.sort_by_key(|&child| std::cmp::Reverse(sizes[child]));
        let (apart, together) = order.split_at(order.len().min(MAX_PARTS - 2));

        let (mut parts, mut origins, mut part_of) = (Vec::new(), Vec::new(), vec![0; sizes.len()]);
        for group in apart.chunks(1).chain(Some(together).filter(|group| !group.is_empty())) {
            group.iter().for_each(|&child| part_of[child] = parts.len() as u32);
            let sent = || group.iter().map(|child| &followed.inbox[child - children.start]);
            parts.push(Part::of(&union_of(&mut sent().map(|sent| sent.buckets.clone()).collect::<Vec<_>>())));
            let sensors = group.iter().map(|&child| self.tree.sensors()[child]).collect();
            origins.push(Origin { sensors, threshold: sent().map(|sent| sent.threshold).sum() });
        }
        part_of[root] = parts.len() as u32;
        parts.push(Part::of(&[Bucket { id: self.values.leaf(self.readings[root]), count: 1 }]));
        origins.push(Origin { sensors: vec![sensor], threshold: 0 });

        let mut starts = Vec::new();
        for (index, &holder) in followed.holders.iter().enumerate().filter(|_| sizes[root] as usize <= MAX_DOTS) {
            if holder > 0 {
                if index >= children.end {
                    part_of[index] = part_of[self.tree.parents()[index] as usize];
                }
                starts.push((self.readings[index], part_of[index], holder));
            }
        }
        let dots = Dot::through(&Folds::of(&followed.union, size.fold, followed.threshold), starts);
        let union = crate::network::DigestScheme::new(self, size, wire)?.digest(followed.union)?;
        Ok(SensorMerge { worked: Worked::new(parts, &union, size, followed.threshold), origins, dots })
    }
}
