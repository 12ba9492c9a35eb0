//! The popped item's flight from the top of the agenda to its place.

use chartwalk::scene::Span;
use gloo::utils::document;
use wasm_bindgen::prelude::*;
use web_sys::{HtmlElement, IntersectionObserver, IntersectionObserverEntry};
use yew::prelude::*;

use crate::widgets::chip;
use crate::widgets::panel::SceneProps;

/// `motion.css` moves it between the two places that are measured here.
#[component]
pub fn Flight(SceneProps { scene, .. }: &SceneProps) -> Html {
    let node = use_node_ref();
    use_effect_with((node.clone(), scene.step), |(node, _)| {
        let node = node.clone();
        // An observer reports places once the browser has laid out the page. Asking for them would force it to.
        let launch = Closure::<dyn Fn(Vec<IntersectionObserverEntry>)>::new(
            move |entries: Vec<IntersectionObserverEntry>| {
                if let ([from, to], Some(chip)) = (&entries[..], node.cast::<HtmlElement>()) {
                    let (from, to) = (from.bounding_client_rect(), to.bounding_client_rect());
                    let (x, y) = (to.left() + to.width() / 2.0, to.top() + to.height() / 2.0);
                    chip.style().set_css_text(&format!(
                        "--from: {:.0}px {:.0}px; --to: calc({x:.0}px - 50%) calc({y:.0}px - 50%)",
                        from.left(),
                        from.top()
                    ));
                }
            },
        );
        let observer = IntersectionObserver::new(launch.as_ref().unchecked_ref()).ok();
        let find = |selector| document().query_selector(selector).ok().flatten();
        let place =
            find(".hypergraph .item.popped").or_else(|| find(".drawing .item.popped, .drawing .tile.popped"));
        if let Some((observer, (from, to))) = observer.as_ref().zip(find(".agenda .queue").zip(place)) {
            observer.observe(&from);
            observer.observe(&to);
        }
        move || drop((observer.map(|observer| observer.disconnect()), launch))
    });
    let popped =
        scene.narration.iter().find_map(|span| if let Span::Chip(chip) = span { Some(chip) } else { None });
    // The key makes it a new element at each pop, which starts its animation again.
    html! { <span key={scene.step} ref={node} class="chip popped flight" aria-hidden="true">{ popped.map(chip::label) }</span> }
}
