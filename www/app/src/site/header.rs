//! The name of the site, its pages, and the way to the settings.

use yew::prelude::*;

use super::settings::Settings;
use crate::action::Action;
use crate::link::{FRONT_SENTENCE, Link, Mode, Page};
use crate::store::Store;

pub fn header(store: &Store, narrow: bool) -> Html {
    if store.link.mode != Mode::Normal {
        return brief(store, narrow);
    }
    let home = html! { <a href={Link::front(FRONT_SENTENCE).write()}>{ "chartwalk" }</a> };
    html! {
        <header>
            // The front page has a heading of its own.
            if store.link.page == Page::Front { <p class="brand">{ home }</p> } else { <h1 class="brand">{ home }</h1> }
            { pages(store) }
            <Settings {store} {narrow} />
        </header>
    }
}

fn pages(store: &Store) -> Html {
    let (searching, race) = (store.link.page == Page::Search, store.link.spec.is_race());
    let learning = matches!(store.link.page, Page::Lessons | Page::Lesson(_));
    let pages = [
        ("Learn", Link { page: Page::Lessons, ..Link::default() }, learning),
        ("Explore", store.link_to(false), searching && !race),
        ("Compare", store.link_to(true), searching && race),
        ("Lab", store.link.in_lab(store.setup().clone()), matches!(store.link.page, Page::Lab(_))),
        ("Grammar", store.link.on_grammar_page(), store.link.page == Page::Grammar),
    ];
    html! {
        <nav aria-label="Pages">
            for (name, link, current) in pages { <a href={link.write()} aria-current={current.then_some("page")}>{ name }</a> }
        </nav>
    }
}

/// In a frame and on a projector: the sentence, and the way out.
fn brief(store: &Store, narrow: bool) -> Html {
    html! {
        <header class="brief">
            <h1>{ if store.has_scene() { &store.link.spec.sentence } else { "chartwalk" } }</h1>
            <Settings {store} {narrow} />
            if store.link.mode == Mode::Embed {
                <a href={Link { mode: Mode::Normal, ..store.address() }.write()} target="_blank">{ "Open in chartwalk" }</a>
            } else {
                <button class="quiet" onclick={store.send(Action::Mode(Mode::Normal))}>{ "Stop presenting" }</button>
            }
        </header>
    }
}
