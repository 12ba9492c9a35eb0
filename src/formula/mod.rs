//! `formula:` strategies: a priority that the user writes, over named terms. `docs/formulas.md` lists them.

mod expression;
mod fault;
mod lexer;
mod parser;
mod terms;
mod text;

pub use fault::FormulaError;
pub use terms::{Named, formula_terms};
pub use text::Formula;

use crate::Sentence;
use crate::estimate::AStar;
use crate::merit::{Context, Factor};
use crate::search::{Candidate, Explanation, Priority, Worked};
use terms::Source;

/// A formula for one sentence.
pub struct Custom {
    formula: Formula,
    length: usize,
    /// For each term of the formula, its tables if it is an estimate.
    estimates: Vec<Option<AStar>>,
    /// Only if the formula has a statistic.
    context: Option<Context>,
}

impl Custom {
    pub fn new(formula: &Formula, sentence: &Sentence) -> Self {
        let estimate = |term: &&Named| match term.source {
            Source::Estimate(kind) => Some(AStar::new(&[kind], sentence)),
            _ => None,
        };
        let exact = formula.factors().any(Factor::is_exact);
        Self {
            formula: formula.clone(),
            length: sentence.len(),
            estimates: formula.terms.iter().map(estimate).collect(),
            context: formula.factors().next().map(|_| Context::new(sentence, exact)),
        }
    }

    fn term(&self, index: usize, candidate: &Candidate) -> f64 {
        let item = candidate.item;
        match (self.formula.terms[index].source, &self.estimates[index], &self.context) {
            (Source::Inside, ..) => candidate.inside,
            (Source::Words(count), ..) => count(item.start(), item.end(), self.length) as f64,
            (_, Some(estimate), _) => estimate.outside(item),
            (Source::Factor(factor, sign), _, Some(context)) if !context.is_word(item) => {
                sign * context.value(factor, candidate)
            }
            // As in the figures of merit, a word has no statistics: it is certain.
            _ => 0.0,
        }
    }

    fn value(&self, candidate: &Candidate) -> f64 {
        self.formula.evaluate(|index| self.term(index, candidate))
    }

    fn tables(&self) -> impl Iterator<Item = &AStar> {
        self.estimates.iter().flatten()
    }
}

impl Priority for Custom {
    /// What is not a number waits behind everything that is, so that no parse is lost to it.
    fn of(&self, candidate: &Candidate) -> f64 {
        Some(self.value(candidate)).filter(|value| !value.is_nan()).unwrap_or(f64::NEG_INFINITY)
    }

    fn needs_left_outside(&self) -> bool {
        self.formula.factors().any(|factor| factor == Factor::LeftOutside)
    }

    fn explain(&self, candidate: &Candidate) -> Explanation {
        let terms = self.formula.terms.iter().enumerate();
        Explanation::Formula(Worked {
            filled: self.formula.filled(|index| self.term(index, candidate)),
            undefined: self.value(candidate).is_nan(),
            terms: terms
                .map(|(index, term)| (term.name.clone(), self.term(index, candidate), term.meaning.clone()))
                .collect(),
        })
    }

    fn events(&self) -> u64 {
        self.tables().map(Priority::events).chain(self.context.as_ref().map(Context::events)).sum()
    }

    fn table_bytes(&self) -> u64 {
        self.tables().map(Priority::table_bytes).chain(self.context.as_ref().map(Context::table_bytes)).sum()
    }

    fn prepare(&mut self) -> Option<f64> {
        let count = self.tables().count() as f64;
        let mut tables = self.estimates.iter_mut().flatten().zip(0..);
        let share = tables.find_map(|(estimate, done)| Some((f64::from(done) + estimate.prepare()?) / count));
        share.or_else(|| self.context.as_mut()?.exact.as_mut()?.prepare())
    }
}

#[cfg(test)]
mod tests;
