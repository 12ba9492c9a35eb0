//! The agenda: the waiting items, and a histogram of those that are not listed.

use chartwalk::draw::{self, Scale};
use chartwalk::scene::{Histogram, Row};
use chartwalk::text::{counted, grouped};
use yew::prelude::*;

use super::game;
use crate::link::View;
use crate::search::queue;
use crate::widgets::chip::chip;
use crate::widgets::panel::{SceneProps, panel};
use crate::widgets::save::save;

#[component]
pub fn Agenda(SceneProps { store, scene }: &SceneProps) -> Html {
    let (agenda, list) = (&scene.agenda, game::use_kept_focus());
    let draw =
        use_callback((scene.clone(), store.link.scale), |_, (scene, scale)| draw::agenda(scene, *scale));
    let scored = store.search.report.as_ref().is_none_or(|report| report.timeline.scored);
    let (hidden_order, by_hand) = (
        store.link.predict && scene.ending.is_none(),
        store.link.spec.picks.is_some() && scene.ending.is_none(),
    );
    let item = |row: &Row| {
        if by_hand { game::choice(store, scene, row, "Pop") } else { chip(store, scene, &row.chip) }
    };
    let body = html! {
        <>
            if hidden_order { { game::prompt(scene, store.link.scale) } }
            <div class="queue" ref={list} tabindex="0" role="group" aria-label="The waiting items">
                if agenda.waiting == 0 { <p class="aside">{ "Nothing is waiting." }</p> }
                if hidden_order {
                    { game::candidates(store, scene) }
                } else {
                    { queue::table(store, scene, &agenda.head, if scored && store.link.scale == Scale::Cost { "lowest f on top" } else { "next on top" }, item) }
                }
                if agenda.hidden > 0 { <p class="aside">{ format!("{} hidden", counted(agenda.hidden, "dotted rule")) }</p> }
            </div>
            if scored && !hidden_order && agenda.head.len() > 1 && !store.is_staged() {
                <p class="key"><span class="line-key lag">{ "how far a row is behind the first" }</span></p>
            }
            if let Some(rest) = &agenda.rest { { histogram(rest, scored.then_some(store.link.scale)) } }
        </>
    };
    let subtitle = format!("{} waiting to be popped", counted(agenda.waiting, "item"));
    panel(
        "Agenda",
        &subtitle,
        html! { if store.link.view != View::Overview { { save(store, "Agenda", draw) } } },
        body,
    )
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
                <span>{ format!("the other {}, by {}", grouped(rest.counts.iter().sum()), scale.unwrap_or_default().name("priority")) }</span>
                <span>{ end(rest.worst, "later") }</span>
            </figcaption>
        </figure>
    }
}
