//! The few messages of an epoch that a map draws.

use crate::Digest;

/// How many are kept of the messages that arrive, and how many of those that are lost.
const KEPT: usize = 3;

/// One message.
#[derive(Debug, Clone, PartialEq)]
pub struct Card {
    /// Its sender's index in the routing tree.
    pub index: usize,
    /// The digest that it stands for.
    pub digest: Digest,
    /// Whether it never arrived.
    pub lost: bool,
}

/// Keeps the message in `cards`, most readings first, if it is among the largest that arrived, or that were lost.
pub(super) fn offer(cards: &mut Vec<Card>, index: usize, digest: &Digest, lost: bool) {
    let place = cards.partition_point(|card| card.digest.n() >= digest.n());
    if cards[..place].iter().filter(|card| card.lost == lost).count() < KEPT {
        cards.insert(place, Card { index, digest: digest.clone(), lost });
        if let Some(surplus) = (0..cards.len()).filter(|&at| cards[at].lost == lost).nth(KEPT) {
            cards.remove(surplus);
        }
    }
}
