//! A small map of a drawing that has to be panned, with the part in sight marked.

use chartwalk::draw::Size;
use gloo::events::EventListener;
use web_sys::Element;
use yew::prelude::*;

/// The length of the map's longer side, in pixels.
const SIDE: f64 = 36.0;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub scroller: NodeRef,
    pub room: Size,
    pub whole: Size,
}

#[component]
pub fn Overview(Props { scroller, room, whole }: &Props) -> Html {
    let scrolled = use_state_eq(|| (0, 0));
    let setter = scrolled.setter();
    use_effect_with(scroller.clone(), move |scroller| {
        let listener = scroller.cast::<Element>().map(|element| {
            let own = element.clone();
            EventListener::new(&element, "scroll", move |_| setter.set((own.scroll_left(), own.scroll_top())))
        });
        move || drop(listener)
    });
    let scale = SIDE / whole.width.max(whole.height);
    let sized =
        |width: f64, height: f64| format!("width: {:.1}px; height: {:.1}px", width * scale, height * scale);
    let [left, top] = [scrolled.0, scrolled.1].map(|offset| f64::from(offset) * scale);
    let seen = sized(room.width.min(whole.width), room.height.min(whole.height));
    html! {
        <div class="overview" aria-hidden="true" data-style={sized(whole.width, whole.height)}>
            <i data-style={format!("left: {left:.1}px; top: {top:.1}px; {seen}")} />
        </div>
    }
}
