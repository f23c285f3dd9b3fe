//! A digest through serde, in the form that the JavaScript library stores.

use super::{Bucket, Digest};
use crate::{Error, Result};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

const FORMAT: &str = "q-digest";
const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
#[serde(rename = "Digest", expecting = "a stored q-digest")]
struct Stored {
    format: String,
    version: u32,
    sigma: u64,
    k: u32,
    n: u32,
    /// Each bucket's id and count.
    buckets: Vec<(u64, u32)>,
}

impl Stored {
    fn of(digest: &Digest) -> Self {
        Self {
            format: FORMAT.into(),
            version: VERSION,
            sigma: digest.tree.sigma(),
            k: digest.k,
            n: digest.n,
            buckets: digest.buckets.iter().map(|bucket| (bucket.id, bucket.count)).collect(),
        }
    }

    fn into_digest(self) -> Result<Digest> {
        if self.format != FORMAT {
            return Err(Error::invalid("The stored format", format!("{:?}", self.format), format!("{FORMAT:?}")));
        }
        if self.version != VERSION {
            let allowed = format!("{VERSION}, which this release reads");
            return Err(Error::invalid("The stored version", self.version, allowed));
        }
        let buckets = self.buckets.into_iter().map(|(id, count)| Bucket { id, count }).collect();
        let digest = Digest::from_unordered(buckets, self.sigma, self.k)?;
        if self.n != digest.n {
            return Err(Error::invalid("The stored n", self.n, format!("{}, the sum of the counts", digest.n)));
        }
        Ok(digest)
    }
}

/// Needs the feature `serde`. As JSON, this is what the JavaScript library's `Digest.fromJSON` reads.
///
/// ```
/// let digest = qdigest::Digest::from_values(&[3, 3, 4], 8, 5)?;
/// let json = serde_json::to_string(&digest)?;
/// assert_eq!(json, r#"{"format":"q-digest","version":1,"sigma":8,"k":5,"n":3,"buckets":[[10,2],[11,1]]}"#);
/// assert_eq!(serde_json::from_str::<qdigest::Digest>(&json)?, digest);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl Serialize for Digest {
    fn serialize<S: Serializer>(&self, serializer: S) -> core::result::Result<S::Ok, S::Error> {
        Stored::of(self).serialize(serializer)
    }
}

/// Needs the feature `serde`. It refuses what [`Digest::from_unordered`] refuses, another format or version, and an `n`
/// that is not the sum of the counts.
impl<'de> Deserialize<'de> for Digest {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> core::result::Result<Self, D::Error> {
        Stored::deserialize(deserializer)?.into_digest().map_err(serde::de::Error::custom)
    }
}
