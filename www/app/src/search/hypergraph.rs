//! The hypergraph: every phrase popped so far, and what it is built from.

use std::rc::Rc;

use chartwalk::draw::{self, Drawing, Look, Size};
use chartwalk::scene::{CheckedAnswer, Fate, Scene, letter};
use chartwalk::text::{counted, grouped};
use yew::prelude::*;

use crate::action::Action;
use crate::link::View;
use crate::store::Store;
use crate::widgets::canvas::Canvas;
use crate::widgets::dropdown::tools_menu;
use crate::widgets::panel::{panel, use_zoom};
use crate::widgets::save::save;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
    pub scene: Rc<Scene>,
    /// In a race.
    #[prop_or_default]
    pub lane: Option<usize>,
    /// What goes under the drawing in place of its key.
    #[prop_or_default]
    pub children: Option<Html>,
}

/// The best parse, if it is better than the scene's answer.
fn better<'a>(store: &'a Store, scene: &Scene) -> Option<&'a CheckedAnswer> {
    let check = store.search.check()?;
    (scene.links().is_none() && check.advantage_over(scene.score?).is_some()).then_some(check)
}

#[hook]
pub fn use_drawing(store: &Store, scene: &Rc<Scene>, zoom: f64, is_plain: bool) -> Callback<Size, Drawing> {
    let best = better(store, scene).map(|check| check.forest.clone());
    use_callback((scene.clone(), zoom, is_plain, best), |room, (scene, zoom, is_plain, best)| {
        draw::graph(scene, room, Look { zoom: *zoom, is_plain: *is_plain, best: best.as_deref() })
    })
}

#[component]
pub fn Hypergraph(Props { store, scene, lane, children }: &Props) -> Html {
    let name = lane.map_or("Hypergraph".into(), |lane| format!("Hypergraph {}", letter(lane)));
    let (zoom, buttons) = use_zoom(&name.replace('H', "h"));
    let draw = use_drawing(store, scene, zoom, false);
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
            if !is_alone && lane.is_none() { <button onclick={store.send(Action::Show(View::Hypergraph))}>{ "Give it more room" }</button> }
            { save(store, &name, draw.clone()) }
        </>
    };
    let body = html! {
        <>
            <Canvas label="The items and how they are built" {draw} dispatcher={store.dispatcher.clone()} />
            if let Some(children) = children { { children.clone() } } else { { key(store, scene) } }
        </>
    };
    panel(
        &name,
        &subtitle,
        if is_alone && lane.is_none() { tools } else { tools_menu(&name.replace('H', "h"), tools) },
        body,
    )
}

pub fn key(store: &Store, scene: &Scene) -> Html {
    let Some(graph) = scene.graph() else { return Html::default() };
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
            if undrawn > 0 { <span>{ format!("{} more do not fit", grouped(undrawn)) }</span> }
        </p>
    }
}
