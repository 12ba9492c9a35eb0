//! One-click fixes. Each changes as little of the author's text as it can.

use super::read::lexer::Kind;
use super::read::{Alternative, Draft, Numbers, Syntax, printed_start};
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
                    || printed_start(line).is_some()
            };
            let others: String = text.split_inclusive('\n').filter(|line| !is_start(line)).collect();
            format!("%start {name}\n{others}")
        }
        Remedy::Rename { from, to } => {
            let tokens = draft.alternatives().flat_map(|each| &each.rhs);
            let typos = tokens.filter(|token| token.kind == Kind::Bare && token.text == *from);
            apply(&text, typos.map(|token| ((token.at, token.width), to.clone())).collect())
        }
        Remedy::AddWord { word, class } => add_word(&text, &draft, word, class),
    }
}

/// The rule goes after the last one, and so inside whatever is around them.
fn add_word(text: &str, draft: &Draft, word: &str, class: &str) -> String {
    let (layout, (mut edits, weight)) = (draft.layout, reweigh(draft, class, true));
    edits.retain(|_| !matches!(layout.numbers, Numbers::Absent | Numbers::Counts));
    let rule = match layout.syntax {
        Syntax::Columns(columns) => columns.rule(class, word, &weight),
        Syntax::Sheet(header) => {
            header.rule(class, word, if layout.numbers == Numbers::Absent { "" } else { &weight })
        }
        Syntax::Arrows(_) if layout.numbers == Numbers::Absent => format!("{class} -> {}", quote(word)),
        Syntax::Arrows(_) => format!("{class} -> {}{}", quote(word), layout.weight_text(&weight)),
    };
    let text = apply(text, edits);
    let mut lines: Vec<&str> = text.lines().collect();
    let last_line = draft.alternatives().map(|each| each.weight_at.0.line).max().unwrap_or(usize::MAX);
    lines.insert(last_line.min(lines.len()), &rule);
    lines.join("\n") + "\n"
}

/// Makes the weights of one left side sum to 1. With `room` they leave a share for one more rule, as
/// likely as the least likely of the others. Returns its weight too.
fn reweigh(draft: &Draft, name: &str, room: bool) -> (Vec<Edit>, String) {
    let statements = draft.statements.iter().filter(|each| each.lhs.text == name);
    let alternatives: Vec<&Alternative> = statements.flat_map(|each| &each.alternatives).collect();
    let weights = weights::fill(name, &alternatives, &mut Vec::new());
    let least = weights.iter().copied().filter(|&weight| weight > 0.0).reduce(f64::min).unwrap_or(1.0);
    let sum = (weights.iter().sum::<f64>() + if room { least } else { 0.0 }).max(f64::MIN_POSITIVE);
    let written = |weight: f64| rounded(draft.layout.numbers.written(weight / sum));
    let edit = |(alternative, weight): (&&Alternative, f64)| {
        let text = match (draft.layout.syntax, alternative.weight) {
            (_, None) => draft.layout.weight_text(&written(weight)),
            (Syntax::Arrows(None), _) => format!("[{}]", written(weight)),
            _ => written(weight),
        };
        (alternative.weight_at, text)
    };
    let added = if draft.layout.numbers == Numbers::Counts { least.to_string() } else { written(least) };
    (alternatives.iter().zip(weights).map(edit).collect(), added)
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
            mended.extend(rest.by_ref().take(at.column.saturating_sub(column)));
            rest.by_ref().take(width).for_each(drop);
            mended.push_str(&new);
            column = at.column + width;
        }
        mended.push_str(rest.as_str());
    }
    mended
}
