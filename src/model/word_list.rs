//! A dictionary's classes for each word, such as noun and verb. The treebank teaches which tags go with which classes.

use std::collections::BTreeMap;
use std::hash::Hasher;

use fnv::FnvHasher;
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
    /// By a word's [`key`], the numbers of its classes, added up in one.
    classes: FxHashMap<u64, u64>,
}

/// The classes of a word and of its stem, with the last letter of the ending between them.
pub type Signature = (u64, Option<(char, u64)>);

/// A hash of 64 bits stands for a word, so that the list loads without copying any. The word comes in two parts.
fn key(start: &[u8], end: &[u8]) -> u64 {
    let mut hasher = FnvHasher::default();
    hasher.write(start);
    hasher.write(end);
    hasher.finish()
}

impl WordList {
    pub fn new(classes: &Classes) -> Self {
        let mut list = Self::default();
        list.classes.reserve(classes.values().map(|words| words.len() / 8).sum());
        for (words, number) in classes.values().zip(1..) {
            for word in words.as_bytes().split(|&byte| byte == b' ') {
                let class = list.classes.entry(key(word, b"")).or_default();
                *class = class.wrapping_mul(65_599).wrapping_add(number);
            }
        }
        list
    }

    fn classes_of(&self, start: &str, end: &str) -> Option<u64> {
        self.classes.get(&key(start.as_bytes(), end.as_bytes())).copied()
    }

    /// Of a word in lower case, if it or a stem of it is listed.
    pub fn signature(&self, word: &str) -> Option<Signature> {
        let last = word.chars().next_back();
        let mut endings = ENDINGS.iter().filter(|(ending, _)| ending.chars().next_back() == last);
        let stem = endings.find_map(|(ending, before)| {
            let stem = word.strip_suffix(ending).filter(|stem| stem.len() > 1)?;
            // The ending may have doubled the last letter, as in “stopped”.
            let single = || stem.strip_suffix(|last| stem.chars().nth_back(1) == Some(last));
            let classes = before.iter().rev().find_map(|before| self.classes_of(stem, before));
            Some((last?, classes.or_else(|| self.classes_of(single()?, ""))?))
        });
        Some((self.classes_of(word, "").unwrap_or(0), stem)).filter(|signature| *signature != (0, None))
    }
}
