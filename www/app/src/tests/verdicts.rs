//! The front page, Compare and the command say the same of one answer.

use chartwalk::scene::Step;
use chartwalk::search::Verdict;
use chartwalk::{Grammar, Input, Parser};

use super::{Page, site_file};
use crate::action::Action;
use crate::link::{self, FRONT_SENTENCE, Link};

fn sentences() -> Vec<String> {
    let corpus = site_file("corpora/english.mrg");
    let leaves = |line: &str| {
        let words =
            line.split(' ').filter(|piece| piece.ends_with(')')).map(|word| word.trim_end_matches(')'));
        words.collect::<Vec<_>>().join(" ")
    };
    let all = corpus.lines().filter(|line| line.starts_with('(')).map(leaves);
    let short = all.filter(|text| text.split(' ').count() <= 13).step_by(2).take(38);
    short.chain(["Is this the real life?", FRONT_SENTENCE].map(String::from)).collect()
}

#[test]
fn forty_sentences_get_one_verdict_everywhere() {
    let grammar = Grammar::read(&site_file("models/english-words.json")).into_result().unwrap();
    let (mut page, sentences) = (Page::open("#/explore"), sentences());
    assert_eq!(sentences.len(), 40);
    let (mut worse, mut only_in_kinds) = (0, 0);
    for text in &sentences {
        page.act(Action::Open(Link::front(text).write()));
        let front =
            crate::front::verdict::of_the_guess(page.search.current().unwrap().race().unwrap()).unwrap();

        let compare = Link { page: link::Page::Search, step: Step::End, ..Link::front(text).after_front() };
        page.act(Action::Open(compare.write()));
        assert!(page.narration().contains(&format!("B found {front} in")), "{text}: {}", page.narration());

        // As `chartwalk parse --verdict` has it.
        let sentence = grammar.sentence(text, Input::Words).unwrap();
        let guess = Parser::new(&sentence, &compare.spec.configured(&compare.spec.rivals[0])).finish();
        let best = Parser::new(&sentence, &chartwalk::Strategy::default()).finish();
        let is_alike = guess.tree == best.tree;
        let command = Verdict::of(guess.tree_log_prob.unwrap(), best.tree_log_prob.unwrap(), is_alike);
        assert_eq!(command.to_string(), front.to_string(), "{text}");
        assert_eq!(command == Verdict::Best, is_alike, "{text}");

        let lanes = page.search.lanes();
        let wrong_pop = &page.search.report.as_ref().unwrap().lanes[1].wrong_pop;
        assert_eq!(wrong_pop.is_some(), front.loss().is_some(), "{text}");
        if let Some(wrong_pop) = wrong_pop {
            let has_it = |lane: usize| {
                lanes[lane].forest.iter().any(|branch| branch.chip.looks_like(&wrong_pop.missed))
            };
            assert_ne!(has_it(0), has_it(1), "{text}");
            worse += 1;
        }
        only_in_kinds +=
            usize::from(is_alike && guess.log_prob < guess.tree_log_prob.map(|score| score - 0.01));
    }
    assert!(worse > 2 && only_in_kinds > 2, "{worse} {only_in_kinds}");
}

#[test]
fn the_front_page_says_who_was_cheapest_and_by_how_much() {
    let told = |text: &str| {
        let page = Page::open(&Link::front(text).write());
        let race = page.search.current().unwrap().race().unwrap().clone();
        (crate::front::verdict::told(&race), race.lanes.iter().map(|lane| lane.events).collect::<Vec<_>>())
    };
    let ((headline, rest), events) = told(FRONT_SENTENCE);
    assert!(headline.starts_with("Best-first was the cheapest, but its answer is"), "{headline}");
    assert!(
        rest.starts_with(&format!("It did 1/{} of the exhaustive work", events[0] / events[2])),
        "{rest}"
    );
    assert!(
        rest.contains(&format!("A* did {:.0}% of", 100.0 * events[1] as f64 / events[0] as f64)),
        "{rest}"
    );
    for text in ["Hello", "We win the game."] {
        let ((headline, _), events) = told(text);
        assert_eq!(
            headline.contains("not the cheapest"),
            events[2] >= events[0].min(events[1]),
            "{headline}"
        );
    }
}

#[test]
fn a_long_sentence_is_not_raced() {
    let state = crate::state::State::opening(&Link::front(&"word ".repeat(25)).write(), Vec::new(), true);
    assert!(state.request().is_none());
}
