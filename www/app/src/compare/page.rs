//! The Compare page: two to four strategies on one sentence, under one scrubber.

use chartwalk::internals::{counted, grouped};
use chartwalk::scene::{Scene, letter};
use chartwalk::worker::MOST_LANES;
use yew::prelude::*;

use super::{difference, lanes, scoreboard};
use crate::action::Action;
use crate::lesson::Panel;
use crate::link::View;
use crate::search::action::Edit;
use crate::search::hypergraph::{self, Hypergraph};
use crate::search::narration::narration;
use crate::search::tabs::{frame, story};
use crate::search::{controls, refusal, transport, tree};
use crate::store::Store;
use crate::widgets::menu::{Menu, option};

const TABS: [(View, &str); 4] = [
    (View::Overview, "Searches"),
    (View::Chart, "Charts"),
    (View::Difference, "Difference"),
    (View::Tree, "Trees"),
];

pub fn compare(store: &Store, narrow: bool) -> Html {
    let view = Some(store.link.view).filter(|view| TABS.iter().any(|tab| tab.0 == *view)).unwrap_or_default();
    let body = store.search.scene.as_ref().map(|scene| match view {
        View::Difference => html! { <difference::Difference {store} {scene} /> },
        View::Tree => html! { <tree::Tree {store} {scene} /> },
        _ => html! {
            for (lane, own) in scene.lanes.iter().enumerate() {
                if view == View::Overview && own.other.is_none() {
                    <Hypergraph {store} {scene} {lane} children={Some(if store.shows(Panel::Agenda) { lanes::head_of_agenda(store, own, lane) } else { Html::default() })} />
                } else {
                    <lanes::Chart {store} {scene} {lane} />
                }
            }
        },
    });
    html! {
        <>
            if !controls::is_brief(store) && store.shows(Panel::Menus) { <div class="controls">if !controls::is_folded(store, narrow) { { controls::subject(store) } }{ tools(store) }</div> }
            { disagreement(store) }
            { scoreboard::scoreboard(store) }
            if let Some(refusal) = &store.search.refusal {
                { refusal::refusal(store, refusal) }
            } else {
                if !store.is_staged() {
                    { fairness(store) }
                    { story(store, TABS, view) }
                } else if store.shows(Panel::Narration) {
                    <div class="story">{ narration(store) }</div>
                }
                { frame(store, Classes::new(), false, body.unwrap_or_default()) }
                if let Some(scene) = store.search.scene.as_ref().filter(|_| view == View::Overview).and_then(|scene| key_lane(scene)) { { hypergraph::key(store, scene) } }
                <transport::Transport {store} />
            }
        </>
    }
}

/// The lane whose key has most in it.
fn key_lane(scene: &Scene) -> Option<&Scene> {
    let lanes = scene.lanes.iter().filter(|lane| lane.other.is_none());
    lanes.min_by(|a, b| {
        a.score
            .unwrap_or(0.0)
            .total_cmp(&b.score.unwrap_or(0.0))
            .then(a.graph.is_small.cmp(&b.graph.is_small))
    })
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
    let all_exact =
        spec.strategies().all(|name| spec.under(name).strategy().is_ok_and(|strategy| strategy.is_exact()));
    let advice = if all_exact {
        "They are all exact, so they cannot. Change one to a figure of merit."
    } else {
        "Try another grammar or strategy."
    };
    html! {
        <p class="remark" aria-live="polite">
            if let Some((tried, of)) = store.disagreement.running {
                { "Trying the examples and sentences sampled from the grammar, shortest first… " }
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
    let is_mixed = spec.has_figure() && !spec.strategies().all(|name| name.starts_with("fom:"));

    html! {
        if !spec.by_events && spec.strategies().any(|name| spec.under(name).choice().is_some()) {
            <p class="remark fairness">
                <span><strong>{ "These pops are not the same work. " }</strong>{ "Each kind of parser pops something else. Events count every score that it works out." }</span>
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
