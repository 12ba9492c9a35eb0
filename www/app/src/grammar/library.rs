//! The user's own grammars.

use std::sync::Arc;

use super::storage::Stored;
use crate::link::Own;

#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    /// Tells entries apart for as long as the page is open.
    pub serial: u32,
    pub title: String,
    pub text: Arc<str>,
    /// What a spec calls it.
    pub name: String,
    /// As this tab last read or wrote it.
    pub stored: Option<Stored>,
    pub keeping: Keeping,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keeping {
    Saved,
    Due,
    Refused,
}

#[derive(Clone, Default)]
pub struct Library {
    pub entries: Vec<Entry>,
    /// Two entries may have the same text, so the spec's name alone cannot say which is in use.
    pub chosen: u32,
    pub serials: u32,
}

/// Whether a text is a model file, which is browsed and not edited.
pub fn is_model(text: &str) -> bool {
    text.trim_start().starts_with('{') && text.contains("\"chartwalk-model\"")
}

impl Library {
    /// Without `stored` it is due to be saved.
    pub fn add(&mut self, title: &str, text: Arc<str>, stored: Option<Stored>) -> u32 {
        self.serials += 1;
        let keeping = if stored.is_some() { Keeping::Saved } else { Keeping::Due };
        let name = Own::name_of(&text);
        self.entries.push(Entry { serial: self.serials, title: title.into(), name, text, stored, keeping });
        self.serials
    }

    pub fn get_mut(&mut self, serial: u32) -> Option<&mut Entry> {
        self.entries.iter_mut().find(|entry| entry.serial == serial)
    }

    /// The title, with a number after it if it is taken.
    pub fn free_title(&self, title: &str) -> String {
        let numbered = (2..self.entries.len() + 3).map(|number| format!("{title} {number}"));
        let mut titles = std::iter::once(title.to_owned()).chain(numbered);
        titles.find(|title| self.entries.iter().all(|entry| entry.title != *title)).unwrap_or_default()
    }

    /// Takes in what other tabs have done. The entry `in_use` and those not yet saved stay as they are.
    pub fn reload(&mut self, all: Vec<Stored>, in_use: Option<u32>) {
        let is_kept = |entry: &Entry| entry.stored.as_ref().is_some_and(|stored| all.contains(stored));
        self.entries.retain(|entry| {
            Some(entry.serial) == in_use || entry.keeping != Keeping::Saved || is_kept(entry)
        });
        for stored in all {
            let mut known = self.entries.iter().filter_map(|entry| entry.stored.as_ref());
            if known.all(|known| known.id != stored.id) {
                let (title, text) = stored.title_and_text();
                self.add(title, text.into(), Some(stored.clone()));
            }
        }
    }
}
