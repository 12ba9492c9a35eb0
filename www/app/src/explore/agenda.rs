//! The agenda: the waiting items, each with a bar that is split into the terms of its priority.

use chartwalk::draw::{self, Bar, Piece, Scale};
use chartwalk::internals::{counted, grouped};
use chartwalk::scene::{Histogram, Row, Scene};
use yew::prelude::*;

use super::game;
use crate::store::Store;
use crate::widgets::chip::chip;
use crate::widgets::panel::{SceneProps, panel};
use crate::widgets::save::save;

#[component]
pub fn Agenda(SceneProps { store, scene }: &SceneProps) -> Html {
    let (agenda, queue) = (&scene.agenda, game::use_kept_focus(scene.step));
    let draw =
        use_callback((scene.clone(), store.link.scale), |_, (scene, scale)| draw::agenda(scene, *scale));
    let scored = store.search.report.as_ref().is_none_or(|report| report.timeline.scored);
    let (bars, hidden_order) = (draw::bars(&agenda.head), store.link.predict && scene.ending.is_none());
    let rows = agenda.head.iter().zip(&bars).enumerate();
    let body = html! {
        <>
            if hidden_order { { game::prompt(scene) } } else { { key(&bars) } }
            <div class="queue" ref={queue} tabindex="0" role="group" aria-label="The waiting items">
                if agenda.waiting == 0 { <p class="aside">{ "Nothing is waiting." }</p> }
                if hidden_order {
                    { game::candidates(store, scene) }
                } else {
                    <ol>{ for rows.map(|(place, (each, bar))| row(store, scene, each, place, bar)) }</ol>
                }
                if agenda.hidden > 0 { <p class="aside">{ format!("{} hidden", counted(agenda.hidden, "dotted rule")) }</p> }
            </div>
            if let Some(rest) = &agenda.rest { { histogram(rest, scored.then_some(store.link.scale)) } }
        </>
    };
    let subtitle = format!("{} waiting", grouped(agenda.waiting));
    panel(
        "Agenda",
        &subtitle,
        html! { <>if store.link.spec.choice().is_none() { { game::menu(store) } }{ save(store, "Agenda", draw) }</> },
        body,
    )
}

fn key(bars: &[Bar]) -> Html {
    let pieces = Bar::key(bars);
    html! {
        if !pieces.is_empty() {
            <p class="key">
                for piece in pieces { <span><i class={classes!("swatch", &piece.class)} />{ &piece.name }</span> }
                <span class="hint">{ if bars.iter().any(Bar::is_two_way) { "tick: the sum" } else { "shorter is better" } }</span>
            </p>
        }
    }
}

fn row(store: &Store, scene: &Scene, row: &Row, place: usize, bar: &Bar) -> Html {
    let before = store
        .search
        .came_from
        .as_ref()
        .and_then(|items| items.iter().position(|&item| item == row.chip.item));
    let style = before.map(|before| format!("--from: {before}; --to: {place}"));
    let by_hand = store.link.spec.picks.is_some() && scene.ending.is_none();
    html! {
        <li class={classes!(before.is_none().then_some("new"), row.raised.then_some("raised"))}
            title={row.raised.then_some("This pop raised its priority")} data-style={style} value={row.rank.to_string()}>
            <span class="what">{ if by_hand { game::choice(store, scene, row, "Pop") } else { chip(store, scene, &row.chip) } }if let Some(note) = &row.note { <small>{ note }</small> }</span>
            if bar.pieces.is_empty() {
                <span class="score">{ format!("#{}", grouped(row.rank)) }</span>
            } else {
                { self::bar(bar) }
                <span class="score">{ store.link.scale.write(row.priority) }</span>
            }
        </li>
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

/// `scale` is `None` if priorities are only places in an order.
fn histogram(rest: &Histogram, scale: Option<Scale>) -> Html {
    let tallest = rest.counts.iter().copied().max().unwrap_or(1) as f64;
    let end = |priority, word: &str| scale.map_or(word.to_owned(), |scale| scale.write(priority));
    html! {
        <figure class="histogram">
            <div aria-hidden="true">
                for &count in &rest.counts {
                    <i class={(count == 0).then_some("none")} title={counted(count, "item")}
                        data-style={format!("height: {:.0}%", 100.0 * count as f64 / tallest)} />
                }
            </div>
            <figcaption>
                <span>{ end(rest.best, "sooner") }</span>
                <span>{ format!("the other {}, by priority", grouped(rest.counts.iter().sum())) }</span>
                <span>{ end(rest.worst, "later") }</span>
            </figcaption>
        </figure>
    }
}
