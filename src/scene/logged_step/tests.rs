use proptest::prelude::*;

use crate::draw::{self, Figure, Scale, export};
use crate::limits::Budget;
use crate::scene::race::Race;
use crate::scene::tests::{check_layout, finished, told};
use crate::scene::{Detail, Query, Step};
use crate::strategy::PARSERS;
use crate::test_grammars::{case, case_with_empties, config};
use crate::{Grammar, Input, Parser, Sentence, Strategy};

fn sentence(grammar: &str, text: &str) -> Sentence {
    Grammar::builtin(grammar).unwrap().sentence(text, Input::Words).unwrap()
}

/// Every scene is drawn, and its agenda starts with what an unwatched parser pops next.
fn check_steps(sentence: &Sentence, strategy: &Strategy, most: usize) {
    let (mut run, mut unwatched) = (finished(sentence, strategy), Parser::new(sentence, strategy));
    let pops = run.report().timeline.pops;
    for step in 0..=pops {
        let next = unwatched.step();
        assert_eq!(next.is_none(), step == pops);
        if step > most && step + most < pops {
            continue;
        }
        let scene = run.scene(&Query::at(Step::At(step))).unwrap();
        assert_eq!(scene.ending.is_some(), step == pops, "{strategy}");
        if let (Some(next), Some(_)) = (next, scene.other()) {
            let first = &scene.agenda.head[0].chip;
            assert_eq!(
                (&first.label, first.item.start(), first.item.end()),
                (&next.label, next.start, next.end),
                "{strategy}"
            );
        }
        let selected = scene.agenda.head.last().map(|row| row.chip.name());
        let busy =
            Query { selected, show_dotted: false, open_cell: Some((0, 1)), ..Query::at(Step::At(step)) };
        for scene in [scene, run.scene(&busy).unwrap()] {
            let words = scene.forest.iter().filter(|branch| branch.chip.kind == crate::scene::Kind::Terminal);
            assert!(words.map(|word| word.chip.item.start()).eq(0..sentence.len()), "{strategy} at {step}");
            for drawing in [
                draw::chart(&scene, export::PAPER, draw::Look::default(), Scale::Log),
                draw::trees(&Figure::answer(&scene, run.check(), Scale::Log), export::PAPER),
            ] {
                assert!(!export::svg(&drawing, "").contains("NaN"), "{strategy} at {step}");
            }
            check_layout(
                &draw::trees(&Figure::answer(&scene, run.check(), Scale::Log), export::PAPER),
                &strategy.to_string(),
            );
        }
    }
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn every_step_of_every_parser_can_be_shown(case in prop_oneof![case(), case_with_empties()]) {
        let sentence = Grammar::read(&case.proper().grammar()).into_result().unwrap().sentence(&case.words.join(" "), Input::Words).unwrap();
        for name in ["picky:edges=300", "beam:base=1e-3", "two-stage", "labelled-recall"] {
            check_steps(&sentence, &Strategy::known(name), 12);
        }
    }
}

#[test]
fn each_parser_tells_its_own_story() {
    let (telescope, horse) = (
        sentence("attachment", "she saw the man with a telescope"),
        sentence("garden-path", "the horse raced past the barn fell"),
    );
    for (sentence, name, expected) in [
        (&telescope, "picky", "Phase I predicts"),
        (
            &sentence("attachment", "she saw the she saw the man"),
            "picky",
            "The agenda has run out. Phase II predicts",
        ),
        (&sentence("attachment", "she saw the she saw the man"), "picky", "Its partial parse is [S 3–7]."),
        (&horse, "beam:base=0.5", "The beam cuts 1 analysis under"),
        (&horse, "beam", "It can take in “horse”. The parser moves on to “raced”."),
        (&telescope, "two-stage", "Stage 1 ends"),
        (&telescope, "two-stage", "Pruning has kept"),
        (
            &sentence("four-trees", "x x x x"),
            "labelled-recall",
            "MAXC is 1.00 + 0.50 for 0–2 + 0.50 for 2–4 = 2.00.",
        ),
    ] {
        let mut run = finished(sentence, &Strategy::known(name));
        let story: Vec<String> = (0..=run.report().timeline.pops)
            .map(|step| told(&run.scene(&Query::at(Step::At(step))).unwrap().narration))
            .collect();
        assert!(story.iter().any(|step| step.contains(expected)), "{name}: {story:#?}");
    }
    for kind in PARSERS.iter().filter(|kind| Strategy::known(kind.name).method().has_own_loop()) {
        check_steps(&telescope, &Strategy::known(kind.name), 200);
    }
}

#[test]
fn a_race_by_events_gives_no_lane_more_than_the_others() {
    let sentence = sentence("attachment", "she saw the man with a telescope");
    let strategies = ["astar:xbar", "beam", "two-stage", "labelled-recall"].map(Strategy::known);
    let totals = strategies.clone().map(|strategy| Parser::new(&sentence, &strategy).finish());
    let mut race = Race::new(&sentence, strategies.into(), true, Budget::default(), || 0.0).unwrap();
    while race.work(5) {}
    let at = |step| race.scene(&Query { detail: Some(Detail::Difference(0, 1)), ..Query::at(step) }).unwrap();
    let (end, mut scene) = (at(Step::End), at(Step::At(0)));
    assert!(
        end.lanes
            .iter()
            .map(|lane| (lane.step as u64, lane.events as u64))
            .eq(totals.iter().map(|total| (total.pops, total.events)))
    );
    while scene.step < end.step {
        let next = at(Step::At(scene.neighbours.1));
        assert!(next.lanes.iter().all(|lane| lane.step == 0 || lane.events <= next.step));
        assert!(next.lanes.iter().zip(&scene.lanes).any(|(next, last)| next.step > last.step));
        assert_eq!(next.neighbours.0, scene.step);
        scene = next;
    }
}
