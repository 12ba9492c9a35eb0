//! How the front page's race went, in plain words.

use chartwalk::Status;
use chartwalk::scene::{Branch, Kind, RaceScene, Scene, Standing};
use chartwalk::search::Verdict;
use chartwalk::text::{counted, grouped, ratio};
use yew::prelude::*;

use crate::store::Store;

/// The lanes.
pub const BEST_FIRST: usize = 0;
pub const A_STAR: usize = 1;

pub fn badge(store: &Store, own: &Scene, lane: usize) -> Html {
    let (class, text) = match (own.ending, store.search.check().and_then(|check| check.verdict(own))) {
        (None, _) => ("inexact", "searching…".into()),
        (Some(Status::NoParse), _) => ("inexact", "no structure fits".into()),
        (Some(Status::Parsed), _) if lane == A_STAR => ("exact", "✓ the most probable structure".into()),
        (Some(Status::Parsed), Some(Verdict::Worse(times))) => {
            ("missed", format!("✗ {} times less probable", ratio(times)))
        }
        (Some(Status::Parsed), Some(_)) => ("exact", "✓ as probable this time, with no promise".into()),
        (Some(Status::Parsed), None) => ("inexact", "an answer, with no promise".into()),
        _ => ("missed", "stopped at its limit".into()),
    };
    html! { <span class={classes!("guarantee", class)}>{ text }</span> }
}

fn phrases(lane: &Scene) -> impl Iterator<Item = &Branch> {
    lane.forest
        .iter()
        .filter(|branch| branch.chip.kind == Kind::Phrase && branch.chip.standing == Standing::InAnswer)
}

/// The first phrase of the lane's answer, from the top, that the other's lacks. One with words of its own says most,
/// and a clause or a noun phrase is the easiest to judge.
pub fn reading(scene: &RaceScene, lane: usize) -> Html {
    let (own, other) = (&scene.lanes[lane], &scene.lanes[1 - lane]);
    let span = |branch: &Branch| (branch.chip.item.start(), branch.chip.item.end());
    let mut alone: Vec<&Branch> = phrases(own)
        .filter(|branch| {
            other.score.is_some() && phrases(other).all(|each| !each.chip.looks_like(&branch.chip))
        })
        .collect();
    if alone.iter().any(|branch| phrases(other).all(|each| span(each) != span(branch))) {
        alone.retain(|branch| phrases(other).all(|each| span(each) != span(branch)));
    }
    let familiar = alone.iter().find(|branch| matches!(&*branch.label, "S" | "NP"));
    let Some(Branch { chip, .. }) = familiar.or(alone.first()) else { return Html::default() };
    let name = chip.plain_name().unwrap_or("phrase".into());
    let article = if name.starts_with(['a', 'e', 'i', 'o', 'u']) { "an" } else { "a" };
    html! { <>{ "It takes " }<b>{ format!("“{}”", own.words_of(chip.item, 14)) }</b>{ format!(" for {article} {name}.") }</> }
}

/// What the labels of the answers stand for.
pub fn labels(scene: Option<&RaceScene>) -> String {
    const MOST: usize = 5;
    let mut named: Vec<String> = Vec::new();
    for Branch { chip, label, .. } in scene
        .iter()
        .flat_map(|scene| &scene.lanes)
        .flat_map(|lane| phrases(lane))
        .filter(|branch| branch.depth > 0 && branch.chip.item.end() > branch.chip.item.start() + 1)
    {
        named.extend(
            chip.plain_name()
                .map(|name| format!("{label}: {name}"))
                .filter(|entry| !named.contains(entry) && named.len() < MOST),
        );
    }
    named.join(" · ")
}

pub fn tried(lane: &Scene) -> usize {
    lane.graph().map_or(0, |graph| graph.field.phrases)
}

/// Best-first's answer, judged against A*'s.
pub fn of_the_guess(scene: &RaceScene) -> Option<Verdict> {
    let (guess, sure) = (&scene.lanes[BEST_FIRST], &scene.lanes[A_STAR]);
    Some(Verdict::of(guess.score?, sure.score?, guess.has_forest_of(sure)))
}

pub fn verdict(scene: &RaceScene) -> Html {
    let (guess, sure) = (&scene.lanes[BEST_FIRST], &scene.lanes[A_STAR]);
    let work =
        format!("A* calculated {} to best-first’s {}", counted(sure.events, "score"), grouped(guess.events));
    let (headline, rest) = match (guess.ending, sure.ending, of_the_guess(scene)) {
        (None, None, _) => ("Both are searching.", "A grammar counted from real text says how probable each structure is, and both want the most probable.".into()),
        (Some(_), None, _) => ("Best-first has stopped.", "A* goes on until nothing that is left could do better.".into()),
        (None, ..) => ("A* has stopped.", "Best-first is still looking for its first answer.".into()),
        (_, Some(Status::Limit), _) => ("This sentence is too long for A* to finish here.", "Try a shorter one.".into()),
        (.., None | Some(Verdict::Impossible)) => ("The grammar has no structure for these words.", "Try another sentence.".into()),
        (.., Some(Verdict::Worse(times))) => (
            if guess.events < sure.events { "Guessing was cheaper, but missed the best answer." } else { "Guessing missed the best answer." },
            format!("{work}, found a structure {} times as probable by counts from real text, and proved that none is better.", ratio(times)),
        ),
        (.., Some(Verdict::Best)) => ("This time the guess was good.", format!("{work}. Both found the same structure, but only A* proved that none is better.")),
        (.., Some(Verdict::Tie)) => ("This time it is a tie.", format!("{work}. Their structures are equally probable, but only A* proved that none is better.")),
    };
    html! { <><strong>{ headline }</strong>{ " " }{ rest }</> }
}
