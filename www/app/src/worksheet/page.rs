//! The page around a worksheet: its grammar, its sentence, its variant and its key.

use yew::prelude::*;

use super::sheet::sheet;
use super::state::SheetAction;
use crate::action::Action;
use crate::link::{Key, Sheet};
use crate::search::{controls, refusal};
use crate::state::Dialog;
use crate::store::Store;

pub fn worksheet(store: &Store, shown: Sheet) -> Html {
    let show = |sheet| store.send::<MouseEvent>(SheetAction::Show(sheet));
    let (other, text) = if shown.key == Key::On {
        (Key::Off, "Hide the answer key")
    } else {
        (Key::On, "Show the answer key")
    };
    html! {
        <div class="worksheets">
            <div class="controls">
                if shown.key != Key::Never { { controls::subject(store) } }
                <p class="offers">
                    if shown.key != Key::Never {
                        <button onclick={show(Sheet { seed: shown.seed.wrapping_add(1), ..shown })}>{ "Next variant" }</button>
                        <button onclick={show(Sheet { key: other, ..shown })}>{ text }</button>
                        <button onclick={store.send(Action::Dialog(Some(Dialog::Share)))}>{ "Link for students" }</button>
                    }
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
