//! Trees, and the bracket files that hold them.

mod asides;
mod brackets;
mod dialect;
pub mod labels;
mod normalise;
mod output;
mod reader;
mod remarks;
mod tree;

pub use dialect::LATEX_ESCAPES;

pub use normalise::{Purpose, ROOT, is_root_label, normalise, with_words};
pub use output::{read_as_written, read_parses};
pub use reader::{Blocks, is_treebank};
pub use remarks::Remarks;
pub use tree::{Builder, Tree, escape};

use crate::text::Reading;

/// Reads bracketed trees, and tidies them for training or parsing.
///
/// Traces, function tags, indices, and `CODE` and `ID` nodes are removed, and every tree gets the
/// root `ROOT`. Text around the trees is skipped with a note, and a word without a tag becomes its own, with a warning.
/// A malformed tree is reported and the trees after it are still read.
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

#[cfg(test)]
mod tests;
