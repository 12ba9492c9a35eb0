//! One strategy's chart in a race, and the head of its agenda.

use std::rc::Rc;

use chartwalk::draw;
use chartwalk::scene::{Scene, letter};
use chartwalk::text::grouped;
use yew::prelude::*;

use crate::link::View;
use crate::search::chart::{cell_list, key};
use crate::search::queue;
use crate::store::Store;
use crate::widgets::canvas::Canvas;
use crate::widgets::chip::chip;
use crate::widgets::panel::{panel, use_zoom};
use crate::widgets::save::save;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
    pub scene: Rc<Scene>,
    pub lane: usize,
}

#[component]
pub fn Chart(Props { store, scene, lane }: &Props) -> Html {
    let name = format!("Chart {}", letter(*lane));
    let (zoom, buttons) = use_zoom(&format!("chart {}", letter(*lane)));
    let draw = use_callback((scene.clone(), zoom, store.link.scale), |room, (scene, zoom, scale)| {
        draw::chart(scene, room, *zoom, *scale)
    });
    let tools = html! { <>{ buttons }{ save(store, &name, draw.clone()) }</> };
    let body = html! {
        <>
            <Canvas label={format!("The cells of chart {}", letter(*lane))} {draw} dispatcher={store.dispatcher.clone()} />
            if let Some(list) = &scene.open_cell { { cell_list(store, scene, list) } }
            if store.link.view == View::Overview { { head_of_agenda(store, scene, *lane) } } else { <p class="key">{ key(scene) }</p> }
        </>
    };
    panel(
        &name,
        &store.link.spec.strategies().nth(*lane).map(chartwalk::strategy::Choice::title).unwrap_or_default(),
        tools,
        body,
    )
}

pub fn head_of_agenda(store: &Store, scene: &Scene, lane: usize) -> Html {
    const ROWS: usize = 3;
    if !store.shows(crate::lesson::Panel::Agenda) {
        return Html::default();
    }
    let rows = &scene.agenda.head[..scene.agenda.head.len().min(ROWS)];
    let title = format!("Agenda: {} waiting", grouped(scene.agenda.waiting));
    html! {
        <div class="agenda head" role="group" aria-label={format!("Agenda {}", letter(lane))}>
            <div class="queue">{ queue::table(store, scene, rows, &title, |row| chip(store, scene, &row.chip)) }</div>
        </div>
    }
}
