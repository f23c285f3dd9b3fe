//! The breadth-first routing tree.

use super::neighbours::{Entry, Unclaimed};
use crate::readings::layout::Layout;
use crate::{Error, Result};
use std::ops::Range;

/// The reached sensors in breadth-first order, with the base station at index 0.
///
/// A parent always comes before its children, and siblings stand together, so every walk over the tree is
/// a plain loop.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct RoutingTree {
    sensors: Vec<u32>,
    parents: Vec<i32>,
    /// The children of `i` are `first_child[i]..first_child[i + 1]`.
    first_child: Vec<u32>,
}

impl RoutingTree {
    /// Floods outward from `base`, over the sensors that are `working`.
    pub fn grow(layout: &Layout, range: f64, base: u32, working: impl Fn(u32) -> bool) -> Result<Self> {
        if !(range > 0.0 && range.is_finite()) {
            return Err(Error::invalid("The radio range", range, "a positive number"));
        }
        let mut unclaimed = Unclaimed::new(layout, range, |sensor| sensor != base && working(sensor))?;
        let n = layout.points.len();
        let mut queue = Vec::with_capacity(n);
        let (mut parents, mut first_child) = (Vec::with_capacity(n), Vec::with_capacity(n + 1));
        queue.push(Entry { sensor: base, at: layout.points[base as usize] });
        parents.push(-1);
        // `first_child` has an entry for each sensor that has had its turn, so its length is the next one's index.
        while let Some(&Entry { at, .. }) = queue.get(first_child.len()) {
            let parent = first_child.len() as i32;
            first_child.push(queue.len() as u32);
            unclaimed.claim_around(at, &mut queue);
            parents.resize(queue.len(), parent);
        }
        first_child.push(queue.len() as u32);
        Ok(Self { sensors: queue.iter().map(|entry| entry.sensor).collect(), parents, first_child })
    }

    /// How many sensors the query reaches, the base station included.
    pub fn reached(&self) -> usize {
        self.sensors.len()
    }

    /// For each index, the sensor's number in the layout.
    pub fn sensors(&self) -> &[u32] {
        &self.sensors
    }

    /// For each index, its parent's index; −1 for the base station.
    pub fn parents(&self) -> &[i32] {
        &self.parents
    }

    /// The index of the parent of `index`, which must not be the base station's.
    pub(crate) fn parent(&self, index: usize) -> usize {
        self.parents[index] as usize
    }

    /// Puts what goes by a sensor's number into the order of the indices, and leaves out the sensors not reached.
    pub(crate) fn by_index<T: Copy>(&self, by_number: &[T]) -> Vec<T> {
        self.sensors.iter().map(|&sensor| by_number[sensor as usize]).collect()
    }

    /// The indices of the children of `index`.
    pub fn children(&self, index: usize) -> Range<usize> {
        self.first_child[index] as usize..self.first_child[index + 1] as usize
    }

    /// For each index, the index of its first child. One more entry has the number of indices.
    pub fn first_children(&self) -> &[u32] {
        &self.first_child
    }

    /// The first index of each level. One more entry has the number of indices.
    pub fn level_starts(&self) -> Vec<u32> {
        let next = |&start: &u32| (start < self.reached() as u32).then(|| self.first_child[start as usize]);
        std::iter::successors(Some(0), next).collect()
    }

    /// For each index, the sum of `own` over its subtree. The sums may wrap on the way.
    pub(crate) fn subtree_sums(&self, mut own: Vec<u32>) -> Vec<u32> {
        for index in (1..own.len()).rev() {
            let parent = self.parent(index);
            own[parent] = own[parent].wrapping_add(own[index]);
        }
        own
    }

    /// For each index, whether it lies in the subtree of `root`.
    pub(crate) fn subtree(&self, root: usize) -> Vec<bool> {
        let mut below = vec![false; self.reached()];
        below[root] = true;
        for index in root + 1..below.len() {
            below[index] = below[self.parent(index)];
        }
        below
    }

    /// For each index, the number of sensors in its subtree.
    pub fn subtree_sizes(&self) -> Vec<u32> {
        self.subtree_sums(vec![1; self.reached()])
    }
}
