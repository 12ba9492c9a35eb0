//! A card for each strategy of a race: its menu, its work, its score and its guarantee.

use chartwalk::scene::{Lane, Step, grouped, letter};
use yew::prelude::*;

use crate::action::{Action, Edit};
use crate::link::{Link, Page};
use crate::store::Store;
use crate::views::guarantee::guarantee;
use crate::views::strategy::StrategyMenu;
use crate::views::{formula, settings};

pub fn scoreboard(store: &Store) -> Html {
    html! {
        <section class="scoreboard" aria-label="Scoreboard">
            { for store.link.job.strategies().enumerate().map(|(index, name)| card(store, index, name)) }
        </section>
    }
}

fn card(store: &Store, index: usize, strategy: &str) -> Html {
    let (job, name) = (store.link.job.under(strategy), letter(index));
    let lane = store.run.report.as_ref().and_then(|report| report.lanes.get(index));
    let scene = store.run.current().and_then(|scene| scene.lanes.get(index));
    let ending = scene.and_then(|scene| Some((scene.ending?, scene.score)));
    let ended = lane.filter(|_| ending.is_some());
    let step = scene.map_or(0, |scene| scene.step);
    let alone = Link {
        page: Page::Search,
        job: job.clone(),
        step: Step::At(step),
        scale: store.link.scale,
        mode: store.link.mode,
        ..Link::default()
    };
    let figure = |title: &str, meaning: &str, value: Option<String>| {
        html! { <div title={meaning.to_owned()}><dt>{ title }</dt><dd>{ value.unwrap_or("–".into()) }</dd></div> }
    };
    html! {
        <div class="panel card" role="group" aria-label={format!("Lane {name}")}>
            <div class="panel-head">
                <b class="letter">{ name }</b>
                <StrategyMenu {store} lane={index} label={format!("Strategy {name}")} />
                if store.link.job.rivals.len() > 1 {
                    <button class="small" aria-label={format!("Remove {name}")} onclick={store.send(Edit::RemoveLane(index))}>{ "×" }</button>
                }
            </div>
            { formula::field(store, index, &format!("Formula {name}"), Html::default()) }
            if let Some(choice) = job.choice().filter(|choice| choice.settings().next().is_some()) {
                <div class="parts figure">{ settings::menus(store, index, &choice, &format!(" {name}")) }</div>
            }
            <div class="results">
                <dl>
                    { figure("Pops", "Items taken off the agenda", Some(grouped(step))) }
                    { figure("Events", "Every score worked out for this sentence, popped or not", scene.map(|scene| grouped(scene.events))) }
                    { figure("Score", "The grammar’s score for the parse that it returns", ending.and_then(|ending| ending.1).map(|score| store.link.scale.write(score))) }
                </dl>
                <p class="aside">
                    if let Some(Lane { slip: Some(slip), .. }) = ended {
                        <button class="link" onclick={store.send(Action::Point(slip.step, slip.missed.name()))}>{ format!("Where {name} went wrong") }</button>
                    }
                    <a href={alone.write()}>{ format!("Explore {name}") }</a>
                </p>
                { guarantee(store, &job, ending) }
            </div>
        </div>
    }
}
