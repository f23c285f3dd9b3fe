//! Values and errors, on their way between JavaScript and Rust.

use crate::{Error, ErrorKind};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// A result whose error is thrown.
pub type Thrown<T> = Result<T, JsError>;

/// An error inside a binding. Unlike a `JsError`, it keeps the kind of the crate's errors through `?`.
pub(super) struct Failure {
    kind: ErrorKind,
    message: String,
}

pub(super) type Fallible<T> = Result<T, Failure>;

impl Failure {
    pub fn input(message: impl Into<String>) -> Self {
        Self { kind: ErrorKind::InvalidInput, message: message.into() }
    }
}

impl From<Error> for Failure {
    #[cold]
    #[inline(never)]
    fn from(error: Error) -> Self {
        Self { kind: error.kind(), message: error.to_string() }
    }
}

impl From<tsify::Error> for Failure {
    #[cold]
    #[inline(never)]
    fn from(error: tsify::Error) -> Self {
        Self { kind: ErrorKind::InvalidArgument, message: error.to_string() }
    }
}

/// Runs the body of a binding. A failure becomes a JavaScript `Error` whose `code` names its kind.
pub(super) fn thrown<T>(body: impl FnOnce() -> Fallible<T>) -> Thrown<T> {
    body().map_err(js_error)
}

/// This is not inlined, so that the module has one copy of it and not one in each binding.
#[cold]
#[inline(never)]
fn js_error(Failure { kind, message }: Failure) -> JsError {
    let error = JsError::new(&message);
    // Setting a property of a new error cannot fail.
    let _ = js_sys::Reflect::set(&error.clone().into(), &"code".into(), &kind.code().into());
    error
}

/// Copies a JavaScript value into Rust. Unlike `Ts::to_rust`, it throws the cause alone, with no Rust type's name.
pub(super) fn from_js<T: Tsify + serde::de::DeserializeOwned>(value: &Ts<T>) -> Fallible<T> {
    serde_wasm_bindgen::from_value(value.js_value()).map_err(|error| {
        let cause: js_sys::Error = JsValue::from(error).unchecked_into();
        Failure { kind: ErrorKind::InvalidArgument, message: cause.message().into() }
    })
}

/// Copies a result into a plain JavaScript value.
#[inline(never)]
pub(super) fn to_js<T: Tsify + serde::Serialize>(value: T) -> Fallible<Ts<T>> {
    Ok(value.into_ts()?)
}
