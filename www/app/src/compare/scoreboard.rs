//! A card for each strategy of a race: its menu, its work, its score and its guarantee.

use chartwalk::scene::{Lane, Scene, Step, letter};
use chartwalk::text::grouped;
use yew::prelude::*;

use crate::action::Action;
use crate::lesson::Panel;
use crate::link::{Link, Page};
use crate::search::action::Edit;
use crate::search::guarantee::guarantee;
use crate::search::strategy::StrategyMenus;
use crate::search::{formula, parser_settings};
use crate::store::Store;

const EVENTS: &str = "Every score calculated for this sentence, popped or not. Tables that serve all sentences are not counted";

/// Whose events they are.
fn bill(scene: &Scene, strategy: &chartwalk::strategy::Choice) -> String {
    let guide = if strategy.method.is_figure() { "guess" } else { "estimate" };
    let own = grouped(scene.events - scene.estimate_events);
    format!("Events: {own} to search + {} for the {guide}", grouped(scene.estimate_events))
}

fn duration(seconds: f64) -> String {
    match 1e3 * seconds {
        ..1.0 => "under 1 ms".into(),
        milliseconds @ ..1e3 => format!("{milliseconds:.0} ms"),
        _ => format!("{seconds:.1} s"),
    }
}

pub fn scoreboard(store: &Store) -> Html {
    html! {
        <section class="scoreboard" aria-label="Scoreboard">
            { for store.link.spec.strategies().enumerate().map(|(index, name)| card(store, index, name)) }
        </section>
    }
}

fn card(store: &Store, index: usize, strategy: &chartwalk::strategy::Choice) -> Html {
    let (spec, name) = (store.link.spec.under(strategy), letter(index));
    let lane = store.search.report.as_ref().and_then(|report| report.lanes.get(index));
    let scene: Option<&Scene> = store.search.lanes().get(index).map(AsRef::as_ref);
    let ending = scene.and_then(|scene| Some((scene.ending?, scene.score)));
    let ended = ending.and(lane);
    let labels =
        (AttrValue::from(format!("Kind of search {name}")), AttrValue::from(format!("Strategy {name}")));
    let step = scene.map_or(0, |scene| scene.step);
    let alone = Link {
        page: Page::Search,
        spec: spec.clone(),
        step: Step::At(step),
        scale: store.link.scale,
        mode: store.link.mode,
        ..Link::default()
    };
    let figure = |title: &str, meaning: &str, value: Option<String>| {
        html! { <div title={meaning.to_owned()}><dt>{ title }</dt><dd>{ value.unwrap_or("–".into()) }</dd></div> }
    };
    let meaning = if spec.method().has_heads() {
        "The score of its parse by the grammar and the dependencies together"
    } else {
        "The grammar’s score for the parse that it returns"
    };
    let time_meaning = if lane.is_some_and(|lane| lane.is_table) {
        "The time that CKY takes to fill its table in this browser, without an agenda"
    } else {
        "The time of one run in this browser, with any tables that it had to fill"
    };
    let has_menus = store.shows(Panel::Menus);
    html! {
        <div class={classes!("panel", "card", (!has_menus).then_some("plain"))} role="group" aria-label={format!("Lane {name}")}>
            <div class="panel-head">
                <b class="letter">{ name }</b>
                if has_menus { <StrategyMenus {store} lane={index} {labels} /> }
                if has_menus && store.link.spec.rivals.len() > 1 {
                    <button class="small" aria-label={format!("Remove {name}")} onclick={store.send(Edit::RemoveLane(index))}>{ "×" }</button>
                }
            </div>
            if has_menus || store.shows(Panel::Formula) { { formula::field(store, index, &format!("Formula {name}"), Html::default()) } }
            if has_menus && !strategy.method.is_plain_search() {
                <div class="parts figure">{ parser_settings::menus(store, index, strategy, &format!(" {name}")) }</div>
            }
            <div class="results">
                <dl>
                    { figure("Pops", "Items taken off the agenda", Some(grouped(step))) }
                    if store.shows(Panel::Events) { { figure("Events", EVENTS, scene.map(|scene| grouped(scene.events))) } }
                    { figure(if store.link.scale == chartwalk::draw::Scale::Cost { "Cost" } else { "Score" }, meaning, scene.and_then(Scene::model_score).map(|score| store.link.scale.write(score))) }
                if store.shows(Panel::Events) || has_menus { { figure("Time", time_meaning, ended.and_then(|lane| lane.seconds).map(duration)) } }
                </dl>
                if let Some(scene) = scene && store.shows(Panel::Events) { <p class="aside bill">{ bill(scene, strategy) }</p> }
                if has_menus {
                    <p class="aside">
                        if let Some(Lane { wrong_pop: Some(wrong_pop), .. }) = ended {
                            <button class="link" onclick={store.send(Action::Point(wrong_pop.step, wrong_pop.missed.name()))}>{ format!("Where {name} went wrong") }</button>
                        }
                        <a href={alone.write()}>{ format!("Explore {name}") }</a>
                    </p>
                    { guarantee(store, &spec, ending) }
                }
            </div>
        </div>
    }
}
