//! A menu whose chosen option follows the state.

use web_sys::HtmlSelectElement;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub label: AttrValue,
    pub value: AttrValue,
    pub onchange: Callback<Event>,
    pub children: Html,
}

#[component]
pub fn Menu(Props { label, value, onchange, children }: &Props) -> Html {
    let node = use_node_ref();
    // Once the user has chosen, a browser ignores the `selected` attribute, so the value is set instead.
    let (select, value) = (node.clone(), value.clone());
    use_effect(move || {
        if let Some(select) = select.cast::<HtmlSelectElement>().filter(|select| select.value() != *value) {
            select.set_value(&value);
        }
    });
    html! { <select ref={node} aria-label={label} {onchange}>{ children.clone() }</select> }
}

pub fn option(value: &str, text: &str) -> Html {
    html! { <option value={value.to_owned()}>{ text }</option> }
}

pub fn switch(text: &str, checked: bool, onchange: Callback<Event>) -> Html {
    html! { <label>{ text }<input type="checkbox" role="switch" {checked} {onchange} /></label> }
}
