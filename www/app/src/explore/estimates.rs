//! The Estimates tab: its bar of parts and options, and the lattice.

use chartwalk::draw;
use yew::prelude::*;

use crate::action::Action;
use crate::link::{ENCODINGS, View, name_of, named};
use crate::search::action::{Edit, Move};
use crate::store::{Props, Store};
use crate::widgets::canvas::Canvas;
use crate::widgets::menu::{Menu, option};
use crate::widgets::panel::panel;
use crate::widgets::save::save;

pub const PARTS: [(View, &str); 4] = [
    (View::Lattice, "Lattice and audit"),
    (View::Witness, "Witness"),
    (View::Tries, "Encodings"),
    (View::Weights, "Weights"),
];

pub fn bar(store: &Store, current: View) -> Html {
    let spec = &store.link.spec;
    let choose = store.choose(|name| Edit::Encoding(named(ENCODINGS, &name).unwrap_or_default()));
    html! {
        <div class="parts">
            <div role="group" aria-label="Parts of the Estimates tab">
                for (view, name) in PARTS {
                    <button class="quiet" aria-pressed={(view == current).to_string()} onclick={store.send(Action::Show(view))}>{ name }</button>
                }
            </div>
            <label title="A finished item goes back on the agenda when a better way to build it turns up">
                <input type="checkbox" role="switch" checked={spec.reopening} onchange={store.send(Edit::ToggleReopening)} />
                { "Reopen items" }
            </label>
            <Menu label="Encoding" value={name_of(ENCODINGS, spec.encoding)} onchange={choose}>
                { option("o-trie", "O-trie: what is to come") }
                { option("i-trie", "I-trie: what was found") }
            </Menu>
        </div>
    }
}

#[component]
pub fn Lattice(Props { store }: &Props) -> Html {
    let draw = use_callback(
        (store.link.spec.strategy.clone(), store.search.comparison.clone()),
        |room, (strategy, comparison)| draw::lattice(&crate::link::estimates(strategy), comparison, room),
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
    panel("Lattice", "higher knows more, so needs fewer pops on this sentence", tools, body)
}
