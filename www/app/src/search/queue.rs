//! The head of an agenda as rows: each item with its words, the terms of its priority and their sum.

use chartwalk::draw;
use chartwalk::scene::{Row, Scene};
use chartwalk::search::{Explanation, Term};
use yew::prelude::*;

use crate::lesson::Pointer;
use crate::store::Store;

/// The terms of the row that has most, which name them all.
fn columns(rows: &[Row]) -> &[Term] {
    rows.iter().map(Row::terms).max_by_key(|terms| terms.len()).unwrap_or_default()
}

fn headings(store: &Store, rows: &[Row], title: &str) -> Html {
    let scale = store.link.scale;
    let (columns, is_order) =
        (columns(rows), rows.iter().all(|row| matches!(row.explanation, Explanation::Order(_))));
    html! {
        <p class={classes!("headings", (columns.len() > 2).then_some("many"))}>
            <span class="what">{ title }</span>
            for (index, term) in columns.iter().enumerate() {
                <span class={classes!("term", term.role.class(), store.pointed(&Pointer::Term(term.name.clone())))} title={term.meaning.clone()}>
                    if index > 0 && columns.len() == 2 { { store.link.scale.operator() }{ " " } }if let Some((factor @ ("rules" | "links"), _)) = term.name.split_once(' ') { { factor }<br /> }
                    { scale.name(term.name.rsplit(' ').next().unwrap_or_default()) }
                </span>
            }
            <span class="score">if is_order { { "place" } } else { if !columns.is_empty() { { "= " } }{ scale.name("priority") } }</span>
        </p>
    }
}

/// `item` makes the button of a row.
pub fn table(store: &Store, scene: &Scene, rows: &[Row], title: &str, item: impl Fn(&Row) -> Html) -> Html {
    let (columns, scale) = (columns(rows), store.link.scale);
    let row = |(place, (row, lag)): (usize, (&Row, f64))| {
        let before = store
            .search
            .came_from
            .as_ref()
            .and_then(|items| items.iter().position(|&item| item == row.chip.item));
        let mut words = row.note.clone().unwrap_or_else(|| scene.words_of(row.chip.item, 3));
        // The kind of a split label is shown only where it is all that tells two rows apart.
        let mut title = None;
        if let Some(kind) = row.chip.split_kind()
            && rows.iter().any(|other| other.rank != row.rank && other.chip.looks_like(&row.chip))
        {
            words = format!("kind {kind} · {words}");
            title = row.chip.refinement();
        }
        // In a game a row is a button, which must not turn into another item’s under the pointer.
        let key = if store.link.is_game() { row.chip.name().to_string() } else { place.to_string() };
        html! {
            <li {key} class={classes!(before.is_none().then_some("new"), row.raised.then_some("raised"))} value={row.rank.to_string()}
                title={row.raised.then_some("This pop raised its priority")} data-style={before.map(|before| format!("--from: {before}; --to: {place}"))}>
                <span class="what">{ item(row) }if words != row.chip.label { <small {title}>{ words }</small> }</span>
                for column in columns {
                    <span class={classes!("term", column.role.class())}>{ row.terms().iter().find(|term| term.name == column.name).map(|term| scale.write(term.value)) }</span>
                }
                <span class="score">{ row.written(scale) }</span>
                <i class="bar" title="How far it is behind the first" data-style={format!("width: {:.1}%", 100.0 * lag)} />
            </li>
        }
    };
    html! {
        if !rows.is_empty() {
            { headings(store, rows, title) }
            <ol class={(columns.len() > 2).then_some("many")}>{ for rows.iter().zip(draw::lags(rows)).enumerate().map(row) }</ol>
        }
    }
}
