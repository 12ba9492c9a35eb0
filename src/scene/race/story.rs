//! Tells a step of a race in plain words.

use super::{Lane, Mistake, WrongPop};
use crate::Status;
use crate::scene::any_step::AnyStep;
use crate::scene::search_step::SearchStep;
use crate::scene::{CheckedAnswer, Scene, Span, letter};
use crate::search::SAME_SCORE;
use crate::text::{counted, grouped, ratio};

fn text(text: impl Into<String>) -> Span {
    Span::Text(text.into())
}

pub fn tell(
    (step, by_events): (usize, bool),
    steps: &[AnyStep<'_>],
    scenes: &[Scene],
    lanes: &[Lane],
    check: Option<&CheckedAnswer>,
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
    let wrong_pops = (0..lanes.len())
        .filter_map(|lane| Some((lane, steps[lane].current()?, lanes[lane].wrong_pop.as_ref()?)));
    // The last step gives the results, unless the user has asked about the wrong pop there.
    let is_last = scenes.iter().all(|scene| scene.ending.is_some());
    let here = || wrong_pops.clone().filter(|(.., wrong_pop)| wrong_pop.step == step);
    match here()
        .find(|(_, current, wrong_pop)| current.selected == Some(wrong_pop.missed.item))
        .or_else(|| here().next().filter(|_| !is_last))
    {
        Some((lane, current, wrong_pop)) => spans.extend(went_wrong(lane, current, wrong_pop)),
        None => spans.extend(
            (0..lanes.len()).flat_map(|lane| position(lane, &steps[lane], &scenes[lane], by_events, check)),
        ),
    }
    if is_last && here().all(|(_, current, wrong_pop)| current.selected != Some(wrong_pop.missed.item)) {
        spans.extend(bought(scenes, lanes).map(Span::Strong));
    }
    spans
}

/// What the lane that worked most got for it, against the one that worked least. Work is every score, an estimate's too.
fn bought(scenes: &[Scene], lanes: &[Lane]) -> Option<String> {
    let work = |lane: usize| scenes[lane].events;
    let parsed = || (0..scenes.len()).filter(|&lane| scenes[lane].score.is_some_and(f64::is_finite));
    let (most, least) = (parsed().max_by_key(|&lane| work(lane))?, parsed().min_by_key(|&lane| work(lane))?);
    let gap = scenes[most].model_score()? - scenes[least].model_score()?;
    let is_same = scenes[most].has_forest_of(&scenes[least]);
    let same = if is_same { "the same parse" } else { "another parse that ties with it" };
    let result = match (lanes[most].is_exact, lanes[least].is_exact) {
        _ if scenes[most].links().is_some() != scenes[least].links().is_some() => {
            if is_same {
                "the same parse".into()
            } else {
                "another parse, by another model".into()
            }
        }
        _ if gap > SAME_SCORE => format!("a parse {} times as probable", ratio(libm::exp(gap))),
        _ if gap < -SAME_SCORE => "only a less probable parse".into(),
        (true, false) => format!("{same}, and the proof that there is none better"),
        _ => format!("only {same}"),
    };
    if work(most) == work(least) {
        return None;
    }
    let speed = if lanes[most].is_table {
        " But as a table, CKY pays far less for each score: see the times."
    } else {
        ""
    };
    Some(format!(
        " In all, {} calculated {} to {}’s {}, which bought {result}.{speed}",
        letter(most),
        counted(work(most), "score"),
        letter(least),
        grouped(work(least))
    ))
}

fn position(
    lane: usize,
    steps: &AnyStep<'_>,
    scene: &Scene,
    by_events: bool,
    check: Option<&CheckedAnswer>,
) -> Vec<Span> {
    let name = Span::Strong(format!(" {}", letter(lane)));
    let Some(ending) = scene.ending else {
        return match steps.popped() {
            Some(popped) => vec![
                name,
                text(if by_events { " last popped " } else { " pops " }),
                Span::Chip(popped),
                text("."),
            ],
            None => vec![name, text(" has yet to pop.")],
        };
    };
    let result = match (ending, check.and_then(|check| check.verdict(scene))) {
        (Status::NoParse, _) => "found no parse".into(),
        (Status::Limit, _) => "reached its limit".into(),
        (_, None) => "found a parse".into(),
        _ if scene.links().is_some() => "found a parse with head words".into(),
        (_, Some(verdict)) => format!("found {verdict}"),
    };
    let work = if by_events { counted(scene.events, "event") } else { counted(scene.step, "pop") };
    vec![name, text(format!(" {result} in {work}."))]
}

fn went_wrong(lane: usize, current: &SearchStep<'_>, wrong_pop: &WrongPop) -> Vec<Span> {
    let mut spans = vec![Span::Strong(format!(" Here {} goes wrong.", letter(lane)))];
    let missed = current.before(wrong_pop.missed.item).or(current.now.best(wrong_pop.missed.item));
    let chip = |id| Span::Chip(current.chip(current.now.chart.head(id)));
    let priority = |id| Span::Score(current.now.trace.priority(id));
    spans.extend(match (wrong_pop.mistake, current.popped.zip(missed)) {
        (Mistake::LeftOut, _) => vec![
            text(" It stops with an answer that lacks "),
            Span::Chip(wrong_pop.missed.clone()),
            text(", which the best parse has."),
        ],
        (_, None) => Vec::new(),
        (Mistake::Stray, Some((_, missed))) => vec![
            text(" It finishes "),
            chip(missed),
            text(", on which it builds its answer. The best parse has no such phrase."),
        ],
        (Mistake::PassedOver, Some((popped, missed))) => vec![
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
        (Mistake::TooEarly(better), Some((_, missed))) => vec![
            text(" It finishes "),
            chip(missed),
            text(" with the inside score "),
            Span::Score(current.now.chart.derivation(missed).inside),
            text(". The best parse needs it with "),
            Span::Score(better),
            text(", and the search never goes back to it."),
        ],
    });
    spans
}
