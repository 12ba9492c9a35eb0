//! Tells a step of a race in plain words.

use super::{Lane, Slip};
use crate::Status;
use crate::scene::stage::Stage;
use crate::scene::watched::Watched;
use crate::scene::{Check, Scene, Span, letter, ratio};
use crate::text::{counted, grouped};

fn text(text: impl Into<String>) -> Span {
    Span::Text(text.into())
}

pub fn tell(
    (step, by_events): (usize, bool),
    watched: &[Watched<'_>],
    scenes: &[Scene],
    lanes: &[Lane],
    check: Option<&Check>,
) -> Vec<Span> {
    if step == 0 {
        let rules = if by_events {
            " An event is one score worked out. Every strategy gets the same number of them, and makes the pops that those pay for."
        } else {
            " Each pop takes one item off every strategy’s own agenda, until that strategy has finished."
        };
        return vec![Span::Strong("Start.".into()), text(rules)];
    }
    let mut spans =
        vec![Span::Strong(format!("{} {}.", if by_events { "Event" } else { "Pop" }, grouped(step)))];
    let slips =
        (0..lanes.len()).filter_map(|lane| Some((lane, watched[lane].stage()?, lanes[lane].slip.as_ref()?)));
    // The last step gives the results, unless the user has asked about the slip there.
    let is_last = scenes.iter().all(|scene| scene.ending.is_some());
    let here = || slips.clone().filter(|(.., slip)| slip.step == step);
    match here()
        .find(|(_, stage, slip)| stage.selected == Some(slip.missed.item))
        .or_else(|| here().next().filter(|_| !is_last))
    {
        Some((lane, stage, slip)) => spans.extend(went_wrong(lane, stage, slip)),
        None => spans.extend(
            (0..lanes.len()).flat_map(|lane| position(lane, &watched[lane], &scenes[lane], by_events, check)),
        ),
    }
    spans
}

fn position(
    lane: usize,
    watched: &Watched<'_>,
    scene: &Scene,
    by_events: bool,
    check: Option<&Check>,
) -> Vec<Span> {
    let name = Span::Strong(format!(" {}", letter(lane)));
    let Some(ending) = scene.ending else {
        return match watched.popped() {
            Some(popped) => vec![
                name,
                text(if by_events { " last popped " } else { " pops " }),
                Span::Chip(popped),
                text("."),
            ],
            None => vec![name, text(" has yet to pop.")],
        };
    };
    let result = match (ending, check.zip(scene.score).map(|(check, score)| check.advantage_over(score))) {
        (Status::NoParse, _) => "found no parse".into(),
        (Status::Limit, _) => "reached its limit".into(),
        (_, None) => "found a parse".into(),
        (_, Some(None)) => "found the best parse".into(),
        (_, Some(Some(f64::INFINITY))) => "found a tree that the grammar cannot generate".into(),
        (_, Some(Some(times))) => format!("found a parse {} times less probable than the best", ratio(times)),
    };
    let work = if by_events { counted(scene.events, "event") } else { counted(scene.step, "pop") };
    vec![name, text(format!(" {result} in {work}."))]
}

fn went_wrong(lane: usize, stage: &Stage<'_>, slip: &Slip) -> Vec<Span> {
    let mut spans = vec![Span::Strong(format!(" Here {} goes wrong.", letter(lane)))];
    let (Some(popped), Some(missed)) =
        (stage.popped, stage.before(slip.missed.item).or(stage.now.best(slip.missed.item)))
    else {
        return spans;
    };
    let chip = |id| Span::Chip(stage.chip(stage.now.chart.head(id)));
    let priority = |id| Span::Score(stage.now.trace.priority(id));
    spans.extend(match slip.better_inside {
        None => vec![
            text(" It passes over "),
            chip(missed),
            text(", priority "),
            priority(missed),
            text(", for "),
            chip(popped),
            text(", priority "),
            priority(popped),
            text(". The best parse needs the first, which is still waiting when the search stops."),
        ],
        Some(better) => vec![
            text(" It finishes "),
            chip(missed),
            text(" with the inside score "),
            Span::Score(stage.now.chart.derivation(missed).inside),
            text(". The best parse needs it with "),
            Span::Score(better),
            text(", and the search never goes back to it."),
        ],
    });
    spans
}
