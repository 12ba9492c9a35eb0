//! Keeps the state and the address bar in step.

use std::cell::RefCell;
use std::mem::discriminant;
use std::rc::Rc;

use chartwalk::worker::SearchSpec;
use gloo::events::{EventListener, EventListenerOptions};
use gloo::timers::callback::Timeout;
use gloo::utils::{history, window};
use js_sys::Date;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::Element;
use yew::prelude::*;

use crate::action::Action;
use crate::link::{Link, Mode, Page};
use crate::store::Store;

/// A change is written after this long, along with any that have followed it.
const DELAY_MILLISECONDS: f64 = 120.0;
/// Safari allows 100 changes in 30 seconds. After a burst of 30, these are spaced out to 60 more.
const BURST: f64 = 30.0;
const SPACING_MILLISECONDS: f64 = 500.0;

/// Replaces the address, no more often than browsers allow.
#[derive(Default)]
struct Rewriter {
    /// The fragment that was there, and the one that is to take its place.
    wanted: Option<(String, String)>,
    timer: Option<Timeout>,
    /// The time from which the next change is allowed.
    allowed_from: f64,
}

impl Rewriter {
    fn request(this: &Rc<RefCell<Self>>, change: (String, String), delay: f64) {
        let mut rewriter = this.borrow_mut();
        let is_waiting = rewriter.wanted.replace(change).is_some();
        let wait = delay.max(rewriter.allowed_from - Date::now());
        if wait <= 0.0 {
            rewriter.write();
        } else if !is_waiting {
            let later = this.clone();
            #[expect(clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "it is positive")]
            let wait = wait.min(SPACING_MILLISECONDS) as u32;
            rewriter.timer = Some(Timeout::new(wait, move || later.borrow_mut().write()));
        }
    }

    fn write(&mut self) {
        let Some((_, text)) = self.wanted.take().filter(|(seen, _)| fragment() == *seen) else { return };
        let rested = Date::now() - BURST * SPACING_MILLISECONDS;
        self.allowed_from = self.allowed_from.max(rested) + SPACING_MILLISECONDS;
        // If the browser refuses, the address is merely behind, and the next change mends it.
        let _ = history().replace_state_with_url(&JsValue::NULL, "", Some(&text));
    }
}

pub fn is_framed() -> bool {
    window().top().ok().flatten() != Some(window())
}

/// Follows a link within the site without adding to the history of the page that frames it.
fn follow_in_place(event: &Event) -> Option<()> {
    let click = event.dyn_ref::<MouseEvent>()?;
    let link = event.target()?.dyn_into::<Element>().ok()?.closest("a[href^='#']:not([target])").ok()??;
    (is_framed() && !click.ctrl_key() && !click.meta_key() && !click.shift_key()).then_some(())?;
    event.prevent_default();
    window().location().replace(&link.get_attribute("href")?).ok()
}

pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// The whole address of a link.
pub fn absolute(link: &Link) -> String {
    let address = window().location().href().unwrap_or_default();
    format!("{}{}", address.split('#').next().unwrap_or_default(), link.write())
}

/// A lesson's part or the Grammar page is one visit whatever is done there, and a frame leaves its host's history alone.
fn is_same_visit(old: &Link, new: &Link) -> bool {
    let spec = |link: &Link| SearchSpec { picks: None, ..link.spec.clone() };
    new.mode == Mode::Embed
        || is_framed()
        || match (&old.page, &new.page) {
            (Page::Search, Page::Search) => spec(old) == spec(new),
            (old, new) => discriminant(old) == discriminant(new),
        }
}

/// A new spec gets its own place in the history, so that the browser's back button undoes it.
#[hook]
pub fn use_address(store: &Store) {
    let dispatcher = store.dispatcher.clone();
    use_effect_with((), move |()| {
        let listener = EventListener::new(&window(), "hashchange", move |_| {
            dispatcher.dispatch(Action::Open(fragment()));
        });
        let options = EventListenerOptions::enable_prevent_default();
        let clicks = EventListener::new_with_options(&window(), "click", options, |event| {
            follow_in_place(event);
        });
        move || drop((listener, clicks))
    });
    let rewriter = use_mut_ref(Rewriter::default);
    use_effect_with(store.address(), move |link| {
        let (seen, text) = (fragment(), link.write());
        let (shown, _) = Link::read(&seen);
        if shown != *link && is_same_visit(&shown, link) {
            // A reload must find a grammar as it was last typed.
            let delay = if shown.spec.grammar == link.spec.grammar { DELAY_MILLISECONDS } else { 0.0 };
            return Rewriter::request(&rewriter, (seen, text), delay);
        }
        rewriter.borrow_mut().wanted = None;
        if shown != *link {
            let _ = history().push_state_with_url(&JsValue::NULL, "", Some(&text));
        }
    });
}
