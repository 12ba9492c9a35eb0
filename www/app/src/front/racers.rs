//! The three searches of the front page: each as a field of tiles, with its reading and a bar of its whole work.

use std::rc::Rc;

use chartwalk::scene::{RaceScene, Scene, Shown};
use chartwalk::text::grouped;
use yew::prelude::*;

use super::page::tokens;
use super::verdict::{self, BEST_FIRST};
use crate::browser::size::use_narrow;
use crate::search::drawing::{Picture, use_drawing};
use crate::store::{Props, Store};
use crate::widgets::canvas::Canvas;

/// By lane, its name and what it does.
const WAYS: [(&str, &str); 3] = [
    ("Exhaustive", "Finishes every phrase that the grammar allows."),
    ("A*", "Skims first, then finishes only what could still win."),
    ("Best-first", "Follows its best guess, and stops at the first answer."),
];

#[component]
pub fn Racers(Props { store }: &Props) -> Html {
    // A phone has room for one picture.
    let (narrow, chosen) = (use_narrow(), use_state(|| BEST_FIRST));
    let race = store.search.current().and_then(Shown::race).map(AsRef::as_ref);
    let row = |lane: usize| {
        let setter = chosen.setter();
        html! {
            <button class="racer-row" aria-pressed={(lane == *chosen).to_string()} onclick={move |_| setter.set(lane)}>
                <b>{ WAYS[lane].0 }</b>
                <span>{ race.map(|race| format!("work: {}", roughly(spent(race, lane).0))) }</span>
                { race.map(|race| verdict::badge(race, lane, true)) }
                { work_bar(store, race, lane) }
            </button>
        }
    };
    html! {
        <>
            <div class="racers" data-style={format!("--words: {}", tokens(&store.link.spec.sentence).len())}>
                if narrow {
                    { for (0..WAYS.len()).map(row) }
                    { racer(store, race, *chosen) }
                } else {
                    for lane in 0..WAYS.len() { { racer(store, race, lane) } }
                }
            </div>
            <p class="legend">
                { "Each tile is a run of words: the bluer, the more was finished there. " }
                <span class="outside">{ "Hatched" }</span>{ " tiles were only skimmed, with a simpler grammar. The lines are the answer, " }
                <span class="differs">{ "pink" }</span>{ " where it differs from the most probable one. " }
                { "A calculation rates one way to build a phrase. " }{ race.map(verdict::labels) }
            </p>
        </>
    }
}

fn racer(store: &Store, race: Option<&RaceScene>, lane: usize) -> Html {
    let (name, way) = WAYS[lane];
    html! {
        <section class="panel racer" aria-label={name}>
            <div class="panel-head"><h2>{ name }</h2>{ race.map(|race| verdict::badge(race, lane, false)) }</div>
            <p class="aside">{ way }</p>
            if let Some(race) = race { <Field {store} scene={&race.lanes[lane]} {name} /> } else { <p class="unfilled">{ tokens(&store.link.spec.sentence).join(" ") }</p> }
            <p class="reading">{ race.map(|race| verdict::reading(race, lane)) }</p>
            { work_bar(store, race, lane) }
            <p class="tally">{ race.map(|race| tally(race, lane)) }</p>
        </section>
    }
}

#[derive(Properties, PartialEq)]
struct FieldProps {
    store: Store,
    scene: Rc<Scene>,
    name: &'static str,
}

#[component]
fn Field(FieldProps { store, scene, name }: &FieldProps) -> Html {
    let draw = use_drawing(store, scene, Picture::PlainChart, 1.0);
    html! { <Canvas label={format!("Where the search called {name} has worked, over the words of the sentence")} {draw} /> }
}

/// The scores so far, and those of them that were the skim's. A scene counts the whole skim before its first pop.
fn spent(race: &RaceScene, lane: usize) -> (usize, usize) {
    let own = &race.lanes[lane];
    let is_skimmed = own.search().is_some_and(|search| search.is_skimmed);
    (own.events.min(race.step), if is_skimmed { own.estimate_events.min(race.step) } else { 0 })
}

/// All the bars have one scale: the work of the search that takes longest.
fn work_bar(store: &Store, race: Option<&RaceScene>, lane: usize) -> Html {
    let (all, skim) = race.map_or((0, 0), |race| spent(race, lane));
    let width =
        |scores: usize| format!("width: {:.2}%", 100.0 * scores as f64 / store.search.pops().max(1) as f64);
    html! {
        <span class="work" aria-hidden="true">
            if skim > 0 { <i class="outside" data-style={width(skim)} /> }
            if all > skim { <i data-style={width(all - skim)} /> }
        </span>
    }
}

fn tally(race: &RaceScene, lane: usize) -> Html {
    let (all, skim) = spent(race, lane);
    html! {
        <>
            { "Work: " }<b>{ roughly(all) }</b>{ " calculations" }
            if 2 * skim > all { <span class="skim">{ ", " }<span class="outside">{ "most in the skim" }</span></span> }
        </>
    }
}

fn roughly(count: usize) -> String {
    if count < 1_000_000 { grouped(count) } else { format!("{:.1} million", count as f64 / 1e6) }
}
