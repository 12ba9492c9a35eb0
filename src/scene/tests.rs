//! Seeking to a step gives the scene that popping to it gives, and no two items overlap.

use proptest::prelude::*;

use super::recording::Recording;
use super::{Detail, Inspection, Pending, Progress, Query, Row, SceneKind, Span, Step, Watch};
use crate::api::builtin::{BUILTINS, builtin};
use crate::draw::{self, Drawing, Figure, Scale, Shape, Size, export};
use crate::limits::Budget;
use crate::search::Explanation;
use crate::test_grammars::{case, case_with_empties, config};
use crate::{Encoding, Grammar, Input, Parser, Sentence, Status, Strategy};

fn run(sentence: &Sentence, strategy: &Strategy, records: usize) -> Recording {
    Recording::new(sentence, strategy.clone(), Budget { records, ..Budget::default() }).unwrap()
}

pub(crate) fn finished(sentence: &Sentence, strategy: &Strategy) -> Recording {
    let mut run = run(sentence, strategy, usize::MAX);
    while run.work(usize::MAX) {}
    run
}

fn sentence(grammar: &str, text: &str) -> Sentence {
    Grammar::builtin(grammar).unwrap().sentence(text, Input::Words).unwrap()
}

/// At every `stride`th step: a finished run, sought there, shows the scene of a run that has gone no
/// further, and its agenda is the one that an unwatched parser holds.
fn check_seeking(sentence: &Sentence, strategy: &Strategy, stride: usize) {
    let (mut whole, mut live) = (finished(sentence, strategy), run(sentence, strategy, usize::MAX));
    let mut unwatched = Parser::new(sentence, strategy);
    while live.parser.search().is_none() {
        live.work(1);
    }
    for step in 0..=whole.report().timeline.pops {
        if step % stride == 0 {
            assert_eq!(live.parser.pops(), step);
            let plain = Query::at(Step::At(step));
            let scene = whole.scene(&plain).unwrap();
            let selected = scene.agenda.head.last().map(|row| row.chip.name());
            let busy = Query { show_dotted: false, selected, open_cell: Some((0, 2)), ..plain.clone() };
            assert_eq!(Some(&scene), live.scene(&plain).as_ref(), "{strategy} at {step}");
            assert_eq!(whole.scene(&busy), live.scene(&busy), "{strategy} at {step}");

            let waiting = unwatched.agenda();
            assert_eq!(scene.agenda.waiting, waiting.len());
            for (Row { chip, priority, explanation, .. }, entry) in scene.agenda.head.iter().zip(&waiting) {
                assert_eq!(
                    (&chip.label, chip.item.start(), chip.item.end()),
                    (&entry.label, entry.start, entry.end)
                );
                let terms = if let Explanation::Sum(terms) = explanation { &terms[..] } else { &[] };
                let sum: f64 = terms.iter().map(|term| term.value).sum();
                assert!(
                    priority.total_cmp(&entry.priority).is_eq()
                        && (terms.is_empty()
                            || sum.total_cmp(priority).is_eq()
                            || (sum - priority).abs() < 1e-9)
                );
            }
        }
        live.work(1);
        unwatched.step();
    }
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn every_view_of_a_grammar_with_empty_rules_is_drawn(case in case_with_empties(), i_trie in any::<bool>(), name in proptest::sample::select(vec!["astar:sx+f", "astar:xbar", "fom:prefix"])) {
        let sentence = Grammar::read(&case.grammar()).into_result().unwrap().sentence(&case.words.join(" "), Input::Words).unwrap();
        let strategy = Strategy::known(name).with_encoding(if i_trie { Encoding::ITrie } else { Encoding::OTrie });
        check_seeking(&sentence, &strategy, 1);
        let (mut run, query) = (finished(&sentence, &strategy), Query { detail: Some(Detail::Witness), ..Query::at(Step::End) });
        while run.work_for_views(&Watch { query: Some(query.clone()), audit: true, ..Watch::default() }) {}
        prop_assert!(!matches!(run.findings(), Some(Pending::Ready(findings)) if findings.inadmissible.is_some() || findings.rise.is_some()));
        for step in 0..=run.report().timeline.pops {
            let scene = run.scene(&Query { step: Step::At(step), show_dotted: step % 2 == 0, ..query.clone() }).unwrap();
            check_layout(&draw::graph(&scene, export::PAPER, draw::Look::default()), name);
            check_layout(&draw::trees(&Figure::answer(&scene, run.check(), Scale::Log), export::PAPER), name);
            let Some(Inspection { rule: Some((_, weight)), .. }) = scene.inspection else { continue };
            prop_assert!(weight < 1e-9);
        }
    }

    #[test]
    fn seeking_gives_the_same_scene_as_popping(case in case(), i_trie in any::<bool>(), reopening in any::<bool>(), stop in proptest::sample::select(vec!["first", "times:2", "exhaustion"])) {
        let grammar = Grammar::read(&case.grammar()).into_result().unwrap();
        let sentence = grammar.sentence(&case.words.join(" "), Input::Words).unwrap();
        let encoding = if i_trie { Encoding::ITrie } else { Encoding::OTrie };
        for strategy in Strategy::catalogue() {
            check_seeking(&sentence, &strategy.clone().with_encoding(encoding).with_reopening(reopening).with_stop(stop.parse().unwrap()), 1);
            let checked = finished(&sentence, &strategy).report().check.unwrap().score;
            prop_assert!((checked.unwrap_or(1.0) - case.best().unwrap_or(1.0)).abs() < 1e-7);
        }
    }
}

#[test]
#[cfg(feature = "english")]
fn seeking_gives_the_same_summary_of_a_large_chart() {
    let sentence = sentence("english", "The students read a book about parsing.");
    for (strategy, stride) in [("astar:sx+f", 3), ("fom:normalized", 7), ("fom:prefix", 3), ("stack", 997)] {
        check_seeking(&sentence, &Strategy::known(strategy), stride);
    }
}

#[test]
#[cfg(feature = "english")]
fn a_scene_is_bounded() {
    let mut run = finished(
        &sentence("english", builtin("english").unwrap().examples[1].0),
        &Strategy::known("astar:null"),
    );
    let report = run.report();
    assert!(report.timeline.pops > 100_000 && report.timeline.buckets.len() <= 300);
    for step in [Step::At(0), Step::At(50_000), Step::End] {
        let mut scene = run.scene(&Query { open_cell: Some((3, 15)), ..Query::at(step) }).unwrap();
        let SceneKind::Search(search) = &mut scene.kind else { panic!() };
        let field = std::mem::take(&mut search.graph.field);
        assert!(field.dots.len() <= 20_000 && field.lines.len() <= 1_500);
        let bytes = serde_json::to_string(&scene).unwrap().len();
        assert!(bytes < 120_000, "{bytes} bytes at {step:?}");
    }
}

pub(crate) fn told(narration: &[Span]) -> String {
    let text = |span: &Span| match span {
        Span::Text(text) | Span::Strong(text) => text.clone(),
        Span::Chip(chip) => format!("[{} {}]", chip.label, chip.span()),
        Span::Score(score) => Scale::Log.write(*score),
    };
    narration.iter().map(text).collect()
}

#[test]
fn the_narration_tells_what_happened() {
    let sentence = sentence("attachment", "she saw the man with a telescope");
    for (strategy, expected) in [
        ("astar:sx", "It joins [VP 1–4] to make [VP 1–7], and joins [NP 2–4] to make [NP 2–7]."),
        (
            "astar:sx",
            "Pop 20. [S 0–7], the clause “she saw … telescope”, has the best priority, −8.89. It is the goal",
        ),
        ("astar:null", "It joins [V 1–2] to rebuild [VP 1–7], though no better than before."),
        ("stack", "to reopen [VP 1–7] with a better score"),
        ("stack", "is back with a better score"),
    ] {
        let run = finished(&sentence, &Strategy::known(strategy));
        let story: Vec<String> =
            (0..40).map(|step| told(&run.scene(&Query::at(Step::At(step))).unwrap().narration)).collect();
        assert!(story.iter().any(|line| line.contains(expected)), "{expected}\n{story:#?}");
    }
}

#[test]
fn a_search_at_its_budget_stops_and_keeps_what_it_has() {
    let mut run =
        run(&sentence("attachment", "she saw the man with a telescope"), &Strategy::known("cky"), 20);
    while run.work(usize::MAX) {}
    let scene = run.scene(&Query::at(Step::End)).unwrap();
    assert_eq!((scene.ending, scene.score, run.progress()), (Some(Status::Limit), None, Progress::Done));
    assert!(
        told(&scene.narration).contains("reached its limit")
            && scene.forest.iter().any(|branch| branch.depth > 0)
    );
}

#[test]
fn the_opening_example_is_short_and_tells_strategies_apart() {
    let sentence = sentence(BUILTINS[0].name, BUILTINS[0].examples[0].0);
    let pops: Vec<u64> =
        Strategy::catalogue().iter().map(|strategy| Parser::new(&sentence, strategy).finish().pops).collect();
    assert!(pops.iter().all(|pops| (15..=40).contains(pops)), "{pops:?}");
    assert!(pops.iter().max().unwrap() - pops.iter().min().unwrap() >= 8, "{pops:?}");
}

/// No two labels of items overlap, and none sticks out of the drawing.
pub(crate) fn check_layout(drawing: &Drawing, what: &str) {
    let items =
        drawing.groups.iter().filter(|group| matches!(group.target, Some((draw::Target::Item(_), _))));
    let boxes = items.filter_map(|group| match group.shapes[0] {
        Shape::Box { centre, size, .. } if size.height > 7.0 => Some((centre, size)),
        _ => None,
    });
    let boxes: Vec<_> = boxes.collect();
    for (index, (a, size)) in boxes.iter().enumerate() {
        let within = |middle: f64, length: f64, room: f64| {
            middle - length / 2.0 > -0.01 && middle + length / 2.0 < room + 0.01
        };
        assert!(
            within(a.x, size.width, drawing.size.width) && within(a.y, size.height, drawing.size.height),
            "{what}"
        );
        for (b, other) in &boxes[..index] {
            let apart = (a.x - b.x).abs() >= size.width.midpoint(other.width)
                || (a.y - b.y).abs() >= size.height.midpoint(other.height);
            assert!(apart, "{what}: boxes at {a} and {b}");
        }
    }
}

#[test]
fn every_example_parses_and_is_drawn_without_overlap() {
    for builtin in BUILTINS.iter().filter(|builtin| builtin.text.is_some()) {
        let grammar = Grammar::builtin(builtin.name).unwrap();
        for (text, strategy) in builtin
            .examples
            .iter()
            .flat_map(|example| ["astar:sx+f", "fom:boundary-trigram"].map(|name| (example.0, name)))
            .chain([(builtin.examples[0].0, "lexicalised")])
        {
            let mut run =
                finished(&grammar.sentence(text, Input::Words).unwrap(), &Strategy::known(strategy));
            let pops = run.report().timeline.pops;
            for step in (0..=pops).rev().step_by(pops.div_ceil(25)) {
                let scene =
                    run.scene(&Query { show_dotted: step % 3 > 0, ..Query::at(Step::At(step)) }).unwrap();
                assert_eq!(
                    (scene.score.is_some(), scene.whole),
                    (step == pops, !builtin.name.starts_with("english")),
                    "{text}"
                );
                for room in [Size { width: 474.0, height: 440.0 }, Size { width: 354.0, height: 300.0 }] {
                    let what = format!("{text} under {strategy} at {step}");
                    check_layout(&draw::chart(&scene, room, draw::Look::default(), Scale::Log), &what);
                    check_layout(&draw::graph(&scene, room, draw::Look::default()), &what);
                    check_layout(
                        &draw::trees(&[Figure::parse(String::new(), &scene, &scene.forest, None)], room),
                        &what,
                    );
                }
            }
        }
    }
}
