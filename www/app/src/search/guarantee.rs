//! Whether a strategy promises the best parse, and at the end whether it delivered one.

use chartwalk::Status;
use chartwalk::internals::{Choice, ratio};
use chartwalk::scene::{Progress, Report};
use chartwalk::worker::SearchSpec;
use yew::prelude::*;

use crate::store::Store;

/// `ending` is how the search ended and with what score, if that is on show.
pub fn guarantee(store: &Store, spec: &SearchSpec, ending: Option<(Status, Option<f64>)>) -> Html {
    let strategy = &spec.strategy;
    let exact = spec.picks.is_none() && spec.strategy().is_ok_and(|strategy| strategy.is_exact());
    let is_formula = strategy.starts_with("formula:");
    let choice = spec.settings();
    let has_own_aim = choice.as_ref().is_some_and(Choice::has_own_aim);
    let promise = match strategy.as_str() {
        _ if spec.has_heads() && exact => "for rules × dependencies",
        _ if spec.has_heads() => "a guess may miss the best",
        name if name.contains("-recall") && choice.is_some() => "most parts right, on average",
        _ if has_own_aim => "it scores trees by a model of its own",
        _ if choice.is_some() => "the beam may cut the best parse",
        _ if spec.picks.is_some() => "your order may miss the best",
        _ if is_formula => "the Estimates tab can check it",
        _ if !exact && !spec.is_figure() => "without reopening it may miss the best",
        _ if !exact && spec.is_figure() && spec.stop != "first" => "it may stop before the best parse",
        _ if !exact => "the first parse may not be the best",
        _ if strategy.starts_with("astar:") || strategy == "exact" => "finds the most probable parse",
        _ => "it builds everything, then picks",
    };
    let ended = ending
        .zip(store.search.report.as_deref())
        .map(|(ending, report)| verdict(ending, report, exact, has_own_aim));
    let is_tie = store.search.check().zip(store.search.current()).is_some_and(|(check, scene)| {
        scene.other.is_none() && scene.score.is_some_and(|score| check.ties_with(&scene.forest, score))
    });
    let ended =
        ended.map(
            |(kept, text)| {
                if is_tie { (kept, "checked: it ties for the best parse".into()) } else { (kept, text) }
            },
        );
    // The check knows only the grammar, and says nothing of whether a search with heads has kept its promise.
    let ended = ended.filter(|(kept, _)| !(spec.has_heads() && *kept));
    let (kept, text) = ended.unwrap_or((true, promise.into()));
    let (class, title) = match (exact, kept) {
        (true, true) => ("exact", "✓ Exact"),
        (false, true) if has_own_aim && !spec.has_heads() => ("inexact", "◇ Another aim"),
        (false, true) if is_formula => ("inexact", "? Not vetted"),
        (false, true) => ("inexact", "≈ Not exact"),
        (true, false) => ("missed", "✗ No guarantee"),
        (false, false) => ("missed", "✗ Not exact"),
    };
    let model = if spec.has_heads() {
        "the grammar and a model of which words depend on which"
    } else {
        "this grammar"
    };
    let meaning =
        format!("The best parse is the most probable one under {model}, which is not always the right one");
    html! { <p class={classes!("guarantee", class)} title={meaning}><strong>{ title }</strong>{ " " }<span>{ text }</span></p> }
}

/// At the last step: whether all is well, and what the check found.
fn verdict(
    (status, score): (Status, Option<f64>),
    report: &Report,
    exact: bool,
    has_own_aim: bool,
) -> (bool, String) {
    match (status, &report.check, score) {
        (Status::Limit, ..) => (false, "the search stopped at its limit".into()),
        (_, None, _) if report.progress != Progress::Done => {
            (true, "checking against the best parse…".into())
        }
        (_, None, _) => (true, "too large to check the answer".into()),
        (_, Some(check), None) if check.score.is_none() => (true, "checked: there is no parse".into()),
        (_, Some(_), None) => (false, "it missed a parse".into()),
        (_, Some(check), Some(score)) => match check.advantage_over(score) {
            Some(f64::INFINITY) => (true, "the grammar cannot build this tree".into()),
            Some(times) if has_own_aim => {
                (true, format!("the grammar prefers another, by {}×", ratio(times)))
            }
            None if has_own_aim => (true, "this is also the most probable parse".into()),
            Some(times) => (false, format!("the best parse is {}× as probable", ratio(times))),
            None if exact => (true, "checked: this is the best parse".into()),
            None => (true, "but this time it found the best".into()),
        },
    }
}
