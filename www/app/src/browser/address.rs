//! Keeps the state and the address bar in step.

use std::mem::discriminant;

use chartwalk::worker::SearchSpec;
use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use gloo::utils::{history, window};
use wasm_bindgen::JsValue;
use yew::prelude::*;

use crate::action::Action;
use crate::link::{Link, Mode, Page};
use crate::store::Store;

/// Browsers limit how often the address may change, so a scrub writes it only when it rests.
const REST_MILLISECONDS: u32 = 120;

pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// The whole address of a link.
pub fn absolute(link: &Link) -> String {
    let address = window().location().href().unwrap_or_default();
    format!("{}{}", address.split('#').next().unwrap_or_default(), link.write())
}

/// A lesson's part or the Grammar page is one visit whatever is done there, and a frame leaves its host's history alone.
fn is_same_visit(old: &Link, new: &Link) -> bool {
    let spec = |link: &Link| SearchSpec { picks: None, ..link.spec.clone() };
    new.mode == Mode::Embed
        || match (&old.page, &new.page) {
            (Page::Search, Page::Search) => spec(old) == spec(new),
            (old, new) => discriminant(old) == discriminant(new),
        }
}

/// A new spec gets its own place in the history, so that the browser's back button undoes it.
#[hook]
pub fn use_address(store: &Store) {
    let dispatcher = store.dispatcher.clone();
    use_effect_with((), move |()| {
        let listener = EventListener::new(&window(), "hashchange", move |_| {
            dispatcher.dispatch(Action::Open(fragment()));
        });
        move || drop(listener)
    });
    use_effect_with(store.address(), |link| {
        let (seen, text) = (fragment(), link.write());
        let (shown, _) = Link::read(&seen);
        // If the browser refuses, the address is merely behind, and the next change mends it.
        let timer = if shown == *link {
            None
        } else if is_same_visit(&shown, link) {
            let is_urgent = shown.spec.grammar != link.spec.grammar;
            let replace = move || {
                if fragment() == seen {
                    let _ = history().replace_state_with_url(&JsValue::NULL, "", Some(&text));
                }
            };
            // A reload must find the draft as it was last typed.
            if is_urgent {
                replace();
            }
            Some(Timeout::new(REST_MILLISECONDS, replace))
        } else {
            let _ = history().push_state_with_url(&JsValue::NULL, "", Some(&text));
            None
        };
        move || drop(timer)
    });
}
