//! MERGED on a word-level grammar, without most of its outside pass.
//!
//! A best-first search finds some parse, at a small share of the cost. Its score is a floor, since the best
//! parse is at least as good. An image whose inside + outside score is under the floor is in no best parse, so it
//! passes nothing down. Its outside score is at most floor − inside, and that bound is its estimate.
//!
//! The estimate stays admissible and monotonic. An item with such a bound has a priority under the floor, so it is never
//! popped, and every other item has the estimate that it always had. So the pops are the same.

use std::cell::OnceCell;

use super::{Estimate, Memory, projection};
use crate::Sentence;
use crate::exhaustive::BestOutside;
use crate::grammar::{State, Symbol, before_last_splits};
use crate::merit::{BOUNDARY_TRIGRAM, BestFirst};
use crate::search::{Item, Policy, Rule, SAME_SCORE, Search, Switches, Witness};

/// The best-first search gives up beyond this many records, and then there is no floor.
const MOST_RECORDS: usize = 200_000;
const POPS_IN_A_PIECE: usize = 200;

struct Merged {
    sentence: Sentence,
    images: Vec<State>,
    table: BestOutside<true>,
    /// Until it has given the table its floor.
    guess: Option<Search<()>>,
    floor_events: u64,
    /// The whole projection, which works out only the rows that a witness needs.
    whole: OnceCell<Box<dyn Estimate>>,
}

pub fn build(sentence: &Sentence) -> Box<dyn Estimate> {
    if sentence.grammar.lexicon().is_none() {
        return projection::merged(sentence);
    }
    let (trie, images) = sentence.grammar.trie().project(before_last_splits, false);
    let words = sentence.terminals.iter().map(|word| Symbol::new(images[word.index()].index())).collect();
    let table = BestOutside::of_trie(trie.into(), words);
    let policy = Policy {
        stop: Rule::First,
        reopening: true,
        switches: Switches::LIKE_A_STAR,
        max_records: MOST_RECORDS,
    };
    let guess = Search::new(sentence, Box::new(BestFirst::new(BOUNDARY_TRIGRAM, sentence)), policy, ());
    Box::new(Merged {
        sentence: sentence.clone(),
        images,
        table,
        guess: Some(guess),
        floor_events: 0,
        whole: OnceCell::new(),
    })
}

impl Merged {
    fn image(&self, item: Item) -> Item {
        Item::new(self.images[item.state.index()], item.start(), item.end())
    }

    fn set_floor(&mut self, guess: &Search<()>) {
        self.floor_events = guess.work().events;
        if let Some(answer) = guess.answer() {
            let nodes = guess.chart().constituents(answer, self.sentence.grammar.trie());
            let (score, events) = self.sentence.best_kinds(&nodes);
            self.table.floor = score - SAME_SCORE;
            self.floor_events += events;
        }
    }

    /// The bound that stands for the item's estimate, if the outside pass has left the item out.
    fn bound(&self, item: Item) -> Option<f64> {
        if self.table.outside(self.image(item)).is_finite() {
            return None;
        }
        Some(self.table.floor - self.table.inside(self.image(item))).filter(|bound| bound.is_finite())
    }

    fn whole(&self) -> &dyn Estimate {
        &**self.whole.get_or_init(|| projection::merged(&self.sentence))
    }
}

impl Estimate for Merged {
    fn outside(&self, item: Item) -> f64 {
        let exact = self.table.outside(self.image(item));
        if exact.is_finite() { exact } else { self.bound(item).unwrap_or(exact) }
    }

    fn is_bound(&self, item: Item) -> bool {
        self.bound(item).is_some()
    }

    fn meaning(&self, item: Item) -> String {
        if self.is_bound(item) {
            "Only a bound. A simpler grammar shows that no parse with this item can beat one that is already known, so \
             the exact estimate was not worked out."
                .into()
        } else {
            format!("The best way to parse the real words around it with {}.", projection::MERGED_GRAMMAR)
        }
    }

    fn witness(&self, item: Item) -> Option<Witness> {
        if self.is_bound(item) { None } else { self.whole().witness(item) }
    }

    fn memory(&self) -> Memory {
        Memory { held: self.table.most_bytes(), scratch: 0 }
    }

    fn prepare(&mut self) -> Option<f64> {
        let Some(mut guess) = self.guess.take() else { return self.table.prepare() };
        if (0..POPS_IN_A_PIECE).all(|_| guess.step().is_some()) {
            self.guess = Some(guess);
        } else {
            self.set_floor(&guess);
        }
        Some(0.0)
    }

    fn events(&self) -> u64 {
        self.table.events() + self.floor_events
    }
}
