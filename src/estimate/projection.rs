//! Grammar projections (Klein and Manning 2003, section 3.2): the real words, a simpler grammar.
//!
//! The sentence is parsed exhaustively with the projected grammar, and an item's estimate is the
//! outside score of its image. No step loses weight in its image, so this is admissible and monotonic.

use std::sync::Arc;

use super::outsides::Outsides;
use super::pattern::Words;
use super::shapes::Shapes;
use super::tables::Piece;
use super::{Estimate, Memory};
use crate::Sentence;
use crate::grammar::{State, Symbol, before_last_splits, unannotated, unsplit};
use crate::search::{Item, Witness};

/// A projected grammar, which all sentences share. `ID` tells the projections of one grammar apart.
struct Projected<const ID: u8> {
    shapes: Arc<Shapes>,
    images: Arc<[State]>,
}

pub struct Projection {
    outsides: Outsides,
    images: Arc<[State]>,
    grammar: &'static str,
}

impl Projection {
    fn new(sentence: &Sentence, shapes: Arc<Shapes>, images: Arc<[State]>, grammar: &'static str) -> Self {
        let words = sentence.terminals.iter().map(|word| Symbol::new(images[word.index()].index())).collect();
        Self { outsides: Outsides::real(shapes, words), images, grammar }
    }

    fn onto<const ID: u8>(
        sentence: &Sentence,
        rename: fn(&str) -> &str,
        bars: bool,
        grammar: &'static str,
    ) -> Box<dyn Estimate> {
        let projected = sentence.grammar.shared(|| {
            let (trie, images) = sentence.grammar.trie().project(rename, bars);
            Projected::<ID> { shapes: Arc::new(Shapes::new(trie.into())), images: images.into() }
        });
        Box::new(Self::new(sentence, projected.shapes.clone(), projected.images.clone(), grammar))
    }

    /// TRUE: the identity projection, and so the best outside score itself.
    pub fn truth(sentence: &Sentence) -> Self {
        Self::new(
            sentence,
            Shapes::of(&sentence.grammar),
            sentence.grammar.trie().states().collect(),
            "the real grammar",
        )
    }

    /// The best inside scores over a span, in the projected grammar.
    pub fn inside(&self, start: usize, end: usize) -> Piece<'_> {
        self.outsides.tables.inside(Words::Real(start, end))
    }
}

pub fn truth(sentence: &Sentence) -> Box<dyn Estimate> {
    Box::new(Projection::truth(sentence))
}

/// A state of the inside trie belongs to no left side, so there all dotted rules merge into one.
pub fn xbar(sentence: &Sentence) -> Box<dyn Estimate> {
    Projection::onto::<0>(sentence, |name| name, true, "a grammar that forgets how far each rule has got")
}

/// F as the paper defines it, before it turns to the fast form.
pub fn filter(sentence: &Sentence) -> Box<dyn Estimate> {
    Projection::onto::<1>(sentence, |_| "X", false, "a grammar in which every phrase is just X")
}

pub const MERGED_GRAMMAR: &str =
    "a grammar in which kinds with the same number, such as NP_3a and NP_3b, are one";

/// MERGED, for a grammar with split labels: it undoes the last rounds of splits. For any other it is TRUE.
pub fn merged(sentence: &Sentence) -> Box<dyn Estimate> {
    Projection::onto::<3>(sentence, before_last_splits, false, MERGED_GRAMMAR)
}

/// For a grammar with split labels, or with parent annotation such as `NP^S`. For any other it is TRUE.
pub fn plain(sentence: &Sentence) -> Box<dyn Estimate> {
    if sentence.grammar.lexicon().is_some() {
        return Projection::onto::<2>(sentence, unsplit, false, "a grammar with one kind of each label");
    }
    Projection::onto::<2>(sentence, unannotated, false, "the grammar without its parent annotation")
}

impl Estimate for Projection {
    fn outside(&self, item: Item) -> f64 {
        self.outsides.score(self.images[item.state.index()], item)
    }

    fn meaning(&self, _: Item) -> String {
        format!("The best way to parse the real words around it with {}.", self.grammar)
    }

    fn witness(&self, item: Item) -> Option<Witness> {
        self.outsides.witness(self.images[item.state.index()], item)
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
