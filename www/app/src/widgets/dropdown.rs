//! A button that opens a small panel under it. A press elsewhere, Escape or one of its links closes it.

use gloo::events::EventListener;
use gloo::utils::document;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, Node};
use yew::prelude::*;

use super::icon::icon;

const DOTS: &str = "M1.5 6.5h3v3h-3zm5 0h3v3h-3zm5 0h3v3h-3z";

#[derive(Properties, PartialEq)]
pub struct Props {
    pub label: AttrValue,
    /// What the button shows. Without it, three dots.
    #[prop_or_default]
    pub face: Option<Html>,
    /// It is called only while the panel is open.
    pub content: Callback<(), Html>,
}

#[component]
pub fn Dropdown(Props { label, face, content }: &Props) -> Html {
    let (open, node, button) = (use_state(|| false), use_node_ref(), use_node_ref());
    let (setter, own) = (open.setter(), node.clone());
    use_effect_with(*open, move |&open| {
        let close_if_outside = move |event: &Event| {
            let target = event.target().and_then(|target| target.dyn_into::<Node>().ok());
            if !own.get().is_some_and(|own| own.contains(target.as_ref())) {
                setter.set(false);
            }
        };
        let listeners = open.then(|| {
            ["pointerdown", "focusin"]
                .map(|kind| EventListener::new(&document(), kind, close_if_outside.clone()))
        });
        move || drop(listeners)
    });
    let (toggled, escaped, opener) = (open.clone(), open.clone(), button.clone());
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Escape" && *escaped {
            event.prevent_default();
            escaped.set(false);
            let _ = opener.cast::<HtmlElement>().map(|opener| opener.focus());
        }
    };
    let setter = open.setter();
    let onclick = move |event: MouseEvent| {
        if event.target_unchecked_into::<Element>().closest("a").is_ok_and(|link| link.is_some()) {
            setter.set(false);
        }
    };
    html! {
        <div class="dropdown" ref={node} {onkeydown}>
            <button ref={button} class={if face.is_some() { "quiet" } else { "small" }} aria-label={label} title={face.is_none().then(|| label.clone())}
                aria-expanded={open.to_string()} onclick={move |_| toggled.set(!*toggled)}>{ face.clone().unwrap_or_else(|| icon(DOTS)) }</button>
            if *open { <div class="dropped" role="group" aria-label={label} {onclick}>{ content.emit(()) }</div> }
        </div>
    }
}

/// A view's own menu, for the tools that a newcomer does not need.
pub fn tools_menu(view: &str, tools: Html) -> Html {
    html! { <Dropdown label={format!("Tools for the {view}")} content={Callback::from(move |()| tools.clone())} /> }
}
