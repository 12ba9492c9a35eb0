//! How far the user has got in each lesson, which the browser keeps. `docs/formats.md` describes the keys.
//!
//! Copies of the site on one origin share its storage. The first to be opened keeps the plain keys, and each of
//! the others puts its path after them. Progress from before they were told apart is where they all start.

use std::collections::BTreeMap;

use gloo::utils::window;

use crate::backup::Progress;
use crate::browser::storage;

const PREFIX: &str = "chartwalk.v1.lesson.";
const FIRST_COPY: &str = "chartwalk.v1.first-copy";
const INHERITED: &str = "@*";

fn key(lesson: &str, copy: &str) -> String {
    format!("{PREFIX}{lesson}{copy}")
}

/// What this copy puts after its keys.
fn this_copy() -> String {
    let path = window().location().pathname().unwrap_or_default();
    let path = path.trim_end_matches("index.html");
    if let Some(first) = storage::get(FIRST_COPY) {
        return if first == path { String::new() } else { format!("@{path}") };
    }
    for lesson in storage::keys_after(PREFIX).iter().filter(|lesson| !lesson.contains('@')) {
        storage::set(&key(lesson, INHERITED), &storage::get(&key(lesson, "")).unwrap_or_default());
    }
    storage::set(FIRST_COPY, path);
    String::new()
}

pub fn load(lesson: &str) -> Progress {
    let copy = this_copy();
    let inherited = || storage::get(&key(lesson, INHERITED)).filter(|_| !copy.is_empty());
    let text = storage::get(&key(lesson, &copy)).or_else(inherited).unwrap_or_default();
    let mut lines = text.lines().map(str::to_owned);
    Progress { at: lines.next().unwrap_or_default(), done: lines.collect() }
}

/// Every lesson that has been started, whether or not the site still lists it.
pub fn load_all() -> BTreeMap<String, Progress> {
    let keys = storage::keys_after(PREFIX);
    let lessons = keys.iter().filter_map(|key| key.split('@').next());
    let all = lessons.map(|lesson| (lesson.to_owned(), load(lesson)));
    all.filter(|(_, progress)| *progress != Progress::default()).collect()
}

/// Keeps what another tab has done meanwhile. Says whether the browser took it.
pub fn save(lesson: &str, progress: &Progress) -> bool {
    let mut all = progress.clone();
    all.merge(load(lesson));
    let lines: Vec<String> = std::iter::once(all.at).chain(all.done).collect();
    storage::set(&key(lesson, &this_copy()), &lines.join("\n"))
}

pub fn forget(lesson: &str) {
    match &*this_copy() {
        "" => storage::remove(&key(lesson, "")),
        // With no key, it would inherit again.
        copy => drop(storage::set(&key(lesson, copy), "")),
    }
}
