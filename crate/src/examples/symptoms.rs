//! The slips that a digest's broken properties point to, where no run of COMPRESS can be compared with it.

use super::slips::Slip;
use crate::Digest;
use crate::digest::Violations;
use crate::digest::bucket::{ROOT, count_of};

/// The likely slip, or two where the symptoms fit both. `raising_mends` tells whether all is well once each id is
/// raised by one.
pub(super) fn slips_that_break(digest: &Digest, violations: &Violations, raising_mends: bool) -> Vec<Slip> {
    let Violations { heavy, light } = violations;
    let (tree, threshold) = (digest.tree(), digest.threshold());
    let inner = digest.buckets().iter().filter(|bucket| !tree.is_leaf(bucket.id));
    let fullest = inner.map(|bucket| bucket.count).max().unwrap_or(0);

    if !heavy.is_empty() {
        return if raising_mends {
            vec![Slip::IdsFromZero]
        } else if digest.violations(digest.n().div_ceil(digest.k())).is_empty() {
            vec![Slip::RoundedUp]
        } else if light.is_empty() && fullest.div_ceil(2) <= threshold {
            // Both the parent and its two children together were within the threshold.
            vec![Slip::IgnoresParent]
        } else {
            Vec::new()
        };
    }

    let lightest = light.iter().map(|&id| digest.family_count(id)).min().unwrap_or(0);
    let one_pass = light.iter().all(|&id| lost_its_parent(digest, id));
    if lightest == threshold {
        let is_one_family = light.iter().all(|id| id / 2 == light[0] / 2);
        // A test with `<` never fills a bucket to the threshold.
        return match (one_pass, fullest == threshold) {
            (true, true) => vec![Slip::OnePass],
            (true, false) if is_one_family => vec![Slip::Less, Slip::OnePass],
            _ => vec![Slip::Less],
        };
    }
    vec![if raising_mends {
        Slip::IdsFromZero
    } else if fullest == 0 {
        Slip::SkipsLeaves
    } else if light.iter().all(|id| id / 2 == ROOT) {
        Slip::SkipsRoot
    } else if one_pass {
        Slip::OnePass
    } else {
        Slip::SkipsCompress
    }]
}

/// Whether the family of `id` may have been too heavy to fold when it was tested, until its parent folded upward.
fn lost_its_parent(digest: &Digest, id: u64) -> bool {
    let count = |id| count_of(digest.buckets(), id);
    let parent = id / 2;
    // Each fold on the parent's way up left two empty siblings behind.
    let mut landing = parent;
    while landing > ROOT && count(landing) == 0 && count(landing ^ 1) == 0 {
        landing /= 2;
    }
    landing != parent && count(landing) > digest.threshold() - digest.family_count(id)
}
