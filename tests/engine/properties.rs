//! The search against brute force, on seeded random grammars.

use std::cell::Cell;
use std::collections::BTreeSet;

use chartwalk::{Encoding, Grammar, Input, Parser, Status};
use proptest::prelude::*;
use proptest::test_runner::TestRunner;

use crate::random::{Case, case, case_with_empties, config};
use crate::{grammar, parse, parser, strategies};

/// The words of a bracketed tree, and its log probability by the rules as they were written.
fn rescore<'a>(case: &Case, tree: &'a str) -> (Vec<&'a str>, f64) {
    let (mut words, mut score, mut open) = (Vec::new(), 0.0, Vec::<Vec<&str>>::new());
    for token in tree.split(' ') {
        let name = token.trim_matches(['(', ')']);
        open.last_mut().into_iter().filter(|_| !name.is_empty()).for_each(|parent| parent.push(name));
        if token.starts_with('(') {
            open.push(vec![name]);
        } else if !name.is_empty() {
            words.push(name);
        }
        for _ in token.matches(')') {
            let node = open.pop().unwrap();
            let rule = case.rules.iter().find(|((lhs, rhs), _)| *lhs == node[0] && *rhs == node[1..]);
            score += rule.expect("the tree uses only the grammar's rules").1.ln();
        }
    }
    (words, score)
}

#[test]
fn every_strategy_agrees_with_brute_force() {
    check_against(Case::best, &case(), 1000);
}

#[test]
fn every_strategy_agrees_with_brute_force_under_empty_rules() {
    check_against(
        |case| Some(case.iterate(f64::max).ln()).filter(|best| best.is_finite()),
        &case_with_empties(),
        400,
    );
}

fn check_against(best: fn(&Case) -> Option<f64>, cases: &impl Strategy<Value = Case>, count: u32) {
    let (parsed, worse) = (Cell::new(0), Cell::new(0));
    let check = |case: Case| {
        let (grammar, best) = (grammar(&case.grammar()), best(&case));
        parsed.set(parsed.get() + u32::from(best.is_some()));
        let sentence = grammar.sentence(&case.words.join(" "), Input::Words).unwrap();
        let options = [(Encoding::OTrie, true), (Encoding::ITrie, true), (Encoding::OTrie, false)];
        for (strategy, (encoding, reopening)) in
            strategies().flat_map(|name| options.map(|options| (name.clone(), options)))
        {
            let chosen = strategy
                .parse::<chartwalk::Strategy>()
                .unwrap()
                .with_encoding(encoding)
                .with_reopening(reopening);
            let outcome = Parser::new(&sentence, &chosen).finish();
            prop_assert_eq!(
                outcome.status,
                if best.is_some() { Status::Parsed } else { Status::NoParse },
                "{}",
                strategy
            );
            let Some((best, found)) = best.zip(outcome.log_prob) else { continue };
            let tree = outcome.tree.unwrap().to_string();
            let (words, score) = rescore(&case, &tree);
            prop_assert!(
                words == case.words && tree.starts_with("(S ") && (score - found).abs() < 1e-9,
                "{strategy}: {tree}"
            );
            let needs_reopening = ["astar:s", "astar:s1", "stack"].contains(&&*strategy);
            prop_assert_eq!(outcome.exact, !strategy.starts_with("fom:") && (reopening || !needs_reopening));
            prop_assert!(
                found < best + 1e-9 && (!outcome.exact || found > best - 1e-7),
                "{strategy}: {found}, not {best}"
            );
            worse.set(worse.get() + usize::from(found < best - 1e-7));
        }
        Ok(())
    };
    TestRunner::new(config(count)).run(cases, check).unwrap();
    assert!(parsed.get() > count * 3 / 10, "only {} of the cases have a parse", parsed.get());
    assert!(worse.get() > 0, "no case tells an exact strategy from a greedy one");
}

/// Applies a few edits to a text, with pieces that mean something to one of the readers.
fn mutated(text: &'static str) -> impl Strategy<Value = String> {
    let pieces = [
        "", "(", ")", "'", "\"", "[", "]", "|", "->", "\\", "\n", " ", "é", "’", "0", "-", "%", "{", "/", ".",
    ];
    let edits = proptest::collection::vec(
        (0..text.chars().count(), 0..4_usize, proptest::sample::select(pieces.to_vec())),
        1..5,
    );
    edits.prop_map(move |edits| {
        let mut chars: Vec<char> = text.chars().collect();
        for (at, length, piece) in edits {
            chars.splice(at.min(chars.len())..(at + length).min(chars.len()), piece.chars());
        }
        chars.into_iter().collect()
    })
}

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn monotonic_estimates_never_rise_and_never_reopen(case in prop_oneof![case(), case_with_empties()]) {
        let grammar = grammar(&case.grammar());
        for strategy in strategies().filter(|name| name.starts_with("astar:") && !["astar:s", "astar:s1"].contains(&&**name)) {
            let mut parser = parser(&grammar, &strategy, &case.words.join(" "));
            let (mut last, mut seen) = (0.0, BTreeSet::new());
            while let Some(pop) = parser.step() {
                prop_assert!(pop.priority <= last + 1e-9, "{strategy} rose to {pop:?}");
                last = pop.priority;
                prop_assert!(seen.insert((pop.label, pop.start, pop.end)), "{strategy} reopened an item");
            }
        }
    }

    #[test]
    fn the_stack_pops_no_item_more_than_twice(case in case()) {
        let [stack, cky] = ["stack", "cky"].map(|name| parse(&grammar(&case.grammar()), name, &case.words.join(" ")).pops);
        prop_assert!((cky..=2 * cky).contains(&stack));
    }

    #[test]
    fn popping_out_of_turn_never_gives_a_false_guarantee(case in case(), choices in proptest::collection::vec(0..50_usize, 0..30)) {
        let mut parser = parser(&grammar(&case.grammar()), "astar:sx", &case.words.join(" "));
        for choice in choices {
            let agenda = parser.agenda();
            if let Some(entry) = agenda.get(choice % agenda.len().max(1)) {
                parser.step_with(entry);
                prop_assert!(!parser.step_with(entry));
            }
        }
        let outcome = parser.finish();
        prop_assert_eq!(outcome.log_prob.is_some(), case.best().is_some());
        prop_assert!(!outcome.exact || (outcome.log_prob.unwrap_or(0.0) - case.best().unwrap_or(0.0)).abs() < 1e-7);
    }

    #[test]
    fn an_exported_grammar_is_read_back_the_same(case in case_with_empties(), word in "[a-z'#|é]{1,4}") {
        let normalised = grammar(&format!("{}\nUnused -> {word:?}", case.proper().grammar()).replace("[1]", "[.5]")).to_nltk();
        let again = grammar(&normalised);
        let lines = |text: &str| text.lines().filter(|line| !line.starts_with('#')).map(str::to_owned).collect::<BTreeSet<_>>();
        prop_assert_eq!(lines(&again.to_nltk()), lines(&normalised));
    }

    #[test]
    fn a_tree_and_its_model_are_read_back_the_same(text in mutated(include_str!("../fixtures/tiny.mrg")), order in 0..3_usize) {
        for tree in chartwalk::read_treebank(&text).value.iter().flatten() {
            prop_assert_eq!(&chartwalk::read_treebank(&tree.to_string()).value.unwrap()[..], std::slice::from_ref(tree));
            let mut trainer = chartwalk::Trainer::with_parent_annotation().with_markov_order(order);
            trainer.add(tree);
            let sentence = grammar(&trainer.finish("").unwrap().to_json()).sentence_of(tree).unwrap();
            let parse = Parser::new(&sentence, &chartwalk::Strategy::default()).finish().tree.unwrap().to_string();
            prop_assert_eq!(parse.contains("|<"), tree.to_string().contains("|<"));
        }
    }

    #[test]
    fn a_damaged_grammar_or_model_is_read_or_reported(
        text in mutated(include_str!("../../static/grammars/arithmetic.pcfg")).boxed()
            .prop_union(mutated(include_str!("../fixtures/model-v3.json")).boxed()),
    ) {
        let reading = Grammar::read(&text);
        prop_assert!(reading.value.is_some() || !reading.diagnostics.is_empty());
        for sentence in reading.value.iter().filter_map(|grammar| grammar.sentence("1 + 2", Input::Words).ok()) {
            for strategy in ["astar:sx+f", "fom:boundary-trigram"] {
                prop_assert_ne!(Parser::new(&sentence, &strategy.parse().unwrap()).finish().status, Status::Limit);
            }
        }
    }

    #[test]
    fn a_damaged_treebank_is_read_or_reported(text in mutated(include_str!("../fixtures/tiny.mrg"))) {
        let reading = chartwalk::read_treebank(&text);
        prop_assert!(reading.value.is_some() || !reading.diagnostics.is_empty());
        let mut trainer = chartwalk::Trainer::default();
        for tree in reading.value.iter().flatten() {
            trainer.add(tree);
            let model = grammar(&trainer.finish("").unwrap().to_json());
            let sentence = model.sentence_of(tree).unwrap();
            prop_assert_eq!(Parser::new(&sentence, &chartwalk::Strategy::default()).finish().status, Status::Parsed);
        }
    }

    #[test]
    fn any_text_is_tokenised_without_loss(text in mutated("Don’t go (yet), Dr. Lee's non-stop 3,000-man U.S. crew...")) {
        let sentence = grammar(include_str!("../fixtures/model-v1.json")).sentence(&text, Input::Words).unwrap();
        prop_assert!(sentence.tokens().all(|(word, _)| !word.is_empty()));
        let joined: String = sentence.tokens().map(|(word, _)| word).collect();
        prop_assert_eq!(joined, text.replace('’', "'").split_whitespace().collect::<String>());
    }
}
