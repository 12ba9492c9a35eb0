//! Builds the trees of one block from its tokens.

use std::borrow::Cow;

use super::dialect::{Dialect, Token};
use super::normalise::Purpose;
use super::{Builder, Tree};
use crate::limits;
use crate::text::{Diagnostic, Position, grouped, quoted};

type Placed<'a> = (Position, Token<'a>);

/// In tokens.
const LONGEST_REMARK: usize = 200;

/// What holds for a whole file.
#[derive(Clone, Copy)]
pub struct Style {
    pub dialect: Dialect,
    /// Whether a word may be followed by its lemma.
    pub has_lemmas: bool,
}

/// Whether half of the tags have two words under them, and the second is often like the first.
pub fn has_lemmas(tokens: &[Placed<'_>]) -> bool {
    use Token::{Close, Open, Text};
    let (mut leaves, mut pairs, mut alike, mut differs) = (0, 0, 0, false);
    for group in tokens.split_inclusive(|token| token.1 == Close) {
        match group {
            [.., (_, Open), (_, Text(_)), (_, Text(_)), _] => leaves += 1,
            [.., (_, Open), (_, Text(_)), (_, Text(word)), (_, Text(lemma)), _] => {
                let start = |text: &str| text.to_lowercase().chars().take(2).collect::<String>();
                (leaves, pairs, alike) =
                    (leaves + 1, pairs + 1, alike + usize::from(start(word) == start(lemma)));
                differs |= word != lemma;
            }
            _ => {}
        }
    }
    differs && 2 * pairs >= leaves && 3 * alike >= pairs
}

/// The number of tokens that are left of a remark such as `(p=0.25)` or `(see above)`, if one has just been opened.
fn remark<'a>(tokens: impl Iterator<Item = Placed<'a>>, starts_line: bool) -> Option<usize> {
    let (mut words, mut is_closed) = (Vec::new(), false);
    for (_, token) in tokens.take(LONGEST_REMARK) {
        match token {
            Token::Text(word) => words.push(word),
            Token::Open => return None,
            Token::Close => {
                is_closed = true;
                break;
            }
        }
    }
    let first = words.first()?;
    let is_setting = first.contains(['=', ':']) || (words.len() > 2 && words[1] == "=");
    let is_label = !first.starts_with(char::is_numeric) && !first.contains(char::is_lowercase);
    let is_leaf = starts_line && words.len() == 2 && is_closed;
    (is_setting || !(is_label || is_leaf)).then_some(words.len() + 1)
}

/// What the last token was.
#[derive(Clone, Copy, PartialEq)]
enum After {
    Open,
    Label,
    Word,
    Lemma,
    Close,
    /// Text outside any tree.
    Stray,
}

/// A parser's `output` may have words without tags, empty phrases, and `(())` for a failure.
pub fn trees<'a>(
    mut tokens: impl Iterator<Item = Placed<'a>> + Clone,
    style: Style,
    purpose: Purpose,
) -> Result<Vec<Option<Tree>>, Diagnostic> {
    let output = !matches!(purpose, Purpose::Training { .. });
    let fresh = if purpose == Purpose::AsWritten { Builder::keeping_empty } else { Builder::default };
    let (mut trees, mut builder) = (Vec::new(), fresh());
    let (mut after, mut start, mut line, mut label) = (After::Close, Position::START, 0, Cow::Borrowed(""));
    while let Some((at, token)) = tokens.next() {
        let fail = |message: String| Err(Diagnostic::error(at, message));
        let (outside, starts_line) = (builder.depth() == 0, std::mem::replace(&mut line, at.line) < at.line);
        after = match (after, token) {
            // A list of trees is no tree itself.
            (After::Open, Token::Open) | (After::Close, Token::Close)
                if outside && style.dialect.has_strings() =>
            {
                after
            }
            (After::Close | After::Stray, Token::Open) if outside => {
                let remark = remark(tokens.clone(), starts_line).filter(|_| !style.dialect.has_strings());
                tokens.by_ref().take(remark.unwrap_or(0)).for_each(drop);
                start = at;
                if remark.is_some() { After::Stray } else { After::Open }
            }
            (After::Close, Token::Text(_)) | (After::Stray, _) if outside => After::Stray,
            (After::Open, Token::Open) if outside => {
                builder.open("");
                After::Open
            }
            (After::Open, Token::Close) if outside => {
                trees.push(None);
                After::Close
            }
            (After::Open, Token::Close) if output && builder.depth() == 1 => After::Close,
            (After::Open, Token::Open | Token::Close) => {
                return fail("expected a label; is a “)” missing before this?".into());
            }
            (After::Open, _) if builder.depth() > limits::NESTING => {
                return fail(format!("the tree is over the limit of {} levels", grouped(limits::NESTING)));
            }
            (After::Open, Token::Text(text)) => {
                label = text;
                builder.open(&label);
                After::Label
            }
            (_, Token::Open) if output || !matches!(after, After::Word | After::Lemma) => After::Open,
            (_, Token::Close) if outside => return fail("this “)” closes nothing".into()),
            (_, Token::Close) => {
                if after == After::Label && !label.contains(char::is_alphanumeric) {
                    // Some treebanks write a punctuation mark only once.
                    builder.word(&label);
                } else if after == After::Label && !output {
                    return fail("this bracket has a label but no word; write (TAG word)".into());
                }
                builder.close();
                trees.extend(
                    (builder.depth() == 0).then(|| std::mem::replace(&mut builder, fresh()).finish()),
                );
                After::Close
            }
            (After::Word, Token::Text(_)) if style.has_lemmas => After::Lemma,
            (_, Token::Text(word)) if after == After::Label || output => {
                builder.word(&word);
                After::Word
            }
            (After::Word | After::Lemma, _) => {
                return fail("expected “)” after the word; each word needs a tag of its own, as in (NP (DT the) (NN owl))".into());
            }
            (_, other) => {
                let word = if let Token::Text(word) = other { word } else { "(".into() };
                return fail(format!("{} has no tag; each word needs one, as in (NN owl)", quoted(&word)));
            }
        };
    }
    if builder.depth() > 0 || (after == After::Open && trees.is_empty() && !style.dialect.has_strings()) {
        return Err(Diagnostic::error(start, "this tree is never closed; a “)” is missing"));
    }
    Ok(trees)
}
