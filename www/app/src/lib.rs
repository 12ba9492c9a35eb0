//! The chartwalk page. One reducer owns the state, hooks tie it to the browser, and views only draw.
//!
//! The worker runs the same module, so that the code which they share is downloaded once.

mod action;
mod browser;
mod compare;
mod engine;
mod explore;
mod front;
mod grammar;
mod lab;
mod lessons;
mod present;
mod question;
mod search;
mod site;
mod state;
mod store;
#[cfg(test)]
mod tests;
mod update;
mod widgets;
mod worksheet;

use chartwalk_formats::{backup, lesson, link};
use wasm_bindgen::prelude::*;
use yew::prelude::*;

use crate::store::Store;

#[derive(Properties, PartialEq)]
struct Props {
    is_reloaded: bool,
}

#[component]
fn App(&Props { is_reloaded }: &Props) -> Html {
    let state = use_reducer(|| browser::reload::opening_state(is_reloaded));
    let store = Store::new(&state);
    browser::reload::use_reload(&state);
    browser::address::use_address(&store);
    browser::connection::use_engine(&store);
    lab::pool::use_pool(&store);
    browser::keyboard::use_keyboard(&store);
    lessons::fetch::use_lessons(&store);
    grammar::sync::use_library(&state);
    worksheet::storage::use_kept_answers(&store);
    browser::files::use_files(&store);
    search::playback::use_playback(&store);
    html! { <site::Site {store} /> }
}

/// Runs when the module is loaded, on the page and in each worker.
#[wasm_bindgen(start)]
fn start() {
    chartwalk::install_normalizer(|text| js_sys::JsString::from(text).normalize("NFC").into());
}

/// Puts the page in its place.
///
/// # Panics
/// If the document has no `#app`.
#[wasm_bindgen(js_name = showPage)]
pub fn show_page(is_reloaded: bool) {
    console_error_panic_hook::set_once();
    let root = gloo::utils::document().get_element_by_id("app").expect("index.html has #app");
    yew::Renderer::<App>::with_root_and_props(root, Props { is_reloaded }).render();
}
