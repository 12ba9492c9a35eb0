//! `formula:` strategies: a priority that the user writes, over named terms. `docs/formulas.md` lists them.

mod expression;
mod fault;
mod lexer;
mod parser;
mod table;
mod terms;
mod text;

use std::sync::Arc;

pub use fault::FormulaError;
pub use table::Table;
pub use terms::{Named, formula_terms};
pub use text::Formula;

use crate::estimate::{self, AStar};
use crate::grammar::State;
use crate::merit::{Context, Factor};
use crate::search::{Candidate, Explanation, Item, Priority, Role, Term, Worked};
use crate::{Grammar, Sentence};
use terms::Source;

/// A formula for one sentence.
pub struct Custom {
    formula: Formula,
    length: usize,
    /// For each term of the formula, its tables if it is an estimate.
    estimates: Vec<Option<AStar>>,
    /// Only if the formula has a statistic.
    context: Option<Context>,
    /// For each term that tests the label, the states that pass.
    passes: Vec<Vec<bool>>,
    /// With the place in it of each state's label.
    table: Option<(Arc<Table>, Vec<Option<usize>>)>,
}

/// The names by which a formula or a table can mean a state: its own, and the label that a tree shows for it.
pub fn names_of(grammar: &Grammar, state: State) -> impl Iterator<Item = &str> {
    let own = grammar.trie().symbol(state).map(|symbol| grammar.symbols().name(symbol));
    own.into_iter().chain(grammar.shown_label(state))
}

impl Custom {
    pub fn new(formula: &Formula, table: Option<&Arc<Table>>, sentence: &Sentence) -> Self {
        let grammar = &sentence.grammar;
        let estimate = |term: &Named| match term.source {
            Source::Estimate(kind) => Some(kind),
            Source::H if table.is_none() => estimate::CATALOGUE.iter().find(|kind| kind.name == "sx"),
            _ => None,
        };
        let estimate = |term| estimate(term).map(|kind| AStar::new(&[kind], sentence));
        let passes = |term: &Named| {
            let states = grammar.trie().states().filter(|_| matches!(term.source, Source::Is));
            states
                .map(|state| names_of(grammar, state).any(|name| term.labels().any(|label| label == name)))
                .collect()
        };
        let with_places = |table: &Arc<Table>| {
            let place = |state| names_of(grammar, state).find_map(|name| table.place_of(name));
            (table.clone(), grammar.trie().states().map(place).collect())
        };
        let exact = formula.factors().any(Factor::is_exact);
        Self {
            formula: formula.clone(),
            length: sentence.len(),
            estimates: formula.terms.iter().map(estimate).collect(),
            context: formula.factors().next().map(|_| Context::new(sentence, exact)),
            passes: formula.terms.iter().map(passes).collect(),
            table: table.map(with_places),
        }
    }

    /// The line and the estimate of the item's row in the table.
    fn row(&self, item: Item) -> Option<(usize, f64)> {
        let (table, places) = self.table.as_ref()?;
        table.row(places[item.state.index()], (item.start(), item.end()), self.length)
    }

    /// The value of a term that is an estimate or the table, as a logarithm.
    fn estimate(&self, index: usize, item: Item) -> f64 {
        match &self.estimates[index] {
            Some(estimate) => estimate.outside(item),
            None => self.row(item).map_or(0.0, |row| row.1),
        }
    }

    /// A search of the textbooks has the terms that A* has, so that the same views can show them.
    fn as_sum(&self, candidate: &Candidate) -> Option<Vec<Term>> {
        let ((index, written), item) = (self.formula.textbook_estimate()?, candidate.item);
        let weight: f64 = written.parse().ok().filter(|&weight| weight > 0.0)?;
        let meaning = match (&self.estimates[index], self.row(item)) {
            (Some(estimate), _) => estimate.explain(candidate).terms().last()?.meaning.clone(),
            (None, Some((line, _))) => format!("The number on line {line} of your table."),
            (None, None) => "No row of your table matches it, so it has 0.".into(),
        };
        let name = if written == "1" { "estimate".into() } else { format!("{written}×estimate") };
        let estimate = Term::new(Role::Outside, name, weight * self.estimate(index, item), meaning);
        let inside = (self.formula.terms.len() > 1).then(|| Term::inside(candidate.inside));
        Some(inside.into_iter().chain([estimate]).collect())
    }

    fn term(&self, index: usize, candidate: &Candidate) -> f64 {
        let item = candidate.item;
        match (self.formula.terms[index].source, &self.context) {
            (Source::Inside, _) => candidate.inside,
            (Source::G, _) => 0.0 - candidate.inside,
            (Source::H, _) => 0.0 - self.estimate(index, item),
            (Source::Is, _) => self.passes[index][item.state.index()].into(),
            (Source::Words(count), _) => count(item.start(), item.end(), self.length) as f64,
            (Source::Estimate(_) | Source::Table, _) => self.estimate(index, item),
            (Source::Factor(factor, sign), Some(context)) if !context.is_word(item) => {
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
        self.formula.needs_left_outside()
    }

    fn adds_estimate(&self) -> bool {
        self.formula.adds_estimate()
    }

    fn explain(&self, candidate: &Candidate) -> Explanation {
        if let Some(terms) = self.as_sum(candidate) {
            return Explanation::Sum(terms);
        }
        let terms = self.formula.terms.iter().enumerate();
        Explanation::Formula(Worked {
            filled: self.formula.filled(|index| self.term(index, candidate)),
            undefined: self.value(candidate).is_nan(),
            is_cost: self.formula.is_cost(),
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
