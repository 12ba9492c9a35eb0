//! A tree of labels.

use std::borrow::Cow;
use std::fmt;

/// A parse tree. It is displayed as brackets: `(S (NP she) (VP runs))`.
// The nodes are stored flat, parents first, so that no depth can overflow the stack.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree {
    nodes: Vec<Node>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Node {
    label: String,
    /// The index after the node's last descendant.
    end: usize,
}

impl Tree {
    pub(crate) fn len(&self) -> usize {
        self.nodes.len()
    }

    pub(crate) fn label(&self, node: usize) -> &str {
        &self.nodes[node].label
    }

    pub(crate) fn children(&self, node: usize) -> impl Iterator<Item = usize> {
        let within = move |child: usize| (child < self.nodes[node].end).then_some(child);
        std::iter::successors(within(node + 1), move |&child| within(self.nodes[child].end))
    }

    /// The index after the node's last descendant.
    pub(crate) fn end(&self, node: usize) -> usize {
        self.nodes[node].end
    }

    pub(crate) fn is_word(&self, node: usize) -> bool {
        self.end(node) == node + 1
    }

    /// The word, if it is the node's only child, which makes the node a tag.
    pub(crate) fn word_under(&self, node: usize) -> Option<&str> {
        (self.end(node) == node + 2).then(|| self.label(node + 1))
    }

    /// The words from left to right, each after its tag.
    pub(crate) fn tagged_words(&self) -> impl Iterator<Item = (&str, &str)> {
        (0..self.len()).filter_map(|node| Some((self.label(node), self.word_under(node)?)))
    }
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut open = Vec::new();
        for (index, node) in self.nodes.iter().enumerate() {
            f.write_str(if index == 0 { "" } else { " " })?;
            if !self.is_word(index) {
                f.write_str("(")?;
                open.push(node.end);
            }
            f.write_str(&escape(&node.label))?;
            while open.pop_if(|end| *end == index + 1).is_some() {
                f.write_str(")")?;
            }
        }
        Ok(())
    }
}

/// Spells round brackets as treebanks do, so that a word cannot be mistaken for structure.
pub fn escape(text: &str) -> Cow<'_, str> {
    if text.contains(['(', ')']) {
        text.replace('(', "-LRB-").replace(')', "-RRB-").into()
    } else {
        text.into()
    }
}

/// Builds a tree from left to right.
#[derive(Debug, Default)]
pub struct Builder {
    nodes: Vec<Node>,
    open: Vec<usize>,
}

impl Builder {
    pub fn depth(&self) -> usize {
        self.open.len()
    }

    pub fn open(&mut self, label: &str) {
        self.open.push(self.nodes.len());
        self.word(label);
    }

    pub fn word(&mut self, word: &str) {
        self.nodes.push(Node { label: word.to_owned(), end: self.nodes.len() + 1 });
    }

    /// Closes the innermost open node. One without children is dropped.
    pub fn close(&mut self) {
        match self.open.pop() {
            Some(node) if node + 1 == self.nodes.len() => self.nodes.truncate(node),
            Some(node) => self.nodes[node].end = self.nodes.len(),
            None => {}
        }
    }

    /// Closes what is still open, and returns the tree unless it has no words.
    pub fn finish(mut self) -> Option<Tree> {
        while self.depth() > 0 {
            self.close();
        }
        (!self.nodes.is_empty()).then_some(Tree { nodes: self.nodes })
    }
}
