//! What the page makes of a link.

use super::Page;
use crate::action::Action;
use crate::link::Link;

#[test]
fn a_step_past_the_end_shows_the_last_one_with_a_hint() {
    let page = Page::open("#/explore?step=999");
    assert_eq!(page.arrived().unwrap().step, 20);
    assert_eq!(page.notice, None);
    assert_eq!(
        page.hint.as_ref().unwrap(),
        "The link asks for step 999, but this search ends at 20, so that is shown."
    );
    assert!(page.address().write().contains("step=20&"));
}

#[test]
fn a_link_opens_with_the_full_stop_and_bracket_that_followed_it() {
    let page = Page::open("#/explore?step=12&v=1).");
    assert_eq!((page.arrived().unwrap().step, page.notice()), (12, ""));
}

#[test]
fn a_damaged_link_says_what_is_wrong_and_shows_the_rest() {
    for (link, message) in [
        ("explore?grammar=klingon", "no grammar “klingon”"),
        ("explore?strategy=<img>", "no strategy “<img>”"),
        ("explore?step=twelve", "“twelve” is not a valid value"),
        ("explore?tags=9:NN", "tags do not fit"),
        ("explore?v=7", "newer chartwalk"),
        ("nowhere?step=0", "no page “nowhere”"),
    ] {
        let page = Page::open(&format!("#/{link}&sentence=she saw a saw"));
        assert!(
            page.notice().contains(message) && page.notice().contains("ask for the link again"),
            "{link}"
        );
        assert_eq!(page.drafts.sentence, "she saw a saw");
        assert!(page.arrived().is_some());
    }
    assert!(Page::open("#/explore?sentence=she%20saw%E0%A").notice().contains("garbled or cut short"));
}

#[test]
fn what_does_not_fit_the_search_is_named() {
    assert!(Page::open("#/explore?picks=1 99 1").notice().contains("pick number 2 is not on the agenda"));
}

#[test]
fn a_faulty_formula_is_kept_and_refused() {
    let page = Page::open("#/explore?strategy=formula:inside / widht");
    assert_eq!(page.link.spec.method().formula(), Some("inside / widht"));
    assert!(page.search.refusal.as_ref().unwrap().message.contains("did you mean width?"));
}

#[test]
fn exact_is_a_star_with_the_estimate_that_suits_the_grammar() {
    assert_eq!(Page::open("#/explore?strategy=exact").estimates(), ["sx", "f"]);
    let page = Page::open("#/explore?strategy=exact&grammar=english-words&sentence=Birds fly.");
    assert_eq!(page.estimates(), ["merged"]);
    assert_eq!(page.opponent().to_string(), "exact");
}

#[test]
fn only_the_front_page_hands_on_its_race_with_a_star_first() {
    let mut page = Page::open("#/home?sentence=Birds fly.");
    let explored = page.link_to(false).spec;
    assert_eq!((explored.strategy.to_string(), &*explored.sentence), ("astar:merged".into(), "Birds fly."));
    page.act(Action::Open("#/lessons".into()));
    assert_eq!(page.link_to(false).spec, explored);

    // The same race, set up by hand, is the user's own.
    let by_hand = Link { page: crate::link::Page::Search, ..Link::front("Birds fly.") };
    page.act(Action::Open(by_hand.write()));
    page.act(Action::Open("#/lessons".into()));
    assert_eq!(page.link_to(false).spec.strategy.to_string(), "cky");
}

#[test]
fn the_scale_outlasts_a_visit_to_a_page_whose_link_has_none() {
    for route in ["#/worksheet?seed=1", "#/grammar"] {
        let mut page = Page::open("#/explore?scores=cost");
        page.act(Action::Open(route.into()));
        assert!(page.link_to(false).write().contains("scores=cost"), "{route}");
    }
}
