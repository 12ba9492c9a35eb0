//! The user's grammars in the browser's storage. `docs/formats.md` describes the keys.

use std::sync::Arc;

use chartwalk::internals::Sort;
use js_sys::{Date, Math};

use crate::browser::storage::storage;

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
        let now = storage().and_then(|storage| storage.get_item(&format!("{PREFIX}{}", self.id)).ok()?);
        now.is_none_or(|now| now == *self.value)
    }

    /// Leaves alone what another tab has changed since.
    pub fn remove(&self) {
        let _ = storage()
            .filter(|_| self.is_untouched())
            .map(|storage| storage.remove_item(&format!("{PREFIX}{}", self.id)));
    }
}

/// Oldest first.
pub fn load() -> Vec<Stored> {
    let Some(storage) = storage() else { return Vec::new() };
    let keys = (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?);
    let read = |key: String| {
        Some(Stored { id: key.strip_prefix(PREFIX)?.to_owned(), value: storage.get_item(&key).ok()??.into() })
    };
    let mut all: Vec<Stored> = keys.filter_map(read).collect();
    all.arrange_by(|a, b| a.id.cmp(&b.id));
    all
}

/// Replaces `old`, unless another tab has changed that: then both are kept. `None` if storage refuses.
pub fn save(old: Option<&Stored>, title: &str, text: &str) -> Option<Stored> {
    let fresh = || format!("{:.0}-{:.0}", Date::now(), Math::random() * 1e9);
    let id = old.filter(|old| old.is_untouched()).map_or_else(fresh, |old| old.id.clone());
    let value = format!("{}\n{text}", title.replace('\n', " "));
    storage()?.set_item(&format!("{PREFIX}{id}"), &value).ok()?;
    Some(Stored { id, value: value.into() })
}
