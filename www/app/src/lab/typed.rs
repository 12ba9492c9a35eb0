//! The choices that are typed. They take effect when their box is left.
//!
//! Yew writes a box's value at every render, so each keeps what has been typed until then.

use chartwalk::eval::experiment::MOST_STRATEGIES;
use chartwalk::strategy::Choice;
use web_sys::{HtmlInputElement, HtmlTextAreaElement};
use yew::prelude::*;

use super::state::LabAction;
use crate::store::{Props, Store};

#[component]
pub fn Seed(Props { store }: &Props) -> Html {
    let (typed, seed) = (use_state(|| None::<String>), store.setup().plan.seed);
    let (setter, on_leaving, store) = (typed.setter(), typed.setter(), store.clone());
    let oninput =
        move |event: InputEvent| setter.set(Some(event.target_unchecked_into::<HtmlInputElement>().value()));
    let onchange = move |event: Event| {
        if let Ok(seed) = event.target_unchecked_into::<HtmlInputElement>().value().trim().parse() {
            let mut setup = store.setup().clone();
            setup.plan.seed = seed;
            on_leaving.set(None);
            store.dispatcher.dispatch(LabAction::SetUp(Box::new(setup)).into());
        }
    };
    let text = (*typed).clone().unwrap_or_else(|| seed.to_string());
    let is_wrong = text.trim().parse::<u32>().is_err();
    html! {
        <>
            <label class="field"><span>{ "Seed" }</span><input type="text" inputmode="numeric" value={text} {oninput} {onchange} /></label>
            if is_wrong {
                <p class="fails" role="alert">{ format!("A seed is a whole number from 0 to 4294967295. The one in use is {seed}.") }</p>
            }
        </>
    }
}

fn read(text: &str) -> Result<Vec<Choice>, String> {
    let lines = text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty());
    let names = lines
        .map(|(line, number)| line.parse::<Choice>().map_err(|error| format!("Line {number}: {error}.")));
    let names: Vec<Choice> = names.collect::<Result<_, _>>()?;
    if (1..=MOST_STRATEGIES).contains(&names.len()) {
        Ok(names)
    } else {
        Err(format!("Give from 1 to {MOST_STRATEGIES} strategies."))
    }
}

fn submit(store: &Store, text: String) {
    let (mut setup, names) = (store.setup().clone(), read(&text).ok());
    store.dispatcher.dispatch(LabAction::Type(names.is_none().then_some(text)).into());
    setup.plan.strategies = names.unwrap_or(setup.plan.strategies);
    store.dispatcher.dispatch(LabAction::SetUp(Box::new(setup)).into());
}

#[component]
pub fn Strategies(Props { store }: &Props) -> Html {
    let typed = use_state(|| None::<String>);
    let names: Vec<String> = store.setup().plan.strategies.iter().map(Choice::to_string).collect();
    let submitted = store.lab.draft.clone().unwrap_or_else(|| names.join("\n"));
    let text_of = |event: &Event| event.target_unchecked_into::<HtmlTextAreaElement>().value();
    let (setter, on_leaving, store) = (typed.setter(), typed.setter(), store.clone());
    let oninput = move |event: InputEvent| setter.set(Some(text_of(&event)));
    let onchange = move |event: Event| {
        submit(&store, text_of(&event));
        on_leaving.set(None);
    };
    html! {
        <>
            <label class="field">
                <span>{ "Strategies, one to a line" }</span>
                <textarea rows="4" spellcheck="false" value={(*typed).clone().unwrap_or_else(|| submitted.clone())} {oninput} {onchange} />
            </label>
            if let Err(fault) = read(&submitted) {
                <p class="fails" role="alert">{ fault }</p>
            } else {
                <p class="aside">{ "Such as astar:sx+f, beam:base=1e-6 or formula:inside + 1.5 * sx" }</p>
            }
        </>
    }
}
