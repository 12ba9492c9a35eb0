//! What to parse, and how: the grammar, the sentence and the strategy.

use chartwalk::Encoding;
use chartwalk::internals::{BUILTINS, builtin};
use yew::prelude::*;

use super::action::Edit;
use super::guarantee::guarantee;
use super::invitation::invitation;
use super::strategy::StrategyMenu;
use crate::action::Action;
use crate::link::{Mode, View};
use crate::state::Dialog;
use crate::store::Store;
use crate::widgets::menu::{Menu, option};

pub fn controls(store: &Store, narrow: bool) -> Html {
    let spec = &store.link.spec;
    let options =
        [(spec.encoding == Encoding::ITrie).then_some("I-trie"), (!spec.reopening).then_some("no reopening")];
    let options: Vec<&str> = options.into_iter().flatten().collect();
    let ending = store.search.current().and_then(|scene| Some((scene.ending?, scene.score)));
    html! {
        <div class={classes!("controls", (is_brief(store) || is_folded(store, narrow)).then_some("brief"))}>
            if !is_folded(store, narrow) { { subject(store) } }
            <div class="field strategy">
                <span>
                    { "Order the agenda by" }
                    if !options.is_empty() {
                        <button class="link" onclick={store.send(Action::Show(View::Lattice))}>{ options.join(", ") }</button>
                    }
                </span>
                <StrategyMenu {store} lane=0 label="Order the agenda by" />
            </div>
            <div class="promise">
                { guarantee(store, spec, ending) }
                if narrow { { invitation(store, "Lesson 1") } }
            </div>
        </div>
    }
}

/// In a frame and on a projector, the sentence is given, unless something is wrong with it.
pub fn is_brief(store: &Store) -> bool {
    store.link.mode != Mode::Normal && store.search.refusal.is_none()
}

/// In a lesson on a phone, the room goes to the views.
pub fn is_folded(store: &Store, narrow: bool) -> bool {
    narrow && store.link.place().is_some() && store.search.refusal.is_none()
}

/// The grammar and the sentence.
pub fn subject(store: &Store) -> Html {
    html! {
        if !is_brief(store) {
            <div class="field grammar">
                <span>
                    { "Grammar" }
                    <button class="link" onclick={store.send(Action::Dialog(Some(Dialog::Rules)))}>{ "see its rules" }</button>
                </span>
                { grammar_menu(store) }
            </div>
            { sentence(store) }
        }
    }
}

pub fn grammar_menu(store: &Store) -> Html {
    html! {
        <Menu label="Grammar" value={store.link.spec.grammar.clone()} onchange={store.choose(Edit::Grammar)}>
            { for BUILTINS.iter().map(|builtin| option(builtin.name, builtin.title)) }
            if store.link.own.is_some() || !store.library.entries.is_empty() {
                <optgroup label="Yours">
                    { for store.library.entries.iter().map(|entry| option(&entry.name, &entry.title)) }
                    if store.link.own.is_some() && store.entry().is_none() { { option(&store.link.spec.grammar, store.grammar_title()) } }
                </optgroup>
            }
        </Menu>
    }
}

pub fn sentence(store: &Store) -> Html {
    let examples = builtin(&store.link.spec.grammar).map_or(&[][..], |builtin| builtin.examples);
    let edited = store.draft != store.link.spec.sentence;
    html! {
        <form class="field sentence" onsubmit={store.submit(Edit::Submit)}>
            <span><label for="sentence">{ "Sentence" }</label>if edited { <em>{ "press Enter to parse it" }</em> }</span>
            <div>
                <input id="sentence" type="text" value={store.draft.clone()} autocomplete="off" autocapitalize="off"
                    spellcheck="false" enterkeyhint="go" oninput={store.typing(Edit::Type)} onchange={store.send(Edit::Submit)} />
                if !examples.is_empty() {
                    <Menu label="Examples" value="" onchange={store.choose(Edit::Sentence)}>
                        <option value="" hidden=true>{ "Examples" }</option>
                        { for examples.iter().map(|(sentence, _)| option(sentence, sentence)) }
                    </Menu>
                }
            </div>
        </form>
    }
}
