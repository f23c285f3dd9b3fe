//! In-network aggregation: summaries flow from the leaves of the routing tree to the base station.

use super::RoutingTree;
use std::collections::VecDeque;

/// A way to summarize readings. Every scheme runs on the same tree through [`aggregate`].
pub trait Scheme {
    /// What one sensor sends to its parent.
    type Summary;

    /// What the sensor at `index` makes of its own reading and its children's summaries, which it may use up.
    fn summarize(&mut self, index: usize, inbox: &mut [Self::Summary]) -> Self::Summary;

    /// The length of the message that carries `summary`.
    fn bytes(&self, summary: &Self::Summary) -> usize;
}

/// The outcome of one query.
#[derive(Debug, Clone, PartialEq)]
pub struct Aggregation<Summary> {
    /// What the base station holds.
    pub summary: Summary,
    /// What each sensor sent, by index in the routing tree. The base station sends nothing.
    pub bytes: Vec<u32>,
}

/// Runs `scheme` up `tree`.
pub fn aggregate<S: Scheme>(tree: &RoutingTree, scheme: &mut S) -> Aggregation<S::Summary> {
    let mut bytes = vec![0; tree.reached()];
    let summary = sweep(tree, |index, inbox| {
        let summary = scheme.summarize(index, inbox);
        if index > 0 {
            bytes[index] = scheme.bytes(&summary) as u32;
        }
        summary
    });
    Aggregation { summary, bytes }
}

/// Calls `visit` for every index, children first, with what it returned for the children in their order.
/// Only the messages still in flight are held in memory.
pub(crate) fn sweep<T>(tree: &RoutingTree, mut visit: impl FnMut(usize, &mut [T]) -> T) -> T {
    let (mut in_flight, mut inbox) = (VecDeque::new(), Vec::new());
    for index in (1..tree.reached()).rev() {
        inbox.clear();
        inbox.extend(in_flight.drain(..tree.children(index).len()).rev());
        in_flight.push_back(visit(index, &mut inbox));
    }
    visit(0, &mut in_flight.into_iter().rev().collect::<Vec<_>>())
}
