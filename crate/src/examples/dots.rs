//! Where each single reading is before and after a worked example, so that it can be drawn as a dot.

use super::{Part, Worked};
use crate::digest::folds::Folds;
use crate::digest::merge::union_of;
use crate::network::{DigestScheme, Network};
use crate::{Bucket, Compression, Digest, Fold, Result, WireFormat};
use std::cmp::Reverse;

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
        if worked.trace.n as usize > MAX_DOTS {
            return Ok(Vec::new());
        }
        let mut starts = Vec::new();
        for (part, values) in (0..).zip(lists) {
            let leaves = Digest::leaves(values, worked.sigma, worked.k.unwrap_or(1))?;
            // The parts of a MERGE have been compressed before it. COMPRESS alone starts from the leaves.
            let threshold = if lists.len() > 1 { leaves.threshold() } else { 0 };
            let folds = Folds::of(leaves.buckets(), Fold::Family, threshold);
            let start = |&value: &u64| Start { value, part, bucket: folds.destination(leaves.tree().leaf(value)) };
            starts.extend(values.iter().map(start));
        }
        Ok(Self::through(&Folds::of(&worked.trace.before, Fold::Family, worked.trace.threshold), starts))
    }

    fn through(folds: &Folds, starts: Vec<Start>) -> Vec<Self> {
        let dot =
            |Start { value, part, bucket }| Self { value, part, before: bucket, after: folds.destination(bucket) };
        let mut dots: Vec<Self> = starts.into_iter().map(dot).collect();
        dots.sort_by_key(|dot| (dot.part, dot.value));
        dots
    }
}

/// A reading before COMPRESS.
struct Start {
    value: u64,
    part: u32,
    bucket: u64,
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
        let (size, wire) = (size.into(), wire.into());
        let root = self.index_of(sensor)?;
        let followed = self.follow(root, size, wire)?;
        let subtree_sizes = self.tree.subtree_sizes();
        let groups = self.groups_of_children(root, &subtree_sizes);

        let first_child = self.tree.children(root).start;
        let (mut parts, mut origins) = (Vec::new(), Vec::new());
        for group in &groups {
            let sent = || group.iter().map(|child| &followed.inbox[child - first_child]);
            let mut messages: Vec<_> = sent().map(|sent| sent.buckets.clone()).collect();
            parts.push(Part::of(&union_of(&mut messages)));
            let sensors = group.iter().map(|&child| self.tree.sensors()[child]).collect();
            origins.push(Origin { sensors, threshold: sent().map(|sent| sent.threshold).sum() });
        }
        parts.push(Part::of(&[Bucket { id: self.values.leaf(self.readings[root]), count: 1 }]));
        origins.push(Origin { sensors: vec![sensor], threshold: 0 });

        let few = subtree_sizes[root] as usize <= MAX_DOTS;
        let starts = if few { self.starts(root, &groups, &followed.holders) } else { Vec::new() };
        let dots = Dot::through(&Folds::of(&followed.union, size.fold, followed.threshold), starts);
        let union = DigestScheme::new(self, size, wire)?.digest(followed.union)?;
        Ok(SensorMerge { worked: Worked::new(parts, &union, size, followed.threshold), origins, dots })
    }

    /// For each part but the sensor's own reading, the indices of the children that send it.
    fn groups_of_children(&self, root: usize, subtree_sizes: &[u32]) -> Vec<Vec<usize>> {
        let mut children: Vec<usize> = self.tree.children(root).collect();
        children.sort_by_key(|&child| Reverse(subtree_sizes[child]));
        // One part is left for the smallest messages together, and one for the sensor's own reading.
        let smallest = children.split_off(children.len().min(MAX_PARTS - 2));
        let mut groups: Vec<_> = children.into_iter().map(|child| vec![child]).collect();
        if !smallest.is_empty() {
            groups.push(smallest);
        }
        groups
    }

    /// The readings in the subtree of `root`. `holders` has their buckets by index, and 0 outside the subtree.
    fn starts(&self, root: usize, groups: &[Vec<usize>], holders: &[u64]) -> Vec<Start> {
        let mut part_of = vec![0; holders.len()];
        part_of[root] = groups.len() as u32;
        for (part, group) in (0..).zip(groups) {
            for &child in group {
                part_of[child] = part;
            }
        }
        // Any later sensor of the subtree belongs to its parent's part.
        for index in self.tree.children(root).end..holders.len() {
            part_of[index] = part_of[self.tree.parent(index)];
        }
        let start = |index: usize| Start { value: self.readings[index], part: part_of[index], bucket: holders[index] };
        (0..holders.len()).filter(|&index| holders[index] > 0).map(start).collect()
    }
}
