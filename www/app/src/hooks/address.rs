//! Keeps the state and the address bar in step.

use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use gloo::utils::{history, window};
use wasm_bindgen::JsValue;
use yew::prelude::*;

use crate::action::Action;
use crate::link::Link;
use crate::store::Store;

/// Browsers limit how often the address may change, so a scrub writes it only when it rests.
const REST_MILLISECONDS: u32 = 120;

pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// A new job gets its own place in the history, so that the browser's back button undoes it.
#[hook]
pub fn use_address(store: &Store) {
    let dispatcher = store.dispatcher.clone();
    use_effect_with((), move |()| {
        let listener = EventListener::new(&window(), "hashchange", move |_| {
            dispatcher.dispatch(Action::Open(fragment()));
        });
        move || drop(listener)
    });
    use_effect_with(store.link.clone(), |link| {
        let (seen, text) = (fragment(), link.write());
        let (shown, _) = Link::read(&seen);
        // If the browser refuses, the address is merely behind, and the next change mends it.
        let timer = if shown == *link {
            None
        } else if shown.job == link.job {
            Some(Timeout::new(REST_MILLISECONDS, move || {
                if fragment() == seen {
                    let _ = history().replace_state_with_url(&JsValue::NULL, "", Some(&text));
                }
            }))
        } else {
            let _ = history().push_state_with_url(&JsValue::NULL, "", Some(&text));
            None
        };
        move || drop(timer)
    });
}
