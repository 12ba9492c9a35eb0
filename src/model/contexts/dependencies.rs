//! The dependency factor of Klein and Manning 2003, section 4. It knows words and tags, and no phrase label.
//!
//! A head word takes dependents outwards on each side, and then stops. The tag of each dependent, or the stop, is drawn
//! given the head's tag, the side, the distance so far and the head's word. The dependent's word is drawn next.

use std::sync::Arc;

use super::head_rules::head_child;
use super::interpolated::{Interpolated, Path};
use super::section::{NOTHING, Tables, UNSEEN, name};
use super::{Counter, Key, Layout};
use crate::grammar::{Symbol, Symbols};
use crate::model::Analysis;

const TAGS: usize = 0;
const WORDS: usize = 1;
pub(super) const LAYOUTS: [Layout; 2] = [
    // A head's tag with the side, the distance, the head's word, and the tag of its next dependent or nothing.
    Layout { name: "tags", width: 4, words: &[2] },
    // A dependent's tag, its head's tag with the side, the head's word, and its own word.
    Layout { name: "words", width: 4, words: &[2, 3] },
];

/// The classes of distance, each by the least number of words that the head has already taken on that side.
pub const DISTANCES: [usize; 5] = [0, 1, 2, 5, 10];

/// The place in [`DISTANCES`] of so many words.
pub fn distance(words: usize) -> usize {
    DISTANCES.partition_point(|&least| least <= words) - 1
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

/// `VBD (>)`
fn facing(symbols: &Symbols, tag: Symbol, side: Side) -> String {
    name(symbols, tag, &[]) + [" (<)", " (>)"][side as usize]
}

fn distance_name(class: usize) -> String {
    format!("({})", DISTANCES[class])
}

pub(super) fn count(counter: &mut Counter, analysis: &Analysis, symbols: &Symbols, words: &[Key]) {
    let nothing = counter.nothing();
    let tags: Vec<Key> = analysis.tags.iter().map(|&tag| counter.phrase(symbols, tag, &[])).collect();
    // The head of the sentence is the one dependent of nothing. A stop is a dependent that is nothing.
    let mut add = |head: Option<(usize, Side, usize)>, dependent: Option<usize>| {
        let [facing, far, word] = head.map_or([nothing; 3], |(head, side, taken)| {
            let facing = counter.key(&facing(symbols, analysis.tags[head], side));
            [facing, counter.key(&distance_name(distance(taken))), words[head]]
        });
        counter.row(TAGS, &[facing, far, word, dependent.map_or(nothing, |dependent| tags[dependent])]);
        if let Some(dependent) = dependent {
            counter.row(WORDS, &[tags[dependent], facing, word, words[dependent]]);
        }
    };
    let heads = analysis.heads(|node| head_child(symbols, node.symbol, &analysis.children(node)));
    for ((node, &own), parent) in analysis.nodes.iter().zip(&heads).zip(analysis.parents()) {
        let position = |head: usize| analysis.nodes[head].span.start;
        let (own, above) = (own.map(position), parent.and_then(|(parent, _)| heads[parent]).map(position));
        let Some(word) = own.filter(|_| own != above) else { continue };
        let reach = |head: usize| {
            if head < word {
                (head, Side::Right, node.span.start - head - 1)
            } else {
                (head, Side::Left, head - node.span.end)
            }
        };
        add(above.map(reach), Some(word));
        add(Some((word, Side::Left, word - node.span.start)), None);
        add(Some((word, Side::Right, node.span.end - word - 1)), None);
    }
}

#[derive(Debug)]
pub struct Dependencies {
    tables: Arc<Tables>,
    models: [Interpolated; 2],
    /// By symbol.
    tags: Vec<Key>,
    facing: Vec<[Key; 2]>,
    distances: [Key; DISTANCES.len()],
    nothing: Key,
}

/// A word with one of its tags.
#[derive(Clone, Copy, Debug)]
pub struct Tagged {
    tag: Symbol,
    word: Key,
}

impl Dependencies {
    pub(super) fn new(tables: Arc<Tables>, symbols: &Symbols) -> Self {
        let facing = |tag| {
            let key = |side| tables.key(&facing(symbols, tag, side));
            if symbols.is_terminal(tag) { [Side::Left, Side::Right].map(key) } else { [UNSEEN; 2] }
        };
        Self {
            models: [TAGS, WORDS].map(|table| Interpolated::new(&tables.rows[table])),
            tags: tables.symbol_keys(symbols),
            facing: symbols.all().map(facing).collect(),
            distances: std::array::from_fn(|class| tables.key(&distance_name(class))),
            nothing: tables.key(NOTHING),
            tables,
        }
    }

    pub fn tagged(&self, word: &str, tag: Symbol) -> Tagged {
        Tagged { tag, word: self.tables.word(word) }
    }

    /// Without a head, the dependent is to head the sentence.
    fn keys(&self, head: Option<(Tagged, Side)>) -> [Key; 2] {
        head.map_or([self.nothing; 2], |(head, side)| {
            [self.facing[head.tag.index()][side as usize], head.word]
        })
    }

    /// The context in which a head chooses the tag of its next dependent, at this class of distance.
    pub fn context(&self, head: Option<(Tagged, Side)>, distance: usize) -> Path {
        let [facing, word] = self.keys(head);
        self.models[TAGS].path(&[facing, head.map_or(self.nothing, |_| self.distances[distance]), word])
    }

    /// log P(dependent's tag | context), or without a dependent log P(stop | context).
    pub fn tag(&self, context: Path, dependent: Option<Tagged>) -> f64 {
        let outcome = dependent.map_or(self.nothing, |each| self.tags[each.tag.index()]);
        self.models[TAGS].log(context, outcome, None)
    }

    /// log P(dependent's word | its tag, head's tag, side, head's word)
    pub fn word(&self, head: Option<(Tagged, Side)>, dependent: Tagged) -> f64 {
        let ([facing, word], model) = (self.keys(head), &self.models[WORDS]);
        model.log(model.path(&[self.tags[dependent.tag.index()], facing, word]), dependent.word, None)
    }
}
