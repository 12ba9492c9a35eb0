//! Best-first search with heads, to set beside A*. No paper has it: it is the boundary trigram figure of Caraballo and
//! Charniak, with each word's dependency set against the best that the word could have.

use crate::Sentence;
use crate::grammar::{PART, State, unsplit};
use crate::merit::{self, BestFirst};
use crate::search::{Candidate, Explanation, Item, Priority, Role, Term};

pub struct Guess {
    figure: BestFirst,
    /// By state, the label whose statistics it has. A part that the trainer never saw has those of its phrase.
    labels: Vec<State>,
    /// By position.
    best: Vec<f64>,
}

impl Guess {
    pub fn new(sentence: &Sentence) -> Self {
        let trie = sentence.grammar.trie();
        let label = |state: State| {
            let part =
                trie.symbol(state).filter(|&symbol| sentence.grammar.is_added(symbol) && trie.is_part(state));
            let phrase = part.and_then(|part| {
                trie.symbols().nonterminal(&unsplit(trie.symbols().name(part))[PART.len()..])
            });
            phrase.map_or(state, State::from)
        };
        let best = |position| sentence.heads.as_ref().map_or(0.0, |heads| heads.best_attachment(position));
        Self {
            figure: BestFirst::new(merit::BOUNDARY_TRIGRAM, sentence),
            labels: trie.states().map(label).collect(),
            best: (0..sentence.len()).map(best).collect(),
        }
    }

    fn plain(&self, candidate: &Candidate) -> Candidate {
        let item = candidate.item;
        Candidate { item: Item::new(self.labels[item.state.index()], item.start(), item.end()), ..*candidate }
    }

    /// The head has yet to be attached, and so has a lone word.
    fn allowance(&self, item: Item) -> f64 {
        let attached =
            (item.start()..item.end()).filter(|&word| item.width() > 1 && Some(word) != item.head_word());
        attached.fold(0.0, |sum, word| sum - self.best[word])
    }
}

impl Priority for Guess {
    fn of(&self, candidate: &Candidate) -> f64 {
        self.figure.of(&self.plain(candidate)) + self.allowance(candidate.item)
    }

    fn explain(&self, candidate: &Candidate) -> Explanation {
        let mut explanation = self.figure.explain(&self.plain(candidate));
        if let Explanation::Sum(terms) = &mut explanation {
            let meaning = "Divides by the best link that each of its dependent words could have had.";
            terms.push(Term::new(Role::Length, "best links", self.allowance(candidate.item), meaning));
        }
        explanation
    }

    fn events(&self) -> u64 {
        self.figure.events()
    }
}
