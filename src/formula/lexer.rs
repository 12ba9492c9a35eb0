//! Finds the tokens of a formula, which is in lower case and ASCII by now, but for the labels that it tests.

use std::ops::Range;

use super::fault::{Cause, Fault};
use super::terms::IS;

/// The longer ones come first.
#[rustfmt::skip]
const SYMBOLS: [&str; 21] = [
    "**", "<=", ">=", "==", "!=", "&&", "||",
    "+", "-", "*", "/", "^", "(", ")", ",", "%", "<", ">", "!", "?", ":",
];

pub fn is_number(token: &str) -> bool {
    token.starts_with(|c: char| c.is_ascii_digit() || c == '.')
}

pub fn is_name(token: &str) -> bool {
    token.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
}

/// The place of the first token at or after `from`. At the end of the text it is empty.
pub fn token(text: &str, from: usize) -> Result<Range<usize>, Fault> {
    let rest = text[from..].trim_start_matches(' ');
    let start = text.len() - rest.len();
    let length = if rest.is_empty() {
        Some(0)
    } else if is_number(rest) {
        number_length(rest)
    } else if rest.starts_with(IS) {
        let bracket = start + IS.len() - 1;
        Some(rest.find(')').ok_or(Fault(Cause::UnclosedBracket, bracket..bracket + 1))? + 1)
    } else if is_name(rest) {
        Some(rest.bytes().take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'_').count())
    } else {
        SYMBOLS.iter().find(|&symbol| rest.starts_with(symbol)).map(|symbol| symbol.len())
    };
    length.map(|length| start..start + length).ok_or(Fault(Cause::Unsupported, start..start + 1))
}

/// The places of the tokens of a text that has no fault.
pub fn tokens(text: &str) -> impl Iterator<Item = Range<usize>> {
    std::iter::successors(token(text, 0).ok(), |last| token(text, last.end).ok())
        .take_while(|place| !place.is_empty())
}

/// A point alone is no number, and an `e` is an exponent only if digits follow it.
fn number_length(text: &str) -> Option<usize> {
    let digits = |from: usize| from + text[from..].bytes().take_while(u8::is_ascii_digit).count();
    let past = |at: usize, marks: &[char]| at + usize::from(text[at..].starts_with(marks));
    let mantissa = digits(past(digits(0), &['.']));
    let exponent = text[mantissa..].starts_with('e').then(|| past(mantissa + 1, &['+', '-']));
    let end = exponent.filter(|&start| digits(start) > start).map_or(mantissa, digits);
    (&text[..mantissa] != ".").then_some(end)
}
