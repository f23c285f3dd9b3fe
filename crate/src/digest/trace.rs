//! A record of COMPRESS, test by test, for a player to move over.

use super::bucket::{Bucket, Family, count_of, path_weight, total_count};
use super::compress::{Branching, Compressor};
use super::observer::Observer;
use super::order::id_order;
use super::path::PathFold;
use alloc::vec::Vec;

/// One test of siblings and their parent against the threshold.
#[derive(Debug, Clone, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Step {
    /// Which pass this is, from 1.
    pub pass: u32,
    /// The siblings' level, with the root at 0.
    pub level: u32,
    /// The parent before the test.
    pub parent: Bucket,
    /// All its children before the test, the empty ones included.
    pub siblings: Vec<Bucket>,
    /// The counts of siblings and parent together: the parent's new count, if they fold.
    pub sum: u32,
    /// Whether the siblings fold into the parent.
    pub folds: bool,
}

/// One run of COMPRESS or of the path fold. [`Digest::trace`](super::Digest::trace) has an example.
#[derive(Debug, Clone, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Trace {
    /// The number of readings.
    pub n: u32,
    /// The threshold that every test used.
    pub threshold: u32,
    /// The buckets at the start.
    pub before: Vec<Bucket>,
    /// The tests, in order.
    pub steps: Vec<Step>,
    /// The buckets at the end.
    pub after: Vec<Bucket>,
}

impl Trace {
    /// Runs COMPRESS on `before`.
    pub(crate) fn record(before: Vec<Bucket>, threshold: u32, branching: Branching) -> Self {
        let mut recorder = CompressRecorder { bits_per_level: branching.bits_per_level(), pass: 0, steps: Vec::new() };
        let mut after = before.clone();
        Compressor::new(branching).compress(&mut after, threshold, &mut recorder);
        Self { n: total_count(&before), threshold, before, steps: recorder.steps, after }
    }

    /// Runs the path fold on `before`.
    pub(crate) fn record_paths(before: Vec<Bucket>, limit: u32) -> Self {
        let mut recorder = PathRecorder { steps: Vec::new() };
        let mut kept = Vec::new();
        PathFold::of(&before).fold(limit, &mut kept, &mut recorder);
        // The fold goes depth first, but a trace shows it level by level.
        recorder.steps.sort_by_key(|step| step.level);
        Self { n: total_count(&before), threshold: limit, before, steps: recorder.steps, after: id_order(&kept) }
    }

    /// What the buckets above `id` held at the start. The path fold adds it to a step's sum.
    ///
    /// ```
    /// # let digest = qdigest::Digest::from_values(&[1, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 5, 6, 7, 8], 8, 5)?;
    /// // Above the bucket 12 lie the bucket 6, which holds 2, and the root, which holds 1.
    /// assert_eq!(digest.trace_paths(3).above(12), 3);
    /// # Ok::<(), qdigest::Error>(())
    /// ```
    pub fn above(&self, id: u64) -> u32 {
        path_weight(&self.before, id / 2)
    }
}

struct CompressRecorder {
    bits_per_level: u32,
    pass: u32,
    steps: Vec<Step>,
}

impl Observer for CompressRecorder {
    fn pass_begins(&mut self) {
        self.pass += 1;
    }

    fn tested(&mut self, Family { parent, siblings, sum }: Family, folds: bool) {
        let first_child = parent.id << self.bits_per_level;
        let children = first_child..first_child + (1 << self.bits_per_level);
        self.steps.push(Step {
            pass: self.pass,
            level: first_child.ilog2() / self.bits_per_level,
            parent,
            siblings: children.map(|id| Bucket { id, count: count_of(siblings, id) }).collect(),
            sum,
            folds,
        });
    }
}

/// The path fold has only one pass.
struct PathRecorder {
    steps: Vec<Step>,
}

impl Observer for PathRecorder {
    fn tested(&mut self, Family { parent, siblings, sum }: Family, folds: bool) {
        let level = parent.id.ilog2() + 1;
        self.steps.push(Step { pass: 1, level, parent, siblings: siblings.to_vec(), sum, folds });
    }
}
