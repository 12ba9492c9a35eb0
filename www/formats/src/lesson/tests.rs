use std::fs;
use std::path::PathBuf;

use chartwalk::scene::Pending;
use chartwalk::worker::{Obstacle, Reply, Request, Session, Want};
use proptest::prelude::*;

use super::*;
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
    assert_eq!(list.lines().next(), Some(FIRST));
    for name in list.lines() {
        let lesson = read(site_file(&format!("lessons/{name}.md")).as_bytes())
            .unwrap_or_else(|faults| panic!("{name}: {faults:?}"));
        assert!(
            lesson.parts.iter().any(|part| part.task.is_some())
                && lesson.parts.iter().any(|part| part.question.is_some())
        );
        for part in &lesson.parts {
            let values: Vec<Value> = part.facts.iter().map(|fact| evaluate(&mut session, fact)).collect();
            let value = |fact: &Fact| Some(values[part.facts.iter().position(|known| known == fact)?]);
            let wrong = part.claims.iter().filter(|claim| claim.holds(value) != Some(true));
            failed.extend(wrong.map(|claim| format!("{name}: {} ({:?})", claim.text, value(&claim.left))));
            let absent = shown_facts(&part.body).into_iter().filter(|fact| value(fact) == Some(Value::None));
            failed.extend(absent.map(|fact| format!("{name}: {:?} has no value", fact.measure)));
        }
    }
    assert_eq!(failed, [""; 0]);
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
    let answers = &second.question.as_ref().unwrap().answers;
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
    let text = site_file("lessons/chart.md");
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
        ("---\nversion: 2\n---\n# A\n## B", "of version 1"),
    ] {
        assert!(read(text.as_bytes()).unwrap_err()[0].1.contains(cause), "{text}");
    }
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn a_damaged_lesson_is_read_or_refused(cuts in proptest::collection::vec((0_usize..5_000, 0_usize..40, "[-#`>\\[\\]x=: \n]{0,4}"), 1..6)) {
        let mut bytes = site_file("lessons/chart.md").into_bytes();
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
