//! The hypergraph: how items are built from one another.

use chartwalk::draw;
use chartwalk::internals::counted;
use chartwalk::scene::Graph;
use yew::prelude::*;

use crate::widgets::canvas::Canvas;
use crate::widgets::panel::{SceneProps, panel, use_zoom};
use crate::widgets::save::save;

#[component]
pub fn Hypergraph(SceneProps { store, scene }: &SceneProps) -> Html {
    let (zoom, buttons) = use_zoom("hypergraph");
    let draw =
        use_callback((scene.clone(), zoom), |room, (scene, zoom)| draw::graph(scene, room).zoomed(*zoom));
    let subtitle = match &scene.inspection {
        _ if scene.whole => "how each item is built from others".to_owned(),
        Some(focus) if scene.step > 0 => format!("around {} {}", focus.chip.brief(), focus.chip.span()),
        _ => "the words that will be popped first".to_owned(),
    };
    let tools = html! { <>{ buttons }{ save(store, "Hypergraph", draw.clone()) }</> };
    let body = html! {
        <>
            <Canvas label="The items and how they are built" {draw} dispatcher={store.dispatcher.clone()} />
            <p class="key">
                <span class="line-key best">{ "best way" }</span>
                <span class="line-key losing">{ "losing rival" }</span>
                if scene.graph.edges.iter().any(|edge| edge.carries) {
                    <span class="line-key carries">{ "adds to a score" }</span>
                }
                if scene.whole {
                    <span class="line-key untried">{ "not reached" }</span>
                } else {
                    <span>{ left_out(&scene.graph) }</span>
                }
            </p>
        </>
    };
    panel("Hypergraph", &subtitle, tools, body)
}

fn left_out(graph: &Graph) -> String {
    let parts = [(graph.more_rivals, "rival"), (graph.more_uses, "use")];
    let parts: Vec<String> =
        parts.iter().filter(|part| part.0 > 0).map(|&(count, noun)| counted(count, noun)).collect();
    if parts.is_empty() { String::new() } else { format!("not drawn: {}", parts.join(", ")) }
}
