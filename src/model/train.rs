//! Counts rules, tag contexts and words in trees.

use super::context::{ContextCounts, Tally};
use super::file::Model;
use crate::grammar::{Symbol, Symbols};
use crate::treebank::{ROOT, Tree};

/// Collects counts from any number of trees, for a [`Model`].
///
/// ```
/// use chartwalk::{Grammar, Input, Parser, Strategy, Trainer};
///
/// let mut trainer = Trainer::default();
/// for tree in chartwalk::read_treebank("(S (NP (PRP We)) (VP (VBP win)))").into_result()? {
///     trainer.add(&tree);
/// }
/// let file = trainer.finish("A treebank of one tree")?.to_json();
/// let sentence = Grammar::read(&file).into_result()?.sentence("We win", Input::Words)?;
/// assert_eq!(Parser::new(&sentence, &Strategy::default()).finish().log_prob, Some(0.0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Default)]
pub struct Trainer {
    pub(super) symbols: Symbols,
    pub(super) rules: Tally<(Symbol, Vec<Symbol>)>,
    pub(super) context: ContextCounts,
    pub(super) words: Tally<(Symbol, String)>,
    pub(super) trees: u64,
    pub(super) annotated: bool,
}

impl Trainer {
    /// A trainer that adds its parent's label to each phrase's, as in `NP^S` (Johnson 1998).
    ///
    /// The model's parses have plain labels again. `astar:plain` is the estimate made for it.
    pub fn with_parent_annotation() -> Self {
        Self { annotated: true, ..Self::default() }
    }

    /// Counts a tree from [`read_treebank`](crate::read_treebank).
    ///
    /// In any other tree, a word that has no tag of its own serves as its own tag.
    pub fn add(&mut self, tree: &Tree) {
        let word_at = |node| tree.word_under(node).or(tree.is_word(node).then(|| tree.label(node)));
        let (mut tags, mut phrases) = (Vec::new(), Vec::new());
        // For each node, and for the end of the tree, the number of words before it.
        let mut words_before = Vec::with_capacity(tree.len() + 1);
        for node in 0..tree.len() {
            let has_tag = node > 0 && tree.word_under(node - 1).is_some();
            words_before.push(tags.len());
            match word_at(node) {
                Some(_) if has_tag => {}
                Some(word) => {
                    let tag = self.symbols.intern(tree.label(node), true);
                    *self.words.entry((tag, word.to_owned())).or_default() += 1;
                    tags.push(tag);
                }
                None => phrases.push(node),
            }
        }
        words_before.push(tags.len());
        let mut labels: Vec<String> = (0..tree.len()).map(|node| tree.label(node).to_owned()).collect();
        if self.annotated {
            let edges = phrases
                .iter()
                .flat_map(|&parent| tree.children(parent).map(move |child| (tree.label(parent), child)));
            for (parent, child) in edges
                .chain((tree.label(0) != ROOT).then_some((ROOT, 0)))
                .filter(|edge| word_at(edge.1).is_none())
            {
                labels[child] = format!("{}^{}", labels[child], parent.replace('^', "_"));
            }
        }
        let mut symbol = |node: usize| self.symbols.intern(&labels[node], word_at(node).is_some());
        let mut spans = Vec::new();
        for node in phrases {
            *self.rules.entry((symbol(node), tree.children(node).map(&mut symbol).collect())).or_default() +=
                1;
            spans.push((symbol(node), words_before[node]..words_before[tree.end(node)]));
        }
        let top = symbol(0);
        let root = self.symbols.intern(ROOT, false);
        if top != root {
            *self.rules.entry((root, vec![top])).or_default() += 1;
            spans.push((root, 0..tags.len()));
        }
        self.context.add(&tags, &spans);
        self.trees += 1;
    }

    /// The model, which carries `credit` to say where its counts come from.
    ///
    /// # Errors
    /// If no tree was added, or the trees have more rules than a model may hold.
    pub fn finish(&self, credit: &str) -> Result<Model, crate::Diagnostic> {
        Model::from_trainer(self, credit)
    }
}
