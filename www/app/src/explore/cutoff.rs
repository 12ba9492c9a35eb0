//! Why A* is right: every item by its priority, against the line of the best parse.

use chartwalk::draw::{self, Point};
use chartwalk::scene::{self, DetailView, Mark, Pending, Scene};
use chartwalk::strategy::Choice;
use chartwalk::text::{counted, grouped};
use yew::prelude::*;

use crate::search::action::Edit;
use crate::store::Store;
use crate::widgets::canvas::Canvas;
use crate::widgets::chip::chip;
use crate::widgets::panel::{SceneProps, panel, pending};
use crate::widgets::save::save;
use crate::widgets::shapes;

const SHARPER: [&str; 5] = ["null", "s", "sx", "b", "true"];

#[component]
pub fn Cutoff(SceneProps { store, scene }: &SceneProps) -> Html {
    let draw = use_callback((scene.clone(), store.link.scale), |room, (scene, scale)| match &scene.detail {
        DetailView::Cutoff(Pending::Ready(cutoff)) => draw::cutoff(cutoff, &scene.marking, *scale, room),
        _ => draw::Drawing::default(),
    });
    let (mut tools, mut subtitle) =
        (Html::default(), "every item that can be built, by its priority".to_owned());
    let body = match &scene.detail {
        DetailView::Cutoff(Pending::Ready(cutoff)) => {
            tools = save(store, "Cut-off", draw.clone());
            if cutoff.stems.len() < cutoff.items() {
                subtitle = format!(
                    "of the {} that can be built: those popped, those of the best parse and those near the line",
                    counted(cutoff.items(), "item")
                );
            }
            html! { <><Canvas label="The items by priority" {draw} dispatcher={store.dispatcher.clone()} />{ key(store, cutoff) }</> }
        }
        DetailView::Cutoff(waiting) => pending(store, waiting),
        _ if store.watch().query.as_ref() != store.search.answered.as_ref() => Html::default(),
        _ => {
            html! { <p class="lead">{ "This picture needs a priority that depends only on an item and its score, and this one does not. Choose an estimate." }</p> }
        }
    };
    panel("Cut-off", &store.link.scale.words(&subtitle), tools, body)
}

fn key(store: &Store, cutoff: &scene::Cutoff) -> Html {
    let (scale, method) = (store.link.scale, store.link.spec.method());
    let rest = if method.is_a_star() {
        scale.name("estimate")
    } else {
        format!("the rest of the {}", scale.name("priority"))
    };
    html! {
        <p class="key">
            <span class="line-key best-line">{ scale.words(if method.is_a_star() { "the best parse’s score" } else { "the best parse’s priority" }) }</span>
            <span><i class="swatch inside" />{ scale.name("inside") }</span>
            <span><i class="swatch outlined" />{ rest }</span>
            if cutoff.rest.is_some() { <span><i class="swatch whole" />{ "how many others" }</span> }
            <span><i class="swatch dot finished" />{ "popped" }</span>
            if store.at_end() { <span><i class="swatch dot answer" />{ "in the answer" }</span> }
            if !store.is_staged() || cutoff.sunk.is_some() {
                <span><i class="swatch dot waiting" />{ "waiting" }</span>
                <span><i class="swatch dot unbuilt" />{ "not built" }</span>
                <span><i class="swatch dot worse" />{ "built only in a worse way" }</span>
            }
            <span>
                <svg class="drawing glyph" viewBox="-6 -6 12 12" aria-hidden="true">{ shapes::group(&draw::glyph(Mark::FirstParse, Point::default()), None) }</svg>
                { "in the best parse" }
            </span>
        </p>
    }
}

/// What the picture shows, in numbers and words.
pub fn reading(store: &Store, scene: &Scene) -> Html {
    let body = html! {
        <div class="prose" tabindex="0" role="group" aria-label="What the line shows">
            <p class="choices" role="group" aria-label="Estimates, from blunt to sharp">
                for name in SHARPER {
                    <button aria-pressed={(store.estimates() == [name]).to_string()}
                        onclick={store.send(Edit::Strategy(0, Choice::a_star(&[name])))}>{ name.to_uppercase() }</button>
                }
            </p>
            <p class="aside">{ format!("Now: {}.", store.link.spec.strategy.summary()) }</p>
            if let DetailView::Cutoff(Pending::Ready(cutoff)) = &scene.detail { { counts(store, scene, cutoff) } }
        </div>
    };
    panel("Estimate", "sharper to the right", Html::default(), body)
}

fn counts(store: &Store, scene: &Scene, cutoff: &scene::Cutoff) -> Html {
    if cutoff.line.is_none() {
        return html! { <p>{ "The sentence has no parse, so there is no line to stop at." }</p> };
    }
    let is_a_star = store.link.spec.method().is_a_star();
    html! {
        <>
            <table>
                <thead><tr><td /><th scope="col">{ "Items" }</th><th scope="col">{ "Popped" }</th></tr></thead>
                <tbody>
                    for (band, (items, popped)) in ["Above the line", "On it", "Under it"].into_iter().zip(cutoff.bands) {
                        <tr><th scope="row">{ band }</th><td>{ grouped(items) }</td><td>{ grouped(popped) }</td></tr>
                    }
                </tbody>
            </table>
            if let Some(sunk) = &cutoff.sunk {
                <p>
                    <strong class="fails">{ "✗ " }</strong>{ chip(store, scene, sunk) }
                    { " is part of the best parse, and lies under the line. A worse parse can be popped before it." }
                </p>
            } else {
                <p>
                    <strong class="holds">{ "✓ " }</strong>
                    { "No part of the best parse is under the line, and every worse parse is. So the best one is popped first." }
                </p>
            }
            if is_a_star && cutoff.pushed_under > 0 {
                <p>{ format!("A* never goes under the line. With no estimate, {} of the items there would be above it.", grouped(cutoff.pushed_under)) }</p>
            }
        </>
    }
}
