//! Reads trees for scoring, where it matters which sentences have none.

use super::normalise::Purpose;
use super::reader::{Blocks, no_trees};
use super::{Remarks, Tree};
use crate::text::{Diagnostic, Position, Reading, clean};

#[derive(Clone, Copy, PartialEq)]
enum Gap {
    Blank,
    /// Such as `No parse`.
    Text,
}

/// The trees of a text as they are written, each with its line, or its fault. Words need no tags, and a phrase may be empty.
pub fn read_as_written(text: &str) -> Vec<Result<(usize, Tree), Diagnostic>> {
    let (blocks, mut trees) = (Blocks::cut(text, true), Vec::new());
    for block in 0..blocks.len() {
        let line = blocks.line(block);
        let start = Position { line, column: 1 };
        let with_words = |tree: Option<Tree>| match tree {
            Some(tree) if tree.words().count() > 0 => Ok((line, tree)),
            _ => Err(Diagnostic::error(
                start,
                "this tree has no words; write each after its label, as in (N owl)",
            )),
        };
        match blocks.trees(block, Purpose::AsWritten, &mut Remarks::default()) {
            Ok(found) if found.is_empty() => trees.push(Err(Diagnostic::error(start, no_trees().message))),
            Ok(found) => trees.extend(found.into_iter().map(with_words)),
            Err(fault) => trees.push(Err(fault)),
        }
    }
    if trees.is_empty() { vec![Err(no_trees())] } else { trees }
}

/// Each tree with its line, and `None` for a failure.
///
/// A parser's output comes with the number of `sentences`. A malformed tree in it is a failure, with a warning. So is a
/// line without a tree, if that makes the number right: blank lines may also just stand between trees.
pub fn read_parses(text: &str, sentences: Option<usize>) -> Reading<Vec<(usize, Option<Tree>)>> {
    let (blocks, mut faults, mut remarks) = (Blocks::cut(text, true), Vec::new(), Remarks::default());
    let blank = |line| (line, Err(Gap::Blank));
    let leading = clean(text).lines().take_while(|line| line.trim().is_empty()).count();
    let mut lines: Vec<(usize, Result<Option<Tree>, Gap>)> = (1..=leading).map(blank).collect();
    for block in 0..blocks.len() {
        let line = blocks.line(block);
        match blocks.trees(block, Purpose::Scoring, &mut remarks) {
            Ok(trees) if trees.is_empty() => lines.push((line, Err(Gap::Text))),
            Ok(trees) => lines.extend(trees.into_iter().map(|tree| (line, Ok(tree)))),
            Err(fault) if sentences.is_some() => {
                let message = format!("{}, so it counts as a failed parse", fault.message);
                faults
                    .push(Diagnostic::warning(Position { line: fault.line, column: fault.column }, message));
                lines.push((line, Ok(None)));
            }
            Err(fault) => faults.push(fault),
        }
        let own: Vec<_> = blocks.lines(block).collect();
        let last = own.iter().rposition(|(_, line)| !line.trim().is_empty()).unwrap_or(0);
        lines.extend(own[last + 1..].iter().map(|&(number, _)| blank(number)));
    }
    let counts =
        |line: &Result<_, Gap>, gaps: &[Gap]| line.as_ref().err().is_none_or(|gap| gaps.contains(gap));
    // Blank lines at the very end count only as far as they are needed.
    let last = lines.iter().rposition(|line| line.1 != Err(Gap::Blank)).map_or(0, |last| last + 1);
    let fits = |gaps: &&[Gap]| {
        let count = |lines: &[(usize, _)]| lines.iter().filter(|line| counts(&line.1, gaps)).count();
        sentences.is_some_and(|wanted| (count(&lines[..last])..=count(&lines)).contains(&wanted))
    };
    let gaps = [&[][..], &[Gap::Text], &[Gap::Blank], &[Gap::Text, Gap::Blank]].into_iter().find(fits);
    let kept = lines.into_iter().filter(|line| counts(&line.1, gaps.unwrap_or_default()));
    let most = gaps.and(sentences).unwrap_or(usize::MAX);
    let parses: Vec<_> = kept.take(most).map(|(line, tree)| (line, tree.ok().flatten())).collect();
    faults.extend((parses.is_empty() && faults.is_empty()).then(no_trees));
    faults.append(&mut remarks.said);
    Reading::new(Some(parses), faults)
}
