//! One strategy's drawing in a race, and the head of its agenda.

use std::rc::Rc;

use chartwalk::scene::{Scene, letter};
use chartwalk::text::{counted, grouped};
use yew::prelude::*;

use crate::lesson::Panel;
use crate::search::chart::cell_list;
use crate::search::drawing::{Picture, use_drawing};
use crate::search::queue;
use crate::store::Store;
use crate::widgets::canvas::Canvas;
use crate::widgets::chip::chip;
use crate::widgets::dropdown::tools_menu;
use crate::widgets::panel::{titled_panel, use_zoom};
use crate::widgets::save::save;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
    pub scene: Rc<Scene>,
    pub lane: usize,
    pub picture: Picture,
    pub has_agenda: bool,
}

#[component]
pub fn Lane(Props { store, scene, lane, picture, has_agenda }: &Props) -> Html {
    let (letter, spec) = (letter(*lane), &store.link.spec);
    let (name, label) = if *picture == Picture::Hypergraph {
        (format!("Hypergraph {letter}"), "The items and how they are built".to_owned())
    } else {
        (format!("Chart {letter}"), format!("The cells of chart {letter}"))
    };
    let in_text = name[..1].to_lowercase() + &name[1..];
    let (zoom, buttons) = use_zoom(&in_text);
    let draw = use_drawing(store, scene, *picture, zoom);
    let strategy = spec.strategies().nth(*lane).unwrap_or(&spec.strategy);
    // A projector has no scoreboard, so the lane itself gives its promise and its work.
    let subtitle = if store.is_presenting() {
        let promise = if spec.configured(strategy).is_exact() { "✓ exact" } else { "≈ not exact" };
        format!("{promise} · {}", counted(scene.events, "event"))
    } else {
        String::new()
    };
    let tools = tools_menu(&in_text, html! { <>{ buttons }{ save(store, &name, draw.clone()) }</> });
    let body = html! {
        <>
            <Canvas {label} {draw} dispatcher={store.dispatcher.clone()} />
            if let Some(list) = &scene.open_cell { { cell_list(store, scene, list) } }
            if *has_agenda && store.shows(Panel::Agenda) { { head_of_agenda(store, scene, letter) } }
        </>
    };
    titled_panel(&name, &format!("{letter}: {}", strategy.title()), &subtitle, tools, body)
}

fn head_of_agenda(store: &Store, scene: &Scene, letter: char) -> Html {
    let most = if store.is_presenting() { 2 } else { 3 };
    let rows = &scene.agenda.head[..scene.agenda.head.len().min(most)];
    let title = format!("Agenda: {} waiting", grouped(scene.agenda.waiting));
    html! {
        <div class="agenda head" role="group" aria-label={format!("Agenda {letter}")} data-style={format!("--rows: {most}")}>
            <div class="queue">{ queue::table(store, scene, rows, &title, |row| chip(store, scene, &row.chip)) }</div>
        </div>
    }
}
