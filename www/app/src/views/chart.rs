//! The chart: a pyramid over the words.

use chartwalk::scene::draw::{self, Target};
use chartwalk::scene::{CellList, Scene, grouped};
use yew::prelude::*;

use super::canvas::Canvas;
use super::chip;
use super::panel::{SceneProps, panel, use_zoom};
use crate::state::Action;
use crate::store::Store;

#[component]
pub fn Chart(SceneProps { store, scene }: &SceneProps) -> Html {
    let (zoom, buttons) = use_zoom("chart");
    let draw = use_callback((scene.clone(), zoom, store.link.scale), |room, (scene, zoom, scale)| {
        draw::chart(scene, room, *zoom, *scale)
    });
    let subtitle = if scene.whole {
        "each item over the words it covers"
    } else {
        "work done over each span; click a cell"
    };
    let body = html! {
        <>
            <Canvas label="The cells of the chart" {draw} dispatcher={store.dispatcher.clone()} />
            if let Some(list) = &scene.open_cell { { cell_list(store, scene, list) } }
            <p class="key">
                if scene.whole {
                    { chip::key() }
                } else {
                    <span class="chip waiting">{ "waiting" }</span>
                    <span class="heat-key">
                        { "pops " }
                        for (shade, least) in (1..).zip(["1+", "10+", "100+", "1,000+"]) {
                            <span class={format!("heat-{shade}")}>{ least }</span>
                        }
                    </span>
                    if scene.score.is_some() {
                        <span class="chip answer">{ "in the answer" }</span>
                    } else {
                        <span class="chip popped">{ "just popped" }</span>
                    }
                }
            </p>
        </>
    };
    panel("Chart", subtitle, buttons, body)
}

fn cell_list(store: &Store, scene: &Scene, list: &CellList) -> Html {
    let CellList { start, end, entries, left_out } = list;
    html! {
        <div class="cell-list">
            <div class="panel-head">
                <h3>{ format!("Cell {start}–{end}") }</h3>
                <p>{ "inside scores" }</p>
                <button class="small" aria-label="Close the cell"
                    onclick={store.send(Action::Activate(Target::Cell(*start, *end)))}>{ "×" }</button>
            </div>
            <ul>
                for (item, inside) in entries {
                    <li>{ chip::chip(store, scene, item) }<span>{ store.link.scale.write(*inside) }</span></li>
                }
                if entries.is_empty() { <li>{ "Nothing here yet." }</li> }
                if *left_out > 0 { <li>{ format!("and {} more", grouped(*left_out)) }</li> }
            </ul>
        </div>
    }
}
