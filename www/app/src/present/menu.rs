//! The projector's one menu: what to show, and the way out.

use yew::prelude::*;

use crate::action::Action;
use crate::lesson::Panel;
use crate::link::{Mode, VIEWS, View, name_of, named};
use crate::question::update::Ask;
use crate::state::Dialog;
use crate::store::Store;
use crate::widgets::dropdown::Dropdown;
use crate::widgets::menu::{Menu, option, switch};

pub fn show_menu(store: &Store) -> Html {
    let store = store.clone();
    html! { <Dropdown label="Show" face={html! { "Show ▾" }} content={Callback::from(move |()| content(&store))} /> }
}

fn content(store: &Store) -> Html {
    let (is_race, method) = (store.link.spec.is_race(), store.link.spec.method());
    let mut views =
        vec![(View::Overview, "The search"), (View::Chart, "The chart"), (View::Tree, "The tree")];
    let mut panels = vec![(Panel::Narration, "Narration"), (Panel::Agenda, "Agenda")];
    if is_race {
        views.push((View::Difference, "The difference"));
    } else {
        views.extend(method.is_plain_search().then_some((View::Table, "The chart as a table")));
        views.extend(method.is_plain_search().then_some((View::Cutoff, "The cut-off")));
        panels.extend((!method.has_own_loop()).then_some((Panel::Algorithm, "Algorithm")));
        panels.push((Panel::Inspector, "Why this priority?"));
    }
    panels.push((Panel::Menus, "Strategy and settings"));
    let view =
        if views.iter().any(|each| each.0 == store.link.view) { store.link.view } else { View::Overview };
    let toggle_question =
        if store.is_asking() { Action::Deselect } else { Ask::Open { with_rules: false }.into() };
    let onchange = store.choose(|name| Action::Show(named(VIEWS, &name).unwrap_or_default()));
    html! {
        <>
            <label>
                { "Drawing" }
                <Menu label="Drawing" value={name_of(VIEWS, view)} {onchange}>
                    for (view, text) in views { { option(name_of(VIEWS, view), text) } }
                </Menu>
            </label>
            for (panel, text) in panels { { switch(text, store.shows(panel), store.send(Action::Project(panel))) } }
            if store.can_ask() {
                { switch("Why not?", store.is_asking(), store.send(toggle_question)) }
                { switch("Rules", store.shows_rules(), store.send(Ask::ShowRules(!store.shows_rules()))) }
            }
            <button onclick={store.send(Action::Dialog(Some(Dialog::Share)))}>{ "Share, or save slides" }</button>
            <button onclick={store.send(Action::Mode(Mode::Normal))}>{ "Stop presenting" }</button>
        </>
    }
}
