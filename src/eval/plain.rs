//! Takes off what a parser's grammar has added to a treebank's labels.

use crate::Tree;
use crate::grammar::unannotated;
use crate::treebank::Builder;

/// `NP|<DT-NN>` or `@NP`, which a grammar has for a part of a long rule.
fn is_added(label: &str) -> bool {
    label.contains("|<") || (label.starts_with('@') && label.len() > 1)
}

fn plain_label(label: &str) -> &str {
    let shorter =
        std::iter::successors(Some(label), |label| Some(unannotated(label)).filter(|plain| plain != label));
    shorter.last().unwrap_or(label)
}

/// The first label that [`plain`] would change.
pub fn annotated_label(tree: &Tree) -> Option<&str> {
    let mut labels = (0..tree.len()).filter(|&node| !tree.is_word(node)).map(|node| tree.label(node));
    labels.find(|label| is_added(label) || plain_label(label) != *label)
}

/// The tree with `NP` for `NP^S`, and without the parts of long rules.
pub fn plain(tree: &Tree) -> Tree {
    // By depth in the old tree, that of a node's children in the new one.
    let (mut builder, mut depths) = (Builder::default(), vec![0]);
    for (node, depth) in tree.walk() {
        depths.truncate(depth + 1);
        builder.close_to(depths[depth]);
        if tree.is_word(node) {
            builder.word(tree.label(node));
        } else if depth == 0 || tree.word_under(node).is_some() || !is_added(tree.label(node)) {
            builder.open(plain_label(tree.label(node)));
        }
        depths.push(builder.depth());
    }
    builder.finish().unwrap_or_else(|| tree.clone())
}
