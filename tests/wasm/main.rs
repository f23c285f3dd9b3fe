//! One seed gives one network everywhere: this file runs natively under `cargo test`, and in Chrome under
//! `wasm-pack test`, against the same fingerprints. Shared links depend on them.

use qdigest::beyond::Drift;
use qdigest::network::{Deployment, Network};
use qdigest::readings::{Source, Terrain};
use qdigest::{Size, WireFormat};

#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

#[cfg(all(target_arch = "wasm32", feature = "bindings"))]
mod bindings;

/// FNV-1a over whole words.
fn fingerprint(words: impl Iterator<Item = u64>) -> u64 {
    words.fold(0xcbf2_9ce4_8422_2325, |hash, word| (hash ^ word).wrapping_mul(0x100_0000_01b3))
}

#[test]
fn a_seed_gives_the_same_network_and_messages() {
    let terrain = |terrain: qdigest::Result<Terrain>| Source::Terrain(terrain.unwrap().into());
    let sources = [
        Source::Random,
        Source::Normal,
        Source::Bimodal,
        Source::Zipf,
        terrain(Terrain::basin()),
        terrain(Terrain::jacksboro()),
    ];
    let found = sources.map(|readings| {
        let network =
            Network::deploy(&Deployment { sensors: 2000, seed: 7, readings, faulty: 0.01, ..Deployment::default() })
                .unwrap();
        let run = network.query(Size::Budget(100), WireFormat::Compact).unwrap();
        let message = network.codec(WireFormat::Compact).unwrap().encode(&run.summary).unwrap();
        let places = network.layout.points.as_flattened().iter().map(|x| x.to_bits());
        let parents = network.tree.parents().iter().map(|&parent| parent as u32);
        let words = places.chain(parents).chain(run.bytes).chain(message.into_iter().map(u32::from)).map(u64::from);
        fingerprint(words.chain(network.readings.iter().copied()).chain(Drift::Plume.readings(&network, 9)))
    });
    assert_eq!(
        found,
        [
            3913334971073439374,
            15526849851289176540,
            16277591173275000778,
            7896529807643591736,
            16049717518400793754,
            14930144623908175960
        ]
    );
}
