//! One strategy's chart in a race, and the head of its agenda.

use std::rc::Rc;

use chartwalk::draw;
use chartwalk::internals::grouped;
use chartwalk::scene::{Scene, letter};
use chartwalk::worker::title;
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
    let draw =
        use_callback((scene.clone(), *lane, zoom, store.link.scale), |room, (scene, lane, zoom, scale)| {
            draw::chart(&scene.lanes[*lane], room, *zoom, *scale)
        });
    let (own, tools) = (&scene.lanes[*lane], html! { <>{ buttons }{ save(store, &name, draw.clone()) }</> });
    let body = html! {
        <>
            <Canvas label={format!("The cells of chart {}", letter(*lane))} {draw} dispatcher={store.dispatcher.clone()} />
            if let Some(list) = &own.open_cell { { cell_list(store, own, list) } }
            if store.link.view == View::Overview { { head_of_agenda(store, own, *lane) } } else { <p class="key">{ key(own) }</p> }
        </>
    };
    panel(
        &name,
        &store.link.spec.strategies().nth(*lane).map(|name| title(name)).unwrap_or_default(),
        tools,
        body,
    )
}

pub fn head_of_agenda(store: &Store, scene: &Scene, lane: usize) -> Html {
    const ROWS: usize = 3;
    let rows = &scene.agenda.head[..scene.agenda.head.len().min(ROWS)];
    let title = format!("Agenda: {} waiting", grouped(scene.agenda.waiting));
    html! {
        <div class="agenda head" role="group" aria-label={format!("Agenda {}", letter(lane))}>
            <div class="queue">{ queue::table(store, scene, rows, &title, |row| chip(store, scene, &row.chip)) }</div>
        </div>
    }
}
