//! Keeps the library and the browser's storage in step.

use gloo::events::EventListener;
use gloo::utils::window;
use yew::prelude::*;

use super::library::Keeping;
use super::state::GrammarAction;
use super::storage;
use crate::state::State;

#[hook]
pub fn use_library(state: &UseReducerHandle<State>) {
    let dispatcher = state.dispatcher();
    use_effect_with((), move |()| {
        // A page that comes back from the browser's history has missed the changes meanwhile.
        let listeners = ["storage", "pageshow"].map(|kind| {
            let dispatcher = dispatcher.clone();
            EventListener::new(&window(), kind, move |_| {
                dispatcher.dispatch(GrammarAction::Reloaded(storage::load()).into());
            })
        });
        move || drop(listeners)
    });
    let state = state.clone();
    let due = state.library.entries.iter().find(|entry| entry.keeping == Keeping::Due).cloned();
    use_effect_with(due, move |due| {
        if due.is_some() {
            save_due(&state);
        }
    });
}

/// Saves every change now.
pub fn save_due(state: &UseReducerHandle<State>) {
    let due = || state.library.entries.iter().find(|entry| entry.keeping == Keeping::Due).cloned();
    while let Some(entry) = due() {
        let stored = storage::save(entry.stored.as_ref(), &entry.title, &entry.text);
        let is_fork = entry.stored.as_ref().zip(stored.as_ref()).is_some_and(|(old, new)| old.id != new.id);
        state.dispatch(GrammarAction::Saved(Box::new(entry), stored).into());
        if is_fork {
            state.dispatch(GrammarAction::Reloaded(storage::load()).into());
        }
    }
}
