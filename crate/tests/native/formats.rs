//! JSON, workbooks and archives.

use crate::support::*;
use flate2::write::{DeflateEncoder, GzEncoder};
use flate2::{Compression, Crc};
use proptest::prelude::*;
use qdigest::readings::table::{ReadOptions, read_data};
use qdigest::readings::{MAX_NESTING, Terrain};
use std::io::Write;

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// Written field by field from the format's description, so that the reader's library does not check itself.
fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let words = |numbers: &[usize]| numbers.iter().flat_map(|&x| (x as u32).to_le_bytes()).collect::<Vec<u8>>();
    let (mut body, mut directory) = (Vec::new(), Vec::new());
    for (name, bytes) in files {
        let (mut encoder, mut check) = (DeflateEncoder::new(Vec::new(), Compression::fast()), Crc::new());
        encoder.write_all(bytes).unwrap();
        check.update(bytes);
        let packed = encoder.finish().unwrap();
        let sizes = words(&[0, check.sum() as usize, packed.len(), bytes.len(), name.len()]);
        let fields = [&[20, 0, 0, 0, 8, 0][..], &sizes].concat();
        directory.extend([b"PK\x01\x02\x14\0", &fields[..], &[0; 10], &words(&[body.len()]), name.as_bytes()].concat());
        body.extend([b"PK\x03\x04", &fields[..], name.as_bytes(), &packed].concat());
    }
    let end = words(&[0, files.len() * 0x10001, directory.len(), body.len()]);
    [&body[..], &directory, b"PK\x05\x06", &end, &[0, 0]].concat()
}

/// Each sheet is a name and its rows as XML. The shared strings are "when" and "R&D", and style 1 is a date.
fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    const KINDS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let each = |line: &dyn Fn(usize) -> String| (0..sheets.len()).map(line).collect::<String>();
    let names = each(&|at| format!("<sheet name='{}' r:id='r{at}'/>", sheets[at].0));
    let links = each(&|at| format!("<Relationship Id='r{at}' Type='{KINDS}/worksheet' Target='worksheets/{at}.xml'/>"));
    let main_link = format!("<Relationship Type='{KINDS}/officeDocument' Target='xl/workbook.xml'/>");
    let mut parts = vec![
        ("_rels/.rels".to_string(), format!("<Relationships>{main_link}</Relationships>")),
        ("xl/workbook.xml".to_string(), format!("<workbook><sheets>{names}</sheets></workbook>")),
        ("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{links}</Relationships>")),
        (
            "xl/sharedStrings.xml".into(),
            "<sst><si><t>when</t></si><si><r><t>R&amp;</t></r><r><t>D</t></r></si></sst>".into(),
        ),
        (
            "xl/styles.xml".into(),
            "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/></cellXfs></styleSheet>".into(),
        ),
    ];
    for (at, (_, rows)) in sheets.iter().enumerate() {
        parts
            .push((format!("xl/worksheets/{at}.xml"), format!("<worksheet><sheetData>{rows}</sheetData></worksheet>")));
    }
    zip(&parts.iter().map(|(name, xml)| (name.as_str(), xml.as_bytes())).collect::<Vec<_>>())
}

fn refusal(bytes: impl AsRef<[u8]>) -> String {
    complaint(read_data(bytes.as_ref(), &ReadOptions::default()))
}

#[test]
fn every_shape_of_json_gives_the_same_table() {
    for text in [
        r#"[{"a":1.875,"b":2},{"b":null,"a":-3}]"#,
        r#"{"meta":{"tags":[1]},"rows":[{"a":"1.875","b":2,"ok":true},{"a":-3,"b":NaN}]}"#,
        r#"{"a":[1.875,-3],"b":[2,null]}"#,
        "{\"a\":1.875,\"b\":2}\n\n{\"a\":-3e0}\n{\"a\":4,\"b",
    ] {
        assert_eq!(shown(&read(text)), "a[1.875, -3.0] b[2.0, NaN]", "{text}");
    }
    assert!(refusal("[{\"a\":1},\n{\"a\" 2}]").contains("line 2"));
    assert!(refusal("[{\"a\":1},").contains("cut short"));
    assert!(refusal("[".repeat(100_000)).contains("more than 32 deep"));
}

#[test]
fn geojson_points_place_the_sensors() {
    let point =
        |x, y, v| format!(r#"{{"geometry":{{"type":"Point","coordinates":[{x},{y}]}},"properties":{{"db":{v}}}}}"#);
    let table =
        read(format!(r#"{{"type":"FeatureCollection","features":[{},{}]}}"#, point(8, 50, 61), point(9, 52, 48)));
    assert_eq!(shown(&table), "longitude[8.0, 9.0] latitude[50.0, 52.0] db[61.0, 48.0]");
    let found = table.suggested;
    assert_eq!((found.x, found.y, found.reading, found.degrees), (Some(0), Some(1), Some(2), true));
}

#[test]
fn a_workbook_opens_on_its_first_sheet_with_numbers() {
    let book = workbook(&[
        ("Notes", "<row><c t='inlineStr'><is><t>Read me</t></is></c></row>"),
        (
            "Roof",
            "<row r='2'><c r='B2' t='s'><v>0</v></c><c r='D2' t='s'><v>1</v></c></row>\
             <row r='3'><c r='B3' s='1'><v>46000</v></c><c r='D3'><f>1+1</f><v>1.875</v></c></row>\
             <row r='4'><c r='B4' s='1'><v>46001</v></c><c r='D4' t='e'><v>#N/A</v></c></row>\
             <row r='5'><c r='B5' s='1'><v>46002</v></c><c r='D5'><v>-4</v></c></row>",
        ),
        ("Yard", "<row><c><v>7</v></c></row><row><c><v>5</v></c></row>"),
    ]);
    let table = read(&book);
    assert_eq!((shown(&table), table.sheets.join(" ")), ("R&D[1.875, NaN, -4.0]".into(), "Notes Roof Yard".into()));
    assert!(noted(&table, "2 numbers are in no column. They are on the sheet “Yard”."), "{:?}", table.notes);
    let sheet = |name: &str| read_data(&book, &ReadOptions { sheet: Some(name.into()), ..ReadOptions::default() });
    assert_eq!(shown(&sheet("Yard").unwrap()), "column 1[7.0, 5.0]");
    assert!(complaint(sheet("Attic")).contains("“Roof”"));
    assert!(refusal(&book[..book.len() / 2]).contains("cut short"));
}

#[test]
fn a_date_among_numbers_is_missing_and_quoted_as_a_date() {
    let rows = "<row><c><v>3</v></c></row><row><c s='1'><v>45058</v></c></row><row><c><v>8</v></c></row>";
    let header = "<row><c t='s'><v>1</v></c><c t='s'><v>0</v></c></row>";
    let table = read(workbook(&[("A", &(header.to_string() + &rows.replace("</row>", "<c><v>1</v></c></row>")))]));
    assert_eq!(shown(&table), "R&D[3.0, NaN, 8.0] when[1.0, 1.0, 1.0]");
    assert!(table.notes.iter().any(|note| note.contains("“2023-05-12” on line 3")), "{:?}", table.notes);
}

#[test]
fn a_panic_in_the_library_for_workbooks_is_an_error() {
    let record = |kind: u16, content: &[u8]| [&kind.to_le_bytes(), &[content.len() as u8, 0], content].concat();
    // The one shared text promises formats, and ends before it says how many.
    let stream = [record(0x809, &[0, 6, 5, 0]), record(0xFC, &[1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 8]), record(0xA, &[])];
    let mut file = cfb::CompoundFile::create(std::io::Cursor::new(Vec::new())).unwrap();
    file.create_stream("Workbook").unwrap().write_all(&stream.concat()).unwrap();
    assert!(refusal(file.into_inner().into_inner()).contains("damaged"));
}

#[test]
fn a_zip_gives_its_data_and_names_the_rest() {
    let bytes =
        zip(&[("README.txt", b"Taken in 2029 by class 4"), ("a/one.csv", b"v\n1\n5\n3\n"), ("two.csv", b"w\n2\n")]);
    let table = read(&bytes);
    assert_eq!((shown(&table), table.files.len()), ("v[1.0, 5.0, 3.0]".into(), 3));
    let options = ReadOptions { file: Some("two.csv".into()), ..ReadOptions::default() };
    assert_eq!(shown(&read_data(&bytes, &options).unwrap()), "w[2.0]");
    let tile = zip(&[("N00E000.hgt", &[0, 1, 0, 2, 0, 3, 0, 9])]);
    assert_eq!(Terrain::from_hgt(&tile).unwrap().extremes(), [1.0, 9.0]);
}

#[test]
fn unpacking_stops_at_its_limits() {
    let nested = |depth| (0..depth).fold(b"v\n1\n".to_vec(), |inner, _| gzip(&inner));
    assert_eq!(shown(&read(nested(MAX_NESTING))), "v[1.0]");
    assert!(refusal(nested(MAX_NESTING + 1)).contains("nested more than 3"));
    // The damage at the end is never reached.
    let bomb = [gzip(&vec![b'1'; 1 << 20]).repeat(200), b"\x1f\x8bdamage".to_vec()].concat();
    assert!(refusal(bomb).contains("passes the limit"));
}

fn written(values: &[f64], format: usize, wrapping: usize) -> Vec<u8> {
    let each = |line: fn(&f64) -> String, between| values.iter().map(line).collect::<Vec<_>>().join(between);
    let header = "<row><c t='inlineStr'><is><t>v</t></is></c></row>";
    let plain = match format {
        0 => format!("[{}]", each(|x| format!(r#"{{"v":{x},"at":"roof"}}"#), ",")).into_bytes(),
        1 => each(|x| format!(r#"{{"v": {x:e}}}"#), "\r\n").into_bytes(),
        2 => workbook(&[("A", &(header.to_string() + &each(|x| format!("<row><c><v>{x}</v></c></row>"), "")))]),
        _ => format!("v\n{}", each(f64::to_string, "\n")).into_bytes(),
    };
    match wrapping {
        0 => plain,
        1 => gzip(&plain),
        _ => zip(&[("data", &plain)]),
    }
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn numbers_come_back_from_every_format_and_archive(
        thousandths in prop::collection::vec(-2_000_000..2_000_000, 2..30), format in 0..4_usize, wrapping in 0..3_usize,
    ) {
        let values: Vec<f64> = thousandths.iter().map(|&x| f64::from(x) / 1000.0).collect();
        prop_assert_eq!(shown(&read(written(&values, format, wrapping))), format!("v{values:?}"));
    }

    #[test]
    fn a_changed_byte_in_a_workbook_never_gives_other_numbers(at: prop::sample::Index, flip in 1..=255_u8) {
        let mut bytes = written(&[1.5, -2.0, 40.0], 2, 0);
        *at.get_mut(&mut bytes[4..]) ^= flip;
        if let Ok(table) = read_data(&bytes, &ReadOptions::default()) {
            prop_assert_eq!(shown(&table), "v[1.5, -2.0, 40.0]");
        }
    }

    #[test]
    fn a_changed_byte_in_an_archive_never_gives_other_numbers(at: prop::sample::Index, flip in 1..=255_u8, wrapping in 1..3_usize) {
        let mut bytes = written(&[1.5, -2.0, 40.0], 3, wrapping);
        // The first bytes say that it is an archive.
        *at.get_mut(&mut bytes[4..]) ^= flip;
        if let Ok(table) = read_data(&bytes, &ReadOptions::default()) {
            prop_assert_eq!(shown(&table), "v[1.5, -2.0, 40.0]");
        }
    }
}
