//! A formula as text: reading it, its errors, and rewriting its numbers and names.

use std::ops::Range;
use std::str::FromStr;

use nanoexpr::{ErrorKind, evaluate_with};

use super::arithmetic::{FUNCTIONS, Real, Scope};
use super::terms::{Named, Source, catalogue};
use crate::limits::FORMULA_CHARACTERS;
use crate::merit::Factor;
use crate::text::{quoted, two_places};

/// An expression that is known to be well formed.
#[derive(Clone, Debug)]
pub struct Formula {
    /// In lower case and ASCII.
    text: String,
    /// The terms that it names, each once, in the order of their first use.
    pub(super) terms: Vec<&'static Named>,
}

/// Why a text is not a formula, and where.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("at character {}: {message}", .place.start + 1)]
pub struct FormulaError {
    /// In characters of the text as it was typed. It is empty where something is missing.
    pub place: Range<usize>,
    /// The cause, without the place.
    pub message: String,
}

impl FromStr for Formula {
    type Err = FormulaError;

    fn from_str(typed: &str) -> Result<Self, FormulaError> {
        // One ASCII character for each that was typed, so that a byte's offset is a character's.
        let plain = |c: char| match c {
            '−' | '–' => '-',
            '×' | '·' => '*',
            '÷' => '/',
            _ if c.is_whitespace() => ' ',
            _ if c.is_ascii() => c.to_ascii_lowercase(),
            _ => '#',
        };
        let text: String = typed.chars().map(plain).collect();
        if text.len() > FORMULA_CHARACTERS {
            let message = format!("a formula can have at most {FORMULA_CHARACTERS} characters");
            return Err(FormulaError { place: FORMULA_CHARACTERS..text.len(), message });
        }
        let find = |name: &str| catalogue().iter().find(|term| term.name == name);
        // Without conditions no part of a formula is skipped, so one evaluation meets every error.
        evaluate_with::<Real, _>(&text, &Scope(|name: &str| find(name).map(|_| 1.0)))
            .map_err(|error| explain(error.kind, error.span.start..error.span.end, typed, &text))?;
        let mut terms: Vec<&Named> = Vec::new();
        for term in atoms(&text).filter_map(|place| find(&text[place])) {
            terms.extend(terms.iter().all(|known| known.name != term.name).then_some(term));
        }
        Ok(Self { text: text.trim().to_owned(), terms })
    }
}

fn explain(kind: ErrorKind, place: Range<usize>, typed: &str, text: &str) -> FormulaError {
    let found = quoted(&typed.chars().take(place.end).skip(place.start).collect::<String>());
    let before = text[..place.start].trim_end().chars().next_back();
    let follows_operand = before.is_some_and(|c| c.is_ascii_alphanumeric() || c == ')');
    let message = match kind {
        ErrorKind::UnexpectedEnd if before.is_none() => "the formula is empty; try inside + sx".into(),
        ErrorKind::UnexpectedEnd => "a term or a number is missing at the end".into(),
        ErrorKind::UnexpectedToken => match &text[place.clone()] {
            ")" if follows_operand => "this bracket closes nothing".into(),
            "," if follows_operand => {
                "a comma is out of place here; a decimal takes a point, as in 1.5".into()
            }
            _ if follows_operand => format!("an operator such as + or * is missing before {found}"),
            _ => format!("a term or a number is missing before {found}"),
        },
        ErrorKind::UnclosedParenthesis => "this bracket is never closed".into(),
        ErrorKind::InvalidNumber => format!("{found} is not a usable number"),
        ErrorKind::UnknownVariable => {
            let likeness = |term: &&Named| strsim::jaro_winkler(&term.name, &text[place.clone()]);
            let nearest = catalogue().iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
            let hint = nearest
                .filter(|term| likeness(term) > 0.8)
                .map(|term| format!("; did you mean {}?", term.name));
            format!("there is no term {found}{}", hint.unwrap_or_default())
        }
        ErrorKind::UnknownFunction => format!("there is no function {found}; the functions are {FUNCTIONS}"),
        ErrorKind::ArgumentCount | ErrorKind::TooManyArguments => {
            "min and max take 1 to 8 values, and the other functions take one".into()
        }
        ErrorKind::TooDeep => "the formula is nested too deeply".into(),
        _ => format!("{found} is not something that a formula can have; the operators are + - * / ^"),
    };
    FormulaError { place, message }
}

/// Where the names and the numbers are.
fn atoms(text: &str) -> impl Iterator<Item = Range<usize>> {
    let bytes = text.as_bytes();
    let is_part = |byte: u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.');
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = (end..bytes.len()).find(|&at| is_part(bytes[at]))?;
        let signs_exponent = |at: usize| {
            matches!(bytes[at], b'+' | b'-') && bytes[at - 1] == b'e' && !bytes[start].is_ascii_alphabetic()
        };
        end = (start..bytes.len())
            .find(|&at| !is_part(bytes[at]) && !signs_exponent(at))
            .unwrap_or(bytes.len());
        Some(start..end)
    })
}

impl Formula {
    /// As it is written in a strategy's name.
    pub fn text(&self) -> &str {
        &self.text
    }

    pub(super) fn factors(&self) -> impl Iterator<Item = Factor> {
        self.terms.iter().filter_map(|term| match term.source {
            Source::Factor(factor, _) => Some(factor),
            _ => None,
        })
    }

    fn index(&self, name: &str) -> Option<usize> {
        self.terms.iter().position(|term| term.name == name)
    }

    /// `term` gives the value of each of [`Self::terms`].
    pub(super) fn evaluate(&self, term: impl Fn(usize) -> f64) -> f64 {
        let scope = Scope(|name: &str| self.index(name).map(&term));
        evaluate_with(&self.text, &scope).map_or(f64::NAN, |Real(value)| value)
    }

    /// The text with each term's value in its place.
    pub(super) fn filled(&self, term: impl Fn(usize) -> f64) -> String {
        let mut filled = self.text.clone();
        for place in atoms(&self.text).collect::<Vec<_>>().into_iter().rev() {
            if let Some(value) = self.index(&self.text[place.clone()]).map(&term) {
                let number = two_places(value).trim_end_matches(".00").to_owned();
                let bare =
                    value >= 0.0 || (place.start == 0 && !self.text[place.end..].trim().starts_with('^'));
                filled.replace_range(place, &if bare { number } else { format!("({number})") });
            }
        }
        filled.replace('-', "−").replace('*', "×")
    }

    fn first_number(&self) -> Option<(Range<usize>, f64)> {
        let mut numbers =
            atoms(&self.text).filter(|place| !self.text.as_bytes()[place.start].is_ascii_alphabetic());
        numbers.find_map(|place| Some((place.clone(), self.text[place].parse().ok()?)))
    }

    /// The first number in it.
    pub fn weight(&self) -> Option<f64> {
        self.first_number().map(|(_, weight)| weight)
    }

    /// The text with something else in place of the weight.
    pub fn with_weight(&self, weight: impl std::fmt::Display) -> Option<String> {
        let (place, _) = self.first_number()?;
        Some(format!("{}{weight}{}", &self.text[..place.start], &self.text[place.end..]))
    }
}
