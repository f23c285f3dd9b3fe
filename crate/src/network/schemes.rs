//! The paper's two schemes: the q-digest, and the exact *list* of distinct values.

use super::aggregate::sweep;
use super::{Aggregation, Network, RoutingTree, Scheme};
use crate::Result;
use crate::digest::budget::{Shrinker, Shrunk};
use crate::digest::compress::Branching;
use crate::digest::merge::{add_one, union_of};
use crate::digest::wire::{Codec, WireFormat};
use crate::digest::{Bucket, Compression, Digest};
use rustc_hash::{FxBuildHasher, FxHashMap};

/// The paper's σ. Room for so many values is taken at once, and more as they come.
const USUAL_DISTINCT_VALUES: usize = 1 << 16;

/// Each sensor unites its children's digests and its own reading, then compresses once.
pub struct DigestScheme<'a> {
    network: &'a Network,
    codec: Codec,
    shrinker: Shrinker,
    k: u32,
}

impl<'a> DigestScheme<'a> {
    /// The scheme for one message size and format.
    pub fn new(network: &'a Network, size: impl Into<Compression>, wire: impl Into<WireFormat>) -> Result<Self> {
        Self::with_codec(network, size.into(), network.codec(wire)?)
    }

    pub(crate) fn with_codec(network: &'a Network, compression: Compression, codec: Codec) -> Result<Self> {
        let k = compression.size.checked_k(codec)?;
        Ok(Self { network, codec, shrinker: Shrinker::new(compression, codec, Branching::Binary), k })
    }

    /// Compresses a sensor's union.
    pub(crate) fn shrink(&mut self, buckets: &mut Vec<Bucket>) -> Shrunk {
        self.shrinker.shrink(buckets)
    }

    /// [`aggregate`](super::aggregate), without measuring any message twice. `watch` sees each sensor's digest.
    pub(crate) fn run(mut self, mut watch: impl FnMut(usize, &[Bucket])) -> Result<Aggregation<Digest>> {
        let mut bytes = vec![0; self.network.tree.reached()];
        let summary = sweep(&self.network.tree, |index, inbox| {
            let mut buckets = self.network.unite(index, inbox);
            bytes[index] = self.shrink(&mut buckets).bytes as u32;
            watch(index, &buckets);
            buckets
        });
        // The base station sends nothing.
        bytes[0] = 0;
        Ok(Aggregation { summary: self.digest(summary)?, bytes })
    }

    /// A summary as a digest to query.
    pub fn digest(&self, buckets: Vec<Bucket>) -> Result<Digest> {
        Digest::from_buckets(buckets, self.network.values.sigma(), self.k)
    }
}

impl Scheme for DigestScheme<'_> {
    type Summary = Vec<Bucket>;

    fn summarize(&mut self, index: usize, inbox: &mut [Vec<Bucket>]) -> Vec<Bucket> {
        let mut buckets = self.network.unite(index, inbox);
        self.shrink(&mut buckets);
        buckets
    }

    fn bytes(&self, buckets: &Vec<Bucket>) -> usize {
        self.codec.length(buckets)
    }
}

/// Each sensor sends a tuple for every distinct value in its subtree.
pub struct ListScheme<'a> {
    network: &'a Network,
    tuple_bytes: usize,
}

impl<'a> ListScheme<'a> {
    /// The scheme for `network`.
    pub fn new(network: &'a Network) -> Result<Self> {
        Ok(Self { network, tuple_bytes: network.codec(WireFormat::Tuples)?.tuple_bytes() })
    }

    /// The bytes that [`aggregate`](super::aggregate) would report, without building the lists. Those grow
    /// with the network, and at a million sensors would cost far more than all the digests.
    ///
    /// In depth-first order, a value that was seen before meets its twin at the lowest common ancestor of the two
    /// sensors. From there upward it adds no tuple, so it counts −1 there.
    pub fn bytes_alone(&self) -> Vec<u32> {
        let Network { tree, readings, .. } = self.network;
        let sizes = tree.subtree_sizes();
        let places = depth_first_places(tree, &sizes);
        let mut walk = vec![Stop::default(); sizes.len()];
        for (index, &place) in places.iter().enumerate() {
            walk[place as usize] = Stop { value: (readings[index] - 1) as u32, subtree_end: place + sizes[index] };
        }

        let new_values = new_values(&walk);
        let distinct = tree.subtree_sums(places.iter().map(|&place| new_values[place as usize]).collect());
        let mut bytes: Vec<u32> = distinct.into_iter().map(|values| values * self.tuple_bytes as u32).collect();
        bytes[0] = 0;
        bytes
    }
}

/// A sensor in the depth-first walk.
#[derive(Clone, Copy, Default)]
struct Stop {
    /// Its reading less one, which fits 32 bits.
    value: u32,
    /// The first place in the walk after its subtree.
    subtree_end: u32,
}

/// By index, each sensor's place in a depth-first walk.
fn depth_first_places(tree: &RoutingTree, subtree_sizes: &[u32]) -> Vec<u32> {
    let mut places = vec![0; subtree_sizes.len()];
    for index in 0..places.len() {
        let mut next = places[index] + 1;
        for child in tree.children(index) {
            places[child] = next;
            next += subtree_sizes[child];
        }
    }
    places
}

/// For each stop, 1 for its own reading less 1 for each repeated value that meets its twin there. These wrap below 0,
/// but add up over a subtree to the number of its distinct values.
fn new_values(walk: &[Stop]) -> Vec<u32> {
    let mut new = vec![1_u32; walk.len()];
    let mut last_seen = FxHashMap::with_capacity_and_hasher(walk.len().min(USUAL_DISTINCT_VALUES), FxBuildHasher);
    let mut ancestors: Vec<u32> = Vec::new();
    for (here, stop) in (0..).zip(walk) {
        while ancestors.pop_if(|&mut place| walk[place as usize].subtree_end <= here).is_some() {}
        if let Some(before) = last_seen.insert(stop.value, here) {
            let common = ancestors[ancestors.partition_point(|&place| place <= before) - 1] as usize;
            new[common] = new[common].wrapping_sub(1);
        }
        ancestors.push(here);
    }
    new
}

impl Scheme for ListScheme<'_> {
    type Summary = Vec<Bucket>;

    fn summarize(&mut self, index: usize, inbox: &mut [Vec<Bucket>]) -> Vec<Bucket> {
        self.network.unite(index, inbox)
    }

    fn bytes(&self, leaves: &Vec<Bucket>) -> usize {
        leaves.len() * self.tuple_bytes
    }
}

impl Network {
    /// The union of a sensor's inbox and the leaf of its own reading.
    pub(crate) fn unite(&self, index: usize, inbox: &mut [Vec<Bucket>]) -> Vec<Bucket> {
        let mut buckets = union_of(inbox);
        add_one(&mut buckets, self.values.leaf(self.readings[index]));
        buckets
    }
}
