//! Saves a view as a picture, or what it shows as text.

use chartwalk::scene::Scene;
use chartwalk::scene::draw::{Drawing, Size};
use chartwalk::scene::export::{self, PAPER, TraceFormat};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use yew::prelude::*;

use super::transport::icon;
use crate::action::Action;
use crate::state::{Dialog, Saving, Trace};
use crate::store::Store;

const ARROW: &str = "M7 2h2v5h3l-4 4-4-4h3zM2.5 12.5h11V14h-11z";

#[wasm_bindgen(raw_module = "../save.js")]
extern "C" {
    #[wasm_bindgen(js_name = saveText)]
    fn save_text(name: &str, text: &str);
    #[wasm_bindgen(js_name = savePng)]
    fn save_png(name: &str, svg: &str) -> js_sys::Promise;
}

/// The button in a panel's head.
pub fn save(store: &Store, name: &str, draw: Callback<Size, Drawing>) -> Html {
    let Some(scene) = store.run.scene.clone() else { return Html::default() };
    let label = format!("Save {name}");
    let onclick =
        store.send(Action::Dialog(Some(Dialog::Save(Saving { name: name.to_owned(), scene, draw }))));
    html! { <button class="small save" aria-label={label.clone()} title={label} {onclick}>{ icon(ARROW) }</button> }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
    pub saving: Saving,
}

#[component]
pub fn Files(Props { store, saving }: &Props) -> Html {
    let Saving { name, scene, draw } = saving;
    let svg = use_memo(saving.clone(), |_| export::svg(&draw.emit(PAPER), &export::caption(name, scene)));
    let stem = format!("chartwalk-{}-{}", name.to_lowercase().replace(' ', "-"), scene.step);
    let dispatcher = store.dispatcher.clone();
    use_effect_with(store.trace.clone(), move |trace| {
        if let Trace::Ready(format, text) = trace {
            save_text(
                if *format == TraceFormat::Csv { "chartwalk-trace.csv" } else { "chartwalk-trace.json" },
                text,
            );
            dispatcher.dispatch(Action::Trace(None));
        }
    });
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
    let of_trees = |write: fn(&Scene) -> String| {
        if scene.lanes.is_empty() { write(scene) } else { scene.lanes.iter().map(write).collect() }
    };
    let source = format!("data:image/svg+xml,{}", js_sys::encode_uri_component(&svg));
    html! {
        <>
            <p class="offers">
                { text("SVG", "svg", (*svg).clone()) }
                <button onclick={png}>{ "PNG" }</button>
                if name.starts_with("Tree") {
                    { text("Brackets", "txt", of_trees(export::brackets)) }
                    { text("LaTeX forest", "tex", of_trees(export::forest)) }
                }
                if name == "Hypergraph" { { text("Graphviz DOT", "dot", export::dot(scene)) } }
                if name == "Timeline" && scene.lanes.is_empty() {
                    <button onclick={store.send(Action::Trace(Some(TraceFormat::Csv)))}>{ "Every pop as CSV" }</button>
                    <button onclick={store.send(Action::Trace(Some(TraceFormat::Json)))}>{ "Every pop as JSON" }</button>
                    if store.trace != Trace::Idle { <progress aria-label="Finishing the search" /> }
                }
            </p>
            <img class="preview" src={source} alt={export::caption(name, scene)} />
        </>
    }
}
