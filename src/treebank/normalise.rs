//! Reduces a treebank's tree to what a grammar is trained on.

use super::{Builder, Tree};

/// The label at the top of every normalised tree.
pub const ROOT: &str = "ROOT";

pub fn is_root_label(label: &str) -> bool {
    matches!(label, "" | "ROOT" | "TOP")
}

/// What a tree is read for.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Training {
        functions: bool,
    },
    /// Then it may be a parser's output, with empty phrases and words that have no tag, and X over X stays.
    Scoring,
    /// The same, but nothing is tidied, because the labels of a hand-written grammar may be anything.
    AsWritten,
}

/// The tidied tree, or `None` if it has no real words. Its depth is within the reader's limit.
pub fn normalise(tree: &Tree, purpose: Purpose) -> Option<Tree> {
    if purpose == Purpose::AsWritten {
        return Some(tree.clone());
    }
    // The historical corpora, known by their ID nodes, put traces straight under phrase labels.
    let bare_traces =
        tree.children(0).any(|child| tree.label(child) == "ID" && tree.word_under(child).is_some());
    let mut kept = vec![false; tree.len()];
    for node in (0..tree.len()).rev() {
        let label = tree.label(node);
        let is_trace = |word: &str| word.starts_with('*') || (word == "0" && !label.starts_with("NUM"));
        kept[node] = (tree.is_word(node) || !matches!(label, "-NONE-" | "CODE" | "ID"))
            && match tree.word_under(node) {
                Some(word) => !(bare_traces && is_trace(word)),
                None => tree.is_word(node) || tree.children(node).any(|child| kept[child]),
            };
    }
    let mut builder = Builder::default();
    builder.open(ROOT);
    if kept[0] {
        copy(tree, 0, Some(ROOT), &kept, purpose, &mut builder);
    }
    builder.finish()
}

/// The parse with the gold tree's words under its leaves, if those are the gold tree's tags.
pub fn with_words(parse: Tree, gold: &Tree) -> Tree {
    let leaves = || (0..parse.len()).filter(|&node| parse.is_word(node)).map(|node| parse.label(node));
    if !leaves().eq(gold.tagged_words().map(|(tag, _)| tag))
        || leaves().eq(gold.tagged_words().map(|(_, word)| word))
    {
        return parse;
    }
    let (mut builder, mut words) = (Builder::default(), gold.tagged_words());
    for (node, depth) in parse.walk() {
        builder.close_to(depth);
        builder.open(parse.label(node));
        if parse.is_word(node)
            && let Some((_, word)) = words.next()
        {
            builder.word(word);
        }
    }
    builder.finish().and_then(|tree| normalise(&tree, Purpose::Scoring)).unwrap_or(parse)
}

/// `only_child_of` is the parent's label if this node has no sibling, for collapsing X over X.
fn copy(
    tree: &Tree,
    node: usize,
    only_child_of: Option<&str>,
    kept: &[bool],
    purpose: Purpose,
    builder: &mut Builder,
) {
    if let Some(word) = tree.word_under(node) {
        builder.open(without_index(tree.label(node)));
        builder.word(word);
        return builder.close();
    }
    if tree.is_word(node) {
        // A model is about tags, so for training a word without one stands for itself.
        let depth = builder.depth();
        if purpose != Purpose::Scoring {
            builder.open(without_indices(tree.label(node)));
        }
        builder.word(tree.label(node));
        return builder.close_to(depth);
    }
    let tidy =
        if purpose == (Purpose::Training { functions: true }) { without_indices } else { without_functions };
    // In a treebank these may be phrases like any other. Parsers write them for the root.
    let is_root = |label| {
        is_root_label(label)
            || (purpose == Purpose::Scoring && matches!(label, "S1" | "VROOT" | "root" | "top"))
    };
    let label = match tidy(tree.label(node)) {
        label if is_root(label) && only_child_of == Some(ROOT) => ROOT,
        label => label,
    };
    let repeats = only_child_of == Some(label) && (purpose != Purpose::Scoring || label == ROOT);
    if !repeats {
        builder.open(label);
    }
    let children = || tree.children(node).filter(|&child| kept[child]);
    let only = children().nth(1).is_none().then_some(label);
    children().for_each(|child| copy(tree, child, only, kept, purpose, builder));
    if !repeats {
        builder.close();
    }
}

/// `NP-SBJ-1` and `NP=2` give `NP`. A label that starts with a hyphen, like `-LRB-`, stays whole.
fn without_functions(label: &str) -> &str {
    label.split(['-', '=']).next().filter(|base| !base.is_empty()).unwrap_or(label)
}

/// `NP-SBJ=2-1` gives `NP-SBJ`.
fn without_indices(mut label: &str) -> &str {
    while without_index(label) != label {
        label = without_index(label);
    }
    label
}

/// `NN-1` gives `NN`. Other suffixes of a tag, such as case, are part of it.
fn without_index(tag: &str) -> &str {
    match tag.rsplit_once(['-', '=']) {
        Some((base, index)) if !base.is_empty() && index.parse::<u32>().is_ok() => base,
        _ => tag,
    }
}
