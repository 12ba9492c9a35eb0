//! Tells what is written in or beside a tree, and is no part of it: lemmas, metadata and remarks.

use super::dialect::{Placed, Token};
use super::labels::plain_name;

/// In tokens.
const LONGEST: usize = 200;
/// Under one of these, two words are two words, however alike they are.
const PHRASES: [&str; 12] = ["S", "NP", "VP", "PP", "DP", "AP", "CP", "TP", "IP", "QP", "ADJP", "ADVP"];

/// Whether nearly every tag has two words under it, and the second is mostly much like the first.
pub fn has_lemmas(tokens: &[Placed<'_>]) -> bool {
    use Token::{Close, Open, Text};
    let (mut leaves, mut pairs, mut alike, mut differs) = (0, 0, 0, false);
    for group in tokens.split_inclusive(|token| token.1 == Close) {
        match group {
            [.., (_, Open), (_, Text(_)), (_, Text(_)), _] => leaves += 1,
            [.., (_, Open), (_, Text(tag)), (_, Text(word)), (_, Text(lemma)), _] => {
                let [word_lower, lemma_lower] = [word, lemma].map(|text| text.to_lowercase());
                let shared = word_lower.chars().zip(lemma_lower.chars()).take_while(|(a, b)| a == b).count();
                leaves += 1;
                pairs += usize::from(!PHRASES.contains(&&**tag));
                alike += usize::from(2 * shared > lemma.chars().count());
                differs |= word != lemma;
            }
            _ => {}
        }
    }
    differs && 5 * pairs >= 4 * leaves && 2 * alike >= pairs
}

/// The tokens up to the bracket that closes the one just opened, unless that is far away.
pub fn rest_of_node<'a>(tokens: impl Iterator<Item = Placed<'a>>) -> Option<Vec<Token<'a>>> {
    let (mut rest, mut depth) = (Vec::new(), 1);
    for (_, token) in tokens.take(10 * LONGEST) {
        depth = depth + usize::from(token == Token::Open) - usize::from(token == Token::Close);
        rest.push(token);
        if depth == 0 {
            return Some(rest);
        }
    }
    None
}

/// `(lemma heron)`, which follows a word.
pub fn is_attribute(label: &str) -> bool {
    ["lemma", "lem", "morph", "feats", "gloss"].iter().any(|name| label.eq_ignore_ascii_case(name))
}

pub fn may_be_metadata(label: &str) -> bool {
    ["META", "METADATA"].iter().any(|name| label.eq_ignore_ascii_case(name))
}

/// The Penn Treebank puts speech such as "uh, sorry" under META too, and that has the usual tags.
pub fn holds_only_metadata(rest: &[Token<'_>]) -> bool {
    let is_known =
        |pair: &[Token<'_>]| matches!(pair, [Token::Open, Token::Text(label)] if plain_name(label).is_some());
    rest.contains(&Token::Open) && !rest.windows(2).any(is_known)
}

/// The number of tokens that are left of a remark such as `(p=0.25)` or `(see above)`, if one has just been opened.
pub fn remark<'a>(mut tokens: impl Iterator<Item = Placed<'a>>, starts_line: bool) -> Option<usize> {
    let (mut words, mut is_closed) = (Vec::new(), false);
    for (_, token) in tokens.by_ref().take(LONGEST) {
        match token {
            Token::Text(word) | Token::Unquoted(word) => words.push(word),
            Token::Open => return None,
            Token::Close => {
                is_closed = true;
                break;
            }
        }
    }
    // With a second closing bracket, it is a tree that has lost an opening one.
    if is_closed && tokens.next().is_some_and(|next| next.1 == Token::Close) {
        return None;
    }
    let first = words.first()?;
    let is_setting = first.contains(['=', ':']) || (words.len() > 2 && words[1] == "=");
    let is_label = plain_name(first).is_some()
        || (!first.starts_with(char::is_numeric) && !first.contains(char::is_lowercase));
    let is_leaf = starts_line && words.len() == 2 && is_closed;
    (is_setting || !(is_label || is_leaf)).then_some(words.len() + 1)
}
