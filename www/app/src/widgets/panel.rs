//! The frame that the views share.

use std::rc::Rc;

use chartwalk::scene::{Pending, Scene};
use yew::prelude::*;

use crate::search::action::Move;
use crate::store::Store;

/// The properties of a view of the scene.
#[derive(Properties, PartialEq)]
pub struct SceneProps {
    pub store: Store,
    pub scene: Rc<Scene>,
}

pub fn panel(name: &str, subtitle: &str, tools: Html, body: Html) -> Html {
    titled_panel(name, name, subtitle, tools, body)
}

/// `name` says what kind of view it is, to the styles and to a screen reader.
pub fn titled_panel(name: &str, title: &str, subtitle: &str, tools: Html, body: Html) -> Html {
    html! {
        <section class={classes!("panel", name.split(' ').next().map(str::to_lowercase))} aria-label={name.to_owned()}>
            <div class="panel-head">
                <h2>{ title }</h2>
                <p>{ subtitle }</p>
                { tools }
            </div>
            { body }
        </section>
    }
}

/// Stands in for something that needs the true outside scores and is not ready.
pub fn pending<T>(store: &Store, pending: &Pending<T>) -> Html {
    let button =
        |text: &str, action| html! { <button class="link" onclick={store.send(action)}>{ text }</button> };
    match pending {
        Pending::Busy(_) if store.search.stopped => {
            html! { <p>{ "Stopped. " }{ button("Carry on", Move::Resume) }</p> }
        }
        Pending::Busy(share) => html! {
            <p class="waiting-note">
                { "Working out the true scores…" }
                <progress aria-label="Progress" value={share.to_string()} />
                { button("Cancel", Move::Stop) }
            </p>
        },
        _ => {
            html! { <p>{ "The true scores of this sentence would not fit in memory. Try a shorter one." }</p> }
        }
    }
}

/// The zoom of a drawing, and the buttons that change it.
#[hook]
pub fn use_zoom(name: &str) -> (f64, Html) {
    const STEPS: [f64; 7] = [0.35, 0.6, 1.0, 1.5, 2.2, 3.2, 5.0];
    let level = use_state(|| 2_usize);
    let button = |sign: &str, verb: &str, to: Option<usize>| {
        let (setter, to) = (level.setter(), to.filter(|&to| to < STEPS.len()));
        let label = format!("{verb} the {name}");
        html! {
            <button class="small" aria-label={label.clone()} title={label} aria-disabled={to.is_none().to_string()}
                onclick={move |_| to.into_iter().for_each(|to| setter.set(to))}>{ sign }</button>
        }
    };
    let buttons = html! {
        <div class="zoom">{ button("−", "Zoom out of", level.checked_sub(1)) }{ button("+", "Zoom in on", Some(*level + 1)) }</div>
    };
    (STEPS[*level], buttons)
}
