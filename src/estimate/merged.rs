//! MERGED on a word-level grammar, without most of its outside pass.
//!
//! The inside pass gives the best tree of the projected grammar. Its score under the real grammar is a floor, since the
//! best parse is at least as good. An image whose inside + outside score is under the floor is in no best parse, so it
//! passes nothing down. Its outside score is at most floor − inside, and that bound is its estimate.
//!
//! The estimate stays admissible and monotonic. An item with such a bound has a priority under the floor, so it is never
//! popped, and every other item has the estimate that it always had. So the pops are the same.

use std::cell::OnceCell;

use super::{Estimate, Memory, projection};
use crate::Sentence;
use crate::exhaustive::BestOutside;
use crate::grammar::{State, Symbol, before_last_splits};
use crate::search::{Constituent, Item, SAME_SCORE, Witness};

struct Merged {
    sentence: Sentence,
    images: Vec<State>,
    table: BestOutside<true>,
    /// Once the inside pass is done: the floor, and the events that it took to find.
    floor: Option<(f64, u64)>,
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
    Box::new(Merged { sentence: sentence.clone(), images, table, floor: None, whole: OnceCell::new() })
}

impl Merged {
    fn image(&self, item: Item) -> Item {
        Item::new(self.images[item.state.index()], item.start(), item.end())
    }

    fn find_floor(&self) -> (f64, u64) {
        // Any real kind of an image has the label that a tree shows for it.
        let mut originals = vec![State::new(0); self.images.len()];
        for (original, image) in self.images.iter().enumerate() {
            originals[image.index()] = State::new(original);
        }
        let (tree, reading) = self.table.best_tree();
        let real = |Constituent { item, inside, depth }| Constituent {
            item: Item::new(originals[item.state.index()], item.start(), item.end()),
            inside,
            depth,
        };
        let (score, scoring) = self.sentence.best_kinds(&tree.into_iter().map(real).collect::<Vec<_>>());
        (score - SAME_SCORE, reading + scoring)
    }

    /// The bound that stands for the item's estimate, if the outside pass has left the item out.
    fn bound(&self, item: Item) -> Option<f64> {
        let (floor, _) = self.floor?;
        let inside = self.table.inside(self.image(item));
        let is_left_out = inside.is_finite() && !self.table.outside(self.image(item)).is_finite();
        is_left_out.then_some(floor - inside)
    }

    fn whole(&self) -> &dyn Estimate {
        &**self.whole.get_or_init(|| projection::merged(&self.sentence))
    }
}

impl Estimate for Merged {
    fn outside(&self, item: Item) -> f64 {
        self.bound(item).unwrap_or_else(|| self.table.outside(self.image(item)))
    }

    fn meaning(&self, item: Item) -> String {
        if self.bound(item).is_some() {
            "Only a bound. A simpler grammar shows that no parse with this item can beat one that is already known, so \
             the exact estimate was not worked out."
                .into()
        } else {
            format!("The best way to parse the real words around it with {}.", projection::MERGED_GRAMMAR)
        }
    }

    fn witness(&self, item: Item) -> Option<Witness> {
        if self.bound(item).is_some() { None } else { self.whole().witness(item) }
    }

    fn memory(&self) -> Memory {
        Memory { held: self.table.most_bytes(), scratch: 0 }
    }

    fn prepare(&mut self) -> Option<f64> {
        if let Some(share) = self.table.prepare_inside() {
            return Some(share);
        }
        if self.floor.is_none() {
            let (floor, events) = self.find_floor();
            self.table.floor = floor;
            self.floor = Some((floor, events));
        }
        self.table.prepare()
    }

    fn events(&self) -> u64 {
        self.table.events() + self.floor.map_or(0, |(_, events)| events)
    }
}
