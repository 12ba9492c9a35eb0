//! The binary trees of Goodman 1996, section 5.

use crate::Tree;
use crate::treebank::{Builder, ROOT};

/// Section 5.2.1: a chain of only children becomes its top phrase, or its word if it has only one, and
/// `X → A B C` becomes `X → A X_Cont` with `X_Cont → B C`. ROOT stays on top.
pub fn binarised(tree: &Tree) -> Tree {
    let mut builder = Builder::default();
    let is_leaf = |node| tree.is_word(node) || tree.word_under(node).is_some();
    // Each is a label, the children that it is to get, and its depth.
    let mut pending =
        vec![(ROOT.to_owned(), if tree.label(0) == ROOT { tree.children(0).collect() } else { vec![0] }, 0)];
    let unfolded = |node: usize, depth: usize| {
        let only_child = |&node: &usize| {
            tree.children(node).next().filter(|&child| !is_leaf(node) && tree.end(child) == tree.end(node))
        };
        let bottom = std::iter::successors(Some(node), only_child).last().unwrap_or(node);
        if is_leaf(bottom) {
            (String::new(), vec![bottom], depth)
        } else {
            (tree.label(node).to_owned(), tree.children(bottom).collect(), depth)
        }
    };
    while let Some((label, children, depth)) = pending.pop() {
        builder.close_to(depth);
        match children[..] {
            [leaf] if label.is_empty() => leaf_of(tree, leaf, &mut builder),
            [first, _, _, ..] => {
                builder.open(&label);
                let rest = format!("{}_Cont", label.trim_end_matches("_Cont"));
                pending.push((rest, children[1..].to_vec(), depth + 1));
                pending.push(unfolded(first, depth + 1));
            }
            _ => {
                builder.open(&label);
                pending.extend(children.iter().rev().map(|&child| unfolded(child, depth + 1)));
            }
        }
    }
    builder.finish().unwrap_or_else(|| tree.clone())
}

fn leaf_of(tree: &Tree, leaf: usize, builder: &mut Builder) {
    let Some(word) = tree.word_under(leaf) else { return builder.word(tree.label(leaf)) };
    builder.open(tree.label(leaf));
    builder.word(word);
    builder.close();
}

/// What a sentence without a parse gets: a right-branching tree over the words of `tree`, with the last
/// word attached at the top. Its label is `?`, which matches none.
pub fn right_branching(tree: &Tree) -> Tree {
    let (leaves, mut builder) = (tree.leaves().collect::<Vec<_>>(), Builder::default());
    builder.open(ROOT);
    for (index, &leaf) in leaves.iter().enumerate() {
        match leaves.len() - index {
            1 => builder.close_to(2),
            2 if index == 0 => builder.open("?"),
            2 => {}
            _ => (0..=usize::from(index == 0)).for_each(|_| builder.open("?")),
        }
        leaf_of(tree, leaf, &mut builder);
    }
    builder.finish().unwrap_or_else(|| tree.clone())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tree(text: &str) -> Tree {
        crate::read_treebank(text).into_result().unwrap().remove(0)
    }

    #[test]
    fn as_in_figure_3() {
        let long = tree("(X (A (a a)) (B (Y (b b) (b b))) (c c) (d d))");
        assert_eq!(
            binarised(&long).to_string(),
            "(ROOT (X (a a) (X_Cont (B (b b) (b b)) (X_Cont (c c) (d d)))))"
        );
        assert_eq!(
            right_branching(&long).to_string(),
            "(ROOT (? (? (a a) (? (b b) (? (b b) (c c)))) (d d)))"
        );
        assert_eq!(right_branching(&tree("(X (a a) (b b))")).to_string(), "(ROOT (? (a a) (b b)))");
        assert_eq!(
            [binarised, right_branching].map(|change| change(&tree("(X (a a))")).to_string()),
            ["(ROOT (a a))"; 2]
        );
    }
}
