//! COARSE, which is not in the paper: a small projection that is made anew for each sentence.
//!
//! Merging steps loses little once those that these words rule out are gone, so the projection can be
//! far smaller than XBAR and still much sharper. Every step of a parse is kept, and loses no weight in its
//! image, so this is admissible and monotonic.

mod classes;
mod usable;

use std::collections::BTreeMap;
use std::sync::Arc;

use classes::Classes;
use rustc_hash::FxHashMap;
use usable::Usable;

use super::outsides::Outsides;
use super::shapes::Shapes;
use super::{Estimate, Memory};
use crate::Sentence;
use crate::grammar::{Sketch, State, Step, Symbol};
use crate::search::Item;

struct Coarse {
    classes: Arc<Classes>,
    usable: Usable,
    /// The symbol of the projection that stands for each class in use.
    images: FxHashMap<State, Symbol>,
    outsides: Outsides,
}

pub fn build(sentence: &Sentence) -> Box<dyn Estimate> {
    let trie = sentence.grammar.trie();
    let classes = sentence.grammar.shared(|| Classes::new(trie));
    let usable = Usable::new(trie.clone(), &sentence.terminals);
    let (mut sketch, mut images) = (Sketch::default(), FxHashMap::default());
    let mut image = |state: State| {
        *images.entry(classes.of(state)).or_insert_with(|| sketch.symbol(trie.is_terminal(state)))
    };
    let start = image(trie.pcfg.start.into());
    let words = sentence.terminals.iter().map(|&word| image(word.into())).collect();
    let mut merged = BTreeMap::new();
    for step in usable.steps() {
        let weight = (step.weight + classes.to_come(step.parent) - classes.to_come(step.left)).min(0.0);
        let key = (image(step.left), step.right.map(|right| image(right.into())), image(step.parent));
        let best = merged.entry(key).or_insert(weight);
        *best = weight.max(*best);
    }
    let steps = merged
        .into_iter()
        .map(|((left, right, parent), weight)| Step::new(parent.into(), left.into(), right, weight));
    let steps = share_pairs(&steps.collect::<Vec<_>>(), &mut sketch);
    let outsides = Outsides::real(Arc::new(Shapes::new(sketch.finish(start, steps).into())), words);
    Box::new(Coarse { classes, usable, images, outsides })
}

/// Two phrases that make several parents first make a symbol of their own, which then makes each parent.
/// So they are joined once for each split, and each parent is scored once for each span.
fn share_pairs(steps: &[Step], sketch: &mut Sketch) -> Vec<Step> {
    let mut shared = Vec::new();
    for group in steps.chunk_by(|a, b| (a.left, a.right) == (b.left, b.right)) {
        let Step { left, right, .. } = group[0];
        if group.len() > 2
            && right.is_some_and(|right| !sketch.is_word(left) && !sketch.is_word(right.into()))
        {
            let pair = sketch.symbol(false).into();
            shared.push(Step::new(pair, left, right, 0.0));
            shared.extend(group.iter().map(|step| Step::new(step.parent, pair, None, step.weight)));
        } else {
            shared.extend(group);
        }
    }
    shared
}

impl Estimate for Coarse {
    fn outside(&self, item: Item) -> f64 {
        // The projection has no steps for an item that cannot be built, and so knows nothing of it.
        if !self.usable.can_be_built(item.state, item.end()) {
            return 0.0;
        }
        match self.images.get(&self.classes.of(item.state)) {
            Some(&image) if self.usable.can_finish(item.state, item.end()) => {
                self.classes.to_come(item.state) + self.outsides.score(image.into(), item)
            }
            _ => f64::NEG_INFINITY,
        }
    }

    fn allows(&self, state: State, end: usize) -> bool {
        self.usable.can_finish(state, end) || !self.usable.can_be_built(state, end)
    }

    fn meaning(&self, _: Item) -> String {
        "The best way to parse the real words around it with a small grammar: the rules that fit this \
         sentence, with rare labels merged."
            .into()
    }

    fn memory(&self) -> Memory {
        self.outsides.memory_of_real()
    }

    fn prepare(&mut self) -> Option<f64> {
        self.outsides.prepare()
    }

    fn events(&self) -> u64 {
        self.outsides.events()
    }
}
