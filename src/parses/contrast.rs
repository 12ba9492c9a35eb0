//! Why one parse is more probable than another: the rules that both use cancel, and those left are the whole difference.

use serde::{Deserialize, Serialize};

use crate::Sentence;
use crate::grammar::{quote, rule_text};
use crate::search::Constituent;

/// One use of a rule in a tree.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RuleUse {
    /// As a grammar file has it: `NP -> Det 'man'`. Where labels are split into kinds, it has the plain ones.
    pub rule: String,
    /// The natural log of its probability, under the best kinds.
    pub log_prob: f64,
}

/// Each pair has the one parse and then the other.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Contrast {
    /// The uses that are left.
    pub only: [Vec<RuleUse>; 2],
    /// The number of uses that cancel.
    pub shared: usize,
    /// Their scores, which differ only where the trees give their labels other kinds.
    pub shared_scores: [f64; 2],
    /// Of the whole parses.
    pub scores: [f64; 2],
}

impl Contrast {
    pub(crate) fn new(sentence: &Sentence, parses: [&[Constituent]; 2]) -> Self {
        let [mut first, mut second] = parses.map(|parse| sentence.rule_uses(parse));
        let (mut shared, mut shared_scores) = (0, [0.0; 2]);
        // A use cancels with one over the same words if it can, because that has most nearly the same kinds.
        for needs_same_words in [true, false] {
            first.retain(|(own, cell)| {
                let is_twin = |other: &(RuleUse, usize)| {
                    other.0.rule == own.rule && (other.1 == *cell || !needs_same_words)
                };
                let Some(twin) = second.iter().position(is_twin) else { return true };
                shared += 1;
                shared_scores[0] += own.log_prob;
                shared_scores[1] += second.remove(twin).0.log_prob;
                false
            });
        }
        let only = [first, second].map(|uses| uses.into_iter().map(|(rule, _)| rule).collect());
        Self { only, shared, shared_scores, scores: parses.map(|parse| parse[0].inside) }
    }
}

/// For each node of a tree, the score of its own rule: its inside score less those of its children.
pub fn rule_weights(nodes: &[(Constituent, String)]) -> Vec<f64> {
    let (mut weights, mut path): (Vec<f64>, Vec<usize>) = (Vec::new(), Vec::new());
    for (node, _) in nodes {
        path.truncate(node.depth);
        if let Some(&parent) = path.last() {
            weights[parent] -= node.inside;
        }
        path.push(weights.len());
        weights.push(node.inside);
    }
    weights
}

impl Sentence {
    /// The rule of the first of these nodes, as a grammar file has it.
    pub(crate) fn rule_at(&self, nodes: &[(Constituent, String)]) -> String {
        let (top, lhs) = &nodes[0];
        let has_words = self.grammar.tagger().is_none() || self.grammar.lexicon().is_some();
        let name = |(child, label): &(Constituent, String)| {
            if has_words && self.grammar.trie().is_terminal(child.item.state) {
                quote(label)
            } else {
                label.clone()
            }
        };
        let under = nodes[1..].iter().take_while(|(node, _)| node.depth > top.depth);
        rule_text(lhs, under.filter(|(node, _)| node.depth == top.depth + 1).map(name))
    }

    /// Each with the cell of its phrase.
    fn rule_uses(&self, parse: &[Constituent]) -> Vec<(RuleUse, usize)> {
        let nodes = self.grammar.tree_nodes(parse.to_vec());
        let weights = rule_weights(&nodes);
        let phrases =
            (0..nodes.len()).filter(|&node| !self.grammar.trie().is_terminal(nodes[node].0.item.state));
        let rule_use = |node: usize| RuleUse { rule: self.rule_at(&nodes[node..]), log_prob: weights[node] };
        phrases.map(|node| (rule_use(node), nodes[node].0.item.cell())).collect()
    }
}
