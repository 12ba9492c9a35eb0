//! The way to the first lesson.

use yew::prelude::*;

use crate::lesson;
use crate::link::{Link, Mode, Page};
use crate::store::Store;

/// The way from the first screen to the first lesson.
pub fn invitation(store: &Store, text: &str) -> Html {
    html! {
        if store.link.page == Page::Search && store.link.mode == Mode::Normal && store.link.spec == Link::default().spec {
            <a class="invitation" href={Link::to_lesson(lesson::FIRST, 0, Mode::Normal).write()}>{ text }</a>
        }
    }
}
