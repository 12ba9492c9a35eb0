//! Properties of every estimate, under both encodings, on seeded random grammars.

use std::collections::BTreeMap;

use proptest::prelude::*;

use super::outsides::spans;
use super::*;
use crate::search::{Part, WitnessNode};
use crate::test_grammars::{Case, case, config};
use crate::{Encoding, Grammar, Input};

/// A and B are renamed so that `plain` and `merged` have something to merge.
fn sentences(case: &Case, words: &[&str]) -> [Sentence; 2] {
    let grammar = Grammar::read(
        &case
            .grammar()
            .replace('A', "A_1a")
            .replace('B', if words.len().is_multiple_of(2) { "A_1b" } else { "A_1a^S" }),
    )
    .into_result()
    .unwrap();
    let sentence = grammar.sentence(&words.join(" "), Input::Words).unwrap();
    [Encoding::OTrie, Encoding::ITrie].map(|encoding| sentence.encoded(encoding))
}

fn prepared(names: &str, sentence: &Sentence) -> AStar {
    let kinds: Vec<_> =
        names.split('+').map(|name| CATALOGUE.iter().find(|kind| kind.name == name).unwrap()).collect();
    let mut priority = AStar::new(&kinds, sentence);
    while priority.prepare().is_some() {}
    priority
}

/// Every state over every span, derivable or not, but a terminal only over its own word.
fn items(sentence: &Sentence) -> Vec<Item> {
    let trie = sentence.grammar.trie();
    let all = spans(sentence.len())
        .flat_map(|(start, end)| trie.states().map(move |state| Item::new(state, start, end)));
    let is_own = |item: &Item| item.width() == 1 && item.state == sentence.terminals[item.start()].into();
    all.filter(|item| !trie.is_terminal(item.state) || is_own(item)).collect()
}

fn same(a: f64, b: f64) -> bool {
    a.total_cmp(&b).is_eq() || (a - b).abs() < 1e-9
}

fn audit(priority: &dyn Priority, sentence: &Sentence) -> Audit {
    let (mut audit, mut truth) = (Audit::new(sentence), Projection::truth(sentence));
    while truth.prepare().is_some() {}
    while audit.advance(priority, &truth, |_| true) {}
    audit
}

/// The sum of the weights of a witness's steps, each looked up in its grammar.
fn rescore(Witness { trie, nodes, .. }: &Witness) -> f64 {
    assert_eq!(nodes[0].state, trie.pcfg.start.into());
    let weight = |(index, node): (usize, &WitnessNode)| {
        let below = nodes[index + 1..].iter().take_while(|other| other.depth > node.depth);
        let children: Vec<_> =
            below.filter(|other| other.depth == node.depth + 1).map(|child| child.state).collect();
        if node.part != Part::Phrase {
            assert!(children.is_empty() && (node.part == Part::Hole || trie.is_terminal(node.state)));
            return 0.0;
        }
        let is_it = |step: &&crate::grammar::Step| {
            [Some(step.left), step.right.map(Into::into)].into_iter().flatten().eq(children.clone())
        };
        trie.with_parent(node.state).find(is_it).expect("the grammar has the step").weight
    };
    nodes.iter().enumerate().map(weight).sum()
}

/// What each context summary knows: label, words to the left and right, or in all, and neighbours.
fn summarise(name: &str, label: &str, left: &[&str], right: &[&str]) -> String {
    let (sizes, total) = ((left.len(), right.len()), left.len() + right.len());
    let (before, after) = (left.last(), right.first());
    match name {
        "s1" => format!("{total}"),
        "s" => format!("{sizes:?}"),
        "sx" => format!("{label} {sizes:?}"),
        "sxl" => format!("{label} {sizes:?} {before:?}"),
        "sxr" => format!("{label} {sizes:?} {after:?}"),
        "s1xlr" => format!("{label} {total} {before:?} {after:?}"),
        "sxlr" => format!("{label} {sizes:?} {before:?} {after:?}"),
        _ => format!("{left:?} {right:?}"),
    }
}

fn summarise_item(name: &str, item: Item, sentence: &Sentence) -> String {
    let words: Vec<&str> = sentence.words.iter().map(String::as_str).collect();
    summarise(name, &sentence.grammar.trie().label(item.state), &words[..item.start()], &words[item.end()..])
}

const SUMMARIES: [&str; 7] = ["s1", "s", "sx", "sxl", "sxr", "s1xlr", "sxlr"];

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn true_is_the_best_outside_score(case in case()) {
        for sentence in sentences(&case, &case.words) {
            let truth = prepared("true", &sentence);
            for item in items(&sentence) {
                let label = sentence.grammar.trie().label(item.state).replace("A^S", "B");
                if ["S", "A", "B", "x", "y"].contains(&&*label) {
                    let expected = case.best_around(&label, item.start(), item.end());
                    prop_assert!(same(truth.outside(item), expected), "{label} {item:?}");
                }
            }
        }
    }

    #[test]
    fn every_estimate_is_at_least_true_and_the_lattice_is_in_order(case in case()) {
        for sentence in sentences(&case, &case.words) {
            let all: BTreeMap<_, _> = CATALOGUE.iter().map(|kind| (kind.name, prepared(kind.name, &sentence))).collect();
            for (kind, item) in CATALOGUE.iter().flat_map(|kind| items(&sentence).into_iter().map(move |item| (kind, item))) {
                let value = all[kind.name].outside(item);
                prop_assert!(value >= all["true"].outside(item) - 1e-9, "{} at {item:?}", kind.name);
                prop_assert_eq!(kind.below().count(), kind.sharpens.len());
                for below in kind.below() {
                    prop_assert!(value <= all[below.name].outside(item) + 1e-9, "{} over {}", kind.name, below.name);
                }
            }
        }
    }

    #[test]
    fn the_audit_passes_all_but_the_size_estimates(case in case()) {
        for sentence in sentences(&case, &case.words) {
            for name in CATALOGUE.iter().map(|kind| kind.name).chain(["sx+f", "b+f+xbar", "s+f"]) {
                let audit = audit(&prepared(name, &sentence), &sentence);
                prop_assert_eq!(audit.inadmissible, None, "{}", name);
                prop_assert!(audit.rise.is_none() || ["s", "s1", "s+f"].contains(&name), "{name}: {:?}", audit.rise);
            }
        }
    }

    #[test]
    fn a_witness_fits_its_summary_and_scores_its_estimate(case in case()) {
        for sentence in sentences(&case, &case.words) {
            for name in SUMMARIES.into_iter().chain(["f-exact", "xbar", "plain", "merged", "true"]) {
                let priority = prepared(name, &sentence);
                for item in items(&sentence) {
                    let witness = priority.witness(item).map(|(_, witness)| witness);
                    prop_assert_eq!(witness.is_some(), priority.outside(item).is_finite(), "{} at {:?}", name, item);
                    let Some(witness) = witness else { continue };
                    prop_assert!(same(rescore(&witness), priority.outside(item)) && same(witness.score, priority.outside(item)));
                    let leaves: Vec<_> = witness.nodes.iter().filter(|node| node.part != Part::Phrase).collect();
                    let hole = leaves.iter().position(|leaf| leaf.part == Part::Hole).unwrap();
                    let labels: Vec<String> = leaves.iter().map(|leaf| witness.trie.label(leaf.state)).collect();
                    let labels: Vec<&str> = labels.iter().map(String::as_str).collect();
                    let summary = summarise(name, labels[hole], &labels[..hole], &labels[hole + 1..]);
                    prop_assert_eq!(summary, summarise_item(name, item, &sentence), "{}", name);
                }
            }
        }
    }
}

proptest! {
    #![proptest_config(config(60))]

    /// Every context of up to three words occurs, with every state, in the sentences of four.
    #[test]
    fn a_summary_is_the_maximum_over_enumerated_contexts(case in case()) {
        let words = |bits: usize| [0, 1, 2, 3].map(|place| ["x", "y"][bits >> place & 1]);
        for encoding in 0..2 {
            let all: Vec<Sentence> = (0..16).map(|bits| sentences(&case, &words(bits))[encoding].clone()).collect();
            let truths: Vec<AStar> = all.iter().map(|sentence| prepared("true", sentence)).collect();
            for name in SUMMARIES {
                let mut best = BTreeMap::new();
                for (sentence, truth) in all.iter().zip(&truths) {
                    for item in items(sentence) {
                        let slot = best.entry(summarise_item(name, item, sentence)).or_insert(f64::NEG_INFINITY);
                        *slot = truth.outside(item).max(*slot);
                    }
                }
                for sentence in &all {
                    let priority = prepared(name, sentence);
                    // S and S1 also range over terminals, which this enumeration has only over one word.
                    for item in items(sentence).into_iter().filter(|item| name.contains('x') || item.width() == 1) {
                        prop_assert!(same(priority.outside(item), best[&summarise_item(name, item, sentence)]), "{name} at {item:?}");
                    }
                }
            }
        }
    }
}

/// An estimate that is too pessimistic, as in weighted A*.
struct Doubled(AStar);

impl Priority for Doubled {
    fn of(&self, candidate: &Candidate) -> f64 {
        candidate.inside + 2.0 * self.0.outside(candidate.item)
    }

    fn explain(&self, candidate: &Candidate) -> Explanation {
        self.0.explain(candidate)
    }
}

#[test]
fn the_audit_finds_counterexamples() {
    let grammar = Grammar::builtin("attachment").unwrap();
    let sentence = grammar.sentence("she saw the man with a telescope", Input::Words).unwrap();
    let breach = audit(&Doubled(prepared("sx", &sentence)), &sentence).inadmissible.unwrap();
    assert!(breach.priority < breach.later_priority && breach.later.width() == 7);
    for name in ["s", "s1"] {
        let audit = audit(&prepared(name, &sentence), &sentence);
        assert!(audit.inadmissible.is_none() && audit.rise.is_some(), "{name}");
        assert_eq!(audit.items, 28);
    }
}

#[test]
fn tables_do_not_grow_with_the_vocabulary() {
    let bytes = |words: usize| {
        let rules: Vec<String> = (0..words).map(|n| format!("N -> 'n{n}'\nS -> 'v{n}' N N")).collect();
        let grammar = Grammar::read(&format!("%start S\n{}", rules.join("\n"))).into_result().unwrap();
        let sentence = grammar.sentence("v0 n1 n2", Input::Words).unwrap();
        let tables = CATALOGUE.iter().map(|kind| AStar::new(&[kind], &sentence).table_bytes());
        tables.chain([crate::exhaustive::InsideOutside::inside_bytes(&sentence)]).collect::<Vec<_>>()
    };
    assert_eq!(bytes(3), bytes(3_000));
}
