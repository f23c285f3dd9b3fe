//! Sentences about buckets.

use crate::Digest;
use crate::digest::bucket::count_of;

/// One step of an explanation.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Explanation {
    /// The buckets that it is about.
    pub buckets: Vec<u64>,
    /// What it says.
    pub text: String,
}

impl Explanation {
    /// Whether the bucket `id` keeps both properties, and why.
    pub fn examine(digest: &Digest, id: u64) -> Self {
        let (tree, t) = (digest.tree(), digest.threshold());
        let count = count_of(digest.buckets(), id);
        let family = digest.family_count(id);
        let first = match (tree.is_leaf(id), count > t) {
            (true, _) => "is a leaf, which property 1 does not limit".into(),
            (false, true) => format!("holds {count}, more than {t}, and so breaks property 1"),
            (false, false) => format!("holds {count}, at most {t}, as property 1 asks"),
        };
        let second = match (id == 1, family > t) {
            (true, _) => "Property 2 does not apply to the root".into(),
            (false, true) => format!("With sibling and parent it holds {family}, more than {t}, as property 2 asks"),
            (false, false) => {
                format!(
                    "With sibling and parent it holds only {family}, not more than {t}, and so it breaks property 2"
                )
            }
        };
        Self { buckets: vec![id], text: format!("Bucket {id}, {}, {first}. {second}.", tree.name(id)) }
    }
}
