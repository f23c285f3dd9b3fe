//! What only a browser can show: errors that are thrown, fresh seeds, and plotters on a canvas.

use qdigest::bindings::{chart, check, course, digest, fresh_seed};
use tsify::Ts;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};

wasm_bindgen_test_configure!(run_in_browser);

#[wasm_bindgen_test]
fn bad_input_is_an_error_and_the_module_goes_on() {
    let error = JsValue::from(digest::from_f64(&[1.0, 9.0], 8.0, 5.0).unwrap_err());
    assert_eq!(
        error.unchecked_into::<js_sys::Error>().message(),
        "The reading at index 1 is 9, but must be a whole number from 1 to 8."
    );
    assert_eq!(digest::from_f64(&[1.0, 8.0], 8.0, 5.0).unwrap(), [8.0, 5.0, 8.0, 1.0, 15.0, 1.0]);
}

#[wasm_bindgen_test]
fn a_bad_argument_of_a_tagged_value_is_named() {
    let complaint = |source: &str| {
        let misprint = Ts::new_unchecked(js_sys::eval(source).unwrap());
        let error = course::contrast(misprint, "1, 2", "3", 8.0, 2.0).err()?;
        Some(String::from(JsValue::from(error).unchecked_into::<js_sys::Error>().message()))
    };
    assert_eq!(complaint("({ kind: 'rank', x: 2, q: undefined })"), None);
    assert_eq!(
        complaint("({ kind: 'range', low: 1, high: 2.5 })").unwrap(),
        "high is 2.5, but must be a whole number from 0 to 4294967295."
    );
    assert!(complaint("({ kind: 'rang' })").unwrap().starts_with("unknown variant `rang`, expected one of `less`"));
}

#[wasm_bindgen_test]
fn a_family_folds_up_to_the_threshold() {
    let test = |threshold| {
        let step = check::test_family(5.0, 1, 0, 2, threshold).unwrap();
        String::from(js_sys::JSON::stringify(&step.js_value()).unwrap())
    };
    let family =
        r#"{"pass":1,"level":3,"parent":{"id":5,"count":1},"siblings":[{"id":10,"count":0},{"id":11,"count":2}]"#;
    for (threshold, folds) in [(Some(2), false), (Some(3), true), (None, true)] {
        assert_eq!(test(threshold), format!(r#"{family},"sum":3,"folds":{folds}}}"#));
    }
    assert!(check::test_family(5.0, 1, 0, 0, None).is_err());
}

#[wasm_bindgen_test]
fn fresh_seeds_differ() {
    let first = fresh_seed().unwrap();
    assert!((0..5).any(|_| fresh_seed().unwrap() != first));
}

#[wasm_bindgen_test]
fn a_chart_is_painted_on_the_canvas() {
    let canvas =
        js_sys::eval("window.canvas = Object.assign(document.createElement('canvas'), { width: 300, height: 200 })");
    let spec = "({ x: {}, y: { min: 0 }, ink: [0, 0, 0], paper: [255, 255, 255], font: 12,
        series: [{ mark: 'bars', color: [200, 0, 0], rows: [[0, 1, 5]] }] })";
    chart::draw_chart(Ts::new_unchecked(js_sys::eval(spec).unwrap()), canvas.unwrap().unchecked_into()).unwrap();
    let pixel =
        |x: u32| js_sys::eval(&format!("canvas.getContext('2d').getImageData({x}, 100, 1, 1).data.join()")).unwrap();
    // A bar is filled at half strength, so its inside lies midway between its colour and the paper.
    assert_eq!((pixel(150), pixel(298)), ("227,127,127,255".into(), "255,255,255,255".into()));
}
