//! A formula as text: reading it, and rewriting its numbers and names.

use std::ops::Range;
use std::str::FromStr;

use super::expression::Expression;
use super::fault::FormulaError;
use super::lexer::{is_number, tokens};
use super::parser::parse;
use super::terms::{IS, Named, Source};
use crate::limits::FORMULA_CHARACTERS;
use crate::merit::Factor;
use crate::text::two_places;

/// An expression that is known to be well formed.
#[derive(Clone, Debug)]
pub struct Formula {
    /// In lower case and ASCII, but for the labels that it tests.
    text: String,
    expression: Expression,
    /// The terms that it names, each once, in the order of their first use.
    pub(super) terms: Vec<Named>,
}

impl FromStr for Formula {
    type Err = FormulaError;

    fn from_str(typed: &str) -> Result<Self, FormulaError> {
        // One character for each that was typed, so that a fault can be shown in its place.
        let plain = |c: char| match c {
            '−' | '–' => '-',
            '×' | '·' => '*',
            '÷' => '/',
            _ if c.is_whitespace() => ' ',
            _ if c.is_ascii() => c.to_ascii_lowercase(),
            _ => '#',
        };
        let length = typed.chars().count();
        if length > FORMULA_CHARACTERS {
            let message = format!("a formula can have at most {FORMULA_CHARACTERS} characters");
            return Err(FormulaError { place: FORMULA_CHARACTERS..length, message });
        }
        let (mut text, mut is_in_test) = (String::new(), false);
        for c in typed.chars() {
            text.push(if is_in_test && !c.is_whitespace() { c } else { plain(c) });
            let before = text.strip_suffix(IS);
            let opens =
                before.is_some_and(|before| !before.ends_with(|c: char| c.is_alphanumeric() || c == '_'));
            is_in_test = opens || (is_in_test && c != ')');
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

    /// Whether it is written in g and h, so that the lowest value is the best.
    pub fn is_cost(&self) -> bool {
        self.terms.iter().any(Named::is_cost)
    }

    /// Whether a table would be of use to it.
    pub fn takes_table(&self) -> bool {
        self.terms.iter().any(|term| matches!(term.source, Source::Table | Source::H))
    }

    pub(crate) fn needs_left_outside(&self) -> bool {
        self.factors().any(|factor| factor == Factor::LeftOutside)
    }

    pub fn needs_table(&self) -> bool {
        self.index("table").is_some()
    }

    pub fn labels(&self) -> impl Iterator<Item = &str> {
        self.terms.iter().flat_map(Named::labels)
    }

    fn words(&self) -> Vec<&str> {
        tokens(&self.text).map(|place| &self.text[place]).collect()
    }

    /// Whether it is the inside score plus something that can stand for the outside score.
    pub(super) fn adds_estimate(&self) -> bool {
        let is_inside = |word: &&str| matches!(*word, "inside" | "g");
        let adds = matches!(&self.words()[..], [first, "+" | "-", rest @ ..] if is_inside(first) && !rest.iter().any(is_inside));
        adds && self.factors().next().is_none()
    }

    /// For the textbooks' searches, which are one estimate with or without the inside score: its term, and its weight as it is written.
    pub(super) fn textbook_estimate(&self) -> Option<(usize, &str)> {
        let (name, weight) = match self.words()[..] {
            [name] | ["inside" | "g", "+", name] => (name, "1"),
            ["inside" | "g", "+", weight, "*", name] if is_number(weight) => (name, weight),
            _ => return None,
        };
        let is_estimate = |&index: &usize| {
            matches!(self.terms[index].source, Source::Estimate(_) | Source::Table | Source::H)
        };
        Some((self.index(name).filter(is_estimate)?, weight))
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

    /// The priority, of which the highest is the best. `term` gives the value of each of [`Self::terms`].
    pub(super) fn evaluate(&self, term: impl Fn(usize) -> f64) -> f64 {
        let value = self.expression.value(&term);
        if self.is_cost() { 0.0 - value } else { value }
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
