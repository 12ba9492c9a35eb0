//! Carries across a reload what the address does not have yet: the latest changes, and what has been typed and not submitted.

use gloo::events::EventListener;
use gloo::utils::{history, window};
use wasm_bindgen::JsValue;
use web_sys::Storage;
use yew::prelude::*;

use super::address::fragment;
use crate::grammar::{storage, sync};
use crate::state::State;

const PREFIX: &str = "chartwalk.v1.left.";

/// It belongs to one tab.
fn tab_storage() -> Option<Storage> {
    window().session_storage().ok().flatten()
}

pub fn opening_state(is_reloaded: bool) -> State {
    let get = |name: &str| tab_storage()?.get_item(&format!("{PREFIX}{name}")).ok()?;
    let latest = get("latest").filter(|_| is_reloaded && get("seen") == Some(fragment()));
    if let Some(latest) = &latest {
        let _ = history().replace_state_with_url(&JsValue::NULL, "", Some(latest));
    }
    let is_calm = super::size::matches("(prefers-reduced-motion: reduce)");
    let mut state = State::opening(&fragment(), storage::load(), is_calm);
    if latest.is_some() {
        let drafts = &mut state.drafts;
        (drafts.sentence, drafts.tree) =
            (get("sentence").unwrap_or_default(), get("tree").unwrap_or_default());
        drafts.formulas.extend(
            (0..chartwalk::worker::MOST_LANES)
                .filter_map(|lane| Some((lane, get(&format!("formula-{lane}"))?))),
        );
        (drafts.table, state.lab.draft) = (get("table"), get("strategies"));
    }
    state
}

#[hook]
pub fn use_reload(state: &UseReducerHandle<State>) {
    let state = state.clone();
    use_effect_with((), move |()| {
        // The page will not be drawn again, so no effect would do this.
        let listener = EventListener::new(&window(), "pagehide", move |_| {
            // The editor then hands over the last keystrokes.
            let _ = Event::new("leaving").map(|leaving| window().dispatch_event(&leaving));
            sync::save_due(&state);
            let (Some(storage), drafts) = (tab_storage(), &state.drafts) else { return };
            let set = |name: &str, text: Option<&String>| {
                let key = format!("{PREFIX}{name}");
                let _ = storage.remove_item(&key);
                let _ = text.map(|text| storage.set_item(&key, text));
            };
            set("seen", Some(&fragment()));
            set("latest", Some(&state.address().write()));
            set("sentence", Some(&drafts.sentence));
            set("tree", Some(&drafts.tree));
            set("table", drafts.table.as_ref());
            set("strategies", state.lab.draft.as_ref());
            (0..chartwalk::worker::MOST_LANES)
                .for_each(|lane| set(&format!("formula-{lane}"), drafts.formulas.get(&lane)));
        });
        move || drop(listener)
    });
}
