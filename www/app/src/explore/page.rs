//! The Explore page: one search in all its views.

use std::rc::Rc;

use chartwalk::scene::{Scene, Shown};
use yew::prelude::*;

use super::algorithm::algorithm;
use super::{agenda, audit, cutoff, estimates, flight, game, inspector, table, tries, weights, witness};
use crate::lesson::Panel;
use crate::link::{Mode, View};
use crate::question::rules;
use crate::search::narration::narration;
use crate::search::tabs::{frame, story};
use crate::search::{
    chart, controls, formula, hypergraph, own_table, parser_settings, refusal, transport, tree,
};
use crate::store::Store;

/// Above this speed there is no time to watch anything move.
const FASTEST_ANIMATED: u32 = 2;

pub fn explore(store: &Store, narrow: bool) -> Html {
    if store.is_staged() {
        return staged(store, narrow);
    }
    // Beside a lesson in large type there is room for only one drawing.
    let single = narrow || store.link.mode == Mode::Present;
    // A lesson's page scrolls anyway, so there the agenda goes under the drawing.
    let narrow_tabs = narrow && store.link.place().is_none();
    let is_search = !store.link.spec.method().has_own_loop();
    let has_estimates = store.link.spec.method().is_plain_search();
    let is_offered = |view: &View| {
        matches!(view, View::Chart | View::Table | View::Agenda | View::Tree)
            || has_estimates
            || (is_search && estimates::PARTS.iter().all(|part| part.0 != *view))
    };
    let view = match Some(store.link.view).filter(is_offered).unwrap_or_default() {
        View::Overview | View::Difference if narrow_tabs && store.link.is_game() => View::Agenda,
        view @ (View::Agenda | View::Algorithm) if narrow_tabs => view,
        View::Overview | View::Difference | View::Agenda | View::Algorithm if single => {
            if is_search {
                View::Hypergraph
            } else {
                View::Chart
            }
        }
        View::Difference | View::Agenda | View::Algorithm => View::Overview,
        view => view,
    };
    // On a phone the question takes its turn with the views.
    let has_question = narrow_tabs && (store.is_asking() || store.shows_rules());
    let view = if has_question && !store.is_question_behind { View::Question } else { view };
    let tabs = [
        (!single).then_some((View::Overview, "Overview")),
        (is_search && (single || view == View::Hypergraph))
            .then_some((View::Hypergraph, if narrow_tabs { "Graph" } else { "Hypergraph" })),
        Some((View::Chart, "Chart")),
        narrow_tabs.then_some((View::Agenda, "Agenda")),
        (narrow_tabs && is_search).then_some((View::Algorithm, "Algorithm")),
        Some((View::Tree, "Tree")),
        (narrow_tabs && store.can_ask()).then_some((View::Question, "Why?")),
        has_estimates.then_some((View::Cutoff, "Estimates")),
    ];
    let is_estimates = estimates::PARTS.iter().any(|part| part.0 == view);
    html! {
        <>
            { controls::controls(store, narrow) }
            { formula::bar(store) }
            if !store.shows_rules() || store.search.refusal.is_some() { { rules::changes(store) } }
            if let Some(refusal) = &store.search.refusal {
                { refusal::refusal(store, refusal) }
            } else {
                if !is_search && !controls::is_brief(store) { { parser_settings::facts(store, narrow) } }
                { story(store, tabs.into_iter().flatten(), if is_estimates { View::Cutoff } else if view == View::Table { View::Chart } else { view }) }
                if is_estimates { { estimates::bar(store, view) } }
                { views(store, view, narrow_tabs) }
                <transport::Transport {store} />
            }
        </>
    }
}

/// Only what a lesson has chosen.
fn staged(store: &Store, narrow: bool) -> Html {
    html! {
        <>
            if store.shows(Panel::Menus) { { controls::controls(store, narrow) } }
            if store.shows(Panel::Formula) { { formula::bar(store) } }
            if store.shows(Panel::Narration) { <div class="story">{ narration(store) }</div> }
            { views(store, store.link.view, narrow) }
            <transport::Transport {store} />
        </>
    }
}

fn chosen_panels(store: &Store, scene: &Rc<Scene>, view: View, narrow: bool) -> Html {
    let beside = [Panel::Algorithm, Panel::Agenda, Panel::Inspector]
        .map(|panel| store.shows(panel) || (panel == Panel::Inspector && store.is_asking()));
    // A projector always has a drawing.
    let view = match view {
        View::Agenda | View::Algorithm | View::Difference if store.is_presenting() => View::Overview,
        view => view,
    };
    html! {
        <>
            if store.shows_rules() { <div class="left">{ rules::rules(store, scene) }</div> }
            { drawing(store, scene, view) }
            if store.shows(Panel::Table) || store.shows(Panel::Audit) {
                <div class="side judged">
                    if store.shows(Panel::Table) { { own_table::panel(store, narrow) } }
                    if store.shows(Panel::Audit) { { audit::audit(store) } }
                </div>
            }
            if beside.contains(&true) {
                <div class={classes!("side", store.link.is_game().then_some("playing"))}>
                    if beside[0] { { algorithm(store, scene) } }
                    if beside[1] { <agenda::Agenda {store} {scene} /> }
                    if store.link.predict || (store.is_presenting() && store.link.is_game()) { { game::standing(store, scene) } }
                    if beside[2] { if view == View::Cutoff { { cutoff::reading(store, scene) } } else { { inspector::inspector(store, scene) } } }
                </div>
            }
        </>
    }
}

fn drawing(store: &Store, scene: &Rc<Scene>, view: View) -> Html {
    match view {
        View::Chart => html! { <chart::Chart {store} {scene} /> },
        View::Table => table::table(store, scene),
        View::Overview | View::Hypergraph if scene.other().is_none() => {
            html! { <hypergraph::Hypergraph {store} {scene} /> }
        }
        View::Overview | View::Hypergraph | View::Tree => {
            html! { <tree::Tree {store} shown={Shown::One(scene.clone())} /> }
        }
        View::Cutoff => html! { <cutoff::Cutoff {store} {scene} /> },
        View::Witness => html! { <witness::Witness {store} {scene} /> },
        View::Tries => html! { <tries::Tries {store} {scene} /> },
        _ => Html::default(),
    }
}

fn views(store: &Store, view: View, narrow: bool) -> Html {
    if matches!(view, View::Lattice | View::Weights) {
        let body = html! {
            <>
                if view == View::Lattice { <estimates::Lattice {store} /> } else { <weights::Weights {store} /> }
                if store.shows(Panel::Inspector) { { audit::audit(store) } }
            </>
        };
        return frame(store, Classes::new(), true, body);
    }
    let moving =
        store.search.came_from.is_some() && !(store.playback.playing && store.speed() > FASTEST_ANIMATED);
    let scene = store.search.shown.as_ref().and_then(Shown::one);
    // Two names for the same animations make them start again at every pop.
    let is_even = scene.is_some_and(|scene| scene.step % 2 == 0);
    let motion = moving.then_some(if is_even { "moving even" } else { "moving odd" });
    frame(
        store,
        classes!(motion, store.is_map().then_some("on-map")),
        // A slider or a box must keep the focus while its search runs again.
        (store.shows_rules() || (store.is_staged() && store.shows(Panel::Table))) && scene.is_some(),
        scene.map(|scene| panels(store, scene, view, narrow, moving)).unwrap_or_default(),
    )
}

fn panels(store: &Store, scene: &Rc<Scene>, view: View, narrow: bool, moving: bool) -> Html {
    if store.is_staged() {
        return chosen_panels(store, scene, view, narrow);
    }
    if view == View::Question {
        return html! {
            <div class="side asking">
                if store.is_asking() { { inspector::inspector(store, scene) } }
                if store.shows_rules() { { rules::rules(store, scene) } }
            </div>
        };
    }
    let contrast = tree::listed_contrast(store, scene);
    html! {
        <>
            if store.shows_rules() && !narrow {
                <div class="left">{ rules::rules(store, scene) }</div>
            // A lesson has its text where the algorithm would be.
            } else if view == View::Overview && !store.link.spec.method().has_own_loop() && store.link.place().is_none() {
                <div class={classes!("left", scene.whole.then_some("whole"))}><chart::Chart {store} {scene} />{ algorithm(store, scene) }</div>
            } else if view == View::Overview && !store.is_map() {
                <chart::Chart {store} {scene} />
            }
            if view == View::Algorithm { { algorithm(store, scene) } }
            { drawing(store, scene, view) }
            if view == View::Table && !store.is_asking() && !store.link.is_game() {
                // The table needs the room, and lists the ways to build an item itself.
                if !narrow { <div class="left whole">{ algorithm(store, scene) }<agenda::Agenda {store} {scene} /></div> }
            } else if view == View::Cutoff && (narrow || !store.is_asking()) {
                { cutoff::reading(store, scene) }
            } else if view == View::Agenda || !narrow {
                <div class={classes!("side", store.link.is_game().then_some("playing"))}>
                    if narrow || !store.is_asking() { { contrast.unwrap_or_else(|| html! { <agenda::Agenda {store} {scene} /> }) } }
                    if store.link.is_game() { { game::standing(store, scene) } } else { { inspector::inspector(store, scene) } }
                </div>
            } else {
                { contrast }
            }
            if moving && !store.link.is_game() { <flight::Flight {store} {scene} /> }
        </>
    }
}
