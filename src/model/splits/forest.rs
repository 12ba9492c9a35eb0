//! The training trees made binary, with their labels, rules and words numbered.

use std::hash::Hash;
use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::grammar::{PART, Symbol, Symbols};
use crate::model::Analysis;
use crate::model::contexts::head_child;
use crate::model::lexicon::word_class;

/// A word that is seen at most this often is counted as its class.
const RARE: usize = 3;
/// The label of the right child that a unary rule lacks.
pub const NOTHING: usize = 0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Default)]
pub enum Label {
    #[default]
    Nothing,
    /// A tag or a phrase.
    Whole(Symbol),
    /// The head of a phrase with some of its other children.
    Part(Symbol),
}

pub struct Node {
    pub label: usize,
    pub below: Below,
    pub span: Range<usize>,
}

#[derive(Clone, Copy)]
pub enum Below {
    /// One of [`Forest::words`].
    Word(usize),
    Children {
        rule: usize,
        left: usize,
        right: Option<usize>,
    },
}

/// Values numbered in the order in which they first appear.
#[derive(Default)]
pub struct Numbered<T> {
    pub all: Vec<T>,
    numbers: FxHashMap<T, usize>,
}

impl<T: Clone + Eq + Hash> Numbered<T> {
    fn number(&mut self, value: T) -> usize {
        *self.numbers.entry(value).or_insert_with_key(|value| {
            self.all.push(value.clone());
            self.all.len() - 1
        })
    }
}

#[derive(Default)]
pub struct Forest {
    pub labels: Numbered<Label>,
    /// The labels of a parent and its two children.
    pub rules: Numbered<[usize; 3]>,
    /// The label of a tag, and a word or a class of words.
    pub words: Numbered<(usize, String)>,
    /// In each, children come before their parents.
    pub trees: Vec<Vec<Node>>,
}

impl Forest {
    pub fn new(analyses: &[Analysis], symbols: &Symbols) -> Self {
        let mut forest = Self::default();
        forest.labels.number(Label::Nothing);
        let mut seen = FxHashMap::<String, usize>::default();
        for word in analyses.iter().flat_map(|analysis| &analysis.words) {
            *seen.entry(word.to_lowercase()).or_default() += 1;
        }
        let counted_as = |word: &str| {
            Some(word.to_lowercase()).filter(|lower| seen[lower] > RARE).unwrap_or_else(|| word_class(word))
        };
        for analysis in analyses {
            // `tops` has the new place of each node of the analysis.
            let (mut tree, mut tops) = (Vec::new(), Vec::new());
            for node in &analysis.nodes {
                let children: Vec<usize> = node.children.iter().map(|&child| tops[child]).collect();
                if let Some(head) = head_child(symbols, node.symbol, &analysis.children(node)) {
                    forest.add_phrase(&mut tree, node.symbol, &children, head);
                } else {
                    let label = forest.labels.number(Label::Whole(node.symbol));
                    let word = forest.words.number((label, counted_as(&analysis.words[node.span.start])));
                    tree.push(Node { label, below: Below::Word(word), span: node.span.clone() });
                }
                tops.push(tree.len() - 1);
            }
            forest.trees.push(tree);
        }
        forest
    }

    /// The head takes the children to its right one by one, and then those to its left.
    fn add_phrase(&mut self, tree: &mut Vec<Node>, symbol: Symbol, children: &[usize], head: usize) {
        let mut so_far = children[head];
        let others = (head + 1..children.len()).chain((0..head).rev());
        let steps: Vec<Option<usize>> =
            if children.len() == 1 { vec![None] } else { others.map(Some).collect() };
        for (step, other) in steps.iter().enumerate() {
            let is_last = step + 1 == steps.len();
            let label = self.labels.number(if is_last { Label::Whole(symbol) } else { Label::Part(symbol) });
            let (left, right) = match *other {
                Some(other) if other < head => (children[other], Some(so_far)),
                other => (so_far, other.map(|other| children[other])),
            };
            let right_label = right.map_or(NOTHING, |right| tree[right].label);
            let rule = self.rules.number([label, tree[left].label, right_label]);
            let span = tree[left].span.start..tree[right.unwrap_or(left)].span.end;
            so_far = tree.len();
            tree.push(Node { label, below: Below::Children { rule, left, right }, span });
        }
    }
}

impl Label {
    pub fn name(self, symbols: &Symbols) -> String {
        match self {
            Self::Nothing => String::new(),
            Self::Whole(symbol) => symbols.name(symbol).to_owned(),
            Self::Part(symbol) => format!("{PART}{}", symbols.name(symbol)),
        }
    }
}
