//! What a search is about: a label, or a partly built rule, over some of the words.

use serde::{Deserialize, Serialize};

use crate::Sentence;
use crate::grammar::State;
use crate::sentence::Head;

/// A state over the words between two fenceposts: `X[start, end]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Item {
    start: u8,
    end: u8,
    pub(crate) state: State,
    /// Only in a lexicalised search, and even there a terminal and the goal have none.
    pub(crate) head: Head,
}

impl Item {
    #[expect(clippy::cast_possible_truncation, reason = "a sentence has at most `limits::TOKENS` tokens")]
    pub(crate) fn new(state: State, start: usize, end: usize) -> Self {
        Self { state, start: start as u8, end: end as u8, head: Head::default() }
    }

    /// The same state over the same words, with no head.
    #[must_use]
    pub fn plain(self) -> Self {
        Self { head: Head::default(), ..self }
    }

    /// The position of its head word, in a lexicalised search.
    pub fn head_word(self) -> Option<usize> {
        self.head.position()
    }

    /// The fencepost before the first word.
    pub fn start(self) -> usize {
        self.start.into()
    }

    /// The fencepost after the last word.
    pub fn end(self) -> usize {
        self.end.into()
    }

    pub fn width(self) -> usize {
        self.end() - self.start()
    }

    /// Numbers the spans densely, with room for the empty ones.
    pub(crate) fn cell(self) -> usize {
        Self::cell_of(self.start(), self.end())
    }

    pub(crate) fn cell_of(start: usize, end: usize) -> usize {
        end * (end + 1) / 2 + start
    }
}

impl Sentence {
    /// The start symbol over the whole sentence.
    pub(crate) fn goal(&self) -> Item {
        Item::new(self.grammar.trie().pcfg.start.into(), 0, self.len())
    }

    /// As a trace has it: `NP`, `NP → … • PP`, or with its head word `VP[ate]`.
    pub(crate) fn label_of(&self, item: Item) -> String {
        let head = self.head_of(item).map(|word| format!("[{word}]"));
        self.grammar.trie().label(item.state) + &head.unwrap_or_default()
    }

    /// The terminal of one word, over that word.
    pub(crate) fn terminal_item(&self, position: usize) -> Item {
        Item::new(self.terminals[position].into(), position, position + 1)
    }
}
