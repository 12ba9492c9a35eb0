//! From derivations to trees in the grammar's own rules.

use super::{Chart, DerivationId, Item};
use crate::grammar::{State, Trie};
use crate::treebank::{Builder, Tree};
use crate::{Grammar, Sentence};

/// A node of a tree. Lists of them have parents before children. An empty one covers no words.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Constituent {
    pub item: Item,
    pub inside: f64,
    pub depth: usize,
}

#[derive(Clone, Copy)]
enum Piece {
    Derived(DerivationId),
    Empty(Item),
}

impl Chart {
    /// The tree of a derivation, with its empty children and without the dotted states below its top.
    pub fn constituents(&self, top: DerivationId, trie: &Trie) -> Vec<Constituent> {
        let mut nodes = Vec::new();
        let mut pending = vec![(Piece::Derived(top), 0)];
        while let Some((piece, depth)) = pending.pop() {
            let (item, inside, children) = self.open(piece, trie);
            let shown = depth == 0 || trie.dotted(item.state).is_none();
            nodes.extend(shown.then_some(Constituent { item, inside, depth }));
            pending.extend(children.into_iter().rev().map(|child| (child, depth + usize::from(shown))));
        }
        nodes
    }

    fn open(&self, piece: Piece, trie: &Trie) -> (Item, f64, Vec<Piece>) {
        let nothing = |state, at| Piece::Empty(Item::new(state, at, at));
        match piece {
            Piece::Empty(item) => {
                let empty = &trie.empties.by_state[&item.state];
                (item, empty.best, empty.children.iter().map(|&child| nothing(child, item.start())).collect())
            }
            Piece::Derived(id) => {
                let (item, derivation) = (self.head(id), self.derivation(id));
                let mut children: Vec<Piece> =
                    derivation.tails.into_iter().flatten().map(Piece::Derived).collect();
                match self.omitted(id, trie) {
                    Some((state, true)) => children.insert(0, nothing(state, item.start())),
                    Some((state, false)) => children.push(nothing(state, item.end())),
                    None => {}
                }
                (item, derivation.inside, children)
            }
        }
    }

    /// The children of a derivation in the grammar's own rule: its tails, with a dotted rule or a part opened up.
    pub fn children(&self, id: DerivationId, trie: &Trie) -> Vec<DerivationId> {
        let mut children: Vec<DerivationId> = self.derivation(id).tails.into_iter().flatten().collect();
        let is_partial = |child: &DerivationId| {
            trie.dotted(self.head(*child).state).is_some() || trie.is_part(self.head(*child).state)
        };
        while let Some(place) = children.iter().position(is_partial) {
            children.splice(place..=place, self.derivation(children[place]).tails.into_iter().flatten());
        }
        children
    }

    /// The score of a derivation's own rule, and that rule's children, the empty ones included.
    pub fn last_rule(&self, id: DerivationId, trie: &Trie) -> (f64, Vec<Constituent>) {
        let children: Vec<Constituent> =
            self.constituents(id, trie).into_iter().filter(|node| node.depth == 1).collect();
        (self.derivation(id).inside - children.iter().map(|child| child.inside).sum::<f64>(), children)
    }

    /// The empty child that a derivation's last step leaves out, and whether it comes first.
    pub fn omitted(&self, id: DerivationId, trie: &Trie) -> Option<(State, bool)> {
        let [Some(only), None] = self.derivation(id).tails else { return None };
        trie.empties.omitted.get(&(self.head(id).state, self.head(only).state)).copied()
    }

    /// Of `derivations`, each with its item, the phrases that cover most words in fewest pieces, from left to right.
    pub fn largest_pieces(
        &self,
        derivations: impl Iterator<Item = (DerivationId, Item)>,
        trie: &Trie,
    ) -> Vec<DerivationId> {
        let mut by_end: Vec<Vec<(DerivationId, Item)>> = Vec::new();
        for (id, item) in derivations.filter(|(_, item)| trie.is_phrase(item.state)) {
            by_end.resize(by_end.len().max(item.end() + 1), Vec::new());
            by_end[item.end()].push((id, item));
        }
        // For each fencepost, the best choice of pieces to its left: words covered, score, pieces.
        let mut best: Vec<(usize, f64, Vec<DerivationId>)> = vec![(0, 0.0, Vec::new())];
        for (id, item) in by_end.into_iter().flatten() {
            while best.len() <= item.end() {
                best.push(best[best.len() - 1].clone());
            }
            let (left, old) = (&best[item.start()], &best[item.end()]);
            let (covered, score) = (left.0 + item.width(), left.1 + self.derivation(id).inside);
            if (covered, old.2.len(), score) > (old.0, left.2.len() + 1, old.1) {
                best[item.end()] = (covered, score, [&left.2[..], &[id]].concat());
            }
        }
        best.pop().map(|(.., pieces)| pieces).unwrap_or_default()
    }
}

impl Grammar {
    /// The nodes of a tree with their labels, less whatever the trainer added to its trees.
    pub(crate) fn tree_nodes(&self, tree: Vec<Constituent>) -> Vec<(Constituent, String)> {
        // For each depth in the derivation, the depth that it has in the tree.
        let (mut nodes, mut depths) = (Vec::new(), vec![0]);
        for node in tree {
            let own = || {
                self.trie().symbol(node.item.state).map_or("", |symbol| self.trie().symbols().name(symbol))
            };
            let label = self.shown_label(node.item.state).or_else(|| (node.depth == 0).then(own));
            depths.truncate(node.depth + 1);
            depths.push(depths[node.depth] + usize::from(label.is_some()));
            nodes.extend(
                label.map(|label| (Constituent { depth: depths[node.depth], ..node }, label.to_owned())),
            );
        }
        nodes
    }
}

impl Sentence {
    /// A parse as a tree in the user's own symbols and words.
    pub(crate) fn tree(&self, nodes: Vec<Constituent>) -> Option<Tree> {
        let mut builder = Builder::keeping_empty();
        for (node, label) in self.grammar.tree_nodes(nodes) {
            builder.close_to(node.depth);
            let is_word = self.grammar.trie().is_terminal(node.item.state);
            if !is_word || self.is_tagged() {
                builder.open(&label);
            }
            if is_word {
                builder.word(&self.words[node.item.start()]);
            }
        }
        builder.finish()
    }
}
