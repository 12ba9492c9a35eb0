//! Trees, and the bracket files that hold them.

pub mod labels;
mod normalise;
mod reader;
mod tree;

pub use normalise::{ROOT, with_words};
pub use reader::{Blocks, recognises};
pub use tree::{Builder, Tree, escape};

use crate::text::Reading;

/// Reads Penn-style trees, and tidies them for training or parsing.
///
/// Traces, function tags, indices, and `CODE` and `ID` nodes are removed, and every tree gets the
/// root `ROOT`. A malformed tree is reported and the trees after it are still read.
///
/// ```
/// let trees = chartwalk::read_treebank("( (S (NP-SBJ (PRP We)) (VP (VBP win))) )").into_result()?;
/// assert_eq!(trees[0].to_string(), "(ROOT (S (NP (PRP We)) (VP (VBP win))))");
/// # Ok::<(), chartwalk::Diagnostic>(())
/// ```
pub fn read_treebank(text: &str) -> Reading<Vec<Tree>> {
    Blocks::new(text).read_all(false)
}

/// The same as [`read_treebank`], but phrases keep their function tags: `NP-SBJ-1` becomes `NP-SBJ`.
pub fn read_treebank_with_function_tags(text: &str) -> Reading<Vec<Tree>> {
    Blocks::new(text).read_all(true)
}

/// Reads gold trees or a parser's output, for scoring. Each comes with its line, and a failure is `None`.
pub fn read_parses(text: &str) -> Reading<Vec<(usize, Option<Tree>)>> {
    let (blocks, mut parses, mut faults) = (Blocks::new(text), Vec::new(), Vec::new());
    for block in 0..blocks.len() {
        match blocks.trees(block, normalise::Purpose::Scoring) {
            Ok(trees) => parses.extend(trees.into_iter().map(|tree| (blocks.line(block), tree))),
            Err(fault) => faults.push(fault),
        }
    }
    faults.extend((parses.is_empty() && faults.is_empty()).then(reader::no_trees));
    Reading::new(Some(parses), faults)
}

#[cfg(test)]
mod tests;
