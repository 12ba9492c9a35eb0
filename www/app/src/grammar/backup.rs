//! Saves the library and the progress in the lessons as one file, and takes such a file back in.

use chartwalk::text::counted;
use yew::prelude::*;

use super::library::Keeping;
use super::storage::Stored;
use crate::backup::{Backup, SavedGrammar};
use crate::browser::files::save_text;
use crate::lessons::progress;
use crate::lessons::state::Course;
use crate::store::Store;

/// How the word of a restore begins.
pub const RESTORED: &str = "Restored from";

pub fn offer(store: &Store) -> Html {
    let store = store.clone();
    let onclick = move |_| {
        // Storage has what other tabs have saved, and this tab has only what it could not save.
        let saved = |(title, text): (&str, &str)| SavedGrammar { title: title.into(), text: text.into() };
        let (stored, unsaved) = (
            super::storage::load(),
            store.library.entries.iter().filter(|entry| entry.keeping != Keeping::Saved),
        );
        let grammars = stored
            .iter()
            .map(Stored::title_and_text)
            .chain(unsaved.map(|entry| (&*entry.title, &*entry.text)))
            .map(saved);
        let mut lessons = progress::load_all();
        // What a full or blocked storage has refused is only here.
        for (name, progress) in store.course.progress.iter().filter(|(_, progress)| !progress.at.is_empty()) {
            lessons.entry(name.clone()).or_default().merge(progress.clone());
        }
        save_text("chartwalk-backup.json", &Backup::new(grammars.collect(), lessons).write());
    };
    html! {
        <p class="aside">
            { "A browser may delete what it keeps, as Safari does after a week without a visit. " }
            { "A backup has your grammars and your progress in the lessons. To restore it, open it on the Grammar page. " }
            <button class="link" {onclick}>{ "Save a backup" }</button>
        </p>
    }
}

/// Adds what the backup has to what is here, and says what came of it. Nothing is replaced.
pub fn restore(library: &mut super::library::Library, course: &mut Course, file: &str, text: &str) -> String {
    let Backup { grammars, lessons, .. } = match Backup::read(text) {
        Ok(backup) => backup,
        Err(cause) => return format!("{file} could not be restored: {cause}."),
    };
    let (before, started) = (library.entries.len(), lessons.len());
    for SavedGrammar { title, text } in grammars {
        let mut known = library.entries[..before].iter();
        if !known.any(|entry| *entry.text == text && entry.title.starts_with(&title)) {
            library.add(&library.free_title(&title), text.into(), None);
        }
    }
    for (name, progress) in lessons {
        course.progress.entry(name.clone()).or_default().merge(progress);
        course.restored.insert(name);
    }
    crate::lesson::moved::carry_over(&mut course.progress);
    let added = counted(library.entries.len() - before, "grammar");
    format!(
        "{RESTORED} {file}: {added} that the library lacked, and your progress in {}.",
        counted(started, "lesson")
    )
}
