//! Seeded random grammars, and a slow, obvious search for their best parse.

use std::collections::BTreeMap;
use std::fmt::Write;

use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

const NONTERMINALS: [&str; 3] = ["S", "A", "B"];
const WORDS: [&str; 2] = ["x", "y"];

pub fn config(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2003), failure_persistence: None, ..Config::default() }
}

/// A grammar whose start symbol is S, with a sentence.
#[derive(Clone, Debug)]
pub struct Case {
    pub rules: BTreeMap<(&'static str, Vec<&'static str>), f64>,
    pub words: Vec<&'static str>,
}

/// Rules have one to four children, so there are unary cycles and dotted rules. Weights are often
/// equal or 1, and need not sum to 1.
pub fn case() -> impl Strategy<Value = Case> {
    let symbol = || select([&NONTERMINALS[..], &WORDS].concat());
    let rhs = prop_oneof![3 => vec(symbol(), 1), 4 => vec(symbol(), 2), 3 => vec(symbol(), 3..=4)];
    let weight = || prop_oneof![select(vec![0.25, 0.5, 1.0]), 0.01..1.0];
    let rules = btree_map((select(&NONTERMINALS[..]), rhs), weight(), 4..14);
    (rules, vec((select(&WORDS[..]), weight()), 3), vec(select(&WORDS[..]), 1..=5)).prop_map(
        |(mut rules, lexicon, words)| {
            rules.extend(
                NONTERMINALS
                    .into_iter()
                    .zip(lexicon)
                    .map(|(lhs, (word, weight))| ((lhs, vec![word]), weight)),
            );
            Case { rules, words }
        },
    )
}

/// The same with some empty rules, and fewer words.
#[allow(dead_code, reason = "not every module that includes this file uses it")]
pub fn case_with_empties() -> impl Strategy<Value = Case> {
    (case(), btree_map(select(&NONTERMINALS[..]), prop_oneof![Just(1.0), 0.01..1.0], 1..=3)).prop_map(
        |(mut case, empty)| {
            case.rules.extend(empty.into_iter().map(|(lhs, weight)| ((lhs, Vec::new()), weight)));
            case.words.truncate(4);
            case
        },
    )
}

impl Case {
    pub fn grammar(&self) -> String {
        let mut text = String::from("%start S\n");
        for ((lhs, rhs), weight) in &self.rules {
            let quote =
                |name: &&str| if WORDS.contains(name) { format!("'{name}'") } else { (*name).to_owned() };
            writeln!(text, "{lhs} -> {} [{weight}]", rhs.iter().map(quote).collect::<Vec<_>>().join(" "))
                .unwrap();
        }
        // So that both words are always known.
        text + "Unused -> 'x' 'y' [1]"
    }

    /// The log probability of the best parse, by trying every rule at every split, with no table.
    pub fn best(&self) -> Option<f64> {
        Some(self.best_tree("S", &self.words, &[])).filter(|score| score.is_finite())
    }

    #[allow(dead_code, reason = "only the unit tests of the audit use it")]
    pub fn best_inside(&self, label: &str, start: usize, end: usize) -> f64 {
        self.best_tree(label, &self.words[start..end], &[])
    }

    /// The log probability of the best parse in which `label` stands, for nothing, over these words.
    #[allow(dead_code, reason = "only the unit tests of the estimates use it")]
    pub fn best_around(&self, label: &str, start: usize, end: usize) -> f64 {
        let hole = ["S!", "A!", "B!", "x!", "y!"].into_iter().find(|hole| hole.starts_with(label)).unwrap();
        self.best_tree("S", &[&self.words[..start], &[hole], &self.words[end..]].concat(), &[])
    }

    /// The same rules with each left side's weights summing to 0.9, so that every sum converges.
    pub fn proper(&self) -> Self {
        let total = |lhs: &str| {
            self.rules.iter().filter(|(rule, _)| rule.0 == lhs).map(|(_, weight)| weight).sum::<f64>()
        };
        let rules = self.rules.iter().map(|(rule, weight)| (rule.clone(), 0.9 * weight / total(rule.0)));
        Self { rules: rules.collect(), words: self.words.clone() }
    }

    /// The probability that the symbols, in order, derive the words. Unary rules are iterated to a fixed point.
    pub fn sum(&self, symbols: &[&str], words: &[&str]) -> f64 {
        let [symbol] = symbols else {
            let splits = (1..words.len()).map(|split| words.split_at(split));
            return splits
                .map(|(left, right)| self.sum(&symbols[..1], left) * self.sum(&symbols[1..], right))
                .sum();
        };
        let Some(wanted) = NONTERMINALS.iter().position(|name| name == symbol) else {
            return f64::from(words == [*symbol]);
        };
        let place = |name: &str| NONTERMINALS.iter().position(|other| *other == name);
        let (mut base, mut unary) = ([0.0; 3], Vec::new());
        for ((lhs, rhs), weight) in &self.rules {
            match place(rhs[0]).filter(|_| rhs.len() == 1) {
                Some(child) => unary.push((place(lhs).unwrap(), child, weight)),
                None if rhs.len() <= words.len() => {
                    base[place(lhs).unwrap()] += weight * self.sum(rhs, words);
                }
                None => {}
            }
        }
        let round = |sums: [f64; 3], _| {
            unary.iter().fold(base, |mut next, &(lhs, child, weight)| {
                next[lhs] += weight * sums[child];
                next
            })
        };
        (0..300).fold(base, round)[wanted]
    }

    /// The probability of the best parse, or with addition for `plus` of all parses, under empty rules.
    /// The scores over every span, the empty ones included, are iterated to a fixed point.
    #[allow(dead_code, reason = "not every module that includes this file uses it")]
    pub fn iterate(&self, plus: fn(f64, f64) -> f64) -> f64 {
        let posts = self.words.len() + 1;
        let mut scores: BTreeMap<(&str, usize, usize), f64> =
            self.words.iter().enumerate().map(|(at, &word)| ((word, at, at + 1), 1.0)).collect();
        loop {
            let mut next: BTreeMap<_, f64> = scores
                .iter()
                .filter(|(key, _)| WORDS.contains(&key.0))
                .map(|(&key, &one)| (key, one))
                .collect();
            for (((lhs, rhs), &weight), start) in
                self.rules.iter().flat_map(|rule| (0..posts).map(move |start| (rule, start)))
            {
                let reach = rhs.iter().fold(
                    (0..posts).map(|end| if end == start { weight } else { 0.0 }).collect(),
                    |reach: Vec<f64>, &child| {
                        let to = |end| {
                            (0..=end)
                                .map(|split| reach[split] * scores.get(&(child, split, end)).unwrap_or(&0.0))
                                .fold(0.0, plus)
                        };
                        (0..posts).map(to).collect()
                    },
                );
                for (end, score) in reach.into_iter().enumerate().skip(start) {
                    let slot = next.entry((*lhs, start, end)).or_default();
                    *slot = plus(*slot, score);
                }
            }
            if next.iter().all(|(key, new)| scores.get(key).is_some_and(|old| new - old <= 1e-12 * old)) {
                return next[&("S", 0, posts - 1)];
            }
            scores = next;
        }
    }

    /// `above` holds the labels over the same words. Going round a cycle never improves a tree.
    fn best_tree(&self, symbol: &str, words: &[&str], above: &[&str]) -> f64 {
        if matches!(words, [hole] if hole.strip_suffix('!') == Some(symbol)) {
            return 0.0;
        }
        if WORDS.contains(&symbol) || above.contains(&symbol) {
            return if words == [symbol] { 0.0 } else { f64::NEG_INFINITY };
        }
        let above = [above, &[symbol]].concat();
        let scores =
            self.rules.iter().filter(|((lhs, _), _)| *lhs == symbol).map(
                |((_, rhs), weight)| match rhs[..] {
                    [only] => weight.ln() + self.best_tree(only, words, &above),
                    _ => weight.ln() + self.best_sequence(rhs, words),
                },
            );
        scores.fold(f64::NEG_INFINITY, f64::max)
    }

    fn best_sequence(&self, symbols: &[&str], words: &[&str]) -> f64 {
        if let [only] = symbols {
            return self.best_tree(only, words, &[]);
        }
        let splits = (1..words.len()).map(|split| words.split_at(split));
        let scores = splits.map(|(left, right)| {
            self.best_tree(symbols[0], left, &[]) + self.best_sequence(&symbols[1..], right)
        });
        scores.fold(f64::NEG_INFINITY, f64::max)
    }
}
