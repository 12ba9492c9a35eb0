//! Words with some phrases marked, as in `she saw [the man]` or `[NP the man]`.

use super::tokenise::treebank_spelling;
use super::{Fault, Input, Sentence, SentenceError};
use crate::Grammar;
use crate::grammar::State;
use crate::text::{clean, quoted};
use crate::treebank::{Tree, is_root_label};

/// A phrase that a parse must have.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bracket {
    /// As a tree shows it, or else the whole name of a state. Without one, any phrase will do.
    pub label: Option<String>,
    pub start: usize,
    pub end: usize,
}

impl Bracket {
    pub fn is_met_by(&self, state: State, grammar: &Grammar) -> bool {
        match (&self.label, grammar.shown_label(state)) {
            (None, shown) => shown.is_some(),
            (Some(label), Some(shown)) => label == shown,
            (Some(label), None) => *label == grammar.trie().label(state),
        }
    }

    /// Whether no tree can have both it and a phrase over these words.
    pub fn crosses(&self, start: usize, end: usize) -> bool {
        (start < self.start && self.start < end && end < self.end)
            || (self.start < start && start < self.end && self.end < end)
    }
}

/// A text with its brackets taken out.
pub struct Marked {
    pub words: Vec<String>,
    /// Over those words. Each comes after the ones inside it.
    brackets: Vec<Bracket>,
}

impl Marked {
    /// What follows a `[` is a label if the grammar has that label, and more follows.
    pub fn read(text: &str, grammar: &Grammar) -> Result<Self, SentenceError> {
        let spaced = clean(text).replace('[', " [ ").replace(']', " ] ");
        let mut tokens = spaced.split_whitespace().peekable();
        let fail = |message: String| Err(SentenceError::new(Fault::Brackets, message));
        let after_brackets = text.split(']').skip(1).filter_map(|rest| rest.split([' ', '[']).next());
        if let Some(label) = after_brackets.map(|glued| glued.trim_start_matches('_')).find(|glued| {
            glued.starts_with(char::is_uppercase) && grammar.has_label(glued.trim_end_matches(['.', ',']))
        }) {
            let label = label.trim_end_matches(['.', ',']);
            return fail(format!("A label goes after the opening bracket, as in [{label} …]."));
        }
        let (mut words, mut brackets, mut open) = (Vec::<String>::new(), Vec::new(), Vec::new());
        while let Some(token) = tokens.next() {
            let place = |words: &[String]| {
                words.last().map_or("at the start".into(), |word| format!("after {}", quoted(word)))
            };
            match token {
                "[" => {
                    let has_more = tokens.clone().nth(1).is_some_and(|next| next != "]");
                    let label = tokens.next_if(|next| has_more && grammar.has_label(next));
                    if let (None, Some(&next), true) = (label, tokens.peek(), has_more)
                        && let Some(advice) = grammar.advice_on_label(next)
                    {
                        return fail(format!(
                            "{} is neither a label nor a known word. {advice}",
                            quoted(next)
                        ));
                    }
                    open.push((label.map(str::to_owned), words.len()));
                }
                "]" => match open.pop() {
                    Some((label, start)) if start < words.len() => {
                        brackets.push(Bracket { label, start, end: words.len() });
                    }
                    Some(_) => {
                        return fail(format!("The brackets {} have no word between them.", place(&words)));
                    }
                    None => return fail(format!("The “]” {} closes nothing. Add its “[”.", place(&words))),
                },
                word => words.push(word.to_owned()),
            }
            if let Some((_, start)) = open.last().filter(|_| tokens.peek().is_none()) {
                return fail(format!("The “[” {} is never closed. Add its “]”.", place(&words[..*start])));
            }
        }
        Ok(Self { words, brackets })
    }

    /// All the phrases of a tree that have words.
    pub fn of_tree(tree: &Tree) -> Self {
        let words = tree.words().map(str::to_owned).collect();
        let phrases = tree.spans().into_iter().enumerate().rev();
        let phrases = phrases.filter(|(node, span)| !tree.is_word(*node) && !span.is_empty());
        let bracket = |(node, span): (usize, std::ops::Range<usize>)| Bracket {
            label: Some(tree.label(node).to_owned()),
            start: span.start,
            end: span.end,
        };
        Self { words, brackets: phrases.map(bracket).collect() }
    }

    /// The brackets over the tokens of a sentence that has these words in it, however it splits them.
    pub fn on(&self, sentence: &Sentence) -> Option<Vec<Bracket>> {
        let (letters, own_posts) = run_together(&self.words);
        let (all, posts) = run_together(&sentence.words);
        posts.iter().filter(|&&from| all[from..].starts_with(&letters)).find_map(|from| {
            let post = |own: usize| posts.binary_search(&(from + own_posts[own])).ok();
            post(self.words.len())?;
            let moved = |bracket: &Bracket| {
                Some(Bracket { start: post(bracket.start)?, end: post(bracket.end)?, ..bracket.clone() })
            };
            self.brackets.iter().map(moved).collect()
        })
    }

    /// Without the outermost brackets if they are only a wrapper, such as the `ROOT` or the bare brackets of a treebank.
    pub fn without_unknown_top(mut self, grammar: &Grammar) -> Self {
        let is_wrapper = |top: &mut Bracket| {
            top.label.as_deref().is_some_and(|label| {
                is_root_label(label) && (grammar.tagger().is_some() || !grammar.has_label(label))
            })
        };
        while self.brackets.pop_if(is_wrapper).is_some() {}
        self
    }

    pub fn has_brackets(&self) -> bool {
        !self.brackets.is_empty()
    }

    /// Whether its words are those of the sentence, one for one.
    pub fn has_words_of(&self, sentence: &Sentence) -> bool {
        run_together(&self.words) == run_together(&sentence.words)
    }
}

/// The words without spaces, capitals or any difference between quotation marks, and the offset of each fencepost.
fn run_together(words: &[String]) -> (String, Vec<usize>) {
    let (mut letters, mut posts) = (String::new(), vec![0]);
    for word in words {
        let word: String =
            word.chars().map(|c| treebank_spelling(c.encode_utf8(&mut [0; 4])).into_owned()).collect();
        let word = word
            .replace("``", "\"")
            .replace("''", "\"")
            .replace(['“', '”'], "\"")
            .replace(['‘', '’', '`'], "'");
        letters += &word.to_lowercase();
        posts.push(letters.len());
    }
    (letters, posts)
}

impl Sentence {
    /// Whether any phrase was marked in it.
    #[doc(hidden)]
    pub fn has_brackets(&self) -> bool {
        !self.brackets.is_empty()
    }

    /// The same words with no phrase marked.
    #[doc(hidden)]
    #[must_use]
    pub fn without_brackets(&self) -> Self {
        Self { brackets: Vec::new(), ..self.clone() }
    }

    pub(super) fn bracketed(grammar: &Grammar, text: &str, limit: usize) -> Result<Self, SentenceError> {
        let marked = Marked::read(text, grammar)?;
        let sentence = Self::read(grammar, &marked.words.join(" "), Input::Words, limit)?;
        let brackets =
            if sentence.len() == marked.words.len() { Some(marked.brackets) } else { marked.on(&sentence) };
        let message = "The brackets do not fit the tokens. Put spaces around each punctuation mark.";
        Ok(Self {
            brackets: brackets.ok_or_else(|| SentenceError::new(Fault::Brackets, message))?,
            ..sentence
        })
    }
}

impl Grammar {
    /// Whether a tree can have this label over words: that of a phrase, or a tag.
    pub(crate) fn has_label(&self, label: &str) -> bool {
        self.labels().any(|each| each == label)
    }

    /// For a token that seems meant as a label, and that a trained grammar would take for a new word.
    fn advice_on_label(&self, token: &str) -> Option<String> {
        let tagger = self.tagger()?;
        if tagger.knows(token) || tagger.knows(&token.to_lowercase()) {
            return None;
        }
        let whole = token.trim_start_matches('.');
        let plain = whole.split(['-', '=', '\'', '’']).next()?;
        let is_in_capitals =
            !plain.is_empty() && !token.contains(char::is_lowercase) && plain.chars().all(char::is_uppercase);
        // `Np` and `NP-sbj` are slips, but `in-flight` and `X-ray` are words.
        let is_meant = |label: &&str| {
            label.eq_ignore_ascii_case(whole) || (*label == plain && (is_in_capitals || plain.len() > 1))
        };
        let advice = match self.labels().find(is_meant) {
            Some(label) => format!("Write {}.", quoted(label)),
            None if is_in_capitals => "Leave it out, or use a label such as NP.".into(),
            None => return None,
        };
        Some(format!("{advice} If it is a word, write [NP {token} …]."))
    }

    /// Those labels, some of them more than once.
    pub(crate) fn labels(&self) -> impl Iterator<Item = &str> {
        let has_tags = self.tagger().is_some() && self.lexicon().is_none();
        let symbols =
            self.symbols().all().filter(move |&symbol| has_tags || !self.symbols().is_terminal(symbol));
        symbols.filter_map(|symbol| self.shown_label(symbol.into()))
    }
}
