//! The menu of strategies.

use chartwalk::Strategy;
use chartwalk::internals::{Choice, PARSERS};
use chartwalk::worker::title;
use yew::prelude::*;

use super::action::Edit;
use crate::store::Store;
use crate::widgets::menu::{Menu, option};

const FORMULA: &str = "formula";
const FAMILIES: [(&str, &str); 5] = [
    ("astar:", "A*: always the best parse"),
    ("fom:", "Best-first: a figure of merit, no guarantee"),
    ("other", "Other parsers, with models of their own"),
    ("recall", "Decoders: not the most probable tree"),
    ("", "Without probabilities"),
];

#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
    pub lane: usize,
    pub label: AttrValue,
}

#[component]
pub fn StrategyMenu(Props { store, lane, label }: &Props) -> Html {
    let lane = *lane;
    let current = store.link.spec.strategies().nth(lane).filter(|name| !name.starts_with("formula:"));
    // Such a parser's settings have menus of their own.
    let current = current
        .map_or(FORMULA, |name| {
            Choice::read(name).and_then(Result::ok).map_or(name, |choice| choice.kind.name)
        })
        .to_owned();
    let options = use_memo(current.clone(), |current| options(current));
    let is_small = !store.is_trained();
    let onchange = store.choose(move |name| match name.as_str() {
        FORMULA => Edit::OwnFormula(lane),
        // A beam that suits a treebank would cut nothing worth seeing.
        "beam" if is_small => Edit::Strategy(lane, "beam:base=0.01".into()),
        _ => Edit::Strategy(lane, name),
    });
    html! { <Menu {label} value={current} {onchange}>{ (*options).clone() }</Menu> }
}

/// The catalogue, and the current strategy too if a link has named one that it does not list.
fn options(current: &str) -> Html {
    let mut strategies = Strategy::catalogue();
    strategies.retain(|strategy| strategy.to_string() != "exact");
    strategies.extend(PARSERS.iter().filter_map(|kind| kind.name.parse().ok()));
    if strategies.iter().all(|strategy| strategy.to_string() != current) {
        strategies.extend(current.parse());
    }
    let family = |strategy: &Strategy| {
        let name = strategy.to_string();
        let name = if name.ends_with("-recall") {
            "recall"
        } else if Choice::read(&name).is_some() {
            "other"
        } else {
            &name
        };
        FAMILIES.iter().position(|(prefix, _)| name.starts_with(prefix))
    };
    html! {
        <>
            for (index, (_, label)) in FAMILIES.iter().enumerate() {
                <optgroup label={*label}>
                    for strategy in strategies.iter().filter(|strategy| family(strategy) == Some(index)) {
                        { option(&strategy.to_string(), &format!("{}: {}", title(&strategy.to_string()), strategy.summary())) }
                    }
                </optgroup>
            }
            <optgroup label="Write a priority yourself">{ option(FORMULA, "Your own formula") }</optgroup>
        </>
    }
}
