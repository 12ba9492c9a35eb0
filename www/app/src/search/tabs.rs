//! The row that tells the step and chooses the view, and the frame of the view itself.

use yew::prelude::*;

use super::narration::narration;
use crate::action::Action;
use crate::link::View;
use crate::store::Store;

pub fn story(store: &Store, tabs: impl IntoIterator<Item = (View, &'static str)>, current: View) -> Html {
    html! {
        <div class="story">
            { narration(store) }
            <div class="tabs" role="tablist" aria-label="Views">
                for (view, name) in tabs {
                    <button role="tab" aria-selected={(view == current).to_string()} aria-controls="views"
                        onclick={store.send(Action::Show(view))}>{ name }</button>
                }
            </div>
        </div>
    }
}

/// Views that are `live` do not come from the scene, and stay usable while the next one loads.
pub fn frame(store: &Store, class: Classes, live: bool, body: Html) -> Html {
    let busy = store.search.current().is_none();
    let (empty, stale) = (!live && store.search.shown.is_none(), !live && busy);
    html! {
        <div id="views" class={classes!("views", class, empty.then_some("empty"), stale.then_some("stale"))}
            role="tabpanel" aria-label="Views" aria-busy={busy.to_string()} inert={stale}>{ body }</div>
    }
}
