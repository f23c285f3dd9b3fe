//! Code that was written against the first release still compiles, and gets the same answers.
#![allow(deprecated)]

use qdigest::beyond::Drift;
use qdigest::beyond::continuous::{Campaign, Policy, Vitals};
use qdigest::beyond::lossy::{Damage, Recovery, Trouble};
use qdigest::beyond::plane::{Census, Gathered, Quadtree};
use qdigest::network::{Deployment, Layout, MAX_SENSORS, Network};
use qdigest::readings::{Positions, Scale, Survey};
use qdigest::study::Question::Quantile;
use qdigest::study::{Inquiry, Remark, Subject, Worked};
use qdigest::{Codec, Digest, Exact, Result, Size, Wire};

#[test]
fn the_names_of_study() -> Result<()> {
    let values = [1, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 5, 6, 7, 8];
    let digest = Digest::from_values(&values, 8, 5)?;
    assert_eq!(Worked::compress(&values, 8, 5)?.trace.after, digest.buckets());
    assert_eq!(Remark::examine(&digest, 6).buckets, [6]);
    assert_eq!(Codec::new(Wire::Tuples, 8, 15)?.dissect(&digest)?.0.len(), 5);
    let subject = Subject::new(digest.clone(), Scale::identity(digest.tree()), Exact::of_values(&values));
    let Inquiry { target, .. } = subject.ask(Quantile { q: 0.5 })?;
    assert_eq!(target, 8.0);
    Ok(())
}

#[test]
fn the_names_of_readings_and_beyond() -> Result<()> {
    let positions = Positions { east: &[0.0, 1.0], north: &[0.0, 1.0], degrees: false };
    let Survey { placed, .. } = Survey::new(None, Some(positions))?;
    let layout: Option<Layout> = placed.map(|(layout, _)| layout);
    let network = Network::deploy(&Deployment { sensors: MAX_SENSORS, layout, ..Deployment::default() })?;
    let (drift, size, wire) = (Drift::Plume, Size::K(5), Wire::Tuples);

    let campaign = Campaign { drift, epochs: 1, policy: Policy::Rebuild, tolerance: 0.0, battery: 99 };
    let mut epochs: Vec<Vitals> = Vec::new();
    campaign.run(&network, 70.0, size, wire, |epoch| epochs.push(epoch.vitals))?;
    let trouble = Trouble { drift, epochs: 1, loss: 0.0, cuts: vec![], repeats: vec![], recovery: Recovery::Drop };
    let Damage { counted, .. } = trouble.run(&network, 1, size, wire)?[0].damage;
    let quadtree = Quadtree::new(2)?;
    let Gathered { buckets, .. } = quadtree.aggregate(&network.tree, &[Some([0.1, 0.1]), None], 5)?;
    let Census { answer, .. } = quadtree.census(&buckets, [0.0, 0.0, 1.0, 1.0])?;
    assert_eq!((epochs[0].counted, counted, answer.value), (2, 2, 1.0));
    Ok(())
}

#[test]
fn the_names_of_table() -> Result<()> {
    use qdigest::readings::table::{Column, Options, Table, read_table};
    let options = Options { separator: None, decimal: None, header: None, missing: Some(9.999) };
    let Table { columns, notes: _ } = read_table(b"v\n1.5\n9.999\n", options)?;
    let Column { name, values } = &columns[0];
    assert_eq!(format!("{name}{values:?}"), "v[1.5, NaN]");
    Ok(())
}

#[test]
fn a_match_on_the_two_wires() -> Result<()> {
    let digest = Digest::from_values(&crate::support::EXAMPLE_1, 8, 5)?;
    for wire in [qdigest::digest::wire::Wire::default(), Wire::Compact] {
        let length = match wire {
            Wire::Tuples => 5,
            Wire::Compact => 6,
        };
        assert_eq!(Codec::new(wire, 8, 15)?.encode(&digest)?.len(), length);
    }
    Ok(())
}

#[test]
fn the_packed_coding_is_the_compact_one() {
    use qdigest::beyond::rivals::Coding::{self, Own, Packed, Tight};
    let name = |coding| match coding {
        Tight => "tight",
        Own => "own",
        Packed => "packed",
    };
    assert_eq!(name(Coding::Compact), "packed");
}

#[test]
fn a_chart_is_written_out_field_by_field() -> Result<()> {
    use qdigest::plot::{Axis, Chart, Frame};
    let axis = Axis { label: "x".into(), min: Some(0.0), max: Some(4.0), log: false, percent: false, whole: true };
    let chart = Chart { x: axis.clone(), y: axis, series: vec![], ink: [0; 3], paper: [255; 3], font: 12.0 };
    let Frame { across: _, up: _, x, y } =
        chart.draw(plotters::backend::SVGBackend::with_string(&mut String::new(), (400, 200)))?;
    assert_eq!((x, y), ((0.0, 4.0), (0.0, 4.0)));
    Ok(())
}
