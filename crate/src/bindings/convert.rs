//! Values and errors on their way between Rust and JavaScript.

use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// A result whose error is thrown.
pub type Thrown<T> = Result<T, JsError>;

/// Copies a JavaScript value into Rust. Unlike `Ts::to_rust`, it throws the cause alone, with no Rust type's name.
pub(super) fn from_js<T: Tsify + serde::de::DeserializeOwned>(value: &Ts<T>) -> Thrown<T> {
    serde_wasm_bindgen::from_value(value.js_value()).map_err(|error| {
        let cause: js_sys::Error = JsValue::from(error).unchecked_into();
        JsError::new(&String::from(cause.message()))
    })
}

/// Copies a result into a plain JavaScript value.
pub(super) fn to_js<T: Tsify + serde::Serialize>(value: T) -> Thrown<Ts<T>> {
    Ok(value.into_ts()?)
}
