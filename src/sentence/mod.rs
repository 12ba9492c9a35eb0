//! From typed text to the terminals that the parser reads.

mod brackets;
mod heads;
mod repair;
mod tokenise;
mod word_level;

use std::sync::Arc;

pub(crate) use brackets::{Bracket, Marked};
#[cfg(test)]
pub use heads::DEPENDENCY_WEIGHT;
pub(crate) use heads::{Head, Heads};
use serde::{Deserialize, Serialize};
pub use tokenise::{several_sentences, tokenise};

use crate::Grammar;
use crate::grammar::{Encoding, Symbol};
use crate::limits;
use crate::text::{clean, quoted};
use crate::treebank::{Tree, escape};

/// What the tokens of a sentence are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Input {
    /// Ordinary text. A trained model splits and tags it, unless every token has a tag already.
    /// With a hand-written grammar, the words are its terminals with spaces between them.
    Words,
    /// Terminals with spaces between them: for a trained model, tags such as `DT NN`.
    Tags,
    /// Words with their tags, as `the/DT dog/NN` or `the_DT dog_NN`.
    Tagged,
    /// Words and punctuation with spaces between them. A trained model tags them and splits none.
    Tokens,
    /// [`Self::Words`] with some phrases marked, as in `she saw [the man]` or `she saw [NP the man]`. A
    /// [`Parser`](crate::Parser) then makes no pops, and gives the best parse that has them all.
    Bracketed,
}

/// Why a sentence cannot be parsed. Its message says what to do.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}{}", .suggestion.as_ref().map(|text| format!(" Try “{text}”.")).unwrap_or_default())]
pub struct SentenceError {
    pub(crate) fault: Fault,
    pub(crate) message: String,
    /// A similar sentence without the fault.
    pub(crate) suggestion: Option<String>,
}

/// What is wrong with a sentence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Fault {
    /// It has no tokens.
    Empty,
    /// It has too many.
    TooLong,
    /// The grammar lacks one of its words or tags.
    Unknown,
    /// Its brackets are malformed.
    Brackets,
}

impl SentenceError {
    pub(crate) fn new(fault: Fault, message: impl Into<String>) -> Self {
        Self { fault, message: message.into(), suggestion: None }
    }

    /// Whether the sentence was refused for its length.
    pub fn is_too_long(&self) -> bool {
        self.fault == Fault::TooLong
    }
}

/// A sentence that a grammar has read, ready for a [`Parser`](crate::Parser).
#[derive(Clone, Debug)]
pub struct Sentence {
    pub(crate) grammar: Grammar,
    pub(crate) words: Vec<String>,
    /// One for each word. There is at least one.
    pub(crate) terminals: Vec<Symbol>,
    pub(crate) tagging: Tagging,
    /// Only in a search whose items have heads.
    pub(crate) heads: Option<Arc<Heads>>,
    /// The phrases that were marked in it, each after those inside it.
    pub(crate) brackets: Vec<Bracket>,
}

/// How the words of a sentence come by their tags.
#[derive(Clone, Debug)]
pub(crate) enum Tagging {
    /// They have none: what was typed is the terminals themselves.
    None,
    /// The terminals are tags above the words. A tagger has chosen them with so many events, or the user with none.
    Fixed { events: u64 },
    /// The grammar is word-level, so the parser chooses.
    Open(Vec<Candidates>),
}

/// The tags that one word may have.
#[derive(Clone, Debug)]
pub(crate) struct Candidates {
    /// Likeliest first, each with p(word | tag).
    pub tags: Vec<(Symbol, f64)>,
    /// The one that the user has given, which is then the only one.
    pub pin: Option<Symbol>,
}

impl Sentence {
    fn new(grammar: Grammar, words: Vec<String>, terminals: Vec<Symbol>, tagging: Tagging) -> Self {
        Self { grammar, words, terminals, tagging, heads: None, brackets: Vec::new() }
    }

    /// Whether the terminals are tags above the words, and not the words themselves.
    pub(crate) fn is_tagged(&self) -> bool {
        matches!(self.tagging, Tagging::Fixed { .. })
    }

    /// The scores that the tagger calculated.
    pub(crate) fn events(&self) -> u64 {
        if let Tagging::Fixed { events } = self.tagging { events } else { 0 }
    }

    /// The grammar that read it. That of a word-level model has the rules for these words in place of those for tags.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// The words, each with the terminal that the parser sees for it: its tag, or the word itself.
    pub fn tokens(&self) -> impl ExactSizeIterator<Item = (&str, &str)> {
        let symbols = self.grammar.trie().symbols();
        self.words
            .iter()
            .zip(&self.terminals)
            .map(|(word, &terminal)| (word.as_str(), symbols.name(terminal)))
    }

    pub(crate) fn len(&self) -> usize {
        self.terminals.len()
    }

    /// What a lexical model is told of a word: nothing, if only its tag was given.
    pub(crate) fn word(&self, position: usize) -> &str {
        match self.tagging {
            Tagging::None if self.grammar.tagger().is_some() => "",
            _ => &self.words[position],
        }
    }

    pub(crate) fn encoded(&self, encoding: Encoding) -> Self {
        Self { grammar: self.grammar.encoded(encoding), ..self.clone() }
    }

    pub(crate) fn read(
        grammar: &Grammar,
        text: &str,
        input: Input,
        limit: usize,
    ) -> Result<Self, SentenceError> {
        let text = clean(text);
        let grammar = &grammar.as_loaded();
        if input == Input::Bracketed {
            return Self::bracketed(grammar, &text, limit);
        }
        let tokens: Vec<&str> = text.split_whitespace().collect();
        check_length(tokens.len(), limit)?;
        let known = |tag: &str| grammar.symbols().terminal(tag).is_some();
        let pairs = || tokens.iter().map(|token| split_tag(token, known));
        match (input, grammar.tagger()) {
            (Input::Words | Input::Tokens, Some(tagger))
                if input == Input::Tokens || !looks_tagged(&tokens, known) =>
            {
                let words = if input == Input::Tokens {
                    tokens.iter().map(|&token| token.to_owned()).collect()
                } else {
                    tokenise::tokenise(&text, |word| tagger.knows(word))
                };
                check_length(words.len(), limit)?;
                if let Some(sentence) = Self::of_words(grammar, &words, &[]) {
                    return Ok(sentence);
                }
                let spelled: Vec<_> = words.iter().map(|word| tokenise::treebank_spelling(word)).collect();
                let spelled: Vec<&str> = spelled.iter().map(AsRef::as_ref).collect();
                let (terminals, events) = tagger.tag(&spelled, &grammar.own_statistics().tritags);
                Ok(Self::new(grammar.clone(), words, terminals, Tagging::Fixed { events }))
            }
            (Input::Words | Input::Tokens, None) => {
                Self::look_up(grammar, tokens.iter().map(|&word| (word, word)), false)
                    .map_err(|error| SentenceError { suggestion: repair::suggest(&tokens, known), ..error })
            }
            (Input::Tags, _) => Self::look_up(grammar, tokens.iter().map(|&tag| (tag, tag)), false),
            _ => match pairs().position(|pair| pair.is_none()) {
                None => Self::look_up(grammar, pairs().flatten(), true),
                Some(index) => {
                    let token = quoted(tokens[index]);
                    let message = format!("Token {}, {token}, has no tag. Write it as word/TAG.", index + 1);
                    Err(SentenceError::new(Fault::Unknown, message))
                }
            },
        }
    }

    pub(crate) fn from_tree(grammar: &Grammar, tree: &Tree) -> Result<Self, SentenceError> {
        check_length(tree.tagged_words().count(), limits::TOKENS)?;
        let grammar = &grammar.as_loaded();
        let by_tags = Self::look_up(grammar, tree.tagged_words().map(|(tag, word)| (word, tag)), true);
        if by_tags.is_ok() || grammar.tagger().is_some() {
            return by_tags;
        }
        // The terminals of a hand-written grammar may be the words themselves.
        Self::look_up(grammar, tree.tagged_words().map(|(_, word)| (word, word)), false).or(by_tags)
    }

    fn look_up<'a>(
        grammar: &Grammar,
        tokens: impl Iterator<Item = (&'a str, &'a str)>,
        tagged: bool,
    ) -> Result<Self, SentenceError> {
        let (mut words, mut terminals, mut unknown) = (Vec::new(), Vec::new(), Vec::new());
        for ((word, name), number) in tokens.zip(1..) {
            words.push(word.to_owned());
            // A model file spells the tag `$(` as a treebank would.
            let symbols = grammar.symbols();
            let escaped = if tagged { symbols.terminal(&escape(name)) } else { None };
            match symbols.terminal(name).or(escaped) {
                Some(terminal) => terminals.push(terminal),
                None => unknown.push(format!("{} (token {number})", quoted(name))),
            }
        }
        if unknown.is_empty() && !tagged {
            return Ok(Self::new(grammar.clone(), words, terminals, Tagging::None));
        }
        if unknown.is_empty() {
            let pins: Vec<_> = terminals.iter().copied().map(Some).collect();
            let word_level = Self::of_words(grammar, &words, &pins);
            let fixed = || Self::new(grammar.clone(), words, terminals, Tagging::Fixed { events: 0 });
            return Ok(word_level.unwrap_or_else(fixed));
        }
        if unknown.len() > 6 {
            let more = unknown.split_off(5).len();
            unknown.push(format!("{more} more"));
        }
        let kind = if tagged || grammar.tagger().is_some() { "tag" } else { "word" };
        let message =
            format!("The grammar has no {kind} {}. Use only {kind}s that it has.", unknown.join(" or "));
        Err(SentenceError::new(Fault::Unknown, message))
    }
}

fn check_length(tokens: usize, limit: usize) -> Result<(), SentenceError> {
    if tokens == 0 {
        return Err(SentenceError::new(Fault::Empty, "The sentence is empty. Type a few words."));
    }
    if tokens > limit {
        let message =
            format!("The sentence has {tokens} tokens, and the limit is {limit}. Shorten or split it.");
        return Err(SentenceError::new(Fault::TooLong, message));
    }
    Ok(())
}

/// Splits `1/2/CD` or `dog_NN` at the last separator, preferring one that leaves a known tag.
fn split_tag(token: &str, known: impl Fn(&str) -> bool) -> Option<(&str, &str)> {
    let splits = ['/', '_'].into_iter().filter_map(|separator| token.rsplit_once(separator));
    splits
        .filter(|(word, tag)| !word.is_empty() && !tag.is_empty())
        .max_by_key(|(word, tag)| (known(tag), word.len()))
}

/// Half is enough, so that one mistyped tag is reported instead of being read as part of a word.
fn looks_tagged(tokens: &[&str], known: impl Fn(&str) -> bool + Copy) -> bool {
    let tagged = tokens.iter().filter(|token| split_tag(token, known).is_some_and(|(_, tag)| known(tag)));
    2 * tagged.count() >= tokens.len()
}
