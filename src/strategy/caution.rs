//! What a user should be told before a strategy starts on a grammar or a sentence that does not suit it.

use super::{Choice, FOR_WORDS, Method, Strategy};
use crate::formula::names_of;
use crate::model::contexts::Topic;
use crate::text::quoted;
use crate::{Grammar, Sentence};

/// With more tokens and more rules than these, A* is slow.
const LONG: usize = 50;
const MANY_RULES: usize = 1_000;

impl Strategy {
    /// What to know before running it on this grammar, if it does not suit it.
    #[doc(hidden)]
    pub fn caution(&self, grammar: &Grammar) -> Option<String> {
        let Method::Formula(formula) = self.method() else { return self.choice.caution(grammar) };
        let table = self.table.as_ref().filter(|_| formula.takes_table());
        if formula.needs_table() && table.is_none() {
            return Some("No table has been given, so the term table is 0 for every item.".into());
        }
        if let Some(line) = table.and_then(|table| table.first_above_zero()) {
            return Some(format!(
                "Line {line} of the table has an estimate above 0, which no outside score is. Costs go in a column called h, and scores under estimate."
            ));
        }
        let known: rustc_hash::FxHashSet<&str> =
            grammar.trie().states().flat_map(|state| names_of(grammar, state)).collect();
        let asked = formula.labels().chain(table.iter().flat_map(|table| table.labels()));
        let unknown = asked.filter(|label| !known.contains(label)).min()?;
        Some(format!(
            "This grammar has no label {}, so no item matches it. Case matters in a label.",
            quoted(unknown)
        ))
    }
}

impl Choice {
    /// What to know before running it on a sentence of this length.
    ///
    /// An estimate is too hopeful by a little for each word outside an item, so A* pops a larger share of a longer chart. It pays
    /// a look-up in a hash table for each join of two popped items, where CKY's table makes many joins in one instruction.
    pub fn caution_for_length(&self, sentence: &Sentence) -> Option<String> {
        let is_slow = matches!(self.method, Method::AStar(_) | Method::Lexicalised { .. })
            && sentence.grammar.rule_count() > MANY_RULES;
        (is_slow && sentence.len() > LONG).then(|| {
            format!(
                "With more than {LONG} words and punctuation marks, A* can take many seconds, because its estimate gets \
                 less exact with every word. Best-first search is quicker."
            )
        })
    }

    fn caution(&self, grammar: &Grammar) -> Option<String> {
        if self.method.has_heads()
            && grammar.tagger().is_some()
            && !grammar.contexts().has(Topic::Lexicalised)
        {
            return Some(
                "This model has no counts of which word depends on which, so head words gain nothing. \
                 Train it again with its contexts."
                    .into(),
            );
        }
        // The rest is about word-level grammars.
        grammar.lexicon()?;
        if let Some(topic) = self.method.topic()
            && self.method.has_own_loop()
        {
            return Some(format!(
                "A word-level grammar has no statistics for {}, which may fail or be slow. Use english for it.",
                topic.name()
            ));
        }
        let is_slow = match &self.method {
            Method::AStar(estimates) => estimates.iter().all(|kind| !kind.suits_words),
            Method::BestFirst(figure) => !figure.suits_words,
            method => matches!(method, Method::Stack),
        };
        is_slow.then(|| {
            format!(
                "On a word-level grammar, {self} can take many seconds for a long sentence. \
                 {FOR_WORDS} and fom:boundary-trigram suit it."
            )
        })
    }
}
