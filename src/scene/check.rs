//! A second, exact search, against which an answer is checked.

use serde::{Deserialize, Serialize};

use super::search_step::{branches, derivations};
use super::{Branch, Scene, Standing};
use crate::limits::Budget;
use crate::search::{Constituent, Item, Search, Verdict};
use crate::strategy::{SlicedSearch, shortcut};
use crate::{Sentence, Status, Strategy};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CheckedAnswer {
    /// The log probability of the best parse, if there is a parse.
    pub score: Option<f64>,
    /// The best parse, or else the largest pieces.
    pub forest: Vec<Branch>,
    /// The items of the best parse, dotted rules included, with their inside scores. Parents come first.
    pub parts: Vec<(Item, f64)>,
}

impl CheckedAnswer {
    /// On the scene's answer, if it has one.
    pub fn verdict(&self, scene: &Scene) -> Option<Verdict> {
        let is_same = self.forest.iter().map(Branch::place).eq(scene.forest.iter().map(Branch::place));
        Some(Verdict::of(scene.score?, self.score?, is_same))
    }

    /// How many times more probable the best parse is than a tree with this score, if it is at all.
    pub fn advantage_over(&self, score: f64) -> Option<f64> {
        Verdict::of(score, self.score?, true).loss()
    }

    fn of(search: &Search<()>, sentence: &Sentence) -> Option<Self> {
        let (chart, trie) = (search.chart(), sentence.grammar.trie());
        let answer = search.answer();
        let tops = answer.map_or_else(
            || chart.largest_pieces(chart.all_best().map(|id| (id, chart.head(id))), trie),
            |answer| vec![answer],
        );
        let parts = answer.into_iter().flat_map(|answer| derivations(chart, answer));
        (search.status() != Some(Status::Limit)).then(|| Self {
            score: answer.map(|answer| chart.derivation(answer).inside),
            forest: branches(sentence, chart, &tops, |_| Standing::Finished),
            parts: parts.map(|id| (chart.head(id), chart.derivation(id).inside)).collect(),
        })
    }
}

pub struct AnswerChecker {
    sliced: Option<SlicedSearch<()>>,
    /// In place of that, for a word-level grammar: an agenda would take seconds to build all its phrases.
    by_table: Option<(Sentence, Budget)>,
    /// `None` until it is done, or if a budget stopped it.
    pub check: Option<CheckedAnswer>,
    /// The derivation of its best parse.
    pub best: Option<Vec<Constituent>>,
}

impl AnswerChecker {
    /// It uses another strategy than the `checked` one, and one that builds every possible phrase.
    pub fn new(sentence: &Sentence, checked: &Strategy, budget: Budget) -> Self {
        if sentence.grammar.lexicon().is_some() {
            return Self {
                sliced: None,
                by_table: Some((sentence.clone(), budget)),
                check: None,
                best: None,
            };
        }
        let usual = Strategy::known("astar:f");
        let strategy = if checked.choice == usual.choice { Strategy::known("astar:null") } else { usual };
        let strategy = strategy.with_encoding(checked.encoding);
        Self {
            sliced: SlicedSearch::new(sentence, &strategy, budget),
            by_table: None,
            check: None,
            best: None,
        }
    }

    pub fn is_busy(&self) -> bool {
        self.sliced.is_some() || self.by_table.is_some()
    }

    /// Does one piece of the work, and says whether there was any to do.
    pub fn work(&mut self, pops: usize) -> bool {
        if let Some((sentence, budget)) = self.by_table.take() {
            if let Some((search, _)) = shortcut(&sentence, budget) {
                self.conclude(&search, &sentence);
            }
            return true;
        }
        let Some(mut sliced) = self.sliced.take() else { return false };
        sliced.work(pops);
        match sliced.ended() {
            Some(search) => self.conclude(search, &sliced.sentence),
            None => self.sliced = Some(sliced),
        }
        true
    }

    fn conclude(&mut self, search: &Search<()>, sentence: &Sentence) {
        self.check = CheckedAnswer::of(search, sentence);
        let answer = self.check.as_ref().and(search.answer());
        self.best = answer.map(|answer| search.chart().constituents(answer, sentence.grammar.trie()));
    }
}
