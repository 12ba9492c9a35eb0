//! The score of a tree as the reader sees it, where labels are split into kinds that a tree does not show.
//!
//! One drawn tree then has many derivations, and its score is that of the best: the tree under its best kinds.

use rustc_hash::FxHashMap;

use super::Constituent;
use crate::Sentence;
use crate::grammar::State;

/// The best inside score of each state that can stand for some part of the tree.
type Scores = FxHashMap<State, f64>;

impl Sentence {
    /// The log probability of the drawn tree of a derivation that has this score.
    pub(crate) fn tree_score(&self, nodes: &[Constituent], score: f64) -> f64 {
        if self.grammar.lexicon().is_some() { self.best_kinds(nodes).0 } else { score }
    }

    /// The best score of any derivation that is drawn as this one is, or −∞, and the events that it took to find.
    pub(crate) fn best_kinds(&self, nodes: &[Constituent]) -> (f64, u64) {
        let mut kinds = Kinds { sentence: self, events: 0 };
        // The subtrees that have yet to meet their parent, each with its depth. The leftmost is last.
        let mut subtrees: Vec<(usize, Scores)> = Vec::new();
        for (node, label) in self.grammar.tree_nodes(nodes.to_vec()).into_iter().rev() {
            let mut children = Vec::new();
            while let Some((_, child)) = subtrees.pop_if(|subtree| subtree.0 > node.depth) {
                children.push(child);
            }
            let scores = if children.is_empty() {
                Scores::from_iter([(node.item.state, 0.0)])
            } else {
                kinds.phrase(&label, children)
            };
            subtrees.push((node.depth, scores));
        }
        let score = subtrees.pop().and_then(|(_, top)| top.get(&self.goal().state).copied());
        (score.unwrap_or(f64::NEG_INFINITY), kinds.events)
    }
}

struct Kinds<'a> {
    sentence: &'a Sentence,
    events: u64,
}

impl Kinds<'_> {
    /// CKY over the children of one phrase. Only hidden parts may stand between them and the phrase.
    fn phrase(&mut self, label: &str, children: Vec<Scores>) -> Scores {
        let count = children.len();
        if count == 1 {
            let mut parents = Scores::default();
            self.join(&children[0], None, Some(label), &mut parents);
            return parents;
        }
        // By width less one, and then by the first child.
        let mut rows = vec![children];
        for width in 2..=count {
            let wanted = (width == count).then_some(label);
            let mut row = vec![Scores::default(); count + 1 - width];
            for (start, parents) in row.iter_mut().enumerate() {
                for left in 1..width {
                    self.join(
                        &rows[left - 1][start],
                        Some(&rows[width - left - 1][start + left]),
                        wanted,
                        parents,
                    );
                }
            }
            rows.push(row);
        }
        rows.swap_remove(count - 1).swap_remove(0)
    }

    /// Raises the parents that a tree shows with the `wanted` label, or with `None` those that it hides.
    fn join(&mut self, lefts: &Scores, rights: Option<&Scores>, wanted: Option<&str>, parents: &mut Scores) {
        let grammar = &self.sentence.grammar;
        for (&left, &left_score) in lefts {
            for (right, range) in grammar.trie().partners(left) {
                let right_score = match (right, rights) {
                    (None, None) => Some(&0.0),
                    (&Some(right), Some(rights)) => rights.get(&right.into()),
                    _ => None,
                };
                let Some(right_score) = right_score else { continue };
                for step in &grammar.trie().steps()[range.clone()] {
                    if grammar.shown_label(step.parent) == wanted {
                        let best = parents.entry(step.parent).or_insert(f64::NEG_INFINITY);
                        *best = best.max(left_score + right_score + step.weight);
                        self.events += 1;
                    }
                }
            }
        }
    }
}
