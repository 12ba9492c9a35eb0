//! Why A* is right: every item that can be built, placed by its priority against the best parse's.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

use super::agenda::histogram;
use super::search_step::SearchStep;
use super::{Chip, Histogram, Standing};
use crate::Sentence;
use crate::estimate::{Estimate, Projection, span_count, spans};
use crate::search::{Candidate, Item, Priority};
use crate::sort::Sort;

/// A sentence with no more items than this has a stem for each.
const FEW_ITEMS: usize = 120;
/// Otherwise these have stems: the parts of a best parse, the items above the line or popped, and the first under it.
/// Each kind is thinned out evenly to so many.
const NEEDED: usize = 60;
const POPPED: usize = 420;
const JUST_UNDER: usize = 25;
const ROUNDING: f64 = 1e-7;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cutoff {
    /// The priority of the best parse. `None` if there is no parse.
    pub line: Option<f64>,
    /// Best first.
    pub stems: Vec<Stem>,
    /// The items that have no stem, as far down as the picture goes.
    pub rest: Option<Histogram>,
    /// Above the line, on it and under it: the items, and those finished with a priority there.
    pub bands: [(usize, usize); 3],
    /// The items under the line that their inside scores alone would not put there.
    pub pushed_under: usize,
    /// A part of a best parse that lies under the line. If any of those is waiting, it is the first such.
    pub sunk: Option<Chip>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Stem {
    pub chip: Chip,
    /// The best that the item can have.
    pub inside: f64,
    pub priority: f64,
    /// Whether it is in a best parse.
    pub needed: bool,
    /// The priority that the search has for it, if it has only built it in a worse way.
    pub worse: Option<f64>,
}

#[derive(Clone, Copy)]
struct Placed {
    item: Item,
    inside: f64,
    priority: f64,
    needed: bool,
}

/// Gives every item its priority, a span at a time.
pub struct ItemPriorities {
    pending: Vec<(usize, usize)>,
    length: usize,
    placed: Vec<Placed>,
}

impl ItemPriorities {
    pub fn new(sentence: &Sentence) -> Self {
        Self { pending: spans(sentence.len()).collect(), length: sentence.len(), placed: Vec::new() }
    }

    pub fn share_done(&self) -> f64 {
        1.0 - self.pending.len() as f64 / span_count(self.length) as f64
    }

    /// Places the items of one span, and says whether there was one left.
    pub fn advance(&mut self, sentence: &Sentence, priority: &dyn Priority, truth: &Projection) -> bool {
        let Some((start, end)) = self.pending.pop() else { return false };
        let best = truth.inside(0, self.length).score(sentence.goal().state);
        let scores = truth.inside(start, end);
        for item in sentence.grammar.trie().states().map(|state| Item::new(state, start, end)) {
            let inside = scores.score(item.state);
            if inside.is_finite() {
                let needed = best.is_finite() && inside + truth.outside(item) > best - ROUNDING;
                let priority = crate::search::rounded(priority.of(&Candidate::alone(item, inside)));
                self.placed.push(Placed { item, inside, priority, needed });
            }
        }
        if self.pending.is_empty() {
            // Among equals, parts come before what is built from them.
            self.placed.arrange_by(|a, b| {
                (b.priority.total_cmp(&a.priority))
                    .then(b.inside.total_cmp(&a.inside))
                    .then(a.item.cmp(&b.item))
            });
        }
        true
    }

    pub fn cutoff(&self, current: &SearchStep<'_>) -> Cutoff {
        let line =
            self.placed.iter().find(|each| each.item == current.search.goal()).map(|goal| goal.priority);
        let side = |score: f64| match line {
            Some(line) if score < line - ROUNDING => Ordering::Less,
            Some(line) if score <= line + ROUNDING => Ordering::Equal,
            _ => Ordering::Greater,
        };
        let mut bands = [(0, 0); 3];
        let worse = |each: &Placed| {
            let best = current
                .now
                .best(each.item)
                .filter(|&best| current.now.chart.derivation(best).inside < each.inside - ROUNDING)?;
            Some(
                current
                    .search
                    .priority()
                    .of(&Candidate::alone(each.item, current.now.chart.derivation(best).inside)),
            )
        };
        let band = |priority: f64| usize::from(side(priority).is_le()) + usize::from(side(priority).is_lt());
        let is_popped: Vec<bool> =
            self.placed.iter().map(|each| current.standing(each.item) > Standing::Waiting).collect();
        for (each, &is_popped) in self.placed.iter().zip(&is_popped) {
            bands[band(each.priority)].0 += 1;
            if is_popped {
                bands[band(worse(each).unwrap_or(each.priority))].1 += 1;
            }
        }
        let under = || self.placed.iter().filter(|each| side(each.priority).is_lt());
        let lost = || under().filter(|each| each.needed).map(|each| each.item);
        let sunk =
            lost().find(|&item| current.standing(item) == Standing::Waiting).or_else(|| lost().next_back());
        let mut has_stem = vec![self.placed.len() <= FEW_ITEMS; self.placed.len()];
        let mut choose = |most: usize, wanted: &dyn Fn(usize) -> bool| {
            let ranks: Vec<usize> = (0..self.placed.len()).filter(|&rank| wanted(rank)).collect();
            let count = ranks.len().min(most);
            (0..count).for_each(|index| has_stem[ranks[index * ranks.len() / count]] = true);
        };
        let above = bands[0].0 + bands[1].0;
        choose(NEEDED, &|rank| self.placed[rank].needed);
        choose(POPPED, &|rank| is_popped[rank] || (rank < above && above <= POPPED));
        choose(JUST_UNDER, &|rank| rank < above && above > POPPED);
        choose(JUST_UNDER, &|rank| (above..above + JUST_UNDER).contains(&rank));
        choose(1, &|rank| Some(self.placed[rank].item) == sunk);
        let (stems, rest): (Vec<_>, Vec<_>) = has_stem.into_iter().zip(&self.placed).partition(|each| each.0);
        let stem = |each @ &Placed { item, inside, priority, needed }| Stem {
            chip: current.chip(item),
            inside,
            priority,
            needed,
            worse: worse(each),
        };
        Cutoff {
            line,
            stems: stems.into_iter().map(|(_, each)| stem(each)).collect(),
            rest: histogram(
                &rest
                    .iter()
                    .map(|(_, each)| each.priority)
                    .filter(|&priority| lowest(line).is_none_or(|lowest| priority >= lowest))
                    .collect::<Vec<_>>(),
            ),
            bands,
            pushed_under: under().filter(|each| side(each.inside).is_ge()).count(),
            sunk: sunk.map(|item| current.chip(item)),
        }
    }
}

fn lowest(line: Option<f64>) -> Option<f64> {
    line.filter(|line| (-1e6..-1.0).contains(line)).map(|line| 1.7 * line)
}

impl Cutoff {
    /// Where the picture ends. Under A* that depends on the sentence alone, so that estimates can be compared.
    pub fn lowest(&self) -> Option<f64> {
        lowest(self.line)
    }

    pub fn items(&self) -> usize {
        self.bands.iter().map(|band| band.0).sum()
    }
}
