//! What to parse, and how: the grammar, the sentence and the strategy.

use chartwalk::builtin::{BUILTINS, builtin};
use yew::prelude::*;

use super::action::Edit;
use super::guarantee::current_guarantee;
use super::strategy::StrategyMenus;
use crate::link::Mode;
use crate::store::Store;
use crate::widgets::dropdown::Dropdown;
use crate::widgets::menu::{Menu, option};

pub fn controls(store: &Store, narrow: bool) -> Html {
    let labels = (AttrValue::from("Kind of search"), AttrValue::from("Order the agenda by"));
    let menus = html! {
        <>
            if !is_folded(store, narrow) { { subject(store) } }
            <StrategyMenus {store} lane=0 {labels} />
        </>
    };
    html! {
        <div class={classes!("controls", (is_brief(store) || is_folded(store, narrow)).then_some("brief"))}>
            { tucked_away(store, narrow, menus) }
            { current_guarantee(store) }
        </div>
    }
}

/// On a phone the menus are one button, which says what they are set to.
pub fn tucked_away(store: &Store, narrow: bool, menus: Html) -> Html {
    if !narrow || store.link.mode != Mode::Normal || store.link.place().is_some() {
        return menus;
    }
    let spec = &store.link.spec;
    let title = if spec.is_race() { "A race".into() } else { spec.strategy.title() };
    let face = html! { <><b>{ title }</b><span>{ format!("on “{}”", spec.sentence) }</span>{ "▾" }</> };
    html! { <Dropdown label="Change the sentence or the search" {face} content={Callback::from(move |()| menus.clone())} /> }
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
            { grammar_menu(store) }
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
    let edited = store.drafts.sentence != store.link.spec.sentence;
    html! {
        <form class="sentence" onsubmit={store.submit(Edit::Submit)}>
            <input type="text" aria-label="Sentence" placeholder="Type a sentence" value={store.drafts.sentence.clone()} autocomplete="off" autocapitalize="off"
                spellcheck="false" enterkeyhint="go" oninput={store.typing(Edit::Type)} onchange={store.send(Edit::Submit)} />
            if edited { <em>{ "Press Enter to parse it." }</em> }
            if !examples.is_empty() {
                <Menu label="Examples" value="" onchange={store.choose(Edit::Sentence)}>
                    <option value="" hidden=true>{ "Examples" }</option>
                    { for examples.iter().map(|(sentence, _)| option(sentence, sentence)) }
                </Menu>
            }
        </form>
    }
}
