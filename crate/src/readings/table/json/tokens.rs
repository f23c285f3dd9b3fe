//! Passing over JSON without keeping it, to check it or to see what is coming.
//!
//! hifijson reads the tokens. serde_json would refuse the NaN that Python writes.

use crate::Error;
use crate::readings::table::cell::{Cell, Labelled};
use crate::readings::table::number::Number;
use hifijson::num::LexWrite;
use hifijson::str::LexAlloc;
use hifijson::token::Lex;
use hifijson::{Expect, Read, SliceLexer};

/// How many arrays and objects may lie inside each other.
pub const MAX_JSON_DEPTH: usize = 32;
/// Python writes these, which JSON does not have.
const NO_NUMBERS: [&str; 3] = ["NaN", "Infinity", "-Infinity"];

pub(super) enum Stop {
    /// The text is no JSON.
    Fault,
    Limit(Error),
}

impl Stop {
    /// `passed` goes on from "This JSON".
    pub fn limit(passed: String) -> Self {
        Self::Limit(Error::Input(format!("This JSON {passed}. Save its readings as one array of records.")))
    }
}

impl From<Expect> for Stop {
    fn from(_: Expect) -> Self {
        Self::Fault
    }
}

pub(super) type Outcome = Result<(), Stop>;
/// Reads the value that the lexer stands at. It is given the value's key, which is empty in an array.
pub(super) type Visit<'a> = &'a mut dyn FnMut(&str, &mut SliceLexer) -> Outcome;

/// The first byte of the next value.
pub(super) fn peek(lexer: &mut SliceLexer) -> Result<u8, Stop> {
    lexer.ws_peek().ok_or(Stop::Fault)
}

/// Visits each value of the array or the object that the lexer stands at.
pub(super) fn for_each(lexer: &mut SliceLexer, depth: usize, visit: Visit) -> Outcome {
    if depth > MAX_JSON_DEPTH {
        return Err(Stop::limit(format!("is nested more than {MAX_JSON_DEPTH} deep")));
    }
    if peek(lexer)? == b'[' {
        return lexer.discarded().seq(b']', SliceLexer::ws_peek, |_, lexer| visit("", lexer));
    }
    lexer.discarded().seq(b'}', SliceLexer::ws_peek, |next, lexer| {
        lexer.expect(|_| Some(next), b'"').ok_or(Stop::Fault)?;
        let key = lexer.str_string().map_err(|_| Stop::Fault)?;
        lexer.expect(SliceLexer::ws_peek, b':').ok_or(Stop::Fault)?;
        visit(&key, lexer)
    })
}

/// Reads a value that is no array and no object.
pub(super) fn scalar(lexer: &mut SliceLexer, take: &mut dyn FnMut(Labelled) -> Outcome) -> Outcome {
    match peek(lexer)? {
        b'N' | b'I' | b'-' if NO_NUMBERS.iter().any(|word| lexer.strip_prefix(word.as_bytes())) => Ok(()),
        b'0'..=b'9' | b'-' => {
            let (digits, _) = lexer.num_string().validated().map_err(|_| Stop::Fault)?;
            let value = digits.parse().ok().filter(|value: &f64| value.is_finite());
            take((value.map_or(Cell::Missing, |value| Cell::Number(Number::Sure(value, None))), ""))
        }
        b'"' => take(Cell::read(lexer.discarded().str_string().map_err(|_| Stop::Fault)?.trim(), &[])),
        _ => match lexer.null_or_bool().ok_or(Stop::Fault)? {
            Some(truth) => take((Cell::Text, if truth { "true" } else { "false" })),
            None => Ok(()),
        },
    }
}

/// Passes over any value, and gives `see` each number in it.
pub(super) fn skip(lexer: &mut SliceLexer, depth: usize, see: &mut dyn FnMut(f64)) -> Outcome {
    if matches!(peek(lexer)?, b'[' | b'{') {
        return for_each(lexer, depth, &mut |_, lexer| skip(lexer, depth + 1, see));
    }
    scalar(lexer, &mut |(cell, _)| {
        cell.value().into_iter().for_each(&mut *see);
        Ok(())
    })
}

/// Checks that nothing follows the value that has been read.
pub(super) fn end(lexer: &mut SliceLexer) -> Outcome {
    if lexer.ws_peek().is_some() { Err(Stop::Fault) } else { Ok(()) }
}

/// Checks that `text` is one whole value.
pub(super) fn check(text: &str) -> Outcome {
    let lexer = &mut SliceLexer::new(text.as_bytes());
    skip(lexer, 0, &mut |_| ())?;
    end(lexer)
}
