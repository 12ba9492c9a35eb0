//! The hypergraph draws what was popped, and no phrase moves, from 20 pops to 250,000.

use std::collections::BTreeMap;

use super::graph;
use crate::draw::{Drawing, Look, Point, Shape, Size, Target};
use crate::scene::tests::{check_layout, finished};
use crate::scene::{Chip, Kind, Query, Scene, Standing, Step};
use crate::search::Item;
use crate::{Grammar, Input, Parser, Strategy};

const ROOM: Size = Size { width: 610.0, height: 500.0 };

/// Where each finished phrase is: its dot, or in a small search its label.
fn drawn(scene: &Scene, drawing: &Drawing) -> BTreeMap<(String, usize, usize), (bool, Point)> {
    let name = |label: &str, item: Item| (label.to_owned(), item.start(), item.end());
    let is_reopened = |chip: &Chip| {
        chip.standing == Standing::Waiting
            && scene.graph().unwrap().field.dots.iter().any(|dot| dot.item == chip.item)
    };
    let dots = drawing.spots.iter().zip(&drawing.dense.dots).map(|((_, target), &at)| {
        let Target::Dot(item) = *target else { panic!("{target:?}") };
        (name(scene.graph().unwrap().field.label(item).unwrap(), item), (false, at))
    });
    let labels = drawing.groups.iter().filter_map(|group| match (&group.target, &group.shapes[..]) {
        (Some((Target::Item(chip), _)), [Shape::Box { centre, .. }, ..])
            if chip.kind == Kind::Phrase && (chip.standing > Standing::Waiting || is_reopened(chip)) =>
        {
            Some((name(&chip.label, chip.item), (true, *centre)))
        }
        _ => None,
    });
    if drawing.dense.dots.is_empty() { labels.collect() } else { dots.collect() }
}

/// At some steps, what is drawn is what an unwatched parser has popped, and it is where it was before.
fn check(grammar: &str, text: &str, strategy: &str, pops: std::ops::Range<usize>) {
    let (sentence, strategy) =
        (Grammar::builtin(grammar).unwrap().sentence(text, Input::Words).unwrap(), Strategy::known(strategy));
    let (mut recording, mut parser) = (finished(&sentence, &strategy), Parser::new(&sentence, &strategy));
    let total = recording.report().timeline.pops;
    assert!(pops.contains(&total), "{strategy} takes {total} pops");
    let is_phrase = |label: &str| sentence.grammar.trie().symbols().nonterminal(label).is_some();
    let (mut popped, mut places) = (std::collections::BTreeSet::new(), BTreeMap::new());
    for step in 0..=total {
        if step < 90 || step % (total / 12) == 0 || step == total {
            let (scene, what) =
                (recording.scene(&Query::at(Step::At(step))).unwrap(), format!("{strategy} at {step}"));
            let drawing = graph(&scene, ROOM, Look::default());
            let now = drawn(&scene, &drawing);
            assert!(now.keys().eq(&popped), "{what}");
            for (phrase, (is_label, at)) in now {
                assert_eq!(*places.entry((phrase, is_label)).or_insert(at), at, "{what}");
            }
            for line in &scene.graph().unwrap().field.lines {
                let covered = line[1..].iter().try_fold(line[0].item.start(), |at, tail| {
                    (tail.item.start() == at).then(|| tail.item.end())
                });
                assert_eq!(covered, Some(line[0].item.end()), "{what}");
            }
            check_layout(&drawing, &what);
        }
        popped.extend(
            parser.step().filter(|pop| is_phrase(&pop.label)).map(|pop| (pop.label, pop.start, pop.end)),
        );
    }
}

#[test]
fn a_small_search_draws_what_it_has_popped() {
    check("attachment", "she saw the man with a telescope", "astar:sx", 20..21);
    check("coordination", "old dogs and cats sleep", "stack", 20..60);
}

#[test]
#[cfg(feature = "english")]
fn so_does_a_search_of_any_size() {
    let (short, long) = (
        "He said that the rain would stop before the end of the day",
        crate::api::builtin::builtin("english").unwrap().examples[1].0,
    );
    check("english", short, "fom:boundary-trigram", 30..100);
    check("english", short, "astar:f", 1_000..20_000);
    check("english", long, "astar:sx", 10_000..100_000);
    check("english", &format!("{long} We hope that it will do so soon."), "cky", 200_000..400_000);
}

#[test]
#[cfg(feature = "english")]
fn zooming_in_labels_more() {
    let sentence = Grammar::builtin("english")
        .unwrap()
        .sentence("He said that the rain would stop before the end of the day", Input::Words)
        .unwrap();
    let scene = finished(&sentence, &Strategy::known("astar:sx")).scene(&Query::at(Step::End)).unwrap();
    let counts =
        [1.0, 2.2, 5.0].map(|zoom| graph(&scene, ROOM, Look { zoom, ..Look::default() }).dense.labels.len());
    assert!(counts[0] < counts[1] && counts[1] < counts[2], "{counts:?}");
}

#[test]
#[cfg(feature = "english")]
fn on_a_phone_each_tag_of_the_answer_is_in_line_with_its_word() {
    let text =
        "I think that the children should not have been allowed to play in the street after it got so dark.";
    let sentence = Grammar::builtin("english-words").unwrap().sentence(text, Input::Words).unwrap();
    let scene = finished(&sentence, &Strategy::known("astar:merged")).scene(&Query::at(Step::End)).unwrap();
    let drawing = graph(&scene, Size { width: 345.0, height: 340.0 }, Look::default());
    assert!(drawing.is_turned);
    let mut in_line = std::collections::BTreeSet::new();
    for group in &drawing.groups {
        if let (Some((Target::Item(chip), _)), [Shape::Box { centre, .. }, Shape::Text(_)]) =
            (&group.target, &group.shapes[..])
            && chip.kind == Kind::Phrase
            && chip.item.width() == 1
        {
            assert!((centre.y - drawing.words[0][chip.item.start()].y).abs() < 0.5, "{}", chip.describe());
            in_line.insert(chip.item.start());
        }
    }
    assert_eq!(in_line.len(), scene.words.len());
}
