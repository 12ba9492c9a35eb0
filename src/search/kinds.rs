//! The score of a tree as the reader sees it, where a trainer has split its labels into kinds or added parts that it does
//! not show.
//!
//! One drawn tree then has many derivations, and its score is that of the best: the tree under its best kinds.

use rustc_hash::FxHashMap;

use super::{Chart, Constituent, DerivationId, Item};
use crate::Sentence;
use crate::grammar::State;

/// The best derivation of each state that can stand for some part of the tree.
type Ways = FxHashMap<State, DerivationId>;

/// A node of a tree as it is drawn: its depth, its label and its words. A leaf stands for its word's terminal.
pub type Drawn<'a> = (usize, &'a str, std::ops::Range<usize>);

pub struct BestKinds<'a> {
    sentence: &'a Sentence,
    chart: Chart,
    top: Option<DerivationId>,
    pub events: u64,
    /// The places of the nodes that no rule builds from their children.
    pub unbuilt: Vec<usize>,
}

impl Sentence {
    /// The log probability of the drawn tree of a derivation that has this score.
    pub(crate) fn tree_score(&self, nodes: &[Constituent], score: f64) -> f64 {
        if self.grammar.lexicon().is_some() { self.best_kinds(nodes).0 } else { score }
    }

    /// The best score of any derivation that is drawn as this one is, or −∞, and the events that it took to find.
    pub(crate) fn best_kinds(&self, nodes: &[Constituent]) -> (f64, u64) {
        let nodes = self.grammar.tree_nodes(nodes.to_vec());
        let drawn =
            nodes.iter().map(|(node, label)| (node.depth, &**label, node.item.start()..node.item.end()));
        let kinds = BestKinds::new(self, &drawn.collect::<Vec<_>>());
        (kinds.top.map_or(f64::NEG_INFINITY, |top| kinds.inside(top)), kinds.events)
    }
}

impl<'a> BestKinds<'a> {
    pub fn new(sentence: &'a Sentence, nodes: &[Drawn<'_>]) -> Self {
        let mut kinds =
            Self { sentence, chart: Chart::new(sentence), top: None, events: 0, unbuilt: Vec::new() };
        // The subtrees that have yet to meet their parent, each with its depth. The leftmost is last.
        let mut subtrees: Vec<(usize, Ways)> = Vec::new();
        for (place, (depth, label, span)) in nodes.iter().enumerate().rev() {
            let mut children = Vec::new();
            while let Some((_, child)) = subtrees.pop_if(|subtree| subtree.0 > *depth) {
                children.push(child);
            }
            let mut ways = if children.is_empty() {
                kinds.given([sentence.terminals[span.start].into()], span)
            } else {
                kinds.phrase(label, children)
            };
            if ways.is_empty() {
                // It is taken as built, so that only the rules that are really missing are reported.
                kinds.unbuilt.push(place);
                let grammar = &sentence.grammar;
                ways = kinds.given(
                    grammar.trie().states().filter(|&state| grammar.shown_label(state) == Some(label)),
                    span,
                );
            }
            subtrees.push((*depth, ways));
        }
        let top = subtrees.pop().and_then(|(_, top)| top.get(&sentence.goal().state).copied());
        Self { top: top.filter(|_| kinds.unbuilt.is_empty()), ..kinds }
    }

    /// `None` if the grammar cannot build the tree.
    pub fn derivation(&self) -> Option<Vec<Constituent>> {
        Some(self.chart.constituents(self.top?, self.sentence.grammar.trie()))
    }

    fn inside(&self, id: DerivationId) -> f64 {
        self.chart.derivation(id).inside
    }

    fn given(&mut self, states: impl IntoIterator<Item = State>, span: &std::ops::Range<usize>) -> Ways {
        let way = |state| (state, self.chart.add(Item::new(state, span.start, span.end), 0.0, [None; 2]));
        states.into_iter().map(way).collect()
    }

    /// CKY over the children of one phrase. Only hidden parts may stand between them and the phrase.
    fn phrase(&mut self, label: &str, children: Vec<Ways>) -> Ways {
        let count = children.len();
        if count == 1 {
            let mut parents = Ways::default();
            self.join(&children[0], None, Some(label), &mut parents);
            return parents;
        }
        // By width less one, and then by the first child.
        let mut rows = vec![children];
        for width in 2..=count {
            let wanted = (width == count).then_some(label);
            let mut row = vec![Ways::default(); count + 1 - width];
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

    /// Improves the parents that a tree shows with the `wanted` label, or with `None` those that it hides.
    fn join(&mut self, lefts: &Ways, rights: Option<&Ways>, wanted: Option<&str>, parents: &mut Ways) {
        let grammar = &self.sentence.grammar;
        for (&state, &left) in lefts {
            for (needed, range) in grammar.trie().partners(state) {
                let right =
                    needed.zip(rights).and_then(|(needed, rights)| rights.get(&needed.into()).copied());
                if right.is_none() && (needed.is_some() || rights.is_some()) {
                    continue;
                }
                let children = self.inside(left) + right.map_or(0.0, |right| self.inside(right));
                let (start, end) =
                    (self.chart.head(left).start(), self.chart.head(right.unwrap_or(left)).end());
                for step in &grammar.trie().steps()[range.clone()] {
                    if grammar.shown_label(step.parent) != wanted {
                        continue;
                    }
                    self.events += 1;
                    if parents.get(&step.parent).is_none_or(|&old| children + step.weight > self.inside(old))
                    {
                        let way = self.chart.add(
                            Item::new(step.parent, start, end),
                            step.weight,
                            [Some(left), right],
                        );
                        parents.insert(step.parent, way);
                    }
                }
            }
        }
    }
}
