//! Random sentences of a grammar's own, as a user would type them.

use crate::grammar::Symbol;
use crate::model::Sampler;
use crate::{Grammar, Input, Sentence};

const TREES: usize = 5_000;
pub const MOST_WORDS: usize = 12;
/// A shorter sentence has too little structure to show much.
pub const FEWEST_WORDS: usize = 3;
/// A sampled tag is given one of its this many commonest words.
const WORDS_OF_A_TAG: usize = 12;

/// A sentence's text, with the tags that must replace the tagger's, by position.
pub type Typed = (String, Vec<(usize, String)>);

pub struct Sample {
    pub text: String,
    pub terminals: Vec<Symbol>,
}

/// Those of 1 to [`MOST_WORDS`] words. The rules of a trained model end in tags, which are given words.
pub fn samples(grammar: &Grammar, seed: u128) -> impl Iterator<Item = Sample> {
    let pcfg = &grammar.trie().pcfg;
    let usual = grammar.tagger().map(|tagger| tagger.usual_words(WORDS_OF_A_TAG));
    let mut sampler = Sampler::new(pcfg, seed);
    (0..TREES).filter_map(move |_| {
        let terminals =
            sampler.tree().map(|tree| tree.tags).filter(|tags| (1..=MOST_WORDS).contains(&tags.len()))?;
        let word = |tag: &Symbol| {
            let words = usual.as_ref().and_then(|usual| usual.get(tag));
            words.map_or(pcfg.symbols.name(*tag), |words| words[sampler.below(words.len())])
        };
        Some(Sample { text: terminals.iter().map(word).collect::<Vec<_>>().join(" "), terminals })
    })
}

impl Sample {
    /// The sentence as it was sampled. `None` if the page would split its text into other words.
    pub fn read(&self, grammar: &Grammar) -> Option<(Sentence, Typed)> {
        let read = grammar
            .sentence(&self.text, Input::Words)
            .ok()
            .filter(|read| read.len() == self.terminals.len())?;
        if grammar.lexicon().is_some() {
            return Some((read, (self.text.clone(), Vec::new())));
        }
        let mistagged =
            self.terminals.iter().enumerate().filter(|&(position, tag)| read.terminals[position] != *tag);
        let tags = mistagged
            .map(|(position, &tag)| (position, grammar.trie().symbols().name(tag).to_owned()))
            .collect();
        Some((Sentence { terminals: self.terminals.clone(), ..read }, (self.text.clone(), tags)))
    }
}
