//! The pages, and the components that draw their parts.

mod agenda;
mod audit;
mod canvas;
mod chart;
mod chip;
mod compare;
mod controls;
mod cutoff;
mod dialogs;
mod estimates;
mod explore;
mod figures;
mod flight;
mod formula;
mod game;
mod grammar;
mod guarantee;
mod header;
mod hypergraph;
mod inspector;
mod lab;
mod lessons;
mod menu;
mod narration;
mod panel;
mod refusal;
mod save;
mod settings;
mod shapes;
mod share;
mod strategy;
mod tabs;
mod tags;
mod timeline;
mod transport;
mod tree;
mod tries;
mod weights;
mod witness;

use gloo::utils::document_element;
use yew::prelude::*;

use crate::action::{Action, Work};
use crate::hooks::size::use_narrow;
use crate::link::{Mode, Page};
use crate::store::{Props, Store};

#[component]
pub fn Site(Props { store }: &Props) -> Html {
    let narrow = use_narrow();
    let mode = store.link.mode;
    // The size of all type follows the root's, so this cannot be a class further down.
    use_effect_with(mode, |&mode| {
        let _ = document_element().class_list().toggle_with_force("presenting", mode == Mode::Present);
    });
    let search = || {
        let race = store.link.job.is_race();
        html! {
            <div class={classes!("search", race.then_some("race"))}>
                if narrow { { lessons::way_back(store) } }
                if race { { compare::compare(store, narrow) } } else { { explore::explore(store, narrow) } }
            </div>
        }
    };
    html! {
        <>
            <header::Header {store} {narrow} />
            <main class={classes!((mode == Mode::Embed).then_some("embedded"))}>
                { notice(store) }
                if store.link.page == Page::Lessons {
                    <lessons::Index {store} />
                } else if let Page::Lab(_) = store.link.page {
                    <lab::Lab {store} />
                } else if store.link.page == Page::Grammar {
                    <grammar::Workshop {store} />
                } else {
                    <div class="stage">
                        if store.link.page != Page::Search { <lessons::Guide {store} /> }
                        if store.has_scene() { { search() } }
                    </div>
                }
            </main>
            <dialogs::Dialogs {store} />
        </>
    }
}

fn notice(store: &Store) -> Html {
    html! {
        if let Some(notice) = &store.notice {
            <div class="notice">
                <p role="alert">{ notice }</p>
                <button onclick={store.send(Action::Notify(None))}>{ "Dismiss" }</button>
            </div>
        } else if let Some(entry) = store.other_version() {
            <div class="notice">
                <p role="alert">{ format!("Your library has another version of “{}” than this link.", entry.title) }</p>
                <button onclick={store.send(Work::Update(entry.serial))}>{ "Use that version" }</button>
            </div>
        }
    }
}
