//! How links and lessons refer to an item. Unlike the number of its state, this outlives a release.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::{Chip, Kind};
use crate::grammar::Trie;
use crate::search::{Chart, Item};
use crate::text::quoted;

/// `NP 2-4`. A terminal is in quotes, because a tag and a phrase may have the same label.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Name {
    label: String,
    start: usize,
    end: usize,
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
        Self { label, start: item.start(), end: item.end() }
    }

    pub(crate) fn covers(&self, item: Item) -> bool {
        (self.start, self.end) == (item.start(), item.end())
    }

    /// The item, if the search ever builds it.
    pub(crate) fn find(&self, chart: &Chart, trie: &Trie) -> Option<Item> {
        let word = self.label.strip_prefix('\'').and_then(|label| label.strip_suffix('\''));
        chart
            .over(self.start, self.end)
            .filter(|item| {
                let label = trie.label(item.state);
                if trie.is_terminal(item.state) { word == Some(&label) } else { self.label == label }
            })
            .min()
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}-{}", self.label, self.start, self.end)
    }
}

impl FromStr for Name {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let read = || {
            let (label, span) = text.trim().rsplit_once(' ')?;
            let (start, end) = read_span(span)?;
            Some(Self { label: label.trim().to_owned(), start, end })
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
