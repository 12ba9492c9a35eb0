//! How a figure of merit is run, and how much of the sentence's probability it has found.

use chartwalk::scene::Pending;
use chartwalk::text::percent;
use yew::prelude::*;

use super::action::Edit;
use crate::store::Store;
use crate::widgets::menu::{Menu, option};

/// Whether dotted rules wait, and whether β is the best derivation's.
const PARSERS: [(&str, (bool, bool), &str); 4] = [
    ("paper", (false, false), "only phrases wait, all ways add up (as in the paper)"),
    ("edges", (true, false), "dotted rules wait too, all ways add up"),
    ("viterbi", (false, true), "only phrases wait, the best way counts"),
    ("a-star", (true, true), "dotted rules wait too, the best way counts (like A*)"),
];
const STOPS: [(&str, &str); 6] = [
    ("first", "at the first parse"),
    ("mass:0.95", "at 95% of the probability"),
    ("times:3", "at 3 times the first parse’s work"),
    ("edges:1000", "at 1,000 items built"),
    ("edges:20000", "at 20,000 items built"),
    ("exhaustion", "when nothing is left"),
];

pub fn menus(store: &Store) -> Html {
    let spec = &store.link.spec;
    let stop = spec.stop.to_string();
    let choose_stop = store.choose(|name| Edit::Stop(name.parse().unwrap_or(chartwalk::Stop::FIRST)));
    let parser = PARSERS
        .iter()
        .find(|parser| parser.1 == (spec.dotted_wait, spec.viterbi))
        .map_or("", |parser| parser.0);
    let choose = store.choose(|name| {
        let (dotted_wait, viterbi) = PARSERS.iter().find(|parser| parser.0 == name).unwrap_or(&PARSERS[0]).1;
        Edit::Parser { dotted_wait, viterbi }
    });
    html! {
        <>
            <label>
                { "Best-first loop" }
                <Menu label="Best-first loop" value={parser} onchange={choose}>{ for PARSERS.map(|(name, _, text)| option(name, text)) }</Menu>
            </label>
            <label>
                { "Stop" }
                <Menu label="Stopping rule" value={stop.clone()} onchange={choose_stop}>
                    { for STOPS.map(|(name, text)| option(name, text)) }
                    if STOPS.iter().all(|each| each.0 != stop) { { option(&stop, &stop) } }
                </Menu>
            </label>
        </>
    }
}

pub fn gauge(store: &Store) -> Html {
    let total = store.search.report.as_ref().map(|report| report.total);
    let (share, text) = match (store.search.scene().and_then(|scene| scene.search()?.mass), total) {
        (Some(mass), _) if !mass.is_finite() => (0.0, "0%".into()),
        (Some(mass), Some(Pending::Ready(total))) => ((mass - total).exp(), percent((mass - total).exp())),
        (_, Some(Pending::TooLarge)) => (0.0, "too large to measure".into()),
        _ => (0.0, "…".into()),
    };
    html! {
            <label class="gauge" title="The parses whose items are all finished, as a share of all the sentence’s parses by probability">
                { "Probability found" }
                <meter value={share.to_string()} />
                <b>{ text }</b>
            </label>
    }
}
