//! Refuses a step before it is scored, where the priority rules out all that it could make. Such a step is no event.

use super::Priority;
use crate::Sentence;
use crate::grammar::{State, Trie};

/// The filter F rejects most steps, so what [`Priority::allows`] says is cached for each state and end.
pub struct Filter {
    /// By end and then by the state's column. Empty if the priority rules nothing out.
    verdicts: Vec<Option<bool>>,
}

impl Filter {
    pub fn new(sentence: &Sentence, priority: &dyn Priority) -> Self {
        let columns = sentence.grammar.trie().columns();
        let ends = if priority.rules_out() { sentence.len() + 1 } else { 0 };
        Self { verdicts: vec![None; ends * columns] }
    }

    #[inline]
    pub fn allows(&mut self, priority: &dyn Priority, trie: &Trie, state: State, end: usize) -> bool {
        match self.verdicts.get_mut(end * trie.columns() + trie.column(state)) {
            Some(verdict) => *verdict.get_or_insert_with(|| priority.allows(state, end)),
            None => true,
        }
    }
}
