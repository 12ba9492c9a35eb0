//! A drawing fits its box: the chart, the hypergraph and the trees, for any sentence in any room.

use oorandom::Rand32;

use super::{Anchor, Drawing, Figure, LEAST_FONT, Look, Point, Scale, Shape, Size, Target, Text, measure};
use crate::scene::tests::finished;
use crate::scene::{Kind, Query, Scene, Step};
use crate::{Grammar, Input, Strategy};

const TEXT: &str = "The committee said that it would publish the report on the new rules for schools before the end of \
                    the year , and I think that the children should not have been allowed to play in the street after dark .";

/// The corners of a text, as far as its letters reach.
fn corners(text: &Text) -> (Point, Point) {
    let width = measure::text(&text.text, text.size);
    let left = match text.anchor {
        Anchor::Start => text.at.x,
        Anchor::Middle => text.at.x - width / 2.0,
        Anchor::End => text.at.x - width,
    };
    (Point::new(left, text.at.y - text.size * 0.45), Point::new(left + width, text.at.y + text.size * 0.45))
}

fn texts(drawing: &Drawing) -> impl Iterator<Item = (&super::Group, &Text)> {
    let shapes = drawing.groups.iter().flat_map(|group| group.shapes.iter().map(move |shape| (group, shape)));
    shapes.filter_map(|(group, shape)| if let Shape::Text(text) = shape { Some((group, text)) } else { None })
}

fn check(scene: &Scene, drawing: &Drawing, room: Size, what: &str) {
    let mut seen: Vec<(Point, Point)> = Vec::new();
    for (_, text) in texts(drawing) {
        let (from, to) = corners(text);
        assert!(text.size * drawing.scale >= LEAST_FONT && text.squeeze.is_none(), "{what}: {text:?}");
        assert!(text.angle.abs() < f64::EPSILON, "{what}: {text:?} is slanted");
        let is_inside = from.x > -0.5
            && from.y > -0.5
            && to.x < drawing.size.width + 0.5
            && to.y < drawing.size.height + 0.5;
        assert!(is_inside, "{what}: {text:?} is cut off");
        let overlaps = |other: &(Point, Point)| {
            other.0.x < to.x && from.x < other.1.x && other.0.y < to.y && from.y < other.1.y
        };
        assert!(!seen.iter().any(overlaps), "{what}: {text:?} overlaps another");
        seen.push((from, to));
    }

    let is_word = |group: &super::Group| match &group.target {
        Some((Target::Item(chip), _)) => chip.kind == Kind::Terminal && !scene.tagged,
        _ => group.class.starts_with("word"),
    };
    let words: Vec<&Text> =
        texts(drawing).filter(|(group, _)| is_word(group)).map(|(_, text)| text).collect();
    assert!(words.iter().map(|word| &word.text).eq(scene.words.iter().map(|word| &word.text)), "{what}");

    // A label lies between the words before and after its own.
    let is_turned = words.len() > 1 && words[1].at.y > words[0].at.y + 1.0;
    let along = |at: Point| if is_turned { at.y } else { at.x };
    for (group, label) in texts(drawing) {
        let Some((Target::Item(chip), _)) = &group.target else { continue };
        let before = chip.item.start().checked_sub(1).map_or(f64::NEG_INFINITY, |word| along(words[word].at));
        let after = words.get(chip.item.end()).map_or(f64::INFINITY, |word| along(word.at));
        assert!(before < along(label.at) && along(label.at) < after, "{what}: {label:?} is off its span");
    }

    // It is panned only if the words fit neither side by side, with their boxes, nor down the side.
    let down = words.len() as f64 * (LEAST_FONT + 2.5) + 50.0;
    let across: f64 = words.iter().map(|word| measure::text(&word.text, LEAST_FONT).max(38.0) + 6.0).sum();
    assert!(
        drawing.fits(room) || (down > room.height && across + 10.0 > room.width),
        "{what}: {:?}",
        drawing.size
    );
    if words.len() as f64 * LEAST_FONT > room.height && words.len() as f64 * 18.0 > room.width {
        assert!(!drawing.fits(room), "{what}");
    }
}

#[test]
#[cfg(feature = "english")]
fn a_drawing_fits_its_box() {
    let (mut random, all): (_, Vec<&str>) = (Rand32::new(25), TEXT.split(' ').collect());
    let grammars = ["english", "english-words"].map(|name| Grammar::builtin(name).unwrap());
    for length in [1, 2, 3, 5, 7, 10, 13, 17, 22, 28, 34, 40] {
        let start = random.rand_range(0..u32::try_from(all.len() + 1 - length).unwrap()) as usize;
        let text = all[start..start + length].join(" ");
        for grammar in &grammars {
            let sentence = grammar.sentence(&text, Input::Tokens).unwrap();
            let strategy = Strategy::known("fom:boundary-trigram").with_summed_inside(false);
            let mut run = crate::scene::recording::Recording::new(
                &sentence,
                strategy,
                crate::limits::Budget::default(),
            )
            .unwrap();
            while run.search(usize::MAX) {}
            let pops = run.parser.pops();
            for step in [0, pops / 2, pops - 1, pops] {
                check_in_any_room(&run.scene(&Query::at(Step::At(step))).unwrap(), &mut random);
            }
        }
    }
}

#[test]
fn so_does_that_of_a_small_grammar() {
    let mut random = Rand32::new(25);
    for builtin in crate::builtin::BUILTINS.iter().filter(|builtin| !builtin.is_trained()) {
        let sentence =
            Grammar::builtin(builtin.name).unwrap().sentence(builtin.examples[0].0, Input::Words).unwrap();
        let run = finished(&sentence, &Strategy::known("astar:sx"));
        for step in [Step::At(0), Step::At(9), Step::End] {
            check_in_any_room(&run.scene(&Query::at(step)).unwrap(), &mut random);
        }
    }
}

fn check_in_any_room(scene: &Scene, random: &mut Rand32) {
    let mut rooms = vec![Size { width: 320.0, height: 240.0 }, Size { width: 1900.0, height: 1000.0 }];
    for _ in 0..10 {
        let [width, height] = [320..1900, 240..1000].map(|range| f64::from(random.rand_range(range)));
        rooms.extend([Size { width, height }, Size { width: 320.0 + width / 20.0, height }]);
    }
    for room in rooms {
        let what =
            |view: &str| format!("{view} of {} words at step {} in {room:?}", scene.words.len(), scene.step);
        check(scene, &super::graph(scene, room, Look::default()), room, &what("hypergraph"));
        check(scene, &super::trees(&Figure::answer(scene, None, Scale::Log), room), room, &what("tree"));
        for is_plain in [false, true] {
            let chart = super::chart(scene, room, Look { is_plain, ..Look::default() }, Scale::Log);
            check(scene, &chart, room, &what("chart"));
        }
    }
}
