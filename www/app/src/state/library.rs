//! The user's own grammars, and which of them is in use.

use std::sync::Arc;

use chartwalk::scene::{Job, builtin};

use super::State;
use crate::link::Own;
use crate::shelf::Stored;

#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    /// Tells entries apart for as long as the page is open.
    pub serial: u32,
    pub title: String,
    pub text: Arc<str>,
    /// What a job calls it.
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
    /// Two entries may have the same text, so the job's name alone cannot say which is in use.
    chosen: u32,
    serials: u32,
}

/// Whether a text is a model file, which is browsed and not edited.
pub fn is_model(text: &str) -> bool {
    text.trim_start().starts_with('{') && text.contains("\"chartwalk-model\"")
}

impl Library {
    /// Without `stored` it is due to be saved.
    pub(super) fn add(&mut self, title: &str, text: Arc<str>, stored: Option<Stored>) -> u32 {
        self.serials += 1;
        let keeping = if stored.is_some() { Keeping::Saved } else { Keeping::Due };
        self.entries.push(Entry {
            serial: self.serials,
            title: title.to_owned(),
            name: Own::name_of(&text),
            text,
            stored,
            keeping,
        });
        self.serials
    }

    pub(super) fn get_mut(&mut self, serial: u32) -> Option<&mut Entry> {
        self.entries.iter_mut().find(|entry| entry.serial == serial)
    }

    /// The title, with a number after it if it is taken.
    pub(super) fn free_title(&self, title: &str) -> String {
        let numbered = (2..self.entries.len() + 3).map(|number| format!("{title} {number}"));
        let mut titles = std::iter::once(title.to_owned()).chain(numbered);
        titles.find(|title| self.entries.iter().all(|entry| entry.title != *title)).unwrap_or_default()
    }

    /// Takes in what other tabs have done. The entry `in_use` and those not yet saved stay as they are.
    pub(super) fn reload(&mut self, all: Vec<Stored>, in_use: Option<u32>) {
        let is_kept = |entry: &Entry| entry.stored.as_ref().is_some_and(|stored| all.contains(stored));
        self.entries.retain(|entry| {
            Some(entry.serial) == in_use || entry.keeping != Keeping::Saved || is_kept(entry)
        });
        for stored in all {
            if self
                .entries
                .iter()
                .all(|entry| entry.stored.as_ref().is_none_or(|known| known.id != stored.id))
            {
                let (title, text) = stored.title_and_text();
                self.add(title, text.into(), Some(stored.clone()));
            }
        }
    }
}

impl State {
    /// The library's entry for the grammar in use, if it has one.
    pub fn entry(&self) -> Option<&Entry> {
        let same = || self.library.entries.iter().filter(|entry| entry.name == self.link.job.grammar);
        same().find(|entry| entry.serial == self.library.chosen).or_else(|| same().next())
    }

    /// An entry with the title of the grammar in use, if the library lacks that grammar itself. Old links
    /// and the Back button lead to such a state.
    pub fn other_version(&self) -> Option<&Entry> {
        let own = self.link.own.as_ref().filter(|_| self.entry().is_none())?;
        self.library.entries.iter().find(|entry| entry.title == own.title)
    }

    /// The text of the grammar in use. `None` for `english`, and for one that this browser lacks.
    pub fn grammar_text(&self) -> Option<Arc<str>> {
        match &self.link.own {
            Some(own) => own.text.clone(),
            None => builtin(&self.link.job.grammar)
                .filter(|builtin| builtin.name != "english")?
                .text
                .map(Arc::from),
        }
    }

    pub fn grammar_title(&self) -> &str {
        let own =
            self.link.own.as_ref().map(|own| own.title.as_str()).filter(|title| !title.trim().is_empty());
        own.or(builtin(&self.link.job.grammar).map(|builtin| builtin.title)).unwrap_or("Untitled")
    }

    /// Whether it was trained on a treebank, and so has tags for terminals.
    pub fn is_trained(&self) -> bool {
        self.link.job.grammar == "english"
            || self.link.own.as_ref().and_then(|own| own.text.as_deref()).is_some_and(is_model)
    }

    /// Finds the text of a grammar that a link only names.
    pub(super) fn find_own(&mut self) {
        if self.link.own.as_ref().is_some_and(|own| own.text.is_none())
            && let Some(entry) = self.entry()
        {
            self.link.own = Some(Own::new(entry.title.clone(), entry.text.clone()));
            self.run = self.run.next();
        }
    }

    /// Uses an entry with the sentence that it had last, or with `same_sentence` the current one.
    pub(super) fn use_entry(&mut self, serial: u32, same_sentence: bool) {
        let Some(Entry { title, text, name, .. }) = self.library.get_mut(serial).cloned() else { return };
        let old = self.link.job.clone();
        self.library.chosen = serial;
        if same_sentence || name == old.grammar {
            self.start(Job { grammar: name, ..old.clone() });
            self.drafts.remove(&old.grammar);
            self.run = self.run.next();
        } else {
            self.use_grammar(name);
        }
        self.link.own = Some(Own::new(title, text));
    }

    /// The first change to a built-in grammar, or to one from a link, makes a copy of it.
    pub(super) fn rewrite(&mut self, text: Arc<str>) {
        let known = self.entry().map(|entry| entry.serial);
        let serial = known.unwrap_or_else(|| {
            let copy = if self.link.own.is_some() { "" } else { " (my copy)" };
            let title = self.library.free_title(&format!("{}{copy}", self.grammar_title()));
            self.library.add(&title, text.clone(), None)
        });
        if let Some(entry) = self.library.get_mut(serial) {
            (entry.name, entry.text, entry.keeping) = (Own::name_of(&text), text, Keeping::Due);
        }
        let document = self.workshop.document;
        self.use_entry(serial, true);
        self.workshop.document = document;
    }

    pub(super) fn rename(&mut self, title: &str) {
        if let Some(entry) =
            self.entry().map(|entry| entry.serial).and_then(|serial| self.library.get_mut(serial))
        {
            (entry.title, entry.keeping) = (title.to_owned(), Keeping::Due);
            self.link.own.iter_mut().for_each(|own| title.clone_into(&mut own.title));
        }
    }

    /// Notes what became of an attempt to save `saved`, which may have changed again since.
    pub(super) fn note_saved(&mut self, saved: &Entry, stored: Option<Stored>) {
        let copy = self.library.free_title(&format!("{} (this tab)", saved.title));
        let Some(entry) = self.library.get_mut(saved.serial) else { return };
        let is_fork = entry.stored.as_ref().zip(stored.as_ref()).is_some_and(|(old, new)| old.id != new.id);
        if (&entry.title, &entry.name) == (&saved.title, &saved.name) {
            entry.keeping = if stored.is_some() { Keeping::Saved } else { Keeping::Refused };
        }
        entry.stored = stored.or(entry.stored.take());
        if is_fork {
            self.workshop.remark = Some(format!(
                "Another tab has changed “{}”, so this version is kept beside it as “{copy}”.",
                saved.title
            ));
            self.rename(&copy);
        }
    }
}
