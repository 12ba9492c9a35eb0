//! From the text of a grammar, in any layout, to a [`Draft`].

mod columns;
mod draft;
mod foreign;
mod guess;
mod headings;
mod layout;
pub mod lexer;
mod lexicon;
mod marks;
mod nltk;
mod numbers;
mod sheet;
mod strays;
mod unspaced;
mod weights;
mod wrapping;

pub use draft::{Alternative, Draft};
pub use layout::{Layout, Syntax};
pub use lexicon::main_part;
pub use nltk::printed_start;
pub use numbers::Numbers;

use crate::text::Diagnostic;

impl Draft {
    /// Reads every statement that it can. One with an error is reported and left out.
    pub fn read(text: &str, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let text = &wrapping::unwrapped(text, diagnostics);
        let read = Self::in_best_syntax(text).and_then(|mut draft| {
            unspaced::space_out(&mut draft);
            strays::check(text, &mut draft)?;
            weights::settle(&mut draft);
            Ok(draft)
        });
        let mut draft = read.unwrap_or_else(|fatal| Self { diagnostics: vec![fatal], ..Self::default() });
        diagnostics.append(&mut draft.diagnostics);
        draft
    }

    /// NLTK's format comes first, then a sheet with a header, then columns, and then arrows with other marks. A later
    /// one wins only with fewer faults.
    fn in_best_syntax(text: &str) -> Result<Self, Diagnostic> {
        let plain = nltk::read(text, None);
        if plain.as_ref().is_ok_and(|plain| plain.weighted() == plain.rules.max(1) && plain.faults() == 0) {
            return plain;
        }
        foreign::refuse(text)?;
        let header = layout::Header::of(text);
        let finished = |mut draft: Self| {
            headings::sort_out(text, &mut draft, header.map(|header| header.line));
            draft
        };
        let mut best = header.map(|header| header.read(text).map(finished)).transpose()?;
        let is_settled = |best: &Option<Self>| {
            best.as_ref().is_some_and(|best| {
                best.faults() == 0
                    || header.is_some_and(|header| !header.is_needless())
                    || best.errors().any(|error| error.message == sheet::NO_LEFT_SIDE)
            })
        };
        if !is_settled(&best)
            && let Some(layout) = layout::Columns::of(text)
        {
            best = Some(finished(columns::read(text, layout)?).unless_worse_than(best));
        }
        if let Some(best) = best.take_if(|best| best.faults() == 0 || header.is_some() || plain.is_err()) {
            return Ok(best);
        }
        let mut with_arrows = Self::with_best_mark(text, plain?)?;
        lexicon::add(text, &mut with_arrows)?;
        Ok(finished(with_arrows).unless_worse_than(best))
    }

    fn with_best_mark(text: &str, plain: Self) -> Result<Self, Diagnostic> {
        if 2 * plain.weighted() <= plain.rules {
            for mark in guess::suggested(text) {
                let marked = nltk::read(text, Some(mark))?;
                if guess::sets_off_weights(mark, &marked, &plain) {
                    return Ok(marked);
                }
            }
        }
        Ok(plain)
    }

    fn unless_worse_than(self, earlier: Option<Self>) -> Self {
        earlier.filter(|earlier| earlier.faults() <= self.faults()).unwrap_or(self)
    }

    fn weighted(&self) -> usize {
        self.alternatives().filter(|each| each.weight.is_some()).count()
    }

    /// Its errors, and the bars among several children, which show that alternatives were read as one rule.
    fn faults(&self) -> usize {
        let has_bar = |rule: &&Alternative| {
            rule.rhs.len() > 1
                && rule.rhs.iter().any(|child| child.kind == lexer::Kind::Bare && child.text == "|")
        };
        self.errors().count() + self.alternatives().filter(has_bar).count()
    }
}
