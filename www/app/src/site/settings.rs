//! Every setting, in one place. A page is offered only those that apply to it.

use chartwalk::Encoding;
use chartwalk::draw::Scale;
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use crate::action::Action;
use crate::browser::theme::use_theme;
use crate::explore::game;
use crate::link::{ENCODINGS, Mode, Page, SCALES, Sheet, name_of, named};
use crate::search::action::Edit;
use crate::search::{figure_settings, parser_settings, tags};
use crate::state::Dialog;
use crate::store::Store;
use crate::widgets::dropdown::Dropdown;
use crate::widgets::icon::icon;
use crate::widgets::menu::{Menu, option, switch};

const LINES: &str = "M1 2h14v2H1zm0 5h14v2H1zm0 5h14v2H1z";

#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
    pub narrow: bool,
}

fn has_search(store: &Store) -> bool {
    store.link.page == Page::Search || store.part().is_some()
}

#[component]
pub fn Settings(Props { store, narrow }: &Props) -> Html {
    let ((theme, choose_theme), spec) = (use_theme(), &store.link.spec);
    // What changes the search must not go unseen.
    let unusual = [
        (spec.encoding == Encoding::ITrie, "I-trie"),
        (!spec.reopening, "no reopening"),
        (spec.has_other_stop(), "later stop"),
        (!spec.tags.is_empty(), "changed tags"),
    ];
    let unusual: Vec<&str> =
        unusual.iter().filter(|each| each.0 && has_search(store)).map(|each| each.1).collect();
    let face = html! {
        if *narrow { { icon(LINES) } } else { { "Settings" }if !unusual.is_empty() { <b>{ format!("({})", unusual.join(", ")) }</b> } }
    };
    let store = store.clone();
    let content = Callback::from(move |()| {
        let dialog = |name: &str, dialog| html! { <button onclick={store.send(Action::Dialog(Some(dialog)))}>{ name }</button> };
        html! {
            <>
                if has_search(&store) { { of_search(&store) } }
                <h2>{ "How it is shown" }</h2>
                if has_search(&store) { { of_dotted_rules(&store) } }
                if has_search(&store) || store.link.page == Page::Grammar { { of_scores(&store) } }
                <label>
                    { "Theme" }
                    <Menu label="Theme" value={theme.clone()}
                        onchange={choose_theme.reform(|event: Event| event.target_unchecked_into::<HtmlSelectElement>().value())}>
                        { for ["system", "light", "dark"].map(|name| option(name, name)) }
                    </Menu>
                </label>
                <p class="offers">
                    if has_search(&store) { { dialog("About this grammar", Dialog::Rules) } }
                    if has_search(&store) { <a class="button" href={store.link.as_worksheet(Sheet::default()).write()}>{ "Make a worksheet" }</a> }
                    if has_search(&store) && store.link.mode == Mode::Normal {
                        <button onclick={store.send(Action::Mode(Mode::Present))}>{ "Present on a projector" }</button>
                    }
                    { dialog("Use it offline", Dialog::Offline) }
                    { dialog("Help", Dialog::Help) }
                </p>
            </>
        }
    });
    html! { <Dropdown label="Settings" {face} {content} /> }
}

fn of_search(store: &Store) -> Html {
    let spec = &store.link.spec;
    let choose_encoding = store.choose(|name| Edit::Encoding(named(ENCODINGS, &name).unwrap_or_default()));
    html! {
        <>
            <h2>{ "The search" }</h2>
            if spec.has_figure() { { figure_settings::menus(store) } }
            if !spec.is_race() && !spec.strategy.is_textbook() { { parser_settings::menus(store, 0, &spec.strategy, "") } }
            if spec.method().is_plain_search() || spec.is_race() {
                { switch("Reopen items when a better way to build them turns up", spec.reopening, store.send(Edit::ToggleReopening)) }
                <label>
                    { "A partly built rule remembers" }
                    <Menu label="Encoding" value={name_of(ENCODINGS, spec.encoding)} onchange={choose_encoding}>
                        { option("o-trie", "what is to come (O-trie)") }{ option("i-trie", "what was found (I-trie)") }
                    </Menu>
                </label>
            }
            if spec.method().is_plain_search() && !spec.is_race() { <label>{ "Play the agenda yourself" }{ game::menu(store) }</label> }
            if store.is_trained() { { tags::tags(store) } }
        </>
    }
}

fn of_dotted_rules(store: &Store) -> Html {
    html! {
        <>
            { switch("Show dotted rules, which are partly built: NP → DT • NN", store.link.show_dotted, store.send(Action::ToggleDotted)) }
            if store.link.show_dotted { { switch("Fold them into whole rules in the hypergraph", store.link.fold, store.send(Action::ToggleFold)) } }
        </>
    }
}

fn of_scores(store: &Store) -> Html {
    let text = |scale| match scale {
        Scale::Log => "log probability",
        Scale::Probability => "probability",
        Scale::Cost => "cost (g + h = f)",
    };
    html! {
        <label>
            { "Scores as" }
            <Menu label="Scores as" value={name_of(SCALES, store.link.scale)} onchange={store.choose(|name| Action::Scale(named(SCALES, &name).unwrap_or_default()))}>
                { for SCALES.iter().map(|&(name, scale)| option(name, text(scale))) }
            </Menu>
        </label>
    }
}
