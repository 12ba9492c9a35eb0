//! The projector's panels, slides, and the game that a class plays on it.

use chartwalk::scene::Step;

use super::Page;
use crate::action::Action;
use crate::lesson::Panel;
use crate::present::slides::Deck;
use crate::search::action::Move;
use crate::state::Export;

#[test]
fn a_projector_shows_the_panels_that_are_switched_on() {
    let mut page = Page::open("#/explore?mode=present");
    assert!(page.shows(Panel::Narration) && !page.shows(Panel::Agenda));
    page.act(Action::Project(Panel::Agenda));
    page.act(Action::Project(Panel::Narration));
    assert!(!page.shows(Panel::Narration) && page.shows(Panel::Agenda));
}

#[test]
fn each_step_of_a_range_becomes_a_slide_and_the_page_stays_where_it_is() {
    for (link, last, count) in [
        ("#/explore?step=2", 6, 4),
        ("#/compare?step=2", 6, 4),
        ("#/explore?grammar=english&step=2", 500, 60),
    ] {
        let mut page = Page::open(link);
        page.act(Action::SaveSlides(Deck { next: Some(3), last, is_animated: false, slides: Vec::new() }));
        let Export::Slides(Deck { next: None, slides, .. }) = &page.export else {
            panic!("{link} is unfinished")
        };
        assert_eq!(slides.len(), count, "{link}");
        for (slide, step) in slides.iter().zip(3..) {
            assert!(slide.contains(&format!("<title>Pop {step}.")), "{link} at {step}");
        }
        assert_eq!(page.search.current().unwrap().step(), 2);
    }
}

#[test]
fn a_prediction_counts_once() {
    let mut page = Page::open("#/explore?play=predict&step=7");
    for _ in 0..2 {
        page.act(Move::Seek(Step::At(7)));
        page.act(Action::Choose(1));
    }
    assert_eq!((page.game.right, page.game.tried.len()), (1, 1));
}

#[test]
fn only_the_goal_stops_at_the_line_that_tests_for_it() {
    let mut page = Page::open("#/explore?strategy=astar:null");
    let pops = page.search.pops();
    for step in 1..=pops {
        page.act(Move::Seek(Step::At(step)));
        let line = page.arrived().unwrap().search().unwrap().algorithm.as_ref().unwrap().current;
        assert_eq!(line == chartwalk::scene::Line::Goal, step == pops, "{step}");
    }
}
