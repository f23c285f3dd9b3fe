//! Looking ahead at an array or an object, to tell whether its values are rows or columns.
//!
//! A fault only ends the look. The walk meets it again, and reports it.

use super::tokens::{Stop, for_each, peek, skip};
use crate::readings::scale::extent;
use crate::readings::table::names::{among, words_of};
use crate::readings::table::sample::is_stamp;
use hifijson::SliceLexer;

/// The numbers under these keys are the parts of one thing.
const VECTORS: &str = "coordinates coordinate coords coord position pos location loc latlng latlon lonlat bbox xy xyz";
/// An array with more numbers is a batch, whatever their sizes.
const MOST_PARTS: usize = 6;
/// Readings of one batch seldom differ by this factor, and a time stamp and its reading always do.
const UNLIKE_SIZES: f64 = 10.0;
const STAMP_AND_READING: f64 = 1e5;
/// An object with more records is a table, whatever they hold.
const MOST_SERIES: usize = 12;

/// What the values of an object are, if they are the rows of a table.
#[derive(PartialEq)]
pub(super) enum Keyed {
    /// As in {"roof": {"lux": 5}, "yard": {"lux": 9}}.
    Records,
    /// As in {"2024-05-01": 5, "2024-05-02": 9}.
    Numbers,
}

/// Whether the array at `lexer`, within a record, holds readings one after another, and not the parts of one.
/// An array without numbers does not tell.
pub(super) fn is_batch(lexer: &SliceLexer, key: &str, depth: usize) -> Option<bool> {
    let (mut count, mut sizes, mut nested) = (0, Vec::new(), false);
    let outcome = for_each(&mut SliceLexer::new(lexer.as_slice()), depth, &mut |_, lexer| {
        nested |= matches!(peek(lexer)?, b'[' | b'{');
        skip(lexer, depth + 1, &mut |number| {
            count += 1;
            if count <= MOST_PARTS && number != 0.0 {
                sizes.push(number.abs());
            }
        })
    });
    if outcome.is_err() || count == 0 {
        return None;
    }
    let word = words_of(key).pop().unwrap_or_default();
    let (least, greatest) = extent(sizes);
    let factor = if word.ends_with('s') { STAMP_AND_READING } else { UNLIKE_SIZES };
    let are_unlike = count <= MOST_PARTS && greatest > factor * least;
    Some(!among(VECTORS, &word) && (nested || !(key.is_empty() || are_unlike)))
}

/// What the object at `lexer` is a table of, if it is one. Within a record, only keys such as times make it one.
pub(super) fn keyed(lexer: &SliceLexer, depth: usize, in_record: bool) -> Option<Keyed> {
    let (mut first_fields, mut members, mut records) = (Vec::<String>::new(), 0, 0);
    let (mut stamped, mut has_arrays) = (true, false);
    let outcome = for_each(&mut SliceLexer::new(lexer.as_slice()), depth, &mut |key, lexer| {
        members += 1;
        stamped &= is_stamp(key);
        match peek(lexer)? {
            _ if in_record && !stamped => return Err(Stop::Fault),
            b'{' => records += 1,
            b'[' => return Err(Stop::Fault),
            _ if stamped => return skip(lexer, depth + 1, &mut |_| ()),
            _ => return Err(Stop::Fault),
        }
        let mut is_alike = stamped || records == 1;
        for_each(lexer, depth + 1, &mut |field, lexer| {
            if records == 1 && first_fields.len() < MOST_SERIES && !is_stamp(field) {
                first_fields.push(field.into());
            }
            is_alike |= first_fields.iter().any(|known| known == field);
            has_arrays |= peek(lexer)? == b'[';
            skip(lexer, depth + 2, &mut |_| ())
        })?;
        if is_alike { Ok(()) } else { Err(Stop::Fault) }
    });
    // A few named series, each with its array, are tables of their own.
    let are_series = has_arrays && !stamped && members <= MOST_SERIES;
    match records {
        _ if outcome.is_err() || are_series || members < if stamped { 1 } else { 2 } => None,
        0 => (!in_record).then_some(Keyed::Numbers),
        _ => Some(Keyed::Records),
    }
}
