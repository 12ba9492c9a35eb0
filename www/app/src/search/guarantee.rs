//! Whether a strategy promises the best parse, and at the end whether it delivered one.

use chartwalk::Status;
use chartwalk::scene::{Progress, Report};
use chartwalk::strategy::Method;
use chartwalk::text::ratio;
use chartwalk::worker::SearchSpec;
use yew::prelude::*;

use crate::store::Store;

/// That of the one search on show.
pub fn current_guarantee(store: &Store) -> Html {
    guarantee(
        store,
        &store.link.spec,
        store.search.scene().and_then(|scene| Some((scene.ending?, scene.score))),
    )
}

/// `ending` is how the search ended and with what score, if that is on show.
pub fn guarantee(store: &Store, spec: &SearchSpec, ending: Option<(Status, Option<f64>)>) -> Html {
    let method = spec.method();
    let exact = spec.picks.is_none() && spec.configured(&spec.strategy).is_exact();
    let is_formula = method.formula().is_some();
    let has_own_aim = method.has_own_aim();
    let promise = match method {
        Method::Lexicalised { .. } if exact => "for rules × dependencies",
        Method::Lexicalised { .. } => "a guess may miss the best",
        Method::Recall { .. } => "most parts right, on average",
        _ if has_own_aim => "it scores trees by a model of its own",
        Method::Beam(_) => "the beam may cut the best parse",
        _ if spec.picks.is_some() => "your order may miss the best",
        _ if is_formula => "the audit can check this sentence",
        Method::BestFirst(_) if !exact && spec.has_other_stop() => "it may stop before the best parse",
        Method::BestFirst(_) if !exact => "the first parse may not be the best",
        _ if !exact => "without reopening it may miss the best",
        _ if method.is_a_star() => "finds the most probable parse",
        _ => "it builds everything, then picks",
    };
    let ended = ending
        .zip(store.search.report.as_deref())
        .map(|(ending, report)| verdict(ending, report, exact, has_own_aim));
    let is_tie = store.search.check().zip(store.search.scene()).is_some_and(|(check, scene)| {
        scene.other().is_none() && check.verdict(scene) == Some(chartwalk::search::Verdict::Tie)
    });
    let ended =
        ended.map(
            |(kept, text)| {
                if is_tie { (kept, "checked: it ties for the best parse".into()) } else { (kept, text) }
            },
        );
    // The check knows only the grammar, and says nothing of whether a search with heads has kept its promise.
    let ended = ended.filter(|(kept, _)| !(spec.method().has_heads() && *kept));
    let (kept, text) = ended.unwrap_or((true, promise.into()));
    let (class, title) = match (exact, kept) {
        (true, true) => ("exact", "✓ Exact"),
        (false, true) if has_own_aim && !spec.method().has_heads() => ("inexact", "◇ Another aim"),
        (false, true) if is_formula => ("inexact", "? No promise"),
        (false, true) => ("inexact", "≈ Not exact"),
        (true, false) => ("missed", "✗ No guarantee"),
        (false, false) => ("missed", "✗ Not exact"),
    };
    let model = if spec.method().has_heads() {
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
