//! The algorithm as it runs: its lines, with the one that ran last marked.

use chartwalk::draw::Scale;
use chartwalk::scene::{Algorithm, DetailView, Line, ListedLine, Scene};
use chartwalk::strategy::Method;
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
    let is_cky = algorithm.lines.iter().any(|line| line.line == Line::Width);
    let is_usual =
        algorithm.terms.iter().map(|term| &term.0).eq(["inside", "estimate"]) || store.is_staged() || is_cky;
    let is_summed = matches!(&scene.detail, DetailView::Table(table) if table.is_summed);
    let line = |ListedLine { line, text, differs, runs, value }: &ListedLine| {
        let text = match line {
            Line::Keep if is_summed => "add up every A from B and C",
            Line::Answer if is_summed && is_cky => "return the goal’s sum",
            _ => text,
        };
        html! {
            <li class={classes!(format!("depth-{}", line.depth()), (*runs > 0).then_some("ran"), differs.then_some("unlike"), store.pointed(&Pointer::Line(*line)))}
                aria-current={(*line == algorithm.current).then_some("step")}>
                <span>{ store.link.scale.words(text) }</span>
                if let Some(value) = value { <small>{ value }</small> }
                if *runs > 1 { <small title="How often it has run in this pop">{ format!("×{}", grouped(*runs)) }</small> }
            </li>
        }
    };
    let body = html! {
        <>
            <ol class="listing-of-code">{ for algorithm.lines.iter().map(line) }</ol>
            <p class={classes!("priority", (!is_usual).then_some("unlike"))}>
                if is_cky { { "Here a pop finishes one item, in this order." } } else { { priority(store, algorithm) } }
            </p>
            if store.link.spec.method().is_figure() { { gauge(store) } }
        </>
    };
    let can_step = !store.link.is_game() && !store.link.spec.method().has_own_loop();
    let button = html! {
        if can_step {
            <button class={classes!("next-line", is_cky.then_some("as-agenda"))} title="Run one line (L)" aria-disabled={store.at_end().to_string()} onclick={store.send(Move::NextLine)}>
                { if store.link.line.is_some() { "Next line" } else if is_cky { "Step it as an agenda" } else { "Step line by line" } }
            </button>
        }
    };
    let key = html! { if !is_usual || algorithm.lines.iter().any(|line| line.differs) { <p class="key"><span class="unlike">{ "differs from A*" }</span></p> } };
    panel("Algorithm", "", button, html! { <>{ body }{ key }</> })
}

fn priority(store: &Store, algorithm: &Algorithm) -> Html {
    let (spec, scale) = (&store.link.spec, store.link.scale);
    if algorithm.terms.is_empty() {
        return html! { match spec.method() {
            Method::Formula(formula) if formula.is_cost() => format!("f = {}", formula.text()),
            Method::Formula(formula) if scale == Scale::Cost => format!("f = −({})", formula.text()),
            Method::Formula(formula) => format!("priority = {}", formula.text()),
            _ => format!("priority: {}", spec.strategy.summary()),
        } };
    }
    html! {
        for (index, (name, role)) in algorithm.terms.iter().enumerate() {
            { if index == 0 { scale.name("priority") + " = " } else { format!(" {} ", scale.operator()) } }<b class={role.class()}>{ scale.name(name) }</b>
        }
    }
}
