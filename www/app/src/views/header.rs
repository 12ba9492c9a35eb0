//! The name of the site, and the settings that change only how things are shown.

use chartwalk::scene::Scale;
use gloo::utils::window;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::menu::{Menu, option};
use crate::action::Action;
use crate::hooks::theme::use_theme;
use crate::state::Dialog;
use crate::store::{Props, Store};

const SCALES: [(Scale, &str, &str); 3] = [
    (Scale::Log, "log", "log probability"),
    (Scale::Probability, "probability", "probability"),
    (Scale::Cost, "cost", "cost (g + h = f)"),
];

#[derive(Properties, PartialEq)]
pub struct HeaderProps {
    pub store: Store,
    pub narrow: bool,
}

#[component]
pub fn Header(HeaderProps { store, narrow }: &HeaderProps) -> Html {
    let open = use_state(|| false);
    let (theme, choose_theme) = use_theme();
    let scale = SCALES.iter().find(|scale| scale.0 == store.link.scale).map_or("", |scale| scale.1);
    let choose_scale = |name: String| {
        Action::Scale(SCALES.iter().find(|scale| scale.1 == name).map_or(Scale::Log, |scale| scale.0))
    };
    let toggle = {
        let open = open.clone();
        move |_| open.set(!*open)
    };
    html! {
        <header>
            <h1>{ "chartwalk" }</h1>
            <nav aria-label="Pages"><a href={store.link.write()} aria-current="page">{ "Explore" }</a></nav>
            <button class="quiet options-toggle" aria-expanded={open.to_string()} onclick={toggle}>{ "Options" }</button>
            <div class={classes!("options", open.then_some("open"))}>
                if *narrow && store.link.job.is_figure() { { super::figures::menus(store) } }
                <label title="A dotted rule, such as NP → … • PP, is a rule that is partly built">
                    <input type="checkbox" role="switch" checked={store.link.show_dotted} onchange={store.send(Action::ToggleDotted)} />
                    { "Show dotted rules" }
                </label>
                <label>
                    { "Scores as" }
                    <Menu label="Scores as" value={scale} onchange={store.choose(choose_scale)}>
                        { for SCALES.iter().map(|(_, name, text)| option(name, text)) }
                    </Menu>
                </label>
                <label>
                    { "Theme" }
                    <Menu label="Theme" value={theme}
                        onchange={choose_theme.reform(|event: Event| event.target_unchecked_into::<HtmlSelectElement>().value())}>
                        { for ["system", "light", "dark"].map(|name| option(name, name)) }
                    </Menu>
                </label>
                <Share {store} />
            </div>
            <button class="quiet" onclick={store.send(Action::Dialog(Some(Dialog::Help)))}>{ "Help" }</button>
        </header>
    }
}

#[component]
fn Share(Props { store }: &Props) -> Html {
    let copied = use_state(|| None);
    let fragment = store.link.write();
    let text = if copied.as_ref() == Some(&fragment) { "Link copied" } else { "Copy link" };
    let (store, setter) = (store.clone(), copied.setter());
    let onclick = move |_| spawn_local(copy(store.clone(), fragment.clone(), setter.clone()));
    html! { <button class="quiet" {onclick}>{ text }</button> }
}

async fn copy(store: Store, fragment: String, copied: UseStateSetter<Option<String>>) {
    let address = window().location().href().unwrap_or_default();
    let link = format!("{}{fragment}", address.split('#').next().unwrap_or_default());
    // A page served over plain HTTP has no clipboard.
    let clipboard = Some(window().navigator().clipboard()).filter(|clipboard| !clipboard.is_undefined());
    match clipboard {
        Some(clipboard) if JsFuture::from(clipboard.write_text(&link)).await.is_ok() => {
            copied.set(Some(fragment));
        }
        _ => store
            .dispatcher
            .dispatch(Action::Notify(Some(format!("The browser would not copy it. The link is {link}")))),
    }
}
