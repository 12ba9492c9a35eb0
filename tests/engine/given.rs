//! Given trees and given brackets, against brute force.

use std::collections::BTreeMap;

use chartwalk::{Grammar, Input, Parser, Status, Strategy, Trainer, Tree};
use proptest::prelude::*;
use proptest::sample::select;

use crate::grammar;
use crate::parses::{Node, by_height, expansions, read};
use crate::random::{Case, case, case_with_empties, config};

type Bracket = (Option<&'static str>, usize, usize);

/// For every node and every set of the brackets, the best tree that has just that set, iterated to a fixed point.
fn best_with(case: &Case, brackets: &[Bracket]) -> Option<f64> {
    let own = |(label, start, end): Node| {
        let meets = |(_, bracket): &(usize, &Bracket)| {
            (bracket.1, bracket.2) == (start, end) && bracket.0.is_none_or(|each| each == label)
        };
        brackets.iter().enumerate().filter(meets).map(|(bit, _)| 1 << bit).sum::<usize>()
    };
    let mut best: BTreeMap<Node, BTreeMap<usize, f64>> = BTreeMap::new();
    for (at, &word) in case.words.iter().enumerate() {
        best.insert((word, at, at + 1), BTreeMap::from([(own((word, at, at + 1)), 0.0)]));
    }
    let (expansions, mut has_changed) = (expansions(case), true);
    while std::mem::take(&mut has_changed) {
        for (node, weight, children) in &expansions {
            let mut ways = vec![(own(*node), *weight)];
            for child in children {
                let below = best.get(child).into_iter().flatten();
                ways = below
                    .flat_map(|(set, score)| ways.iter().map(move |way| (way.0 | set, way.1 + score)))
                    .collect();
            }
            for (set, score) in ways {
                let old = best.entry(*node).or_default().entry(set).or_insert(f64::NEG_INFINITY);
                has_changed |= score > *old + 1e-12;
                *old = old.max(score);
            }
        }
    }
    best.get(&("S", 0, case.words.len()))?.get(&((1 << brackets.len()) - 1)).copied()
}

fn written(case: &Case, brackets: &[Bracket]) -> String {
    let mut outermost_first = brackets.to_vec();
    outermost_first.sort_by_key(|bracket| std::cmp::Reverse(bracket.2));
    let word = |(at, word): (usize, &&str)| {
        let opening = outermost_first.iter().filter(|bracket| bracket.1 == at);
        let opening: Vec<String> =
            opening.map(|bracket| format!("[{} ", bracket.0.unwrap_or_default())).collect();
        format!(
            "{}{word}{} ",
            opening.concat(),
            "]".repeat(brackets.iter().filter(|bracket| bracket.2 == at + 1).count())
        )
    };
    case.words.iter().enumerate().map(word).collect()
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn a_tree_has_the_score_and_rank_of_brute_force(case in prop_oneof![case(), case_with_empties()]) {
        let (grammar, (_, scores)) = (grammar(&case.grammar()), by_height(&case));
        let sentence = grammar.sentence(&case.words.join(" "), Input::Words).unwrap();
        for parse in sentence.best_parses(scores.len()).unwrap().iter().step_by(3) {
            let text = parse.tree.to_string();
            let (score, expected) = (grammar.score(&text.parse().unwrap()).unwrap(), read(&case, &text).1);
            prop_assert!((score.log_prob.unwrap() - expected).abs() < 1e-9, "{text}");
            prop_assert_eq!(score.rank, Some(1 + scores.iter().filter(|&&other| other > expected + 1e-6).count()), "{}", text);
            let [here, there] = [&score.only_here, &score.only_in_best].map(|uses| uses.iter().map(|each| each.log_prob).sum::<f64>());
            prop_assert!((here - there - (expected - scores[0])).abs() < 1e-6, "{text}");
            prop_assert!(score.only_here.iter().all(|own| score.only_in_best.iter().all(|other| other.rule != own.rule)));
        }
    }

    #[test]
    fn the_best_parse_with_brackets_is_that_of_brute_force(
        case in prop_oneof![case(), case_with_empties()],
        wanted in proptest::collection::vec((select(vec![None, Some("S"), Some("A"), Some("B")]), 0..5_usize, 1..5_usize), 1..=3),
    ) {
        let mut brackets: Vec<Bracket> = Vec::new();
        for (label, start, width) in wanted {
            let (start, end) = (start % case.words.len(), (start % case.words.len() + width).min(case.words.len()));
            let is_nested = |other: &Bracket| (other.1, other.2) != (start, end)
                && (end <= other.1 || other.2 <= start || (start <= other.1 && other.2 <= end) || (other.1 <= start && end <= other.2));
            brackets.extend(brackets.iter().all(is_nested).then_some((label, start, end)));
        }
        let text = written(&case, &brackets);
        let sentence = grammar(&case.grammar()).sentence(&text, Input::Bracketed).unwrap();
        let outcome = Parser::new(&sentence, &Strategy::default()).finish();
        match best_with(&case, &brackets) {
            None => prop_assert!(outcome.status == Status::NoParse && outcome.reason.is_some(), "{text}"),
            Some(expected) => {
                let tree = outcome.tree.unwrap().to_string();
                prop_assert!((outcome.log_prob.unwrap() - expected).abs() < 1e-9, "{text}: {tree}");
                prop_assert!((read(&case, &tree).1 - expected).abs() < 1e-9, "{text}: {tree}");
            }
        }
    }
}

#[test]
fn brackets_over_the_same_words_are_a_chain() {
    let rules = grammar("S -> A [0.6] | B [0.4]\nA -> 'x' [0.9] | B [0.1]\nB -> 'x' [0.8] | A [0.2]");
    for (text, tree) in
        [("[B x]", "(S (B x))"), ("[A [B x]]", "(S (A (B x)))"), ("[B [A x]]", "(S (B (A x)))")]
    {
        let sentence = rules.sentence(text, Input::Bracketed).unwrap();
        assert_eq!(Parser::new(&sentence, &Strategy::default()).finish().tree.unwrap().to_string(), tree);
    }
}

#[test]
fn a_tree_that_the_grammar_cannot_make_names_the_rules() {
    let rules = grammar("S -> Proper-Noun B 'runs' [1]\nProper-Noun -> 'Ann' [1]\nB -> [1]");
    let missing = |tree: &str| rules.score(&tree.parse().unwrap()).unwrap().missing_rules;
    assert_eq!(missing("(S (Proper-Noun Ann) (B ) runs)"), [""; 0]);
    assert_eq!(missing("(S (Proper-Noun Ann) (B ε) runs)"), [""; 0]);
    assert_eq!(missing("(S (Proper-Noun Ann) runs)"), ["S -> Proper-Noun 'runs'"]);
    assert_eq!(missing("(S (Proper-Noun Bob) (B ) runs)"), ["Proper-Noun -> 'Bob'"]);
    assert_eq!(missing("(Proper-Noun Ann)"), ["S -> Proper-Noun"]);
    assert!("(S a) (S b)".parse::<Tree>().is_err());
    assert!(
        "[S [N owls]] hoot".parse::<Tree>().unwrap_err().message.contains("“hoot” stands outside the tree")
    );
    assert!("1. (S (N owls)) (p=0.25)".parse::<Tree>().is_ok());
}

/// Each listed parse of a trained grammar is scored as the list has it, though its tree hides labels of the grammar.
fn check_listed(grammar: &Grammar, text: &str) {
    let parses = grammar.sentence(text, Input::Words).unwrap().best_parses(6).unwrap();
    assert!(parses.len() > 1);
    for parse in &parses {
        let score = grammar.score(&parse.tree.to_string().parse().unwrap()).unwrap();
        assert!((score.log_prob.unwrap() - parse.log_prob).abs() < 1e-9, "{}", parse.tree);
        assert_eq!(
            score.rank,
            Some(1 + parses.iter().filter(|other| other.log_prob > parse.log_prob + 1e-6).count())
        );
        let [here, there] = [&score.only_here, &score.only_in_best]
            .map(|uses| uses.iter().map(|each| each.log_prob).sum::<f64>());
        assert!((here - there + score.kinds_difference - (parse.log_prob - parses[0].log_prob)).abs() < 1e-6);
    }
}

#[test]
fn trained_grammars_score_trees_as_they_are_drawn() {
    let trees =
        chartwalk::read_treebank(include_str!("../../static/corpora/english.mrg")).into_result().unwrap();
    for mut trainer in [Trainer::with_parent_annotation(), Trainer::default().with_markov_order(1)] {
        for tree in &trees {
            trainer.add(tree);
        }
        let grammar = grammar(&trainer.finish("").unwrap().to_json());
        check_listed(&grammar, "She/PRP saw/VBD the/DT old/JJ man/NN in/IN the/DT park/NN ./.");
    }
}

#[test]
#[cfg(feature = "english")]
fn both_english_grammars_take_trees_and_brackets() {
    for name in ["english", "english-words"] {
        let grammar = Grammar::builtin(name).unwrap();
        check_listed(&grammar, "She saw the man with a telescope.");
        for (text, phrase) in [
            ("She saw [NP the man with a telescope].", "(NP (NP (DT the) (NN man)) (PP"),
            ("She didn't [VP see [the man] [with a telescope]].", "(VP (VB see) (NP"),
        ] {
            let outcome =
                Parser::new(&grammar.sentence(text, Input::Bracketed).unwrap(), &Strategy::default())
                    .finish();
            let tree = outcome.tree.unwrap();
            assert!(tree.to_string().contains(phrase), "{tree}");
            assert!(
                (grammar.score(&tree).unwrap().log_prob.unwrap() - outcome.log_prob.unwrap()).abs() < 1e-9
            );
        }
        for miswritten in ["[DP the cat]", "[N' cat]", "[NP-OBJ the cat]", "[.NP the cat]", "[the cat]NP"] {
            let fault = grammar.sentence(&format!("I saw {miswritten}"), Input::Bracketed).err().unwrap();
            assert!(fault.to_string().contains("label"), "{miswritten}: {fault}");
        }
        assert!(grammar.sentence("[I saw] [NP ZORP engineers]", Input::Bracketed).is_ok());
        let score = grammar.score(&"(S (NP-SBJ (PRP She)) (XP (VBD ran)))".parse().unwrap()).unwrap();
        assert_eq!(score.missing_rules, ["S -> NP XP", "XP -> VBD"]);
    }
}
