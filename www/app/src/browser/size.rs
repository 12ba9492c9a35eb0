//! How much room there is.

use chartwalk::draw::Size;
use gloo::events::EventListener;
use gloo::utils::window;
use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

/// The size of an element, once it is known.
#[hook]
pub fn use_size(node: &NodeRef) -> Option<Size> {
    let size = use_state_eq(|| None);
    let setter = size.setter();
    use_effect_with(node.clone(), move |node| {
        let element = node.cast::<Element>().expect("the node is rendered");
        let observed = element.clone();
        let measure = move || {
            let rectangle = observed.get_bounding_client_rect();
            let size = Size { width: rectangle.width().floor(), height: rectangle.height().floor() };
            setter.set(Some(size).filter(|size| size.width > 0.0 && size.height > 0.0));
        };
        measure();
        let callback = Closure::<dyn Fn()>::new(measure);
        let observer =
            ResizeObserver::new(callback.as_ref().unchecked_ref()).expect("browsers have ResizeObserver");
        observer.observe(&element);
        move || {
            observer.disconnect();
            drop(callback);
        }
    });
    *size
}

/// Whether the views have to take turns. `layout.css` changes at the same width.
#[hook]
pub fn use_narrow() -> bool {
    let is_narrow = || matches("(max-width: 999px)");
    let narrow = use_state_eq(is_narrow);
    let setter = narrow.setter();
    use_effect_with((), move |()| {
        let listener = EventListener::new(&window(), "resize", move |_| setter.set(is_narrow()));
        move || drop(listener)
    });
    *narrow
}

pub fn matches(media_query: &str) -> bool {
    window().match_media(media_query).ok().flatten().is_some_and(|query| query.matches())
}
