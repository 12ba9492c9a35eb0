//! A sentence of a word-level grammar, whose tags the parser chooses.

use super::Sentence;
use super::tokenise::treebank_spelling;
use crate::Grammar;
use crate::grammar::Symbol;
use crate::model::{best_tags, starts_sentence};

impl Sentence {
    /// A word that has a pin can have only that tag. `None` unless the grammar is word-level.
    pub(crate) fn of_words(grammar: &Grammar, words: &[String], pins: &[Option<Symbol>]) -> Option<Self> {
        let (lexicon, tagger) = grammar.lexicon().zip(grammar.tagger())?;
        let spelled: Vec<_> = words.iter().map(|word| treebank_spelling(word)).collect();
        let spelled: Vec<&str> = spelled.iter().map(AsRef::as_ref).collect();
        let candidates = |(position, word): (usize, &&str)| {
            let (counts, pin) =
                ((tagger, &grammar.own_statistics().tritags), pins.get(position).copied().flatten());
            lexicon.candidates(counts, word, starts_sentence(&spelled[..position]), pin)
        };
        let rival_tags: Vec<_> = spelled.iter().enumerate().map(candidates).collect();
        let rules = spelled
            .iter()
            .zip(&rival_tags)
            .map(|(word, tags)| tags.iter().flat_map(|&tag| lexicon.rules(word, tag)).collect());
        let (grammar, terminals) = grammar.for_words(words.iter().map(String::as_str).zip(rules));
        Some(Self { rival_tags, pins: pins.to_vec(), ..Self::new(grammar, words.to_vec(), terminals) })
    }

    /// For each word its tag, unless the parser chooses it. Nothing if the grammar has no tags.
    pub(crate) fn fixed_tags(&self) -> Vec<Option<Symbol>> {
        if self.tagged {
            self.terminals.iter().copied().map(Some).collect()
        } else {
            (0..self.rival_tags.len()).map(|position| self.pins.get(position).copied().flatten()).collect()
        }
    }

    /// The same words with other [`Self::fixed_tags`].
    pub(crate) fn with_tags(self, tags: &[Option<Symbol>]) -> Self {
        match Self::of_words(&self.grammar, &self.words, tags) {
            Some(sentence) => sentence,
            None if self.tagged => Self { terminals: tags.iter().copied().flatten().collect(), ..self },
            None => self,
        }
    }

    /// What the statistics of the figures of merit are about: each word's terminal, or where that is the word itself, its
    /// likeliest tag. Each comes with log p(word | tag), and all with the events that it took to find them.
    pub(crate) fn likeliest_tags(&self) -> (Vec<(Symbol, f64)>, u64) {
        if self.rival_tags.is_empty() {
            return (self.terminals.iter().map(|&terminal| (terminal, 0.0)).collect(), 0);
        }
        let logs = |tags: &Vec<(Symbol, f64)>| {
            tags.iter().map(|&(tag, probability)| (Some(tag), libm::log(probability))).collect()
        };
        let (tags, events) =
            best_tags(self.rival_tags.iter().map(logs).collect(), &self.grammar.own_statistics().tritags);
        let chosen = tags
            .into_iter()
            .zip(&self.rival_tags)
            .filter_map(|(tag, rivals)| rivals.iter().find(|rival| rival.0 == tag));
        (chosen.map(|&(tag, probability)| (tag, libm::log(probability))).collect(), events)
    }
}
