//! One-click fixes. Each changes as little of the author's text as it can.

use super::draft::{Alternative, Draft};
use super::lexer::Kind;
use super::weights;
use super::write::quote;
use crate::sort::Sort;
use crate::text::{Position, Remedy, clean};

/// At a place, so many characters give way to a text.
type Edit = ((Position, usize), String);

/// The text of a grammar with the remedy applied.
pub fn mend(text: &str, remedy: &Remedy) -> String {
    let text = clean(text);
    let draft = Draft::read(&text, &mut Vec::new());
    match remedy {
        Remedy::Normalise(name) => apply(&text, reweigh(&draft, name, false).0),
        Remedy::Start(name) => {
            let is_start = |line: &str| {
                line.trim_start().strip_prefix('%').is_some_and(|rest| rest.trim_start().starts_with("start"))
                    || super::nltk::printed_start(line).is_some()
            };
            format!(
                "%start {name}\n{}",
                text.split_inclusive('\n').filter(|line| !is_start(line)).collect::<String>()
            )
        }
        Remedy::Rename { from, to } => {
            let tokens =
                draft.statements.iter().flat_map(|each| &each.alternatives).flat_map(|each| &each.rhs);
            let typos = tokens.filter(|token| token.kind == Kind::Bare && token.text == *from);
            apply(&text, typos.map(|token| ((token.at, token.width), to.clone())).collect())
        }
        Remedy::AddWord { word, class } => {
            let all = || draft.statements.iter().flat_map(|each| &each.alternatives);
            let (edits, share) = reweigh(&draft, class, true);
            let (text, rule) = match (draft.tabbed, all().any(|each| each.weight.is_some())) {
                (true, _) => (apply(&text, edits), format!("{}\t{class}\t{word}", rounded(share))),
                _ if draft.bare_weights => {
                    (apply(&text, edits), format!("{class} -> {} {}", quote(word), rounded(share)))
                }
                (false, true) => {
                    (apply(&text, edits), format!("{class} -> {} [{}]", quote(word), rounded(share)))
                }
                (false, false) => (text.into_owned(), format!("{class} -> {}", quote(word))),
            };
            format!("{}\n{rule}\n", text.trim_end_matches('\n'))
        }
    }
}

/// Makes the weights of one left side sum to 1. With `room` they leave a share for one more rule, as
/// likely as the least likely of the others. Returns that share too.
fn reweigh(draft: &Draft, name: &str, room: bool) -> (Vec<Edit>, f64) {
    let statements = draft.statements.iter().filter(|each| each.lhs.text == name);
    let alternatives: Vec<&Alternative> = statements.flat_map(|each| &each.alternatives).collect();
    let weights = weights::fill(name, &alternatives, &mut Vec::new());
    let least = weights.iter().copied().filter(|&weight| weight > 0.0).reduce(f64::min).unwrap_or(1.0);
    let sum = (weights.iter().sum::<f64>() + if room { least } else { 0.0 }).max(f64::MIN_POSITIVE);
    let edit = |(alternative, weight): (&&Alternative, f64)| {
        let number = rounded(weight / sum);
        let text = match (draft.tabbed || draft.bare_weights, alternative.weight) {
            (true, _) => number,
            (false, Some(_)) => format!("[{number}]"),
            (false, None) => format!(" [{number}]"),
        };
        (alternative.weight_at, text)
    };
    (alternatives.iter().zip(weights).map(edit).collect(), least / sum)
}

/// To five significant digits, which keeps a sum within the reader's tolerance.
fn rounded(weight: f64) -> String {
    format!("{weight:.4e}").parse().unwrap_or(weight).to_string()
}

fn apply(text: &str, mut edits: Vec<Edit>) -> String {
    edits.arrange();
    let mut edits = edits.into_iter().peekable();
    let mut mended = String::with_capacity(text.len());
    for (line, number) in text.split_inclusive('\n').zip(1..) {
        let (mut rest, mut column) = (line.chars(), 1);
        while let Some(((at, width), new)) = edits.next_if(|edit| edit.0.0.line == number) {
            mended.extend(rest.by_ref().take(at.column - column));
            rest.by_ref().take(width).for_each(drop);
            mended.push_str(&new);
            column = at.column + width;
        }
        mended.push_str(rest.as_str());
    }
    mended
}
