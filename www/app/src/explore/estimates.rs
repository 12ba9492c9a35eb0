//! The Estimates tab: the bar of its parts, and the lattice.

use chartwalk::draw;
use yew::prelude::*;

use crate::action::Action;
use crate::link::View;
use crate::search::action::Move;
use crate::store::{Props, Store};
use crate::widgets::canvas::Canvas;
use crate::widgets::panel::panel;
use crate::widgets::save::save;

pub const PARTS: [(View, &str); 5] = [
    (View::Cutoff, "Where it stops"),
    (View::Lattice, "All estimates"),
    (View::Witness, "The imagined tree"),
    (View::Tries, "Long rules"),
    (View::Weights, "Weights"),
];

pub fn bar(store: &Store, current: View) -> Html {
    html! {
        <div class="parts">
            <div role="group" aria-label="Parts of the Estimates tab">
                for (view, name) in PARTS {
                    <button class="quiet" aria-pressed={(view == current).to_string()} onclick={store.send(Action::Show(view))}>{ name }</button>
                }
            </div>
        </div>
    }
}

#[component]
pub fn Lattice(Props { store }: &Props) -> Html {
    let draw = use_callback(
        (store.estimates(), store.search.comparison.clone()),
        |room, (estimates, comparison)| draw::lattice(estimates, comparison, room),
    );
    let tools = save(store, "Lattice", draw.clone());
    let body = html! {
        <>
            <Canvas label="The estimates" {draw} dispatcher={store.dispatcher.clone()} />
            <p class="key">
                { "Click an estimate to use it, or its + to join it with the current one." }
                if store.search.stopped { <button class="link" onclick={store.send(Move::Resume)}>{ "Count the rest" }</button> }
            </p>
        </>
    };
    panel("Lattice", "a line leads up to an estimate that knows more; the numbers are pops", tools, body)
}
