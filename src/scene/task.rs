//! A search that is prepared and run in short pieces, so that the worker can answer in between.

use crate::limits::Budget;
use crate::search::{Observer, Policy, Priority, Search};
use crate::{Sentence, Strategy};

pub struct Task<O> {
    pub sentence: Sentence,
    policy: Policy,
    /// The priority with the share of its tables that is done, until the search takes it over.
    preparing: Option<(Box<dyn Priority>, f64)>,
    pub search: Option<Search<O>>,
}

impl<O: Observer + Default> Task<O> {
    /// `None` if the strategy's tables are over the budget.
    pub fn new(sentence: &Sentence, strategy: &Strategy, budget: Budget) -> Option<Self> {
        let sentence = sentence.encoded(strategy.encoding);
        let priority = strategy.priority(&sentence, budget)?;
        Some(Self {
            sentence,
            policy: strategy.policy(budget),
            preparing: Some((priority, 0.0)),
            search: None,
        })
    }

    /// Does a piece of the tables, or at most this many pops. Says whether there was anything to do.
    pub fn work(&mut self, pops: usize) -> bool {
        if let Some((mut priority, _)) = self.preparing.take() {
            match priority.prepare() {
                Some(share) => self.preparing = Some((priority, share)),
                None => self.search = Some(Search::new(&self.sentence, priority, self.policy, O::default())),
            }
            return true;
        }
        self.search.as_mut().is_some_and(|search| std::iter::from_fn(|| search.step()).take(pops).count() > 0)
    }

    /// The share of the tables that is done, while they are being filled.
    pub fn preparing(&self) -> Option<f64> {
        self.preparing.as_ref().map(|(_, share)| *share)
    }

    pub fn ended(&self) -> Option<&Search<O>> {
        self.search.as_ref().filter(|search| search.status().is_some())
    }
}
