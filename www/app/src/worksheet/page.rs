//! The page around a worksheet: its grammar, its sentence, its variant and its key.

use yew::prelude::*;

use super::sheet::sheet;
use super::state::SheetAction;
use crate::link::Sheet;
use crate::search::{controls, refusal};
use crate::store::Store;

pub fn worksheet(store: &Store, shown: Sheet) -> Html {
    let show = |sheet| store.send::<MouseEvent>(SheetAction::Show(sheet));
    html! {
        <div class="worksheets">
            <div class="controls">
                { controls::subject(store) }
                <p class="offers">
                    <button onclick={show(Sheet { seed: shown.seed.wrapping_add(1), ..shown })}>{ "Next variant" }</button>
                    <button onclick={show(Sheet { is_key: !shown.is_key, ..shown })}>{ if shown.is_key { "Hide the answer key" } else { "Show the answer key" } }</button>
                    <button class="primary" onclick={|_| drop(gloo::utils::window().print())}>{ "Print" }</button>
                </p>
            </div>
            { match store.worksheets.of(&store.link) {
                Some(Ok(worksheet)) => sheet(store, worksheet, shown),
                Some(Err(refusal)) => refusal::refusal(store, refusal),
                None => html! { <p class="waiting-note">{ "Making the exercises…" }<progress aria-label="Progress" /></p> },
            } }
        </div>
    }
}
