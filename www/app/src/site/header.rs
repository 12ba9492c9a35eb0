//! The name of the site, its pages, and the settings that change only how things are shown.

use chartwalk::draw::Scale;
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use crate::action::Action;
use crate::browser::theme::use_theme;
use crate::link::{Link, Mode, Page, SCALES, name_of, named};
use crate::search::invitation::invitation;
use crate::state::Dialog;
use crate::store::Store;
use crate::widgets::menu::{Menu, option};

#[derive(Properties, PartialEq)]
pub struct HeaderProps {
    pub store: Store,
    pub narrow: bool,
}

#[component]
pub fn Header(HeaderProps { store, narrow }: &HeaderProps) -> Html {
    let open = use_state(|| false);
    let (theme, choose_theme) = use_theme();
    if store.link.mode != Mode::Normal {
        return brief(store);
    }
    let toggle = {
        let open = open.clone();
        move |_| open.set(!*open)
    };
    let dialog = |name: &str, dialog| html! { <button class="quiet" onclick={store.send(Action::Dialog(Some(dialog)))}>{ name }</button> };
    let scale_text = |scale| match scale {
        Scale::Log => "log probability",
        Scale::Probability => "probability",
        Scale::Cost => "cost (g + h = f)",
    };
    html! {
        <header>
            <h1>{ "chartwalk" }</h1>
            { pages(store) }
            if !*narrow { { invitation(store, "New here? Start lesson 1") } }
            <button class="quiet options-toggle" aria-expanded={open.to_string()} aria-label="Options" onclick={toggle}>
                if *narrow { { crate::widgets::icon::icon("M1 2h14v2H1zm0 5h14v2H1zm0 5h14v2H1z") } } else { { "Options" } }
            </button>
            <div class={classes!("options", open.then_some("open"))}>
                if *narrow && store.link.spec.is_figure() && !store.link.spec.is_race() { { crate::search::figure_settings::menus(store) } }
                if let Some(choice) = store.link.spec.choice().filter(|_| *narrow && !store.link.spec.is_race()) { { crate::search::parser_settings::menus(store, 0, &choice, "") } }
                <label title="A dotted rule, such as NP → … • PP, is a rule that is partly built">
                    <input type="checkbox" role="switch" checked={store.link.show_dotted} onchange={store.send(Action::ToggleDotted)} />
                    { "Show dotted rules" }
                </label>
                <label>
                    { "Scores as" }
                    <Menu label="Scores as" value={name_of(SCALES, store.link.scale)} onchange={store.choose(|name| Action::Scale(named(SCALES, &name).unwrap_or_default()))}>
                        { for SCALES.iter().map(|&(name, scale)| option(name, scale_text(scale))) }
                    </Menu>
                </label>
                <label>
                    { "Theme" }
                    <Menu label="Theme" value={theme}
                        onchange={choose_theme.reform(|event: Event| event.target_unchecked_into::<HtmlSelectElement>().value())}>
                        { for ["system", "light", "dark"].map(|name| option(name, name)) }
                    </Menu>
                </label>
                <span>{ dialog("Share", Dialog::Share) }{ dialog("Help", Dialog::Help) }</span>
            </div>
        </header>
    }
}

fn pages(store: &Store) -> Html {
    let (searching, race) = (store.link.page == Page::Search, store.link.spec.is_race());
    let pages = [
        ("Explore", store.link_to(false), searching && !race),
        ("Compare", store.link_to(true), searching && race),
        (
            "Lessons",
            Link { page: Page::Lessons, ..Link::default() },
            matches!(store.link.page, Page::Lessons | Page::Lesson(_)),
        ),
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
fn brief(store: &Store) -> Html {
    html! {
        <header class="brief">
            <h1>{ if store.has_scene() { &store.link.spec.sentence } else { "chartwalk" } }</h1>
            if store.link.mode == Mode::Embed {
                <a href={Link { mode: Mode::Normal, ..store.address() }.write()} target="_blank">{ "Open in chartwalk" }</a>
            } else {
                <button class="quiet" onclick={store.send(Action::Mode(Mode::Normal))}>{ "Stop presenting" }</button>
            }
        </header>
    }
}
