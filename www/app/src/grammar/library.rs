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

    /// Takes in what other tabs have done. Storage is right about every entry that has no unsaved change.
    pub fn reload(&mut self, all: Vec<Stored>) {
        let has_id =
            |entry: &Entry, stored: &Stored| entry.stored.as_ref().is_some_and(|own| own.id == stored.id);
        self.entries.retain(|entry| {
            entry.keeping != Keeping::Saved || all.iter().any(|stored| has_id(entry, stored))
        });
        for stored in all {
            let (title, text) = stored.title_and_text();
            match self.entries.iter_mut().find(|entry| has_id(entry, &stored)) {
                Some(entry) if entry.stored.as_ref() == Some(&stored) => {}
                Some(entry) if entry.keeping == Keeping::Saved => {
                    (entry.title, entry.text, entry.name) = (title.into(), text.into(), Own::name_of(text));
                    entry.stored = Some(stored);
                }
                // Both tabs have changed it. Saving will keep the two versions.
                Some(_) => {}
                None => drop(self.add(title, text.into(), Some(stored.clone()))),
            }
        }
        self.retry();
    }

    /// There may be room again for what storage has refused.
    pub fn retry(&mut self) {
        for entry in self.entries.iter_mut().filter(|entry| entry.keeping == Keeping::Refused) {
            entry.keeping = Keeping::Due;
        }
    }
}
