//! The page's reducer and the worker's session, run together without a browser.

mod links;
mod presenting;
mod questions;
mod races;
mod verdicts;

use std::ops::Deref;
use std::path::Path;

use chartwalk::scene::Span;
use chartwalk::worker::{Obstacle, Session};

use crate::action::Action;
use crate::state::State;

struct Page {
    state: State,
    worker: Session,
}

fn site_file(path: &str) -> std::sync::Arc<str> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../static");
    std::fs::read_to_string(folder.join(path)).unwrap().into()
}

impl Page {
    fn open(fragment: &str) -> Self {
        let mut page = Self { state: State::opening(fragment, Vec::new(), true), worker: Session::default() };
        page.settle();
        page
    }

    fn act(&mut self, action: impl Into<Action>) {
        self.state.apply(action.into());
        self.settle();
    }

    /// Answers the page's requests until it has no more, and fetches files as `browser/connection.rs` does.
    fn settle(&mut self) {
        for _ in 0..1_000 {
            let Some(mut request) = self.state.request() else { return };
            let reply = loop {
                let sent = postcard::from_bytes(&postcard::to_stdvec(&request).unwrap()).unwrap();
                match self.worker.answer(&sent, || true) {
                    Err(Obstacle::NeedsFile(path)) => request.file = Some(site_file(&path)),
                    Err(Obstacle::NeedsContexts(path)) => {
                        request.contexts = Some((path.clone(), site_file(&path)));
                    }
                    reply => break reply,
                }
            };
            self.state.apply(Action::Replied(Box::new((request, reply))));
        }
        panic!("the page never stops asking");
    }

    fn narration(&self) -> String {
        Span::plain(self.search.current().unwrap().narration(), |score| self.link.scale.write(score))
    }

    fn notice(&self) -> &str {
        self.state.notice.as_deref().unwrap_or_default()
    }
}

impl Deref for Page {
    type Target = State;

    fn deref(&self) -> &State {
        &self.state
    }
}
