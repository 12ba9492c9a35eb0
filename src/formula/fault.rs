//! What can be wrong with a formula, and how each fault is put to its writer.

use std::ops::Range;

use super::expression::FUNCTIONS;
use super::terms::{Named, formula_terms};
use crate::text::quoted;

/// Why a text is not a formula, and where.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("at character {}: {message}", .place.start + 1)]
pub struct FormulaError {
    /// In characters of the text as it was typed. It is empty where something is missing.
    pub place: Range<usize>,
    /// The cause, without the place.
    pub message: String,
}

#[derive(Clone, Copy)]
pub enum Cause {
    /// A token, or the end, where it cannot stand.
    Unexpected,
    UnclosedBracket,
    UnusableNumber,
    UnknownTerm,
    UnknownFunction,
    ArgumentCount,
    TooDeep,
    LabelTest,
    CostAndLogarithm,
    /// A character or an operation that formulas do not have.
    Unsupported,
}

const LABEL_TEST: &str = "to test the label, write is(NP), which is 1 for an NP and otherwise 0";

pub struct Fault(pub Cause, pub Range<usize>);

impl Fault {
    /// `text` is what was parsed, with one character for each that was `typed`.
    pub fn explain(self, typed: &str, text: &str) -> FormulaError {
        let Self(cause, place) = self;
        let [start, end] = [place.start, place.end].map(|offset| text[..offset].chars().count());
        let found = quoted(&typed.chars().take(end).skip(start).collect::<String>());
        let tests_label = ["label =", "label=", "is ("].iter().any(|attempt| text.contains(attempt));
        let before = text[..place.start].trim_end().chars().next_back();
        let follows_operand = before.is_some_and(|c| c.is_ascii_alphanumeric() || c == ')');
        let message = match cause {
            Cause::Unsupported | Cause::UnknownFunction | Cause::UnknownTerm if tests_label => LABEL_TEST.into(),
            Cause::LabelTest => LABEL_TEST.into(),
            Cause::Unsupported if &text[place.clone()] == "=" => "type only what comes after the =, as in g + h".into(),
            Cause::CostAndLogarithm => {
                "g and h are costs, and cannot be mixed with log probabilities; write g + h, or as in inside + sxl".into()
            }
            Cause::Unexpected => match &text[place.clone()] {
                "" if before.is_none() => "the formula is empty; try inside + sx".into(),
                "" => "a term or a number is missing at the end".into(),
                ")" if follows_operand => "this bracket closes nothing".into(),
                "," if follows_operand => {
                    "a comma is out of place here; a decimal takes a point, as in 1.5".into()
                }
                _ if follows_operand => format!("an operator such as + or * is missing before {found}"),
                _ => format!("a term or a number is missing before {found}"),
            },
            Cause::UnclosedBracket => "this bracket is never closed".into(),
            Cause::UnusableNumber => format!("{found} is not a usable number"),
            Cause::UnknownTerm => {
                let likeness = |term: &&Named| strsim::jaro_winkler(&term.name, &text[place.clone()]);
                let nearest = formula_terms().iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
                let hint = nearest
                    .filter(|term| likeness(term) > 0.8)
                    .map(|term| format!("; did you mean {}?", term.name));
                format!("there is no term {found}{}", hint.unwrap_or_default())
            }
            Cause::UnknownFunction => format!("there is no function {found}; the functions are {FUNCTIONS}"),
            Cause::ArgumentCount => "min and max take 1 to 8 values, and the other functions take one".into(),
            Cause::TooDeep => "the formula is nested too deeply".into(),
            Cause::Unsupported => {
                format!("{found} is not something that a formula can have; the operators are + - * / ^")
            }
        };
        FormulaError { place: start..end, message }
    }
}
