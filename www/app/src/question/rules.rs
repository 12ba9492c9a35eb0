//! The rules beside the search, each with a probability to drag.

use chartwalk::draw::Scale;
use chartwalk::scene::{Pending, RuleRow, Scene};
use chartwalk::text::{counted, grouped};
use yew::prelude::*;

use super::update::Ask;
use crate::store::Store;
use crate::widgets::panel::panel;

/// How a slider's place stands for a probability.
#[derive(Clone, Copy, PartialEq)]
enum Track {
    Even,
    /// By its log odds, because most rules of a treebank grammar are very rare.
    ByOdds,
}

impl Track {
    /// The least place, the greatest, and the step between two.
    fn range(self) -> [f64; 3] {
        if self == Self::Even { [0.01, 0.99, 0.01] } else { [-14.0, 5.0, 0.1] }
    }

    fn place(self, probability: f64) -> f64 {
        if self == Self::Even { probability } else { (probability / (1.0 - probability)).ln().min(20.0) }
    }

    /// To three figures, which keeps a link short.
    fn probability(self, place: f64) -> f64 {
        let exact = if self == Self::Even { place } else { 1.0 / (1.0 + (-place).exp()) };
        format!("{exact:.2e}").parse().unwrap_or(exact)
    }
}

pub fn rules(store: &Store, scene: &Scene) -> Html {
    let close = html! { <button class="small kept" aria-label="Close the rules" onclick={store.send(Ask::ShowRules(false))}>{ "×" }</button> };
    let Some(rules) = &scene.rules else { return panel("Rules", "", close, Html::default()) };
    let track = if rules.is_all { Track::Even } else { Track::ByOdds };
    let has_rival = rules.rows.iter().any(|row| row.differs);
    let subtitle = match (rules.is_all, has_rival) {
        (true, _) => "drag one, and the search runs again",
        (false, true) => "those in which the two trees differ; drag one",
        (false, false) => "those of the best parse and the item on show; drag one",
    };
    let is_word_level = store.search.report.as_ref().is_some_and(|report| report.setup.is_word_level);
    let flip = if rules.are_for_rival { "The other tree wins" } else { "The best parse changes" };
    let body = html! {
        <>
            <ul class="rule-list">{ for rules.rows.iter().map(|rule| row(store, rule, track, flip)) }</ul>
            // Under the list, so that no slider moves while it is dragged.
            for rule in rules.rows.iter().filter(|row| row.differs && track == Track::Even).take(3) {
                for text in told(rule, track, flip) { <p class="flip">{ format!("{}: {text}", crate::search::contrast::with_arrow(&rule.text)) }</p> }
            }
            <p class="key">
                if rules.rows.iter().any(|row| row.flips != [None; 2]) { <span class="flip-key">{ format!("{} past here", flip.to_lowercase()) }</span> }
                if rules.rows.iter().any(|row| row.has_fired) { <span class="chip popped">{ "just fired" }</span> }
                if has_rival { <span class="chip differs">{ "the trees differ in it" }</span> }
            </p>
            <p class="aside">
                { match rules.among {
                    Pending::Busy(_) => "Looking for where the best parse changes…".into(),
                    Pending::TooLarge => "The sentence is too long to find where the best parse changes.".into(),
                    Pending::Ready(_) if is_word_level => "The ticks are rough, since each label has hidden kinds.".into(),
                    Pending::Ready(Some(count)) if !rules.are_for_rival => {
                        format!("The ticks come from the best {} parses. Another may win sooner.", grouped(count))
                    }
                    Pending::Ready(_) => "The other rules with the same left side share the rest.".into(),
                } }
                if is_word_level { { " Each probability is a mean over those kinds, so it differs from the rule’s in one tree. @NP is a part of an NP, and a word’s own rules are fixed." } }
            </p>
            { changes(store) }
        </>
    };
    panel("Rules", subtitle, close, body)
}

/// Says that the grammar is the reader's own copy, wherever that is so.
pub fn changes(store: &Store) -> Html {
    let mut rules: Vec<&str> = store.link.spec.weights.iter().map(|change| &*change.0).collect();
    chartwalk::sort::Sort::arrange(&mut rules[..]);
    rules.dedup();
    html! {
        if !rules.is_empty() {
            <p class="remark">
                <span>{ format!("This is your own copy of the grammar, with {} changed. A link carries it.", counted(rules.len(), "rule")) }</span>
                <button class="link" onclick={store.send(Ask::ResetWeights)}>{ "Reset the probabilities" }</button>
            </p>
        }
    }
}

/// Those that are on the track, each with the side on which the other parse wins.
fn flips(rule: &RuleRow, track: Track) -> Vec<(f64, &'static str)> {
    let [least, most, _] = track.range();
    let all = rule.flips.into_iter().zip(["below", "above"]).filter_map(|(flip, side)| Some((flip?, side)));
    all.filter(|(flip, _)| (least..most).contains(&track.place(*flip))).collect()
}

fn told(rule: &RuleRow, track: Track, what_flips: &str) -> Vec<String> {
    let tell =
        |(flip, side): (f64, &str)| format!("{what_flips} {side} {}.", Scale::Probability.write(flip.ln()));
    flips(rule, track).into_iter().map(tell).collect()
}

fn row(store: &Store, rule: &RuleRow, track: Track, what_flips: &str) -> Html {
    // The slider that is being dragged does not wait for the search.
    let dragged = store.link.spec.weights.last().filter(|last| last.0 == rule.text);
    let probability = dragged.map_or(rule.probability, |last| last.1);
    let [least, most, step] = track.range();
    let text = rule.text.clone();
    let change = store
        .typing(move |place| Ask::Weight(text.clone(), track.probability(place.parse().unwrap_or(least))));
    // A large search is run again only when the slider is let go.
    let (oninput, onchange) = match track {
        Track::Even => (Some(change), None),
        Track::ByOdds => (None, Some(change.reform(wasm_bindgen::JsCast::unchecked_into::<InputEvent>))),
    };
    let write = |probability: f64| Scale::Probability.write(probability.ln());
    let (flips, told) = (flips(rule, track), told(rule, track, what_flips));
    let name = crate::search::contrast::with_arrow(&rule.text);
    html! {
        <li key={rule.text.clone()} class={classes!(rule.has_fired.then_some("fired"), rule.differs.then_some("differs"))} title={told.join(" ")}>
            <span class="rule-text">{ &name }</span>
            <span class="track">
                if rule.is_alone {
                    <small>{ "the only one" }</small>
                } else {
                    <input type="range" aria-label={name.clone()} aria-valuetext={format!("{}. {}", write(probability), told.join(" "))} min={least.to_string()}
                        max={most.to_string()} step={step.to_string()} value={track.place(probability).to_string()} {oninput} {onchange} />
                    for (flip, _) in flips { <i data-style={format!("--at: {:.3}", (track.place(flip) - least) / (most - least))} /> }
                }
            </span>
            <b>{ write(probability) }</b>
            if rule.differs && !told.is_empty() && track == Track::ByOdds { <small class="flip">{ told.join(" ") }</small> }
        </li>
    }
}
