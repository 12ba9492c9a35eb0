//! What needs the exact sums: the sentence's probability, the mass found, and the posteriors.

use std::cell::Cell;

use serde::{Deserialize, Serialize};

use super::Pending;
use crate::Sentence;
use crate::exhaustive::{InsideOutside, sums_converge};
use crate::limits::Budget;
use crate::search::{Item, Moment};
use crate::sort::Sort;

/// In a large chart, a cell with nothing more probable than this stays blank.
const FAINTEST: f64 = 0.005;

/// A phrase with the share of the sentence's probability that is in parses which hold it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Posterior {
    pub item: Item,
    pub label: String,
    pub share: f64,
}

pub struct Posteriors {
    sentence: Sentence,
    budget: Budget,
    /// Only while it is being filled: its tables are large, and its results are small.
    sums: Option<InsideOutside>,
    pub total: Pending<f64>,
    phrases: Pending<Vec<(Item, f64)>>,
    /// The last step whose mass was measured, so that a hover does not measure it again.
    measured: Cell<Option<(usize, f64)>>,
}

impl Posteriors {
    pub fn new(sentence: &Sentence, budget: Budget) -> Self {
        let (total, phrases) = (Pending::Busy(0.0), Pending::Busy(0.0));
        Self { sentence: sentence.clone(), budget, sums: None, total, phrases, measured: Cell::new(None) }
    }

    fn fits(&self, passes: u64) -> bool {
        sums_converge(&self.sentence.grammar)
            && passes * InsideOutside::inside_bytes(&self.sentence) <= self.budget.table_bytes
    }

    /// Does one piece of the work for the total, and says whether there was any to do.
    pub fn prepare_total(&mut self) -> bool {
        let busy = self.total.is_busy();
        if busy && self.fits(1) {
            let room = self.budget.table_bytes / 2;
            let sums = self.sums.get_or_insert_with(|| InsideOutside::new(&self.sentence).with_room(room));
            self.total = sums.prepare_inside().map_or_else(|| Pending::Ready(sums.total()), Pending::Busy);
            self.sums.take_if(|_| !self.total.is_busy());
        } else if busy {
            self.total = Pending::TooLarge;
        }
        busy
    }

    /// The same for the posteriors.
    pub fn prepare_phrases(&mut self) -> bool {
        let busy = self.phrases.is_busy();
        if busy && self.fits(2) {
            let room = self.budget.table_bytes / 2;
            let sums = self.sums.get_or_insert_with(|| InsideOutside::new(&self.sentence).with_room(room));
            self.phrases =
                sums.prepare().map_or_else(|| Pending::Ready(sums.phrases().collect()), Pending::Busy);
            self.sums.take_if(|_| !self.phrases.is_busy());
        } else if busy {
            self.phrases = Pending::TooLarge;
        }
        busy
    }

    /// The log probability of the parses in the chart.
    pub fn mass(&self, now: &Moment<'_>) -> Option<f64> {
        let known = self.measured.get().filter(|(step, _)| *step == now.step());
        self.measured.set(known.or_else(|| self.fits(1).then(|| (now.step(), now.mass(&self.sentence)))));
        self.measured.get().map(|(_, mass)| mass)
    }

    /// Every phrase if the chart is shown `whole`, and otherwise the likeliest of each cell.
    pub fn layer(&self, whole: bool) -> Pending<Vec<Posterior>> {
        self.phrases.as_ref().and_then(|phrases| {
            let mut phrases: Vec<&(Item, f64)> =
                phrases.iter().filter(|phrase| whole || phrase.1 >= FAINTEST).collect();
            phrases.arrange_by(|a, b| a.0.cell().cmp(&b.0.cell()).then(b.1.total_cmp(&a.1)));
            phrases.dedup_by(|a, b| !whole && a.0.cell() == b.0.cell());
            let posterior = |&(item, share): &(Item, f64)| Posterior {
                item,
                label: self.sentence.grammar.trie().label(item.state),
                share,
            };
            Pending::Ready(phrases.into_iter().map(posterior).collect())
        })
    }
}

/// From 1 to 4: under 10%, under 50%, under 90%, and the rest.
pub fn posterior_shade(share: f64) -> usize {
    1 + [0.1, 0.5, 0.9].iter().filter(|&&step| share >= step).count()
}
