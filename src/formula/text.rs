//! A formula as text: reading it, and rewriting its numbers and names.

use std::ops::Range;
use std::str::FromStr;

use super::expression::Expression;
use super::fault::FormulaError;
use super::lexer::{is_number, tokens};
use super::parser::parse;
use super::terms::{Named, Source};
use crate::limits::FORMULA_CHARACTERS;
use crate::merit::Factor;
use crate::text::two_places;

/// An expression that is known to be well formed.
#[derive(Clone, Debug)]
pub struct Formula {
    /// In lower case and ASCII.
    text: String,
    expression: Expression,
    /// The terms that it names, each once, in the order of their first use.
    pub(super) terms: Vec<&'static Named>,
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
        let (expression, terms) = parse(&text).map_err(|fault| fault.explain(typed, &text))?;
        Ok(Self { text: text.trim().to_owned(), expression, terms })
    }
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
        self.expression.value(&term)
    }

    /// The text with each term's value in its place.
    pub(super) fn filled(&self, term: impl Fn(usize) -> f64) -> String {
        let mut filled = self.text.clone();
        for place in tokens(&self.text).collect::<Vec<_>>().into_iter().rev() {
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
        let place = tokens(&self.text).find(|place| is_number(&self.text[place.clone()]))?;
        Some((place.clone(), self.text[place].parse().ok()?))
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
