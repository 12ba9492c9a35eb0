//! Each reason is checked against the trace and an exhaustive search.

use proptest::prelude::*;

use super::{Answer, Fate, Question};
use crate::scene::recording::Recording;
use crate::scene::tests::finished;
use crate::scene::{Name, Pending, Query, Scene, Span, Step, Watch};
use crate::search::{Item, Verdict};
use crate::test_grammars::{case, case_with_empties, config};
use crate::{Encoding, Grammar, Input, Parser, Sentence, Strategy};

const FAMILIES: [&str; 10] = [
    "astar:null",
    "astar:sx+f",
    "astar:s",
    "astar:true",
    "fom:boundary-trigram",
    "fom:prefix",
    "formula:inside + 2 * sx",
    "stack",
    "cky",
    "lexicalised",
];

fn scene(run: &mut Recording, query: &Query) -> Scene {
    while run.work_for_views(&Watch { query: Some(query.clone()), ..Watch::default() }) {}
    let scene = run.scene(query).unwrap();
    assert!(!scene.is_partial());
    scene
}

fn ask(run: &mut Recording, step: Step, question: Question) -> Answer {
    scene(run, &Query { question: Some(question), ..Query::at(step) }).ready_answer().unwrap().clone()
}

fn told(spans: &[Span]) -> String {
    Span::plain(spans, |score| format!("{score:.2}"))
}

fn check_every_reason(sentence: &Sentence, strategy: &Strategy) {
    let mut run = finished(sentence, strategy);
    let pops = run.parser.pops();
    let view = run.parser.sentence.clone();
    let trie = view.grammar.trie();
    let mut everything =
        Parser::new(sentence, &Strategy::known("stack").with_stop("exhaustion".parse().unwrap()));
    everything.finish();
    let buildable = everything.chart();
    let spans = crate::estimate::spans(sentence.len());
    for (span, label) in spans.flat_map(|span| ["S", "A", "B"].map(|label| (span, label))) {
        for step in [0, pops / 3, pops / 2, pops.saturating_sub(1), pops] {
            // An unwatched parser, stepped this far, is the witness.
            let mut parser = Parser::new(sentence, strategy);
            let popped: Vec<_> = (0..step).map(|_| parser.step().unwrap()).collect();
            let is = |entry: &crate::Entry, item: Item| {
                (entry.start, entry.end) == (item.start(), item.end())
                    && entry.label.split('[').next() == Some(&trie.label(item.state))
            };
            let own = Item::new(trie.symbols().nonterminal(label).unwrap().into(), span.0, span.1);
            let first_pop = popped.iter().position(|entry| is(entry, own));
            let place = parser.agenda().iter().position(|entry| is(entry, own));
            let can_be_built =
                buildable.iter().any(|item| (&*item.label, item.start, item.end) == (label, span.0, span.1));

            let answer = ask(&mut run, Step::At(step), Question::Item(Name::new(label.into(), span)));
            let phrase = answer.phrase.unwrap();
            let what = format!("{label} {span:?} under {strategy} at {step}: {}", told(&phrase.told));
            match (first_pop, place, can_be_built) {
                (Some(pop), ..) => assert_eq!(phrase.fate, Fate::Popped(pop + 1), "{what}"),
                (None, Some(place), _) => assert_eq!(phrase.fate, Fate::Waiting(place + 1), "{what}"),
                (None, None, false) => assert_eq!(phrase.fate, Fate::NoRule, "{what}"),
                (None, None, true) => match phrase.fate {
                    Fate::RuledOut => {
                        let is_ever_built = run
                            .parser
                            .search()
                            .unwrap()
                            .chart()
                            .over(span.0, span.1)
                            .any(|item| item.plain() == own);
                        assert!(answer.rival.is_err() && !is_ever_built, "{what}");
                    }
                    Fate::NeedsPart(part) => {
                        let waits = parser.agenda().iter().any(|entry| is(entry, part));
                        let is_unused =
                            waits || part == view.goal() || !popped.iter().any(|entry| is(entry, part));
                        assert!(is_unused && span.0 <= part.start() && part.end() <= span.1, "{what}");
                    }
                    _ => panic!("{what}"),
                },
            }
            assert_eq!(
                what.contains("fits in no parse"),
                first_pop.is_some() && answer.rival.is_err(),
                "{what}"
            );
        }
    }
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn every_reason_agrees_with_the_trace(case in prop_oneof![case(), case_with_empties()], i_trie in any::<bool>()) {
        let grammar = Grammar::read(&case.proper().grammar()).into_result().unwrap();
        let sentence = grammar.sentence(&case.words.join(" "), Input::Words).unwrap();
        for name in FAMILIES {
            let strategy = name.parse::<Strategy>().unwrap();
            check_every_reason(&sentence, &strategy.with_encoding(if i_trie { Encoding::ITrie } else { Encoding::OTrie }));
        }
    }
}

fn attachment(strategy: &str) -> Recording {
    let sentence =
        Grammar::builtin("attachment").unwrap().sentence("she saw the man with a telescope", Input::Words);
    finished(&sentence.unwrap(), &Strategy::known(strategy))
}

#[test]
fn a_priority_that_is_only_a_bound_is_not_called_a_near_miss() {
    let words = "My flatmate ate the pizza with a fork yesterday.";
    let sentence = Grammar::builtin("english-words").unwrap().sentence(words, Input::Words);
    let mut run = finished(&sentence.unwrap(), &Strategy::known("astar:merged"));
    let text = told(&ask(&mut run, Step::End, Question::Words(4, 6)).phrase.unwrap().told);
    assert!(text.contains("only an upper limit") && !text.contains("a factor of"), "{text}");
}

#[test]
fn a_phrase_that_waits_is_told_by_how_much_it_missed() {
    let answer = ask(&mut attachment("astar:sx"), Step::End, Question::Words(2, 7));
    assert_eq!(
        told(&answer.phrase.unwrap().told),
        "NP 2–7 was queued at step 18, and was never popped. Its priority is -9.30. The goal, S 0–7, has -8.89, so it missed \
         by a factor of 1.5. An estimate is never too low, so no parse with this item can beat the answer."
    );
    let rival = answer.rival.unwrap();
    assert_eq!((rival.rank, rival.contrast.shared), (Pending::Ready(2), 12));
    assert_eq!(rival.contrast.only.map(|uses| uses[0].rule.clone()), ["NP -> NP PP", "VP -> VP PP"]);
}

#[test]
fn a_tree_that_is_outbuilt_is_lost_before_the_search_ends() {
    let mut run = attachment("cky");
    let before_the_goal = Step::At(run.parser.pops() - 1);
    let rival =
        ask(&mut run, before_the_goal, Question::Tree("[the man with a telescope]".into())).rival.unwrap();
    assert!(
        told(&rival.loss).starts_with("The search lost it at VP 1–7: it found a better way"),
        "{:?}",
        rival.loss
    );
}

#[test]
fn a_figure_of_merit_names_the_factor() {
    let sentence =
        Grammar::builtin("fruit-flies").unwrap().sentence("fruit flies like a banana", Input::Words).unwrap();
    let mut run = finished(&sentence, &Strategy::known("fom:boundary-trigram"));
    let rival = ask(&mut run, Step::End, Question::Tree("[fruit flies] like a banana".into())).rival.unwrap();
    assert_eq!(rival.verdict, Verdict::Best);
    assert_eq!(told(&rival.loss), "The search lost it at V 2–3, which was never popped.");
    let phrase = ask(&mut run, Step::End, Question::Item("V 2-3".parse().unwrap())).phrase.unwrap();
    assert!(
        told(&phrase.told).contains("what sank this item is its “left” factor: "),
        "{}",
        told(&phrase.told)
    );
}

#[test]
fn a_tree_is_read_in_every_style_and_so_are_a_few_words_in_brackets() {
    let mut run = attachment("cky");
    let round =
        "(S (NP she) (VP (V saw) (NP (NP (Det the) (N man)) (PP (P with) (NP (Det a) (N telescope))))))";
    let square = round.replace('(', "[").replace(')', "]");
    let lists = r#"["S", ["NP", "she"], ["VP", ["V", "saw"], ["NP", ["NP", ["Det", "the"], ["N", "man"]],
        ["PP", ["P", "with"], ["NP", ["Det", "a"], ["N", "telescope"]]]]]]"#;
    for (text, is_given) in [
        (round, true),
        (&format!("(ROOT {round})"), true),
        (&square, true),
        (&format!("\\Tree {}", square.replace('[', "[.").replace(']', " ]")), true),
        (lists, true),
        ("she saw [the man with a telescope]", false),
        ("she saw (the man with a telescope)", false),
        ("[The man with a telescope]", false),
        ("[NP the man with a telescope]", false),
        ("[[the man] [with a telescope]]", false),
        ("[S [NP she] [VP saw [NP the man with a telescope]]]", false),
        ("(NP (NP the man) (PP with a telescope))", false),
    ] {
        let answer = ask(&mut run, Step::End, Question::Tree(text.into()));
        let rival = answer.rival.unwrap_or_else(|cause| panic!("{text}: {cause}"));
        assert_eq!(
            (rival.rank, rival.is_given, answer.missing_rules.len()),
            (Pending::Ready(2), is_given, 0),
            "{text}"
        );
    }
    for (text, cause) in [
        ("she [saw the] man", "No rule can build any phrase over “saw the”."),
        ("[VP the man]", "No rule can build VP over “the man”."),
        ("[she saw the man]", "The phrase can be built, but no parse of the whole sentence has it."),
        ("she [saw", "The “[” after “she” is never closed. Add its “]”."),
        ("(S (NP she)", "At character 1, this tree is never closed; a “)” is missing."),
        ("[the hill]", "The sentence does not have the words “the hill”."),
    ] {
        assert_eq!(ask(&mut run, Step::End, Question::Tree(text.into())).rival.unwrap_err(), cause);
    }
    let flat = "(S (NP she) (VP (V saw) (NP (Det the) (N man)) (PP (P with) (NP (Det a) (N telescope)))))";
    assert_eq!(ask(&mut run, Step::End, Question::Tree(flat.into())).missing_rules, ["VP -> V NP PP"]);
}

#[test]
fn the_best_parse_changes_at_each_tick_and_nowhere_before_it() {
    let mut ticks = 0;
    for builtin in crate::builtin::BUILTINS.iter().filter(|builtin| !builtin.is_trained()) {
        let (grammar, text) = (Grammar::builtin(builtin.name).unwrap(), builtin.examples[0].0);
        let sentence = grammar.sentence(text, Input::Words).unwrap();
        let best = sentence.best_parses(1).unwrap().swap_remove(0).tree;
        let query = Query { rules: Some(Vec::new()), ..Query::at(Step::End) };
        let rules = scene(&mut finished(&sentence, &Strategy::known("cky")), &query).rules.unwrap();
        for row in rules.rows.iter().filter(|row| !row.is_alone) {
            let is_still_best = |probability: f64| {
                let copy = grammar.reweighted(&[(row.text.clone(), probability)]).unwrap();
                copy.score(&best).unwrap().rank == Some(1)
            };
            for (flip, outwards) in row.flips.into_iter().zip([-1e-4, 1e-4]) {
                let Some(flip) = flip.filter(|flip| (0.01..0.99).contains(flip)) else { continue };
                assert!(!is_still_best(flip + outwards), "{} at {flip}", row.text);
                ticks += 1;
            }
            let [low, high] = [row.flips[0].unwrap_or(0.0), row.flips[1].unwrap_or(1.0)];
            for share in [0.02, 0.3, 0.7, 0.98].into_iter().filter(|_| high - low > 0.01) {
                assert!(
                    is_still_best(low + share * (high - low)),
                    "{} at {share} of {low} to {high}",
                    row.text
                );
            }
        }
    }
    assert!(ticks > 20, "{ticks}");
}

#[test]
#[cfg(feature = "english")]
fn on_english_a_garden_path_is_followed_to_where_it_was_lost() {
    for (name, strategy) in [
        ("english", "astar:sx+f"),
        ("english-words", "astar:merged"),
        ("english-words", "fom:boundary-trigram"),
    ] {
        let sentence =
            Grammar::builtin(name).unwrap().sentence("The old man the boats .", Input::Words).unwrap();
        let mut run = finished(&sentence, &Strategy::known(strategy));
        let events = run.scene(&Query::at(Step::End)).unwrap().events;
        let answer = ask(&mut run, Step::End, Question::Tree("[NP The old] [man the boats]".into()));
        let Answer { rival: Ok(rival), .. } = answer else { panic!("{answer:?}") };
        let (contrast, sum) =
            (&rival.contrast, |uses: &[crate::RuleUse]| uses.iter().map(|each| each.log_prob).sum::<f64>());
        for side in 0..2 {
            assert!(
                (sum(&contrast.only[side]) + contrast.shared_scores[side] - contrast.scores[side]).abs()
                    < 1e-9
            );
        }
        let Span::Chip(lost) = &rival.loss[1] else { panic!("{:?}", rival.loss) };
        let phrase = ask(&mut run, Step::End, Question::Item(lost.name())).phrase.unwrap();
        assert_eq!(phrase.chip.unwrap().item, lost.item);
        assert_eq!(
            matches!(phrase.fate, Fate::Popped(_)),
            told(&rival.loss).contains("it found a better way to build that"),
            "{name}: {}",
            told(&phrase.told)
        );
        assert_eq!(
            run.scene(&Query::at(Step::End)).unwrap().events,
            events,
            "asking is no work of the search"
        );
    }
}
