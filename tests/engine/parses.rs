//! Counts and lists of parses, against an enumeration of the trees one by one.

use std::collections::{BTreeMap, BTreeSet};

use chartwalk::{Grammar, Input, Sentence};
use proptest::prelude::*;

use crate::grammar;
use crate::random::{Case, case, case_with_empties, config};

const LISTED: usize = 25;

fn sentence(rules: &str, text: &str) -> Sentence {
    grammar(rules).sentence(text, Input::Words).unwrap()
}

/// A symbol over a span.
pub type Node = (&'static str, usize, usize);

/// Each rule with each way to share out the words among its children, empty shares included.
pub fn expansions(case: &Case) -> Vec<(Node, f64, Vec<Node>)> {
    let (posts, mut all) = (case.words.len() + 1, Vec::new());
    for (((lhs, rhs), weight), start) in
        case.rules.iter().flat_map(|rule| (0..posts).map(move |start| (rule, start)))
    {
        let mut ways = vec![(start, Vec::new())];
        for &child in rhs {
            let longer = |(at, nodes): (usize, Vec<Node>)| {
                (at..posts).map(move |end| (end, [&nodes[..], &[(child, at, end)]].concat()))
            };
            ways = ways.into_iter().flat_map(longer).collect();
        }
        all.extend(ways.into_iter().map(|(end, children)| ((*lhs, start, end), weight.ln(), children)));
    }
    all
}

/// Builds trees of ever greater height. For each node it keeps their number, and the best scores.
pub fn by_height(case: &Case) -> (Option<u128>, Vec<f64>) {
    let words: BTreeMap<Node, (u128, Vec<f64>)> =
        case.words.iter().enumerate().map(|(at, &word)| ((word, at, at + 1), (1, vec![0.0]))).collect();
    let (expansions, goal) = (expansions(case), ("S", 0, case.words.len()));
    let (mut known, mut counts) = (words.clone(), Vec::new());
    // No path in a tree without a cycle has more than three labels for each width.
    let acyclic = 3 * (case.words.len() + 1) + 1;
    loop {
        let mut next = words.clone();
        for (node, weight, children) in &expansions {
            let product = children.iter().try_fold((1_u128, vec![*weight]), |(count, scores), child| {
                let (ways, others) = known.get(child)?;
                Some((
                    count.saturating_mul(*ways),
                    best(scores.iter().flat_map(|a| others.iter().map(move |b| a + b))),
                ))
            });
            if let Some((count, scores)) = product {
                let sum = next.entry(*node).or_default();
                *sum = (sum.0.saturating_add(count), best(sum.1.iter().copied().chain(scores)));
            }
        }
        let (count, scores) = next.get(&goal).cloned().unwrap_or_default();
        counts.push(count);
        if counts.len() > 2 * acyclic
            && next.iter().all(|(node, new)| known.get(node).is_some_and(|old| old.1 == new.1))
        {
            return ((count == counts[acyclic] && count < u128::MAX).then_some(count), scores);
        }
        known = next;
    }
}

fn best(scores: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut scores: Vec<f64> = scores.collect();
    scores.sort_by(|a, b| b.total_cmp(a));
    scores.truncate(LISTED);
    scores
}

/// The words of a tree in brackets, and its score by the rules of the case.
pub fn read<'a>(case: &Case, tree: &'a str) -> (Vec<&'a str>, f64) {
    let (mut open, mut words, mut score): (Vec<Vec<&str>>, _, _) = (vec![Vec::new()], Vec::new(), 0.0);
    for token in tree.split(' ') {
        let name = token.trim_matches(['(', ')']);
        // A phrase over no words is written `(A )`.
        open.last_mut().unwrap().extend((!name.is_empty()).then_some(name));
        if token.starts_with('(') {
            open.push(vec![name]);
        } else {
            words.extend((!name.is_empty()).then_some(name));
        }
        for _ in token.matches(')') {
            let rule = open.pop().unwrap();
            score += case
                .rules
                .iter()
                .find(|((lhs, rhs), _)| *lhs == rule[0] && rhs[..] == rule[1..])
                .unwrap()
                .1
                .ln();
        }
    }
    (words, score)
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn counts_and_lists_agree_with_brute_force(case in prop_oneof![case(), case_with_empties()]) {
        let (sentence, (count, scores)) = (sentence(&case.grammar(), &case.words.join(" ")), by_height(&case));
        prop_assert_eq!(sentence.count_parses().unwrap().to_string(), count.map_or("infinite".into(), |count| count.to_string()));
        let (parses, mut trees) = (sentence.best_parses(LISTED).unwrap(), BTreeSet::new());
        prop_assert_eq!(parses.len(), scores.len());
        for (parse, expected) in parses.iter().zip(scores) {
            let tree = parse.tree.to_string();
            let (words, score) = read(&case, &tree);
            prop_assert_eq!(&words, &case.words);
            prop_assert!((parse.log_prob - expected).abs() < 1e-9 && (score - expected).abs() < 1e-9, "{tree}: {expected}");
            prop_assert!(trees.insert(tree));
        }
    }
}

#[test]
fn a_count_can_be_larger_than_any_machine_word() {
    let sentence = sentence("S -> S S [0.5] | 'x' [0.5]", &"x ".repeat(51));
    // The 50th Catalan number. All those parses tie.
    assert_eq!(sentence.count_parses().unwrap().to_string(), "1978261657756160653623774456");
    assert_eq!(sentence.best_parses(Sentence::MOST_PARSES).unwrap().len(), 1_000);
    assert_eq!(sentence.best_parses(Sentence::MOST_PARSES + 1), None);
}

#[test]
fn a_count_of_absurd_size_is_refused() {
    let rules = (0..40).map(|level| format!("A{level} -> A{0} A{0} [0.5] | [0.5]\n", level + 1));
    let rules = format!("S -> 'x' A0 [1]\n{}A40 -> [1]", rules.collect::<Vec<_>>().concat());
    assert_eq!(sentence(&rules, "x").count_parses(), None);
    assert_eq!(sentence(&rules, "x").best_parses(50).unwrap().len(), 50);
}

#[test]
fn scores_that_the_table_cannot_tell_apart_are_in_order() {
    let parses = sentence("S -> A [0.4999999999] | B [0.5000000001]\nA -> 'x' [1]\nB -> 'x' [1]", "x")
        .best_parses(2)
        .unwrap();
    assert_eq!(
        parses.iter().map(|parse| parse.tree.to_string()).collect::<Vec<_>>(),
        ["(S (B x))", "(S (A x))"]
    );
}

#[test]
#[cfg(feature = "english")]
fn a_treebank_grammar_has_endless_parses_and_the_first_is_the_best() {
    let (english, text) =
        (Grammar::builtin("english").unwrap(), "He said that the rain would stop before the end of the day");
    let sentence = english.sentence(text, Input::Words).unwrap();
    let parses = sentence.best_parses(300).unwrap();
    assert!(sentence.count_parses().unwrap().is_infinite());
    assert!((parses[0].log_prob - crate::parse(&english, "exact", text).log_prob.unwrap()).abs() < 1e-9);
    assert!(parses.is_sorted_by(|a, b| a.log_prob >= b.log_prob));
    assert_eq!(parses.iter().map(|parse| parse.tree.to_string()).collect::<BTreeSet<_>>().len(), 300);
    assert!((0.5..1.0).contains(&parses.iter().filter_map(|parse| parse.share).sum::<f64>()));
}
