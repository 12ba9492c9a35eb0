//! A treebank: the options for training on it, its faults and its trees.

use std::rc::Rc;

use chartwalk::text::{counted, grouped};
use chartwalk::worker::{Trained, TrainingOptions};
use yew::prelude::*;

use super::rules::pager;
use super::state::{GrammarAction, Treebank};
use crate::store::Store;
use crate::widgets::menu::{Menu, option};

pub fn treebank(store: &Store, treebank: &Treebank) -> Html {
    html! {
        <>
            { options(store, treebank.options) }
            if let Some(share) = treebank.progress {
                <p class="waiting-note">
                    { "Training…" }<progress aria-label="Training" value={share.to_string()} />
                    <button class="link" onclick={store.send(GrammarAction::Cancel)}>{ "Cancel" }</button>
                </p>
            }
            if let Some(cause) = &treebank.failure {
                <p class="fails" role="alert">
                    { format!("No model was made with these options: {cause}. ") }
                    <button class="link" onclick={store.send(GrammarAction::Train(treebank.options))}>{ "Train again" }</button>
                </p>
            }
            if let Some(trained) = &treebank.trained { { remarks(trained) }{ trees(store, treebank, trained) } }
        </>
    }
}

fn options(store: &Store, now: TrainingOptions) -> Html {
    let switch = |name: &str, meaning: &'static str, checked: bool, changed| {
        html! { <label title={meaning}><input type="checkbox" role="switch" {checked} onchange={store.send(GrammarAction::Train(changed))} />{ name }</label> }
    };
    html! {
        <div class="parts training" role="group" aria-label="Training options">
            { switch("Function tags", "Keep NP-SBJ apart from NP", now.function_tags, TrainingOptions { function_tags: !now.function_tags, ..now }) }
            { switch("Parent annotation", "Keep an NP under S apart from one under VP",
                now.parent_annotation, TrainingOptions { parent_annotation: !now.parent_annotation, ..now }) }
            { switch("Contexts", "Count what Picky, the beam parser, the two-stage parser and lexicalised A* condition on; the model gets about ten times as large",
                now.contexts, TrainingOptions { contexts: !now.contexts, ..now }) }
            <label title="Build long rules a child at a time, remembering only so many of the children before it">
                { "Markov order" }
                <Menu label="Markov order" value={now.markov_order.map(|order| order.to_string()).unwrap_or_default()}
                    onchange={store.choose(move |order| GrammarAction::Train(TrainingOptions { markov_order: order.parse().ok(), ..now }))}>
                    { option("", "whole rules") }{ for ["0", "1", "2", "3"].map(|order| option(order, order)) }
                </Menu>
            </label>
            <label>
                { "Keep rules seen" }
                <Menu label="Keep rules seen" value={now.min_count.to_string()}
                    onchange={store.choose(move |count| GrammarAction::Train(TrainingOptions { min_count: count.parse().unwrap_or(1), ..now }))}>
                    { option("1", "at all") }{ for ["2", "3", "5", "10"].map(|count| option(count, &format!("{count}+ times"))) }
                </Menu>
            </label>
        </div>
    }
}

fn remarks(trained: &Trained) -> Html {
    html! {
        if !trained.remarks.is_empty() {
            <details class="faults" open=true>
                if trained.left_out > 0 {
                    <summary class="fails">{ format!("Left out: {}", counted(trained.left_out, "malformed tree")) }</summary>
                } else {
                    <summary>{ "How the trees were read" }</summary>
                }
                <ul tabindex="0" aria-label={if trained.left_out > 0 { "Malformed trees" } else { "Remarks on the trees" }}>
                    for remark in &trained.remarks { <li>{ remark }</li> }
                </ul>
            </details>
        }
    }
}

fn trees(store: &Store, treebank: &Treebank, trained: &Trained) -> Html {
    let chosen = store.gold().map(|gold| gold.number);
    html! {
        <>
            <div class="parts">
                <p class="aside">{ "Pick a sentence to see its gold tree with the parse." }</p>
                { pager(store, "trees", treebank.page, trained.trees, GrammarAction::Turn) }
            </div>
            <ol class="listing sentences" aria-label="The trees">
                for gold in &trained.listed {
                    <li>
                        <button title={gold.place.clone()} aria-current={(Some(gold.number) == chosen).then_some("true")}
                            onclick={store.send(GrammarAction::Pick(Rc::new(gold.clone())))}>
                            <small>{ grouped(gold.number) }</small><span>{ &gold.words }</span>
                        </button>
                    </li>
                }
            </ol>
        </>
    }
}
