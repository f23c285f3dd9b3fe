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
    /// Those of the siblings that hold a count. In the path fold, all the buckets below the parent.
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
    spare: [Vec<Bucket>; 3],
}

impl Compressor {
    pub fn new(branching: Branching) -> Self {
        Self { branching, spare: Default::default() }
    }

    /// Repeats passes until one folds nothing.
    pub fn compress(&mut self, buckets: &mut Vec<Bucket>, threshold: u32, observer: &mut impl Observer) {
        while self.pass(buckets, threshold, observer) {}
    }

    /// One pass from the deepest buckets up to the root's children. Tells whether anything folded.
    pub fn pass(&mut self, buckets: &mut Vec<Bucket>, threshold: u32, observer: &mut impl Observer) -> bool {
        let shift = self.branching as u32;
        let Some(deepest) = buckets.last() else { return false };
        observer.pass_begins();
        // As locals, these stay in registers.
        let [mut level, mut above, mut kept] = std::mem::take(&mut self.spare);
        let mut folded = false;
        let mut first_id = 1 << deepest.id.ilog2();
        let mut higher = &buckets[..];
        level.extend_from_slice(split_off_level(&mut higher, first_id));

        while first_id > 1 {
            first_id >>= shift;
            let mut parents = split_off_level(&mut higher, first_id);
            let kept_before = kept.len();
            let mut untested = &level[..];
            while let [first, ..] = untested {
                let id = first.id >> shift;
                let (mut members, mut sum) = (1, first.count);
                while let Some(next) = untested.get(members).filter(|next| next.id >> shift == id) {
                    (members, sum) = (members + 1, sum + next.count);
                }
                let siblings;
                (siblings, untested) = untested.split_at(members);
                let mut parent = Bucket { id, count: 0 };
                while let Some((&next, rest)) = parents.split_first().filter(|(next, _)| next.id <= id) {
                    if next.id == id {
                        parent = next
                    } else {
                        above.push(next)
                    }
                    parents = rest;
                }

                sum += parent.count;
                let folds = sum <= threshold;
                observer.tested(Test { parent, siblings, sum, folds });
                if folds {
                    above.push(Bucket { id, count: sum });
                    folded = true;
                } else {
                    siblings.iter().for_each(|&bucket| kept.push(bucket));
                    if parent.count > 0 {
                        above.push(parent);
                    }
                }
            }
            parents.iter().for_each(|&bucket| above.push(bucket));
            kept[kept_before..].reverse();
            level.clear();
            std::mem::swap(&mut level, &mut above);
        }

        // `level` now holds the root, and `kept` the rest by descending id.
        buckets.clear();
        buckets.append(&mut level);
        buckets.extend(kept.drain(..).rev());
        self.spare = [level, above, kept];
        folded
    }
}

/// Removes and returns the buckets from `first_id` on.
#[inline(always)]
fn split_off_level<'a>(buckets: &mut &'a [Bucket], first_id: u64) -> &'a [Bucket] {
    let start = buckets.iter().rposition(|bucket| bucket.id < first_id).map_or(0, |at| at + 1);
    let (higher, level) = buckets.split_at(start);
    *buckets = higher;
    level
}
