//! A tree of labels.

use std::borrow::Cow;
use std::fmt;

/// A parse tree. It is displayed as brackets: `(S (NP she) (VP runs))`. An empty phrase is `(B )`.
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
    is_word: bool,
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
        self.nodes[node].is_word
    }

    /// The word, if it is the node's only child, which makes the node a tag.
    pub(crate) fn word_under(&self, node: usize) -> Option<&str> {
        (self.end(node) == node + 2 && self.is_word(node + 1)).then(|| self.label(node + 1))
    }

    /// Each node with its depth.
    pub(crate) fn walk(&self) -> impl Iterator<Item = (usize, usize)> {
        let mut open: Vec<usize> = Vec::new();
        (0..self.len()).map(move |node| {
            while open.pop_if(|end| *end <= node).is_some() {}
            open.push(self.end(node));
            (node, open.len() - 1)
        })
    }

    /// The same without its phrases over no words, if it has any such and any words.
    pub(crate) fn without_empties(&self) -> Option<Self> {
        self.nodes.iter().enumerate().find(|(index, node)| !node.is_word && node.end == index + 1)?;
        let mut builder = Builder::default();
        for (node, depth) in self.walk() {
            builder.close_to(depth);
            if self.is_word(node) { builder.word(self.label(node)) } else { builder.open(self.label(node)) }
        }
        builder.finish()
    }

    /// From left to right, each word's tag, or the word itself if it has none.
    pub(crate) fn leaves(&self) -> impl Iterator<Item = usize> {
        let words = (0..self.len()).filter(|&node| self.is_word(node));
        words.map(|word| word - usize::from(self.word_under(word - 1).is_some()))
    }

    #[doc(hidden)]
    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.nodes.iter().filter(|node| node.is_word).map(|node| &*node.label)
    }

    /// By node, the fenceposts around its words.
    pub(crate) fn spans(&self) -> Vec<std::ops::Range<usize>> {
        let mut before = vec![0];
        for node in &self.nodes {
            before.push(before[before.len() - 1] + usize::from(node.is_word));
        }
        (0..self.len()).map(|node| before[node]..before[self.end(node)]).collect()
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
            f.write_str(if !node.is_word && node.end == index + 1 { " " } else { "" })?;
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
    keeps_empty: bool,
}

impl Builder {
    /// One that keeps a node without children.
    pub fn keeping_empty() -> Self {
        Self { keeps_empty: true, ..Self::default() }
    }

    /// Closes nodes until this many are open.
    pub fn close_to(&mut self, depth: usize) {
        while self.depth() > depth {
            self.close();
        }
    }

    pub fn depth(&self) -> usize {
        self.open.len()
    }

    pub fn open(&mut self, label: &str) {
        self.open.push(self.nodes.len());
        self.nodes.push(Node { label: label.to_owned(), end: self.nodes.len() + 1, is_word: false });
    }

    pub fn word(&mut self, word: &str) {
        self.nodes.push(Node { label: word.to_owned(), end: self.nodes.len() + 1, is_word: true });
    }

    /// Closes the innermost open node. One without children is dropped, unless those are kept.
    pub fn close(&mut self) {
        match self.open.pop() {
            Some(node) if node + 1 == self.nodes.len() && !self.keeps_empty => self.nodes.truncate(node),
            Some(node) => self.nodes[node].end = self.nodes.len(),
            None => {}
        }
    }

    /// Closes what is still open, and returns the tree unless it has no words.
    pub fn finish(mut self) -> Option<Tree> {
        self.close_to(0);
        (!self.nodes.is_empty()).then_some(Tree { nodes: self.nodes })
    }
}
