//! Which of the library's grammars is in use, and changes to it.

use std::sync::Arc;

use chartwalk::builtin::{Builtin, builtin};
use chartwalk::worker::SearchSpec;

use super::library::{Entry, Keeping};
use super::storage::Stored;
use crate::link::{Own, Page};
use crate::state::State;
use chartwalk::model::is_model;
use chartwalk::text::quoted;

impl State {
    /// The library's entry for the grammar in use, if it has one.
    pub fn entry(&self) -> Option<&Entry> {
        // Two entries may have the same text. After a reload only the link's title says which was in use.
        let title = self.link.own.as_ref().map(|own| &own.title);
        let same = self.library.entries.iter().filter(|entry| entry.name == self.link.spec.grammar);
        same.min_by_key(|entry| (Some(&entry.title) != title, entry.serial != self.library.chosen))
    }

    /// An entry with the title of the grammar in use, if the library lacks that grammar itself. Old links, the Back
    /// button and a change in another tab lead to such a state, and so does a friend's grammar of the same name.
    pub fn other_version(&self) -> Option<&Entry> {
        let own =
            self.link.own.as_ref().filter(|_| {
                self.entry().is_none() && self.grammar_page.told_apart != self.link.spec.grammar
            })?;
        self.library.entries.iter().find(|entry| entry.title == own.title)
    }

    /// The text of the grammar in use. `None` for a built-in model, and for one that this browser lacks.
    pub fn grammar_text(&self) -> Option<Arc<str>> {
        match &self.link.own {
            Some(own) => own.text.clone(),
            None => {
                builtin(&self.link.spec.grammar).filter(|builtin| !builtin.is_trained())?.text.map(Arc::from)
            }
        }
    }

    pub fn grammar_title(&self) -> &str {
        let own =
            self.link.own.as_ref().map(|own| own.title.as_str()).filter(|title| !title.trim().is_empty());
        own.or(builtin(&self.link.spec.grammar).map(|builtin| builtin.title)).unwrap_or("Untitled")
    }

    /// Whether it was trained on a treebank.
    pub fn is_trained(&self) -> bool {
        builtin(&self.link.spec.grammar).is_some_and(Builtin::is_trained)
            || self.link.own.as_ref().and_then(|own| own.text.as_deref()).is_some_and(is_model)
    }

    /// Finds the text of a grammar that a link only names.
    pub fn find_own(&mut self) {
        if self.link.own.as_ref().is_some_and(|own| own.text.is_none())
            && let Some(entry) = self.entry()
        {
            self.link.own = Some(Own::new(entry.title.clone(), entry.text.clone()));
            self.search = self.search.next();
        }
    }

    /// Uses an entry with the sentence that it had last, or with `same_sentence` the current one.
    pub fn use_entry(&mut self, serial: u32, same_sentence: bool) {
        let Some(Entry { title, text, name, .. }) = self.library.get_mut(serial).cloned() else { return };
        let old = self.link.spec.clone();
        self.library.chosen = serial;
        if same_sentence || name == old.grammar {
            self.start(SearchSpec { grammar: name, ..old.clone() });
            self.drafts.by_grammar.remove(&old.grammar);
            self.search = self.search.next();
        } else {
            self.use_grammar(name);
        }
        self.link.own = Some(Own::new(title, text));
    }

    /// The first change to a built-in grammar, or to one from a link, makes a copy of it.
    pub fn rewrite(&mut self, text: Arc<str>) {
        let known = self.entry().map(|entry| entry.serial);
        let serial = known.unwrap_or_else(|| {
            let copy = if self.link.own.is_some() { "" } else { " (my copy)" };
            let title = self.library.free_title(&format!("{}{copy}", self.grammar_title()));
            self.library.add(&title, text.clone(), None)
        });
        if let Some(entry) = self.library.get_mut(serial) {
            (entry.name, entry.text, entry.keeping) = (Own::name_of(&text), text, Keeping::Due);
        }
        let document = self.grammar_page.document;
        self.use_entry(serial, true);
        self.grammar_page.document = document;
    }

    pub fn rename(&mut self, title: &str) {
        if let Some(entry) =
            self.entry().map(|entry| entry.serial).and_then(|serial| self.library.get_mut(serial))
        {
            (entry.title, entry.keeping) = (title.to_owned(), Keeping::Due);
            self.link.own.iter_mut().for_each(|own| title.clone_into(&mut own.title));
        }
    }

    /// Notes what became of an attempt to save `saved`, which may have changed again since.
    pub fn note_saved(&mut self, saved: &Entry, stored: Option<Stored>) {
        let copy = self.library.free_title(&format!("{} (this tab)", saved.title));
        let Some(entry) = self.library.get_mut(saved.serial) else { return };
        let is_fork = entry.stored.as_ref().zip(stored.as_ref()).is_some_and(|(old, new)| old.id != new.id);
        if (&entry.title, &entry.name) == (&saved.title, &saved.name) {
            entry.keeping = if stored.is_some() { Keeping::Saved } else { Keeping::Refused };
        }
        let is_refused = stored.is_none();
        entry.stored = stored.or(entry.stored.take());
        if is_fork {
            entry.title.clone_from(&copy);
            entry.keeping = Keeping::Due;
        }
        // The Grammar page says so itself of the grammar on show.
        let is_in_use = self.entry().is_some_and(|entry| entry.serial == saved.serial);
        if is_refused && !(is_in_use && self.link.page == Page::Grammar) {
            self.warn_of_loss(&quoted(&saved.title));
        }
        if is_fork {
            self.grammar_page.remark = Some(format!(
                "Another tab has changed “{}”, so this version is kept beside it as “{copy}”.",
                saved.title
            ));
            self.link.own.iter_mut().filter(|_| is_in_use).for_each(|own| own.title.clone_from(&copy));
        }
    }

    /// It takes the place of any word that a restore has succeeded.
    pub fn warn_of_loss(&mut self, what: &str) {
        self.grammar_page.remark.take_if(|remark| remark.starts_with(super::backup::RESTORED));
        self.notice = Some(format!(
            "This browser’s storage is full or blocked, so {what} could not be saved, and will be lost when the page is closed. \
             Keep your backup, or save one on the Grammar page."
        ));
    }
}
