//! What a search with heads knows of one sentence: which words and tags can be heads, and what each dependency scores.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::Sentence;
use crate::grammar::{State, Symbol, Trie};
use crate::model::Lexicon;
use crate::model::contexts::{DISTANCES, Side, distance, head_is_second, plain_label};

/// The power to which the dependency model's probabilities are raised. It was set on `dev.mrg`.
pub const DEPENDENCY_WEIGHT: f64 = 0.75;

/// The word that heads an item, with one of its tags.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Head {
    /// Counted from 1, so that the default is no head.
    word: u8,
    /// The place of the tag among the word's.
    tag: u8,
}

impl Head {
    #[expect(
        clippy::cast_possible_truncation,
        reason = "a sentence has at most `limits::TOKENS` tokens, each with a few tags"
    )]
    pub fn new(position: usize, tag: usize) -> Self {
        Self { word: position as u8 + 1, tag: tag as u8 }
    }

    pub fn position(self) -> Option<usize> {
        usize::from(self.word).checked_sub(1)
    }

    pub fn tag_place(self) -> usize {
        self.tag.into()
    }
}

/// The heads are numbered by word and then by tag. No score is above 0.
#[derive(Debug)]
pub struct Heads {
    /// Each head's position and tag.
    all: Vec<(usize, Symbol)>,
    /// By fencepost, the number of the first head after it.
    firsts: Vec<usize>,
    /// By head, the place of its tag in a row of [`Self::tags`]. A stop has the place 0.
    columns: Vec<usize>,
    /// A row for each head, side and distance, with the score of each tag that may come next.
    tags: Vec<f64>,
    row_length: usize,
    /// By head: the score of each dependent's word.
    words: Vec<f64>,
    roots: Vec<f64>,
    /// By state, a number for all that the head rules ask of it.
    labels: Vec<usize>,
    /// By those of a parent and its two children.
    is_second: FxHashMap<[usize; 3], bool>,
    /// In a word-level grammar, the tag of which a symbol is a kind.
    kinds: FxHashMap<State, Symbol>,
}

impl Sentence {
    /// The same sentence for a search whose items have heads, or for one whose items have none.
    pub(crate) fn with_heads(self, wanted: bool) -> Self {
        if wanted == self.heads.is_some() {
            return self;
        }
        let plain = Self { grammar: self.grammar.head_outward(), heads: None, ..self };
        Self { heads: wanted.then(|| Arc::new(Heads::new(&plain))), ..plain }
    }

    fn possible_tags(&self, position: usize) -> Vec<Symbol> {
        match &self.tagging {
            super::Tagging::Open(words) => words[position].tags.iter().map(|tag| tag.0).collect(),
            _ => vec![self.terminals[position]],
        }
    }
}

impl Heads {
    fn new(sentence: &Sentence) -> Self {
        let (model, mut all, mut firsts) = (sentence.grammar.dependencies(), Vec::new(), vec![0]);
        for position in 0..sentence.len() {
            all.extend(sentence.possible_tags(position).into_iter().map(|tag| (position, tag)));
            firsts.push(all.len());
        }
        let tagged = |&(position, tag): &(usize, Symbol)| {
            model.tagged(&super::tokenise::treebank_spelling(sentence.word(position)), tag)
        };
        let tagged: Vec<_> = all.iter().map(tagged).collect();
        let (mut outcomes, mut places) = (vec![None], FxHashMap::default());
        let column = |(&(_, tag), &head): (&(usize, Symbol), _)| {
            *places.entry(tag).or_insert_with(|| {
                outcomes.push(Some(head));
                outcomes.len() - 1
            })
        };
        let columns = all.iter().zip(&tagged).map(column).collect();
        let (mut tags, mut words) = (Vec::new(), Vec::new());
        for (number, &head) in tagged.iter().enumerate() {
            for side in [Side::Left, Side::Right] {
                for context in (0..DISTANCES.len()).map(|far| model.context(Some((head, side)), far)) {
                    tags.extend(
                        outcomes.iter().map(|&dependent| DEPENDENCY_WEIGHT * model.tag(context, dependent)),
                    );
                }
            }
            words.extend(tagged.iter().enumerate().map(|(other, &dependent)| {
                DEPENDENCY_WEIGHT
                    * model
                        .word(Some((head, if other < number { Side::Left } else { Side::Right })), dependent)
            }));
        }
        let root = |&head| {
            DEPENDENCY_WEIGHT * (model.tag(model.context(None, 0), Some(head)) + model.word(None, head))
        };
        let (labels, is_second) = head_sides(sentence.grammar.trie());
        let kinds = sentence.grammar.lexicon().into_iter().flat_map(Lexicon::kinds);
        let kinds = kinds.map(|(kind, tag)| (kind.into(), tag)).collect();
        Self {
            roots: tagged.iter().map(root).collect(),
            all,
            firsts,
            columns,
            tags,
            row_length: outcomes.len(),
            words,
            labels,
            is_second,
            kinds,
        }
    }

    pub fn len(&self) -> usize {
        self.all.len()
    }

    /// The numbers of the heads between two fenceposts.
    pub fn within(&self, start: usize, end: usize) -> Range<usize> {
        self.firsts[start]..self.firsts[end]
    }

    pub fn number(&self, head: Head) -> Option<usize> {
        Some(self.firsts[head.position()?] + usize::from(head.tag))
    }

    /// The head that a word gives to its parent. In a word-level grammar the parent chooses its tag.
    pub fn of_word(&self, position: usize, parent: State) -> Head {
        let tag = self.kinds.get(&parent);
        let place =
            self.all[self.within(position, position + 1)].iter().position(|head| Some(&head.1) == tag);
        Head::new(position, place.unwrap_or(0))
    }

    /// Whether a step's head is its second child.
    pub fn is_second(&self, states: [State; 3]) -> bool {
        self.is_second.get(&states.map(|state| self.labels[state.index()])) == Some(&true)
    }

    /// What a head whose phrase reaches the fencepost `edge` may do next on that side.
    fn choices(&self, head: usize, edge: usize) -> &[f64] {
        let word = self.all[head].0;
        let (side, taken) =
            if edge <= word { (Side::Left, word - edge) } else { (Side::Right, edge - word - 1) };
        let row = (2 * head + side as usize) * DISTANCES.len() + distance(taken);
        &self.tags[row * self.row_length..]
    }

    /// A head whose phrase reaches the fencepost `edge` takes a dependent whose phrase lies beyond it.
    pub fn attachment(&self, head: usize, edge: usize) -> impl Fn(usize) -> f64 {
        let (tags, words) = (self.choices(head, edge), &self.words[head * self.len()..]);
        move |dependent| tags[self.columns[dependent]] + words[dependent]
    }

    /// A head takes no more dependents than those between two fenceposts.
    pub fn stops(&self, head: usize, start: usize, end: usize) -> f64 {
        self.choices(head, start)[0] + self.choices(head, end)[0]
    }

    /// A head has taken the whole sentence.
    pub fn root(&self, head: usize) -> f64 {
        self.roots[head] + self.stops(head, 0, self.firsts.len() - 1)
    }

    /// A guess at what a word will score as a dependent: the best that it can, with no dependents of its own.
    pub fn best_attachment(&self, position: usize) -> f64 {
        let own = self.within(position, position + 1);
        let score = |dependent: usize| {
            let heads = (0..self.len()).filter(|head| !own.contains(head));
            let attached =
                heads.map(|head| self.attachment(head, position + usize::from(head > dependent))(dependent));
            attached.fold(self.roots[dependent], f64::max) + self.stops(dependent, position, position + 1)
        };
        own.clone().map(score).fold(f64::NEG_INFINITY, f64::max)
    }
}

/// Asks the head rules once for all the steps whose labels they cannot tell apart.
fn head_sides(trie: &Trie) -> (Vec<usize>, FxHashMap<[usize; 3], bool>) {
    let plain: Vec<_> = trie.symbols().all().map(|symbol| plain_label(trie.symbols().name(symbol))).collect();
    let mut firsts = FxHashMap::default();
    let labels: Vec<usize> =
        plain.iter().zip(0..).map(|(label, number)| *firsts.entry(label).or_insert(number)).collect();
    let mut is_second = FxHashMap::default();
    for step in trie.steps() {
        let Some(right) = step.right else { continue };
        let key = [step.parent, step.left, right.into()].map(|state| labels[state.index()]);
        is_second.entry(key).or_insert_with(|| head_is_second(key.map(|label| plain[label])));
    }
    (labels, is_second)
}
