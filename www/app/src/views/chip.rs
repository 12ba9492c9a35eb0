//! An item in running text or in a list.

use chartwalk::scene::draw::Target;
use chartwalk::scene::{Chip, Scene, Standing};
use yew::prelude::*;

use super::shapes::is_mouse;
use crate::action::Action;
use crate::store::Store;

pub fn chip(store: &Store, scene: &Scene, chip: &Chip) -> Html {
    let (class, item) = (classes!("chip", scene.marking.classes(chip)), chip.item);
    if chip.standing == Standing::Unbuilt {
        return html! { <span {class}>{ label(chip) }</span> };
    }
    let hover =
        |item| store.on(move |event: PointerEvent| Action::Hover(Option::filter(item, |_| is_mouse(&event))));
    html! {
        <button {class} title={chip.describe()} aria-pressed={(store.selected == Some(item)).to_string()}
            onclick={store.send(Action::Activate(Target::Item(item)))}
            onpointerenter={hover(Some(item))} onpointerleave={hover(None)}>{ label(chip) }</button>
    }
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
