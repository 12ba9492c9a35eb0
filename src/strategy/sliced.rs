//! A search that is prepared and run in short pieces, so that a worker can answer in between.

use super::Strategy;
use crate::Sentence;
use crate::limits::Budget;
use crate::search::{Observer, Policy, Priority, Search};

pub struct SlicedSearch<O> {
    pub sentence: Sentence,
    pub(super) policy: Policy,
    pub(super) table_bytes: u64,
    /// The priority with the share of its preparation that is done, until the search takes it over.
    preparing: Option<(Box<dyn Priority>, f64)>,
    pub search: Option<Search<O>>,
}

impl<O: Observer + Default> SlicedSearch<O> {
    /// `None` if the strategy's tables are over the budget. It takes no notice of [`Rule::Mass`](crate::search::Rule::Mass).
    pub fn new(sentence: &Sentence, strategy: &Strategy, budget: Budget) -> Option<Self> {
        let sentence = strategy.view(sentence);
        let (priority, policy) = (strategy.priority(&sentence), strategy.policy(&sentence, budget));
        let table_bytes = priority.table_bytes();
        (table_bytes <= budget.table_bytes).then(|| Self {
            sentence,
            policy,
            preparing: Some((priority, 0.0)),
            table_bytes,
            search: None,
        })
    }

    /// A search that is ready for its first pop.
    pub fn start(sentence: &Sentence, strategy: &Strategy, budget: Budget) -> Option<Search<O>> {
        let mut sliced = Self::new(sentence, strategy, budget)?;
        while sliced.work(0) {}
        sliced.search
    }

    /// Does a piece of the preparation, or at most this many pops. Says whether there was anything to do.
    pub fn work(&mut self, pops: usize) -> bool {
        if let Some((mut priority, _)) = self.preparing.take() {
            match priority.prepare() {
                Some(share) => self.preparing = Some((priority, share)),
                None => self.search = Some(Search::new(&self.sentence, priority, self.policy, O::default())),
            }
        } else {
            return self
                .search
                .as_mut()
                .is_some_and(|search| std::iter::from_fn(|| search.step()).take(pops).count() > 0);
        }
        true
    }

    /// The share of the tables that is done, until the search starts.
    pub fn preparing(&self) -> Option<f64> {
        self.preparing.as_ref().map(|(_, share)| *share)
    }

    pub fn ended(&self) -> Option<&Search<O>> {
        self.search.as_ref().filter(|search| search.status().is_some())
    }
}
