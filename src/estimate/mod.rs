//! A* parsing (Klein and Manning 2003): upper bounds on the best outside score.

mod closure;
mod filter;
mod null;
mod shapes;
mod sx;

use crate::Sentence;
use crate::search::{Candidate, Explanation, Item, Priority, Role, Term};

/// An outside estimate for one sentence.
///
/// It must be **admissible**: never below the score of the best way to complete the item into a
/// parse. Otherwise the first parse need not be the best. If it is also **monotonic**, so that no
/// item has a higher priority than its parts, then nothing is ever reopened.
pub trait Estimate: Send {
    /// A natural logarithm; −∞ if the item can be in no parse.
    fn outside(&self, item: Item) -> f64;

    /// What [`Self::outside`] stands for, in plain words.
    fn meaning(&self, item: Item) -> String;

    /// See [`Priority::table_bytes`].
    fn table_bytes(&self) -> u64 {
        0
    }

    /// See [`Priority::prepare`].
    fn prepare(&mut self) -> Option<f64> {
        None
    }
}

/// One line of the catalogue.
#[derive(Debug)]
pub struct Kind {
    /// As in `astar:sx`.
    pub name: &'static str,
    pub summary: &'static str,
    build: fn(&Sentence) -> Box<dyn Estimate>,
}

/// Every estimate. Menus, help and the names of strategies come from here.
pub static CATALOGUE: [Kind; 3] = [
    Kind { name: "null", summary: "no estimate (Dijkstra)", build: null::build },
    Kind { name: "sx", summary: "label and words outside", build: sx::build },
    Kind { name: "f", summary: "filter out rules that cannot finish", build: filter::build },
];

/// Inside score plus outside estimate. Several estimates are joined by taking the least.
pub struct AStar {
    estimates: Vec<(&'static Kind, Box<dyn Estimate>)>,
}

impl AStar {
    pub fn new(kinds: &[&'static Kind], sentence: &Sentence) -> Self {
        let mut estimates: Vec<_> = kinds.iter().map(|&kind| (kind, (kind.build)(sentence))).collect();
        // Small tables are quick to consult, and may rule an item out before a large one is asked.
        estimates.sort_by_key(|(_, estimate)| estimate.table_bytes());
        Self { estimates }
    }

    fn outside(&self, item: Item) -> f64 {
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

    fn explain(&self, &Candidate { item, inside, .. }: &Candidate) -> Explanation {
        let parts = self.estimates.iter().map(|(kind, estimate)| {
            Term::new(Role::Outside, kind.name.to_uppercase(), estimate.outside(item), estimate.meaning(item))
        });
        let parts: Vec<Term> = parts.collect();
        let (meaning, least_of) = match &parts[..] {
            [only] => (only.meaning.clone(), Vec::new()),
            _ => ("The least hopeful of:".to_owned(), parts),
        };
        let estimate = Term { least_of, ..Term::new(Role::Outside, "estimate", self.outside(item), meaning) };
        Explanation::Sum(vec![Term::inside(inside), estimate])
    }

    fn table_bytes(&self) -> u64 {
        self.estimates.iter().map(|(_, estimate)| estimate.table_bytes()).sum()
    }

    fn prepare(&mut self) -> Option<f64> {
        self.estimates.iter_mut().find_map(|(_, estimate)| estimate.prepare())
    }
}
