//! A small chart as a textbook has it: each item with its probability and its back-pointers, by the best way to build it or by all.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::Chip;
use super::hyperedge::Hyperedge;
use super::search_step::SearchStep;
use crate::exhaustive::sums_converge;
use crate::search::Item;
use crate::sort::Sort;

/// A cycle of rules adds less in each round. This many are enough wherever the sums converge.
const MOST_ROUNDS: usize = 5_000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Table {
    /// The items built so far, without the words.
    pub entries: Vec<TableEntry>,
    /// It is false, whatever was asked for, if the sums would be infinite.
    pub is_summed: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TableEntry {
    pub chip: Chip,
    /// A log probability, as are all the scores here.
    pub score: f64,
    /// Those found so far. The one that the search has kept is the first.
    pub ways: Vec<Way>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Way {
    /// Of the rule, or of this step of a long one.
    pub weight: f64,
    pub parts: Vec<(Chip, f64)>,
    pub score: f64,
}

impl SearchStep<'_> {
    /// `None` unless the chart is small.
    pub fn table(&self, wants_sums: bool) -> Option<Table> {
        let atlas = self.atlas.as_ref().filter(|_| self.sentence.heads.is_none())?;
        let is_summed = wants_sums && sums_converge(&self.sentence.grammar);
        let mut items: Vec<Item> = atlas.all_best().map(|id| atlas.chart.head(id)).collect();
        items.retain(|&item| self.now.best(item).is_some() && !self.trie.is_terminal(item.state));
        items.arrange_by_key(|item| item.width());
        let ways = |item: Item| {
            let mut edges = self.now.incoming(item, self.sentence);
            edges.retain(|edge| !self.is_to_come(edge));
            edges.arrange_by_key(|edge| !self.now.is_best(edge));
            edges.into_iter().filter_map(|edge| Some((self.weight_of(&edge, is_summed)?, edge))).collect()
        };
        let ways: Vec<Vec<(f64, Hyperedge)>> = items.iter().copied().map(ways).collect();

        let best = |item| self.now.best(item).map_or(0.0, |id| self.now.chart.derivation(id).inside);
        let mut scores: FxHashMap<Item, f64> = items.iter().map(|&item| (item, best(item))).collect();
        let score_of = |scores: &FxHashMap<Item, f64>, item| scores.get(&item).copied().unwrap_or(0.0);
        let through = |scores: &_, (weight, edge): &(f64, Hyperedge)| {
            weight + edge.tails().map(|tail| score_of(scores, tail)).sum::<f64>()
        };
        for _ in (0..MOST_ROUNDS).take_while(|_| is_summed) {
            let mut growth = 0.0;
            for (&item, ways) in items.iter().zip(&ways).filter(|(_, ways)| !ways.is_empty()) {
                let old = score_of(&scores, item);
                let times: f64 = ways.iter().map(|way| libm::exp(through(&scores, way) - old)).sum();
                scores.insert(item, old + libm::log(times));
                growth += (times - 1.0).abs();
            }
            if growth < 1e-11 {
                break;
            }
        }

        let way = |way: &(f64, Hyperedge)| Way {
            weight: way.0,
            parts: way.1.tails().map(|tail| (self.chip(tail), score_of(&scores, tail))).collect(),
            score: through(&scores, way),
        };
        let entries = items.iter().zip(&ways).map(|(&item, ways)| TableEntry {
            chip: self.chip(item),
            score: score_of(&scores, item),
            ways: ways.iter().map(way).collect(),
        });
        Some(Table { entries: entries.collect(), is_summed })
    }

    fn weight_of(&self, edge: &Hyperedge, is_summed: bool) -> Option<f64> {
        let mut steps = self.trie.with_parent(edge.head.state);
        let right = edge.right.map(|right| right.state);
        let step = steps.find(|step| step.left == edge.left.state && step.right.map(Into::into) == right)?;
        Some(if is_summed { step.mass } else { step.weight })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::draw::Scale;
    use crate::scene::tests::finished;
    use crate::scene::{Detail, DetailView, Query, Step};
    use crate::test_grammars::{case, case_with_empties, config};
    use crate::{Grammar, Input, Strategy};

    fn table(grammar: &str, words: &str, is_summed: bool) -> Option<Table> {
        let sentence = Grammar::read(grammar).into_result().unwrap().sentence(words, Input::Words).unwrap();
        let query = Query { detail: Some(Detail::Table { is_summed }), ..Query::at(Step::End) };
        match finished(&sentence, &Strategy::known("cky")).scene(&query).unwrap().detail {
            DetailView::Table(table) => Some(table),
            _ => None,
        }
    }

    /// The probabilities are those of Manning and Schütze 1999, chapter 11.
    #[test]
    fn it_has_the_textbooks_numbers_in_every_cell() {
        let grammar = "S -> NP VP [1]\nPP -> P NP [1]\nVP -> V NP [0.7] | VP PP [0.3]\nP -> 'with' [1]\nV -> 'saw' [1]\n\
            NP -> NP PP [0.4] | 'astronomers' [0.1] | 'ears' [0.18] | 'saw' [0.04] | 'stars' [0.18] | 'telescopes' [0.1]";
        let write = |score| Scale::Log.write_as_in_a_table(score);
        let both = "NP 0–1 0.1, NP 1–2 0.04, NP 2–3 0.18, NP 2–5 0.01296, NP 4–5 0.18, P 3–4 1, PP 3–5 0.18, S 0–3 0.0126";
        for (is_summed, sentence, phrase) in
            [(false, "0.0009072", "0.009072"), (true, "0.0015876", "0.015876")]
        {
            let entries = table(grammar, "astronomers saw stars with ears", is_summed).unwrap().entries;
            let mut cells: Vec<String> = entries
                .iter()
                .map(|each| format!("{} {} {}", each.chip.label, each.chip.span(), write(each.score)))
                .collect();
            cells.sort();
            assert_eq!(
                cells.join(", "),
                format!("{both}, S 0–5 {sentence}, V 1–2 1, VP 1–3 0.126, VP 1–5 {phrase}")
            );
            let ways = &entries.iter().find(|each| each.ways.len() == 2).unwrap().ways;
            assert_eq!([0, 1].map(|way| write(ways[way].score + 0.1_f64.ln())), ["0.0009072", "0.0006804"]);
        }
    }

    proptest! {
        #![proptest_config(config(200))]

        #[test]
        fn the_goal_has_the_best_parse_or_the_sum_of_all(case in prop_oneof![case(), case_with_empties()], is_summed: bool) {
            let case = case.proper();
            let Some(table) = table(&case.grammar(), &case.words.join(" "), is_summed) else { return Ok(()) };
            let goal = table.entries.iter().find(|each| each.chip.label == "S" && each.chip.item.width() == case.words.len());
            let expected = case.iterate(if is_summed { |a, b| a + b } else { f64::max });
            prop_assert!((goal.map_or(0.0, |goal| goal.score.exp()) - expected).abs() <= 1e-7 * expected);
        }
    }
}
