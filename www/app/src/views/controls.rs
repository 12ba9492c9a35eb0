//! What to parse, and how: the grammar, the sentence and the strategy.

use chartwalk::scene::{BUILTINS, builtin};
use chartwalk::{Encoding, Strategy};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::guarantee::guarantee;
use super::menu::{Menu, option};
use crate::action::Action;
use crate::link::View;
use crate::state::Dialog;
use crate::store::{Props, Store};

const FAMILIES: [(&str, &str); 3] = [
    ("astar:", "A*: always the best parse"),
    ("fom:", "Best-first: a figure of merit, no guarantee"),
    ("", "Without probabilities"),
];

#[component]
pub fn Controls(Props { store }: &Props) -> Html {
    let job = &store.link.job;
    let options =
        [(job.encoding == Encoding::ITrie).then_some("I-trie"), (!job.reopening).then_some("no reopening")];
    let options: Vec<&str> = options.into_iter().flatten().collect();
    let strategies = use_memo(job.strategy.clone(), |current| strategy_options(current));
    html! {
        <div class="controls">
            <div class="field grammar">
                <span>
                    { "Grammar" }
                    <button class="link" onclick={store.send(Action::Dialog(Some(Dialog::Rules)))}>{ "see its rules" }</button>
                </span>
                <Menu label="Grammar" value={job.grammar.clone()} onchange={store.choose(Action::UseGrammar)}>
                    { for BUILTINS.iter().map(|builtin| option(builtin.name, builtin.title)) }
                </Menu>
            </div>
            { sentence(store) }
            <div class="field strategy">
                <span>
                    { "Order the agenda by" }
                    if !options.is_empty() {
                        <button class="link" onclick={store.send(Action::Show(View::Lattice))}>{ options.join(", ") }</button>
                    }
                </span>
                <Menu label="Order the agenda by" value={job.strategy.clone()} onchange={store.choose(Action::UseStrategy)}>
                    { (*strategies).clone() }
                </Menu>
            </div>
            { guarantee(store) }
        </div>
    }
}

fn sentence(store: &Store) -> Html {
    let examples = builtin(&store.link.job.grammar).map_or(&[][..], |builtin| builtin.examples);
    let edited = store.draft != store.link.job.sentence;
    let oninput =
        store.on(|event: InputEvent| Action::Type(event.target_unchecked_into::<HtmlInputElement>().value()));
    let onsubmit = store.on(|event: SubmitEvent| {
        event.prevent_default();
        Action::Submit
    });
    html! {
        <form class="field sentence" {onsubmit}>
            <span><label for="sentence">{ "Sentence" }</label>if edited { <em>{ "press Enter to parse it" }</em> }</span>
            <div>
                <input id="sentence" type="text" value={store.draft.clone()} autocomplete="off" autocapitalize="off"
                    spellcheck="false" enterkeyhint="go" {oninput} onchange={store.send(Action::Submit)} />
                <Menu label="Examples" value="" onchange={store.choose(Action::UseSentence)}>
                    <option value="" hidden=true>{ "Examples" }</option>
                    { for examples.iter().map(|(sentence, _)| option(sentence, sentence)) }
                </Menu>
            </div>
        </form>
    }
}

/// The catalogue, and the current strategy too if a link has named one that it does not list.
fn strategy_options(current: &str) -> Html {
    let mut strategies = Strategy::catalogue();
    strategies.retain(|strategy| strategy.to_string() != "exact");
    if strategies.iter().all(|strategy| strategy.to_string() != current) {
        strategies.extend(current.parse());
    }
    let family = |strategy: &Strategy| {
        FAMILIES.iter().position(|(prefix, _)| strategy.to_string().starts_with(prefix))
    };
    html! {
        for (index, (_, label)) in FAMILIES.iter().enumerate() {
            <optgroup label={*label}>
                for strategy in strategies.iter().filter(|strategy| family(strategy) == Some(index)) {
                    { option(&strategy.to_string(), &format!("{}: {}", title(&strategy.to_string()), strategy.summary())) }
                }
            </optgroup>
        }
    }
}

fn title(name: &str) -> String {
    match name.split_once(':') {
        Some(("astar", estimates)) => format!("A* · {}", estimates.to_uppercase()),
        Some((_, figure)) => format!("Best-first · {}", figure.replace('-', " ")),
        None if name == "cky" => "CKY".into(),
        None => name[..1].to_uppercase() + &name[1..],
    }
}
