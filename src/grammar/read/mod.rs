//! From the text of a grammar, in any layout, to a [`Draft`].

mod columns;
mod draft;
mod foreign;
mod guess;
mod headings;
mod layout;
pub mod lexer;
mod marks;
mod nltk;
mod numbers;
mod strays;
mod unspaced;
mod weights;
mod wrapping;

pub use draft::{Alternative, Draft};
pub use layout::{Layout, Syntax};
pub use nltk::printed_start;
pub use numbers::Numbers;

use crate::text::{Diagnostic, Severity};

impl Draft {
    /// Reads every statement that it can. One with an error is reported and left out.
    pub fn read(text: &str, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let text = &wrapping::unwrapped(text, diagnostics);
        let read = Self::in_best_syntax(text).and_then(|mut draft| {
            headings::sort_out(text, &mut draft);
            unspaced::space_out(&mut draft);
            strays::check(text, &mut draft)?;
            weights::settle(&mut draft);
            Ok(draft)
        });
        let mut draft = read.unwrap_or_else(|fatal| Self { diagnostics: vec![fatal], ..Self::default() });
        diagnostics.append(&mut draft.diagnostics);
        draft
    }

    /// NLTK's format comes first, and then columns. Failing those, each mark that the lines suggest is tried.
    fn in_best_syntax(text: &str) -> Result<Self, Diagnostic> {
        let plain = nltk::read(text, None);
        let weighted = plain
            .as_ref()
            .map_or(0, |plain| plain.alternatives().filter(|each| each.weight.is_some()).count());
        let is_flawless =
            |plain: &Self| plain.diagnostics.iter().all(|each| each.severity != Severity::Error);
        if plain.as_ref().is_ok_and(|plain| weighted == plain.rules.max(1) && is_flawless(plain)) {
            return plain;
        }
        foreign::refuse(text)?;
        if let Some(columns) = layout::Columns::of(text) {
            drop(plain);
            return columns::read(text, columns);
        }
        let plain = plain?;
        if 2 * weighted <= plain.rules {
            for mark in guess::suggested(text) {
                let marked = nltk::read(text, Some(mark))?;
                if guess::sets_off_weights(mark, &marked, &plain) {
                    return Ok(marked);
                }
            }
        }
        Ok(plain)
    }
}
