//! The chartwalk page. One reducer owns the state, hooks tie it to the browser, and views only draw.
//!
//! The worker runs the same module, so that the code which they share is downloaded once.

mod action;
mod hooks;
mod progress;
mod shelf;
mod state;
mod store;
mod views;
mod worker;

use chartwalk_formats::{lesson, link};
use wasm_bindgen::prelude::*;
use yew::prelude::*;

use crate::state::State;
use crate::store::Store;

#[component]
fn App() -> Html {
    let store = Store::new(&use_reducer(|| State::opening(&hooks::address::fragment(), shelf::load())));
    hooks::address::use_address(&store);
    hooks::engine::use_engine(&store);
    hooks::pool::use_pool(&store);
    hooks::keyboard::use_keyboard(&store);
    hooks::lessons::use_lessons(&store);
    hooks::library::use_library(&store);
    hooks::files::use_files(&store);
    hooks::playback::use_playback(&store);
    html! { <views::Site {store} /> }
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
pub fn show_page() {
    console_error_panic_hook::set_once();
    let root = gloo::utils::document().get_element_by_id("app").expect("index.html has #app");
    yew::Renderer::<App>::with_root(root).render();
}
