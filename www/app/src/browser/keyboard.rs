//! The keys that work anywhere on the page.

use std::cell::Cell;
use std::rc::Rc;

use chartwalk::scene::Step;
use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::{document, document_element};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use crate::action::Action;
use crate::search::action::Move;
use crate::state::Dialog;
use crate::store::Store;

/// For the help.
pub const KEYS: [(&str, &str); 10] = [
    (
        "→",
        "Pop the next item. While presenting, a clicker’s Page Down does too, or runs one line if the algorithm is on show",
    ),
    ("←", "Go back one pop. While presenting, Page Up does too"),
    ("N", "Go on to the next pop of a phrase"),
    ("L", "Run one line of the algorithm"),
    ("Space", "Play or pause"),
    ("Home", "Jump to the start"),
    ("End", "Jump to the end"),
    ("↑ ↓ Enter", "In a drawing, move between its items and ask about one"),
    ("Esc", "Clear the selection, or close the question"),
    ("?", "Show this help"),
];

#[hook]
pub fn use_keyboard(store: &Store) {
    let dispatcher = store.dispatcher.clone();
    use_effect_with((), move |()| {
        // Space presses a button that was reached by Tab. After a click on a button, it still plays.
        let clicked = Rc::new(Cell::new(false));
        let on_pointer = clicked.clone();
        let listeners = [
            EventListener::new(&document(), "pointerdown", move |_| on_pointer.set(true)),
            EventListener::new_with_options(
                &document(),
                "keydown",
                EventListenerOptions::enable_prevent_default(),
                move |event| {
                    let Some(event) = event.dyn_ref::<KeyboardEvent>() else { return };
                    clicked.set(clicked.get() && event.key() != "Tab");
                    if let Some(action) = action(event, clicked.get()) {
                        event.prevent_default();
                        dispatcher.dispatch(action);
                    }
                },
            ),
        ];
        move || drop(listeners)
    });
}

fn action(event: &KeyboardEvent, clicked: bool) -> Option<Action> {
    let target = event.target()?.dyn_into::<Element>().ok()?;
    let within = |selector| target.closest(selector).ok().flatten();
    let is_projected = document_element().class_list().contains("presenting");
    // A clicker has no other keys, so its own step the search even from a box or a slider, which they would move.
    let is_clicker = is_projected && matches!(&*event.key(), "PageUp" | "PageDown");
    if event.default_prevented()
        || event.ctrl_key()
        || event.meta_key()
        || event.alt_key()
        || within("textarea, .cm-editor, dialog").is_some()
        || (!is_clicker && within("input[type=text], .weight input, .rules input").is_some())
    {
        return None;
    }
    if let Some(menu) = within("select") {
        // A menu that was reached by Tab keeps its keys. After a click on one, they step the search.
        (clicked
            && matches!(
                &*event.key(),
                "ArrowLeft" | "ArrowRight" | "PageUp" | "PageDown" | "Home" | "End" | " " | "?"
            ))
        .then_some(())?;
        let _ = menu.dyn_ref::<HtmlElement>().map(HtmlElement::blur);
    }
    // Where there is no search to step, the keys scroll.
    document()
        .query_selector(".transport")
        .ok()?
        .is_some()
        .then_some(())
        .or((event.key() == "?").then_some(()))?;
    Some(match event.key().as_str() {
        // CKY's loops have no lines to step, unless the teacher has asked for its agenda.
        "PageDown"
            if is_projected && document().query_selector(".next-line:not(.as-agenda)").ok()?.is_some() =>
        {
            Move::NextLine.into()
        }
        "PageDown" if is_projected => Move::Forward.into(),
        "PageUp" if is_projected => Move::Back.into(),
        "ArrowRight" => Move::Forward.into(),
        "ArrowLeft" => Move::Back.into(),
        "n" | "N" => Move::NextPhrase.into(),
        "l" | "L" => Move::NextLine.into(),
        "Home" => Move::Seek(Step::At(0)).into(),
        "End" => Move::Seek(Step::End).into(),
        "Escape" => Action::Deselect,
        "?" => Action::Dialog(Some(Dialog::Help)),
        " " => {
            if let Some(control) = within("button, summary, input[type=checkbox]") {
                clicked.then_some(())?;
                let _ = control.dyn_ref::<HtmlElement>().map(HtmlElement::blur);
            }
            Move::TogglePlay.into()
        }
        _ => return None,
    })
}
