//! Counts rules, tag contexts and words in trees.

use rustc_hash::FxHashSet;

use super::Analysis;
use super::context::{ContextCounts, Tally};
use super::contexts::{Counter, Topic};
use super::file::Model;
use super::word_list::{self, Classes};
use crate::grammar::{Symbol, Symbols};
use crate::text::{Diagnostic, Position};
use crate::treebank::Tree;

/// Marks the name of the rest of a phrase, as in `NP|<DT>`, which is what follows a DT in an NP.
pub const REST: &str = "|<";

/// What the trainer does to its trees, and what is undone in the model's parses.
#[derive(Clone, Copy, Debug, Default)]
pub struct Transforms {
    pub annotated: bool,
    pub markov_order: Option<usize>,
    /// The rounds in which labels are split. With any number, the terminals of a sentence are its words.
    pub splits: Option<usize>,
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
    pub(super) counters: Vec<Counter>,
    least_count: u64,
    /// The trees, if labels are to be split.
    pub(super) analyses: Vec<Analysis>,
    pub(super) word_list: Classes,
}

impl Trainer {
    /// A trainer that adds its parent's label to each phrase's, as in `NP^S` (Johnson 1998).
    ///
    /// The model's parses have plain labels again. `astar:plain` is the estimate made for it.
    pub fn with_parent_annotation() -> Self {
        Self { transforms: Transforms { annotated: true, ..Transforms::default() }, ..Self::default() }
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

    /// Also counts the contexts that `picky`, `beam`, `two-stage` and `lexicalised` condition on, which makes
    /// the model several times larger. Without them those parsers know no more than the rules. Call this before
    /// adding trees.
    #[must_use]
    pub fn with_contexts(self) -> Self {
        Self { counters: Topic::ALL.map(Counter::new).into(), ..self }
    }

    /// Makes a word-level grammar, in which the parser chooses the tags, and splits its labels in so many rounds, up to 6.
    ///
    /// Each round learns more kinds of each label (Petrov and others 2006), and takes longer than the one before. The model's
    /// parses have plain labels again, and `astar:merged` is the estimate made for it. Such a model has no least count,
    /// and of the contexts only those of `lexicalised`. Call this before adding trees.
    #[must_use]
    pub fn with_splits(mut self, rounds: usize) -> Self {
        self.transforms.splits = Some(rounds.min(crate::limits::SPLITS));
        self
    }

    /// Gives a word-level grammar a dictionary, from which it guesses the tags of rare words. Each line is a word and
    /// its classes, under any names: `bark noun verb`.
    ///
    /// # Errors
    /// If a line has no class.
    pub fn with_word_list(self, text: &str) -> Result<Self, Diagnostic> {
        Ok(Self { word_list: word_list::read(text)?, ..self })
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
        let analysis = Analysis::of(tree, self.transforms, &mut self.symbols);
        for node in analysis.nodes.iter().filter(|node| !node.children.is_empty()) {
            *self.rules.entry((node.symbol, analysis.children(node))).or_default() += 1;
        }
        self.context.add(&analysis.tags, &analysis.spans());
        self.counters.iter_mut().for_each(|counter| counter.add(&analysis, &self.symbols));
        self.analyses.extend(self.transforms.splits.map(|_| analysis.clone()));
        for word in analysis.tags.into_iter().zip(analysis.words) {
            *self.words.entry(word).or_default() += 1;
        }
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
    pub fn finish(&self, credit: &str) -> Result<Model, Diagnostic> {
        self.finish_reporting(credit, &mut |_| {})
    }

    /// The same, telling `report` the share of the splitting that is done.
    #[doc(hidden)]
    pub fn finish_reporting(&self, credit: &str, report: &mut dyn FnMut(f64)) -> Result<Model, Diagnostic> {
        Model::from_trainer(self, credit, report).map_err(|cause| Diagnostic::error(Position::START, cause))
    }
}
