//! How links and lessons refer to an item. Unlike the number of its state, this outlives a release.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::{Chip, Kind};
use crate::grammar::Trie;
use crate::search::{Chart, Item};
use crate::sentence::Head;
use crate::text::quoted;

/// `NP 2-4`. A terminal is in quotes, because a tag and a phrase may have the same label.
/// `NP 2-4@3` has the word after fencepost 3 for its head, and `@3.1` gives that word its second tag.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Name {
    label: String,
    start: usize,
    end: usize,
    head: Head,
}

impl Chip {
    pub fn name(&self) -> Name {
        let label =
            if self.kind == Kind::Terminal { format!("'{}'", self.label) } else { self.label.clone() };
        Name::of(label, self.item)
    }
}

impl Name {
    pub(super) fn of(label: String, item: Item) -> Self {
        Self { label, start: item.start(), end: item.end(), head: item.head }
    }

    /// A phrase with no head.
    pub fn new(label: String, (start, end): (usize, usize)) -> Self {
        Self { label, start, end, head: Head::default() }
    }

    pub fn label(&self) -> &str {
        &self.label
    }

    pub fn span(&self) -> (usize, usize) {
        (self.start, self.end)
    }

    fn word(&self) -> Option<&str> {
        self.label.strip_prefix('\'')?.strip_suffix('\'')
    }

    pub(crate) fn is_terminal(&self) -> bool {
        self.word().is_some_and(|word| !word.is_empty())
    }

    pub(crate) fn has_label_of(&self, item: Item, trie: &Trie) -> bool {
        let label = trie.label(item.state);
        if trie.is_terminal(item.state) { self.word() == Some(&label) } else { self.label == label }
    }

    /// A name without a head fits any.
    pub(crate) fn has_head_of(&self, item: Item) -> bool {
        [Head::default(), item.head].contains(&self.head)
    }

    pub(crate) fn covers(&self, item: Item) -> bool {
        (self.start, self.end) == (item.start(), item.end())
    }

    /// The item, if the search ever builds it.
    pub(crate) fn find(&self, chart: &Chart, trie: &Trie) -> Option<Item> {
        chart
            .over(self.start, self.end)
            .filter(|&item| self.has_head_of(item) && self.has_label_of(item, trie))
            .min()
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}-{}", self.label, self.start, self.end)?;
        match (self.head.position(), self.head.tag_place()) {
            (None, _) => Ok(()),
            (Some(word), 0) => write!(f, "@{word}"),
            (Some(word), tag) => write!(f, "@{word}.{tag}"),
        }
    }
}

impl FromStr for Name {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let read = || {
            let (label, span) = text.trim().rsplit_once(' ')?;
            let (span, head) = span.split_once('@').map_or((span, None), |(span, head)| (span, Some(head)));
            let (start, end) = read_span(span)?;
            let head = head.map_or(Some(Head::default()), |head| {
                let (word, tag) = head.split_once('.').unwrap_or((head, "0"));
                Some(Head::new(
                    word.parse().ok().filter(|word| (start..end).contains(word))?,
                    tag.parse::<u8>().ok()?.into(),
                ))
            })?;
            Some(Self { label: label.trim().to_owned(), start, end, head })
        };
        read().ok_or_else(|| format!("{} is not an item such as NP 2-4", quoted(text)))
    }
}

/// `2-4`, or `2–4` as the page writes it.
pub fn read_span(text: &str) -> Option<(usize, usize)> {
    let (start, end) = text.split_once(['-', '–'])?;
    Some((start.parse().ok()?, end.parse().ok()?))
        .filter(|&(start, end)| start < end && end <= crate::limits::TOKENS)
}
