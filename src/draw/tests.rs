//! A drawing fits its box: every kind of drawing, for any sentence in any room.

use oorandom::Rand32;

use super::{Anchor, Drawing, Figure, LEAST_FONT, Look, Point, Scale, Shape, Size, Target, Text, measure};
use crate::limits::Budget;
use crate::scene::recording::Recording;
use crate::scene::tests::finished;
use crate::scene::{Detail, DetailView, Kind, Pending, Query, Scene, Step, StrategyResult, Watch};
use crate::search::Explanation;
use crate::{Grammar, Input, Strategy};

const TEXT: &str = "The committee said that it would publish the report on the new rules for schools before the end of \
                    the year , and I think that the children should not have been allowed to play in the street after dark .";

/// The corners of a text, as far as its letters reach.
fn corners(text: &Text) -> (Point, Point) {
    let width = measure::text(&text.text, text.size);
    if text.is_on_end {
        let (x, y) = (text.size * 0.45, width / 2.0);
        return (Point::new(text.at.x - x, text.at.y - y), Point::new(text.at.x + x, text.at.y + y));
    }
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

/// Every text is large enough, inside the drawing and clear of the others. All but the name of an axis are upright.
fn check_texts(drawing: &Drawing, axis: Option<&str>, what: &str) {
    let mut seen: Vec<(Point, Point)> = Vec::new();
    for (_, text) in texts(drawing) {
        let (from, to) = corners(text);
        assert!(text.size * drawing.scale >= LEAST_FONT, "{what}: {text:?}");
        assert!(!text.is_on_end || axis == Some(&text.text), "{what}: {text:?} is slanted");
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
}

#[test]
fn the_map_fits_any_room_and_no_road_is_shorter_than_a_straight_line() {
    use super::map::{PLACES, ROADS};
    let table = "label,h\nHome,8\nBridge,3.25".parse().unwrap();
    let run = finished(
        &Grammar::builtin("map").unwrap().sentence("Home", Input::Words).unwrap(),
        &Strategy::known("uniform-cost"),
    );
    for (step, (width, height)) in
        [(320.0, 130.0), (320.0, 600.0), (700.0, 240.0), (1900.0, 1000.0)].into_iter().enumerate()
    {
        let (scene, room) = (run.scene(&Query::at(Step::At(2 * step))).unwrap(), Size { width, height });
        let drawing = super::map(&scene, room, Some(&table)).unwrap();
        check_texts(&drawing, None, "map");
        assert!(drawing.fits(room));
    }
    assert_eq!(ROADS.len(), 9);
    for &(ends, length) in ROADS.iter() {
        let [from, to] = ends.map(|end| PLACES[end].1);
        assert!((from.x - to.x).hypot(from.y - to.y) <= length + 1e-6, "{ends:?}");
    }
}

/// For a drawing that stands over the words.
fn check(scene: &Scene, drawing: &Drawing, room: Size, what: &str) {
    check_texts(drawing, None, what);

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

#[cfg(feature = "english")]
fn words(length: usize, random: &mut Rand32) -> String {
    let all: Vec<&str> = TEXT.split(' ').collect();
    let start = random.rand_range(0..u32::try_from(all.len() + 1 - length).unwrap()) as usize;
    all[start..start + length].join(" ")
}

#[test]
#[cfg(feature = "english")]
fn a_drawing_fits_its_box() {
    let mut random = Rand32::new(25);
    let grammars = ["english", "english-words"].map(|name| Grammar::builtin(name).unwrap());
    for length in [1, 2, 3, 5, 7, 10, 13, 17, 22, 28, 34, 40] {
        let text = words(length, &mut random);
        for grammar in &grammars {
            let sentence = grammar.sentence(&text, Input::Tokens).unwrap();
            let strategy = Strategy::known("fom:boundary-trigram").with_summed_inside(false);
            let mut run = Recording::new(&sentence, strategy, Budget::default()).unwrap();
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

#[test]
#[cfg(feature = "english")]
fn so_do_the_heaps_of_the_beam() {
    let (mut random, grammar) = (Rand32::new(25), Grammar::builtin("english").unwrap());
    for length in [1, 3, 7, 13, 22, 40] {
        let sentence = grammar.sentence(&words(length, &mut random), Input::Tokens).unwrap();
        let mut run = Recording::new(&sentence, Strategy::known("beam"), Budget::default()).unwrap();
        while run.search(usize::MAX) {}
        for step in [Step::At(0), Step::At(40), Step::End] {
            let scene = run.scene(&Query::at(step)).unwrap();
            for room in rooms(&mut random) {
                let heaps = super::chart(&scene, room, Look::default(), Scale::Log);
                check(&scene, &heaps, room, &format!("heaps of {length} words at {step:?} in {room:?}"));
            }
        }
    }
}

#[test]
#[cfg(feature = "english")]
fn so_do_the_cut_off_and_the_imagined_trees() {
    let mut random = Rand32::new(25);
    let small = crate::builtin::BUILTINS.iter().filter(|builtin| !builtin.is_trained());
    let mut cases: Vec<_> = small.map(|builtin| (builtin.name, builtin.examples[0].0.to_owned())).collect();
    cases.extend([1, 4, 12].map(|length| ("english", words(length, &mut random))));
    for (grammar, text) in cases {
        let sentence = Grammar::builtin(grammar).unwrap().sentence(&text, Input::Words).unwrap();
        let mut run = finished(&sentence, &Strategy::known("astar:sx"));
        for detail in [Detail::Cutoff, Detail::Witness] {
            let mut query = Query { detail: Some(detail), ..Query::at(Step::At(9)) };
            query.selected = run.scene(&query).unwrap().inspection.map(|focus| focus.chip.name());
            while run.work_for_views(&Watch { query: Some(query.clone()), ..Watch::default() }) {}
            let scene = run.scene(&query).unwrap();
            for (room, scale) in
                rooms(&mut random).into_iter().zip([Scale::Log, Scale::Probability].repeat(20))
            {
                let drawing = match &scene.detail {
                    DetailView::Cutoff(Pending::Ready(cutoff)) => {
                        super::cutoff(cutoff, &scene.marking, scale, room)
                    }
                    DetailView::Witness(Pending::Ready(witnesses)) => {
                        let hoped = &witnesses.estimate.as_ref().unwrap().1;
                        super::trees(&[Figure::outside("What SX hopes for".into(), hoped, None)], room)
                    }
                    other => panic!("{other:?}"),
                };
                let what = format!("{detail:?} of “{text}” in {room:?}");
                check_texts(&drawing, None, &what);
                assert!(drawing.fits(room), "{what}");
            }
        }
    }
}

#[test]
fn so_do_the_lattice_and_the_weights() {
    let mut random = Rand32::new(25);
    for room in [(); 4].into_iter().flat_map(|()| rooms(&mut random)).collect::<Vec<_>>() {
        let mut pops = || 1 + (random.rand_range(0..800_000) >> random.rand_range(0..16)) as usize;
        let result = |strategy| StrategyResult { strategy, pops: Some(pops()), score: None };
        let results: Vec<_> = crate::worker::lattice_strategies().map(result).collect();
        let lattice = super::lattice(&["sx", "f"], &results, room);
        check_texts(&lattice, None, &format!("lattice in {room:?}"));
        // Its nine rows of two lines have to be panned in less than this.
        assert_eq!(lattice.fits(room), room.height >= 279.0, "lattice in {room:?}: {:?}", lattice.size);

        let run = |(number, result): (u8, &StrategyResult)| super::Weighted {
            weight: f64::from(number) / 4.0,
            strategy: result.strategy.clone(),
            pops: result.pops.unwrap(),
            loss: f64::from(random.rand_range(0..40).saturating_sub(20)),
        };
        let runs: Vec<_> = (1..).zip(&results).map(run).collect();
        let weights = super::weights(&runs, &runs[3].strategy, room);
        check_texts(&weights, Some("Score lost"), &format!("weights in {room:?}"));
        assert!(weights.fits(room));
    }
}

fn rooms(random: &mut Rand32) -> Vec<Size> {
    let mut rooms = vec![Size { width: 320.0, height: 240.0 }, Size { width: 1900.0, height: 1000.0 }];
    for _ in 0..10 {
        let [width, height] = [320..1900, 240..1000].map(|range| f64::from(random.rand_range(range)));
        rooms.extend([Size { width, height }, Size { width: 320.0 + width / 20.0, height }]);
    }
    rooms
}

fn check_in_any_room(scene: &Scene, random: &mut Rand32) {
    // These two have a size of their own.
    check_texts(&super::agenda(scene, Scale::Log), None, "agenda");
    if let Some(focus) = &scene.inspection
        && let Explanation::Sum(terms) = &focus.explanation
    {
        check_texts(&super::why(scene, focus, terms, Scale::Log), None, "the inspector's picture");
    }
    for room in rooms(random) {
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
