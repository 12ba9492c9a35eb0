//! The algorithm as it runs: its lines, with the one that ran last marked.

use chartwalk::scene::{Algorithm, ListedLine, Scene};
use chartwalk::text::grouped;
use yew::prelude::*;

use crate::lesson::Pointer;
use crate::search::action::Move;
use crate::search::figure_settings::gauge;
use crate::store::Store;
use crate::widgets::panel::panel;

pub fn algorithm(store: &Store, scene: &Scene) -> Html {
    let Some(algorithm) = scene.search().and_then(|search| search.algorithm.as_ref()) else {
        return Html::default();
    };
    // A lesson may not have come to A* yet.
    let is_usual = store.link.spec.method().is_a_star() || store.is_staged();
    let line = |ListedLine { line, text, differs, runs }: &ListedLine| {
        html! {
            <li class={classes!(format!("depth-{}", line.depth()), (*runs > 0).then_some("ran"), differs.then_some("unlike"), store.pointed(&Pointer::Line(*line)))}
                aria-current={(*line == algorithm.current).then_some("step")}>
                <span>{ text }</span>
                if *runs > 1 { <small title="How often it has run in this pop">{ format!("×{}", grouped(*runs)) }</small> }
            </li>
        }
    };
    let body = html! {
        <>
            <ol class="listing-of-code">{ for algorithm.lines.iter().map(line) }</ol>
            <p class={classes!("priority", (!is_usual).then_some("unlike"))}>{ priority(store, algorithm) }</p>
            if store.link.spec.method().is_figure() { { gauge(store) } }
        </>
    };
    let can_step = !store.link.is_game() && !store.link.spec.method().has_own_loop();
    let button = html! {
        if can_step {
            <button class="next-line" title="Run one line (L)" aria-disabled={store.at_end().to_string()} onclick={store.send(Move::NextLine)}>
                { if store.link.line.is_some() { "Next line" } else { "Step line by line" } }
            </button>
        }
    };
    let key = html! { if !is_usual || algorithm.lines.iter().any(|line| line.differs) { <p class="key"><span class="unlike">{ "differs from A*" }</span></p> } };
    panel("Algorithm", "", button, html! { <>{ body }{ key }</> })
}

fn priority(store: &Store, algorithm: &Algorithm) -> Html {
    let spec = &store.link.spec;
    if algorithm.terms.is_empty() {
        return match spec.method().formula() {
            Some(formula) => html! { format!("priority = {formula}") },
            None => html! { format!("priority: {}", spec.strategy.summary()) },
        };
    }
    html! {
        for (index, (name, role)) in algorithm.terms.iter().enumerate() {
            { if index == 0 { "priority = ".into() } else { format!(" {} ", store.link.scale.operator()) } }<b class={role.class()}>{ name }</b>
        }
    }
}
