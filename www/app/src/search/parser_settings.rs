//! The settings of Picky, the beam parser, the two-stage parser and lexicalised search, and what they report as they go.

use chartwalk::internals::{Choice, Setting};
use yew::prelude::*;

use super::action::Edit;
use crate::store::Store;
use crate::widgets::menu::{Menu, option};

/// `suffix` tells the menus of one lane from those of another.
pub fn menus(store: &Store, lane: usize, choice: &Choice, suffix: &str) -> Html {
    let menu = |(setting, value): (&'static Setting, &str)| {
        let choice = choice.clone();
        let changed =
            move |value: String| choice.clone().with(setting.key, &value).unwrap_or(choice.clone()).name();
        html! {
            <label>
                { setting.title }
                <Menu label={format!("{}{suffix}", setting.title)} value={value.to_owned()} onchange={store.choose(move |value| Edit::Strategy(lane, changed(value)))}>
                    { for setting.choices.iter().map(|(value, text)| option(value, text)) }
                    if setting.choices.iter().all(|each| each.0 != value) { { option(value, value) } }
                </Menu>
            </label>
        }
    };
    choice.settings().map(menu).collect()
}

pub fn facts(store: &Store, narrow: bool) -> Html {
    let facts = store.search.current().map_or(&[][..], |scene| &scene.facts);
    let sampled = store.search.report.as_ref().is_some_and(|report| report.setup.sampled);
    html! {
        if !facts.is_empty() {
            <div class="parts figure">
                if sampled && !narrow {
                    <span class="aside" title="This grammar has no counts from a treebank, so the parser’s statistics come from 5,000 of its own trees and know no more than its rules">
                        { "statistics sampled from the grammar" }
                    </span>
                }
                <dl class="facts">for (name, value) in facts { <div><dt>{ name }</dt><dd>{ value }</dd></div> }</dl>
            </div>
        }
    }
}
