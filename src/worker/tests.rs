//! The worker as the page uses it: races, disagreements, games, cut-offs and facts.

use proptest::prelude::*;

use super::{Disagreement, Reply, Request, SearchSpec, Session, Value, Want};
use crate::draw::{self, Scale, Size, export};
use crate::limits::Budget;
use crate::scene::race::Race;
use crate::scene::tests::{check_layout, finished, told};
use crate::scene::{
    Cutoff, Detail, DetailView, Difference, Kind, Pending, Progress, Query, RaceScene, Report, Scene, Share,
    Shown, Step, Watch, WrongPop,
};
use crate::strategy::Choice;
use crate::test_grammars::{case, config};
use crate::{Encoding, Grammar, Input, Parser, Status, Strategy};

const ENVELOPE: &str = "dejó el sobre sobre la mesa";
const TELESCOPE: &str = "she saw the man with a telescope";

fn spec(grammar: &str, sentence: &str, strategies: &[&str]) -> SearchSpec {
    SearchSpec {
        grammar: grammar.into(),
        sentence: sentence.into(),
        tags: Vec::new(),
        weights: Vec::new(),
        table: None,
        strategy: Choice::known(strategies[0]),
        rivals: strategies[1..].iter().map(|name| Choice::known(name)).collect(),
        picks: None,
        by_events: false,
        encoding: Encoding::OTrie,
        reopening: true,
        dotted_wait: false,
        viterbi: false,
        stop: crate::Stop::FIRST,
    }
}

fn ask(session: &mut Session, spec: &SearchSpec, want: Want) -> Reply {
    session.answer(&Request { spec: spec.clone(), want, file: None, contexts: None }, || true).unwrap()
}

/// The first reply may leave as soon as its scene exists, so this asks twice.
fn shown_in(session: &mut Session, spec: &SearchSpec, query: Query) -> (Report, Shown) {
    let want = Want::Watch(Watch { query: Some(query), advance: true, ..Watch::default() });
    ask(session, spec, want.clone());
    match ask(session, spec, want) {
        Reply::Running(report, Some(scene)) => (*report, scene),
        other => panic!("{other:?}"),
    }
}

fn watch_in(session: &mut Session, spec: &SearchSpec, query: Query) -> (Report, Scene) {
    let (report, shown) = shown_in(session, spec, query);
    (report, Scene::clone(shown.one().unwrap()))
}

fn watch_race(spec: &SearchSpec, query: Query) -> (Report, RaceScene) {
    let (report, shown) = shown_in(&mut Session::default(), spec, query);
    (report, RaceScene::clone(shown.race().unwrap()))
}

fn watch(spec: &SearchSpec, query: Query) -> (Report, Scene) {
    watch_in(&mut Session::default(), spec, query)
}

#[test]
fn each_lane_shows_what_its_strategy_shows_alone() {
    let race = spec(
        "coordination",
        "old dogs and cats sleep",
        &["astar:sx", "fom:trigram", "cky", "formula:inside / width"],
    );
    for step in [Step::At(0), Step::At(11), Step::At(19), Step::End] {
        let (report, scene) = watch_race(&race, Query::at(step));
        for ((name, lane), shown) in race.strategies().zip(&report.lanes).zip(&scene.lanes) {
            let (alone, own) = watch(&race.under(name), Query::at(step));
            assert_eq!(lane.timeline.buckets, alone.timeline.buckets);
            assert_eq!((&shown.cells, &shown.forest), (&own.cells, &own.forest), "{name} at {step:?}");
            assert_eq!(lane.skips_pops, name.method.is_figure());
        }
    }
}

#[test]
fn a_figure_of_merit_finishes_first_with_a_worse_parse() {
    let race = spec("spanish", ENVELOPE, &["astar:sx", "fom:boundary-trigram"]);
    let query = Query { detail: Some(Detail::Difference(0, 1)), ..Query::at(Step::End) };
    let (report, scene) = watch_race(&race, query);
    let [exact, greedy] = &report.lanes[..] else { panic!() };
    assert!(
        greedy.timeline.pops < exact.timeline.pops && greedy.score < exact.score && exact.wrong_pop.is_none()
    );

    let scene = scene.difference.unwrap();
    let Difference { all, needed, .. } = scene.difference().unwrap();
    assert_eq!((all[0] + all[1], all[1] + all[2]), (exact.timeline.pops, greedy.timeline.pops));
    assert!(needed[Share::First as usize] > 0 && needed[Share::Second as usize] == 0);
    check_layout(
        &draw::chart(&scene, Size { width: 354.0, height: 300.0 }, draw::Look::default(), Scale::Log),
        "the difference",
    );

    let wrong_pop = greedy.wrong_pop.as_ref().unwrap();
    let query = Query { selected: Some(wrong_pop.missed.name()), ..Query::at(Step::At(wrong_pop.step)) };
    assert!(told(&watch_race(&race, query).1.narration).contains("Here B goes wrong. It passes over"));
}

#[test]
fn a_hunt_finds_the_shortest_disagreement_and_then_the_next() {
    let mut session = Session::default();
    for grammar in ["spanish"].into_iter().chain(cfg!(feature = "english").then_some("english")) {
        let race = spec(grammar, "", &["astar:sx+f", "fom:boundary-trigram"]);
        let (mut from, mut lengths) = (0, Vec::new());
        for _ in 0..3 {
            let Reply::Disagreement(Disagreement::Found { sentence, tags, next }) =
                ask(&mut session, &race, Want::Disagreement(from))
            else {
                panic!("{grammar}")
            };
            let (report, scene) =
                shown_in(&mut session, &SearchSpec { sentence, tags, ..race.clone() }, Query::at(Step::End));
            assert!(next > from && report.lanes[1].wrong_pop.is_some(), "{:?}", scene.lanes()[0].words);
            assert!(scene.lanes()[0].words.iter().all(|word| word.text != "%" && word.text != "&"));
            lengths.push(scene.lanes()[0].words.len());
            from = next;
        }
        // English has real sentences, and its examples come first.
        assert!(lengths.is_sorted() || grammar == "english", "{lengths:?}");
    }
    let agreeing = spec("attachment", "", &["astar:sx", "cky"]);
    let reply = ask(&mut session, &agreeing, Want::Disagreement(0));
    assert!(
        matches!(reply, Reply::Disagreement(Disagreement::Nothing { tried }) if tried > 100),
        "{reply:?}"
    );
}

#[test]
fn picks_pop_what_the_user_chose_whether_they_come_singly_or_at_once() {
    let (mut session, mut game) = (Session::default(), spec("attachment", TELESCOPE, &["astar:sx"]));
    let mut picks = Vec::new();
    loop {
        game.picks = Some(picks.clone());
        let (report, scene) = watch_in(&mut session, &game, Query::at(Step::End));
        assert_eq!((scene.step, report.progress), (picks.len(), Progress::Done));
        assert_eq!(scene, watch(&game, Query::at(Step::End)).1);
        if scene.ending.is_some() {
            assert!(scene.score.is_some() && report.check.is_some());
            break;
        }
        let worst = scene.agenda.head.last().unwrap();
        picks.push(worst.rank);
        let next = watch(&SearchSpec { picks: Some(picks.clone()), ..game.clone() }, Query::at(Step::End)).1;
        assert!(told(&next.narration).contains(&format!(". [{} {}]", worst.chip.label, worst.chip.span())));
        assert_eq!(told(&next.narration).contains("is your choice"), worst.rank > 1);
    }
    for impossible in [0, 99] {
        game.picks = Some(vec![1, impossible, 1]);
        assert_eq!(watch(&game, Query::at(Step::End)).0.timeline.pops, 1);
    }
}

#[test]
fn a_name_tells_a_terminal_from_a_phrase_and_survives_as_text() {
    let sentence = Grammar::read("x -> 'x' [1]").into_result().unwrap().sentence("x", Input::Words).unwrap();
    let run = finished(&sentence, &Strategy::known("cky"));
    for (text, kind) in [("x 0-1", Some(Kind::Phrase)), ("'x' 0–1", Some(Kind::Terminal)), ("x 0-99", None)]
    {
        let scene = run.scene(&Query { selected: text.parse().ok(), ..Query::at(Step::End) }).unwrap();
        let chip = scene.marking.item.map(|_| scene.inspection.unwrap().chip);
        assert_eq!(chip.as_ref().map(|chip| chip.kind), kind);
        assert!(chip.is_none_or(|chip| chip.name().to_string() == text.replace('–', "-")));
    }
}

#[test]
fn facts_are_those_of_the_parser() {
    let spec = spec("attachment", TELESCOPE, &["astar:sx"]);
    let sentence = Grammar::builtin("attachment").unwrap().sentence(TELESCOPE, Input::Words).unwrap();
    let outcome = Parser::new(&sentence, &spec.configured(&spec.strategy)).finish();
    let mut session = Session::default();
    for (measure, expected) in [
        ("pops", outcome.pops.to_string()),
        ("events", outcome.events.to_string()),
        ("score", outcome.log_prob.unwrap().to_string()),
        ("inside NP 2-4", (0.55_f64 * 0.6 * 0.4).ln().to_string()),
        ("priority S 0-7", outcome.log_prob.unwrap().to_string()),
        ("estimate S 0-7", "0".into()),
        ("popped S 0-7", outcome.pops.to_string()),
        ("popped NP 2-7", "none".into()),
        ("in-answer NP 2-7", "no".into()),
        ("needed", "20".into()),
        ("loss", "1".into()),
        ("rises", "0".into()),
        ("wrong-pop", "none".into()),
        ("admissible", "yes".into()),
    ] {
        let Reply::Fact(Pending::Ready(value)) =
            ask(&mut session, &spec, Want::Fact(measure.parse().unwrap()))
        else {
            panic!()
        };
        assert!(
            value.compare(Value::read(&expected).unwrap()).is_some_and(std::cmp::Ordering::is_eq),
            "{measure}: {value:?}"
        );
    }
}

#[test]
fn priorities_that_are_not_finite_are_drawn() {
    for formula in
        ["0 / 0", "1 / 0", "-1 / (width - 2)", "1 / inside", "-1e300 * width", "ln(inside + 2)", "0"]
    {
        for step in [Step::At(0), Step::At(12), Step::End] {
            let query = Query { detail: Some(Detail::Cutoff), ..Query::at(step) };
            let (report, scene) =
                watch(&spec("attachment", TELESCOPE, &[&format!("formula:{formula}")]), query);
            let DetailView::Cutoff(Pending::Ready(cutoff)) = &scene.detail else { panic!() };
            for drawing in [
                draw::agenda(&scene, Scale::Probability),
                draw::cutoff(cutoff, &scene.marking, Scale::Log, export::PAPER),
                draw::curves(&[(String::new(), report.timeline)], (scene.step, "Pops"), 500.0),
            ] {
                let file = export::svg(&drawing, "");
                assert!(!file.contains("NaN") && !file.contains("inf"), "{formula}: {file}");
            }
        }
    }
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn a_star_pops_all_above_the_line_and_nothing_under_it(case in case()) {
        let grammar = Grammar::read(&case.grammar()).into_result().unwrap();
        let sentence = grammar.sentence(&case.words.join(" "), Input::Words).unwrap();
        let query = Query { detail: Some(Detail::Cutoff), ..Query::at(Step::End) };
        let mut last_under = 0;
        for name in ["astar:null", "astar:sx", "astar:sxlr", "astar:true"] {
            let mut run = finished(&sentence, &Strategy::known(name));
            while run.work_for_views(&Watch { query: Some(query.clone()), ..Watch::default() }) {}
            let scene = run.scene(&query).unwrap();
            let DetailView::Cutoff(Pending::Ready(Cutoff { line: Some(line), bands: [above, on, under], sunk, .. })) = scene.detail else {
                prop_assert!(case.best().is_none());
                continue;
            };
            prop_assert!((line - case.best().unwrap()).abs() < 1e-7 && sunk.is_none());
            prop_assert_eq!((above.1, under.1, above.1 + on.1), (above.0, 0, scene.step));
            prop_assert!(std::mem::replace(&mut last_under, under.0) <= under.0);
        }
    }

    #[test]
    fn every_worse_parse_has_a_pop_that_went_wrong(case in case(), reopening in any::<bool>()) {
        let grammar = Grammar::read(&case.grammar()).into_result().unwrap();
        let sentence = grammar.sentence(&case.words.join(" "), Input::Words).unwrap();
        let strategies = ["astar:s", "fom:boundary-only", "fom:normalized-left", "formula:width"];
        let strategies = strategies.map(|name| Strategy::known(name).with_reopening(reopening));
        let mut race = Race::new(&sentence, strategies.into(), false, Budget::default(), || 0.0).unwrap();
        while race.work(7) {}
        for (index, lane) in race.report().lanes.iter().enumerate() {
            let is_worse = lane.ending == Some(Status::Parsed) && lane.score.unwrap() < case.best().unwrap() - 1e-6;
            prop_assert_eq!(lane.wrong_pop.is_some(), is_worse);
            if let Some(WrongPop { step, missed, mistake: crate::scene::Mistake::PassedOver }) = &lane.wrong_pop {
                let query = Query { selected: Some(missed.name()), ..Query::at(Step::At(*step)) };
                let scene = race.scene(&query).unwrap();
                prop_assert_eq!(scene.lanes[index].marking.item, Some(missed.item));
                prop_assert!(told(&scene.narration).contains("goes wrong"));
            }
        }
    }
}
