//! The user's grammars in the browser's storage. `docs/formats.md` describes the keys.

use std::sync::Arc;

use chartwalk::sort::Sort;
use js_sys::{Date, Math};

use crate::browser::storage;

const PREFIX: &str = "chartwalk.v1.grammar.";

/// A grammar as it is in storage: its title on the first line, and then its text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stored {
    pub id: String,
    pub value: Arc<str>,
}

impl Stored {
    pub fn title_and_text(&self) -> (&str, &str) {
        self.value.split_once('\n').unwrap_or((&self.value, ""))
    }

    /// Whether storage still has exactly this, or nothing at all, under the id.
    fn is_untouched(&self) -> bool {
        storage::get(&format!("{PREFIX}{}", self.id)).is_none_or(|now| now == *self.value)
    }

    /// Leaves alone what another tab has changed since.
    pub fn remove(&self) {
        if self.is_untouched() {
            storage::remove(&format!("{PREFIX}{}", self.id));
        }
    }
}

/// Oldest first.
pub fn load() -> Vec<Stored> {
    let read = |id: String| Some(Stored { value: storage::get(&format!("{PREFIX}{id}"))?.into(), id });
    let mut all: Vec<Stored> = storage::keys_after(PREFIX).into_iter().filter_map(read).collect();
    all.arrange_by(|a, b| a.id.cmp(&b.id));
    all
}

/// Replaces `old`, unless another tab has changed that: then both are kept. `None` if storage refuses.
pub fn save(old: Option<&Stored>, title: &str, text: &str) -> Option<Stored> {
    let fresh = || format!("{:.0}-{:.0}", Date::now(), Math::random() * 1e9);
    let id = old.filter(|old| old.is_untouched()).map_or_else(fresh, |old| old.id.clone());
    let value = format!("{}\n{text}", title.replace('\n', " "));
    storage::set(&format!("{PREFIX}{id}"), &value).then(|| Stored { id, value: value.into() })
}
