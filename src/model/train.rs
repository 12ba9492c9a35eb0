//! Counts rules, tag contexts and words in trees.

use rustc_hash::FxHashSet;

use super::context::{ContextCounts, Tally};
use super::file::Model;
use crate::grammar::{Symbol, Symbols};
use crate::treebank::{ROOT, Tree};

/// Marks the name of the rest of a phrase, as in `NP|<DT>`, which is what follows a DT in an NP.
pub const REST: &str = "|<";

/// What the trainer does to its trees, and what is undone in the model's parses.
#[derive(Clone, Copy, Debug, Default)]
pub struct Transforms {
    pub annotated: bool,
    pub markov_order: Option<usize>,
}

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
    pub(super) transforms: Transforms,
    least_count: u64,
}

impl Trainer {
    /// A trainer that adds its parent's label to each phrase's, as in `NP^S` (Johnson 1998).
    ///
    /// The model's parses have plain labels again. `astar:plain` is the estimate made for it.
    pub fn with_parent_annotation() -> Self {
        Self { transforms: Transforms { annotated: true, markov_order: None }, ..Self::default() }
    }

    /// Counts a long rule one child at a time, each given the left side and this many children before it.
    ///
    /// The model can then build rules that no tree has, and its parses have whole rules again. Call this
    /// before adding trees.
    #[must_use]
    pub fn with_markov_order(mut self, order: usize) -> Self {
        self.transforms.markov_order = Some(order);
        self
    }

    /// Leaves out of the model the rules seen fewer times than this, and any that then lead nowhere.
    #[must_use]
    pub fn with_min_count(self, least_count: u64) -> Self {
        Self { least_count, ..self }
    }

    /// Counts a tree from [`read_treebank`](crate::read_treebank).
    ///
    /// In any other tree, a word that has no tag of its own serves as its own tag, and empty phrases are ignored.
    pub fn add(&mut self, tree: &Tree) {
        let trimmed = tree.without_empties();
        let tree = trimmed.as_ref().unwrap_or(tree);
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
        if self.transforms.annotated {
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
        let mut symbol = |label: &str, terminal| self.symbols.intern(label, terminal);
        let mut spans = Vec::new();
        for node in phrases {
            let (children, end): (Vec<usize>, _) =
                (tree.children(node).collect(), words_before[tree.end(node)]);
            let mut lhs = symbol(&labels[node], false);
            let rhs: Vec<Symbol> =
                children.iter().map(|&child| symbol(&labels[child], word_at(child).is_some())).collect();
            spans.push((lhs, words_before[node]..end));
            let mut found = 0;
            while let Some(order) = self.transforms.markov_order.filter(|_| rhs.len() - found > 2) {
                found += 1;
                let history: Vec<&str> = children[found.saturating_sub(order)..found]
                    .iter()
                    .map(|&child| tree.label(child))
                    .collect();
                let rest = symbol(&format!("{}{REST}{}>", labels[node], history.join("-")), false);
                *self.rules.entry((lhs, vec![rhs[found - 1], rest])).or_default() += 1;
                spans.push((rest, words_before[children[found]]..end));
                lhs = rest;
            }
            *self.rules.entry((lhs, rhs[found..].to_vec())).or_default() += 1;
        }
        let top = symbol(&labels[0], word_at(0).is_some());
        let root = self.symbols.intern(ROOT, false);
        if top != root {
            *self.rules.entry((root, vec![top])).or_default() += 1;
            spans.push((root, 0..tags.len()));
        }
        self.context.add(&tags, &spans);
        self.trees += 1;
    }

    /// The rules that the model is to have.
    pub(super) fn kept_rules(&self) -> Tally<(Symbol, Vec<Symbol>)> {
        let mut rules = self.rules.clone();
        rules.retain(|_, count| *count >= self.least_count);
        loop {
            let (before, built) =
                (rules.len(), rules.keys().map(|rule| rule.0).collect::<FxHashSet<Symbol>>());
            rules.retain(|(_, rhs), _| {
                rhs.iter().all(|child| self.symbols.is_terminal(*child) || built.contains(child))
            });
            if rules.len() == before {
                return rules;
            }
        }
    }

    /// The model, which carries `credit` to say where its counts come from.
    ///
    /// # Errors
    /// If no tree was added, the least count leaves no rule, or the trees have more rules than a model may hold.
    pub fn finish(&self, credit: &str) -> Result<Model, crate::Diagnostic> {
        Model::from_trainer(self, credit)
    }
}
