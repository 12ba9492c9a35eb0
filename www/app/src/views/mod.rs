//! The Explore page, and the components that draw its parts.

mod agenda;
mod audit;
mod canvas;
mod chart;
mod chip;
mod controls;
mod dialogs;
mod estimates;
mod figures;
mod flight;
mod guarantee;
mod header;
mod hypergraph;
mod inspector;
mod menu;
mod narration;
mod panel;
mod refusal;
mod shapes;
mod tags;
mod timeline;
mod transport;
mod tree;
mod tries;
mod witness;

use yew::prelude::*;

use crate::action::Action;
use crate::hooks::size::use_narrow;
use crate::link::View;
use crate::store::{Props, Store};

/// Above this speed there is no time to watch anything move.
const FASTEST_ANIMATED: u32 = 2;

#[component]
pub fn Explore(Props { store }: &Props) -> Html {
    let narrow = use_narrow();
    let view = match (store.link.view, narrow) {
        (View::Overview, true) => View::Chart,
        (View::Agenda, false) => View::Overview,
        (view, _) => view,
    };
    html! {
        <>
            <header::Header {store} {narrow} />
            <main>
                if let Some(notice) = &store.notice {
                    <div class="notice">
                        <p role="alert">{ notice }</p>
                        <button onclick={store.send(Action::Notify(None))}>{ "Dismiss" }</button>
                    </div>
                }
                <controls::Controls {store} />
                if let Some(refusal) = &store.run.refusal {
                    { refusal::refusal(store, refusal) }
                } else {
                    if store.link.job.is_figure() { { figures::bar(store, narrow) } }
                    { tags::tags(store) }
                    <div class="story">
                        { narration::narration(store) }
                        { tabs(store, view, narrow) }
                    </div>
                    if tab_of(view) == View::Lattice { { estimates::bar(store, view) } }
                    { views(store, view, narrow) }
                    <transport::Transport {store} />
                }
            </main>
            <dialogs::Dialogs {store} />
        </>
    }
}

fn tab_of(view: View) -> View {
    if estimates::PARTS.iter().any(|part| part.0 == view) { View::Lattice } else { view }
}

fn tabs(store: &Store, current: View, narrow: bool) -> Html {
    let all = [
        (View::Overview, "Overview", !narrow),
        (View::Chart, "Chart", true),
        (View::Hypergraph, "Hypergraph", true),
        (View::Agenda, "Agenda", narrow),
        (View::Tree, "Tree", true),
        (View::Lattice, "Estimates", true),
    ];
    html! {
        <div class="tabs" role="tablist" aria-label="Views">
            for (view, name, _) in all.into_iter().filter(|tab| tab.2) {
                <button role="tab" aria-selected={(view == tab_of(current)).to_string()} aria-controls="views"
                    onclick={store.send(Action::Show(view))}>{ name }</button>
            }
        </div>
    }
}

fn views(store: &Store, view: View, narrow: bool) -> Html {
    if view == View::Lattice {
        return html! {
            <div id="views" class="views" role="tabpanel" aria-label="Views" aria-busy={store.run.current().is_none().to_string()}>
                <estimates::Lattice {store} />
                { audit::audit(store) }
            </div>
        };
    }
    let Some(scene) = &store.run.scene else {
        return html! { <div id="views" class="views empty" role="tabpanel" aria-label="Views" aria-busy="true" /> };
    };
    let moving = store.run.came_from.is_some() && !(store.playing && store.speed() > FASTEST_ANIMATED);
    // Two names for the same animations make them start again at every pop.
    let motion = moving.then_some(if scene.step % 2 == 0 { "moving even" } else { "moving odd" });
    let stale = store.run.current().is_none();
    let shows = |wanted| view == wanted || view == View::Overview;
    html! {
        <div id="views" class={classes!("views", motion, stale.then_some("stale"))} role="tabpanel" aria-label="Views"
            aria-busy={stale.to_string()} inert={stale}>
            if shows(View::Chart) { <chart::Chart {store} {scene} /> }
            if shows(View::Hypergraph) { <hypergraph::Hypergraph {store} {scene} /> }
            if view == View::Tree { <tree::Tree {store} {scene} /> }
            if view == View::Witness { <witness::Witness {store} {scene} /> }
            if view == View::Tries { <tries::Tries {store} {scene} /> }
            if view == View::Agenda || !narrow {
                <div class="side">
                    { agenda::agenda(store, scene) }
                    { inspector::inspector(store, scene) }
                </div>
            }
            if moving { <flight::Flight key={scene.step} {store} {scene} /> }
        </div>
    }
}
