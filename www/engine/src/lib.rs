//! The engine.
use wasm_bindgen::prelude::*;
/// Starts.
#[wasm_bindgen(start)]
pub fn start() {
    console_error_panic_hook::set_once();
}
