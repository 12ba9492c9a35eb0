//! From the text of a grammar, in any layout, to a [`Draft`].

mod columns;
mod draft;
mod foreign;
mod headings;
mod layout;
pub mod lexer;
mod marks;
mod nltk;
mod numbers;
mod strays;
mod unspaced;
mod wrapping;

pub use draft::{Alternative, Draft};
pub use layout::{Layout, Syntax};
pub use nltk::printed_start;
pub use numbers::Numbers;

use crate::text::Diagnostic;

impl Draft {
    /// Reads every statement that it can. One with an error is reported and left out.
    pub fn read(text: &str, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let text = &wrapping::unwrapped(text, diagnostics);
        let read = foreign::refuse(text).and_then(|()| Self::in_best_syntax(text)).and_then(|mut draft| {
            headings::sort_out(text, &mut draft);
            unspaced::space_out(&mut draft);
            strays::check(text, &mut draft)?;
            numbers::settle(&mut draft);
            Ok(draft)
        });
        let mut draft = read.unwrap_or_else(|fatal| Self { diagnostics: vec![fatal], ..Self::default() });
        diagnostics.append(&mut draft.diagnostics);
        draft
    }

    /// Weights in brackets come first. Failing those, each mark that the lines suggest is tried.
    fn in_best_syntax(text: &str) -> Result<Self, Diagnostic> {
        if let Some(columns) = columns::Columns::of(text) {
            return columns::read(text, columns);
        }
        let plain = nltk::read(text, None)?;
        if 2 * plain.alternatives().filter(|each| each.weight.is_some()).count() <= plain.rules {
            for mark in marks::suggested(text) {
                let marked = nltk::read(text, Some(mark))?;
                if marks::sets_off_weights(mark, &marked, &plain) {
                    return Ok(marked);
                }
            }
        }
        Ok(plain)
    }
}
