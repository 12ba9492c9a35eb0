//! The popped item's flight from the top of the agenda to its cell.

use chartwalk::scene::Span;
use gloo::utils::document;
use web_sys::HtmlElement;
use yew::prelude::*;

use crate::widgets::chip;
use crate::widgets::panel::SceneProps;

/// It is made anew for each pop, and `motion.css` moves it between the two places measured here.
#[component]
pub fn Flight(SceneProps { scene, .. }: &SceneProps) -> Html {
    let node = use_node_ref();
    use_effect_with(node.clone(), |node| {
        let _ = launch(node);
    });
    let popped =
        scene.narration.iter().find_map(|span| if let Span::Chip(chip) = span { Some(chip) } else { None });
    html! { <span ref={node} class="chip popped flight" aria-hidden="true">{ popped.map(chip::label) }</span> }
}

fn launch(node: &NodeRef) -> Option<()> {
    let place = |selector| Some(document().query_selector(selector).ok()??.get_bounding_client_rect());
    let (from, to) = (place(".agenda .queue")?, place(".drawing .item.popped, .drawing .tile.popped")?);
    let style = format!(
        "--from: {:.0}px {:.0}px; --to: calc({:.0}px - 50%) calc({:.0}px - 50%)",
        from.left(),
        from.top(),
        to.left() + to.width() / 2.0,
        to.top() + to.height() / 2.0
    );
    node.cast::<HtmlElement>()?.style().set_css_text(&style);
    Some(())
}
