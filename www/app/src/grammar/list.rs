//! The ways to bring a grammar, and the list of those that there are.

use chartwalk::builtin::BUILTINS;
use yew::prelude::*;

use super::library::Keeping;
use super::state::GrammarAction;
use crate::action::Action;
use crate::browser::files;
use crate::search::action::Edit;
use crate::store::Store;

pub fn library(store: &Store) -> Html {
    let onchange = files::chooser(&store.dispatcher);
    let untrained = store.treebank().is_some_and(|treebank| treebank.entry.is_none());
    let item = |title: &str, current: bool, unsaved: bool, action: Action| {
        html! {
            <li>
                <button aria-current={(current && !untrained).then_some("true")} onclick={store.send(action)}>
                    <span>{ if title.trim().is_empty() { "Untitled" } else { title } }</span>
                    if unsaved { <span class="fails">{ "not saved" }</span> }
                </button>
            </li>
        }
    };
    let in_use = store.entry().map(|entry| entry.serial);
    html! {
        <section class="panel library" aria-label="Library">
            <p class="offers">
                <label class="button primary">{ "Open files" }<input type="file" multiple=true {onchange} /></label>
                <button onclick={store.send(GrammarAction::New)}>{ "New" }</button>
            </p>
            <p class="aside">{ "Or drop or paste a grammar, a model or treebank files here. Nothing leaves your browser." }</p>
            <div class="shelves">
                if !store.library.entries.is_empty() {
                    <h2>{ "Yours" }</h2>
                    <ul>
                        for entry in &store.library.entries {
                            { item(&entry.title, Some(entry.serial) == in_use, entry.keeping == Keeping::Refused, GrammarAction::Use(entry.serial).into()) }
                        }
                    </ul>
                }
                <h2>{ "Built in" }</h2>
                <ul>
                    for builtin in &BUILTINS {
                        { item(builtin.title, builtin.name == store.link.spec.grammar, false, Edit::Grammar(builtin.name.into()).into()) }
                    }
                </ul>
                { super::backup::offer(store) }
            </div>
        </section>
    }
}
