//! A dictionary's classes for each word, such as noun and verb. The treebank teaches which tags go with which classes.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::text::{Diagnostic, Position, clean};

/// An English ending, and what the stem may have had in its place.
const ENDINGS: [(&str, &[&str]); 8] = [
    ("s", &[""]),
    ("es", &[""]),
    ("ies", &["y"]),
    ("ed", &["", "e"]),
    ("ied", &["y"]),
    ("ing", &["", "e"]),
    ("er", &["", "e"]),
    ("est", &["", "e"]),
];

/// For each class, its words with spaces between them.
pub type Classes = BTreeMap<String, String>;

/// Reads lines of a word and its class.
pub fn read(text: &str) -> Result<Classes, Diagnostic> {
    let (text, mut classes) = (clean(text), Classes::new());
    for (line, number) in
        text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty() && !line.starts_with('#'))
    {
        let words: Vec<&str> = line.split_whitespace().collect();
        if words.len() < 2 {
            let message = "expected a word and then its classes, as in “bark noun verb”";
            return Err(Diagnostic::error(Position { line: number, column: 1 }, message));
        }
        let class = classes.entry(words[1..].join(" ")).or_default();
        class.extend([if class.is_empty() { "" } else { " " }, &words[0].to_lowercase()]);
    }
    Ok(classes)
}

#[derive(Debug, Default)]
pub struct WordList {
    /// The numbers of each word's classes, added up in one.
    classes: FxHashMap<Box<str>, u64>,
}

/// The classes of a word and of its stem, with the last letter of the ending between them.
pub type Signature = (u64, Option<(char, u64)>);

impl WordList {
    pub fn new(classes: &Classes) -> Self {
        let mut list = Self::default();
        list.classes.reserve(classes.values().map(|words| words.len() / 8).sum());
        for (words, number) in classes.values().zip(1..) {
            for word in words.split(' ') {
                let class = list.classes.entry(word.into()).or_default();
                *class = class.wrapping_mul(65_599).wrapping_add(number);
            }
        }
        list
    }

    /// Of a word in lower case, if it or a stem of it is listed.
    pub fn signature(&self, word: &str) -> Option<Signature> {
        let stem = ENDINGS.iter().find_map(|(ending, before)| {
            let stem = word.strip_suffix(ending).filter(|stem| stem.len() > 1)?;
            let single = stem.strip_suffix(|last| stem.chars().nth_back(1) == Some(last));
            let mut stems =
                before.iter().rev().map(|before| [stem, before].concat()).chain(single.map(str::to_owned));
            Some((ending.chars().next_back()?, stems.find_map(|stem| self.classes.get(&*stem).copied())?))
        });
        Some((self.classes.get(word).copied().unwrap_or(0), stem)).filter(|signature| *signature != (0, None))
    }
}
