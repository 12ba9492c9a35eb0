//! Talks to the worker, one request at a time, and replaces it if it dies.

use std::cell::RefCell;
use std::rc::Rc;

use chartwalk::eval::experiment::BUILT_IN_PATH;
use chartwalk::worker::{Obstacle, Reply, Request};
use gloo::events::EventListener;
use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;
use web_sys::{MessageEvent, Worker};
use yew::prelude::*;

use crate::action::Action;
use crate::store::Store;

#[wasm_bindgen(raw_module = "../release.js")]
extern "C" {
    #[wasm_bindgen(js_name = inRelease)]
    fn in_release(path: &str) -> String;
    #[wasm_bindgen(js_name = newWorker, catch)]
    fn new_worker() -> Result<Worker, JsValue>;
}

#[wasm_bindgen(raw_module = "../unpack.js")]
extern "C" {
    #[wasm_bindgen(js_name = fetchModel, catch)]
    async fn fetch_model(url: &str) -> Result<JsValue, JsValue>;
}

#[derive(Default)]
struct Line {
    worker: Option<(Worker, [EventListener; 2])>,
    /// The request that awaits its reply.
    pending: Option<Request>,
}

#[derive(Clone)]
pub struct Connection {
    line: Rc<RefCell<Line>>,
    on_reply: Callback<(Request, Result<Reply, Obstacle>)>,
    on_crash: Callback<()>,
}

/// At every render, asks for whatever the state still lacks. Each reply causes another render.
#[hook]
pub fn use_engine(store: &Store) {
    let connection = Connection::clone(&use_memo((), |()| {
        Connection::new(store.on(|exchange| Action::Replied(Box::new(exchange))), store.send(Action::Crashed))
    }));
    // It does not wait for an effect, so that the worker is busy while the page is being drawn.
    let idle = connection.line.borrow().pending.is_none();
    if let Some(request) = idle.then(|| store.request()).flatten() {
        connection.send(request);
    }
}

/// One of the site's own files.
pub async fn fetch(path: &str) -> Option<Vec<u8>> {
    let response = gloo::net::http::Request::get(path).send().await.ok();
    response.filter(gloo::net::http::Response::ok)?.binary().await.ok()
}

/// A file that the worker has asked for. The site has each model only in its packed form.
async fn fetch_text(path: &str) -> Option<String> {
    let bytes = match path.strip_suffix(".json") {
        Some(model) => {
            Uint8Array::from(fetch_model(&in_release(&format!("{model}.bin"))).await.ok()?).to_vec()
        }
        None if path == BUILT_IN_PATH => fetch(path).await?,
        None => fetch(&in_release(path)).await?,
    };
    String::from_utf8(bytes).ok()
}

impl Connection {
    pub fn new(on_reply: Callback<(Request, Result<Reply, Obstacle>)>, on_crash: Callback<()>) -> Self {
        Self { line: Rc::default(), on_reply, on_crash }
    }

    pub fn send(&self, request: Request) {
        let mut line = self.line.borrow_mut();
        if line.worker.is_none() {
            line.worker = self.spawn();
        }
        let message = postcard::to_stdvec(&request).ok().map(|bytes| Uint8Array::from(&bytes[..]));
        let sent = line
            .worker
            .as_ref()
            .zip(message)
            .is_some_and(|(worker, message)| worker.0.post_message(&message).is_ok());
        line.pending = Some(request);
        drop(line);
        if !sent {
            self.crash();
        }
    }

    fn spawn(&self) -> Option<(Worker, [EventListener; 2])> {
        let worker = new_worker().ok()?;
        let (on_message, on_error) = (self.clone(), self.clone());
        let listeners = [
            EventListener::new(&worker, "message", move |event| {
                let bytes = event.unchecked_ref::<MessageEvent>().data().dyn_into::<Uint8Array>().ok();
                match bytes.and_then(|bytes| postcard::from_bytes(&bytes.to_vec()).ok()) {
                    Some(reply) => on_message.receive(reply),
                    None => on_message.crash(),
                }
            }),
            EventListener::new(&worker, "error", move |_| on_error.crash()),
        ];
        Some((worker, listeners))
    }

    fn receive(&self, reply: Result<Reply, Obstacle>) {
        let Some(request) = self.line.borrow_mut().pending.take() else { return };
        let is_new = |path: &String| request.contexts.as_ref().is_none_or(|sent| sent.0 != *path);
        let (path, is_grammar) = match reply {
            Err(Obstacle::NeedsFile(path)) if request.file.is_none() => (path, true),
            Err(Obstacle::NeedsContexts(path)) if is_new(&path) => (path, false),
            reply => return self.on_reply.emit((request, reply)),
        };
        self.line.borrow_mut().pending = Some(request.clone());
        wasm_bindgen_futures::spawn_local(self.clone().fetch_and_resend(path, is_grammar, request));
    }

    async fn fetch_and_resend(self, path: String, is_grammar: bool, request: Request) {
        match fetch_text(&path).await {
            _ if self.line.borrow().pending.is_none() => {}
            Some(text) if is_grammar => self.send(Request { file: Some(text.into()), ..request }),
            Some(text) => self.send(Request { file: None, contexts: Some((path, text.into())), ..request }),
            None => {
                let what = match (is_grammar, path == BUILT_IN_PATH) {
                    (true, _) => "grammar",
                    (_, true) => "sentences",
                    _ => "parser’s statistics",
                };
                self.receive(Err(Obstacle::refusing(format!(
                    "The {what} could not be downloaded. Check your connection and try again, or reload the page. \
                     To have it without a network next time, choose “Use it offline” under Settings."))));
            }
        }
    }

    /// Ends the worker, whatever it is doing.
    pub fn close(&self) {
        self.line.take().worker.iter().for_each(|(worker, _)| worker.terminate());
    }

    fn crash(&self) {
        self.close();
        self.on_crash.emit(());
    }
}
