//! A small chart as the table of the textbooks, and all the ways to build one of its items.

use chartwalk::draw::Scale;
use chartwalk::scene::{Chip, DetailView, Kind, Scene, Standing, Table, TableEntry, Way};
use chartwalk::strategy::Method;
use yew::prelude::*;

use crate::action::Action;
use crate::lesson::Panel;
use crate::link::View;
use crate::store::Store;
use crate::widgets::chip::hover;
use crate::widgets::panel::titled_panel;

/// Changes the Chart view between its two forms.
pub fn switch(store: &Store) -> Html {
    let is_on = store.link.view == View::Table;
    html! {
        <label class="switch" title="Show the chart as the table of a textbook">
            <input type="checkbox" role="switch" checked={is_on} onchange={store.send(Action::Show(if is_on { View::Chart } else { View::Table }))} />
            { "As a table" }
        </label>
    }
}

pub fn table(store: &Store, scene: &Scene) -> Html {
    let body = match &scene.detail {
        DetailView::Table(table) => {
            html! { <><div class="textbook" tabindex="0" role="group" aria-label="The cells of the table">{ cells(store, scene, table) }</div>
                if !store.is_staged() && !store.is_presenting() && !matches!(store.link.spec.method(), Method::Cky | Method::Exact) {
                    <p class="aside">{ "It has only the items that this search has built. An exhaustive search fills all of it." }</p>
                }
            </> }
        }
        _ if scene.whole && scene.links().is_none() && scene.other().is_none() => Html::default(),
        _ => {
            html! { <p class="lead">{ "A table is only for a small search without head words. Choose a small grammar or a shorter sentence." }</p> }
        }
    };
    let tools = html! {
        <>
            <label class="switch kept" title="Add up all the ways to build an item, as the inside algorithm does, in place of taking the best">
                <input type="checkbox" role="switch" checked={store.link.is_summed} onchange={store.send(Action::ToggleSum)} />{ "Sum, not max" }
            </label>
            if !store.is_staged() { { switch(store) } }
        </>
    };
    let subtitle = match &scene.detail {
        DetailView::Table(table) if table.is_summed => {
            "each item with the sum of all its ways, though the search keeps only the best"
        }
        DetailView::Table(_) if store.link.is_summed => {
            "this grammar’s sums are infinite, so each item has its best way"
        }
        _ if is_brief(store, scene) => "each item with its best score",
        _ => "each item with the best way to build it",
    };
    titled_panel("Table", "Chart", subtitle, tools, body)
}

fn name(chip: &Chip) -> String {
    match chip.kind {
        Kind::Terminal => format!("“{}”", chip.label),
        _ => format!("{}\u{a0}[{},\u{202f}{}]", chip.brief(), chip.item.start(), chip.item.end()),
    }
}

/// On a projector a crowded table leaves its back-pointers to the list of ways.
fn is_brief(store: &Store, scene: &Scene) -> bool {
    let has_side = store.is_asking()
        || [Panel::Algorithm, Panel::Agenda, Panel::Inspector].iter().any(|&panel| store.shows(panel));
    store.is_presenting() && scene.words.len() + usize::from(has_side) + usize::from(store.shows_rules()) > 5
}

fn cells(store: &Store, scene: &Scene, table: &Table) -> Html {
    let length = scene.words.len();
    // A projector is short and wide, so there the ways stand in the empty corner, which starts at this row.
    let corner = (store.is_presenting() && length >= 5).then(|| length.div_ceil(2));
    let cell = |start: usize, end: usize| {
        let is_here = |entry: &&TableEntry| (entry.chip.item.start(), entry.chip.item.end()) == (start, end);
        let entries = table
            .entries
            .iter()
            .filter(is_here)
            .filter(|entry| store.link.show_dotted || entry.chip.kind != Kind::Dotted);
        html! {
            if start < end {
                <td class="cell"><small class="span">{ format!("[{start}, {end}]") }</small>{ for entries.map(|each| entry(store, scene, each, table.is_summed)) }</td>
            } else if let Some(corner) = corner && start >= corner && end <= corner {
                if start == corner && end == 1 { <td class="corner" colspan={corner.to_string()} rowspan={(length - corner).to_string()}>{ ways(store, scene, table) }</td> }
            } else {
                <td />
            }
        }
    };
    html! {
        <>
            <table class={is_brief(store, scene).then_some("brief")} data-style={format!("--words: {length}")}>
                <thead><tr>for word in &scene.words { <th scope="col">{ &word.text }</th> }</tr></thead>
                <tbody>for start in 0..length { <tr>for end in 1..=length { { cell(start, end) } }</tr> }</tbody>
            </table>
            if corner.is_none() { { ways(store, scene, table) } }
        </>
    }
}

fn entry(
    store: &Store,
    scene: &Scene,
    TableEntry { chip, score, ways }: &TableEntry,
    is_summed: bool,
) -> Html {
    let parts = ways
        .iter()
        .take(1)
        .flat_map(|way| &way.parts)
        .filter(|part| part.0.kind != Kind::Terminal || chip.item.width() > 1);
    let mut from: Vec<String> = parts.map(|part| name(&part.0)).collect();
    if is_summed && ways.len() > 1 {
        from = vec![format!("from\u{a0}{}\u{a0}ways", ways.len())];
    }
    // A sum is over all parses, so no item stands out as part of the best.
    let class = scene.marking.classes(chip);
    let class = classes!("chip", if is_summed { class.replace("answer", "finished") } else { class });
    html! {
        <button {class} title={chip.describe()} aria-pressed={(store.link.selected == Some(chip.name())).to_string()}
            onclick={store.send(Action::Select(chip.name()))} onpointerenter={hover(store, Some(chip.item))} onpointerleave={hover(store, None)}>
            <b>{ chip.brief() }{ " " }{ store.link.scale.write_as_in_a_table(*score) }</b>
            if !from.is_empty() { <small>{ " " }{ from.join(" ") }</small> }
        </button>
    }
}

/// Of the selected item, or else of the one just popped.
fn ways(store: &Store, scene: &Scene, table: &Table) -> Html {
    let focus = scene.inspection.as_ref().map(|inspection| inspection.chip.item);
    let Some(entry) = table.entries.iter().find(|entry| Some(entry.chip.item) == focus) else {
        return html! { <p class="aside">{ "Click an item to list every way to build it." }</p> };
    };
    let is_cost = store.link.scale == Scale::Cost;
    let write = |score| store.link.scale.write_as_in_a_table(score);
    // What the rest of the answer adds, if the item is a part of it.
    let is_part = entry.chip.standing == Standing::InAnswer && entry.chip.item.width() < scene.words.len();
    let is_goal =
        entry.chip.standing == Standing::InAnswer && !is_part && entry.chip.label == scene.goal && !is_cost;
    let rest = scene
        .score
        .filter(|_| is_part && entry.ways.len() > 1 && !table.is_summed)
        .map(|whole| whole - entry.score);
    let way = |(place, Way { weight, parts, score }): (usize, &Way)| {
        let names: Vec<String> = parts.iter().map(|part| name(&part.0)).collect();
        let factors = parts.iter().filter(|part| part.0.kind != Kind::Terminal).map(|part| write(part.1));
        let factors: Vec<String> = std::iter::once(write(*weight)).chain(factors).collect();
        html! {
            <li>
                <span>{ names.join(" ") }{ ": " }</span>
                if factors.len() > 1 { { factors.join(if is_cost { " + " } else { " × " }) }{ " = " } }
                <b>{ write(*score) }</b>
                if let Some(rest) = rest { { format!(", and with it the whole parse has {}", write(score + rest)) } }
                if place == 0 && !table.is_summed { <strong class="holds">{ " ✓ best" }</strong> }
            </li>
        }
    };
    html! {
        <div class="ways">
            <h3>{ format!("Every way found to build {}, as its rule {} its parts", name(&entry.chip), if is_cost { "plus" } else { "times" }) }</h3>
            <ul>
                { for entry.ways.iter().enumerate().map(way) }
                if table.is_summed && entry.ways.len() > 1 { <li><strong>{ format!("In all: {}", write(entry.score)) }</strong></li> }
            </ul>
            if table.is_summed && is_goal { <p>{ "That is the sentence’s probability, over all its parses." }</p> }
        </div>
    }
}
