//! The decoders against brute force, Picky against CKY, a wide beam against the best parse, and every budget.

use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::*;
use proptest::test_runner::TestRunner;

use super::OtherParser;
use crate::exhaustive::spans;
use crate::limits::Budget;
use crate::strategy::RunningParser;
use crate::test_grammars::{Case, case, case_with_empties, config};
use crate::{Encoding, Grammar, Input, Outcome, Parser, Sentence, Status, Strategy};

fn read(grammar: &str, words: &str) -> Sentence {
    let grammar = Grammar::builtin(grammar).unwrap_or_else(|| Grammar::read(grammar).into_result().unwrap());
    grammar.sentence(words, Input::Words).unwrap()
}

fn sentence(case: &Case) -> Sentence {
    read(&case.grammar(), &case.words.join(" "))
}

fn parse(sentence: &Sentence, strategy: &str) -> Outcome {
    Parser::new(sentence, &Strategy::known(strategy)).finish()
}

fn brackets(outcome: &Outcome) -> String {
    outcome.tree.as_ref().unwrap().to_string()
}

fn detail(outcome: &Outcome, name: &str) -> f64 {
    outcome.details.iter().find(|detail| detail.0 == name).unwrap().1
}

fn run(sentence: &Sentence, strategy: &str, records: usize) -> RunningParser<()> {
    let mut process =
        RunningParser::new(sentence, &Strategy::known(strategy), Budget { records, ..Budget::default() })
            .unwrap();
    while process.work(usize::MAX) {}
    process
}

/// Runs `check` on random cases, with and without empty rules, and makes sure that enough have a parse.
fn for_random(count: u32, most_words: usize, check: impl Fn(&Sentence, Option<f64>)) {
    let parsed = Cell::new(0);
    let each = |mut case: Case| {
        case.words.truncate(most_words);
        let sentence = sentence(&case.proper());
        let best = parse(&sentence, "cky").log_prob;
        parsed.set(parsed.get() + u32::from(best.is_some()));
        check(&sentence, best);
        Ok(())
    };
    TestRunner::new(config(count)).run(&prop_oneof![3 => case(), 1 => case_with_empties()], each).unwrap();
    assert!(parsed.get() > count * 3 / 10);
}

#[test]
fn goodmans_four_trees() {
    let sentence = read("four-trees", "x x x x");
    let outcome = parse(&sentence, "labelled-recall");
    assert_eq!(
        (brackets(&outcome), outcome.log_prob, outcome.exact),
        ("(S (A x x) (B x x))".into(), None, false)
    );
    assert!((detail(&outcome, "expected_correct") - 2.0).abs() < 1e-12);
    let (process, viterbi) =
        (run(&sentence, "labelled-recall", 100), run(&sentence, "cky", 100).answer().unwrap().0);
    let Some(OtherParser::Recall(recall)) = process.other_parser() else { panic!() };
    assert!((recall.expected(viterbi.iter().map(|node| node.item)) - 1.75).abs() < 1e-12);
    assert!((detail(&parse(&sentence, "bracketed-recall"), "expected_correct") - 3.0).abs() < 1e-12);
}

type Phrase = (usize, usize, &'static str);

/// Every parse of the symbols over a span, with its probability. The grammar has no rule with one phrase under it.
fn all_parses(case: &Case, symbols: &[&'static str], start: usize, end: usize) -> Vec<(f64, Vec<Phrase>)> {
    let [symbol] = *symbols else {
        let splits = (start + 1..end).flat_map(|split| {
            let rests = all_parses(case, &symbols[1..], split, end);
            let firsts = all_parses(case, &symbols[..1], start, split).into_iter();
            firsts.flat_map(move |a| {
                rests.iter().map(|b| (a.0 * b.0, [&a.1[..], &b.1].concat())).collect::<Vec<_>>()
            })
        });
        return splits.collect();
    };
    let rules = case.rules.iter().filter(|(rule, _)| rule.0 == symbol).flat_map(|((_, rhs), weight)| {
        let under = all_parses(case, rhs, start, end).into_iter();
        under.map(move |(probability, phrases)| {
            (weight * probability, [&[(start, end, symbol)], &phrases[..]].concat())
        })
    });
    rules.chain((case.words[start..end] == [symbol]).then(|| (1.0, Vec::new()))).collect()
}

fn all_bracketings(start: usize, end: usize) -> Vec<Vec<(usize, usize)>> {
    let splits = (start + 1..end).flat_map(|split| {
        let lefts = all_bracketings(start, split).into_iter();
        lefts.flat_map(move |left| {
            all_bracketings(split, end).into_iter().map(move |right| [left.clone(), right].concat())
        })
    });
    splits
        .chain((end == start + 1).then(Vec::new))
        .map(|under| [vec![(start, end)], under].concat())
        .collect()
}

#[test]
fn the_decoders_agree_with_brute_force() {
    let differing = Cell::new(0);
    let check = |mut case: Case| {
        case.rules.retain(|(_, rhs), _| rhs.len() > 1 || rhs[0].starts_with(char::is_lowercase));
        case.rules.extend(
            [("S", vec!["A", "B"]), ("S", vec!["S", "A"]), ("A", vec!["S", "S"])].map(|rule| (rule, 0.3)),
        );
        let (parses, length) = (all_parses(&case, &["S"], 0, case.words.len()), case.words.len());
        let (total, mut posteriors) =
            (parses.iter().map(|parse| parse.0).sum::<f64>(), BTreeMap::<Phrase, f64>::new());
        for (probability, phrases) in &parses {
            for &phrase in phrases {
                *posteriors.entry(phrase).or_default() += probability / total;
            }
        }
        for (name, plus) in
            [("labelled-recall", f64::max as fn(f64, f64) -> f64), ("bracketed-recall", |a, b| a + b)]
        {
            let process = run(&sentence(&case), name, 1_000);
            prop_assert_eq!(
                process.status(),
                Some(if parses.is_empty() { Status::NoParse } else { Status::Parsed })
            );
            let Some((tree, score)) = process.answer() else { continue };
            let gain = |span: (usize, usize)| {
                let shares = || {
                    posteriors.iter().filter(|(phrase, _)| (phrase.0, phrase.1) == span).map(|each| *each.1)
                };
                let is_likelier_bare = shares().fold(0.0, f64::max) <= 1.0 - shares().sum::<f64>() + 1e-9;
                if span.1 == span.0 + 1 && is_likelier_bare { 0.0 } else { shares().fold(0.0, plus) }
            };
            let best = all_bracketings(0, length)
                .into_iter()
                .map(|spans| spans.into_iter().map(gain).sum())
                .fold(0.0, f64::max);
            let trie = process.sentence.grammar.trie();
            let found = tree.iter().filter(|node| !trie.is_terminal(node.item.state)).map(|node| {
                let right = |phrase: &&Phrase| {
                    (phrase.0, phrase.1) == (node.item.start(), node.item.end())
                        && (name.starts_with('b') || phrase.2 == trie.label(node.item.state))
                };
                posteriors.keys().filter(right).map(|phrase| posteriors[phrase]).sum::<f64>()
            });
            prop_assert!((found.sum::<f64>() - best).abs() < 1e-9, "{}", name);
            prop_assert_eq!(process.pops(), spans(length).count());
            differing.set(differing.get() + usize::from(score < case.best().unwrap() - 1e-6));
        }
        Ok(())
    };
    TestRunner::new(config(500)).run(&case(), check).unwrap();
    assert!(differing.get() > 10, "only {} trees are not Viterbi's", differing.get());
}

#[test]
fn a_decoder_returns_the_only_parse_with_its_one_child_rules() {
    let sentence =
        read("%start S\nN -> 'dogs' [1]\nNP -> N [1]\nVP -> NP 'a' 'b' [1]\nS -> VP [1]", "dogs a b");
    for name in ["labelled-recall", "bracketed-recall"] {
        assert_eq!(brackets(&parse(&sentence, name)), "(S (VP (NP (N dogs)) a b))");
    }
}

#[test]
fn picky_parses_whatever_cky_parses_and_holds_no_edge_twice() {
    let refused = Cell::new(0);
    for_random(300, 4, |sentence, best| {
        for phases in ["123", "3", "23"] {
            let process = run(sentence, &format!("picky:edges=none,phases={phases}"), 8_000_000);
            assert_eq!(
                process.status(),
                Some(if best.is_some() { Status::Parsed } else { Status::NoParse }),
                "{phases}"
            );
            assert!(
                process
                    .answer()
                    .zip(best)
                    .is_none_or(|((_, score), best)| score.is_finite() && score < best + 1e-9)
            );
            let Some(OtherParser::Picky(picky)) = process.other_parser() else { panic!() };
            let log = process.other_parser().unwrap().log();
            let edges: Vec<String> =
                log.pushed_by(usize::MAX).take(3_000).map(|(id, _)| picky.describe(id)).collect();
            assert_eq!(edges.iter().collect::<BTreeSet<_>>().len(), edges.len());
            refused.set(refused.get() + picky.duplicates.len());
        }
    });
    assert!(refused.get() > 0);
}

#[test]
fn each_phase_of_picky_reaches_further() {
    let trees = "(S (NP (D the) (N dog)) (VP (V saw) (NP (D a) (N cat)))) (S (NP (P he)) (VP (V ran) (ADVP (R fast))))
        (S (NP (D the) (N dog)) (VP (V ran))) (S (NP (P he)) (VP (V said) (S (NP (P it)) (VP (V ran)))))";
    let mut trainer = crate::Trainer::default().with_contexts();
    crate::read_treebank(trees).into_result().unwrap().iter().for_each(|tree| trainer.add(tree));
    let model = trainer.finish("").unwrap().to_json();
    for (words, phase) in [
        ("the/D dog/N ran/V fast/R", 1.0),
        ("he/P said/V the/D cat/N ran/V fast/R", 3.0),
        ("he/P saw/V a/D cat/N ran/V", 2.0),
    ] {
        let sentence = read(&model, words);
        assert_eq!(detail(&parse(&sentence, "picky"), "phase").to_bits(), f64::to_bits(phase), "{words}");
        assert_eq!(parse(&sentence, "picky:phases=1").tree.is_some(), phase < 2.0);
        assert_eq!(parse(&sentence, "picky:phases=12").tree.is_some(), phase < 3.0);
    }
}

#[test]
fn picky_returns_the_clause_after_a_false_start() {
    let outcome = parse(&read("attachment", "she saw the she saw the man"), "picky");
    assert_eq!((outcome.status, outcome.tree, outcome.exact), (Status::NoParse, None, false));
    assert_eq!(outcome.partial.unwrap().to_string(), "(S (NP she) (VP (V saw) (NP (Det the) (N man))))");
}

#[test]
fn picky_keeps_to_its_edge_limit_and_its_floor() {
    let sentence = read("attachment", "she saw the man with a telescope");
    let [whole, short, fussy] =
        ["picky", "picky:edges=30", "picky:floor=0.9"].map(|name| parse(&sentence, name));
    assert!((detail(&whole, "prediction_ratio") * 13.0 - detail(&whole, "predictions")).abs() < 1e-9);
    assert_eq!((short.status, short.edges), (Status::Limit, 30));
    assert!(
        short.reason.unwrap().contains("limit of 30 edges") && fussy.reason.unwrap().contains("least score")
    );
}

#[test]
fn a_very_wide_beam_finds_the_viterbi_score() {
    for_random(400, 4, |sentence, best| {
        let found = parse(sentence, "beam:base=1e-11,model=pcfg");
        assert!(
            found.status != Status::Limit
                && (found.log_prob.unwrap_or(1.0) - best.unwrap_or(1.0)).abs() < 1e-9,
            "{found:?} {best:?}"
        );
        assert!(found.log_prob.is_none_or(|score| (score - detail(&found, "model_score")).abs() < 1e-9));
    });
    for (grammar, words) in [
        ("arithmetic", "1 + 2 * 3"),
        ("S -> S '+' S [.4] | 'x' [.6]", "x + x + x"),
        ("S -> S [1] | S 'a' [1] | 'b' [0.5]", "b a a"),
        ("S -> A A A A [1]\nA -> 'a' [1e-100] | 'b' [1]", "a a a a"),
    ] {
        let [beam, best] = ["beam:base=1e-300,model=pcfg", "cky"]
            .map(|name| parse(&read(grammar, words), name).log_prob.unwrap());
        assert!((beam - best).abs() < 1e-9, "{grammar}");
    }
}

#[test]
fn a_narrow_beam_is_led_up_the_garden_path() {
    let sentence = read("garden-path", "the horse raced past the barn fell");
    let [narrow, wide] = ["beam:base=0.5", "beam"].map(|name| parse(&sentence, name));
    assert_eq!((narrow.status, narrow.exact, wide.status), (Status::NoParse, false, Status::Parsed));
    assert!(narrow.reason.unwrap().contains("word 6, “barn”") && narrow.events < wide.events);
}

#[test]
fn the_beam_cuts_by_the_cube_of_the_analyses_across() {
    // Under the four rules "a" is read with probabilities of 0.9, 0.07, 0.025 and 0.005.
    let grammar = "S -> A [.9] | B [.07] | C [.025] | D [.005]\nA -> 'a'\nB -> 'a'\nC -> 'a'\nD -> 'a'";
    for (base, read_by) in [(0.08, 1), (0.07, 2), (0.0035, 2), (0.0034, 3), (0.000_21, 3), (0.000_2, 4)] {
        let sentence = read(grammar, "a");
        let mut parser = Parser::new(&sentence, &Strategy::known(&format!("beam:model=pcfg,base={base}")));
        let first_word = std::iter::from_fn(|| parser.step()).filter(|pop| pop.label.ends_with("→ • …"));
        assert_eq!(first_word.count(), 1 + read_by, "{base}");
    }
}

#[test]
fn the_second_stage_returns_a_real_parse_whenever_there_is_one() {
    for_random(200, 5, |sentence, best| {
        for (name, encoding) in
            [("two-stage", Encoding::OTrie), ("two-stage:times=21,prune=0.4", Encoding::ITrie)]
        {
            let found = Parser::new(sentence, &Strategy::known(name).with_encoding(encoding)).finish();
            assert_eq!(found.log_prob.is_some(), best.is_some(), "{name} {found:?}");
            assert!(found.log_prob <= best.map(|best| best + 1e-9));
        }
    });
}

#[test]
fn the_second_stage_follows_one_child_rules_round_a_cycle() {
    let sentence = read("R -> A [.9] | B [.1]\nA -> B [.99] | 'x' [.01]\nB -> 'x' [.9] | A [.1]", "x");
    assert_eq!(brackets(&parse(&sentence, "two-stage")), "(R (A (B x)))");
    for_random(100, 4, |sentence, _| {
        let [few, many] =
            ["0.1", "1e-6"].map(|least| parse(sentence, &format!("two-stage:times=21,prune={least}")));
        assert!(few.tree.is_none() || detail(&few, "model_score") < detail(&many, "model_score") + 1e-6);
    });
}

#[test]
fn a_decoder_counts_the_labels_that_its_trees_show() {
    let trees = ["(S (NP (D a) (N b)) (V c))"; 2].join("")
        + &["(T (NP (D a) (N b)) (V c))", "(U (X (D a) (N b)) (V c))"].concat().repeat(2)
        + "(U (X (D a) (N b)) (V c))";
    for trainer in [crate::Trainer::default(), crate::Trainer::with_parent_annotation().with_markov_order(0)]
    {
        let mut trainer = trainer;
        crate::read_treebank(&trees).into_result().unwrap().iter().for_each(|tree| trainer.add(tree));
        let outcome = parse(&read(&trainer.finish("").unwrap().to_json(), "a b c"), "labelled-recall");
        assert_eq!(brackets(&outcome), "(ROOT (U (NP (D a) (N b)) (V c)))");
        assert!((detail(&outcome, "expected_correct") - 1.0).abs() < 1e-9);
    }
}

#[test]
fn head_words_decide_an_attachment_that_the_rules_cannot() {
    let (verb, noun) = (
        "(VP (V eat) (NP (N rice)) (PP (IN with) (NP (N forks))))",
        "(VP (V eat) (NP (NP (N rice)) (PP (IN of) (NP (N Spain)))))",
    );
    let mut trainer = crate::Trainer::default().with_contexts();
    crate::read_treebank(&[verb, noun].repeat(6).join("\n"))
        .into_result()
        .unwrap()
        .iter()
        .for_each(|tree| trainer.add(tree));
    let model = trainer.finish("").unwrap().to_json();
    for (words, right) in [("eat rice with forks", verb), ("eat rice of Spain", noun)] {
        assert_eq!(brackets(&parse(&read(&model, words), "two-stage:times=21")), format!("(ROOT {right})"));
        assert_eq!(
            brackets(&parse(&read(&model, words), "exact")) == format!("(ROOT {right})"),
            right == verb
        );
    }
}

#[test]
fn every_parser_ends_within_its_budget_and_says_why() {
    let sentence =
        read("S -> S S [.9] | S S S [.9] | S [1] | 'a' [.1]\nT -> 'b' [1]", &("a ".repeat(40) + "b"));
    for name in ["picky:edges=none", "beam:base=1e-300", "beam:base=1e-300,model=pcfg"] {
        let process = run(&sentence, name, 20_000);
        let ending = process.other_parser().unwrap().log().ending.clone().unwrap();
        assert!(
            ending.status == Status::Limit
                && ending.reason.contains(char::is_numeric)
                && process.counts().pushes < 21_000,
            "{name}"
        );
    }
    assert_eq!(run(&sentence, "two-stage", 100).status(), Some(Status::Limit));
    for name in ["two-stage", "labelled-recall"] {
        assert!(
            RunningParser::<()>::new(
                &sentence,
                &Strategy::known(name),
                Budget { table_bytes: 100, ..Budget::default() }
            )
            .is_none()
        );
        assert!(parse(&sentence, name).exact && parse(&sentence, name).status == Status::NoParse);
    }
}

#[test]
fn settings_are_checked_and_named_in_one_way() {
    assert_eq!(Strategy::known("Beam: model=pcfg, base=1e-8").to_string(), "beam:model=pcfg");
    for (bad, message) in [
        ("beam:width=3", "beam has no setting “width”; it has base, model"),
        ("beam:base=0", "base must be a factor above 0 and at most 1, not “0”"),
        ("picky:phases=21", "phases must be"),
        ("two-stage:times=nan", "times must be"),
        ("labelled-recall:x", "labelled-recall has no setting “x”; it has threshold"),
    ] {
        assert!(bad.parse::<Strategy>().unwrap_err().to_string().starts_with(message), "{bad}");
    }
    for (kind, setting) in crate::strategy::PARSERS
        .iter()
        .flat_map(|kind| kind.settings.iter().map(move |setting| (kind, setting)))
    {
        assert!(setting.choices.iter().any(|choice| choice.0 == setting.default));
        assert!(
            setting.choices.iter().all(|choice| format!("{}:{}={}", kind.name, setting.key, choice.0)
                .parse::<Strategy>()
                .is_ok())
        );
    }
}

fn outcome_of(rules: &str, words: &str, strategy: &str) -> crate::Outcome {
    let sentence = Grammar::read(rules).value.unwrap().sentence(words, crate::Input::Words).unwrap();
    crate::Parser::new(&sentence, &crate::Strategy::known(strategy)).finish()
}

#[test]
fn a_recall_decoder_keeps_only_the_phrases_that_are_likely_enough() {
    // The posteriors are 0.3 for X over a b, 0.1 for Y over a, and 0.6 for Z over c.
    let rules = "S -> X Z [.3] | 'a' 'b' Z [.3] | Y 'b' 'c' [.1] | 'a' 'b' 'c' [.3]\nX -> 'a' 'b' [1]\nY -> 'a' [1]\nZ -> 'c' [1]";
    for decoder in ["labelled-recall", "bracketed-recall"] {
        let tree = |threshold| {
            outcome_of(rules, "a b c", &format!("{decoder}:threshold={threshold}")).tree.unwrap().to_string()
        };
        assert_eq!([0.0, 0.25, 0.35].map(tree), ["(S (X a b) (Z c))", "(S (X a b) (Z c))", "(S a b (Z c))"]);
    }
    // Of three labels none has half the probability, but the word is sure to have one.
    let rules = "S -> A 'y' [.4] | B 'y' [.3] | C 'y' [.3]\nA -> 'x' [1]\nB -> 'x' [1]\nC -> 'x' [1]";
    assert_eq!(
        outcome_of(rules, "x y", "labelled-recall:threshold=0.5").tree.unwrap().to_string(),
        "(S (A x) y)"
    );
}

#[test]
#[cfg(feature = "english")]
fn the_first_stage_can_multiply_the_edges_popped() {
    let sentence = Grammar::builtin("english")
        .unwrap()
        .sentence("The owl saw a mouse in the barn.", crate::Input::Words)
        .unwrap();
    let first_stage = |settings: &str| {
        let strategy = crate::Strategy::known(&format!("two-stage:{settings}"));
        let mut parser =
            crate::strategy::RunningParser::<()>::new(&sentence, &strategy, crate::limits::Budget::default())
                .unwrap();
        while parser.work(usize::MAX) {}
        parser.search().unwrap().work()
    };
    let (first, popped, built) =
        (first_stage("times=1"), first_stage("times=3,of=popped"), first_stage("times=3"));
    assert_eq!(popped.pops, 3 * first.pops);
    assert!(built.edges >= 3 * first.edges && built.pops != popped.pops, "{first:?} {built:?}");
}

#[test]
fn a_step_that_the_filter_refuses_is_no_event() {
    // Two words, then a b as S and as the start of a rule that needs a c. The filter sees that there is no c.
    let events = |strategy| outcome_of("S -> 'a' 'b' [.5] | 'a' 'b' 'c' [.5]", "a b", strategy).events;
    assert_eq!(["astar:null", "astar:f"].map(events), [4, 3]);
}

#[test]
fn picky_counts_the_predictions_that_only_its_exception_makes() {
    // The sample never has the second rule, so no trigram predicts it.
    let outcome = outcome_of("S -> 'a' 'b' [1] | 'a' X [1e-12]\nX -> 'c' [1]", "a b", "picky");
    let detail = |name| outcome.details.iter().find(|detail| detail.0 == name).map(|detail| detail.1);
    assert_eq!([detail("predictions"), detail("exception_predictions")], [Some(2.0), Some(1.0)]);
}

#[test]
#[cfg(feature = "english")]
fn a_star_warns_of_a_long_sentence_before_it_starts() {
    let english = Grammar::builtin("english").unwrap();
    let warns = |(strategy, tokens): (&str, usize)| {
        let sentence = english.sentence(&"NN ".repeat(tokens), crate::Input::Tags).unwrap();
        crate::Strategy::known(strategy).choice.caution_for_length(&sentence).is_some()
    };
    assert_eq!(
        [("astar:coarse", 50), ("astar:coarse", 51), ("exact", 80), ("fom:prefix", 80)].map(warns),
        [false, true, false, false]
    );
}
