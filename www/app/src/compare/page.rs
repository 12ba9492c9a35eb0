//! The Compare page: two to four strategies on one sentence, under one scrubber.

use chartwalk::scene::{RaceScene, Scene, Shown, letter};
use chartwalk::text::{counted, grouped};
use chartwalk::worker::MOST_LANES;
use yew::prelude::*;

use super::{difference, lanes, scoreboard};
use crate::action::Action;
use crate::lesson::Panel;
use crate::link::View;
use crate::search::action::Edit;
use crate::search::drawing::Picture;
use crate::search::narration::narration;
use crate::search::tabs::{frame, story};
use crate::search::{chart, contrast, controls, hypergraph, refusal, transport, tree};
use crate::store::Store;
use crate::widgets::menu::{Menu, option};

pub fn compare(store: &Store, narrow: bool) -> Html {
    let race = store.search.shown.as_ref().and_then(Shown::race);
    // A small race opens on its hypergraphs, and a large one on its charts' tiles.
    let is_large = race.is_some_and(|race| race.lanes.iter().any(|lane| !lane.whole));
    let other = if is_large { (View::Hypergraph, "Hypergraphs") } else { (View::Chart, "Charts") };
    let tabs = [(View::Overview, "Searches"), other, (View::Difference, "Difference"), (View::Tree, "Trees")];
    let view = if tabs.iter().any(|tab| tab.0 == store.link.view) { store.link.view } else { View::Overview };
    let picture = match view {
        View::Hypergraph => Picture::Hypergraph,
        View::Overview if !is_large => Picture::Hypergraph,
        _ => Picture::Chart,
    };
    let body = race.map(|race| match view {
        View::Difference => html! { <difference::Difference {store} scene={race.difference.as_ref().unwrap_or(&race.lanes[0])} /> },
        View::Tree => html! {
            <>
                <tree::Tree {store} shown={Shown::Race(race.clone())} />
                if let Some(([first, second], differences)) = &race.contrast {
                    { contrast::panel(store, differences, [&letter(*first).to_string(), &letter(*second).to_string()]) }
                }
            </>
        },
        _ => html! {
            for (lane, scene) in race.lanes.iter().enumerate() {
                <lanes::Lane {store} {scene} {lane} has_agenda={view == View::Overview}
                    picture={if scene.other().is_some() { Picture::Chart } else { picture }} />
            }
        },
    });
    let menus = html! { <>if !controls::is_folded(store, narrow) { { controls::subject(store) } }{ tools(store) }</> };
    let has_key = !matches!(view, View::Difference | View::Tree) && !store.is_presenting();
    html! {
        <>
            if !controls::is_brief(store) && store.shows(Panel::Menus) {
                <div class="controls">{ controls::tucked_away(store, narrow, menus) }</div>
            }
            { crate::question::rules::changes(store) }
            { disagreement(store) }
            if !store.is_presenting() || store.shows(Panel::Menus) { { scoreboard::scoreboard(store) } }
            if let Some(refusal) = &store.search.refusal {
                { refusal::refusal(store, refusal) }
            } else {
                if !store.is_staged() {
                    { fairness(store) }
                    { story(store, tabs, view) }
                } else if store.shows(Panel::Narration) {
                    <div class="story">{ narration(store) }</div>
                }
                { frame(store, Classes::new(), false, body.unwrap_or_default()) }
                if has_key && let Some(race) = race { { key(store, race, picture) } }
                <transport::Transport {store} />
            }
        </>
    }
}

/// Each kind of parser has a key of its own. That of the lane with the worst answer has most in it.
fn key(store: &Store, race: &RaceScene, picture: Picture) -> Html {
    let family = |lane: &Scene| lane.other().map(|own| own.family);
    let mut keyed: Vec<&Scene> = Vec::new();
    for lane in &race.lanes {
        match keyed.iter_mut().find(|other| family(other) == family(lane)) {
            Some(other) if lane.score.unwrap_or(0.0) < other.score.unwrap_or(0.0) => *other = lane,
            Some(_) => {}
            None => keyed.push(lane),
        }
    }
    html! {
        <div class="keys">
            for lane in keyed {
                if picture == Picture::Hypergraph && lane.other().is_none() {
                    { hypergraph::key(store, lane) }
                } else {
                    <p class="key">{ chart::key(store, lane) }</p>
                }
            }
        </div>
    }
}

fn tools(store: &Store) -> Html {
    let (spec, disagreement) = (&store.link.spec, store.disagreement);
    let text = match (disagreement.running, disagreement.from) {
        (Some(_), _) => "Stop looking",
        (None, 0) => "Find a sentence where they disagree",
        (None, _) => "Find another disagreement",
    };
    html! {
        <div class="tools">
            <Menu label="Equal work" value={if spec.by_events { "events" } else { "pops" }} onchange={store.choose(|unit| Edit::ByEvents(unit == "events"))}>
                { option("pops", "Equal pops") }{ option("events", "Equal events") }
            </Menu>
            <button class="disagree" onclick={store.send(Action::FindDisagreement(disagreement.running.is_none()))}>{ text }</button>
            <button aria-disabled={(spec.strategies().count() == MOST_LANES).to_string()} onclick={store.send(Edit::AddLane)}>{ "Add a strategy" }</button>
        </div>
    }
}

fn disagreement(store: &Store) -> Html {
    let spec = &store.link.spec;
    let all_exact = spec.strategies().all(|choice| spec.configured(choice).is_exact());
    let advice = if all_exact {
        "They are all exact, so they cannot. Change one to a figure of merit."
    } else {
        "Try another grammar or strategy."
    };
    html! {
        <p class="remark" aria-live="polite">
            if let Some((tried, of)) = store.disagreement.running {
                { "Trying the examples and more sentences, shortest first… " }
                <progress aria-label={format!("{} tried", grouped(tried))} value={(of > 0).then(|| tried.to_string())} max={of.max(1).to_string()} />
            } else if let Some(tried) = store.disagreement.in_vain {
                { format!("No disagreement in the {} just tried. {advice}", counted(tried, "sentence")) }
            }
        </p>
    }
}

/// Says so when a pop does not mean the same in every lane.
fn fairness(store: &Store) -> Html {
    let spec = &store.link.spec;
    let lanes = store.search.report.as_ref().map_or(&[][..], |report| &report.lanes);
    let skipping: Vec<String> =
        (0..lanes.len()).filter(|&lane| lanes[lane].skips_pops).map(|lane| letter(lane).into()).collect();
    let is_mixed = spec.has_figure() && !spec.strategies().all(|choice| choice.method.is_figure());

    html! {
        if !spec.by_events && spec.strategies().any(|choice| choice.method.has_own_loop()) {
            <p class="remark fairness">
                <span>
                    <strong>{ "These pops are not the same work. " }</strong>
                    { "Each kind of parser pops something else. Events count every score that it works out." }
                </span>
                <button class="link" onclick={store.send(Edit::ByEvents(true))}>{ "Race by events" }</button>
            </p>
        } else if !spec.by_events && is_mixed && !skipping.is_empty() {
            <p class="remark fairness">
                <span>
                    <strong>{ "These pops are not the same work. " }</strong>
                    { format!("In {}, partly built (dotted) rules skip the agenda; elsewhere each costs a pop.", skipping.join(" and ")) }
                </span>
                <button class="link" onclick={store.send(Edit::Parser { dotted_wait: true, viterbi: true })}>{ "Count like for like" }</button>
            </p>
        }
    }
}
