//! The answers typed on a worksheet, which the browser keeps. `docs/formats.md` describes the keys.

use yew::prelude::*;

use super::state::{SheetAction, name_of};
use crate::browser::storage;
use crate::link::Link;
use crate::store::Store;

fn prefix(link: &Link) -> String {
    format!("chartwalk.v1.sheet.{}.", name_of(link))
}

/// Each blank has a key of its own, so that two tabs cannot undo each other's answers.
pub fn keep(link: &Link, blank: &str, text: &str) {
    storage::set(&(prefix(link) + blank), text);
}

#[hook]
pub fn use_kept_answers(store: &Store) {
    let dispatcher = store.dispatcher.clone();
    use_effect_with(store.link.sheet().map(|_| prefix(&store.link)), move |prefix| {
        let Some(prefix) = prefix else { return };
        let kept = storage::keys_after(prefix).into_iter();
        let kept =
            kept.filter_map(|blank| storage::get(&format!("{prefix}{blank}")).map(|text| (blank, text)));
        dispatcher.dispatch(SheetAction::Load(kept.collect()).into());
    });
}
