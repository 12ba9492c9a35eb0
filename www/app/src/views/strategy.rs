//! The menu of strategies.

use chartwalk::Strategy;
use chartwalk::scene::title;
use yew::prelude::*;

use super::menu::{Menu, option};
use crate::action::Edit;
use crate::store::Store;

const FORMULA: &str = "formula";
const FAMILIES: [(&str, &str); 3] = [
    ("astar:", "A*: always the best parse"),
    ("fom:", "Best-first: a figure of merit, no guarantee"),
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
    let current = store.link.job.strategies().nth(lane).filter(|name| !name.starts_with("formula:"));
    let current = current.map_or(FORMULA, String::as_str).to_owned();
    let options = use_memo(current.clone(), |current| options(current));
    let onchange =
        store.choose(
            move |name| if name == FORMULA { Edit::OwnFormula(lane) } else { Edit::Strategy(lane, name) },
        );
    html! { <Menu {label} value={current} {onchange}>{ (*options).clone() }</Menu> }
}

/// The catalogue, and the current strategy too if a link has named one that it does not list.
fn options(current: &str) -> Html {
    let mut strategies = Strategy::catalogue();
    strategies.retain(|strategy| strategy.to_string() != "exact");
    if strategies.iter().all(|strategy| strategy.to_string() != current) {
        strategies.extend(current.parse());
    }
    let family = |strategy: &Strategy| {
        FAMILIES.iter().position(|(prefix, _)| strategy.to_string().starts_with(prefix))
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
