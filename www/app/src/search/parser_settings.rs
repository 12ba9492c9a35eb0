//! The settings of Picky, the beam parser, the two-stage parser and lexicalised search, and what they report as they go.

use chartwalk::strategy::Choice;
use yew::prelude::*;

use super::action::Edit;
use crate::store::Store;
use crate::widgets::menu::{Menu, option};

/// `suffix` tells the menus of one lane from those of another.
pub fn menus(store: &Store, lane: usize, choice: &Choice, suffix: &str) -> Html {
    let Some(written) = choice.written() else { return Html::default() };
    let menu = |index: usize| {
        let (setting, value) = &written.values[index];
        let written = written.clone();
        let onchange = store.choose(move |value| {
            let mut written = written.clone();
            written.values[index].1 = value;
            Edit::Strategy(lane, Choice::known(&written.name()))
        });
        html! {
            <label>
                { setting.title }
                <Menu label={format!("{}{suffix}", setting.title)} value={value.clone()} {onchange}>
                    { for setting.choices.iter().map(|(value, text)| option(value, text)) }
                    if setting.choices.iter().all(|each| each.0 != value) { { option(value, value) } }
                </Menu>
            </label>
        }
    };
    (0..written.values.len()).map(menu).collect()
}

pub fn facts(store: &Store, narrow: bool) -> Html {
    let facts = store.search.scene().map_or(&[][..], |scene| &scene.facts);
    let sampled = store.search.report.as_ref().is_some_and(|report| report.setup.sampled);
    let why = "This grammar has no counts from a treebank, so the parser’s statistics come from 5,000 of its own trees \
               and know no more than its rules";
    html! {
        if !facts.is_empty() {
            <div class="parts figure">
                if sampled && !narrow {
                    <span class="aside" title={why}>{ "statistics sampled from the grammar" }</span>
                }
                <dl class="facts">for (name, value) in facts { <div><dt>{ name }</dt><dd>{ value }</dd></div> }</dl>
            </div>
        }
    }
}
