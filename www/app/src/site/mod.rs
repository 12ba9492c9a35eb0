//! The frame around every page.

mod dialogs;
mod header;
mod offline;
mod settings;
mod share;

use gloo::utils::document_element;
use yew::prelude::*;

use crate::action::Action;
use crate::browser::size::use_narrow;
use crate::compare::page::compare;
use crate::explore::page::explore;
use crate::front::page::FrontPage;
use crate::front::teachers::teachers;
use crate::grammar::page::GrammarPage;
use crate::grammar::state::GrammarAction;
use crate::lab::page::LabPage;
use crate::lessons::guide;
use crate::lessons::index::Index;
use crate::link::{Mode, Page};
use crate::store::{Props, Store};
use crate::worksheet::page::worksheet;

#[component]
pub fn Site(Props { store }: &Props) -> Html {
    let narrow = use_narrow();
    let mode = store.link.mode;
    // The size of all type follows the root's, so this cannot be a class further down.
    use_effect_with(mode, |&mode| {
        let _ = document_element().class_list().toggle_with_force("presenting", mode == Mode::Present);
    });
    let search = || {
        let race = store.link.spec.is_race();
        html! {
            <div class={classes!("search", race.then_some("race"))}>
                if narrow && !store.is_staged() { { guide::way_back(store) } }
                if race { { compare(store, narrow) } } else { { explore(store, narrow) } }
            </div>
        }
    };
    html! {
        <>
            { header::header(store, narrow) }
            <main class={classes!((mode == Mode::Embed).then_some("embedded"))}>
                { notice(store) }
                if store.link.page == Page::Front {
                    <FrontPage {store} />
                } else if store.link.page == Page::Teachers {
                    { teachers(store) }
                } else if store.link.page == Page::Lessons {
                    <Index {store} />
                } else if let Page::Lab(_) = store.link.page {
                    <LabPage {store} />
                } else if let Some(sheet) = store.link.sheet() {
                    { worksheet(store, sheet) }
                } else if store.link.page == Page::Grammar {
                    <GrammarPage {store} />
                } else {
                    <div class={classes!("stage", store.is_staged().then_some("staged"), store.is_presenting().then_some("projected"))}>
                        if store.link.page != Page::Search { <guide::Guide {store} /> }
                        if store.has_scene() { { search() } }
                    </div>
                }
            </main>
            <dialogs::Dialogs {store} />
        </>
    }
}

fn notice(store: &Store) -> Html {
    let report = if store.has_scene() { store.search.report.as_ref() } else { None };
    html! {
        if let Some(notice) = &store.notice {
            <div class="notice">
                <p role="alert">{ notice }</p>
                <button onclick={store.send(Action::Notify(None))}>{ "Dismiss" }</button>
            </div>
        } else if let Some((count, first)) = report.and_then(|report| report.setup.several.as_ref()) {
            <div class="remark hint">
                <p role="note">{ format!("This looks like {count} sentences, and the parser makes one tree of them all.") }</p>
                <button class="link" onclick={store.send(crate::search::action::Edit::Sentence(first.clone()))}>{ "Parse only the first" }</button>
            </div>
        } else if let Some(hint) = store.hint.as_ref().or(report.and_then(|report| report.setup.caution.as_ref())) {
            <p class="remark hint" role="note">{ hint }</p>
        } else if let Some(entry) = store.other_version() {
            <div class="remark hint">
                <p role="note">{ format!("Your library has a different grammar called “{}”. It may be another version of this one.", entry.title) }</p>
                <button class="link" onclick={store.send(GrammarAction::Update(entry.serial))}>{ "Use the library’s" }</button>
                <button class="link" onclick={store.send(GrammarAction::TellApart)}>{ "Dismiss" }</button>
            </div>
        }
    }
}
