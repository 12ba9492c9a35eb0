//! How far the user has got in each lesson, which the browser keeps. `docs/formats.md` describes it.

use std::collections::BTreeSet;

use crate::browser::storage::storage;

/// Parts go by their headings, so that a lesson can gain one without spoiling anyone's progress.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Progress {
    /// The part that was open last.
    pub at: String,
    pub done: BTreeSet<String>,
}

fn key(lesson: &str) -> String {
    format!("chartwalk.v1.lesson.{lesson}")
}

impl Progress {
    pub fn load(lesson: &str) -> Self {
        let text = storage().and_then(|storage| storage.get_item(&key(lesson)).ok()?).unwrap_or_default();
        let mut lines = text.lines().map(str::to_owned);
        Self { at: lines.next().unwrap_or_default(), done: lines.collect() }
    }

    /// Keeps what another tab has done meanwhile. Says whether the browser took it.
    pub fn save(&self, lesson: &str) -> bool {
        let stored = Self::load(lesson);
        let lines: Vec<&str> =
            std::iter::once(&self.at).chain(self.done.union(&stored.done)).map(String::as_str).collect();
        storage().is_some_and(|storage| storage.set_item(&key(lesson), &lines.join("\n")).is_ok())
    }

    pub fn forget(lesson: &str) {
        let _ = storage().map(|storage| storage.remove_item(&key(lesson)));
    }
}
