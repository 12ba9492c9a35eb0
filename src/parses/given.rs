//! A tree that someone has written down: its derivation, or the rules that the grammar lacks for it.

use crate::grammar::{Symbol, quote};
use crate::search::{BestKinds, Constituent, Item};
use crate::sentence::{Fault, SentenceError};
use crate::text::quoted;
use crate::treebank::{Builder, Purpose, Tree, is_root_label, normalise};
use crate::{Grammar, Input, Sentence};

/// A rule that a tree uses and the grammar lacks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MissingRule {
    /// `NP -> Det 'man'`
    pub text: String,
    /// Whether it has a word among its children. Then the tree may only have left out what is inside that phrase.
    pub has_word: bool,
}

pub type Derived = Result<Vec<Constituent>, Vec<MissingRule>>;

impl Grammar {
    /// Refuses brackets such as `(dog)` or `(NN )`, which would pass for an empty phrase and cost the tree a word.
    pub(crate) fn check_leaves(&self, tree: &Tree) -> Result<(), SentenceError> {
        let is_tag = |name: &str| self.tagger().is_some() && self.symbols().terminal(name).is_some();
        for node in (0..tree.len()).filter(|&node| !tree.is_word(node)) {
            let name = tree.label(node);
            if tree.children(node).next().is_none() && (is_tag(name) || !self.has_label(name)) {
                let message = format!(
                    "The brackets round {} hold nothing else. Write a label and then its word, as in (N owl).",
                    quoted(name)
                );
                return Err(SentenceError::new(Fault::Brackets, message));
            }
        }
        Ok(())
    }

    /// A written tree in the form that this grammar's parses have, under its start symbol.
    pub(crate) fn fitted(&self, tree: &Tree) -> Tree {
        if self.tagger().is_some() {
            return normalise(tree, Purpose::Scoring).unwrap_or_else(|| tree.clone());
        }
        let symbols = self.symbols();
        let is_wrapper = is_root_label(tree.label(0)) && symbols.nonterminal(tree.label(0)).is_none();
        let top = usize::from(is_wrapper && tree.children(0).count() == 1 && !tree.is_word(1));
        let mut builder = Builder::keeping_empty();
        if !["", self.start_symbol()].contains(&tree.label(top)) {
            builder.open(self.start_symbol());
        }
        let added = builder.depth();
        for (node, depth) in tree.walk().skip(top) {
            builder.close_to(added + depth - top);
            // A tree cannot have a round bracket in a word, so it has the treebank's name for it.
            let (written, is_word) = (tree.label(node), tree.is_word(node));
            let is_known =
                if is_word { symbols.terminal(written) } else { symbols.nonterminal(written) }.is_some();
            let name =
                if is_known { written.into() } else { written.replace("-LRB-", "(").replace("-RRB-", ")") };
            match (is_word, is_known, written) {
                (true, false, "ε") => {}
                (true, ..) => builder.word(&name),
                (false, _, "") => builder.open(self.start_symbol()),
                (false, ..) => builder.open(&name),
            }
        }
        builder.finish().unwrap_or_else(|| tree.clone())
    }

    /// The sentence that a [fitted](Self::fitted) tree is a parse of. Where the terminals are tags, it has the tree's.
    pub(crate) fn sentence_under(&self, tree: &Tree) -> Result<Sentence, SentenceError> {
        let words: Vec<&str> = tree.words().collect();
        if self.tagger().is_some() && self.lexicon().is_none() {
            let is_tag = |name: &str| self.symbols().terminal(name).is_some();
            if tree.tagged_words().filter(|(tag, _)| is_tag(tag)).count() == words.len() {
                return Sentence::from_tree(self, tree);
            }
            if words.iter().all(|word| is_tag(word)) {
                return Sentence::read(self, &words.join(" "), Input::Tags, crate::limits::TOKENS);
            }
        }
        Sentence::read(self, &words.join(" "), Input::Tokens, crate::limits::TOKENS)
    }

    /// For a hand-written grammar, in which each phrase of a tree is one rule.
    pub(crate) fn derive_as_written(&self, tree: &Tree) -> Derived {
        let symbol = |node: usize| -> Option<Symbol> {
            let name = tree.label(node);
            if tree.is_word(node) { self.symbols().terminal(name) } else { self.symbols().nonterminal(name) }
        };
        let weight = |node: usize| {
            let children: Vec<Symbol> = tree.children(node).map(symbol).collect::<Option<_>>()?;
            Some(libm::log(self.own_pcfg().rules[self.rule_number(symbol(node)?, &children)?].probability))
        };
        let (mut insides, mut unbuilt) = (vec![0.0; tree.len()], Vec::new());
        for node in (0..tree.len()).rev().filter(|&node| !tree.is_word(node)) {
            let Some(weight) = weight(node) else {
                unbuilt.push(node);
                continue;
            };
            insides[node] = weight + tree.children(node).map(|child| insides[child]).sum::<f64>();
        }
        let constituent = |((node, depth), span): ((usize, usize), std::ops::Range<usize>)| {
            Some(Constituent {
                item: Item::new(symbol(node)?.into(), span.start, span.end),
                inside: insides[node],
                depth,
            })
        };
        let nodes: Option<Vec<_>> = tree.walk().zip(tree.spans()).map(constituent).collect();
        nodes.filter(|_| unbuilt.is_empty()).ok_or_else(|| missing(tree, unbuilt))
    }
}

impl Sentence {
    /// The best derivation that is drawn as this [fitted](Grammar::fitted) tree is. The tree must have the sentence's words.
    pub(crate) fn derive(&self, tree: &Tree) -> Derived {
        if self.grammar.tagger().is_none() {
            return self.grammar.derive_as_written(tree);
        }
        // Where the terminals are tags, a word's own tag is the leaf.
        let spans = tree.spans();
        let own_tag = |node: usize| self.grammar.trie().symbols().name(self.terminals[spans[node].start]);
        let is_tag = |node: usize| {
            self.is_tagged() && tree.word_under(node).is_some() && tree.label(node) == own_tag(node)
        };
        let kept: Vec<(usize, usize)> =
            tree.walk().filter(|&(node, _)| node == 0 || !is_tag(node - 1)).collect();
        let is_bare = |&(node, _): &(usize, usize)| {
            self.is_tagged() && !is_tag(node) && tree.children(node).any(|child| tree.is_word(child))
        };
        let drawn: Vec<_> =
            kept.iter().map(|&(node, depth)| (depth, tree.label(node), spans[node].clone())).collect();
        let kinds = BestKinds::new(self, &drawn);
        let mut unbuilt: Vec<usize> = kinds.unbuilt.iter().map(|&place| kept[place].0).collect();
        unbuilt.extend(kept.iter().rev().filter(|node| is_bare(node)).map(|node| node.0));
        kinds.derivation().filter(|_| unbuilt.is_empty()).ok_or_else(|| missing(tree, unbuilt))
    }
}

/// The rules of these nodes, which are listed from the last to the first. Each rule is given once.
fn missing(tree: &Tree, nodes: Vec<usize>) -> Vec<MissingRule> {
    let name =
        |node: usize| if tree.is_word(node) { quote(tree.label(node)) } else { tree.label(node).to_owned() };
    let mut rules: Vec<MissingRule> = Vec::new();
    for node in nodes.into_iter().rev() {
        let rule = MissingRule {
            text: crate::grammar::rule_text(tree.label(node), tree.children(node).map(name)),
            has_word: tree.children(node).any(|child| tree.is_word(child)),
        };
        if !rules.contains(&rule) {
            rules.push(rule);
        }
    }
    rules
}
