//! Every claim of every lesson, against the engine. Retired parts have successors, and no answer's length gives it away.

use std::fs;
use std::path::PathBuf;

use chartwalk::scene::Pending;
use chartwalk::worker::{Obstacle, Reply, Request, Session, Want};
use proptest::prelude::*;

use super::*;
use crate::backup::Progress;
use crate::link::View;

fn site_file(path: &str) -> String {
    fs::read_to_string(PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../static").join(path)).unwrap()
}

fn evaluate(session: &mut Session, fact: &Fact) -> Value {
    let mut request = Request {
        spec: fact.spec.clone(),
        want: Want::Fact(fact.measure.clone()),
        contexts: None,
        file: None,
    };
    loop {
        match session.answer(&request, || true) {
            Err(Obstacle::NeedsFile(path)) => request.file = Some(site_file(&path).into()),
            Err(Obstacle::NeedsContexts(path)) => {
                request.contexts = Some((path.clone(), site_file(&path).into()));
            }
            Ok(Reply::Fact(Pending::Ready(value))) => return value,
            other => panic!("{fact:?}: {other:?}"),
        }
    }
}

fn shown_facts(blocks: &[Block]) -> Vec<&Fact> {
    let inlines =
        blocks.iter().flat_map(|block| if let Block::Paragraph(text) = block { &text[..] } else { &[] });
    inlines.filter_map(|inline| if let Inline::Fact(fact) = inline { Some(&**fact) } else { None }).collect()
}

#[test]
fn every_claim_of_every_lesson_holds() {
    let (list, mut session, mut failed) = (site_file("lessons/index.txt"), Session::default(), Vec::new());
    assert_eq!(list.lines().find(|name| built_in(name).path == Path::Course), Some(FIRST));
    for name in list.lines() {
        let lesson = read(site_file(&format!("lessons/{name}.md")).as_bytes())
            .unwrap_or_else(|faults| panic!("{name}: {faults:?}"));
        assert!(lesson.parts.iter().any(|part| part.question.is_some() || part.task.is_some()));
        for part in &lesson.parts {
            let values: Vec<Value> = part.facts.iter().map(|fact| evaluate(&mut session, fact)).collect();
            let value = |fact: &Fact| Some(values[part.facts.iter().position(|known| known == fact)?]);
            let wrong = part.claims.iter().filter(|claim| claim.holds(value) != Some(true));
            failed.extend(wrong.map(|claim| format!("{name}: {} ({:?})", claim.text, value(&claim.left))));
            if let Some(question) = &part.question
                && let Some(witness) = question.witness(value)
            {
                let found = evaluate(&mut session, &witness);
                assert!(!question.is_hopeless(|fact| value(fact).or(Some(found))), "{}", part.title);
            }
            let (feedback, working) = (
                part.task.iter().map(|task| &task.feedback),
                part.question.iter().map(|question| &question.working),
            );
            let number = part.question.iter().filter_map(|question| {
                if let Asked::Number(fact) = &question.asked { Some(&**fact) } else { None }
            });
            let absent = feedback
                .chain(working)
                .chain([&part.body])
                .flat_map(|blocks| shown_facts(blocks))
                .chain(number)
                .filter(|fact| value(fact) == Some(Value::None));
            failed.extend(absent.map(|fact| format!("{name}: {:?} has no value", fact.measure)));
        }
    }
    assert_eq!(failed, [""; 0]);
}

#[test]
fn a_question_that_nobody_can_answer_is_found_out() {
    let is_hopeless = |kind: &str, answer: &str| {
        let text = format!("# T\n## P\n```{kind}\nask: Which?\nanswer: {answer}\nworking: So.\n```");
        let question = read(text.as_bytes()).unwrap().parts.remove(0).question.unwrap();
        question.is_hopeless(|fact| Some(evaluate(&mut Session::default(), fact)))
    };
    assert!(is_hopeless("number", "inside PP 0-2") && !is_hopeless("number", "inside NP 2-4"));
    assert!(is_hopeless("click", "popped ? = 999") && !is_hopeless("click", "popped ? = 3"));
    assert!(is_hopeless("click", "inside ? = inside PP 0-2"));
}

#[test]
fn a_pasted_link_can_have_other_lines_with_it() {
    let text = "# T\n## P\n```scene\nhttp://example.org/site/#/explore?grammar=spanish&step=3&v=1\nshow: agenda\nview: chart\n```";
    let Part { scene, panels, .. } = read(text.as_bytes()).unwrap().parts.remove(0);
    assert_eq!(
        (&*scene.spec.grammar, scene.view, panels),
        ("spanish", View::Chart, Some(vec![Panel::Agenda]))
    );
}

fn built_in(name: &str) -> Lesson {
    read(site_file(&format!("lessons/{name}.md")).as_bytes()).unwrap()
}

#[test]
fn the_length_of_an_answer_does_not_give_it_away() {
    let length = |inline: &Inline| if let Inline::Text(text) = inline { text.chars().count() } else { 5 };
    let (mut questions, mut longest) = (0, 0);
    for part in site_file("lessons/index.txt").lines().flat_map(|name| built_in(name).parts) {
        let Some(Question { asked: Asked::Choice(answers), .. }) = part.question else { continue };
        let most = |right| {
            answers
                .iter()
                .filter(|answer| answer.right == right)
                .map(|answer| answer.text.iter().map(length).sum::<usize>())
                .max()
                .unwrap()
        };
        assert!(4 * most(true) <= 5 * most(false), "{}", part.title);
        (questions, longest) = (questions + 1, longest + usize::from(most(true) > most(false)));
    }
    assert!(
        (questions..=2 * questions).contains(&(3 * longest)),
        "the right answer is the longest in {longest} of {questions}"
    );
}

#[test]
fn every_retired_part_has_a_successor_that_takes_over_its_progress() {
    let listed: Vec<String> = site_file("lessons/index.txt").lines().map(String::from).collect();
    for (old, old_heading, new, heading) in moved::MOVED {
        assert!(built_in(new).parts.iter().any(|part| part.title == heading), "{heading}");
        let progress = |heading: &str| Progress { at: heading.into(), done: [heading.into()].into() };
        let mut all = [(old.to_owned(), progress(old_heading))].into();
        moved::carry_over(&mut all);
        assert_eq!((&all[old], &all[new]), (&progress(old_heading), &progress(heading)));
    }
    assert_eq!(moved::successor("wrong", 2, &listed), Some(("guess", "The item that was rated too low")));
    assert_eq!(moved::successor("wrong", 2, &["wrong".into(), "guess".into()]), None);
}

/// Teachers keep lessons of version 2. This one must always be read as it is here.
#[test]
fn a_version_2_lesson_is_read_whole() {
    let lesson = read(include_bytes!("../../../../tests/fixtures/lesson-v2.md")).unwrap();
    let [first, second] = &lesson.parts[..] else { panic!() };
    assert!(
        lesson.path == Path::Further
            && first.panels == Some(vec![Panel::Agenda, Panel::Steps])
            && second.panels == first.panels
    );
    let item = |name: &str| name.parse().unwrap();
    assert_eq!(
        first.pointers,
        [Pointer::Item(item("NP 2-4")), Pointer::Line(Line::Pop), Pointer::Term("inside".into())]
    );
    assert_eq!(first.task.as_ref().map(|task| (task.goals.len(), task.advice.len())), Some((1, 1)));
    let [Some(Asked::Number(number)), Some(Asked::Item(claims))] =
        [first, second].map(|part| Some(&part.question.as_ref()?.asked))
    else {
        panic!()
    };
    let mut session = Session::default();
    let answer = evaluate(&mut session, number);
    assert_eq!(
        ["−2.03", "-2,02", "2.02", "two"].map(|typed| answer.is_met_by(typed, first.scene.scale)),
        [Some(true), Some(true), Some(false), None]
    );
    for (name, is_right) in [("N 3-4", true), ("V 3-4", false), ("PP 0-1", false)] {
        let claim = claims[0].about(&item(name));
        let value = evaluate(&mut session, &claim.left);
        assert_eq!(claim.holds(|_| Some(value)), Some(is_right));
    }
}

/// Teachers keep lessons of version 1. This one must always be read as it is here.
#[test]
fn a_version_1_lesson_is_read_whole() {
    let lesson = read(include_bytes!("../../../../tests/fixtures/lesson-v1.md")).unwrap();
    let [first, second, third] = &lesson.parts[..] else { panic!() };
    assert_eq!((&*lesson.title, lesson.summary.len(), &*first.title), ("Old dogs", 1, "A race"));
    assert_eq!(
        (first.scene.spec.rivals.len(), first.scene.view, &second.scene),
        (1, View::Difference, &first.scene)
    );
    assert_eq!((&*third.scene.spec.sentence, third.scene.predict), ("dogs sleep", true));
    let task = first.task.as_ref().unwrap();
    assert_eq!(
        (&task.fields[..], task.guesses, task.worse_parse),
        (&[("step".into(), "end".into())][..], 0, false)
    );
    let Asked::Choice(answers) = &second.question.as_ref().unwrap().asked else { panic!() };
    assert_eq!(answers.iter().map(|answer| answer.right).collect::<Vec<_>>(), [false, true]);
    let Block::Paragraph(text) = &second.body[0] else { panic!() };
    assert!(
        text.contains(&Inline::Text("<b>".into()))
            && text.iter().any(|inline| matches!(inline, Inline::Change(..)))
    );

    let mut session = Session::default();
    let values: Vec<Value> = first.facts.iter().map(|fact| evaluate(&mut session, fact)).collect();
    let value = |fact: &Fact| Some(values[first.facts.iter().position(|known| known == fact)?]);
    assert_eq!(
        first.claims.iter().map(|claim| claim.holds(value)).collect::<Vec<_>>(),
        [Some(true), Some(false)]
    );
}

#[test]
fn the_manuals_example_is_a_lesson() {
    let manual = include_str!("../../../../docs/lessons.md");
    let example = manual.split("````").nth(1).unwrap().trim_start_matches("markdown\n");
    assert!(read(example.as_bytes()).unwrap().parts[0].question.is_some());
}

#[test]
fn a_no_break_space_is_a_space() {
    let text = site_file("lessons/loop.md");
    assert_eq!(read(text.replace(' ', "\u{a0}").as_bytes()).unwrap(), read(text.as_bytes()).unwrap());
}

#[test]
fn faults_name_their_line_and_their_cause() {
    for (text, line, cause) in [
        ("```scene\nstep: 3\nstrategy: quick\n```", 5, "no strategy “quick”"),
        ("```scene\nstrategy: formula:inside +\n```", 4, "at character 9"),
        ("```scene\nstep 3\n```", 4, "key: value"),
        ("```scene\n#/lessons\n```", 4, "Explore or Compare"),
        ("```scene\n```\n```scene\n```", 5, "only one scene"),
        ("```scene\nshow: agenda pie\n```", 4, "“pie” cannot be shown"),
        ("[x](@line:spin)", 3, "no line “spin”"),
        ("[NP](@)", 3, "not an item"),
        ("```number\nask: How many?\nanswer: pops\n```", 3, "its working"),
        ("```click\nask: Which?\nanswer: pops\nworking: So.\n```", 5, "? for the item"),
        ("```task\ndo: this\nstep: 3\ngoal: few\n```", 6, "a space on each side"),
        ("```seen\n```", 3, "no kind of block “seen”"),
        ("```task\ndo: this\n```", 3, "at least one goal"),
        ("```task\ndo: this\n\nview: pie\n```", 6, "“pie” is not a valid value"),
        ("```claims\npops<3\n```", 4, "a space on each side"),
        ("One\n`=pups`", 4, "no measure “pups”"),
        ("`=inside NP`", 3, "not an item"),
        ("[run](javascript:alert(1))", 3, "must start with https://"),
        ("[go](?step=soon)", 3, "not a valid value"),
        ("Why?\n\n- [ ] a\n  > b", 5, "no answer is marked"),
        ("Why?\n\n- [x] a", 5, "its feedback"),
        ("- [x] a\n  > b", 3, "asks the question"),
        ("a | b\n--|--\n1 | 2", 3, "cannot have a table"),
        ("## Part", 3, "a heading of its own"),
        (&">".repeat(5_000), 3, "nested too deeply"),
    ] {
        let faults = read(format!("# Title\n## Part\n{text}").as_bytes()).unwrap_err();
        assert!(
            faults.len() == 1 && faults[0].0 == line && faults[0].1.contains(cause),
            "{text}: {faults:?}"
        );
    }
    for (text, cause) in [
        ("", "starts with its title"),
        ("# Title", "at least one part"),
        ("---\nversion: 3\n---\n# A\n## B", "of version 1"),
    ] {
        assert!(read(text.as_bytes()).unwrap_err()[0].1.contains(cause), "{text}");
    }
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn a_damaged_lesson_is_read_or_refused(cuts in proptest::collection::vec((0_usize..5_000, 0_usize..40, "[-#`>\\[\\]x=: \n]{0,4}"), 1..6)) {
        let mut bytes = site_file("lessons/loop.md").into_bytes();
        for (at, length, put) in cuts {
            let at = at % bytes.len();
            bytes.splice(at..(at + length).min(bytes.len()), put.bytes());
        }
        match read(&bytes) {
            Ok(lesson) => prop_assert!(!lesson.parts.is_empty()),
            Err(faults) => prop_assert!(!faults.is_empty() && faults.iter().all(|fault| fault.0 >= 1)),
        }
    }
}
