//! The link to what is on show, the code that embeds it, presenter mode and slides.

use gloo::utils::window;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use crate::action::Action;
use crate::browser::address::absolute;
use crate::link::{Key, Link, Mode, Page, Sheet};
use crate::present::slides::SlidesForm;
use crate::store::Store;

const SANDBOX: &str = "allow-scripts allow-same-origin allow-forms allow-downloads allow-modals allow-popups";

pub fn share(store: &Store) -> Html {
    let address = |mode| absolute(&Link { mode, ..store.address() });
    let source = address(Mode::Embed).replace('&', "&amp;").replace('"', "%22");
    let frame = format!(
        "<iframe src=\"{source}\" title=\"chartwalk\" width=\"100%\" height=\"680\" allow=\"clipboard-write\"></iframe>"
    );
    html! {
        <>
            if store.link.own.as_ref().is_some_and(|own| own.packed.is_none()) {
                <div class="notice">
                    <p>{ "This grammar is too large to travel in a link. Send its file too: the link works once the other person has dropped that file on the page." }</p>
                    { crate::grammar::page::download(store, "Download the grammar") }
                </div>
            }
            if let Some(sheet) = store.link.sheet().filter(|sheet| sheet.key != Key::Never) {
                <Copyable name="students’ link" heading="For students: this sheet without its key" text={absolute(&store.link.as_worksheet(Sheet { key: Key::Never, ..sheet }))} />
                <p class="aside">{ "It marks each answer right or wrong, and shows no working. A student who edits the link can still find the key." }</p>
            }
            <Copyable name="link" heading="A link to this step and selection" text={address(Mode::Normal)} />
            <Copyable name="embed code" heading="Embed it in a course page" text={frame} />
            <p class="aside">
                { "If your page gives the frame a sandbox, it needs " }<code>{ SANDBOX }</code>
                { ". Safari forgets what a frame from another site has kept, so for a lesson whose progress matters, give the link." }
            </p>
            <h3>{ "On a projector" }</h3>
            <p class="offers">
                <button onclick={store.send(Action::Mode(Mode::Present))}>{ "Present in large type" }</button>
            </p>
            if store.link.page == Page::Search && store.search.current().is_some() { <h3>{ "As slides" }</h3><SlidesForm {store} /> }
            <p class="aside">{ "To save a view as a picture or as text, use the menu or the arrow button in its corner." }</p>
        </>
    }
}

#[derive(Properties, PartialEq)]
struct Props {
    name: AttrValue,
    heading: AttrValue,
    text: AttrValue,
}

#[component]
fn Copyable(Props { name, heading, text }: &Props) -> Html {
    let (result, node) = (use_state(|| ""), use_node_ref());
    let (copied, setter, area) = (text.clone(), result.setter(), node.clone());
    let onclick = move |_| {
        area.cast::<HtmlTextAreaElement>().inspect(web_sys::HtmlTextAreaElement::select);
        // A page served over plain HTTP has no clipboard.
        let clipboard = Some(window().navigator().clipboard()).filter(|clipboard| !clipboard.is_undefined());
        let (writing, setter) =
            (clipboard.map(|clipboard| JsFuture::from(clipboard.write_text(&copied))), setter.clone());
        spawn_local(async move {
            let done = if let Some(writing) = writing { writing.await.is_ok() } else { false };
            setter.set(if done {
                "Copied."
            } else {
                "The browser would not copy it. It is selected, so copy it yourself."
            });
        });
    };
    html! {
        <>
            <h3>{ heading }</h3>
            <textarea ref={node} readonly=true rows="3" aria-label={format!("The {name}")} value={text} />
            <p class="offers"><button {onclick}>{ format!("Copy {name}") }</button><span aria-live="polite">{ *result }</span></p>
        </>
    }
}
