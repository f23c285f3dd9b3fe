//! The evaluation, against direct runs of the simulator.

use qdigest::experiment::{Contender, Quantity, measure, summarize};
use qdigest::network::{Deployment, ListScheme, Network, aggregate};
use qdigest::{Size, WireFormat};

#[test]
fn its_numbers_are_those_of_direct_runs() {
    let plans = [1, 2].map(|seed| Deployment { sensors: 800, seed, ..Deployment::default() });
    let summaries = summarize(&plans.iter().flat_map(|plan| measure(plan).unwrap()).collect::<Vec<_>>());
    let networks = plans.map(|plan| Network::deploy(&plan).unwrap());
    let check = |quantity, contender, x: f64, direct: &dyn Fn(&Network) -> f64| {
        let found = summaries.iter().find(|s| (s.quantity, s.contender, s.x) == (quantity, contender, x)).unwrap();
        let (a, b) = (direct(&networks[0]), direct(&networks[1]));
        assert_eq!((found.min, found.max), (a.min(b), a.max(b)), "{quantity:?}");
        assert!((found.mean - (a + b) / 2.0).abs() < 1e-9, "{quantity:?}");
    };
    let list = |network: &Network| aggregate(&network.tree, &mut ListScheme::new(network).unwrap()).bytes;
    let above = |network: &Network, size| {
        list(network).iter().filter(|&&bytes| bytes > size).count() as f64 / network.tree.reached() as f64
    };

    check(Quantity::Theta, Contender::Compact, 160.0, &|network| {
        network.query(Size::Budget(160), WireFormat::Compact).unwrap().summary.theta()
    });
    check(Quantity::Total, Contender::Tuples, 800.0, &|network| {
        network.query(Size::Budget(160), WireFormat::Tuples).unwrap().bytes.iter().sum::<u32>().into()
    });
    check(Quantity::Largest, Contender::List, 800.0, &|network| list(network).into_iter().max().unwrap().into());
    check(Quantity::Lifetime, Contender::List, 0.0, &|network| {
        (40_000 / list(network).into_iter().max().unwrap()).into()
    });
    check(Quantity::Above, Contender::List, 400.0, &|network| above(network, 400));
    check(Quantity::Residual, Contender::List, 0.995, &|network| above(network, 200));
    check(Quantity::Histogram, Contender::List, 2049.0, &|network| {
        network.readings.iter().filter(|x| (2049..=4096).contains(*x)).count() as f64
    });
}
