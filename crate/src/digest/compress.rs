//! COMPRESS, the paper's Algorithm 1.
//!
//! Buckets are sorted by id, so each level is one slice and siblings are neighbours. A pass therefore
//! costs time in proportion to the buckets it meets, whatever σ is.

use super::bucket::Bucket;

/// How many children a bucket has, as the number of bits by which their ids are longer.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Branching {
    Binary = 1,
    Quad = 2,
}

/// One test of siblings against the threshold.
pub(crate) struct Test<'a> {
    /// The parent as it was before the test; its count may be 0.
    pub parent: Bucket,
    /// Those of the siblings that hold a count.
    pub siblings: &'a [Bucket],
    pub sum: u32,
    pub folds: bool,
}

/// Watches COMPRESS at work. The unit type watches nothing and compiles to nothing.
pub(crate) trait Observer {
    fn pass_begins(&mut self) {}
    fn tested(&mut self, _test: Test) {}
}

impl Observer for () {}

/// Runs COMPRESS, and keeps its working memory from one call to the next.
pub(crate) struct Compressor {
    branching: Branching,
    level: Vec<Bucket>,
    above: Vec<Bucket>,
    kept: Vec<Bucket>,
}

impl Compressor {
    pub fn new(branching: Branching) -> Self {
        Self { branching, level: Vec::new(), above: Vec::new(), kept: Vec::new() }
    }

    /// Repeats passes until one folds nothing.
    pub fn compress(&mut self, buckets: &mut Vec<Bucket>, threshold: u32, observer: &mut impl Observer) {
        while self.pass(buckets, threshold, observer) {}
    }

    /// One pass from the deepest buckets up to the root's children. Tells whether anything folded.
    pub fn pass(&mut self, buckets: &mut Vec<Bucket>, threshold: u32, observer: &mut impl Observer) -> bool {
        let Self { level, above, kept, .. } = self;
        let shift = self.branching as u32;
        let Some(deepest) = buckets.last() else { return false };
        observer.pass_begins();
        let mut folded = false;
        let mut first_id = 1 << deepest.id.ilog2();
        let mut higher = &buckets[..];
        level.extend_from_slice(split_off_level(&mut higher, first_id));

        while first_id > 1 {
            first_id >>= shift;
            let mut parents = split_off_level(&mut higher, first_id).iter().copied().peekable();
            let kept_before = kept.len();
            for siblings in level.chunk_by(|a, b| a.id >> shift == b.id >> shift) {
                let id = siblings[0].id >> shift;
                above.extend(std::iter::from_fn(|| parents.next_if(|parent| parent.id < id)));
                let parent = parents.next_if(|parent| parent.id == id).unwrap_or(Bucket { id, count: 0 });

                let sum = parent.count + siblings.iter().map(|bucket| bucket.count).sum::<u32>();
                let folds = sum <= threshold;
                observer.tested(Test { parent, siblings, sum, folds });
                if folds {
                    above.push(Bucket { id, count: sum });
                    folded = true;
                } else {
                    siblings.iter().for_each(|&bucket| kept.push(bucket));
                    above.extend(Some(parent).filter(|parent| parent.count > 0));
                }
            }
            above.extend(parents);
            kept[kept_before..].reverse();
            level.clear();
            std::mem::swap(level, above);
        }

        // `level` now holds the root, and `kept` the rest by descending id.
        buckets.clear();
        buckets.append(level);
        buckets.extend(kept.drain(..).rev());
        folded
    }
}

/// Removes and returns the buckets from `first_id` on.
fn split_off_level<'a>(buckets: &mut &'a [Bucket], first_id: u64) -> &'a [Bucket] {
    let start = buckets.iter().rposition(|bucket| bucket.id < first_id).map_or(0, |at| at + 1);
    let (higher, level) = buckets.split_at(start);
    *buckets = higher;
    level
}
