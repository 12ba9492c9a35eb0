//! The orders of a search whose items have heads (Klein and Manning 2003, section 4). The loop is that of `search`.
//!
//! A tree's score is its score under the grammar plus that of its dependencies. No tree can beat the best under each
//! factor alone, so the sum of the two best outside scores is an admissible estimate, and a monotonic one.

mod guess;

use crate::Sentence;
use crate::exhaustive::{BestOutside, DependencyOutside, InsideOutside};
use crate::search::{Candidate, Explanation, Item, Priority, Role, Term};

/// What orders the agenda, besides the inside score.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guide {
    /// A*, with the outside score under each factor that is switched on.
    Estimate { grammar: bool, dependencies: bool },
    /// Best-first search.
    Guess,
}

/// The sentence must have heads.
pub fn priority(sentence: &Sentence, guide: Guide) -> Box<dyn Priority> {
    let Guide::Estimate { grammar, dependencies } = guide else {
        return Box::new(guess::Guess::new(sentence));
    };
    let heads = if dependencies { sentence.heads.clone() } else { None };
    Box::new(Factored {
        goal: sentence.goal(),
        grammar_bytes: if grammar { 2 * InsideOutside::inside_bytes(sentence) } else { 0 },
        grammar: grammar.then(|| BestOutside::new(sentence)),
        dependencies: heads.map(|heads| DependencyOutside::new(heads, sentence.len())),
    })
}

struct Factored {
    goal: Item,
    grammar: Option<BestOutside>,
    grammar_bytes: u64,
    dependencies: Option<DependencyOutside>,
}

impl Factored {
    /// That of the grammar and that of the dependencies, unless they are switched off.
    fn estimates(&self, item: Item) -> [Option<f64>; 2] {
        let dependencies =
            |table: &DependencyOutside| if item == self.goal { 0.0 } else { table.outside(item) };
        [self.grammar.as_ref().map(|table| table.outside(item)), self.dependencies.as_ref().map(dependencies)]
    }
}

impl Priority for Factored {
    fn of(&self, candidate: &Candidate) -> f64 {
        self.estimates(candidate.item)
            .into_iter()
            .flatten()
            .fold(candidate.inside, |sum, estimate| sum + estimate)
    }

    fn rules_out(&self) -> bool {
        self.grammar.is_some()
    }

    fn explain(&self, candidate: &Candidate) -> Explanation {
        let names = [
            ("rules outside", "The best that the rules can do with the other words, whatever their heads."),
            (
                "links outside",
                "The best that the dependencies between words can do with the rest, whatever the labels.",
            ),
        ];
        let estimates = self.estimates(candidate.item).into_iter().zip(names);
        let terms = estimates
            .filter_map(|(value, (name, meaning))| Some(Term::new(Role::Outside, name, value?, meaning)));
        Explanation::Sum(std::iter::once(Term::inside(candidate.inside)).chain(terms).collect())
    }

    fn events(&self) -> u64 {
        self.grammar.as_ref().map_or(0, BestOutside::events)
            + self.dependencies.as_ref().map_or(0, |table| table.events)
    }

    fn table_bytes(&self) -> u64 {
        self.grammar_bytes + self.dependencies.as_ref().map_or(0, DependencyOutside::bytes)
    }

    /// The grammar's table is most of the work.
    fn prepare(&mut self) -> Option<f64> {
        let first = self.dependencies.as_mut().and_then(DependencyOutside::prepare).map(|share| 0.1 * share);
        first.or_else(|| Some(0.1 + 0.9 * self.grammar.as_mut()?.prepare()?))
    }
}

#[cfg(test)]
mod tests;
