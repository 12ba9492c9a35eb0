//! The chart of such a parser. Records with one label over the same words share a place in it.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::LoggedStep;
use crate::parsers::{Log, OtherParser, RecordId};
use crate::scene::atlas::{WHOLE_ITEMS, WHOLE_ITEMS_IN_A_CELL, WHOLE_WORDS};
use crate::scene::cells::LISTED;
use crate::scene::{Cell, CellList, Chip, Kind, Standing};
use crate::search::Item;
use crate::sort::Sort;

/// A log with more records is never shown whole.
pub const WHOLE_RECORDS: usize = 10 * WHOLE_ITEMS;

/// The first record of each item, by span.
fn places(log: &Log) -> BTreeMap<(usize, usize), Vec<RecordId>> {
    let (mut places, mut seen) = (BTreeMap::<_, Vec<RecordId>>::new(), FxHashSet::default());
    for (id, record) in log.pushed_by(usize::MAX).filter(|(_, record)| seen.insert(record.item)) {
        places.entry((record.item.start(), record.item.end())).or_default().push(id);
    }
    places
}

impl LoggedStep<'_> {
    pub(super) fn is_whole(&self) -> bool {
        let has_chart = matches!(self.other_parser, OtherParser::Picky(_) | OtherParser::Rescorer(_));
        let is_small = self.sentence.len() <= WHOLE_WORDS
            && self.log.len() <= WHOLE_RECORDS
            && self.log.ending.is_some();
        has_chart && is_small && places(self.log).values().all(|cell| cell.len() <= WHOLE_ITEMS_IN_A_CELL)
    }

    fn scored(&self, item: Item) -> (Chip, f64) {
        (self.chip(item), self.items.get(&item).map_or(0.0, |&(_, id)| self.log[id].score))
    }

    fn shows(&self, item: Item) -> bool {
        self.query.show_dotted || self.is_symbol(item)
    }

    pub(super) fn cells(&self, whole: bool) -> Vec<Cell> {
        let mut cells: BTreeMap<(usize, usize), Cell> = BTreeMap::new();
        let blank =
            |(start, end)| Cell { start, end, pops: 0, waiting: 0, predicted: 0, entries: Vec::new() };
        for (id, record) in self.log.pushed_by(self.step) {
            let span = (record.item.start(), record.item.end());
            let (cell, left) = (cells.entry(span).or_insert_with(|| blank(span)), record.left_by(self.step));
            cell.pops += usize::from(left.is_some() && !record.is_cut);
            cell.waiting += usize::from(left.is_none());
            cell.predicted += usize::from(
                matches!(self.other_parser, OtherParser::Picky(picky) if picky.is_prediction(id)),
            );
        }
        if whole {
            for (span, ids) in places(self.log) {
                let entry = |id: RecordId| {
                    if self.items.contains_key(&self.log[id].item) {
                        self.scored(self.log[id].item)
                    } else {
                        (self.chip_of(id), 0.0)
                    }
                };
                let ids = ids.into_iter().filter(|&id| self.shows(self.log[id].item));
                cells.entry(span).or_insert_with(|| blank(span)).entries = ids.map(entry).collect();
            }
        } else {
            let least = |item| if self.is_symbol(item) { Standing::Waiting } else { Standing::Finished };
            let mut shown: Vec<Item> =
                self.items.keys().copied().filter(|&item| self.standing(item) > least(item)).collect();
            shown.arrange_by_key(|&item| (self.standing(item), self.log.place(self.items[&item].1)));
            for item in shown {
                cells
                    .entry((item.start(), item.end()))
                    .and_modify(|cell| cell.entries = vec![self.scored(item)]);
            }
        }
        cells.into_values().collect()
    }

    pub(super) fn cell_list(&self, (start, end): (usize, usize)) -> CellList {
        let mut entries: Vec<(Chip, f64)> = if let OtherParser::Recall(recall) = self.other_parser {
            recall.posteriors((start, end)).map(|(item, share)| (self.chip(item), libm::log(share))).collect()
        } else {
            let here = self.items.keys().filter(|item| (item.start(), item.end()) == (start, end));
            here.filter(|&&item| self.shows(item)).map(|&item| self.scored(item)).collect()
        };
        entries.arrange_by(|a, b| b.1.total_cmp(&a.1).then(a.0.item.cmp(&b.0.item)));
        entries.arrange_by_key(|(chip, _)| {
            (chip.kind != Kind::Phrase, Reverse(chip.standing == Standing::InAnswer))
        });
        let left_out = entries.len().saturating_sub(LISTED);
        entries.truncate(LISTED);
        CellList { start, end, entries, left_out }
    }
}
