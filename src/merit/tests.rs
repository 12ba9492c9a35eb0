//! Each figure against a value worked out from a treebank of two trees, and what the figures rest on.

use std::collections::BTreeMap;

use proptest::prelude::*;

use super::{BestFirst, CATALOGUE};
use crate::exhaustive::InsideOutside;
use crate::limits::Budget;
use crate::search::{Candidate, Item, ItemId, Priority, Trace};
use crate::strategy::RunningParser;
use crate::test_grammars::{Case, case, config};
use crate::{Encoding, Grammar, Input, Sentence, Strategy, Trainer, read_treebank};

const TREEBANK: &str = "(S (NP (D a) (N b)) (V c))\n(S (NP (N b)) (V c) (N b))";

/// The figure, as a probability, of `label` over `D N` in the sentence `D N V`, given β = 1/2 and αL = 1/5.
fn figure(name: &str, label: &str) -> f64 {
    figure_from(0, name, label)
}

/// The same over the words from `start` up to the V.
fn figure_from(start: usize, name: &str, label: &str) -> f64 {
    let mut trainer = Trainer::default();
    read_treebank(TREEBANK).into_result().unwrap().iter().for_each(|tree| trainer.add(tree));
    let grammar = Grammar::read(&trainer.finish("").unwrap().to_json()).into_result().unwrap();
    let sentence = grammar.sentence("D N V", Input::Tags).unwrap();
    let state = grammar.trie().states().find(|&state| grammar.trie().label(state) == label).unwrap();
    let kind = CATALOGUE.iter().find(|kind| kind.name == name).unwrap();
    let item = Item::new(state, start, 2);
    let candidate = Candidate {
        item,
        inside: 0.5_f64.ln(),
        left_outside: 0.2_f64.ln(),
        arrival: ItemId::new(0),
        reopened: false,
    };
    let mut figure = BestFirst::new(kind, &sentence);
    while figure.prepare().is_some() {}
    figure.of(&candidate).exp()
}

#[test]
fn figures_match_their_formulas() {
    // There are eight tritags, all different. With itself deleted, only "N V" is still predicted better
    // by its bigram (1/2) than by its unigram (2/11), twice. With one more vote each: 7, 3 and 1 of 11.
    let mix = |one: f64, two: f64, three: f64| (7.0 * one + 3.0 * two + three) / 11.0;
    let tritags = mix(2.0 / 12.0, 0.5, 0.5) * mix(4.0 / 12.0, 1.0, 1.0);
    let label = (2.0 + 1.0) / (6.0 + 3.0);
    let unigram_v = 3.0 / 12.0;
    let left = (2.0 + 3.0 / 9.0) / (2.0 + 1.0);
    let right = (2.0 + unigram_v) / (2.0 + 1.0) / unigram_v;
    // Half of all S pass through the dotted rule, and it needs an N where the sentence has a V.
    let dotted_right = unigram_v / (3.0 + 1.0 + 1.0) / unigram_v;
    for (name, label, expected) in [
        ("straight", "NP", 0.5),
        ("normalized", "NP", 0.5_f64.sqrt()),
        ("trigram", "NP", label * 0.5 / tritags),
        ("normalized-left", "NP", (0.2 * 0.5_f64).sqrt()),
        ("prefix", "NP", 0.2 * 0.5 / tritags),
        ("boundary-only", "NP", left * right),
        ("left-boundary", "NP", left * 0.5 / tritags),
        // The one parse has α = 1/2 for S → NP V, β = 1/2 for NP → D N, and probability 1/4.
        ("ideal", "NP", 0.5 * 0.5 / 0.25),
        ("ideal", "S → … • N", 0.0),
        ("boundary-trigram", "NP", left * 0.5 * right / tritags),
        ("trigram", "S → … • N", label / 2.0 * 0.5 / tritags),
        ("boundary-trigram", "S → … • N", left / 2.0 * 0.5 * dotted_right / tritags),
    ] {
        let found = figure(name, label);
        assert!((found - expected).abs() < 1e-12, "{name} of {label}: {found}, not {expected}");
    }
    // Over the N alone, the figures that cover the item part from those that cover the whole prefix.
    let last_tritag = mix(4.0 / 12.0, 1.0, 1.0);
    let left = (0.0 + 3.0 / 9.0) / (1.0 + 1.0);
    for (name, expected) in [
        ("normalized", 0.5),
        ("normalized-left", (0.2 * 0.5_f64).sqrt()),
        ("prefix", 0.2 * 0.5 / tritags),
        ("left-boundary", left * 0.5 / last_tritag),
    ] {
        assert!((figure_from(1, name, "NP") - expected).abs() < 1e-12, "{name}");
    }
}

fn sentence(case: &Case) -> Sentence {
    Grammar::read(&case.grammar())
        .into_result()
        .unwrap()
        .sentence(&case.words.join(" "), Input::Words)
        .unwrap()
}

fn run(sentence: &Sentence, strategy: &Strategy, stop: &str) -> RunningParser<Trace> {
    let strategy = strategy.clone().with_stop(stop.parse().unwrap());
    let mut parser = RunningParser::new(sentence, &strategy, Budget::default()).unwrap();
    while parser.work(usize::MAX) {}
    parser
}

/// αL by the formula of section 4.1, over the rules as written, iterated to a fixed point.
fn left_outside(case: &Case) -> BTreeMap<(&'static str, usize), f64> {
    let mut edges = Vec::new();
    for ((lhs, rhs), weight) in &case.rules {
        for (start, end, dot) in (0..case.words.len())
            .flat_map(|end| (0..=end).flat_map(move |start| (0..rhs.len()).map(move |dot| (start, end, dot))))
        {
            let found = if dot == 0 {
                f64::from(start == end)
            } else {
                case.sum(&rhs[..dot], &case.words[start..end])
            };
            edges.extend((found > 0.0).then_some(((*lhs, start), (rhs[dot], end), weight * found)));
        }
    }
    (0..400).fold(BTreeMap::new(), |last, _| {
        let mut next = BTreeMap::from([(("S", 0), 1.0)]);
        for (from, to, weight) in &edges {
            *next.entry(*to).or_insert(0.0) += last.get(from).unwrap_or(&0.0) * weight;
        }
        next
    })
}

fn close(found: f64, expected: f64) -> bool {
    (found - expected).abs() <= 1e-7 * expected
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn left_outside_at_exhaustion_matches_the_formula(case in case(), i_trie in any::<bool>(), edges in any::<bool>()) {
        let (case, encoding) = (case.proper(), if i_trie { Encoding::ITrie } else { Encoding::OTrie });
        let (sentence, expected) = (sentence(&case), left_outside(&case));
        let strategy = Strategy::known("fom:prefix").with_threshold(0.0).with_encoding(encoding).with_dotted_on_agenda(edges);
        let search = run(&sentence, &strategy, "exhaustion");
 let search = search.search().unwrap();
        for (label, start) in ["S", "A", "B"].into_iter().flat_map(|label| (0..sentence.len()).map(move |start| (label, start))) {
            let item = Item::new(sentence.grammar.trie().symbols().nonterminal(label).unwrap().into(), start, start + 1);
            let found = search.left_outside(item).unwrap().exp();
            prop_assert!(close(found, *expected.get(&(label, start)).unwrap_or(&0.0)), "{label} at {start}: {found}");
        }
    }

    /// Every word has exactly one rule over it, so the expected uses of those rules add up to 1.
    #[test]
    fn inside_and_outside_agree_with_brute_force(case in case()) {
        let case = case.proper();
        let sentence = sentence(&case);
        let (mut sums, total) = (InsideOutside::new(&sentence), case.sum(&["S"], &case.words));
        while sums.prepare().is_some() {}
        prop_assert!(close(sums.total().exp(), total));
        let trie = sentence.grammar.trie();
        for (at, &word) in sentence.terminals.iter().enumerate().filter(|_| total > 0.0) {
            let mut uses = 0.0;
            let mut count = |step: &crate::grammar::Step, start, end, sibling: Option<Item>| {
                let outside = sums.outside(Item::new(step.parent, start, end));
                uses += (outside + step.weight + sibling.map_or(0.0, |sibling| sums.inside(sibling))).exp();
            };
            for step in trie.with_left(word.into()) {
                match step.right {
                    None => count(step, at, at + 1, None),
                    Some(right) => (at + 2..=sentence.len()).for_each(|end| count(step, at, end, Some(Item::new(right.into(), at + 1, end)))),
                }
            }
            for step in trie.with_right(word.into()) {
                (0..at).for_each(|start| count(step, start, at + 1, Some(Item::new(step.left, start, at))));
            }
            prop_assert!(close(uses, total), "word {at}: {uses}, not {total}");
        }
    }

    /// Without a threshold the goal's β is the mass in the chart, found in quite another way.
    #[test]
    fn the_mass_rule_stops_at_the_first_pop_that_has_the_share(case in case(), edges in any::<bool>(), share in 0.3..1.0_f64) {
        let case = case.proper();
        let (sentence, total) = (sentence(&case), case.sum(&["S"], &case.words));
        let strategy = Strategy::known("fom:normalized").with_dotted_on_agenda(edges);
        let pops = run(&sentence, &strategy.clone().with_threshold(0.0), &format!("mass:{share}")).pops();
        let whole = run(&sentence, &strategy.with_threshold(0.0), "exhaustion");
 let whole = whole.search().unwrap();
        let beta = |step| {
            let now = whole.at(step);
            now.combined(whole.goal()).map_or(0.0, |goal| now.sums(goal).beta.exp())
        };
        for step in 0..=whole.observer().pops().len() {
            prop_assert!(close(whole.at(step).mass(&sentence).exp(), beta(step)), "step {step}");
        }
        prop_assert!(total == 0.0 || (beta(pops) >= share * total * (1.0 - 1e-7) && beta(pops - 1) < share * total));
    }
}

#[test]
fn statistics_can_be_learned_from_sentences_without_trees() {
    let grammar =
        Grammar::read("S -> A 'y' [.75] | B 'y' [.25]\nA -> 'x' [1]\nB -> 'x' [1]").into_result().unwrap();
    let sentences = ["x y", "x y", "y x"].map(|text| grammar.sentence(text, Input::Words).unwrap());
    let learned = grammar.with_statistics_from(&sentences);
    let b = grammar.trie().symbols().nonterminal("B").unwrap();
    // Two sentences parse. Each holds a quarter of a B, among two phrases and three tags with its end.
    assert!(close(learned.statistics().label(b), (0.5 + 1.0) / (4.0 + 3.0)));
    assert!(close(learned.statistics().label_after(b, None), (0.5 + 1.5 / 7.0) / (2.0 + 1.0)));
}
