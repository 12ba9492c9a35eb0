//! The Tree view's list of every parse: their number, and any one of them beside the best.

use serde::{Deserialize, Serialize};

use super::chip::chip;
use super::search_step::MOST_NODES;
use super::{Branch, Pending, Standing};
use crate::Sentence;
use crate::exhaustive::Viterbi;
use crate::limits::{self, Budget};
use crate::parses::{Contrast, Count, Counter, Forest, Ranking, rule_weights};
use crate::search::Constituent;

/// Edges between two looks at the clock.
const BATCH: usize = 2_000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Readings {
    /// `2`, `1,024`, `over 10^40` or `infinitely many`.
    pub count: String,
    /// How many of them can be shown.
    pub listed: usize,
    /// The best and then the one that was asked for, or the last if there are fewer. None if none was.
    pub shown: Vec<Reading>,
    /// Between those two.
    pub contrast: Option<Contrast>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    /// From 1.
    pub rank: usize,
    pub score: f64,
    /// Of the sentence's probability, if that is finite.
    pub share: Option<f64>,
    pub forest: Vec<Branch>,
    /// For each node, the score of its rule.
    pub weights: Vec<f64>,
}

pub struct ReadingList {
    sentence: Sentence,
    budget: Budget,
    stage: Stage,
}

enum Stage {
    Unasked,
    Filling(Viterbi),
    Counting(Forest, Counter),
    Listing(Ranking, Count),
    TooLarge,
}

impl ReadingList {
    pub fn new(sentence: &Sentence, budget: Budget) -> Self {
        Self { sentence: sentence.clone(), budget, stage: Stage::Unasked }
    }

    /// Does one piece of the work for the count and the parse of this rank, and says whether there was any to do.
    pub fn work(&mut self, rank: usize) -> bool {
        match &mut self.stage {
            Stage::Listing(ranking, _) => return ranking.found() < rank && ranking.advance(),
            Stage::TooLarge => return false,
            _ => {}
        }
        self.stage = match std::mem::replace(&mut self.stage, Stage::TooLarge) {
            Stage::Unasked => Stage::Filling(Viterbi::new(&self.sentence)),
            Stage::Filling(mut table) if table.bytes() <= self.budget.table_bytes => {
                if table.fill_next() {
                    Stage::Filling(table)
                } else {
                    Stage::Counting(Forest::new(&self.sentence, table), Counter::default())
                }
            }
            Stage::Counting(forest, mut counter) => match counter.work(&forest, BATCH) {
                Some(count) => Stage::Listing(Ranking::new(forest), count),
                None => Stage::Counting(forest, counter),
            },
            _ => Stage::TooLarge,
        };
        true
    }

    pub fn count(&self) -> Option<&Count> {
        if let Stage::Listing(_, count) = &self.stage { Some(count) } else { None }
    }

    /// Does one piece of the work for the rank of a parse with this score, and says whether there was any to do.
    pub fn work_down_to(&mut self, score: f64) -> bool {
        self.rank_of(score).is_busy() && self.work(usize::MAX)
    }

    /// `TooLarge` if it is beyond the end of the list.
    pub fn rank_of(&self, score: f64) -> Pending<usize> {
        self.ranking().and_then(|ranking| match ranking.rank_of(score) {
            Some(rank) => Pending::Ready(rank),
            None if ranking.can_advance() => Pending::Busy(0.0),
            None => Pending::TooLarge,
        })
    }

    /// So many of the best parses, and whether they are all that there are.
    pub fn first(&self, count: usize) -> Pending<(Vec<Vec<Constituent>>, bool)> {
        self.ranking().and_then(|ranking| {
            if ranking.found() < count && ranking.can_advance() {
                return Pending::Busy(ranking.found() as f64 / count as f64);
            }
            let parses = (0..ranking.found().min(count)).map(|rank| ranking.parse(rank)).collect();
            Pending::Ready((parses, ranking.found() < count))
        })
    }

    fn ranking(&self) -> Pending<&Ranking> {
        match &self.stage {
            Stage::Listing(ranking, _) => Pending::Ready(ranking),
            Stage::TooLarge => Pending::TooLarge,
            _ => Pending::Busy(0.0),
        }
    }

    /// `total` is the sentence's log probability. A `rank` of 0 asks only for the count.
    pub fn readings(&self, rank: usize, total: Pending<f64>) -> Pending<Readings> {
        let (ranking, count) = match &self.stage {
            Stage::Listing(ranking, count) => (ranking, count),
            Stage::TooLarge => return Pending::TooLarge,
            _ => return Pending::Busy(0.0),
        };
        let listed = count.small().map_or(limits::PARSES, |count| count.min(limits::PARSES));
        let rank = rank.min(listed);
        if ranking.found() < rank || (rank > 0 && total.is_busy()) {
            return Pending::Busy(ranking.found() as f64 / rank as f64);
        }
        let ranks = (rank > 1).then_some(1).into_iter().chain((rank > 0).then_some(rank));
        let shown = ranks.map(|rank| self.reading(ranking, rank, total)).collect();
        let contrast =
            (rank > 1).then(|| Contrast::new(&self.sentence, [&ranking.parse(0), &ranking.parse(rank - 1)]));
        Pending::Ready(Readings { count: in_words(count), listed, shown, contrast })
    }

    fn reading(&self, ranking: &Ranking, rank: usize, total: Pending<f64>) -> Reading {
        let parse = ranking.parse(rank - 1);
        let mut weights = rule_weights(&self.sentence.grammar.tree_nodes(parse.clone()));
        let share = if let Pending::Ready(total) = total {
            Some(libm::exp(ranking.total(rank - 1) - total).min(1.0))
        } else {
            None
        };
        weights.truncate(MOST_NODES);
        Reading { rank, score: parse[0].inside, share, forest: forest_of(&self.sentence, &parse), weights }
    }
}

/// A parse as it is drawn, apart from any search.
pub fn forest_of(sentence: &Sentence, parse: &[Constituent]) -> Vec<Branch> {
    let nodes = sentence.grammar.tree_nodes(parse.to_vec()).into_iter().take(MOST_NODES);
    let branch = |(node, label): (Constituent, String)| Branch {
        chip: chip(sentence, node.item, Standing::Finished),
        label,
        depth: node.depth,
        note: None,
    };
    nodes.map(branch).collect()
}

fn in_words(count: &Count) -> String {
    match (count, count.small()) {
        (_, Some(small)) => crate::text::grouped(small),
        (Count::Finite(large), _) => {
            let digits = large.to_string();
            let groups = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy);
            if digits.len() <= 30 {
                groups.collect::<Vec<_>>().join(",")
            } else {
                format!("over 10^{}", digits.len() - 1)
            }
        }
        (Count::Infinite, _) => "infinitely many".into(),
        (Count::TooLarge, _) => "over 10^9000".into(),
    }
}
