//! A* parsing (Klein and Manning 2003): upper bounds on the best outside score.

mod audit;
mod cache;
mod catalogue;
mod coarse;
mod filter;
mod merged;
mod null;
mod outsides;
mod pattern;
mod projection;
mod shapes;
mod size;
mod summary;
mod tables;
mod witness;

pub use audit::{Audit, Breach};
pub use catalogue::{CATALOGUE, Kind};
pub use outsides::{span_count, spans};
pub use projection::Projection;

use crate::Sentence;
use crate::grammar::State;
use crate::search::{Candidate, Explanation, Item, Priority, Role, Term, Witness};
use crate::sort::Sort;

/// An outside estimate for one sentence.
///
/// It must be **admissible**: never below the score of the best way to complete the item into a
/// parse. Otherwise the first parse need not be the best. If it is also **monotonic**, so that no
/// item has a higher priority than its parts, then nothing is ever reopened.
pub trait Estimate: Send {
    /// A natural logarithm; −∞ if the item can be in no parse.
    fn outside(&self, item: Item) -> f64;

    /// See [`Priority::allows`].
    fn allows(&self, _state: State, _end: usize) -> bool {
        true
    }

    /// What [`Self::outside`] stands for, in plain words.
    fn meaning(&self, item: Item) -> String;

    /// See [`Term::is_bound`].
    fn is_bound(&self, _item: Item) -> bool {
        false
    }

    /// An outside tree that has the estimate's score, if it is that kind of estimate.
    fn witness(&self, _item: Item) -> Option<Witness> {
        None
    }

    fn memory(&self) -> Memory {
        Memory::default()
    }

    /// See [`Priority::prepare`].
    fn prepare(&mut self) -> Option<f64> {
        None
    }

    /// See [`Priority::events`].
    fn events(&self) -> u64 {
        0
    }
}

/// The bytes that an estimate's tables need.
#[derive(Clone, Copy, Debug, Default)]
pub struct Memory {
    /// For as long as the search runs.
    pub held: u64,
    /// Only while they are filled.
    pub scratch: u64,
}

/// Inside score plus outside estimate. Several estimates are joined by taking the least.
pub struct AStar {
    estimates: Vec<(&'static Kind, Box<dyn Estimate>)>,
}

impl AStar {
    pub fn new(kinds: &[&'static Kind], sentence: &Sentence) -> Self {
        Self::built_by(kinds, |_, build| build(sentence))
    }

    /// With the same pops, but with only a bound for some of the items that are never popped, where that is cheaper.
    pub fn quick(kinds: &[&'static Kind], sentence: &Sentence) -> Self {
        Self::built_by(kinds, |kind, build| kind.quick.unwrap_or(build)(sentence))
    }

    fn built_by(
        kinds: &[&'static Kind],
        make: impl Fn(&Kind, catalogue::Build) -> Box<dyn Estimate>,
    ) -> Self {
        let mut parts: Vec<_> = kinds.iter().flat_map(|kind| kind.parts()).collect();
        parts.arrange_by_key(|(kind, _)| kind.name);
        parts.dedup_by_key(|(kind, _)| kind.name);
        let mut estimates: Vec<_> =
            parts.into_iter().map(|(kind, build)| (kind, make(kind, build))).collect();
        // Small tables are quick to consult, and may rule an item out before a large one is asked.
        estimates.arrange_by_key(|(_, estimate)| estimate.memory().held);
        Self { estimates }
    }

    pub fn outside(&self, item: Item) -> f64 {
        let mut values = self.estimates.iter().map(|(_, estimate)| estimate.outside(item));
        values
            .try_fold(0.0, |least, value| value.is_finite().then(|| value.min(least)))
            .unwrap_or(f64::NEG_INFINITY)
    }
}

impl Priority for AStar {
    fn of(&self, candidate: &Candidate) -> f64 {
        candidate.inside + self.outside(candidate.item)
    }

    fn rules_out(&self) -> bool {
        true
    }

    fn allows(&self, state: State, end: usize) -> bool {
        self.estimates.iter().all(|(_, estimate)| estimate.allows(state, end))
    }

    fn explain(&self, &Candidate { item, inside, .. }: &Candidate) -> Explanation {
        let parts = self.estimates.iter().map(|(kind, estimate)| {
            Term::new(Role::Outside, kind.name.to_uppercase(), estimate.outside(item), estimate.meaning(item))
        });
        let mut parts: Vec<Term> = parts.collect();
        parts.arrange_by(|a, b| a.value.total_cmp(&b.value));
        let (meaning, least_of) = match &parts[..] {
            [only] => (only.meaning.clone(), Vec::new()),
            _ => ("The least hopeful of:".to_owned(), parts),
        };
        let is_bound = self.estimates.iter().any(|(_, estimate)| estimate.is_bound(item));
        let estimate =
            Term { is_bound, least_of, ..Term::new(Role::Outside, "estimate", self.outside(item), meaning) };
        Explanation::Sum(vec![Term::inside(inside), estimate])
    }

    fn witness(&self, item: Item) -> Option<(String, Witness)> {
        let mut least =
            self.estimates.iter().filter(|(_, estimate)| estimate.outside(item) <= self.outside(item));
        least.find_map(|(kind, estimate)| Some((kind.name.to_uppercase(), estimate.witness(item)?)))
    }

    fn events(&self) -> u64 {
        self.estimates.iter().map(|(_, estimate)| estimate.events()).sum()
    }

    fn table_bytes(&self) -> u64 {
        let memories = || self.estimates.iter().map(|(_, estimate)| estimate.memory());
        memories().map(|memory| memory.held).sum::<u64>()
            + memories().map(|memory| memory.scratch).max().unwrap_or(0)
    }

    fn prepare(&mut self) -> Option<f64> {
        let count = self.estimates.len() as f64;
        let mut estimates = self.estimates.iter_mut().zip(0..);
        estimates.find_map(|((_, estimate), done)| Some((f64::from(done) + estimate.prepare()?) / count))
    }
}

#[cfg(test)]
mod tests;
