use chartwalk::Encoding;
use chartwalk::eval::experiment::{Experiment, Plan};
use chartwalk::strategy::Choice;

use super::*;

/// Links of version 1 are in other people's hands. This one must always open as it does here.
#[test]
fn a_version_1_link_opens_whole() {
    let text = "#/explore?grammar=english&sentence=Caf%C3%A9%20%26%201%2B1%2E&tags=1%3AVB%202%3A%3A\
                    &strategy=astar%3Asx%2Bf&encoding=i-trie&reopen=off&agenda=edges&beta=viterbi\
                    &stop=mass%3A0%2E9&step=end&shade=posterior&scores=cost&view=tree&dotted=hide&v=1";
    let tags = vec![(0, "VB".into()), (1, ":".into())];
    let spec = SearchSpec {
        grammar: "english".into(),
        sentence: "Café & 1+1.".into(),
        tags,
        weights: Vec::new(),
        table: None,
        rivals: Vec::new(),
        picks: None,
        by_events: false,
        strategy: Choice::known("astar:sx+f"),
        encoding: Encoding::ITrie,
        reopening: false,
        dotted_wait: true,
        viterbi: true,
        stop: "mass:0.9".parse().unwrap(),
    };
    let link = Link {
        spec,
        step: Step::End,
        scale: Scale::Cost,
        show_dotted: false,
        view: View::Tree,
        posteriors: true,
        ..Link::default()
    };
    assert_eq!(Link::read(text), (link.clone(), vec![]));
    assert_eq!(Link::read(&link.write()), (link, vec![]));
}

#[test]
fn a_link_typed_by_hand_opens() {
    let (link, faults) = Link::read("#/explore?sentence=she+saw&strategy=astar:sx+f&step=3");
    assert_eq!(
        (&*link.spec.sentence, &*link.spec.strategy.to_string(), link.step),
        ("she saw", "astar:sx+f", Step::At(3))
    );
    assert_eq!(faults, [""; 0]);
    assert_eq!(Link::read("#/explore?grammar=arithmetic").0.spec.sentence, "1 + 2 * 3");
    assert_eq!(Link::read(""), (Link::front(FRONT_SENTENCE), vec![]));
}

#[test]
fn damage_is_named_and_the_rest_is_kept() {
    for (field, fault) in [
        ("grammar=klingon", "no grammar “klingon”"),
        ("strategy=astar%3Anope", "no strategy “astar:nope”"),
        ("step=-1", "“-1” is not a valid value for “step”"),
        ("tags=0:NN", "not a valid value for “tags”"),
        ("select=NP", "not an item"),
        ("picks=0", "not a valid value for “picks”"),
        ("lesson=..%2Fx", "not a valid value for “lesson”"),
        ("v=2", "newer chartwalk"),
        ("strat", "unknown field"),
        ("sentence=%E0%A", "“sentence” is garbled"),
    ] {
        let (link, faults) = Link::read(&format!("#/explore?{field}&sentence=she"));
        assert!(faults.len() == 1 && faults[0].contains(fault), "{field}: {faults:?}");
        assert_eq!(link.spec.sentence, "she");
    }
}

/// The same goes for these, which have every field that the first lacks.
#[test]
fn version_1_links_to_races_games_and_lessons_open_whole() {
    let open = |text: &str| {
        let (link, faults) = Link::read(text);
        assert_eq!((Link::read(&link.write()), faults), ((link.clone(), vec![]), vec![]));
        link
    };
    let race = open(
        "#/compare?grammar=spanish&strategy=astar%3Asx&strategy=cky&strategy=formula%3Amin%28sx%2C%201%29\
                     &view=difference&pair=CA&cell=1-3&mode=embed&v=1",
    );
    assert_eq!(
        race.spec.strategies().map(Choice::to_string).collect::<Vec<_>>(),
        ["astar:sx", "cky", "formula:min(sx, 1)"]
    );
    assert_eq!(
        (race.view, race.pair, race.open_cell, race.mode),
        (View::Difference, (2, 0), Some((1, 3)), Mode::Embed)
    );

    let game = open(
        "#/explore?play=free&picks=3%201%202&select=NP%202-4&unfold=%27a%27%200-1&unfold=S%200-2&rule=7&view=cutoff&v=1",
    );
    assert_eq!((game.spec.picks, game.rule, game.view), (Some(vec![3, 1, 2]), Some(7), View::Cutoff));
    let names = game.selected.iter().chain(&game.unfolded).map(ToString::to_string);
    assert_eq!(names.collect::<Vec<_>>(), ["NP 2-4", "'a' 0-1", "S 0-2"]);

    let place = |own_scene| Page::Lesson(Place { lesson: "order".into(), part: 1, own_scene });
    assert_eq!(open("#/lessons?lesson=order&part=2&v=1").page, place(false));
    let lesson = open("#/lessons?lesson=order&part=2&play=predict&view=weights&mode=present&v=1");
    assert_eq!(
        (lesson.page, lesson.predict, lesson.view, lesson.mode),
        (place(true), true, View::Weights, Mode::Present)
    );
    assert_eq!(open("#/lessons").page, Page::Lessons);
}

#[test]
fn a_formula_keeps_its_pluses_however_it_was_escaped() {
    for (raw, expected) in [
        ("formula:inside+1.5*sx", "formula:inside+1.5*sx"),
        ("formula%3Ainside+%2B+1.5+*+sx", "formula:inside + 1.5 * sx"),
        ("formula%3Ainside+%2F+width", "formula:inside / width"),
        ("formula:Inside%20%2B", "formula:Inside +"),
    ] {
        assert_eq!(Link::read(&format!("#/explore?strategy={raw}")).0.spec.strategy.to_string(), expected);
    }
}

#[test]
fn a_race_has_two_to_four_strategies() {
    assert_eq!(Link::read("#/compare").0.spec.rivals, ["fom:boundary-trigram"].map(Choice::known));
    assert_eq!(Link::read("#/compare?strategy=fom:trigram").0.spec.rivals, ["astar:sx"].map(Choice::known));
    let (link, faults) = Link::read(&format!("#/compare?{}", "strategy=cky&".repeat(5)));
    assert_eq!((link.spec.rivals.len(), faults.len()), (3, 1));
    assert_eq!(
        Link::read("#/explore?strategy=cky&strategy=stack")
            .0
            .spec
            .strategies()
            .map(Choice::to_string)
            .collect::<Vec<_>>(),
        ["stack"]
    );
}

#[test]
fn the_stored_links_of_version_1_open_whole() {
    let links: Vec<_> =
        include_str!("../../../../tests/fixtures/links-v1.txt").lines().map(Link::read).collect();
    assert!(links.iter().all(|(link, faults)| faults.is_empty() && Link::read(&link.write()).0 == *link));
    let (small, large) = (&links[0].0, &links[1].0);
    let own = small.own.as_ref().unwrap();
    assert_eq!(
        (&*own.title, own.text.as_deref()),
        ("Optional b", Some("S -> 'a' B [1]\nB -> 'b' [.5] | ε [.5]\n"))
    );
    assert_eq!((&large.page, &*large.spec.grammar), (&Page::Grammar, "own-0123456789abcdef"));
    let strategies = vec![Choice::known("beam:base=1e-6"), Choice::known("astar:sx+f")];
    let plan = Plan { experiment: Experiment::Free, quick: false, sentences: None, seed: 7, strategies };
    assert_eq!(links[4].0.page, Page::Lab(Setup { plan, source: Source::Files, whole: true }));
    // The FNV-1a test vector: links name large grammars by this hash.
    assert_eq!(Own::name_of("foobar"), "own-85944171f73967e8");
}

#[test]
fn a_grammar_that_is_cut_short_or_inflates_too_far_is_refused() {
    use base64::Engine;
    let packed = Own::new(String::new(), "S -> 'a' 'b' 'c' [1]".into()).packed.unwrap();
    let bomb = miniz_oxide::deflate::compress_to_vec_zlib(&vec![b'#'; 20_000_000], 1);
    let bomb = base64::engine::general_purpose::URL_SAFE_NO_PAD.encode(bomb);
    for (rules, fault) in
        [(&packed[..packed.len() - 4], "cut short"), (&bomb, "over the limit of 100,000 bytes")]
    {
        let (link, faults) = Link::read(&format!("#/explore?title=T&rules={rules}"));
        assert!(link.own.is_none() && faults.len() == 1 && faults[0].contains(fault), "{faults:?}");
    }
    let large: Vec<String> =
        (0..5_000_u32).map(|n| format!("S -> '{}'", n.wrapping_mul(2_654_435_761))).collect();
    assert_eq!(Own::new(String::new(), large.join("\n").into()).packed, None);
}

proptest::proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn any_text_survives_a_link(title in ".{0,9}", sentence in "[^\u{fffd}]{0,30}", text in "(?s).{0,200}") {
        let mut link = Link { own: Some(Own::new(title.replace('\u{fffd}', ""), text.as_str().into())), ..Link::default() };
        (link.spec.grammar, link.spec.sentence) = (Own::name_of(&text), sentence);
        let (read, faults) = Link::read(&link.write());
        proptest::prop_assert_eq!((&read, faults), (&link, vec![]));
        proptest::prop_assert_eq!(read.own.unwrap().text, Some(text.into()));
    }

    #[test]
    fn a_damaged_link_gives_one_that_is_whole(line in 0..5_usize, at in 0..200_usize, cut in 0..9_usize, put in "[%&=+?#/é0-9A-F]{0,4}") {
        let mut text = include_str!("../../../../tests/fixtures/links-v1.txt").lines().nth(line).unwrap().to_owned();
        text.replace_range(at.min(text.len())..(at + cut).min(text.len()), &put);
        let written = Link::read(&text).0.write();
        proptest::prop_assert_eq!(Link::read(&written).0.write(), written);
    }
}

#[test]
fn punctuation_after_a_link_is_left_out_unless_it_belongs() {
    for link in ["#/explore?step=12&v=1", "#/explore?step=end", "#/lessons?lesson=chart", "#/lab"] {
        for after in [".", ")", ").", ",", "]"] {
            assert_eq!(Link::read(&format!("{link}{after}")), (Link::read(link).0, vec![]), "{link}{after}");
        }
    }
    assert_eq!(Link::read("#/explore?sentence=We+win.").0.spec.sentence, "We win.");
    assert_eq!(
        Link::read("#/explore?strategy=formula:min(s,sx)").0.spec.strategy.to_string(),
        "formula:min(s,sx)"
    );
    assert_eq!(Link::read("#/explore?step=soon.").1.len(), 1);
}
