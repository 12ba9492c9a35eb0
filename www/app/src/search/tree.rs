//! The answer as a tree, beside the best parse or the other strategies' where they differ, and every other parse.

use chartwalk::draw::{self, Figure, Scale};
use chartwalk::scene::{CheckedAnswer, DetailView, Pending, Reading, Rival, Scene, Shown};
use yew::prelude::*;

use crate::action::Action;
use crate::lesson::Panel;
use crate::store::Store;
use crate::widgets::canvas::Canvas;
use crate::widgets::panel::{panel, use_zoom};
use crate::widgets::save::save_trees;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
    pub shown: Shown,
}

#[component]
pub fn Tree(Props { store, shown }: &Props) -> Html {
    let scene = &shown.lanes()[0];
    let (zoom, buttons) = use_zoom("tree");
    let check = store.search.check().cloned();
    let is_asking = store.is_asking() && store.link.reading.is_none() && rival(scene).is_some();
    let on_show = figures(shown, check.as_ref(), store.link.scale, is_asking);
    let compared = on_show.len() > 1;
    let draw = use_callback(
        (shown.clone(), check, store.link.scale, zoom, is_asking),
        |room, (shown, check, scale, zoom, is_asking)| {
            draw::trees(&figures(shown, check.as_ref(), *scale, *is_asking), room).zoomed(*zoom)
        },
    );
    let is_listing = !listed(scene).is_empty();
    let (name, subtitle) = match (shown.one().is_some(), compared) {
        _ if is_asking => ("Tree", "what you asked about, and the best parse"),
        (true, false) if is_listing && scene.whole => {
            ("Tree", "the number beside a phrase is that of its rule")
        }
        (true, _) if is_listing => ("Tree", "the parses, in order of probability"),
        (true, _) if scene.other().is_some() => ("Tree", "how it is built"),
        (true, true) if scene.links().is_some() => ("Tree", "with head words, and without"),
        (true, true) => ("Tree", "the parse found, and then the best parse"),
        (true, false) => ("Tree", "the parse in the grammar’s own symbols"),
        (false, _) => ("Trees", "what each strategy has so far"),
    };
    let trees = on_show.into_iter().flat_map(|figure| figure.forest).collect();
    let tools = html! { <>{ buttons }{ save_trees(store, name, draw.clone(), trees) }</> };
    let body = html! {
        <>
            if store.shows(Panel::Readings) && !is_asking { { stepper(store, scene) } }
            <Canvas label="The nodes of the tree" {draw} dispatcher={store.dispatcher.clone()} />
            <p class={classes!("key", (compared && (is_listing || is_asking)).then_some("of-two"))}>
                if !is_listing && !is_asking && !store.is_staged() { { crate::widgets::chip::key() } }
                if compared && (shown.race().is_some() || scene.other().is_none() || scene.score.is_some()) {
                    <span class="chip differs">{ "only in this tree" }</span>
                }
            </p>
        </>
    };
    panel(name, subtitle, tools, body)
}

fn listed(scene: &Scene) -> &[Reading] {
    if let DetailView::Readings(Pending::Ready(readings)) = &scene.detail { &readings.shown } else { &[] }
}

/// The number of parses, and the way through them.
fn stepper(store: &Store, scene: &Scene) -> Html {
    let (count, listed) = match &scene.detail {
        DetailView::Readings(Pending::Ready(readings)) if readings.listed > 0 => {
            (&readings.count, readings.listed)
        }
        DetailView::Readings(Pending::Busy(_)) => {
            return html! { <p class="readings waiting-note">{ "Finding every parse…" }<progress aria-label="Progress" /></p> };
        }
        DetailView::Readings(Pending::TooLarge) => {
            return html! { <p class="readings">{ "The sentence is too long to list its parses." }</p> };
        }
        _ => return Html::default(),
    };
    let listed_now = self::listed(scene);
    let rank = store.link.reading.map(|rank| rank.min(listed));
    let button = |text: &str, to: Option<usize>| {
        let to = to.filter(|to| (1..=listed).contains(to));
        html! { <button aria-disabled={to.is_none().to_string()} onclick={store.send(Action::ShowReading(to.or(rank)))}>{ text }</button> }
    };
    html! {
        <p class="readings">
            <strong title={(count == "infinitely many").then_some("Some rules form a cycle, which a tree can go round any number of times")}>
                { format!("The sentence has {count} {}.", if listed == 1 { "parse" } else { "parses" }) }
            </strong>
            if let Some(rank) = rank { { button("Previous parse", Some(rank - 1)) } }
            { button(if rank.is_some() { "Next parse" } else { "List the parses" }, Some(rank.map_or(listed.min(2), |rank| rank + 1))) }
            if rank.is_some() && !store.is_staged() { <button class="link" onclick={store.send(Action::ShowReading(None))}>{ "Back to this search" }</button> }
            if rank.is_some() { <span class="aside">{ remarks(store, listed_now) }</span> }
        </p>
    }
}

/// What a reader needs in order not to misread the list.
fn remarks(store: &Store, shown: &[Reading]) -> String {
    let mut remarks = Vec::new();
    if store.link.spec.method().has_heads() {
        remarks.push("This list goes by the grammar alone, without head words, so the search’s answer may not be first.");
    }
    if shown.len() > 1 {
        remarks.push("A share is a part of the probability of all the parses together.");
        if store.search.report.as_ref().is_some_and(|report| report.setup.is_word_level) {
            remarks.push("It adds up all the hidden kinds of a tree’s labels, where a score takes the best, so the two can disagree.");
        }
    }
    remarks.join(" ")
}

fn rival(scene: &Scene) -> Option<&Rival> {
    scene.ready_answer()?.rival.as_ref().ok()
}

/// How the parse that is listed differs from the best.
pub fn listed_contrast(store: &Store, scene: &Scene) -> Option<Html> {
    let DetailView::Readings(Pending::Ready(readings)) = &scene.detail else { return None };
    let contrast = readings.contrast.as_ref()?;
    Some(super::contrast::panel(store, contrast, ["Parse 1", &format!("Parse {}", readings.shown[1].rank)]))
}

fn figures(shown: &Shown, check: Option<&CheckedAnswer>, scale: Scale, is_asking: bool) -> Vec<Figure> {
    if let Some(rival) = rival(&shown.lanes()[0]).filter(|_| is_asking) {
        return Figure::rival(&shown.lanes()[0], rival, scale);
    }
    match shown {
        Shown::Race(race) => Figure::race(&race.lanes, check, scale),
        Shown::One(scene) if listed(scene).is_empty() => Figure::answer(scene, check, scale),
        Shown::One(scene) => Figure::readings(scene, listed(scene), scale),
    }
}
