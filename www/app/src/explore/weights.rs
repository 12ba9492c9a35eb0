//! A slider for a formula's weight, under a plot of what each weight costs and loses.

use chartwalk::draw::{self, Weighted};
use chartwalk::scene::{CheckedAnswer, Progress};
use chartwalk::strategy::Choice;
use chartwalk::text::{counted, grouped, ratio, two_places};
use chartwalk::worker::SearchSpec;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::search::action::{Edit, Move};
use crate::store::{Props, Store};
use crate::widgets::canvas::Canvas;
use crate::widgets::panel::panel;
use crate::widgets::save::save;

#[component]
pub fn Weights(Props { store }: &Props) -> Html {
    let (weighted, slider) = (store.weighted(), use_node_ref());
    // The check belongs to the current run, and is gone for a moment whenever the slider moves.
    let best = use_mut_ref(|| None::<(SearchSpec, CheckedAnswer)>);
    let subject = store.link.spec.under(&Choice::known("exact"));
    best.replace_with(|old| {
        store
            .search
            .check()
            .map(|check| (subject.clone(), check.clone()))
            .or(old.take().filter(|old| old.0 == subject))
    });
    let run = |(weight, strategy): &(f64, Choice)| {
        let (result, best) = (store.search.result(strategy)?, best.borrow());
        let loss = best.as_ref()?.1.advantage_over(result.score?).map_or(0.0, f64::ln);
        Some(Weighted { weight: *weight, strategy: strategy.clone(), pops: result.pops?, loss })
    };
    let runs: Vec<Weighted> = weighted.iter().filter_map(run).collect();
    let current = &store.link.spec.strategy;
    let draw = use_callback((runs.clone(), current.clone()), |room, (runs, current)| {
        draw::weights(runs, current, room)
    });
    let place = weighted.iter().position(|(_, name)| name == current);
    // A browser clamps the value to the maximum, so the value is set after the maximum is.
    use_effect_with((slider.clone(), place, weighted.len()), |(slider, place, _)| {
        slider.cast::<HtmlInputElement>().inspect(|slider| slider.set_value(&place.unwrap_or(0).to_string()));
    });
    let subtitle = "each point is one weight: left is fewer pops, and lower is a worse parse";
    let Some(place) = place else { return panel("Weights", subtitle, Html::default(), offer(store)) };

    let result = runs.iter().find(|run| run.strategy == *current).map(|run| {
        let parse = if run.loss > 0.0 {
            format!("a parse {} times less probable", ratio(run.loss.exp()))
        } else {
            "the best parse".into()
        };
        format!(": {}, {parse}", counted(run.pops, "pop"))
    });
    let (weight, count) = (weighted[place].0, weighted.len());
    let status = status(store, &weighted, runs.len());
    let oninput = store.typing(move |place| {
        Edit::Strategy(0, weighted[place.parse().unwrap_or(0).min(count - 1)].1.clone())
    });
    let body = html! {
        <>
            <Canvas label="The weights by work and loss" draw={draw.clone()} dispatcher={store.dispatcher.clone()} />
            <p class="key"><span class="holds">{ "● the best parse" }</span><span class="fails">{ "■ a worse parse" }</span></p>
            <p class="weight">
                <input ref={slider} type="range" aria-label="Weight" aria-valuetext={weight.to_string()} min="0" max={(count - 1).to_string()} {oninput} />
                <span><b>{ format!("Weight {weight}") }</b>{ result }</span>
                { status }
            </p>
            { table(&runs) }
        </>
    };
    panel("Weights", subtitle, save(store, "Weights", draw), body)
}

fn offer(store: &Store) -> Html {
    let has_formula = store.link.spec.method().formula().is_some();
    let estimate = match &store.estimates()[..] {
        [] | ["null"] => "sx".to_owned(),
        [only] => (*only).to_owned(),
        several => format!("min({})", several.join(", ")),
    };
    let is_cost = matches!(store.link.spec.method(), chartwalk::strategy::Method::Formula(formula) if formula.is_cost());
    let formula =
        if is_cost { "g + 1.5 * h".into() } else { format!("inside + 1.5 * {}", estimate.replace('-', "_")) };
    html! {
        <p class="lead">
            { "This plot varies the first number in a formula, which is its weight. " }
            if has_formula { { "Yours has no number, so there is only its audit to read. Add one, or " } } else { { "To see what trusting an estimate too much does, " } }
            <button class="link" onclick={store.send(Edit::Strategy(0, Choice::of_formula(&formula)))}>{ format!("try {formula}") }</button>{ "." }
        </p>
    }
}

fn status(store: &Store, weighted: &[(f64, Choice)], drawn: usize) -> Html {
    let tried = weighted.iter().filter(|(_, name)| store.search.result(name).is_some()).count();
    html! {
        if store.search.stopped {
            <button class="link" onclick={store.send(Move::Resume)}>{ "Try the rest" }</button>
        } else if tried < weighted.len() {
            <progress aria-label="Weights tried" value={tried.to_string()} max={weighted.len().to_string()} />
        } else if drawn < tried && store.search.progress() == Some(Progress::Done) {
            <span class="aside">{ format!("{} gave no parse to compare", counted(tried - drawn, "weight")) }</span>
        }
    }
}

fn table(runs: &[Weighted]) -> Html {
    let row = |name: &str, cell: fn(&Weighted) -> String| html! { <tr><th scope="row">{ name }</th>for run in runs { <td>{ cell(run) }</td> }</tr> };
    html! {
        <details>
            <summary>{ "As a table" }</summary>
            <div tabindex="0" role="group" aria-label="The weights">
                <table>
                    <tbody>
                        { row("Weight", |run| run.weight.to_string()) }
                        { row("Pops", |run| grouped(run.pops)) }
                        { row("Score lost", |run| two_places(run.loss)) }
                    </tbody>
                </table>
            </div>
        </details>
    }
}
