//! The Grammar page: write, open or train a grammar, and try it on a sentence.

use chartwalk::worker::Want;
use yew::prelude::*;

use super::library::Keeping;
use super::state::GrammarAction;
use super::{editor, remarks, rules, treebank};
use super::{list, parse};
use crate::action::Action;
use crate::browser::files::save_text;
use crate::store::{Props, Store};

#[component]
pub fn GrammarPage(Props { store }: &Props) -> Html {
    // What the user has chosen to see of which document.
    let choice = use_state(|| None::<(u32, bool)>);
    let listing =
        choice.filter(|choice| choice.0 == store.grammar_page.document).is_some_and(|choice| choice.1);
    let treebank = store.treebank();
    let untrained = treebank.is_some_and(|treebank| treebank.entry.is_none());
    let first = if treebank.is_some() {
        Some("Trees")
    } else {
        store.grammar_text().filter(|_| !store.is_trained()).map(|_| "Text")
    };
    let tab = |name: &str, lists: bool| {
        let (setter, document) = (choice.setter(), store.grammar_page.document);
        html! { <button class="quiet" aria-pressed={(listing == lists).to_string()} onclick={move |_| setter.set(Some((document, lists)))}>{ name }</button> }
    };
    let shows_rules = !untrained && (listing || first.is_none());
    html! {
        <div class="workshop">
            { list::library(store) }
            <section class="panel source" aria-label="Grammar">
                if untrained { <h2>{ treebank.map(super::state::Treebank::title) }</h2> } else { { head(store) } }
                { messages(store) }
                if let Some(first) = first.filter(|_| !untrained) {
                    <div class="parts"><div role="group" aria-label="Show">{ tab(first, false) }{ tab("Rules", true) }</div></div>
                }
                if shows_rules { { rules::rules(store) } }
                <div class="pane" hidden={shows_rules}>
                    if let Some(treebank) = treebank {
                        { treebank::treebank(store, treebank) }
                    } else if first.is_some() {
                        <editor::Editor key={store.grammar_page.document} {store} />
                    }
                </div>
                if store.is_trained() && !untrained { { remarks::remarks(store, None) } }
            </section>
            if !untrained { <parse::BestParse {store} /> }
        </div>
    }
}

/// Saves the grammar in use as it is written.
pub fn download(store: &Store, label: &str) -> Html {
    let name = format!("{}.{}", store.grammar_title(), if store.is_trained() { "json" } else { "pcfg" });
    html! {
        if let Some(text) = store.grammar_text() {
            <button onclick={move |_| save_text(&name, &text)}>{ label }</button>
        } else if store.link.own.is_none() {
            <button onclick={store.send(Action::AskForText(Some(Want::Model)))}>{ label }</button>
        }
    }
}

fn head(store: &Store) -> Html {
    let entry = store.entry();
    let delete = entry.cloned().map(|entry| {
        store.on(move |_| {
            entry.stored.iter().for_each(crate::grammar::storage::Stored::remove);
            GrammarAction::Delete(entry.serial)
        })
    });
    let is_missing = store.link.own.as_ref().is_some_and(|own| own.text.is_none());
    html! {
        <div class="title">
            if let Some(entry) = entry {
                <input type="text" aria-label="Title" value={entry.title.clone()} maxlength="80" oninput={store.typing(GrammarAction::Rename)} />
            } else {
                <h2>{ store.grammar_title() }</h2>
            }
            if !is_missing {
                { download(store, if store.is_trained() { "Download model" } else { "Download" }) }
                <button title="The rules in a form that NLTK reads" onclick={store.send(Action::AskForText(Some(Want::Nltk)))}>{ "Export for NLTK" }</button>
            }
            if let Some(onclick) = delete {
                <button {onclick}>{ "Delete" }</button>
            } else if store.link.own.is_some() && !is_missing {
                <button onclick={store.send(GrammarAction::Keep)}>{ "Keep in my library" }</button>
            }
        </div>
    }
}

fn messages(store: &Store) -> Html {
    html! {
        <>
            if store.entry().is_some_and(|entry| entry.keeping == Keeping::Refused) {
                <div class="notice">
                    <p role="alert">{ "This browser’s storage is full or blocked, so this grammar will be lost when the page is closed." }</p>
                    { download(store, "Download it") }
                </div>
            }
            if let Some(entry) = &store.grammar_page.deleted {
                <div class="notice">
                    <p role="alert">{ format!("Deleted “{}”.", entry.title) }</p>
                    <button onclick={store.send(GrammarAction::Undelete)}>{ "Bring it back" }</button>
                    <button onclick={store.send(GrammarAction::Dismiss)}>{ "Dismiss" }</button>
                </div>
            }
            if let Some(remark) = &store.grammar_page.remark {
                <div class="notice calm"><p role="alert">{ remark }</p><button onclick={store.send(GrammarAction::Dismiss)}>{ "Dismiss" }</button></div>
            }
        </>
    }
}
