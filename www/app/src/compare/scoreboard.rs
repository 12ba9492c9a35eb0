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
                    if store.shows(Panel::Events) { { figure("Events", "Every score worked out for this sentence, popped or not", scene.map(|scene| grouped(scene.events))) } }
                    { figure("Score", meaning, scene.and_then(Scene::model_score).map(|score| store.link.scale.write(score))) }
                </dl>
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
