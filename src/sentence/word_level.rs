//! A sentence of a word-level grammar, whose tags the parser chooses.

use super::tokenise::treebank_spelling;
use super::{Candidates, Sentence, Tagging};
use crate::Grammar;
use crate::grammar::Symbol;
use crate::model::{best_tags, starts_sentence};

impl Sentence {
    /// A word that has a pin can have only that tag. `None` unless the grammar is word-level.
    pub(crate) fn of_words(grammar: &Grammar, words: &[String], pins: &[Option<Symbol>]) -> Option<Self> {
        let (lexicon, tagger) = grammar.lexicon().zip(grammar.tagger())?;
        let spelled: Vec<_> = words.iter().map(|word| treebank_spelling(word)).collect();
        let spelled: Vec<&str> = spelled.iter().map(AsRef::as_ref).collect();
        let counts = (tagger, &grammar.own_statistics().tritags);
        let (mut candidates, mut rules) = (Vec::new(), Vec::new());
        for (position, word) in spelled.iter().enumerate() {
            let pin = pins.get(position).copied().flatten();
            let tags = lexicon.candidates(counts, word, starts_sentence(&spelled[..position]), pin);
            rules.push(tags.iter().flat_map(|&tag| lexicon.rules(word, tag)).collect());
            candidates.push(Candidates { tags, pin });
        }
        let (grammar, terminals) = grammar.for_words(words.iter().map(String::as_str).zip(rules));
        Some(Self::new(grammar, words.to_vec(), terminals, Tagging::Open(candidates)))
    }

    /// For each word its tag, unless the parser chooses it. Nothing if the grammar has no tags.
    pub(crate) fn fixed_tags(&self) -> Vec<Option<Symbol>> {
        match &self.tagging {
            Tagging::None => Vec::new(),
            Tagging::Fixed { .. } => self.terminals.iter().copied().map(Some).collect(),
            Tagging::Open(words) => words.iter().map(|word| word.pin).collect(),
        }
    }

    /// The same words with other [`Self::fixed_tags`].
    pub(crate) fn with_tags(self, tags: &[Option<Symbol>]) -> Self {
        match Self::of_words(&self.grammar, &self.words, tags) {
            Some(sentence) => sentence,
            None if self.is_tagged() => Self { terminals: tags.iter().copied().flatten().collect(), ..self },
            None => self,
        }
    }

    /// What the statistics of the figures of merit are about: each word's terminal, or where that is the word itself, its
    /// likeliest tag. Each comes with log p(word | tag), and all with the events that it took to find them.
    pub(crate) fn likeliest_tags(&self) -> (Vec<(Symbol, f64)>, u64) {
        let Tagging::Open(words) = &self.tagging else {
            return (self.terminals.iter().map(|&terminal| (terminal, 0.0)).collect(), 0);
        };
        let logs = |word: &Candidates| {
            word.tags.iter().map(|&(tag, probability)| (Some(tag), libm::log(probability))).collect()
        };
        let (tags, events) =
            best_tags(words.iter().map(logs).collect(), &self.grammar.own_statistics().tritags);
        let chosen =
            tags.into_iter().zip(words).filter_map(|(tag, word)| word.tags.iter().find(|each| each.0 == tag));
        (chosen.map(|&(tag, probability)| (tag, libm::log(probability))).collect(), events)
    }
}
