//! The chartwalk page.
use yew::prelude::*;
#[component]
fn App() -> Html {
    html! { <main><h1>{ "chartwalk" }</h1></main> }
}
fn main() {
    yew::Renderer::<App>::new().render();
}
