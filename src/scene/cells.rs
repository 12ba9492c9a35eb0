//! The chart view's data: every item of a small chart, or a summary of each cell of a large one.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::search_step::SearchStep;
use super::{Cell, CellList, Standing};
use crate::search::{DerivationId, Item};
use crate::sort::Sort;

pub const LISTED: usize = 60;

#[derive(Clone, Copy, Default)]
struct Tally {
    pops: usize,
    waiting: usize,
    /// The first phrase popped here, which is the one that the strategy rated highest.
    first_phrase: Option<Item>,
}

impl SearchStep<'_> {
    pub fn cells(&self) -> Vec<Cell> {
        let (tallies, mut entries) = (self.tallies(), self.entries());
        let length = self.sentence.len();
        let spans = (0..length).flat_map(|start| (start + 1..=length).map(move |end| (start, end)));
        let cells = spans.filter_map(|(start, end)| {
            let Tally { pops, waiting, first_phrase } = tallies[Item::cell_of(start, end)];
            let default = || first_phrase.filter(|_| self.atlas.is_none()).into_iter().collect();
            let items = entries.remove(&(start, end)).unwrap_or_else(default);
            let entry =
                |item| self.now.best(item).map_or_else(|| (self.chip(item), 0.0), |best| self.scored(best));
            let entries: Vec<_> = items.into_iter().map(entry).collect();
            (pops + waiting + entries.len() > 0).then_some(Cell {
                start,
                end,
                pops,
                waiting,
                predicted: 0,
                entries,
            })
        });
        cells.collect()
    }

    fn tallies(&self) -> Vec<Tally> {
        let pops = self.tallies.pops_by_cell(&self.now, self.sentence);
        let mut tallies: Vec<Tally> =
            pops.into_iter().map(|pops| Tally { pops, ..Tally::default() }).collect();
        for popped in self.tallies.phrases(self.now.step()).iter().filter(|popped| popped.slot == Some(0)) {
            tallies[popped.item.cell()].first_phrase = Some(popped.item);
        }
        let not_terminal = |item: &Item| !self.trie.is_terminal(item.state);
        for item in self.waiting().iter().map(|waiting| waiting.item).filter(not_terminal) {
            tallies[item.cell()].waiting += 1;
        }
        tallies
    }

    /// For a small chart, all items. For a large one, those that must show: the answer and the pop.
    fn entries(&self) -> BTreeMap<(usize, usize), Vec<Item>> {
        let mut entries: BTreeMap<_, Vec<Item>> = BTreeMap::new();
        let shown = |item: &Item| !self.trie.is_terminal(item.state) && self.shows(*item);
        if let Some(atlas) = &self.atlas {
            for item in atlas.pops().iter().map(|&id| atlas.chart.head(id)).filter(shown) {
                entries.entry((item.start(), item.end())).or_default().push(item);
            }
            return entries;
        }
        let answer =
            self.answer.map(|answer| self.now.chart.constituents(answer, self.trie)).unwrap_or_default();
        for item in answer.iter().map(|node| node.item).chain(self.popped_item()).filter(shown) {
            entries.entry((item.start(), item.end())).or_insert_with(|| vec![item]);
        }
        entries
    }

    pub fn cell_list(&self, start: usize, end: usize) -> CellList {
        let here = |&id: &DerivationId| {
            let item = self.now.chart.head(id);
            (item.start(), item.end()) == (start, end) && self.shows(item)
        };
        let mut found: Vec<DerivationId> = self.now.all_best().filter(here).collect();
        found.arrange_by_key(|&id| {
            let rank = self.now.rank(id);
            let in_answer = self.standing(rank.item) == Standing::InAnswer;
            (
                self.is_dotted(rank.item),
                !in_answer,
                self.now.popped_at(id).unwrap_or(usize::MAX),
                Reverse(rank),
            )
        });
        let entries = found.iter().take(LISTED).map(|&id| self.scored(id)).collect();
        CellList { start, end, entries, left_out: found.len().saturating_sub(LISTED) }
    }
}
