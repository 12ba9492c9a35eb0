//! Tells which format a text is in, and reads it into a draft.

use super::draft::{Alternative, Draft, weight};
use super::lexer::{Kind, Token};
use super::{nltk, tabbed, wrapping};
use crate::text::Diagnostic;

impl Draft {
    /// Reads every statement that it can. One with an error is reported and left out.
    pub fn read(text: &str, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let text = &wrapping::unwrapped(text, diagnostics);
        let mut draft = Self { tabbed: tabbed::recognises(text), ..Self::default() };
        let result = if draft.tabbed {
            tabbed::read(text, &mut draft, diagnostics)
        } else {
            nltk::read(text, &mut draft, diagnostics).map(|()| draft.take_bare_weights(diagnostics))
        };
        result.map_or_else(
            |fatal| {
                diagnostics.push(fatal);
                Self::default()
            },
            |()| draft,
        )
    }

    /// Slides write `NP → she 0.3` or `NP → she (0.3)`. That is a weight only if every rule has one.
    fn take_bare_weights(&mut self, diagnostics: &mut Vec<Diagnostic>) {
        let bare_weight = |alternative: &Alternative| {
            let last = alternative
                .rhs
                .last()
                .filter(|last| last.kind == Kind::Bare && alternative.weight.is_none())?;
            let text = last.text.trim_start_matches('(').trim_end_matches(')').to_owned();
            weight(&Token { text, ..last.clone() }).ok().filter(|&weight| weight <= 1.0)
        };
        let all = || self.statements.iter().flat_map(|statement| &statement.alternatives);
        let is_decimal =
            |each: &Alternative| each.rhs.last().is_some_and(|last| last.text.contains(['.', ',', '/']));
        if !all().all(|each| bare_weight(each).is_some()) || !all().any(is_decimal) {
            return;
        }
        self.bare_weights = true;
        diagnostics.push(Diagnostic::note(
            self.statements[0].lhs.at,
            "the number at the end of each rule is read as its weight",
        ));
        for alternative in self.statements.iter_mut().flat_map(|statement| &mut statement.alternatives) {
            alternative.weight = bare_weight(alternative);
            alternative.weight_at =
                alternative.rhs.pop().map_or(alternative.weight_at, |last| (last.at, last.width));
        }
    }
}
