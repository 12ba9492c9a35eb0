//! How the front page's race went, in plain words.

use chartwalk::Status;
use chartwalk::scene::{Branch, Kind, RaceScene, Scene, Standing};
use chartwalk::search::Verdict;
use chartwalk::text::{grouped, percent, ratio};
use yew::prelude::*;

/// The lanes.
const EXHAUSTIVE: usize = 0;
const A_STAR: usize = 1;
pub const BEST_FIRST: usize = 2;

/// Best-first's answer, judged against A*'s.
pub fn of_the_guess(race: &RaceScene) -> Option<Verdict> {
    let (guess, sure) = (&race.lanes[BEST_FIRST], &race.lanes[A_STAR]);
    Some(Verdict::of(guess.score?, sure.score?, guess.has_forest_of(sure)))
}

pub fn badge(race: &RaceScene, lane: usize, is_brief: bool) -> Html {
    let own = &race.lanes[lane];
    let (class, brief, text) = match (own.ending, of_the_guess(race)) {
        (None, _) if lane == A_STAR && own.step == 0 => ("inexact", "skimming…", "skimming…"),
        (None, _) => ("inexact", "searching…", "searching…"),
        (Some(Status::NoParse), _) => ("inexact", "no answer", "no structure fits"),
        (Some(Status::Parsed), _) if lane != BEST_FIRST => {
            ("exact", "✓ always the best", "✓ sure to be the best")
        }
        (Some(Status::Parsed), Some(Verdict::Worse(_))) => ("missed", "✗ worse", "✗ a worse answer"),
        (Some(Status::Parsed), Some(_)) => ("inexact", "best, by luck", "the best, with no promise"),
        (Some(Status::Parsed), None) => ("inexact", "a guess", "an answer, with no promise"),
        _ => ("missed", "stopped", "stopped at its limit"),
    };
    html! { <span class={classes!("guarantee", class)}>{ if is_brief { brief } else { text } }</span> }
}

/// The phrases of the answer that have several words.
fn phrases(lane: &Scene) -> impl Iterator<Item = &Branch> {
    lane.forest.iter().filter(|Branch { chip, .. }| {
        chip.kind == Kind::Phrase && chip.standing == Standing::InAnswer && chip.item.width() > 1
    })
}

/// Names one phrase of the lane's answer. One that the other answer lacks says most, above all if it has words of its
/// own, and a clause or a noun phrase is the easiest to judge.
pub fn reading(race: &RaceScene, lane: usize) -> Html {
    let (own, other) = (&race.lanes[lane], &race.lanes[if lane == BEST_FIRST { A_STAR } else { BEST_FIRST }]);
    let dullness = |Branch { chip, label, .. }: &&Branch| {
        let is_shared = phrases(other).any(|each| each.chip.looks_like(chip));
        let has_shared_words = phrases(other).any(|each| each.chip.span() == chip.span());
        let is_whole = chip.item.width() == own.words.len();
        (is_shared, has_shared_words, is_whole, !matches!(&**label, "S" | "NP"))
    };
    let Some(Branch { chip, .. }) = phrases(own).min_by_key(dullness) else { return Html::default() };
    let name = chip.plain_name().unwrap_or("phrase".into());
    let article = if name.starts_with(['a', 'e', 'i', 'o', 'u']) { "an" } else { "a" };
    html! { <>{ "It reads " }<b>{ format!("“{}”", own.words_of(chip.item, 10)) }</b>{ format!(" as {article} {name}.") }</> }
}

/// What the labels of the answers stand for.
pub fn labels(race: &RaceScene) -> String {
    const MOST: usize = 5;
    let mut named: Vec<String> = Vec::new();
    for Branch { chip, label, depth, .. } in race.lanes.iter().flat_map(|lane| phrases(lane)) {
        let Some(name) = chip.plain_name() else { continue };
        let entry = format!("{label}: {name}");
        if *depth > 0 && !named.contains(&entry) && named.len() < MOST {
            named.push(entry);
        }
    }
    named.join(" · ")
}

/// `52% of`, `1/890 of` or `1.3 times`.
fn share(part: usize, whole: usize) -> String {
    let share = part as f64 / whole.max(1) as f64;
    match share {
        ..0.05 => format!("1/{} of", grouped(whole / part.max(1))),
        ..1.0 => format!("{} of", percent(share)),
        _ => format!("{} times", ratio(share)),
    }
}

/// A headline, and what follows it.
pub fn told(race: &RaceScene) -> (String, String) {
    let [all, sure, guess] = [EXHAUSTIVE, A_STAR, BEST_FIRST].map(|lane| &race.lanes[lane]);
    let has_ended = |status: Option<Status>| race.lanes.iter().any(|lane| lane.ending == status);
    if has_ended(None) {
        let aim = "Counts from real text say how probable each structure is, though the most probable is not always the right one.";
        return ("They all want the best structure, which is the most probable one.".into(), aim.into());
    }
    if has_ended(Some(Status::Limit)) {
        return ("This sentence is too much work to race here.".into(), "Try a shorter one.".into());
    }
    let is_cheapest = guess.events < sure.events.min(all.events);
    let answer = match of_the_guess(race) {
        None | Some(Verdict::Impossible) => {
            return ("The grammar has no structure for these words.".into(), "Try another sentence.".into());
        }
        Some(Verdict::Worse(times)) => {
            format!(
                "{} its answer is {} times less probable than the best",
                if is_cheapest { "but" } else { "and" },
                ratio(times)
            )
        }
        Some(Verdict::Best) => {
            format!("{} this time it found the best answer", if is_cheapest { "and" } else { "but" })
        }
        Some(Verdict::Tie) => {
            format!("{} its answer ties with the best", if is_cheapest { "and" } else { "but" })
        }
    };
    let cost = if is_cheapest { "was the cheapest" } else { "was not the cheapest" };
    let work = format!(
        "It did {} the exhaustive work. A* did {} the exhaustive work, and is always sure of the best.",
        share(guess.events, all.events),
        share(sure.events, all.events)
    );
    (format!("Best-first {cost}, {answer}."), work)
}

pub fn verdict(race: &RaceScene) -> Html {
    let (headline, rest) = told(race);
    html! { <><strong>{ headline }</strong>{ " " }{ rest }</> }
}
