//! Keeps the library and the browser's storage in step.

use gloo::events::EventListener;
use gloo::utils::window;
use yew::prelude::*;

use super::library::Keeping;
use super::state::GrammarAction;
use super::storage;
use crate::store::Store;

#[hook]
pub fn use_library(store: &Store) {
    let dispatcher = store.dispatcher.clone();
    use_effect_with((), move |()| {
        let listener = EventListener::new(&window(), "storage", move |_| {
            dispatcher.dispatch(GrammarAction::Reloaded(storage::load()).into());
        });
        move || drop(listener)
    });
    let dispatcher = store.dispatcher.clone();
    let due = store.library.entries.iter().find(|entry| entry.keeping == Keeping::Due).cloned();
    use_effect_with(due, move |due| {
        let Some(entry) = due else { return };
        let stored = storage::save(entry.stored.as_ref(), &entry.title, &entry.text);
        let is_fork = entry.stored.as_ref().zip(stored.as_ref()).is_some_and(|(old, new)| old.id != new.id);
        dispatcher.dispatch(GrammarAction::Saved(Box::new(entry.clone()), stored).into());
        if is_fork {
            dispatcher.dispatch(GrammarAction::Reloaded(storage::load()).into());
        }
    });
}
