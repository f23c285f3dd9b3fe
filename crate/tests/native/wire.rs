//! The message formats: round trips, damage, and what the compact one buys.

use crate::network::{small_network, ten_networks};
use crate::properties::{Case, merged};
use crate::support::*;
use proptest::prelude::*;
use qdigest::network::Network;
use qdigest::readings::Source;
use qdigest::{Codec, Digest, Exact, Size, WireFormat};

pub const WIRES: [WireFormat; 3] = [WireFormat::Tuples, WireFormat::Compact, WireFormat::Packed];
const CODED: [WireFormat; 2] = [WireFormat::Compact, WireFormat::Packed];

proptest! {
    #![proptest_config(cases(400))]

    #[test]
    fn a_message_decodes_to_its_digest(Case { digest, union, .. } in merged(1..=32_u32), spare in 0..30_u32) {
        for (wire, digest) in WIRES.into_iter().flat_map(|wire| [(wire, &digest), (wire, &union)]) {
            let codec = Codec::new(wire, digest.tree().sigma(), digest.n().max(1) - 1 + (1 << spare)).unwrap();
            let (bytes, fields) = codec.encode_with_fields(digest).unwrap();
            prop_assert_eq!(&codec.decode(&bytes, digest.k()).unwrap(), digest);
            prop_assert!(fields.is_sorted_by(|a, b| a.end <= b.end));
            prop_assert_eq!(fields.last().map_or(0.0, |field| field.end), 8.0 * bytes.len() as f64);
        }
    }

    #[test]
    fn damage_gives_an_error_or_the_digest_that_the_bytes_say(
        Case { digest, .. } in merged(1..=32_u32),
        noise in prop::collection::vec(any::<u8>(), 0..40),
        cut: prop::sample::Index,
        sensors in prop_oneof![Just(500), Just(u32::MAX)],
    ) {
        for wire in WIRES {
            let codec = Codec::new(wire, digest.tree().sigma(), sensors).unwrap();
            let whole = codec.encode(&digest).unwrap();
            let start = &whole[..cut.index(whole.len() + 1)];
            for bytes in [start, &noise, &[start, &noise].concat()] {
                if let Ok(read) = codec.decode(bytes, 3) {
                    prop_assert_eq!(codec.encode(&read).unwrap(), bytes);
                }
            }
        }
    }

    #[test]
    fn the_simulator_charges_the_encoders_length(network in small_network(), budget in 6..80_u32, pick: prop::sample::Index) {
        let (size, index) = (Size::Budget(budget), pick.index(network.tree.reached()));
        for wire in CODED {
            let run = network.query(size, wire).unwrap();
            let sent = network.inspect(network.tree.sensors()[index], size, wire).unwrap().digest;
            let length = network.codec(wire).unwrap().encode(&sent).unwrap().len() as u32;
            prop_assert!(run.bytes.iter().all(|&bytes| bytes <= budget) && length <= budget);
            prop_assert!(index == 0 || run.bytes[index] == length);
        }
    }

    #[test]
    fn the_least_budget_holds_any_root(height in 1..=32_u32, sensors in 1..=u32::MAX, shift in 0..32_u32, less in 0..32_u32) {
        let sensors = (sensors >> shift).max(1);
        let root = digest_of(&[(1, (sensors >> less).max(1))], 1 << height, 1);
        for wire in CODED {
            let codec = Codec::new(wire, 1 << height, sensors).unwrap();
            prop_assert!(codec.encode(&root).unwrap().len() <= codec.least_budget());
        }
    }
}

/// Stored messages must stay readable, so these bytes may never change.
#[test]
fn example_1_has_the_bytes_that_the_specification_shows() {
    let digest = Digest::from_values(&EXAMPLE_1, 8, 5).unwrap();
    let encode = |wire| Codec::new(wire, 8, 15).unwrap().encode(&digest).unwrap();
    assert_eq!(encode(WireFormat::Tuples), [0x10, 0x61, 0x71, 0xA3, 0xB5]);
    assert_eq!(encode(WireFormat::Compact), [0x70, 0x92, 0x52, 0x65, 0xB0, 0x28]);
    assert_eq!(encode(WireFormat::Packed), [0xFD, 0x0F, 0xD5, 0xCB, 0x56]);
}

/// Example 1 is too small to meet most of the weights.
#[test]
fn larger_digests_keep_their_bytes() {
    let squares: Vec<u64> = (1..=3000).map(|at| 1 + at * at * 7919 % 60_000 / (1 + at % 4)).collect();
    let parts = squares
        .chunks(1000)
        .zip([25, 40, 60])
        .map(|(part, limit)| Digest::leaves(part, 1 << 16, 1).unwrap().fold_paths(limit));
    let folded = parts.reduce(|all, part| all.union(&part).unwrap()).unwrap().fold_paths(90);
    let leaves = Digest::leaves(&squares[..40], 1 << 16, 1).unwrap();
    let fingerprint = |wire| {
        let codec = Codec::new(wire, 1 << 16, 3000).unwrap();
        let bytes = [&folded, &leaves].map(|digest| codec.encode(digest).unwrap()).concat();
        (bytes.len(), bytes.iter().fold(0_u32, |hash, &byte| hash.wrapping_mul(31).wrapping_add(byte.into())))
    };
    assert_eq!(CODED.map(fingerprint), [(160, 671_241_604), (150, 1_778_556_979)]);
}

#[test]
fn a_tuple_takes_four_bytes_at_the_papers_sizes() {
    assert_eq!(Codec::new(WireFormat::Tuples, 1 << 16, 8000).unwrap().tuple_bytes(), 4);
    let digest = Digest::from_values(&EXAMPLE_1, 8, 5).unwrap();
    assert!(complaint(Codec::new(WireFormat::Compact, 8, 14).unwrap().encode(&digest)).contains("15 readings"));
}

#[test]
fn damage_that_overfills_a_large_network_is_an_error() {
    let codec = Codec::new(WireFormat::Packed, 1 << 16, 1 << 17).unwrap();
    let noise = |seed: u32| (1..40_u32).map(move |at| (at.wrapping_mul(seed).wrapping_mul(2_654_435_761) >> 24) as u8);
    let errors = (0..3000)
        .filter_map(|seed| codec.decode(&[0xFF; 2].into_iter().chain(noise(seed)).collect::<Vec<_>>(), 1).err());
    assert!(errors.into_iter().any(|error| error.to_string().contains("more readings")));
}

#[test]
fn the_cheapest_symbols_cannot_blow_a_message_up() {
    for (wire, filler) in CODED.into_iter().flat_map(|wire| [0x00, 0x7F, 0xFE, 0xFF].map(|filler| (wire, filler))) {
        let codec = Codec::new(wire, 1 << 32, u32::MAX).unwrap();
        let buckets = codec.decode(&[filler; 2000], 1).map_or(0, |digest| digest.buckets().len());
        assert!(buckets < 2000 * 8);
    }
}

#[test]
fn of_all_short_messages_only_those_that_the_encoder_writes_are_read() {
    for (wire, (sigma, sensors)) in
        CODED.into_iter().flat_map(|wire| [(2, 3), (4, 40), (16, 9)].map(|size| (wire, size)))
    {
        let codec = Codec::new(wire, sigma, sensors).unwrap();
        let pairs = (0..=u16::MAX).map(|bits| bits.to_be_bytes().to_vec());
        let triples = (0..1_u32 << 24).step_by(251).map(|bits| bits.to_be_bytes()[1..].to_vec());
        let mut read = 0;
        for bytes in (0..=u8::MAX).map(|byte| vec![byte]).chain(pairs).chain(triples) {
            if let Ok(digest) = codec.decode(&bytes, 1) {
                assert_eq!(codec.encode(&digest).unwrap(), bytes, "{wire:?} {sigma} {sensors}");
                read += 1;
            }
        }
        assert!(read > 10);
    }
}

#[test]
fn a_message_of_very_many_buckets_opens_only_when_it_is_whole() {
    let digest = Digest::leaves(&(1..=100_000).collect::<Vec<u32>>(), 1 << 32, 1).unwrap();
    for wire in CODED {
        let codec = Codec::new(wire, 1 << 32, u32::MAX).unwrap();
        let bytes = codec.encode(&digest).unwrap();
        assert_eq!(codec.decode(&bytes, 1).unwrap(), digest);
        assert!(codec.decode(&bytes[..bytes.len() - 9], 1).is_err());
        assert!(codec.decode(&[&bytes[..], &[0]].concat(), 1).is_err());
    }
}

/// The mean θ at 160 bytes, and the worst error of the spread estimate at any percentile of any network.
fn compact_at_160(networks: &[Network]) -> (f64, f64) {
    let (mut theta, mut worst) = (0.0, 0.0_f64);
    for network in networks {
        let digest = network.query(Size::Budget(160), WireFormat::Compact).unwrap().summary;
        let exact = Exact::of_values(&network.readings);
        theta += digest.theta() / networks.len() as f64;
        for q in (1..100).map(|percent| f64::from(percent) / 100.0) {
            worst = worst.max(exact.rank_error(q, digest.quantile(q).unwrap().estimate));
        }
    }
    (theta, worst)
}

#[test]
fn compact_messages_certify_random_readings_to_4_3_percent() {
    let (theta, _) = compact_at_160(&ten_networks(&Source::Random));
    assert!(theta <= 0.043, "{theta}");
}

#[test]
#[ignore = "needs the Death Valley tile in QDIGEST_DATA"]
fn compact_messages_certify_death_valley_to_6_percent() {
    let (theta, worst) = compact_at_160(&ten_networks(&death_valley()));
    assert!(theta <= 0.06 && worst <= 0.015, "{theta} {worst}");
}
