//! The head of an agenda as rows: each item with its words, the terms of its priority and their sum.

use chartwalk::draw::{self, Bar, Piece};
use chartwalk::scene::{Row, Scene};
use chartwalk::search::{Explanation, Term};
use chartwalk::text::grouped;
use yew::prelude::*;

use crate::lesson::Pointer;
use crate::store::Store;

fn terms(row: &Row) -> &[Term] {
    if let Explanation::Sum(terms) = &row.explanation { terms } else { &[] }
}

/// The terms of the row that has most, which name them all.
fn columns(rows: &[Row]) -> &[Term] {
    rows.iter().map(terms).max_by_key(|terms| terms.len()).unwrap_or_default()
}

fn headings(store: &Store, rows: &[Row], title: &str) -> Html {
    let (columns, is_order) =
        (columns(rows), rows.iter().all(|row| matches!(row.explanation, Explanation::Order(_))));
    html! {
        <p class={classes!("headings", (columns.len() > 2).then_some("many"))}>
            <span class="what">{ title }</span>
            for (index, term) in columns.iter().enumerate() {
                <span class={classes!("term", term.role.class(), store.pointed(&Pointer::Term(term.name.clone())))} title={term.meaning.clone()}>
                    if index > 0 && columns.len() == 2 { { store.link.scale.operator() }{ " " } }if let Some((factor @ ("rules" | "links"), _)) = term.name.split_once(' ') { { factor }<br /> }
                    { term.name.rsplit(' ').next() }
                </span>
            }
            <span class="score">{ if is_order { "place" } else if columns.is_empty() { "priority" } else { "= priority" } }</span>
        </p>
    }
}

/// `item` makes the button of a row.
pub fn table(store: &Store, scene: &Scene, rows: &[Row], title: &str, item: impl Fn(&Row) -> Html) -> Html {
    let (columns, scale) = (columns(rows), store.link.scale);
    let row = |(place, (row, bar)): (usize, (&Row, Bar))| {
        let before = store
            .search
            .came_from
            .as_ref()
            .and_then(|items| items.iter().position(|&item| item == row.chip.item));
        let mut words = row.note.clone().unwrap_or_else(|| scene.words_of(row.chip.item, 3));
        // The kind of a split label is shown only where it is all that tells two rows apart.
        if let Some(kind) = row.chip.split_kind()
            && rows.iter().any(|other| other.rank != row.rank && other.chip.looks_like(&row.chip))
        {
            words = format!("kind {kind} · {words}");
        }
        // In a game a row is a button, which must not turn into another item’s under the pointer.
        let key = if store.link.is_game() { row.chip.name().to_string() } else { place.to_string() };
        html! {
            <li {key} class={classes!(before.is_none().then_some("new"), row.raised.then_some("raised"))} value={row.rank.to_string()}
                title={row.raised.then_some("This pop raised its priority")} data-style={before.map(|before| format!("--from: {before}; --to: {place}"))}>
                <span class="what">{ item(row) }if words != row.chip.label { <small>{ words }</small> }</span>
                for column in columns {
                    <span class={classes!("term", column.role.class())}>{ terms(row).iter().find(|term| term.name == column.name).map(|term| scale.write(term.value)) }</span>
                }
                <span class="score">{ if bar.pieces.is_empty() { format!("#{}", grouped(row.rank)) } else { scale.write(row.priority) } }</span>
                if !bar.pieces.is_empty() { { self::bar(&bar) } }
            </li>
        }
    };
    html! {
        if !rows.is_empty() {
            { headings(store, rows, title) }
            <ol class={(columns.len() > 2).then_some("many")}>{ for rows.iter().zip(draw::bars(rows)).enumerate().map(row) }</ol>
        }
    }
}

fn bar(bar: &Bar) -> Html {
    let style =
        |from: f64, to: f64| format!("left: {:.1}%; width: {:.1}%", 100.0 * from, 100.0 * (to - from));
    html! {
        <span class={classes!("bar", bar.is_two_way().then_some("two-way"))} aria-hidden="true">
            for Piece { class, from, to, credit, .. } in &bar.pieces {
                <i class={classes!("swatch", class, credit.then_some("credit"))} data-style={style(*from, *to)} />
            }
            <i class="tick" data-style={style(bar.tick, bar.tick)} />
        </span>
    }
}
