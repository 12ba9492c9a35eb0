//! The Compare page: two to four strategies on one sentence, under one scrubber.

mod charts;
mod difference;
mod scoreboard;

use chartwalk::scene::{MOST_LANES, counted, grouped, letter};
use yew::prelude::*;

use super::menu::{Menu, option};
use super::tabs::{frame, story};
use super::{controls, refusal, tags, transport, tree};
use crate::action::{Action, Edit};
use crate::link::View;
use crate::store::Store;

const TABS: [(View, &str); 3] =
    [(View::Overview, "Charts"), (View::Difference, "Difference"), (View::Tree, "Trees")];

pub fn compare(store: &Store, narrow: bool) -> Html {
    let view = Some(store.link.view).filter(|view| TABS.iter().any(|tab| tab.0 == *view)).unwrap_or_default();
    let body = store.run.scene.as_ref().map(|scene| match view {
        View::Difference => html! { <difference::Difference {store} {scene} /> },
        View::Tree => html! { <tree::Tree {store} {scene} /> },
        _ => html! { for lane in 0..scene.lanes.len() { <charts::Chart {store} {scene} {lane} /> } },
    });
    html! {
        <>
            if !controls::is_brief(store) { <div class="controls">if !controls::is_folded(store, narrow) { { controls::subject(store) } }{ tools(store) }</div> }
            { hunt(store) }
            { tags::tags(store) }
            { scoreboard::scoreboard(store) }
            if let Some(refusal) = &store.run.refusal {
                { refusal::refusal(store, refusal) }
            } else {
                { fairness(store) }
                { story(store, TABS, view) }
                { frame(store, Classes::new(), false, body.unwrap_or_default()) }
                <transport::Transport {store} />
            }
        </>
    }
}

fn tools(store: &Store) -> Html {
    let (job, hunt) = (&store.link.job, store.hunt);
    let text = match (hunt.running, hunt.from) {
        (Some(_), _) => "Stop looking",
        (None, 0) => "Find a sentence where they disagree",
        (None, _) => "Find another disagreement",
    };
    html! {
        <div class="tools">
            <Menu label="Equal work" value={if job.by_events { "events" } else { "pops" }} onchange={store.choose(|unit| Edit::ByEvents(unit == "events"))}>
                { option("pops", "Equal pops") }{ option("events", "Equal events") }
            </Menu>
            <button class="hunt" onclick={store.send(Action::Hunt(hunt.running.is_none()))}>{ text }</button>
            <button aria-disabled={(job.strategies().count() == MOST_LANES).to_string()} onclick={store.send(Edit::AddLane)}>{ "Add a strategy" }</button>
        </div>
    }
}

fn hunt(store: &Store) -> Html {
    let job = &store.link.job;
    let all_exact =
        job.strategies().all(|name| job.under(name).strategy().is_ok_and(|strategy| strategy.is_exact()));
    let advice = if all_exact {
        "They are all exact, so they cannot. Change one to a figure of merit."
    } else {
        "Try another grammar or strategy."
    };
    html! {
        <p class="remark" aria-live="polite">
            if let Some((tried, of)) = store.hunt.running {
                { "Trying the examples and sentences sampled from the grammar, shortest first… " }
                <progress aria-label={format!("{} tried", grouped(tried))} value={(of > 0).then(|| tried.to_string())} max={of.max(1).to_string()} />
            } else if let Some(tried) = store.hunt.in_vain {
                { format!("No disagreement in the {} just tried. {advice}", counted(tried, "sentence")) }
            }
        </p>
    }
}

/// Says so when a pop does not mean the same in every lane.
fn fairness(store: &Store) -> Html {
    let job = &store.link.job;
    let lanes = store.run.report.as_ref().map_or(&[][..], |report| &report.lanes);
    let skipping: Vec<String> =
        (0..lanes.len()).filter(|&lane| lanes[lane].skips_pops).map(|lane| letter(lane).into()).collect();
    let is_mixed = job.strategies().any(|name| name.starts_with("fom:"))
        && !job.strategies().all(|name| name.starts_with("fom:"));
    let switch = |on| store.send(Edit::Parser { dotted_wait: on, viterbi: on });
    html! {
        if !job.by_events && job.strategies().any(|name| job.under(name).choice().is_some()) {
            <p class="remark fairness">
                <span><strong>{ "These pops are not the same work. " }</strong>{ "Each kind of parser pops something else. Events count every score that it works out." }</span>
                <button class="link" onclick={store.send(Edit::ByEvents(true))}>{ "Race by events" }</button>
            </p>
        } else if !job.by_events && is_mixed && (job.dotted_wait || !skipping.is_empty()) {
            <p class="remark fairness">
                <span>
                    if job.dotted_wait {
                        { "Every strategy now pops its dotted rules too, so a pop is the same work in each." }
                    } else {
                        <strong>{ "These pops are not the same work. " }</strong>
                        { format!("In {}, partly built (dotted) rules skip the agenda; elsewhere each costs a pop.", skipping.join(" and ")) }
                    }
                </span>
                <label><input type="checkbox" role="switch" checked={job.dotted_wait} onchange={switch(!job.dotted_wait)} />{ "Like for like" }</label>
            </p>
        }
    }
}
