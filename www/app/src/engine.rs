//! The engine's side of the module. `static/worker.js` runs it in a Web Worker for the page.

use chartwalk::worker::{Request, Session};
use wasm_bindgen::prelude::*;

/// How long one request may search before it reports back, so that the next is never kept waiting.
const SLICE_MILLISECONDS: f64 = 40.0;

#[wasm_bindgen]
extern "C" {
    /// In milliseconds, and finer than `Date.now`: the Lab times searches that take less than one.
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;
}

/// Holds the loaded grammars and the search on show.
#[wasm_bindgen]
#[derive(Default)]
pub struct Engine(Session);

#[wasm_bindgen]
impl Engine {
    /// An engine with nothing loaded.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        console_error_panic_hook::set_once();
        Self(Session::new(|| now() / 1000.0))
    }

    /// Reads a built-in model's file before a request asks for it.
    pub fn preload(&mut self, name: &str, file: &[u8]) {
        self.0.preload(name, &str::from_utf8(file).unwrap_or_default().into());
    }

    /// Takes a `Request` and returns a `Reply`, both as `postcard` writes them.
    ///
    /// # Errors
    /// If the bytes are not a request.
    pub fn answer(&mut self, request: &[u8]) -> Result<Vec<u8>, JsError> {
        let request: Request = postcard::from_bytes(request)?;
        let deadline = now() + SLICE_MILLISECONDS;
        Ok(postcard::to_stdvec(&self.0.answer(&request, || now() < deadline))?)
    }
}
