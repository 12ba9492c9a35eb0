//! Keeps the library and the browser's storage in step.

use gloo::events::EventListener;
use gloo::utils::window;
use yew::prelude::*;

use crate::action::Work;
use crate::shelf;
use crate::state::Keeping;
use crate::store::Store;

#[hook]
pub fn use_library(store: &Store) {
    let dispatcher = store.dispatcher.clone();
    use_effect_with((), move |()| {
        let listener = EventListener::new(&window(), "storage", move |_| {
            dispatcher.dispatch(Work::Reloaded(shelf::load()).into());
        });
        move || drop(listener)
    });
    let dispatcher = store.dispatcher.clone();
    use_effect_with(
        store.library.entries.iter().find(|entry| entry.keeping == Keeping::Due).cloned(),
        move |due| {
            let Some(entry) = due else { return };
            let stored = shelf::save(entry.stored.as_ref(), &entry.title, &entry.text);
            let is_fork =
                entry.stored.as_ref().zip(stored.as_ref()).is_some_and(|(old, new)| old.id != new.id);
            dispatcher.dispatch(Work::Saved(Box::new(entry.clone()), stored).into());
            if is_fork {
                dispatcher.dispatch(Work::Reloaded(shelf::load()).into());
            }
        },
    );
}
