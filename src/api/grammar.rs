//! What the library offers of a grammar and its sentences, where that takes more than their own data.

use super::builtin;
use crate::exhaustive::{InsideOutside, expected_context, sums_converge};
use crate::model::Statistics;
use crate::model::contexts::{Source, Topic};
use crate::{Grammar, Input, Sentence, SentenceError, Tree, limits};

impl Grammar {
    /// Loads one of the grammars that [`Self::builtin_names`] lists.
    pub fn builtin(name: &str) -> Option<Self> {
        let grammar = Self::read(builtin::builtin(name)?.text?).value?;
        for topic in Topic::ALL {
            if let Some((_, Some(json))) = builtin::section(name, topic) {
                grammar.contexts().supply(topic, Source::Embedded(json));
            }
        }
        Some(grammar)
    }

    /// The names of the built-in grammars. `english` and `english-words` are among them with the feature `english`.
    pub fn builtin_names() -> impl Iterator<Item = &'static str> {
        builtin::BUILTINS.iter().filter(|builtin| builtin.text.is_some()).map(|builtin| builtin.name)
    }

    /// The same grammar, with the statistics of its figures of merit learned from these sentences.
    ///
    /// Each is parsed exhaustively, and each phrase counts by its posterior (Caraballo and Charniak 1998,
    /// Appendix B). A sentence is left out if it has no parse, if it is too large for
    /// [`Sentence::log_probability`], or if another grammar read it.
    #[must_use]
    pub fn with_statistics_from(&self, sentences: &[Sentence]) -> Self {
        let own = sentences.iter().filter(|sentence| sentence.grammar.is_clone_of(self));
        self.with_statistics(Statistics::new(&expected_context(own), self.symbols()))
    }

    /// Reads a sentence.
    ///
    /// # Errors
    /// If it is empty, has more than 250 tokens, or has a token that the grammar lacks.
    pub fn sentence(&self, text: &str, input: Input) -> Result<Sentence, SentenceError> {
        Sentence::read(self, text, input, limits::TOKENS)
    }

    /// Takes the words and tags of a tree as a sentence.
    ///
    /// # Errors
    /// As for [`Self::sentence`].
    pub fn sentence_of(&self, tree: &Tree) -> Result<Sentence, SentenceError> {
        Sentence::from_tree(self, tree)
    }
}

impl Sentence {
    /// The natural log of the sentence's probability: the sum over all its parses. −∞ if it has none.
    ///
    /// `None` if the sum is infinite, because unary rules form cycles whose probabilities add up to
    /// about 0.99 or more, if its table would take more than 2 GB, or if it has [brackets](crate::Input::Bracketed).
    pub fn log_probability(&self) -> Option<f64> {
        let room = limits::Budget::default().table_bytes;
        if self.has_brackets() || !sums_converge(&self.grammar) || InsideOutside::inside_bytes(self) > room {
            return None;
        }
        let mut sums = InsideOutside::new(self).with_room(room);
        while sums.prepare_inside().is_some() {}
        Some(sums.total())
    }
}
