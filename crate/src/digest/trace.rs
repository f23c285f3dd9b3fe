//! A record of COMPRESS, test by test, for a player to move over.

use super::bucket::{Bucket, count_of, path_weight};
use super::compress::{Branching, Compressor, Observer, Test};
use super::order::id_order;
use super::path::PathFold;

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

/// One run of COMPRESS.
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

struct Recorder {
    shift: u32,
    pass: u32,
    steps: Vec<Step>,
}

impl Observer for Recorder {
    fn pass_begins(&mut self) {
        self.pass += 1;
    }

    fn tested(&mut self, Test { parent, siblings, sum, folds }: Test) {
        let ids = parent.id << self.shift..(parent.id + 1) << self.shift;
        self.steps.push(Step {
            pass: self.pass,
            level: ids.start.ilog2() / self.shift,
            parent,
            siblings: ids.map(|id| Bucket { id, count: count_of(siblings, id) }).collect(),
            sum,
            folds,
        });
    }
}

/// The path fold's tests, which have one pass.
impl Observer for Vec<Step> {
    fn tested(&mut self, Test { parent, siblings, sum, folds }: Test) {
        let level = parent.id.ilog2() + 1;
        let place = self.partition_point(|step| step.level <= level);
        self.insert(place, Step { pass: 1, level, parent, siblings: siblings.to_vec(), sum, folds });
    }
}

impl Trace {
    pub(crate) fn record_paths(before: Vec<Bucket>, limit: u32) -> Self {
        let (mut steps, mut kept) = (Vec::new(), Vec::new());
        PathFold::of(&before).fold(limit, &mut kept, &mut steps);
        let n = before.iter().map(|bucket| bucket.count).sum();
        Self { n, threshold: limit, before, steps, after: id_order(&kept) }
    }

    /// What the buckets above `id` held at the start. The path fold adds it to a step's sum.
    pub fn above(&self, id: u64) -> u32 {
        path_weight(&self.before, id / 2)
    }

    pub(crate) fn record(before: Vec<Bucket>, threshold: u32, branching: Branching) -> Self {
        let mut recorder = Recorder { shift: branching as u32, pass: 0, steps: Vec::new() };
        let mut after = before.clone();
        Compressor::new(branching).compress(&mut after, threshold, &mut recorder);
        let n = before.iter().map(|bucket| bucket.count).sum();
        Self { n, threshold, before, steps: recorder.steps, after }
    }
}
