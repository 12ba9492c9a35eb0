//! Tells a step of a race in plain words.

use super::{Lane, Slip};
use crate::Status;
use crate::scene::stage::Stage;
use crate::scene::{Check, Span, letter, ratio};
use crate::text::{counted, grouped};

fn text(text: impl Into<String>) -> Span {
    Span::Text(text.into())
}

pub fn tell(step: usize, stages: &[Stage<'_>], lanes: &[Lane], check: Option<&Check>) -> Vec<Span> {
    if step == 0 {
        let rules =
            " Each pop takes one item off every strategy’s own agenda, until that strategy has finished.";
        return vec![Span::Strong("Start.".into()), text(rules)];
    }
    let mut spans = vec![Span::Strong(format!("Pop {}.", grouped(step)))];
    let slips = lanes.iter().enumerate().filter_map(|(lane, each)| Some((lane, each.slip.as_ref()?)));
    // The last step gives the results, unless the user has asked about the slip there.
    let is_last = stages.iter().all(|stage| stage.ending.is_some());
    let is_chosen = |&(lane, slip): &(usize, &Slip)| stages[lane].selected == Some(slip.missed.item);
    let here = || slips.clone().filter(|(_, slip)| slip.step == step);
    match here().find(is_chosen).or_else(|| here().next().filter(|_| !is_last)) {
        Some((lane, slip)) => spans.extend(went_wrong(lane, &stages[lane], slip)),
        None => {
            spans.extend(stages.iter().enumerate().flat_map(|(lane, stage)| position(lane, stage, check)));
        }
    }
    spans
}

fn position(lane: usize, stage: &Stage<'_>, check: Option<&Check>) -> Vec<Span> {
    let name = Span::Strong(format!(" {}", letter(lane)));
    let Some(ending) = stage.ending else {
        let popped = stage.popped_item().map(|item| Span::Chip(stage.chip(item)));
        return [name, text(" pops ")].into_iter().chain(popped).chain([text(".")]).collect();
    };
    let score = stage.answer.map(|answer| stage.now.chart.derivation(answer).inside);
    let result = match (ending, check.zip(score).map(|(check, score)| check.advantage_over(score))) {
        (Status::NoParse, _) => "found no parse".into(),
        (Status::Limit, _) => "reached its limit".into(),
        (_, None) => "found a parse".into(),
        (_, Some(None)) => "found the best parse".into(),
        (_, Some(Some(times))) => format!("found a parse {} times less probable than the best", ratio(times)),
    };
    vec![name, text(format!(" {result} in {}.", counted(stage.now.step(), "pop")))]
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
