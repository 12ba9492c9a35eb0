//! An item in running text or in a list.

use chartwalk::scene::{Chip, Scene, Standing};
use chartwalk::search::Item;
use yew::prelude::*;

use super::shapes::is_mouse;
use crate::action::Action;
use crate::store::Store;

pub fn chip(store: &Store, scene: &Scene, chip: &Chip) -> Html {
    let (class, item) = (classes!("chip", scene.marking.classes(chip)), chip.item);
    if chip.standing == Standing::Unbuilt && !store.can_ask() {
        return html! { <span {class}>{ label(chip) }</span> };
    }
    html! {
        <button {class} title={chip.tooltip(&chip.describe())} aria-pressed={(store.link.selected == Some(chip.name())).to_string()}
            onclick={store.send(Action::Select(chip.name()))}
            onpointerenter={hover(store, Some(item))} onpointerleave={hover(store, None)}>{ label(chip) }</button>
    }
}

pub fn hover(store: &Store, item: Option<Item>) -> Callback<PointerEvent> {
    store.on(move |event: PointerEvent| Action::Hover(item.filter(|_| is_mouse(&event))))
}

pub fn label(chip: &Chip) -> Html {
    html! { <>{ chip.brief() }{ " " }<span class="span">{ chip.span() }</span></> }
}

/// What the colours and outlines mean.
pub fn key() -> Html {
    html! {
        for standing in [Standing::Waiting, Standing::JustPopped, Standing::Finished, Standing::InAnswer] {
            <span class={classes!("chip", standing.class())}>{ standing.name() }</span>
        }
    }
}
