//! For a small chart, everything that any strategy could build. It gives each item a fixed place.

use crate::limits::Budget;
use crate::search::{Search, Trace};
use crate::sort::Sort;
use crate::{Sentence, Status, Strategy};

/// A sentence is shown whole if its exhaustive chart is within all of these.
pub const WHOLE_WORDS: usize = 12;
pub const WHOLE_ITEMS: usize = 100;
pub const WHOLE_ITEMS_IN_A_CELL: usize = 7;

pub fn atlas(sentence: &Sentence) -> Option<Search<Trace>> {
    if sentence.len() > WHOLE_WORDS {
        return None;
    }
    let budget = Budget { records: 10 * WHOLE_ITEMS, ..Budget::default() };
    let cky = Strategy::known("cky");
    let mut search =
        Search::new(sentence, cky.priority(sentence), cky.policy(sentence, budget), Trace::default());
    while search.step().is_some() {}
    let chart = search.chart();
    let mut cells: Vec<usize> = chart.all_best().map(|best| chart.head(best).cell()).collect();
    cells.arrange();
    let crowded = cells.chunk_by(|a, b| a == b).any(|cell| cell.len() > WHOLE_ITEMS_IN_A_CELL);
    (search.status() != Some(Status::Limit) && cells.len() <= WHOLE_ITEMS && !crowded).then_some(search)
}
