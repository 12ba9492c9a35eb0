//! Two charts compared as sets of popped items.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::grammar::Trie;
use crate::scene::{CheckedAnswer, letter};
use crate::search::Item;
use crate::sort::Sort;

/// Which of the two has popped an item.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Share {
    First,
    Both,
    Second,
    Neither,
}

/// Numbers of items, by [`Share`].
pub type Split = [usize; 4];

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Difference {
    pub pair: (usize, usize),
    /// Each item with whether the best parse needs it. Of a large chart, only the terminals.
    pub items: Vec<(Item, Share, bool)>,
    /// Each cell, without its terminal, with whether the best parse needs something in it.
    pub cells: Vec<((usize, usize), Split, bool)>,
    pub all: Split,
    pub needed: Split,
}

impl Share {
    pub const ALL: [Self; 4] = [Self::First, Self::Both, Self::Second, Self::Neither];

    pub fn class(self) -> &'static str {
        ["only-first", "both", "only-second", "neither"][self as usize]
    }
}

impl Difference {
    pub(super) fn between(
        popped: [Vec<Item>; 2],
        pair: (usize, usize),
        (trie, whole): (&Trie, bool),
        check: Option<&CheckedAnswer>,
    ) -> Self {
        // For each item: whether the first has popped it, the second has, and the best parse needs it.
        let mut flags: FxHashMap<Item, [bool; 3]> = FxHashMap::default();
        for (side, items) in popped.into_iter().enumerate() {
            for item in items {
                flags.entry(item).or_default()[side] = true;
            }
        }
        for &(item, _) in check.iter().flat_map(|check| &check.parts) {
            flags.entry(item).or_default()[2] = true;
        }
        let (mut items, mut all, mut needed) = (Vec::new(), Split::default(), Split::default());
        let mut cells: BTreeMap<_, (Split, bool)> = BTreeMap::new();
        for (item, [first, second, is_needed]) in flags {
            let share = match (first, second) {
                (true, false) => Share::First,
                (true, true) => Share::Both,
                (false, true) => Share::Second,
                (false, false) => Share::Neither,
            };
            all[share as usize] += 1;
            needed[share as usize] += usize::from(is_needed);
            let is_terminal = trie.is_terminal(item.state);
            items.extend((is_terminal || whole).then_some((item, share, is_needed)));
            if !is_terminal {
                let cell = cells.entry((item.start(), item.end())).or_default();
                cell.0[share as usize] += 1;
                cell.1 |= is_needed;
            }
        }
        items.arrange_by_key(|entry| entry.0);
        let cells = cells.into_iter().map(|(span, (split, needed))| (span, split, needed)).collect();
        Self { pair, items, cells, all, needed }
    }

    /// Who has popped the item, and whether the best parse needs it.
    pub fn of(&self, item: Item) -> (Share, bool) {
        let found = self.items.binary_search_by_key(&item, |entry| entry.0);
        found.map_or((Share::Neither, false), |index| (self.items[index].1, self.items[index].2))
    }

    /// `only A`
    pub fn name(&self, share: Share) -> String {
        match share {
            Share::First => format!("only {}", letter(self.pair.0)),
            Share::Both => "both".into(),
            Share::Second => format!("only {}", letter(self.pair.1)),
            Share::Neither => "neither".into(),
        }
    }
}
