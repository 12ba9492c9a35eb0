//! Saves a view as a picture, or what it shows as text.

use std::rc::Rc;

use chartwalk::draw::export::{self, PAPER, TraceFormat};
use chartwalk::draw::{Drawing, Size};
use chartwalk::scene::{Branch, Kind};
use chartwalk::worker::Want;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use yew::prelude::*;

use super::icon::icon;
use crate::action::Action;
use crate::browser::files::{save_png, save_text};
use crate::state::{Dialog, Export, Saving};
use crate::store::Store;

const ARROW: &str = "M7 2h2v5h3l-4 4-4-4h3zM2.5 12.5h11V14h-11z";

/// The button in a panel's head.
pub fn save(store: &Store, name: &str, draw: Callback<Size, Drawing>) -> Html {
    save_trees(store, name, draw, Rc::default())
}

/// The same for a view whose trees can be saved as text too.
pub fn save_trees(store: &Store, name: &str, draw: Callback<Size, Drawing>, trees: Rc<[Branch]>) -> Html {
    let Some(shown) = store.search.shown.clone() else { return Html::default() };
    let label = format!("Save {name}");
    let onclick =
        store.send(Action::Dialog(Some(Dialog::Save(Saving { name: name.to_owned(), shown, draw, trees }))));
    html! { <button class="small save" aria-label={label.clone()} title={label} {onclick}>{ icon(ARROW) }<span>{ "Save as a file" }</span></button> }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
    pub saving: Saving,
}

#[component]
pub fn Files(Props { store, saving }: &Props) -> Html {
    let Saving { name, shown, draw, trees } = saving;
    let caption = export::caption(name, shown);
    let svg = use_memo(saving.clone(), |_| export::svg(&draw.emit(PAPER), &caption));
    let stem = format!("chartwalk-{}-{}", name.to_lowercase().replace(' ', "-"), shown.step());
    let text = |label: &str, extension: &str, text: String| {
        let file = format!("{stem}.{extension}");
        html! { <button onclick={move |_| save_text(&file, &text)}>{ label }</button> }
    };
    let png = {
        let (file, svg, dispatcher) = (format!("{stem}.png"), svg.clone(), store.dispatcher.clone());
        move |_| {
            let (saving, dispatcher) = (JsFuture::from(save_png(&file, &svg)), dispatcher.clone());
            spawn_local(async move {
                if saving.await.is_err() {
                    dispatcher.dispatch(Action::Dialog(None));
                    dispatcher.dispatch(Action::Notify(Some(
                        "The browser could not make the PNG. Save the view as SVG.".into(),
                    )));
                }
            });
        }
    };
    let source = format!("data:image/svg+xml,{}", js_sys::encode_uri_component(&svg));
    html! {
        <>
            <p class="offers">
                { text("SVG", "svg", (*svg).clone()) }
                <button onclick={png}>{ "PNG" }</button>
                if trees.iter().any(|branch| branch.chip.kind == Kind::Phrase) {
                    { text("Brackets", "txt", export::brackets(&shown.lanes()[0], trees)) }
                    { text("LaTeX forest", "tex", export::forest(&shown.lanes()[0], trees)) }
                }
                if name == "Hypergraph" && let Some(graph) = shown.lanes()[0].graph() {
                    { text("Graphviz DOT", "dot", export::dot(graph)) }
                }
                if name == "Timeline" && shown.one().is_some() {
                    <button onclick={store.send(Action::AskForText(Some(Want::Trace(TraceFormat::Csv))))}>{ "Every pop as CSV" }</button>
                    <button onclick={store.send(Action::AskForText(Some(Want::Trace(TraceFormat::Json))))}>{ "Every pop as JSON" }</button>
                    if matches!(store.export, Export::Wanted(_)) { <progress aria-label="Finishing the search" /> }
                }
            </p>
            <img class="preview" src={source} alt={caption} />
        </>
    }
}
