//! Numbers that nearly every rule carries, and that were not read as its weight.

use rustc_hash::FxHashSet;

use super::draft::{Alternative, Draft, Statement};
use super::lexer::{Kind, Token};
use super::numbers::{is_nearly_all, is_numbering, number};
use crate::text::{Diagnostic, quoted};

const ADVICE: &str = "write weights as in “S -> NP VP [0.5]”, and put quotes round a word that is a number";

/// The first number in the text that is not part of a name such as `X1`.
fn number_in(text: &str) -> Option<&str> {
    let words = text.split(|c: char| !(c.is_alphanumeric() || "_.,/%".contains(c)));
    let mut numbers = words.flat_map(|word| {
        let readings = [word, word.trim_start_matches(char::is_alphabetic)];
        readings.into_iter().take(1 + usize::from(word.contains(['.', ',', '/'])))
    });
    numbers.find_map(|word| {
        Some(word.trim_matches([',', '/']).trim_end_matches('.')).filter(|word| number(word).is_some())
    })
}

fn is_whole(number: &str) -> bool {
    number.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the whole numbers among the children could not be counts, as in `S -> 0 S 1 | 0 1`.
pub fn numbers_are_words(draft: &Draft) -> bool {
    let is_number = |token: &&Token| token.kind == Kind::Bare && is_whole(&token.text);
    let mut seen = FxHashSet::default();
    draft.statements.iter().any(|Statement { lhs, alternatives }| {
        alternatives.iter().any(|rule| {
            let (numbers, others): (Vec<&Token>, Vec<&Token>) = rule.rhs.iter().partition(is_number);
            let rest: Vec<&str> = others.iter().chain([&lhs]).map(|token| &*token.text).collect();
            let is_word = |only: &&Token| (others.is_empty() && !rule.has_epsilon) || only.text == "0";
            numbers.len() > 1 || is_number(&lhs) || numbers.first().is_some_and(is_word) || !seen.insert(rest)
        })
    })
}

/// Refuses the file if they may well be its weights, and otherwise warns.
pub fn check(text: &str, draft: &mut Draft) -> Result<(), Diagnostic> {
    let comments = text.lines().map(|line| number_in(line.split_once('#')?.1));
    let commented: Vec<_> = comments.map(|found| found.filter(|found| found.len() < 100)).collect();
    let names = draft.by_lhs();
    let among_children = |rule: &'_ Alternative| {
        let words =
            rule.rhs.iter().filter(|token| token.kind == Kind::Bare && !names.contains_key(&*token.text));
        let mut numbers = words.filter_map(|token| {
            let found = number_in(&token.text)
                .filter(|found| rule.rhs.len() > 1 || found.len() < token.text.len())?;
            Some((found.to_owned(), token.at))
        });
        numbers.find(|found| rule.weight.is_none() || !is_whole(&found.0))
    };
    let in_comment = |rule: &Alternative| {
        let found = commented.get(rule.at.line - 1).copied().flatten()?;
        rule.weight.is_none().then(|| (found.to_owned(), rule.at))
    };
    let children: Vec<_> = draft.alternatives().filter_map(among_children).collect();
    let comments: Vec<_> = draft.alternatives().filter_map(in_comment).collect();
    let has_decimals = |found: &[(String, _)]| found.iter().any(|found| !is_whole(&found.0));
    let said = |(first, at): &(String, _), place: &str| {
        let unread = format!("a number {place} that was not read as its weight");
        (*at, format!("nearly every rule has {unread}, such as {}; {ADVICE}", quoted(first)))
    };
    let in_names =
        draft.statements.iter().filter(|each| number(&each.lhs.text).is_some() && !is_whole(&each.lhs.text));
    let in_names: Vec<_> = in_names.map(|each| (each.lhs.text.clone(), each.lhs.at)).collect();
    let are_weights = |found: &[(String, _)]| {
        is_nearly_all(found.len(), draft.rules) && (has_decimals(found) || !numbers_are_words(draft))
    };
    if let Some(found) = [&children, &in_names].into_iter().find(|found| are_weights(found)) {
        let (at, message) = said(&found[0], "in it");
        return Err(Diagnostic::error(at, message));
    }
    let warning = if is_nearly_all(comments.len(), draft.rules) {
        let (at, message) = said(&comments[0], "in its comment");
        if has_decimals(&comments) && comments.iter().any(|found| number(&found.0) < Some(1.0)) {
            return Err(Diagnostic::error(at, message));
        }
        Some(Diagnostic::warning(at, message))
    } else {
        doubt(draft)
    };
    draft.diagnostics.extend(warning);
    Ok(())
}

/// The first number in `N -> owls | 25` and `N -> mice | 75`, if every number of the kind stands so.
fn count_after_bar(draft: &Draft) -> Option<&Token> {
    fn lone_number(rule: &Alternative) -> Option<&Token> {
        let [only] = &rule.rhs[..] else { return None };
        (only.kind == Kind::Bare && rule.weight.is_none() && number(&only.text).is_some()).then_some(only)
    }
    let pairs = draft.statements.iter().flat_map(|each| each.alternatives.windows(2));
    let counts: Vec<&Token> = pairs
        .filter(|pair| lone_number(&pair[0]).is_none())
        .filter_map(|pair| lone_number(&pair[1]))
        .collect();
    let all = draft.alternatives().filter_map(lone_number).count();
    counts.first().copied().filter(|first| counts.len() == all && (all > 1 || !is_whole(&first.text)))
}

/// Signs that the weights were taken from the wrong place, or with less than belongs to them.
fn doubt(draft: &Draft) -> Option<Diagnostic> {
    let first = draft.alternatives().next()?;
    let weights: Vec<f64> = draft.alternatives().filter_map(|each| each.weight).collect();
    if weights.len() > 3 && is_numbering(&weights) {
        let message =
            "the numbers 1, 2, 3, … are read as weights; if they only number the rules, write “1.” in front";
        return Some(Diagnostic::warning(first.at, message));
    }
    if let Some(count) = count_after_bar(draft) {
        let message =
            format!("{} is read as a word, since a bar starts another rule; {ADVICE}", quoted(&count.text));
        return Some(Diagnostic::warning(count.at, message));
    }
    let names = draft.by_lhs();
    let shared = |end: fn(&[Token]) -> Option<&Token>| {
        let word =
            end(&first.rhs).filter(|word| word.kind == Kind::Bare && !names.contains_key(&*word.text))?;
        let sharing =
            draft.alternatives().filter(|each| end(&each.rhs).is_some_and(|own| own.text == word.text));
        (!weights.is_empty() && names.len() > 1 && sharing.count() == draft.rules).then_some(word)
    };
    let word = shared(<[Token]>::last).or_else(|| shared(<[Token]>::first))?;
    let doubt = format!("every rule has {}, which is read as a word", quoted(&word.text));
    Some(Diagnostic::warning(word.at, format!("{doubt}; if it is part of the layout, {ADVICE}")))
}
