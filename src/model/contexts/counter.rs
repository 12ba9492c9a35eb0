//! Counts the rows of one section in trees.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::section::{self, NOTHING, Rows, UNKNOWN};
use super::{Key, Section, Topic, dependencies, expansions, heads, predictions};
use crate::grammar::{Symbol, Symbols};
use crate::model::Analysis;
use crate::sort::Sort;

const WIDEST: usize = 6;

#[derive(Debug)]
pub struct Counter {
    pub topic: Topic,
    keys: FxHashMap<String, Key>,
    /// The keys of the phrases that have been named, by their symbol and then their children.
    phrases: FxHashMap<Vec<Symbol>, Key>,
    words: FxHashMap<Key, u64>,
    tables: Vec<FxHashMap<[Key; WIDEST], u32>>,
}

impl Counter {
    pub fn new(topic: Topic) -> Self {
        let (keys, phrases, words) = Default::default();
        Self { topic, keys, phrases, words, tables: vec![FxHashMap::default(); topic.layouts().len()] }
    }

    pub fn add(&mut self, analysis: &Analysis, symbols: &Symbols) {
        let word = |position| {
            analysis.words.get(position).map_or(symbols.name(analysis.tags[position]), String::as_str)
        };
        let words: Vec<Key> =
            (0..analysis.tags.len()).map(|at| self.key(&section::spelling(word(at)))).collect();
        for &word in &words {
            *self.words.entry(word).or_default() += 1;
        }
        match self.topic {
            Topic::Picky => predictions::count(self, analysis, symbols),
            Topic::Beam => expansions::count(self, analysis, symbols, &words),
            Topic::TwoStage => heads::count(self, analysis, symbols, &words),
            Topic::Lexicalised => dependencies::count(self, analysis, symbols, &words),
        }
    }

    #[expect(clippy::cast_possible_truncation, reason = "there is no memory for 2^32 names")]
    pub(super) fn key(&mut self, name: &str) -> Key {
        self.keys.get(name).copied().unwrap_or_else(|| {
            self.keys.insert(name.to_owned(), self.keys.len() as Key);
            self.keys.len() as Key - 1
        })
    }

    pub(super) fn nothing(&mut self) -> Key {
        self.key(NOTHING)
    }

    pub(super) fn phrase(&mut self, symbols: &Symbols, symbol: Symbol, children: &[Symbol]) -> Key {
        let whole = [&[symbol], children].concat();
        self.phrases.get(&whole).copied().unwrap_or_else(|| {
            let key = self.key(&section::name(symbols, symbol, children));
            *self.phrases.entry(whole).or_insert(key)
        })
    }

    /// The key of each node's symbol.
    pub(super) fn labels(&mut self, analysis: &Analysis, symbols: &Symbols) -> Vec<Key> {
        analysis.nodes.iter().map(|node| self.phrase(symbols, node.symbol, &[])).collect()
    }

    pub(super) fn row(&mut self, table: usize, keys: &[Key]) {
        let mut row = [0; WIDEST];
        row[..keys.len()].copy_from_slice(keys);
        let count = self.tables[table].entry(row).or_default();
        *count = count.saturating_add(1);
    }

    /// The commonest names get the shortest numbers, and the same counts always give the same section.
    pub fn finish(&self) -> Section {
        let mut names = vec![UNKNOWN; self.keys.len() + 1];
        self.keys.iter().for_each(|(name, &key)| names[key as usize] = name);
        let is_rare = |key| self.words.get(&key).is_some_and(|&count| count < self.topic.least_word_count());
        let tables = || self.topic.layouts().iter().zip(&self.tables);
        let merged = |words: &[usize], column, key: Key| {
            if words.contains(&column) && is_rare(key) { self.keys.len() } else { key as usize }
        };
        let mut uses = vec![0_u64; names.len()];
        for (layout, table) in tables() {
            for (column, &key) in table.keys().flat_map(|row| row[..layout.width].iter().enumerate()) {
                uses[merged(layout.words, column, key)] += 1;
            }
        }
        let mut used: Vec<usize> = (0..names.len()).filter(|&old| uses[old] > 0).collect();
        used.arrange_by_key(|&old| (Reverse(uses[old]), names[old]));
        let mut renumbered = vec![0; names.len()];
        used.iter().zip(0..).for_each(|(&old, new)| renumbered[old] = new);
        let tables = tables().map(|(layout, table)| {
            let key = |row: &[Key], column| renumbered[merged(layout.words, column, row[column])];
            let row =
                |row| std::array::from_fn(|column| if column < layout.width { key(row, column) } else { 0 });
            let mut rows: Vec<([Key; WIDEST], u32)> =
                table.iter().map(|(keys, &count)| (row(keys), count)).collect();
            rows.arrange();
            let cells = rows.chunk_by(|a, b| a.0 == b.0).flat_map(|same| {
                let count = same.iter().fold(0, |sum: u32, row| sum.saturating_add(row.1));
                same[0].0[..layout.width].iter().copied().chain([count])
            });
            (layout.name.to_owned(), Rows { width: layout.width, cells: cells.collect() }.write())
        });
        let names = used.into_iter().map(|old| names[old].to_owned()).collect();
        Section { tables: tables.collect(), names }
    }
}
