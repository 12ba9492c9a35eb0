//! The textbooks' `S -> aSb | ab`, in which each letter is a symbol.

use rustc_hash::FxHashSet;

use super::draft::Draft;
use super::lexer::{Kind, Token};
use crate::text::Diagnostic;

/// The words that even textbooks spell with several letters.
const WORDS: [&str; 2] = ["id", "num"];

/// Splits the children if every left side is one capital, no rule has a space, and some capital is run together with more.
pub fn space_out(draft: &mut Draft) {
    let names: FxHashSet<String> = draft.by_lhs().into_keys().map(str::to_owned).collect();
    let is_letter = |name: &String| {
        name.strip_prefix(|c: char| c.is_ascii_uppercase()).is_some_and(|rest| {
            rest.len() < 4 && rest.chars().all(|c| c.is_ascii_digit() || "'’".contains(c))
        })
    };
    if !names.iter().all(is_letter) || draft.alternatives().any(|each| each.rhs.len() > 1) {
        return;
    }
    let words = || draft.alternatives().flat_map(|each| &each.rhs).filter(|token| token.kind == Kind::Bare);
    // `Sam` may be a word, unless the grammar is of single letters.
    let has_letters = draft.alternatives().any(|each| each.has_epsilon)
        || words().any(|word| word.width == 1 && !names.contains(&word.text));
    let is_run_together = |word: &&Token| {
        let parts = split(word, &names);
        let is_word = !has_letters
            && parts.len() > 2
            && parts[1..].iter().all(|part| part.text.starts_with(char::is_lowercase));
        let mut capitals = parts.iter().filter(|part| part.text.starts_with(char::is_uppercase)).peekable();
        parts.len() > 1
            && !is_word
            && (has_letters || !word.text.contains(','))
            && capitals.peek().is_some()
            && capitals.all(|part| names.contains(&part.text))
    };
    let Some(at) = words().find(is_run_together).map(|word| word.at) else { return };
    draft.diagnostics.push(Diagnostic::note(at, "the rules have no spaces, so each letter is read as a symbol; put spaces between those of a sentence"));
    for alternative in draft.statements.iter_mut().flat_map(|each| &mut each.alternatives) {
        if let Some(word) = alternative.rhs.pop_if(|word| word.kind == Kind::Bare) {
            alternative.rhs = split(&word, &names);
        }
    }
}

/// The terminals come back as if they were quoted.
fn split(word: &Token, names: &FxHashSet<String>) -> Vec<Token> {
    let (mut parts, mut rest, mut at) = (Vec::new(), &*word.text, word.at);
    while let Some(first) = rest.chars().next() {
        let mut starts = (1..=4).rev().filter_map(|length| rest.get(..length));
        let longest = starts.find(|part| names.contains(*part) || WORDS.contains(part));
        let text = longest.unwrap_or(&rest[..first.len_utf8()]);
        let part = Token::new(if first.is_uppercase() { Kind::Bare } else { Kind::Quoted }, text, at);
        (rest, at) = (&rest[text.len()..], part.end());
        parts.push(part);
    }
    parts
}
