//! A section as a model file has it: a list of names, and tables whose rows refer to them by number.

use std::collections::BTreeMap;
use std::fmt::Write;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::{Key, Topic};
use crate::grammar::{Pcfg, Symbol, Symbols};
use crate::text::quoted;
use crate::treebank::escape;

/// The name of what is not there: a tag beyond the sentence, a parent of the root, a child after the last.
pub(super) const NOTHING: &str = "()";
/// The name of every rare word.
pub(super) const UNKNOWN: &str = "(?)";
/// The key of a name that the section lacks.
pub(super) const UNSEEN: Key = Key::MAX;

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Section {
    pub(super) names: Vec<String>,
    /// Rows are sorted and end in `;`. Each leaves out the keys at its start that the row before has
    /// too, and a count of 1: `3 0 7:2;9;1 4;` is 3 0 7 twice, 3 0 9 and 3 1 4.
    pub(super) tables: BTreeMap<String, String>,
}

/// A table: sorted rows of keys, each followed by its count.
#[derive(Debug)]
pub(super) struct Rows {
    pub width: usize,
    pub cells: Vec<u32>,
}

impl Rows {
    pub fn iter(&self) -> impl Iterator<Item = (&[Key], u32)> {
        self.cells.chunks_exact(self.width + 1).map(|row| (&row[..self.width], row[self.width]))
    }

    /// The rows that start with these keys, without them.
    pub fn starting<'a>(&'a self, keys: &'a [Key]) -> impl Iterator<Item = (&'a [Key], u32)> {
        let (mut low, mut high) = (0, self.cells.len() / (self.width + 1));
        while low < high {
            let middle = low.midpoint(high);
            if self.cells[middle * (self.width + 1)..][..keys.len()] < *keys {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        let rows = self.cells[low * (self.width + 1)..].chunks_exact(self.width + 1);
        rows.take_while(|row| row.starts_with(keys))
            .map(|row| (&row[keys.len()..self.width], row[self.width]))
    }

    pub fn write(&self) -> String {
        let (mut text, mut last): (String, &[Key]) = Default::default();
        for (keys, count) in self.iter() {
            let shared = keys.iter().zip(last).take_while(|(a, b)| a == b).count();
            for (index, key) in keys[shared..].iter().enumerate() {
                let _ = write!(text, "{}{key}", if index > 0 { " " } else { "" });
            }
            let _ = if count > 1 { write!(text, ":{count};") } else { write!(text, ";") };
            last = keys;
        }
        text
    }

    fn read(text: &str, width: usize, names: usize) -> Option<Self> {
        let (mut cells, mut keys) = (Vec::<u32>::new(), Vec::new());
        for row in text.split_terminator(';') {
            let (row, count) = row.split_once(':').unwrap_or((row, "1"));
            keys.clear();
            for key in row.split(' ').take(width + 1) {
                keys.push(key.parse::<Key>().ok().filter(|&key| (key as usize) < names)?);
            }
            let shared = width.checked_sub(keys.len())?;
            match cells.len().checked_sub(width + 1) {
                Some(last) if cells[last + shared] < keys[0] => cells.extend_from_within(last..last + shared),
                None if shared == 0 => {}
                _ => return None,
            }
            cells.extend(&keys);
            cells.push(count.parse().ok().filter(|&count| count > 0)?);
        }
        Some(Self { width, cells })
    }
}

/// A section that has been read.
#[derive(Debug)]
pub struct Tables {
    keys: FxHashMap<String, Key>,
    pub(super) rows: Vec<Rows>,
}

impl Section {
    pub fn read(&self, topic: Topic) -> Result<Tables, String> {
        let rows = topic.layouts().iter().map(|layout| {
            let text = self.tables.get(layout.name);
            let rows = text.and_then(|text| Rows::read(text, layout.width, self.names.len()));
            rows.ok_or_else(|| {
                format!("the table {} of {} is missing or damaged", quoted(layout.name), topic.name())
            })
        });
        let keys = self.names.iter().cloned().zip(0..).collect();
        Ok(Tables { rows: rows.collect::<Result<_, _>>()?, keys })
    }
}

impl Tables {
    pub(super) fn key(&self, name: &str) -> Key {
        self.keys.get(name).copied().unwrap_or(UNSEEN)
    }

    /// By the symbol's index.
    pub(super) fn symbol_keys(&self, symbols: &Symbols) -> Vec<Key> {
        symbols.all().map(|symbol| self.key(&name(symbols, symbol, &[]))).collect()
    }

    /// For each rule: its key, its left side's, and its probability.
    pub(super) fn rule_keys(&self, pcfg: &Pcfg) -> Vec<(Key, Key, f64)> {
        let key = |lhs, children| self.key(&name(&pcfg.symbols, lhs, children));
        pcfg.rules
            .iter()
            .map(|rule| (key(rule.lhs, &rule.rhs), key(rule.lhs, &[]), rule.probability))
            .collect()
    }

    pub(super) fn word(&self, word: &str) -> Key {
        self.keys.get(&spelling(word)).copied().unwrap_or_else(|| self.key(UNKNOWN))
    }
}

/// `DT` for a tag, `(NP)` for a phrase, and `(NP) DT NN` for a phrase with its children or the first of them.
pub(super) fn name(symbols: &Symbols, symbol: Symbol, children: &[Symbol]) -> String {
    let mut name = String::new();
    for &symbol in std::iter::once(&symbol).chain(children) {
        let (open, close) = if symbols.is_terminal(symbol) { ("", "") } else { ("(", ")") };
        name.extend([if name.is_empty() { "" } else { " " }, open, &escape(symbols.name(symbol)), close]);
    }
    name
}

pub(super) fn spelling(word: &str) -> String {
    escape(word).to_lowercase()
}

#[cfg(test)]
mod tests {
    use super::Rows;

    #[test]
    fn rows_are_read_as_written_and_damage_is_noticed() {
        let rows = Rows::read("3 0 7:2;9;1 4;", 3, 10).unwrap();
        assert_eq!(rows.cells, [3, 0, 7, 2, 3, 0, 9, 1, 3, 1, 4, 1]);
        assert_eq!(rows.write(), "3 0 7:2;9;1 4;");
        assert_eq!(rows.starting(&[3, 0]).collect::<Vec<_>>(), [(&[7][..], 2), (&[9], 1)]);
        for damaged in ["3 0;", "3 0 7 1;", "3 0 7;6;", "3 0 10;", "3 0 7:0;", "3 0 x;", ";"] {
            assert!(Rows::read(damaged, 3, 10).is_none(), "{damaged}");
        }
    }
}
