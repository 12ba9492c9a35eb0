//! The name of the site, its pages, and the way to the settings.

use yew::prelude::*;

use super::settings::Settings;
use crate::action::Action;
use crate::lesson::Panel;
use crate::link::{ENGLISH, FRONT_SENTENCE, Link, Mode, Page};
use crate::state::Dialog;
use crate::store::Store;
use crate::widgets::dropdown::Dropdown;

pub fn header(store: &Store, narrow: bool) -> Html {
    if store.link.mode != Mode::Normal {
        return brief(store, narrow);
    }
    // The front page has a heading of its own, and few controls.
    let is_front = store.link.page == Page::Front;
    // The reader's own English sentence goes back to the front page with them.
    let spec = &store.link.spec;
    let is_english = store.link.page == Page::Search && spec.grammar == ENGLISH;
    let for_front = if is_english { &spec.sentence } else { FRONT_SENTENCE };
    html! {
        <header>
            if is_front {
                <p class="brand">{ "chartwalk" }</p>
            } else {
                <h1 class="brand"><a href={Link::front(for_front).write()}>{ "chartwalk" }</a></h1>
            }
            { pages(store, narrow) }
            if !is_front { <button class="quiet" onclick={store.send(Action::Dialog(Some(Dialog::Share)))}>{ "Share" }</button> }
            <Settings {store} {narrow} />
        </header>
    }
}

/// On a phone they are a menu.
fn pages(store: &Store, narrow: bool) -> Html {
    let (searching, race) = (store.link.page == Page::Search, store.link.spec.is_race());
    let learning = matches!(store.link.page, Page::Lessons | Page::Lesson(_));
    let pages = [
        ("Learn", Link { page: Page::Lessons, ..Link::default() }, learning),
        ("Explore", store.link_to(false), searching && !race),
        ("Compare", store.link_to(true), searching && race),
        ("Lab", store.link.in_lab(store.setup().clone()), matches!(store.link.page, Page::Lab(_))),
        ("Grammar", store.link.on_grammar_page(), store.link.page == Page::Grammar),
    ];
    let here = pages.iter().find(|page| page.2).map_or("Pages", |page| page.0);
    let links = html! {
        for (name, link, current) in pages {
            // A link from a search to itself would do nothing.
            if current && searching { <span aria-current="page">{ name }</span> } else { <a href={link.write()} aria-current={current.then_some("page")}>{ name }</a> }
        }
    };
    html! {
        <nav aria-label="Pages">
            if narrow {
                <Dropdown label={format!("{here}: go to another page")} face={html! { format!("{here} ▾") }} content={Callback::from(move |()| links.clone())} />
            } else {
                { links }
            }
        </nav>
    }
}

/// In a frame and on a projector: the sentence, and the way out.
fn brief(store: &Store, narrow: bool) -> Html {
    let title = if store.has_scene() { &store.link.spec.sentence } else { "chartwalk" };
    if store.is_presenting() && !store.shows(Panel::Menus) {
        return html! { <header class="unseen"><h1>{ title }</h1></header> };
    }
    html! {
        <header class="brief">
            <h1>{ title }</h1>
            <Settings {store} {narrow} />
            if store.link.mode == Mode::Embed {
                <a href={Link { mode: Mode::Normal, ..store.address() }.write()} target="_blank">{ "Open in chartwalk" }</a>
            } else if !store.is_presenting() {
                <button class="quiet" onclick={store.send(Action::Mode(Mode::Normal))}>{ "Stop presenting" }</button>
            }
        </header>
    }
}
