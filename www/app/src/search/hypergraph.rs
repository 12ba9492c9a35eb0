//! The hypergraph: every phrase popped so far, and what it is built from.

use chartwalk::scene::{Fate, Scene};
use chartwalk::text::{counted, grouped};
use yew::prelude::*;

use super::drawing::{Picture, better, use_drawing};

use crate::action::Action;
use crate::link::View;
use crate::store::Store;
use crate::widgets::canvas::Canvas;
use crate::widgets::dropdown::tools_menu;
use crate::widgets::panel::{SceneProps, titled_panel, use_zoom};
use crate::widgets::save::save;

#[component]
pub fn Hypergraph(SceneProps { store, scene }: &SceneProps) -> Html {
    let (zoom, buttons) = use_zoom("hypergraph");
    let draw = use_drawing(store, scene, Picture::Hypergraph, zoom);
    let phrases = scene.graph().map_or(0, |graph| graph.field.phrases);
    let subtitle = match phrases {
        _ if scene.whole => "how each item is built from others".into(),
        0 => "each phrase will appear here when it is popped".into(),
        1 => "the phrase popped so far, and what it is built from".into(),
        _ => format!("the {} popped so far, and what each is built from", counted(phrases, "phrase")),
    };
    let is_alone = store.link.view == View::Hypergraph;
    let tools = html! {
        <>
            { buttons }
            if !is_alone { <button onclick={store.send(Action::Show(View::Hypergraph))}>{ "Give it more room" }</button> }
            { save(store, "Hypergraph",  draw.clone()) }
        </>
    };
    let body = html! {
        <>
            <Canvas label="The items and how they are built" {draw} dispatcher={store.dispatcher.clone()} />
            { key(store, scene) }
        </>
    };
    let (title, subtitle) = if store.is_map() {
        ("Map", "from Home to Port; each road has its length")
    } else {
        ("Hypergraph", &*subtitle)
    };
    titled_panel(
        "Hypergraph",
        title,
        subtitle,
        if is_alone { tools } else { tools_menu("hypergraph", tools) },
        body,
    )
}

pub fn key(store: &Store, scene: &Scene) -> Html {
    let Some(graph) = scene.graph() else { return Html::default() };
    if store.is_map() {
        return html! { <p class="key">{ crate::widgets::chip::key() }<span class="line-key best">{ "the best way there so far" }</span></p> };
    }
    let undrawn = graph.field.phrases - graph.field.dots.len();
    let is_worse = better(store, scene).is_some();
    html! {
        <p class="key">
            if !graph.is_small { <span><i class="swatch dot phrase" />{ "popped phrase" }</span> }
            <span class="line-key best">{ "built from" }</span>
            if graph.edges.iter().any(|edge| edge.fate == Fate::Losing) {
                <span class="line-key losing">{ "losing rival" }if graph.more_rivals > 0 { { format!(" (and {} more)", grouped(graph.more_rivals)) } }</span>
            }
            if graph.edges.iter().any(|edge| edge.carries) { <span class="line-key carries">{ "adds to a score" }</span> }
            if scene.whole {
                <span class="line-key untried">{ "not reached" }</span>
            } else if scene.score.is_some() {
                <span class="chip answer">{ "in the answer" }</span>
            } else {
                <span class="chip popped">{ "just popped" }</span><span class="chip waiting">{ "waiting" }</span>
            }
            if is_worse { <span class="chip differs">{ "not in the best parse" }</span> }
            if undrawn > 0 { <span>{ format!("no room for {}", counted(undrawn, "more phrase")) }</span> }
        </p>
    }
}
