//! The chart: a pyramid over the words.

use chartwalk::draw::Target;
use chartwalk::parsers::Family;
use chartwalk::scene::{CellList, Pending, Scene, Standing};
use chartwalk::text::grouped;
use yew::prelude::*;

use super::drawing::{Picture, better, use_drawing};
use crate::action::Action;
use crate::browser::size::use_narrow;
use crate::link::View;
use crate::store::Store;
use crate::widgets::canvas::Canvas;
use crate::widgets::chip;
use crate::widgets::panel::{SceneProps, panel, pending, use_zoom};
use crate::widgets::save::save;

#[component]
pub fn Chart(SceneProps { store, scene }: &SceneProps) -> Html {
    let ((zoom, buttons), narrow) = (use_zoom("chart"), use_narrow());
    let draw = use_drawing(store, scene, Picture::Chart, zoom);
    let subtitle = match (scene.layer(), scene.whole) {
        _ if family(scene) == Some(Family::Beam) => "a beam parser has none: this is its heap at each word",
        _ if is_table(scene) => "MAXC, over each span’s label and its chance",
        (Some(_), _) => "how likely each is to be in a parse",
        (None, true) => "items over their words",
        (None, false) => "work over each run of words",
    };
    let tools = html! {
        <>
            if scene.other().is_none() {
            <label class="switch" title="Shade the chart by each phrase’s chance of being in the right parse, which is called its posterior">
                <input type="checkbox" role="switch" checked={store.link.posteriors} onchange={store.send(Action::TogglePosteriors)} />
                { "Chances" }
            </label>
            }
            if scene.whole && scene.other().is_none() && scene.links().is_none() { { crate::explore::table::switch(store) } }
            { buttons }
            { save(store, "Chart", draw.clone()) }
        </>
    };
    let posteriors = scene.search().and_then(|search| search.posteriors.as_ref());
    let body = html! {
        <>
            <Canvas label="The cells of the chart" {draw} dispatcher={store.dispatcher.clone()} />
            // Where the cell is a question, the inspector has its list.
            if let Some(list) = &scene.open_cell && !store.can_ask() { { cell_list(store, scene, list) } }
            if let Some(waiting @ (Pending::Busy(_) | Pending::TooLarge)) = posteriors {
                <div class="key">{ pending(store, waiting) }</div>
            } else {
                <p class="key">{ key(store, scene) }</p>
            }
        </>
    };
    // The Chart tab has the tools, and the overview does without them.
    let is_small = store.link.view != View::Chart && store.link.place().is_none() && !narrow;
    panel("Chart", subtitle, if is_small { Html::default() } else { tools }, body)
}

fn family(scene: &Scene) -> Option<Family> {
    scene.other().map(|own| own.family)
}

fn is_table(scene: &Scene) -> bool {
    matches!(family(scene), Some(Family::LabelledRecall | Family::BracketedRecall))
}

pub fn key(store: &Store, scene: &Scene) -> Html {
    let predicted = |text| html! { if family(scene) == Some(Family::Picky) { <span class="chip predicted">{ text }</span> } };
    let shades = |what: &str, class: &str, steps: [&str; 4]| {
        html! {
            <span class="heat-key">
                { what }
                for (shade, step) in (1..).map(|shade| format!("{class}-{shade}")).zip(steps) {
                    <span data-style={format!("background: var(--{shade})")} class={shade.clone()}>{ step }</span>
                }
            </span>
        }
    };
    match (scene.layer(), scene.whole) {
        _ if family(scene) == Some(Family::Beam) => html! {
            <>
                for (class, name) in [("finished", "popped"), ("waiting", "waiting"), ("cut", "cut")] { <span class={classes!("chip", class)}>{ name }</span> }
                <span class="line-key threshold">{ "edge of the beam" }</span>
            </>
        },
        _ if is_table(scene) => shades("chance ", "posterior", ["under 10%", "10%+", "50%+", "90%+"]),
        (Some(_), whole) => shades(
            "likeliest phrase ",
            if whole { "tint" } else { "posterior" },
            ["under 10%", "10%+", "50%+", "90%+"],
        ),
        (None, true) => html! { <>{ predicted("NP? predicted") }{ chip::key() }</> },
        (None, false) => {
            let last = if scene.score.is_some() { Standing::InAnswer } else { Standing::JustPopped };
            html! {
                <>
                    { predicted("rules predicted") }
                    if scene.search().is_some_and(|search| search.is_skimmed) {
                        <span class="chip skimmed" title="The estimate has looked at these words, and the search has popped nothing there">{ "estimate only" }</span>
                    } else {
                        <span class="chip waiting">{ "waiting" }</span>
                    }
                    { shades("pops ", "heat", ["1+", "10+", "100+", "1,000+"]) }
                    <span class={classes!("chip", last.class())}>{ last.name() }</span>
                    if better(store, scene).is_some() { <span class="chip differs">{ "not in the best parse" }</span> }
                </>
            }
        }
    }
}

/// What the numbers in a cell's list are.
pub fn cell_numbers(scene: &Scene) -> &'static str {
    match family(scene) {
        None => "inside scores",
        Some(Family::Picky) => "best scores",
        Some(_) => "chances",
    }
}

pub fn cell_list(store: &Store, scene: &Scene, list: &CellList) -> Html {
    let CellList { start, end, .. } = list;
    html! {
        <div class="cell-list">
            <div class="panel-head">
                <h3>{ format!("Cell {start}–{end}") }</h3>
                <p>{ cell_numbers(scene) }</p>
                <button class="small" aria-label="Close the cell"
                    onclick={store.send(Action::Activate(Target::Cell(*start, *end)))}>{ "×" }</button>
            </div>
            { cell_items(store, scene, list) }
        </div>
    }
}

pub fn cell_items(store: &Store, scene: &Scene, CellList { entries, left_out, .. }: &CellList) -> Html {
    html! {
        <ul class="cell-items">
            for (item, inside) in entries {
                <li>{ chip::chip(store, scene, item) }<span>{ store.link.scale.write(*inside) }</span></li>
            }
            if entries.is_empty() { <li>{ "Nothing here yet." }</li> }
            if *left_out > 0 { <li>{ format!("and {} more", grouped(*left_out)) }</li> }
        </ul>
    }
}
