//! The answer as a tree, beside the best parse or the other strategies' where they differ.

use chartwalk::draw::{self, Figure, Scale};
use chartwalk::scene::{CheckedAnswer, Scene};
use yew::prelude::*;

use crate::widgets::canvas::Canvas;
use crate::widgets::panel::{SceneProps, panel, use_zoom};
use crate::widgets::save::save;

#[component]
pub fn Tree(SceneProps { store, scene }: &SceneProps) -> Html {
    let (zoom, buttons) = use_zoom("tree");
    let check = store.search.check().cloned();
    let compared = figures(scene, check.as_ref(), store.link.scale).len() > 1;
    let draw =
        use_callback((scene.clone(), check, store.link.scale, zoom), |room, (scene, check, scale, zoom)| {
            draw::trees(&figures(scene, check.as_ref(), *scale), room).zoomed(*zoom)
        });
    let (name, subtitle) = match (scene.lanes.is_empty(), compared) {
        (true, _) if scene.other.is_some() => ("Tree", "how it is built"),
        (true, true) => ("Tree", "the parse found, and then the best parse"),
        (true, false) => ("Tree", "the parse in the grammar’s own symbols"),
        (false, _) => ("Trees", "what each strategy has so far"),
    };
    let tools = html! { <>{ buttons }{ save(store, name, draw.clone()) }</> };
    let body = html! {
        <>
            <Canvas label="The nodes of the tree" {draw} dispatcher={store.dispatcher.clone()} />
            <p class="key">
                { crate::widgets::chip::key() }
                if compared && (scene.other.is_none() || scene.score.is_some()) { <span class="chip differs">{ "only in this tree" }</span> }
            </p>
        </>
    };
    panel(name, subtitle, tools, body)
}

fn figures(scene: &Scene, check: Option<&CheckedAnswer>, scale: Scale) -> Vec<Figure> {
    if scene.lanes.is_empty() {
        Figure::answer(scene, check, scale)
    } else {
        Figure::race(&scene.lanes, check, scale)
    }
}
